//! From an action in C or Java to one in Rust.
//!
//! An action is translated whole or not at all. One that is not keeps its unconditional changes of
//! state, and its code as a comment above a `todo!`.

use super::comments::{comment, commented_lines, has_code};
use super::draft::Draft;
use super::values::{Returned, Value, ValueReader, is_decimal, named};
use super::{names, obstacles};
use crate::diagnostic::Span;
use crate::files::sources::Sources;
use crate::front::flex::Flex;
use crate::model::charset::CharSet;
use crate::model::grammar::{Grammar, Rule};
use crate::syntax::code::{CodeSyntax, Kind};
use crate::syntax::statements::{self, Call, StateChange, Statement, call, unwrapped};

/// Methods for the actions that count characters, as JFlex does, where a scanner here counts bytes.
const COUNTING: [(&str, &str); 2] = [("first", "chars()"), ("last", "chars().rev()")];

/// Translates the actions of one file, and collects what they need: the token enum, fields and
/// methods.
pub(super) struct Translator<'t> {
    pub sources: &'t Sources,
    grammar: &'t Grammar,
    pub is_text: bool,
    /// The new name of each lexical state.
    pub states: Vec<String>,
    /// The scanner's `StringBuilder`s.
    pub buffers: Vec<String>,
    /// Each name that is returned, with the type of its value once a translated action has settled
    /// that.
    variants: Vec<(String, Option<&'static str>)>,
    /// All statements that were written.
    code: String,
    draft: Draft,
}

/// The Rust for one action.
#[derive(Default)]
struct Translation {
    /// Statements, each with its offset in the old code.
    lines: Vec<(usize, String)>,
    token: Option<Returned>,
}

impl<'t> Translator<'t> {
    pub fn new(sources: &'t Sources, grammar: &'t Grammar, is_text: bool) -> Self {
        let draft = Draft {
            text: String::new(),
            actions: 0,
            translated: 0,
            tasks: Vec::new(),
        };
        let states = names::states(grammar);
        Translator {
            sources,
            grammar,
            is_text,
            states,
            buffers: Vec::new(),
            variants: Vec::new(),
            code: String::new(),
            draft,
        }
    }

    /// Code outside the actions, as comments that start with `indent`.
    pub fn other_code(&mut self, span: Span, indent: &str) -> String {
        let code = self.sources.text(span);
        let is_dull = |line: &&str| {
            ["#include", "# include", "import ", "package "]
                .iter()
                .any(|start| line.trim_start().starts_with(start))
        };
        if has_code(
            &code
                .lines()
                .filter(|line| !is_dull(line))
                .collect::<Vec<&str>>()
                .join("\n"),
        ) {
            let first = Span {
                start: span.end - code.trim_start().len(),
                ..span
            };
            self.task(first, "this code is kept as a comment");
            self.draft.tasks.extend(obstacles::find(self.sources, span));
        }
        commented_lines(code).join(&format!("\n{indent}"))
    }

    fn task(&mut self, span: Span, text: &str) {
        self.draft.tasks.push((span, text.to_owned()));
    }

    /// The block for the action at `span`, which `rules` run, on a line that starts with `indent`.
    pub fn action(&mut self, span: Span, rules: &[Rule], indent: &str) -> String {
        let code = self.sources.text(span);
        let statements = statements::statements(code);
        self.draft.actions += 1;
        let translation = self
            .translate(&statements, rules)
            .filter(|translation| self.declare(translation.token.as_ref()));
        let Some(Translation { mut lines, .. }) = translation else {
            return self.placeholder(span, &statements, rules, indent);
        };
        self.draft.translated += 1;
        self.code
            .extend(lines.iter().map(|(_, line)| line.as_str()));
        let comments = CodeSyntax::CAndJava
            .tokens(code)
            .filter(|token| token.kind == Kind::Comment);
        let comments: Vec<(usize, String)> = comments
            .map(|token| (token.range.start, comment(token.text)))
            .collect();
        if !code.trim().contains('\n') || lines.len() < 2 && comments.is_empty() {
            let spaced = |lines: &[(usize, String)]| -> String {
                lines.iter().map(|(_, line)| format!(" {line}")).collect()
            };
            return format!("{{{} }}{}", spaced(&lines), spaced(&comments));
        }
        lines.extend(comments);
        lines.sort_by_key(|&(offset, _)| offset);
        block(lines.into_iter().map(|(_, line)| line), indent)
    }

