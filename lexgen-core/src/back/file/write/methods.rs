//! The methods of a scanner that hold none of the user's code. They stand in the module `yy`, where
//! `Class` is the scanner and `Input` the type of its input.

use super::plan::{Plan, each, when};
use crate::back::file::dispatch::{Call, EndMethod, GroupedAction};
use crate::syntax::code::words;

/// What every scanner offers. `slips` and docs/specs.md list these names too.
const EVERY_SCANNER: &str = r#"
    /// The text of the current match.
    #[inline] pub fn yytext(&self) -> &'s Input { self.yy_place.text(self.yy_input) }
    /// The length of the current match in bytes.
    #[inline] pub fn yylength(&self) -> usize { self.yy_place.cursor.end - self.yy_place.cursor.start }
    /// The bytes of the current match, from the start of input.
    #[inline] pub fn span(&self) -> Range<usize> { self.yy_place.span() }
    /// The line of the current match, from 0.
    pub fn yyline(&self) -> usize { self.yy_place.position(self.yy_input, LineEnds::Unicode).line }
    /// The characters before the current match in its line.
    pub fn yycolumn(&self) -> usize { self.yy_place.position(self.yy_input, LineEnds::Unicode).column }
    /// The characters before the current match in the input.
    pub fn yychar(&self) -> usize { self.yy_place.chars_before(self.yy_input) }
    /// The current lexical state.
    #[inline] pub fn yystate(&self) -> LexicalState { STATES[self.yy_place.cursor.lexical_state()] }
    /// Enters a lexical state.
    #[inline] pub fn yybegin(&mut self, state: LexicalState) { self.yy_place.cursor.begin(state as usize) }
    /// Saves the current lexical state and enters another.
    pub fn yypush_state(&mut self, state: LexicalState) { self.yy_place.cursor.push(state as usize) }
    /// Returns to the lexical state that was saved last, or to `YYINITIAL` if none is saved.
    pub fn yypop_state(&mut self) { self.yy_place.cursor.pop() }
    /// Gives the last bytes of the match back. Panics if it has fewer, or if a character would be split.
    #[track_caller] pub fn yypushback(&mut self, bytes: usize) { push_back(&mut self.yy_place, self.yy_input, bytes) }
    /// Keeps the current match, so that the next one is added to it.
    pub fn yymore(&mut self) { self.yy_place.cursor.extend_next() }
    /// Goes on at `offset` in a lexical state, with none saved. `^` sees the text before that offset. The fields stay.
    /// Panics if the offset lies outside the input or inside a character.
    #[track_caller] pub fn yyseek(&mut self, offset: usize, state: LexicalState) {
        seek(&mut self.yy_place, self.yy_input, offset, state as u16);
        self.yy_forget();
    }
    /// Yields `(start, token, end)`, as LALRPOP and other parsers take it.
    pub fn triples(mut self) -> impl Iterator<Item = Result<(usize, YyToken<'s>, usize), YyError<'s>>> + use<'s> {
        from_fn(move || Some(Iterator::next(&mut self)?.map(|token| (self.span().start, token, self.span().end))))
    }"#;

