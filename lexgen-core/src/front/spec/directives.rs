//! The lines that start with `%`. Each sets something in the grammar or in `Options`.
//!
//! To add a directive, give it an arm in `Parser::apply` and its name in `DIRECTIVES`, and in
//! `FLAGS` too if it takes no argument. If it means the same in JFlex, `KEPT` in
//! `import/from_jflex.rs` lets it through an import.

use super::options::Directive;
use super::parser::Parser;
use super::properties::{EarlierVersion, unicode_version};
use crate::diagnostic::{Diagnostic, Lint, Remedy, Span, shorten};
use crate::model::charset::{CharSet, MAX_CHAR};
use crate::model::grammar::{LexicalState, MAX_LEXICAL_STATES};
use crate::syntax::code::{Kind, tokens};
use crate::syntax::reader::is_blank;

/// The names that a mistyped directive is compared with, besides `IGNORED`.
const DIRECTIVES: &str = "class type int integer intwrap error function public field ctorarg init \
    each eof eofval include state xstate caseless ignorecase newline unicode 7bit 8bit 16bit full \
    bytes standalone debug token_size_limit limit warn no-warn suppress";

/// Directives that change nothing here: positions are always at hand, and the rest tune Java's
/// output.
const IGNORED: &str = "line column char final apiprivate buffer pack table switch notunix yyeof \
    eofclose inputstreamctor no_suppress_warnings";

/// The directives without an argument.
const FLAGS: &str = "int integer intwrap public caseless ignorecase standalone debug bytes 7bit \
    8bit full line column char final apiprivate pack table switch notunix yyeof \
    no_suppress_warnings";

/// Directives that mean something only in Java, each list with what to do instead.
const JAVA_ONLY: [(&str, &str); 5] = [
    (
        "cup cup2 cupsym cupdebug byacc byaccj",
        "remove it, name the token with `%type`, \
         and pass the scanner or its `triples()` to a Rust parser",
    ),
    (
        "extends abstract",
        "remove it, and put what was inherited in `%field` lines and a `%{ .. %}` block",
    ),
    (
        "implements",
        "remove it, and implement the trait for the scanner in the first section",
    ),
    (
        "yylexthrow initthrow eofthrow throws",
        "remove it; an action fails with `?`, and `%error` names the error type",
    ),
    ("scanerror", "remove it; `%error` names the error type"),
];

