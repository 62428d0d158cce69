//! A lexer without its code. Every front end produces one, and nothing later knows which did.

use super::charset::{CharSet, MAX_CHAR};
pub(crate) use super::effect::Move;
use super::effect::{ActionForm, Effect, EndAction, HostLanguage, Movement, Yield};
use super::limits::Limits;
use super::pattern::Pattern;
use crate::diagnostic::{Diagnostic, Lint, Span, shorten};

/// The index of a rule in its [`Grammar`], from 0 in the order written.
///
/// ```
/// let lexer = lexgen_core::Subject::spec("demo.lex", "%%\n%%\na { }\nb+ { }")?.compile()?;
/// let rule = lexer.dfa().winner("bb").unwrap();
/// assert_eq!(lexer.grammar().rules()[rule.index()].name(), "b+");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId(pub(crate) u32);

impl RuleId {
    /// The index.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A pattern, and the conditions under which it makes a token.
///
/// ```
/// use lexgen_core::{Pattern, Rule};
///
/// let rule = Rule::new("range start", Pattern::regex("[0-9]+")?)
///     .followed_by(Pattern::regex(r"\.\.")?)
///     .priority(5);
/// assert_eq!(rule.name(), "range start");
/// # Ok::<(), lexgen_core::Diagnostic>(())
/// ```
#[derive(Clone, Debug)]
pub struct Rule {
    pub(crate) name: String,
    /// The text of its pattern, in an enum.
    pub(crate) written: String,
    pub(crate) pattern: Pattern,
    /// Its trailing context. `pattern` is then called the head, and this the tail.
    pub(crate) trailing: Option<Pattern>,
    /// Its negative lookahead, which must not match at the end of the head. One of a single symbol
    /// is an assertion in `pattern` instead.
    pub(crate) forbidden: Option<Pattern>,
    /// For a lazy pattern with trailing context: the two together, cut off at their first match.
    pub(crate) lazy_whole: Option<Pattern>,
    /// The pattern that divides a token among its groups: without `except`, and not cut off at its
    /// first match.
    pub(crate) unrestricted: Option<Pattern>,
    /// The names of the groups that actions can ask for.
    pub(crate) groups: Vec<String>,
    /// Whether the rule does without its groups if they pass a limit. They may be there only for
    /// the reader.
    pub(crate) can_lose_groups: bool,
    pub(crate) priority: usize,
    /// Whether its author has chosen the priority, in an enum.
    pub(crate) has_own_priority: bool,
    /// Whether, once it has matched, no lower rule wins by being longer.
    pub(crate) beats_longer: bool,
    /// Whether it takes each run of text at no place of which another rule matches. Its pattern
    /// then matches nothing, and no lexical state has two such rules.
    pub(crate) is_fallback: bool,
    /// The rules of the same priority that take a text from it without a tie, because it is only
    /// inherited where they are active.
    pub(crate) overridden_by: Vec<RuleId>,
    /// The lexical states in which it is active.
    pub(crate) states: Vec<usize>,
    pub(crate) effect: Effect,
    /// The text of its callback, in an enum.
    pub(crate) callback: Option<String>,
    /// The changes of lexical state that it always makes.
    pub(crate) moves: Vec<Move>,
    pub(crate) movement: Movement,
    /// Whether its match always becomes the start of the next one.
    pub(crate) keeps_text: bool,
    /// Whether its match is skipped, with no code to run.
    pub(crate) does_nothing: bool,
    /// The warnings that are suppressed for this rule.
    pub(crate) allowed: Vec<Lint>,
    pub(crate) span: Option<Span>,
}

impl Rule {
    /// A rule of priority 0 in the initial lexical state.
    pub fn new(name: impl Into<String>, pattern: Pattern) -> Rule {
        let name: String = name.into();
        Rule {
            effect: Effect::Declared(Yield::Token(name.clone())),
            callback: None,
            written: String::new(),
            name,
            pattern,
            trailing: None,
            forbidden: None,
            lazy_whole: None,
            unrestricted: None,
            groups: Vec::new(),
            can_lose_groups: false,
            priority: 0,
            has_own_priority: false,
            beats_longer: false,
            is_fallback: false,
            overridden_by: Vec::new(),
            states: vec![0],
            moves: Vec::new(),
            movement: Movement::Stays,
            keeps_text: false,
            does_nothing: false,
            allowed: Vec::new(),
            span: None,
        }
    }