/// More that every scanner offers, unless the spec has its own function of that name.
const REPLACEABLE: [(&str, &str); 4] = [
    (
        "yyless",
        r#"
    /// Keeps the first bytes of the match, and gives the rest back. Panics if it has fewer, or if a character would be split.
    #[track_caller] pub fn yyless(&mut self, bytes: usize) { keep_first(&mut self.yy_place, self.yy_input, bytes) }"#,
    ),
    (
        "yyset_start",
        r#"
    /// Makes the current token start at `offset`. Panics if that lies after the token or inside a character.
    #[track_caller] pub fn yyset_start(&mut self, offset: usize) { set_start(&mut self.yy_place, self.yy_input, offset) }"#,
    ),
    (
        "yyterminate",
        r#"
    /// Ends the scan after the current action, until `yyseek` or `yyreset`. No action for the end of input runs.
    pub fn yyterminate(&mut self) { self.yy_place.cursor.terminate() }"#,
    ),
    (
        "yyreset",
        r#"
    /// Goes on at the start of `input` in `YYINITIAL`, with no state saved. The fields stay.
    pub fn yyreset(&mut self, input: &'s Input) { self.yy_reset(input) }"#,
    ),
];

/// Those of `methods` that the spec does not define itself.
pub(super) fn unless_replaced(plan: &Plan<'_>, methods: &[(&str, &str)]) -> String {
    each(methods, |(name, text)| {
        when(!plan.declarations.defines(name), text).to_owned()
    })
}

const YYGROUP: &str = r#"
    /// The text of the group `name`, if the current match passed one. Panics if no rule has a group of this name.
    #[inline] #[track_caller] pub fn yygroup(&self, name: &str) -> Option<&'s Input> { self.yy_place.cursor.group(self.yy_input, name) }"#;

const YYEMIT: &str = r#"
    /// Adds a further token after the item of the current match, with an empty span at its end.
    pub fn yyemit(&mut self, token: YyToken<'s>) { self.yy_place.cursor.emit(&mut self.yy_emitted, token) }"#;

/// `yybump_exact` and `yybump_until`.
fn yybump(plan: &Plan<'_>) -> String {
    let wait = match plan.waits() {
        true => "|lack| self.yy_awaited = stream::awaited::Awaited::new(lack)",
        false => "|_| ()",
    };
    format!(
        "
    /// Adds the next bytes to the match, and returns them. Gives `None` if the input ends first, or if they end inside a character.
    pub fn yybump_exact(&mut self, bytes: usize) -> Option<&'s Input> {{
        self.yy_input.part(self.yy_place.cursor.bump_exact(Text::bytes(self.yy_input), bytes, {wait})?)
    }}
    /// Adds all up to the end of the next `text` to the match, and returns what came before `text`. Gives `None` if the input ends first.
    pub fn yybump_until(&mut self, text: impl AsRef<Input>) -> Option<&'s Input> {{
        self.yy_input.part(self.yy_place.cursor.bump_until(Text::bytes(self.yy_input), Text::bytes(text.as_ref()), {wait})?)
    }}"
    )
}

/// An item is large, and one that is returned through memory takes as long to read as to scan. So
/// `next` is always inlined.
const ITERATOR: &str = r#"
impl<'s> Iterator for Class<'s> {
    type Item = YyItem<'s>;
    #[inline(always)] fn next(&mut self) -> Option<YyItem<'s>> { next(self) }
}"#;

/// What an action may end with: a token, nothing, or the type `!`, which has no name of its own on
/// stable Rust. The runtime cannot have this trait: to another crate, its impl for `!` would seem to
/// overlap with that for the token.
const VALUE: &str = r#"
#[diagnostic::on_unimplemented(message = "this action gives `{Self}`, which is neither the `%type` nor `()`")]
pub trait Value<T>: Sized { fn token(self) -> Option<T> { None } }
pub trait Returning { type Output; }
impl<T> Returning for fn() -> T { type Output = T; }
impl<T> Value<T> for <fn() -> ! as Returning>::Output {}
impl<T> Value<T> for () {}"#;

const TOKEN_IS_A_VALUE: &str = "
impl Value<Self> for YyToken<'_> { fn token(self) -> Option<Self> { Some(self) } }";

/// The methods that the user calls.
pub(super) fn public(plan: &Plan<'_>) -> String {
    let (has_groups, emits) = (plan.actions.has_groups(), plan.declarations.emits);
    let yygroup = when(has_groups, YYGROUP);
    let yyemit = when(emits, YYEMIT);
    let yybump = yybump(plan);
    let yybump = when(plan.declarations.bumps, &yybump);
    let forget_ends = when(!plan.actions.ends.is_empty(), " self.yy_ended.fill(false);");
    let forget_emitted = when(emits, " self.yy_emitted.clear();");
    // There is an impl for `()` already.
    let token_type = plan.declarations.token_type.as_deref();
    let has_tokens = token_type.is_some_and(|type_| words(type_) != ["(", ")"]);
    let token_is_a_value = when(has_tokens, TOKEN_IS_A_VALUE);
    let replaceable = unless_replaced(plan, &REPLACEABLE);
    format!(
        "\
impl<'s> Class<'s> {{{EVERY_SCANNER}{replaceable}{yygroup}{yyemit}{yybump}
    fn yy_reset(&mut self, input: &'s Input) {{ (self.yy_input, self.yy_place) = (input, Place::new(Dfa)); self.yy_forget(); }}
    pub(super) fn yy_forget(&mut self) {{{forget_ends}{forget_emitted} }}
}}
{ITERATOR}
{VALUE}{token_is_a_value}"
    )
}

