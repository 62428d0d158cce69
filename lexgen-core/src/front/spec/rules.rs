//! The third section: rules, their state lists and groups, and their actions.

use super::action::dropped_token;
use super::parser::Parser;
use super::pattern_parser::{PatternParser, Place, sees_macro};
use super::rule_list::{RuleList, Written};
use super::syntax::RuleSyntax;
use crate::diagnostic::{Diagnostic, Lint, Remedy, Span};
use crate::model::limits::Limit;
use crate::syntax::code::CodeSyntax;

impl Parser<'_> {
    /// Reads the third section.
    pub(super) fn rules(&mut self) -> RuleList {
        let mut list = RuleList::default();
        let section = self.reader.here();
        while self.next_item() {
            let start = self.reader.at;
            if let Err(error) = self.item(&mut list) {
                self.diagnostics.push(error);
                self.recover(start);
                list.waiting = None;
                list.beats_longer = None;
            }
            if list.size > 8 * self.grammar.limits.of(Limit::NfaStates) {
                let error = self.grammar.limits.exceeded(
                    Limit::NfaStates,
                    "too many rules are active in too many states",
                );
                self.diagnostics.push(error.at(self.reader.here()));
                break;
            }
        }
        // After an error, these would mostly follow from it.
        if self
            .diagnostics
            .iter()
            .all(|diagnostic| !diagnostic.is_error())
        {
            let unclosed = list.groups.iter().map(|group| {
                Diagnostic::error("this group of rules is never closed")
                    .at(group.0)
                    .help("add `}`")
            });
            self.diagnostics.extend(unclosed);
            let error = Diagnostic::error(
                "this `|` stands for the action of the next rule, but no rule follows",
            );
            self.diagnostics
                .extend(list.waiting.map(|(_, bar)| error.at(bar)));
            self.diagnostics
                .extend(list.beats_longer.map(idle_beats_longer));
            if list.rules.is_empty() {
                self.diagnostics.push(
                    Diagnostic::error("this spec has no rules")
                        .at(section)
                        .help("add one, such as `[a-z]+ { }`"),
                );
            }
        }
        list
    }

    /// Skips the rest of a faulty rule: its line, and its action if that starts there and goes on.
    fn recover(&mut self, start: usize) {
        // An error at the start of a later line has left the faulty rule behind already.
        let read = &self.reader.source.text[..self.reader.at];
        if self.reader.at > start && read.trim_end_matches([' ', '\t']).ends_with('\n') {
            return;
        }
        let from = self.reader.source.line(self.reader.at).1.max(start);
        self.reader.skip_line();
        let line = self.reader.text(self.reader.since(from)).trim_end();
        let opens = line
            .rfind(" {")
            .or(line.rfind("\t{"))
            .filter(|&at| !line[at..].contains('}'));
        if let Some(at) = opens.map(|at| from + at + 1) {
            self.reader.at = at;
            self.reader.at += self
                .code_syntax
                .block_length(self.reader.rest())
                .unwrap_or(self.reader.rest().len());
        }
    }

    /// Reads a rule, a directive, or the start or the end of a group of rules.
    fn item(&mut self, list: &mut RuleList) -> Result<(), Diagnostic> {
        let start = self.reader.here();
        let line = self.reader.rest().lines().next().unwrap_or_default();
        let is_separator = line.trim_end() == "%%";
        // Outside a group, a `}` with an action is a pattern.
        let is_rule = list.groups.is_empty() && line.contains('{');
        if !is_rule && self.reader.eat("}") {
            self.refuse_beats_longer(list);
            return list
                .groups
                .pop()
                .map(drop)
                .ok_or(Diagnostic::error("this `}` closes nothing").at(start));
        }
        if is_separator {
            self.reader.at += self.reader.rest().len();
            return Err(Diagnostic::error("a spec has only two `%%` lines")
                .at(start)
                .help("unlike in flex, all user code goes before the first"));
        }
        if ["%include ", "%include\t", "%suppress ", "%suppress\t"]
            .iter()
            .any(|directive| self.reader.sees(directive))
        {
            let (name, keyword) = self.directive_name();
            if name == "include" {
                let argument = self.rest_of_line();
                return self.include(keyword, argument);
            }
            let argument = self.argument()?;
            list.allowed.extend(self.lints(argument)?);
            return Ok(());
        }
        if self.beats_longer(list) {
            return Ok(());
        }
        let mut states = list.groups.last().map(|group| group.1.clone());
        if self.reader.sees("<") && !self.reader.sees("<<EOF>>") && !self.reader.sees("<<OTHER>>") {
            let states = states.get_or_insert_default();
            self.state_list(states)?;
            self.skip_gap()?;
            if self.reader.sees("{") && !sees_macro(&self.reader) {
                self.reader.bump();
                self.refuse_beats_longer(list);
                list.size += states.len();
                list.groups
                    .push((self.reader.since(start.start), std::mem::take(states)));
                return Ok(());
            }
            if self.beats_longer(list) {
                self.skip_gap()?;
            }
        }
        self.rule(list, states)
    }

    /// Reads `%beats_longer`, if that is here.
    fn beats_longer(&mut self, list: &mut RuleList) -> bool {
        let start = self.reader.at;
        let is_here = self.reader.eat("%beats_longer");
        if is_here {
            list.beats_longer = Some(self.reader.since(start));
        }
        is_here
    }

    /// Reports a `%beats_longer` that stands before something other than a rule with a pattern.
    fn refuse_beats_longer(&mut self, list: &mut RuleList) {
        self.diagnostics
            .extend(list.beats_longer.take().map(idle_beats_longer));
    }

    /// Reads `<A, B>`, and adds its states to `states`.
    fn state_list(&mut self, states: &mut Vec<usize>) -> Result<(), Diagnostic> {
        let opening = self.reader.here();
        while self.reader.eat("<") || self.reader.eat(",") {
            self.reader.skip_space(true)?;
            let Some(span) = self.reader.name() else {
                break;
            };
            let name = self.reader.text(span);
            self.options.state_names.push(span);
            match self.state_numbers.get(name) {
                Some(&state) => states.push(state),
                None => {
                    let help =
                        "states are declared in the second section, with `%state` or `%xstate`";
                    let error = self.grammar.state_index(name).err();
                    self.diagnostics
                        .extend(error.map(|error| error.at(span).help(help)));
                }
            }
            if self
                .reader
                .ahead(true)
                .peek()
                .is_some_and(|c| c == ',' || c == '>')
            {
                self.reader.skip_space(true)?;
            }
            if self.reader.eat(">") {
                states.sort_unstable();
                states.dedup();
                return Ok(());
            }
        }
        let is_star = self.reader.sees("*>");
        let is_double = self.reader.source.text[opening.start..].starts_with("<<");
        let help = if is_star {
            "unlike in flex, there is no `<*>`: list the states"
        } else if is_double {
            "the special rules are `<<EOF>>` and `<<OTHER>>`; for the characters, write `\"<<\"`"
        } else {
            "to match the character itself, write `\"<\"`"
        };
        Err(
            Diagnostic::error("expected a list of states, such as `<A, B>`")
                .at(opening)
                .help(help)
                .remedy((!is_star && !is_double).then_some(Remedy::Surround("\"", "\""))),
        )
    }

    /// Reads a pattern, `<<EOF>>` or `<<OTHER>>`, and then its action or a `|`. `states` are those that its
    /// lists name, if any do.
    fn rule(&mut self, list: &mut RuleList, states: Option<Vec<usize>>) -> Result<(), Diagnostic> {
        let start = self.reader.at;
        let syntax = if self.reader.eat("<<EOF>>") {
            None
        } else if self.reader.eat("<<OTHER>>") {
            Some(RuleSyntax::fallback(self.reader.since(start)))
        } else {
            Some(
                PatternParser::new(
                    &mut self.reader,
                    Place::Rule,
                    &self.macros,
                    &self.grammar.limits,
                )
                .rule()?,
            )
        };
        let span = syntax
            .as_ref()
            .map_or(self.reader.since(start), |syntax| syntax.span);
        let has_pattern = syntax.as_ref().is_some_and(|syntax| !syntax.is_fallback);
        if !has_pattern {
            self.refuse_beats_longer(list);
        }
        let states = states.unwrap_or_else(|| {
            if has_pattern {
                self.inclusive_states.clone()
            } else {
                Vec::new()
            }
        });
        list.size += states.len();
        let is_wanted = |warning: &Diagnostic| {
            warning
                .lint
                .is_none_or(|lint| !list.allowed.contains(&lint))
        };
        self.repeatable_warnings.extend(
            syntax
                .iter()
                .flat_map(|syntax| syntax.warnings.clone())
                .filter(is_wanted),
        );
        list.rules.push(Written {
            syntax,
            span,
            states,
            action: None,
            beats_longer: list.beats_longer.take().is_some(),
            allowed: std::mem::take(&mut list.allowed),
        });
        let first = list
            .waiting
            .take()
            .map_or(list.rules.len() - 1, |waiting| waiting.0);

        self.reader.skip_space(true)?;
        let opening = self.reader.here();
        if self.reader.eat("|") {
            list.waiting = Some((first, opening));
            return Ok(());
        }
        if !self.reader.sees("{") {
            let help = match has_pattern {
                true => "add code in braces; `{ }` skips the match",
                false => "add code in braces right after it, since no pattern can follow it",
            };
            return Err(Diagnostic::error("this rule has no action")
                .at(span)
                .help(help)
                .remedy(Remedy::Surround("", " { }")));
        }
        self.action(&mut list.rules[first..])
    }

    /// Reads the block that starts here, which is the action of `rules`.
    fn action(&mut self, rules: &mut [Written]) -> Result<(), Diagnostic> {
        let opening = self.reader.here();
        let length = self.code_syntax.block_length(self.reader.rest());
        let code = &self.reader.rest()[..length.unwrap_or(self.reader.rest().len())];
        if self.unclear_action.is_none()
            && CodeSyntax::RustWithFlatComments.block_length(code) != length
        {
            self.unclear_action = Some(opening);
        }
        self.reader.at += length.unwrap_or(self.reader.rest().len());
        length.ok_or(
            Diagnostic::error("this action is never closed")
                .at(opening)
                .help("a `}` is missing, or a string in it does not end"),
        )?;
        let action = self.reader.since(opening.start);
        for rule in rules.iter_mut() {
            rule.action = Some(action);
        }
        if let Some(semicolon) = dropped_token(self.reader.text(action))
            && !rules
                .iter()
                .any(|rule| rule.allowed.contains(&Lint::DroppedToken))
        {
            let warning = Diagnostic::warning(
                Lint::DroppedToken,
                "this `;` throws the token before it away",
            );
            let place = Span {
                start: action.start + semicolon,
                end: action.start + semicolon + 1,
                ..action
            };
            self.repeatable_warnings.push(
                warning
                    .at(place)
                    .help("remove the `;`, or write `return` before the token")
                    .remedy(Remedy::Write(String::new())),
            );
        }
        // `a{,3}` reads as `a` with an action.
        if self.reader.text(action)[1..].trim_start().starts_with(',') {
            return Err(Diagnostic::error("a repeat count needs its lower bound")
                .at(action)
                .help("write `{0,3}`")
                .remedy(Remedy::Respell(",".to_owned(), "0,".to_owned())));
        }
        self.stray_separator()
    }

    /// Refuses a `;` or `,` that ends the line of an action, since it would become the start of the
    /// next pattern.
    fn stray_separator(&self) -> Result<(), Diagnostic> {
        let mut after = self.reader.ahead(false);
        let place = after.here();
        match after.peek() {
            Some(c @ (';' | ','))
                if after.eat(&c.to_string()) && after.ahead(false).at_line_end() =>
            {
                Err(Diagnostic::error(format!("no `{c}` follows an action"))
                    .at(place)
                    .help("remove it")
                    .remedy(Remedy::Write(String::new())))
            }
            _ => Ok(()),
        }
    }
}

fn idle_beats_longer(directive: Span) -> Diagnostic {
    Diagnostic::error("no rule with a pattern follows this `%beats_longer`")
        .at(directive)
        .help("put it right before the rule that should win against longer matches")
}