    /// An `<<EOF>>` rule. It keeps its number among the others, and is active nowhere.
    pub(crate) fn end_of_input() -> Rule {
        let rule = Rule::new("<<EOF>>", Pattern::class(CharSet::default()));
        Rule {
            states: Vec::new(),
            allowed: vec![Lint::NeverMatch],
            ..rule
        }
    }

    /// Whether it is an `<<EOF>>` rule.
    #[cfg(feature = "editor")]
    pub(crate) fn is_end_of_input(&self) -> bool {
        self.states.is_empty() && self.name == "<<EOF>>"
    }

    /// A fallback, which is active nowhere yet.
    pub(crate) fn fallback(name: impl Into<String>) -> Rule {
        Rule {
            is_fallback: true,
            states: Vec::new(),
            ..Rule::new(name, Pattern::class(CharSet::default()))
        }
    }

    /// Sets the priority. Of the longest matches the highest priority wins, and then the earliest
    /// rule.
    pub fn priority(self, priority: usize) -> Rule {
        Rule { priority, ..self }
    }

    /// Sets trailing context, which counts toward the longest match but is not consumed.
    pub fn followed_by(self, context: Pattern) -> Rule {
        // A lazy rule that has context already keeps its head without the cut.
        let earlier_head = self.lazy_whole.is_some().then_some(&self.pattern);
        let Some(head) = self.pattern.lazy_body().or(earlier_head).cloned() else {
            return Rule {
                trailing: Some(context),
                ..self
            };
        };
        // Laziness stops where the context holds, and not before.
        let whole = Pattern::concat(vec![head.clone(), context.clone()]).first_match();
        Rule {
            pattern: head,
            trailing: Some(context),
            lazy_whole: Some(whole),
            ..self
        }
    }

    /// What messages and diagrams call the rule: its pattern in a spec, its variant in an enum.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The start of the name, with control characters escaped.
    #[doc(hidden)]
    pub fn label(&self) -> String {
        shorten(&self.name)
    }

    /// Whether its code has a change of lexical state that [`Scan`](crate::Scan) cannot follow,
    /// such as one under an `if`.
    #[doc(hidden)]
    pub fn has_hidden_moves(&self) -> bool {
        self.movement == Movement::Hidden
    }

    /// Whether an empty match of it is no error even under `Ambiguity::Refused`, since it only
    /// changes the lexical state.
    pub(crate) fn may_match_empty(&self) -> bool {
        self.effect.yields() == Some(&Yield::Skip) && !self.moves.is_empty()
    }

    /// Its pattern, and those of the text after it.
    pub(crate) fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        std::iter::once(&self.pattern)
            .chain(&self.trailing)
            .chain(&self.forbidden)
    }

    /// Whether the start of its trailing context is found by matching head and tail again, each
    /// alone.
    pub(crate) fn needs_search(&self) -> bool {
        self.varies_on_both_sides() && self.lazy_whole.is_none()
    }

    /// Whether the start of its trailing context is found as the end of a group around the head,
    /// which is lazy.
    pub(crate) fn splits_by_group(&self) -> bool {
        self.varies_on_both_sides() && self.lazy_whole.is_some()
    }

    fn varies_on_both_sides(&self) -> bool {
        self.trailing.as_ref().is_some_and(|tail| {
            tail.fixed_length().is_none() && self.pattern.fixed_length().is_none()
        })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct LexicalState {
    pub name: String,
    pub span: Option<Span>,
    pub end_action: Option<EndAction>,
}

impl LexicalState {
    pub fn new(name: &str, span: Option<Span>) -> LexicalState {
        LexicalState {
            name: name.to_owned(),
            span,
            end_action: None,
        }
    }
}

/// The rules and lexical states of a lexer.
///
/// ```
/// use lexgen_core::{Grammar, Pattern, Rule};
///
/// let mut grammar = Grammar::new();
/// let word = grammar.push(Rule::new("word", Pattern::regex(r"\w+")?));
/// assert_eq!((grammar.rule_id(0), grammar.state_index("YYINITIAL")?), (Some(word), 0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Grammar {
    pub(crate) rules: Vec<Rule>,
    /// The first is the initial one.
    pub(crate) states: Vec<LexicalState>,
    /// Whether symbols are characters rather than bytes.
    pub(crate) utf8: bool,
    /// The symbols that can be matched.
    pub(crate) universe: CharSet,
    /// Whether an error covers all that was read, rather than one symbol.
    pub(crate) long_errors: bool,
    pub(crate) ambiguity: Ambiguity,
    pub(crate) action_form: ActionForm,
    pub(crate) host_language: HostLanguage,
    /// The syntax in which the analyses print its patterns and labels.
    pub(crate) printed_syntax: PatternSyntax,
    /// The most bytes that a token may have.
    pub(crate) token_limit: Option<usize>,
    /// The warnings that are suppressed for all rules.
    pub(crate) allowed: Vec<Lint>,
    pub(crate) limits: Limits,
}

/// What becomes of two rules that match the same text with the same priority, and of a rule that
/// can match the empty string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ambiguity {
    /// The earlier rule wins, and an empty match is allowed.
    SettledByOrder,
    /// Both are errors, but see `Rule::may_match_empty`.
    Refused,
}