const OWN_ERROR: &str = "\
// The type that `%error` names needs `From<ScanError>`, or else `Default`.
fn fail<'s>(error: ScanError) -> YyItem<'s> { Err((&Conversion::<YyError<'s>>(PhantomData)).converted_or_default(error)) }";

const SCAN_ERROR: &str = "fn fail<'s>(error: ScanError) -> YyItem<'s> { Err(error) }";

const ECHO: &str = "
        if kind == ScanErrorKind::Unmatched { program::echo(self.yytext()); return None; }";

/// The body of `Scanner::run` where an action may call `yybump_exact` or `yybump_until`.
const ATTEMPT: &str = "
        engine::attempt::attempt(self, |scanner| scanner.yy_run(action))";

const TAKE_EMITTED: &str = "
    fn take_emitted(&mut self) -> Option<YyItem<'s>> { self.yy_place.cursor.take_emitted(&mut self.yy_emitted).map(Ok) }";

/// The impl through which the runtime's loop drives the scanner.
pub(super) fn scanner_impl(plan: &Plan<'_>) -> String {
    let has_own_error = plan.declarations.error_type.is_some();
    let fail = if has_own_error { OWN_ERROR } else { SCAN_ERROR };
    let echo = when(plan.spec.options.standalone.is_some(), ECHO);
    let take_emitted = when(plan.declarations.emits, TAKE_EMITTED);
    let end_rules = end_rules(plan);
    let (mut run, mut inner_run) = (run(plan), String::new());
    if plan.declarations.bumps {
        inner_run = format!(
            "\n\nimpl<'s> Class<'s> {{\n    #[inline] fn yy_run(&mut self, action: usize) -> Option<YyItem<'s>> {{{run}\n    }}\n}}"
        );
        run = ATTEMPT.to_owned();
    }
    format!(
        "\
{fail}

impl<'s> Scanner<'s> for Class<'s> {{
    type Automaton = Dfa;
    type Text = Input;
    type Item = YyItem<'s>;
    #[inline(always)] fn input(&mut self) -> &'s Input {{ self.yy_input }}
    #[inline(always)] fn cursor(&mut self) -> &mut Cursor<Dfa> {{ &mut self.yy_place.cursor }}
    #[inline(always)] fn plain(&mut self, action: usize) -> Option<YyItem<'s>> {{ plain(Self::yy_constant(action)) }}
    #[inline] fn run(&mut self, action: usize) -> Option<YyItem<'s>> {{{run}
    }}
    fn error(&mut self, kind: ScanErrorKind) -> Option<YyItem<'s>> {{{echo}
        Some(fail(self.yy_place.error(kind, Default::default())))
    }}{end_rules}{take_emitted}
}}{inner_run}"
    )
}

/// The body of `Scanner::run`.
fn run(plan: &Plan<'_>) -> String {
    let mut arms = each(&plan.actions.methods, |method| {
        format!("            {0} => self.yy_action_{0}(),\n", method.number)
    });
    for &GroupedAction { number, rule, call } in &plan.actions.grouped {
        let call = match call {
            Call::Constant(action) => format!("Ok(Self::yy_constant({action}))"),
            Call::Method(action) => format!("self.yy_action_{action}()"),
        };
        if let Some(set) = plan.compiled.group_set(rule) {
            arms += &format!(
                "            {number} => {{ self.yy_place.cursor.note_groups({set}); {call} }}\n"
            );
        }
    }
    let forget_groups = when(
        plan.actions.has_groups(),
        "\n        self.yy_place.cursor.forget_groups_if_empty();",
    );
    // Without `%error`, a `?` gives only the cause of an error.
    let to_error = when(
        plan.declarations.error_type.is_none(),
        ".map_err(|cause| self.yy_place.error(ScanErrorKind::Action, cause))",
    );
    format!(
        "
        let outcome: super::YyOutcome<'s> = match action {{
{arms}            _ => return None,
        }};{forget_groups}
        outcome{to_error}.transpose()"
    )
}

/// `Scanner::run_end_rule`. It takes the first action that is for this state and has not run.
fn end_rules(plan: &Plan<'_>) -> String {
    if plan.actions.ends.is_empty() {
        return String::new();
    }
    let name = |&state: &usize| format!("LexicalState::{}", plan.spec.grammar.states[state].name);
    let arms = each(
        plan.actions.ends.iter().enumerate(),
        |(index, EndMethod { number, states })| {
            let states = match states {
                Some(states) => states.iter().map(name).collect::<Vec<_>>().join(" | "),
                None => "_".to_owned(),
            };
            format!(
                "            {states} if !replace(&mut self.yy_ended[{index}], true) => {number},\n"
            )
        },
    );
    format!(
        "
    const HAS_END_RULES: bool = true;
    fn run_end_rule(&mut self) -> Option<Option<YyItem<'s>>> {{
        let action = match self.yystate() {{
{arms}            _ => return None,
        }};
        Some(act(self, action))
    }}"
    )
}