    /// The block for an action that cannot be translated. The tokens that it returns still get
    /// their variants.
    fn placeholder(
        &mut self,
        span: Span,
        statements: &[Statement<'_>],
        rules: &[Rule],
        indent: &str,
    ) -> String {
        for words in statements
            .iter()
            .flat_map(|statement| statement.words.split(|&word| word == "return").skip(1))
        {
            let value = words.split(|&word| word == ";").next().unwrap_or_default();
            if let Some((name, _)) =
                named(value).filter(|(name, _)| self.variants.iter().all(|known| known.0 != *name))
            {
                self.variants.push((name.to_owned(), None));
            }
        }
        self.task(span, "this action is a `todo!`");
        // At the end of input there is nothing left to stop.
        let matters =
            |task: &(Span, String)| !is_at_end(rules) || !task.1.starts_with("`yyterminate`");
        self.draft.tasks.extend(
            obstacles::find(self.sources, span)
                .into_iter()
                .filter(matters),
        );
        let code = self.sources.text(span);
        let inner = code
            .strip_prefix('{')
            .and_then(|code| code.strip_suffix('}'))
            .unwrap_or(code);
        let changes = statements::unconditional_changes(code)
            .into_iter()
            .filter_map(|change| self.change(change));
        let place = self.sources.place(span).replace(['{', '}'], "");
        block(
            changes
                .chain(commented_lines(inner))
                .chain([format!("todo!({place:?})")]),
            indent,
        )
    }

    /// Adds the variant of `token` to the enum. Fails if it is there with another kind of value.
    fn declare(&mut self, token: Option<&Returned>) -> bool {
        let Some(Returned { name, value }) = token else {
            return true;
        };
        let rust_type = value.as_ref().map_or("", |value| value.rust_type);
        match self.variants.iter_mut().find(|known| known.0 == *name) {
            Some((_, known)) => *known.get_or_insert(rust_type) == rust_type,
            None => {
                self.variants.push((name.clone(), Some(rust_type)));
                true
            }
        }
    }

    /// The Rust for `statements`, unless one of them has no plain counterpart.
    fn translate(&self, statements: &[Statement<'_>], rules: &[Rule]) -> Option<Translation> {
        let symbols = rules.iter().fold(CharSet::default(), |all, rule| {
            all.union(&rule.pattern.symbols())
        });
        let values = ValueReader {
            is_text: self.is_text,
            symbols,
            buffers: &self.buffers,
        };
        let is_at_end = is_at_end(rules);
        let mut translation = Translation::default();
        // What the action has put in `yylval`.
        let mut semantic_value: Option<Value> = None;
        for (index, Statement { words, start }) in statements.iter().enumerate() {
            let is_last = index + 1 == statements.len();
            let line = match &words[..] {
                ["break"] if is_last => continue,
                ["yyterminate", "(", ")"] if is_last && is_at_end => continue,
                ["return", value @ ..]
                    if is_last
                        && is_at_end
                        && matches!(
                            unwrapped(value),
                            ["0" | "null" | "YY_NULL" | "YYEOF"] | ["-", "1"]
                        ) =>
                {
                    continue;
                }
                ["return", value @ ..] if is_last => {
                    let mut token = values.returned(value)?;
                    if let Some(value) = semantic_value.take() {
                        // A variant has room for one value.
                        if token.value.replace(value).is_some() {
                            return None;
                        }
                    }
                    let value = token
                        .value
                        .as_ref()
                        .map(|value| format!("({})", value.code))
                        .unwrap_or_default();
                    format!("Token::{}{value}", translation.token.insert(token).name)
                }
                ["throw", error @ ..] if is_last => {
                    let [message] = call(error)?.arguments[..] else {
                        return None;
                    };
                    format!("Err({})?", values.message(message)?)
                }
                // Only right before the `return` is the match still the same when the value is
                // taken.
                ["yylval", "=", value @ ..]
                | ["yylval", ".", _, "=", value @ ..]
                | ["yylval", "-", ">", _, "=", value @ ..]
                | ["*", "yylval", "=", value @ ..]
                    if index + 2 == statements.len() =>
                {
                    semantic_value = Some(values.value(value)?);
                    continue;
                }
                words => self.statement(words, &values)?,
            };
            translation.lines.push((*start, line));
        }
        semantic_value.is_none().then_some(translation)
    }

    fn change(&self, change: StateChange<'_>) -> Option<String> {
        let state = |name: &str| {
            self.grammar
                .find_state(name)
                .map(|index| &self.states[index])
        };
        Some(match change {
            StateChange::Begin(name) => format!("self.yybegin({});", state(name)?),
            StateChange::Push(name) => format!("self.yypush_state({});", state(name)?),
            StateChange::Pop => "self.yypop_state();".to_owned(),
        })
    }

    /// The statement that copies the match to standard output.
    pub fn echo(&self) -> &'static str {
        if self.is_text {
            "print!(\"{}\", self.yytext());"
        } else {
            "std::io::Write::write_all(&mut std::io::stdout(), self.yytext())?;"
        }
    }

    fn statement(&self, words: &[&str], values: &ValueReader<'_>) -> Option<String> {
        if let Some(change) = statements::change(words) {
            return self.change(change);
        }
        if words == ["ECHO"] {
            return Some(self.echo().to_owned());
        }
        let Call {
            callee, arguments, ..
        } = call(words)?;
        match (callee, &arguments[..]) {
            (["yymore"], []) => Some("self.yymore();".to_owned()),
            (["yyless"], [count]) => self.push_back(count, true, values),
            (["yypushback"], [count]) => self.push_back(count, false, values),
            (&[buffer, ".", method], &[argument])
                if self.buffers.iter().any(|known| known == buffer) =>
            {
                match (method, values.value(argument)?) {
                    ("setLength", value) if value.code == "0" => {
                        Some(format!("self.{buffer}.clear();"))
                    }
                    (
                        "append",
                        Value {
                            code,
                            rust_type: "char",
                        },
                    ) => Some(format!("self.{buffer}.push({code});")),
                    (
                        "append",
                        Value {
                            code,
                            rust_type: "&'s str",
                        },
                    ) => Some(format!("self.{buffer}.push_str({code});")),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    /// Gives back `count` symbols of the match, or with `keeps` all but that many.
    fn push_back(&self, count: &[&str], keeps: bool, values: &ValueReader<'_>) -> Option<String> {
        let (count, keeps) = match *unwrapped(count) {
            [count] if is_decimal(count) => (count, keeps),
            ["yyleng"] | ["yylength", "(", ")"] => ("0", !keeps),
            ["yyleng", "-", count] | ["yylength", "(", ")", "-", count] if is_decimal(count) => {
                (count, !keeps)
            }
            _ => return None,
        };
        let counts_characters = !self.grammar.host_language.has_text_as_bytes()
            && self.is_text
            && !is_ascii(&values.symbols);
        let bytes = match (keeps, counts_characters) {
            (true, _) if count == "0" => "self.yylength()".to_owned(),
            (true, true) => format!("self.yylength() - self.bytes_of_first({count})"),
            (true, false) => format!("self.yylength() - {count}"),
            (false, true) => format!("self.bytes_of_last({count})"),
            (false, false) => count.to_owned(),
        };
        Some(format!("self.yypushback({bytes});"))
    }

    /// The token enum, for the first section.
    pub fn token_enum(&self) -> String {
        let variant = |(name, rust_type): &(String, Option<&str>)| match rust_type {
            None | Some("") => format!("    {name},\n"),
            Some(rust_type) => format!("    {name}({rust_type}),\n"),
        };
        let variants: String = self.variants.iter().map(variant).collect();
        let body = if variants.is_empty() {
            variants
        } else {
            format!("\n{variants}")
        };
        format!(
            "#[allow(non_camel_case_types, clippy::upper_case_acronyms)]\n\
             #[derive(Clone, Debug, PartialEq)]\npub enum {} {{{body}}}\n",
            self.token_type()
        )
    }

    fn token_type(&self) -> &'static str {
        let borrows = self
            .variants
            .iter()
            .any(|variant| variant.1.is_some_and(|rust_type| rust_type.contains("'s")));
        if borrows { "Token<'s>" } else { "Token" }
    }

    /// The directives that the actions need.
    pub fn directives(&self) -> String {
        let fields: String = self
            .buffers
            .iter()
            .map(|buffer| format!("%field {buffer}: String\n"))
            .collect();
        let method = |(end, characters): &(&str, &str)| {
            format!(
                "%{{\n    /// The length in bytes of the {end} `count` characters of the match.\n    \
                 fn bytes_of_{end}(&self, count: usize) -> usize {{\n        \
                 self.yytext().{characters}.take(count).map(char::len_utf8).sum()\n    }}\n%}}\n"
            )
        };
        let methods: String = COUNTING
            .iter()
            .filter(|(end, _)| self.code.contains(&format!("self.bytes_of_{end}(")))
            .map(method)
            .collect();
        format!("%type {}\n{fields}{methods}", self.token_type())
    }

    pub fn finish(self, text: String) -> Draft {
        Draft {
            text: text.trim_end().to_owned() + "\n",
            ..self.draft
        }
    }
}

fn block(lines: impl Iterator<Item = String>, indent: &str) -> String {
    let lines: String = lines.map(|line| format!("{indent}    {line}\n")).collect();
    format!("{{\n{lines}{indent}}}")
}

/// Whether these are `<<EOF>>` rules.
fn is_at_end(rules: &[Rule]) -> bool {
    rules.iter().all(|rule| rule.states.is_empty())
}

fn is_ascii(symbols: &CharSet) -> bool {
    symbols.ranges().last().is_none_or(|range| range.1 < 0x80)
}

/// An action whose `yyless` or `yytext[0]` could take part of a character.
pub(super) fn counts_bytes(flex: &Flex, sources: &Sources) -> Option<Span> {
    let counts = |span: &Span| {
        let words: Vec<&str> = CodeSyntax::CAndJava
            .tokens(sources.text(*span))
            .map(|token| token.text)
            .collect();
        words
            .windows(2)
            .any(|pair| pair == ["*", "yytext"] || pair == ["yytext", "["])
            || words
                .windows(3)
                .any(|call| call[0] == "yyless" && call[2] != "0")
    };
    let mut actions = flex.actions().into_iter().zip(&flex.grammar.rules);
    actions.find_map(|(action, rule)| {
        action.filter(|span| counts(span) && !is_ascii(&rule.pattern.symbols()))
    })
}