impl Parser<'_> {
    /// Reads a directive, from its `%`.
    pub(super) fn directive(&mut self) -> Result<(), Diagnostic> {
        let (name, span) = self.directive_name();
        if self.reader.eat("{") {
            return self.block(&name, span);
        }
        let argument = self.argument_of(&name, span)?;
        // `include` notes itself, with its file.
        if name != "include" {
            let end = if argument.start == argument.end {
                span.end
            } else {
                argument.end
            };
            self.options.directives.push(Directive {
                name: name.clone(),
                span: Span { end, ..span },
                code: None,
                file: None,
            });
        }
        self.apply(&name, span, argument)
    }

    /// Reads what belongs to the directive `name`, which is at `span`.
    fn argument_of(&mut self, name: &str, span: Span) -> Result<Span, Diagnostic> {
        let ahead = self.reader.ahead(false);
        // In `%caseless ascii = [a-z]`, that word starts the definition of a macro.
        let sees_ascii =
            || ahead.rest().split_whitespace().next() == Some("ascii") && !ahead.sees_definition();
        match name {
            // A path may hold `//` or `%`.
            "include" => Ok(self.rest_of_line()),
            // Code may hold `%`.
            "field" | "ctorarg" => self.argument(),
            "caseless" if sees_ascii() => {
                self.options.folds_ascii_only = true;
                self.argument_before_directive()
            }
            _ if FLAGS.split_whitespace().any(|flag| flag == name) => self.no_argument(span),
            _ => self.argument_before_directive(),
        }
    }

    /// Does what the directive `name` at `span` says. Its `argument` may be empty.
    fn apply(&mut self, name: &str, span: Span, argument: Span) -> Result<(), Diagnostic> {
        let text = self.reader.text(argument).to_owned();
        let required = |example: &str| {
            if text.is_empty() {
                Err(Diagnostic::error(format!("`%{name}` needs an argument"))
                    .at(span)
                    .help(format!("for example, `%{name} {example}`")))
            } else {
                Ok(argument)
            }
        };
        match name {
            "class" => self.options.class = Some(required("Scanner")?),
            "type" => self.options.token_type = Some(required("Token<'s>")?),
            "error" => self.options.error_type = Some(required("MyError")?),
            "function" => self.options.function = Some(required("next_token")?),
            "field" => self.options.fields.push(required("depth: usize = 0")?),
            "ctorarg" => self.options.arguments.push(required("file: String")?),
            "int" | "integer" | "intwrap" => self.options.integer = true,
            "public" => self.options.public = true,
            "caseless" | "ignorecase" => self.options.caseless = true,
            "newline" if text == "lf" => self.options.lines_end_at_line_feed = true,
            "newline" => {
                return Err(Diagnostic::unknown("line end", &text, ["lf"]).at(required("lf")?));
            }
            "standalone" => self.options.standalone = Some(span),
            "debug" => self.options.debug = Some(span),
            "bytes" => self.grammar.use_bytes(),
            "7bit" => self.character_set(0x7F),
            "8bit" | "full" => self.character_set(0xFF),
            "unicode" | "16bit" => {
                self.choose_version(&text, argument);
                self.character_set(MAX_CHAR);
            }
            "s" | "state" | "states" => self.states(required("STRING")?, true)?,
            "x" | "xstate" | "xstates" => self.states(required("STRING")?, false)?,
            "include" => self.include(span, argument)?,
            "token_size_limit" => self.token_limit(&text, required("65536")?)?,
            "limit" => {
                let argument = required("dfa_states 1000000")?;
                let (limit, value) = text.split_once([' ', '\t', '=']).unwrap_or((&text, ""));
                let value = number(value.trim_start_matches([' ', '\t', '='])).unwrap_or(0);
                self.grammar
                    .limits
                    .set(limit, value)
                    .map_err(|error| error.at(argument))?;
            }
            "beats_longer" => {
                let error = Diagnostic::error("`%beats_longer` belongs among the rules");
                return Err(error
                    .at(span)
                    .help("put it right before the rule that it is for"));
            }
            "warn" | "no-warn" | "suppress" => {
                let lints = self.lints(required("unused-macro")?)?;
                self.grammar.allowed.retain(|lint| !lints.contains(lint));
                if name != "warn" {
                    self.grammar.allowed.extend(lints);
                }
            }
            _ if IGNORED.split(' ').any(|ignored| ignored == name) => {}
            _ => self.java_only(name, span)?,
        }
        Ok(())
    }

    /// Reads `%name`.
    pub(super) fn directive_name(&mut self) -> (String, Span) {
        let start = self.reader.at;
        self.reader.bump();
        let name = self
            .reader
            .take_while(|c| c.is_alphanumeric() || c == '_' || c == '-');
        (self.reader.text(name).to_owned(), self.reader.since(start))
    }

    pub(super) fn rest_of_line(&mut self) -> Span {
        self.reader.skip_blanks();
        let line = self.reader.skip_line();
        Span {
            end: line.start + self.reader.text(line).trim_end().len(),
            ..line
        }
    }

    /// The rest of the line, up to a comment that ends it.
    pub(super) fn argument(&mut self) -> Result<Span, Diagnostic> {
        let line = self.rest_of_line();
        let length = tokens(self.reader.text(line))
            .filter(|token| token.kind != Kind::Comment)
            .last()
            .map_or(0, |last| last.range.end);
        self.reader.at = line.start + length;
        self.reader.skip_space(false)?;
        Ok(Span {
            end: line.start + length,
            ..line
        })
    }

    /// Like `argument`, but leaves a further directive on the line to be read next.
    fn argument_before_directive(&mut self) -> Result<Span, Diagnostic> {
        let argument = self.argument()?;
        let text = self.reader.text(argument);
        let is_directive = |&at: &usize| {
            (at == 0 || text[..at].ends_with(is_blank))
                && text[at + 1..].starts_with(char::is_alphanumeric)
        };
        let Some(next) = text.match_indices('%').map(|(at, _)| at).find(is_directive) else {
            return Ok(argument);
        };
        let end = argument.start + text[..next].trim_end().len();
        self.reader.at = argument.start + next;
        Ok(Span { end, ..argument })
    }

    /// Warns of text after the directive at `span`, unless it is another directive or a definition.
    fn no_argument(&mut self, span: Span) -> Result<Span, Diagnostic> {
        if self.reader.ahead(false).sees_definition() {
            return Ok(self.reader.since(self.reader.at));
        }
        let text = self.argument_before_directive()?;
        if !matches!(self.reader.text(text), "" | ";") {
            let message = format!(
                "`{}` takes no argument, so this is ignored",
                self.reader.text(span)
            );
            self.diagnostics
                .push(Diagnostic::warning(Lint::IgnoredText, message).at(text));
        }
        Ok(text)
    }

    fn choose_version(&mut self, version: &str, span: Span) {
        let own = unicode_version();
        self.options.unicode_version = EarlierVersion::named(version);
        if version.is_empty() || version.trim_end_matches(".0") == own.trim_end_matches(".0") {
            return;
        }
        let (message, help) = match &self.options.unicode_version {
            Some(EarlierVersion { name, .. }) => (
                format!("the characters of Unicode {name} have their properties of Unicode {own}"),
                "later characters count as unassigned; to match them too, remove the version",
            ),
            None => (
                format!(
                    "the properties are those of Unicode {own}, not `{}`",
                    shorten(version)
                ),
                "remove the version",
            ),
        };
        let warning = Diagnostic::warning(Lint::UnicodeVersion, message);
        self.diagnostics.push(
            warning
                .at(span)
                .help(help)
                .remedy(Remedy::Write(String::new())),
        );
    }

    /// Reads the code of `%name{ .. %name}`.
    fn block(&mut self, name: &str, span: Span) -> Result<(), Diagnostic> {
        let closing = format!("%{name}}}");
        let start = self.reader.at;
        let rest = self.reader.rest();
        let Some(length) = block_code_length(rest, name) else {
            self.reader.at += rest.find("\n%%").unwrap_or(rest.len());
            let help = format!("end it with a line `{}`", shorten(&closing));
            return Err(
                Diagnostic::error(format!("this `%{}{{` is never closed", shorten(name)))
                    .at(span)
                    .help(help),
            );
        };
        self.reader.at += length;
        let code = self.reader.since(start);
        self.reader.at += closing.len();
        // Other text on this line is a remark.
        let next = self.reader.ahead(false);
        if !next.at_line_end() && !next.sees("%") && !next.sees_definition() {
            self.reader.skip_line();
        }
        self.options.directives.push(Directive {
            name: name.to_owned(),
            span: self.reader.since(span.start),
            code: Some(code),
            file: None,
        });
        match name {
            "" => self.options.methods.push(code),
            "init" => self.options.init.push(code),
            "each" => self.options.each.push(code),
            "eof" => self.options.eof.push(code),
            "eofval" => self.options.eof_value = Some(code),
            _ => self.java_only(name, span)?,
        }
        Ok(())
    }

    /// Notes a directive that only Java has. Any other that gets here is an error.
    fn java_only(&mut self, name: &str, span: Span) -> Result<(), Diagnostic> {
        if let Some((_, advice)) = JAVA_ONLY
            .iter()
            .find(|(names, _)| names.split(' ').any(|java| java == name))
        {
            self.options.java.push((span, advice));
            return Ok(());
        }
        if matches!(name, "init" | "each" | "eof" | "eofval") {
            return Err(Diagnostic::error(format!("`%{name}` is a block"))
                .at(span)
                .help(format!("write `%{name}{{`, the code, and `%{name}}}`")));
        }
        let known: Vec<String> = DIRECTIVES
            .split_whitespace()
            .chain(IGNORED.split(' '))
            .map(|name| format!("%{name}"))
            .collect();
        let error = Diagnostic::unknown(
            "directive",
            &format!("%{name}"),
            known.iter().map(String::as_str),
        )
        .at(span);
        Err(if name == "option" {
            error.help("unlike in flex, each option is a directive of its own, such as `%caseless`")
        } else {
            error
        })
    }

    fn character_set(&mut self, max: u32) {
        if self.grammar.utf8 {
            self.grammar.universe = CharSet::up_to(max);
        }
    }

    /// The words of a list that blanks or commas separate.
    fn list(&self, argument: Span) -> Vec<(String, Span)> {
        let mut words = Vec::new();
        let mut start = argument.start;
        for word in self.reader.text(argument).split([' ', '\t', ',']) {
            let end = start + word.len();
            if !word.is_empty() {
                words.push((
                    word.to_owned(),
                    Span {
                        start,
                        end,
                        ..argument
                    },
                ));
            }
            start = end + 1;
        }
        words
    }

    pub(super) fn lints(&self, argument: Span) -> Result<Vec<Lint>, Diagnostic> {
        let named = self
            .list(argument)
            .into_iter()
            .map(|(name, span)| Lint::named(&name).map_err(|error| error.at(span)));
        Ok(named.collect::<Result<Vec<_>, _>>()?.concat())
    }

    fn states(&mut self, argument: Span, inclusive: bool) -> Result<(), Diagnostic> {
        for (name, span) in self.list(argument) {
            if name.starts_with(|c: char| c.is_numeric())
                || !name
                    .chars()
                    .all(|c| c.is_alphanumeric() || "_$".contains(c))
            {
                let error = Diagnostic::error(format!(
                    "`{}` cannot be the name of a state",
                    shorten(&name)
                ))
                .at(span);
                return Err(error.help("a name is a letter, then letters, digits and `_`"));
            }
            if self.grammar.states.len() == MAX_LEXICAL_STATES {
                return Err(Diagnostic::error(format!(
                    "a lexer can have at most {MAX_LEXICAL_STATES} lexical states"
                ))
                .at(span));
            }
            self.options.state_names.push(span);
            if !self.state_numbers.contains_key(&name) {
                let number = self.grammar.states.len();
                if inclusive {
                    self.inclusive_states.push(number);
                }
                self.state_numbers.insert(name.clone(), number);
                self.grammar
                    .states
                    .push(LexicalState::new(&name, Some(span)));
            }
        }
        Ok(())
    }

    fn token_limit(&mut self, text: &str, argument: Span) -> Result<(), Diagnostic> {
        // JFlex takes the name of a Java constant here.
        if text.starts_with(char::is_alphabetic) {
            self.options
                .java
                .push((argument, "write the limit as a number of bytes"));
            return Ok(());
        }
        let error =
            Diagnostic::error("`%token_size_limit` needs a number of bytes from 1 to 2147483647")
                .at(argument);
        self.grammar.token_limit = Some(
            number(text)
                .filter(|limit| (1..1 << 31).contains(limit))
                .ok_or(error)?,
        );
        Ok(())
    }
}