/// A way to write patterns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PatternSyntax {
    /// `(a|b)*[cd]?`
    Spec,
    /// `(a+b)*(ε+c+d)`
    Textbook,
}

/// Lexical states are 16-bit numbers at run time.
pub(crate) const MAX_LEXICAL_STATES: usize = 4096;

impl Default for Grammar {
    fn default() -> Self {
        Grammar {
            rules: Vec::new(),
            states: vec![LexicalState::new("YYINITIAL", None)],
            utf8: true,
            universe: CharSet::up_to(MAX_CHAR),
            long_errors: false,
            ambiguity: Ambiguity::SettledByOrder,
            action_form: ActionForm::Code,
            host_language: HostLanguage::RustOrJava,
            printed_syntax: PatternSyntax::Spec,
            token_limit: None,
            allowed: Vec::new(),
            limits: Limits::default(),
        }
    }
}

impl Grammar {
    /// A grammar over Unicode text, with one lexical state and no rules.
    pub fn new() -> Grammar {
        Grammar::default()
    }

    /// Adds a rule after the others.
    pub fn push(&mut self, mut rule: Rule) -> RuleId {
        // A rule taken from another grammar may name lexical states and rules that this one lacks.
        let known = |state: usize| state < self.states.len();
        rule.states.retain(|&state| known(state));
        rule.moves.retain(
            |change| !matches!(change, Move::Begin(state) | Move::Push(state) if !known(*state)),
        );
        rule.overridden_by.clear();
        if rule.is_fallback {
            rule.states
                .retain(|&state| self.fallback_of(state).is_none());
        }
        self.rules.push(rule);
        RuleId(self.rules.len() as u32 - 1)
    }

    /// The rules, indexed by [`RuleId::index`].
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// The id of the rule at this index, if there is one.
    pub fn rule_id(&self, index: usize) -> Option<RuleId> {
        (index < self.rules.len()).then_some(RuleId(index as u32))
    }

    /// The names of the lexical states, the initial one first.
    pub fn states(&self) -> impl ExactSizeIterator<Item = &str> {
        self.states.iter().map(|state| state.name.as_str())
    }

    /// Whether the input is text, rather than bytes.
    pub fn is_utf8(&self) -> bool {
        self.utf8
    }

    /// Whether it was read from a flex file.
    #[doc(hidden)]
    pub fn is_flex(&self) -> bool {
        self.host_language == HostLanguage::C
    }

    /// Replaces the limits.
    pub fn set_limits(&mut self, limits: Limits) {
        self.limits = limits;
    }

    /// The index of the lexical state of this name.
    pub fn state_index(&self, name: &str) -> Result<usize, Diagnostic> {
        self.find_state(name)
            .ok_or_else(|| Diagnostic::unknown("state", name, self.states()))
    }

    pub(crate) fn find_state(&self, name: &str) -> Option<usize> {
        self.states().position(|state| state == name)
    }

    /// The rule that takes the text which no other matches in a lexical state.
    pub(crate) fn fallback_of(&self, state: usize) -> Option<RuleId> {
        let is_it = |rule: &Rule| rule.is_fallback && rule.states.contains(&state);
        self.rule_id(self.rules.iter().position(is_it)?)
    }

    /// Changes of state as an attribute writes them, each after a comma.
    pub(crate) fn describe(&self, moves: &[Move]) -> String {
        let describe = |&change: &Move| match change {
            Move::Begin(state) => format!(", begin = {}", self.states[state].name),
            Move::Push(state) => format!(", push = {}", self.states[state].name),
            Move::Pop => ", pop".to_owned(),
        };
        moves.iter().map(describe).collect()
    }

    pub(crate) fn without_rules(&self) -> Grammar {
        Grammar {
            rules: Vec::new(),
            states: self.states.clone(),
            universe: self.universe.clone(),
            allowed: self.allowed.clone(),
            ..*self
        }
    }

    pub(crate) fn use_bytes(&mut self) {
        self.utf8 = false;
        self.universe = CharSet::up_to(0xFF);
    }
}
