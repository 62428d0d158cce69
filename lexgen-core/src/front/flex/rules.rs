//! The second section of a flex file: rules, their start conditions and scopes, and their actions.

use super::pattern::{PatternParser, is_blank, name};
use super::sections::Parser;
use super::syntax::{Item, RuleLine, RulePattern};
use crate::diagnostic::{Diagnostic, Remedy, Span};
use crate::model::limits::Limit;
use crate::syntax::code::{CodeSyntax, Kind};

/// An open scope, with its own states and those of the scopes around it.
struct Scope {
    opening: Span,
    states: Vec<usize>,
}

impl Parser<'_> {
    pub(super) fn second_section(&mut self) {
        let mut scopes = Vec::new();
        // Indented lines are code until the first rule or scope, and rules after it.
        let mut has_begun = false;
        // The total length of all lists of states.
        let mut size = 0;
        while self.has_more() && !self.reader.sees("%%") {
            let indent = self.reader.take_while(is_blank);
            let is_code = !has_begun && indent.start < indent.end;
            let item = match self.code(is_code).transpose() {
                Some(code) => code,
                None => {
                    has_begun = true;
                    self.item(&mut scopes)
                }
            };
            size += scopes
                .last()
                .map_or(self.inclusive_states.len(), |scope| scope.states.len());
            if let Ok(Item::Rule(rule)) = &item {
                size += rule.states.len();
            }
            match item {
                _ if size > 8 * self.grammar.limits.of(Limit::NfaStates) => {
                    let error = self.grammar.limits.exceeded(
                        Limit::NfaStates,
                        "too many rules are active in too many states",
                    );
                    return self.diagnostics.push(error.at(self.reader.here()));
                }
                Ok(item) => self.push(indent, item),
                Err(error) => {
                    self.diagnostics.push(error);
                    // The rest of the pattern, and its action.
                    self.reader.take_while(|c| !c.is_whitespace());
                    _ = self.action();
                }
            }
        }
        if self.diagnostics.is_empty() {
            let unclosed = |scope: &Scope| {
                Diagnostic::error("this scope is never closed")
                    .at(scope.opening)
                    .help("add `}`")
            };
            self.diagnostics.extend(scopes.iter().map(unclosed));
        }
        // All after the second `%%` is code. It is the last line, even if it is empty.
        self.reader.skip_line();
        let indent = self.reader.since(self.reader.at);
        self.reader.at += self.reader.rest().len();
        self.push(indent, Item::Code(self.reader.since(indent.end)));
    }

    /// Reads a rule, or the start or the end of a scope.
    fn item(&mut self, scopes: &mut Vec<Scope>) -> Result<Item, Diagnostic> {
        let start = self.reader.here();
        if self.reader.eat("}") {
            let error = Diagnostic::error("this `}` closes nothing")
                .at(start)
                .help("to match the character itself, write `\\}`")
                .remedy(Remedy::Surround("\\", ""));
            return scopes.pop().map(|_| Item::CloseScope).ok_or(error);
        }
        let has_list = self.reader.sees("<") && !self.reader.sees("<<EOF>>");
        let listed = has_list.then(|| self.state_list()).transpose()?;
        let mut states: Vec<usize> = scopes
            .last()
            .iter()
            .flat_map(|scope| &scope.states)
            .chain(listed.iter().flatten())
            .copied()
            .collect();
        states.sort_unstable();
        states.dedup();
        if let Some(listed) = &listed
            && self.opens_scope()
        {
            scopes.push(Scope {
                opening: self.reader.since(start.start),
                states,
            });
            return Ok(Item::OpenScope(listed.clone()));
        }
        let start = self.reader.at;
        let pattern = if self.reader.eat("<<EOF>>") {
            None
        } else {
            Some(self.pattern()?)
        };
        if states.is_empty() && pattern.is_some() {
            states.clone_from(&self.inclusive_states);
        }
        let span = self.reader.since(start);
        self.reader.take_while(is_blank);
        let is_shared = self.reader.eat("|");
        let action = if is_shared {
            self.reader.skip_line()
        } else {
            self.action()?
        };
        Ok(Item::Rule(RuleLine {
            listed,
            states,
            pattern,
            span,
            action,
            is_shared,
        }))
    }

    fn pattern(&mut self) -> Result<RulePattern, Diagnostic> {
        let mut parser = PatternParser::new(
            self.sources,
            self.reader.clone(),
            &mut self.definitions,
            self.options,
            &self.grammar.limits,
        );
        let pattern = parser.rule();
        self.reader = parser.into_reader();
        pattern
    }

    fn state_list(&mut self) -> Result<Vec<usize>, Diagnostic> {
        let opening = self.reader.here();
        if self.reader.eat("<*>") {
            return Ok((0..self.grammar.states.len()).collect());
        }
        let mut states: Vec<usize> = Vec::new();
        while self.reader.eat("<") && states.is_empty() || self.reader.eat(",") {
            self.reader.take_while(char::is_whitespace);
            let Some(span) = name(&mut self.reader) else {
                break;
            };
            self.state_names.push(span);
            let undeclared = |error: Diagnostic| {
                error
                    .at(span)
                    .help("start conditions are declared in the first section, with `%s` or `%x`")
            };
            // Reading goes on, since the list may open a scope.
            let state = self.grammar.state_index(self.reader.text(span));
            states.push(state.unwrap_or_else(|error| {
                self.diagnostics.push(undeclared(error));
                0
            }));
            self.reader.take_while(char::is_whitespace);
            if self.reader.eat(">") {
                return Ok(states);
            }
        }
        let error =
            Diagnostic::error("expected a list of start conditions, such as `<A,B>`").at(opening);
        Err(error
            .help("to match the character itself, write `\"<\"`")
            .remedy(Remedy::Surround("\"", "\"")))
    }

    /// After a list of states, reads the `{` of a scope, or else moves to the pattern. Either may
    /// be on a later line.
    fn opens_scope(&mut self) -> bool {
        let next = CodeSyntax::CAndJava
            .tokens(self.reader.rest())
            .find(|token| token.kind != Kind::Comment);
        let mut after = self.reader.clone();
        after.at += next.map_or(0, |token| token.range.start);
        let is_later = self.reader.sees("\n")
            || self.reader.peek().is_some_and(is_blank)
                && after.text(after.since(self.reader.at)).contains('\n');
        if is_later {
            self.reader = after.clone();
        }
        let is_scope = after.eat("{")
            && !after
                .peek()
                .is_some_and(|c| c.is_alphanumeric() || c == '_');
        if is_scope {
            self.reader = after;
        }
        is_scope
    }

    /// Reads code up to the end of a line at which no brace is open.
    fn action(&mut self) -> Result<Span, Diagnostic> {
        let opening = self.reader.here();
        if self.reader.sees("%{") {
            return self.block();
        }
        let code = self.reader.rest();
        let mut length = 0;
        let mut depth = 0;
        let mut is_in_comment = false;
        for token in CodeSyntax::CAndJava.tokens(code) {
            if depth <= 0 && code[length..token.range.start].contains('\n') {
                break;
            }
            depth += isize::from(token.text == "{") - isize::from(token.text == "}");
            is_in_comment = token.text.starts_with("/*") && !token.text[2..].ends_with("*/");
            length = token.range.end;
        }
        self.reader.at += length;
        if depth > 0 || is_in_comment {
            let help = if is_in_comment {
                "a `*/` is missing"
            } else {
                "a `}` is missing"
            };
            return Err(Diagnostic::error("this action is never closed")
                .at(opening)
                .help(help));
        }
        Ok(self.reader.since(opening.start))
    }
}