/// A number as Java writes it: decimal, hexadecimal after `0x`, or octal after `0`.
fn number(text: &str) -> Option<usize> {
    let digits = text.replace('_', "").to_lowercase();
    let (digits, radix) = match digits.strip_prefix("0x") {
        Some(hex) => (hex, 16),
        None if digits.starts_with('0') => (digits.as_str(), 8),
        None => (digits.as_str(), 10),
    };
    usize::from_str_radix(digits, radix).ok()
}

/// The length of the code at the start of `rest`, which follows `%name{`, unless no `%name}` ends
/// it.
fn block_code_length(rest: &str, name: &str) -> Option<usize> {
    let opening = format!("%{name}{{");
    let closing = format!("%{name}}}");
    let first_line = rest.lines().next().unwrap_or_default().trim_end();
    if let Some(code) = first_line.strip_suffix(&closing) {
        return Some(code.len());
    }
    // As in JFlex, an indented closing is part of the code if the block can end at the start of a
    // later line.
    if let Some(at) = rest.find("\n%").map(|line_end| line_end + 1)
        && rest[at..].starts_with(&closing)
        && !rest[..at]
            .lines()
            .any(|line| line.trim_start().starts_with(&opening))
    {
        return Some(at);
    }
    let starts_line = |&at: &usize| rest[..at].trim_end_matches([' ', '\t']).ends_with('\n');
    rest.match_indices(&closing)
        .map(|(at, _)| at)
        .find(starts_line)
}
