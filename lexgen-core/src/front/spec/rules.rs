//! The third section: rules, their state lists and groups, and their actions.

use std::collections::{HashMap, HashSet};

use super::action::{dropped_token, unconditional_calls};
use super::lower::Lowering;
use super::parsed::{EndRule, RuleCode};
use super::parser::Parser;
use super::pattern_parser::{PatternParser, Place, sees_macro};
use super::syntax::RuleSyntax;
use crate::diagnostic::{Diagnostic, Lint, Span};
use crate::files::sources::Sources;
use crate::model::grammar::{Grammar, Move, Rule};
use crate::model::limits::Limit;
use crate::syntax::action::{end_action, with_action};
use crate::syntax::code::{CodeSyntax, words};

struct Written {
    /// Absent for `<<EOF>>`.
    syntax: Option<RuleSyntax>,
    span: Span,
    states: Vec<usize>,
    action: Option<Span>,
    allowed: Vec<Lint>,
}

#[derive(Default)]
pub(super) struct RuleList {
    rules: Vec<Written>,
    /// Each open group, with its own states and those of the groups around it.
    groups: Vec<(Span, Vec<usize>)>,
    /// The first of the rules that wait for the action of a later one, and the last `|`.
    waiting: Option<(usize, Span)>,
    /// What a `%suppress` has said about the next rule.
    allowed: Vec<Lint>,
    /// The total length of all state lists.
    size: usize,
}

impl Parser<'_> {
    pub(super) fn rules(&mut self) -> RuleList {
        let mut list = RuleList::default();
        let section = self.reader.here();
        while self.next_item() {
            let start = self.reader.at;
            if let Err(error) = self.item(&mut list) {
                self.diagnostics.push(error);
                self.recover(start);
                list.waiting = None;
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
        if self.reader.at > start
            && self.reader.source.text[..self.reader.at]
                .trim_end_matches([' ', '\t'])
                .ends_with('\n')
        {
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

    fn item(&mut self, list: &mut RuleList) -> Result<(), Diagnostic> {
        let start = self.reader.here();
        // Outside a group, a `}` with an action is a pattern.
        let is_rule = list.groups.is_empty()
            && self
                .reader
                .rest()
                .lines()
                .next()
                .is_some_and(|line| line.contains('{'));
        if !is_rule && self.reader.eat("}") {
            return list
                .groups
                .pop()
                .map(drop)
                .ok_or(Diagnostic::error("this `}` closes nothing").at(start));
        }
        if self.reader.sees("%%")
            && self
                .reader
                .rest()
                .lines()
                .next()
                .is_some_and(|line| line.trim_end() == "%%")
        {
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
        let mut states = list.groups.last().map(|group| group.1.clone());
        if self.reader.sees("<") && !self.reader.sees("<<EOF>>") {
            let states = states.get_or_insert_default();
            self.state_list(states)?;
            self.reader.skip_space(true)?;
            if self.reader.sees("{") && !sees_macro(&self.reader) {
                self.reader.bump();
                list.size += states.len();
                list.groups
                    .push((self.reader.since(start.start), std::mem::take(states)));
                return Ok(());
            }
        }
        self.rule(list, states)
    }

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
                None => self
                    .diagnostics
                    .extend(self.grammar.state_index(name).err().map(|error| {
                        error.at(span).help(
                            "states are declared in the second section, with `%state` or `%xstate`",
                        )
                    })),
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
        let help = match self.reader.sees("*>") {
            true => "unlike in flex, there is no `<*>`: list the states",
            false => "to match the character itself, write `\"<\"`",
        };
        Err(
            Diagnostic::error("expected a list of states, such as `<A, B>`")
                .at(opening)
                .help(help),
        )
    }

    fn rule(&mut self, list: &mut RuleList, states: Option<Vec<usize>>) -> Result<(), Diagnostic> {
        let start = self.reader.at;
        let syntax = match self.reader.eat("<<EOF>>") {
            true => None,
            false => Some(
                PatternParser::new(
                    &mut self.reader,
                    Place::Rule,
                    &self.macros,
                    &self.grammar.limits,
                )
                .rule()?,
            ),
        };
        let span = syntax
            .as_ref()
            .map_or(self.reader.since(start), |syntax| syntax.span);
        let states = states.unwrap_or_else(|| {
            if syntax.is_some() {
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
            return Err(Diagnostic::error("this rule has no action")
                .at(span)
                .help("add code in braces; `{ }` skips the match"));
        }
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
        list.rules[first..]
            .iter_mut()
            .for_each(|rule| rule.action = Some(action));
        if let Some(semicolon) = dropped_token(self.reader.text(action))
            && !list.rules[first..]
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
                    .help("remove the `;`, or write `return` before the token"),
            );
        }
        if self.reader.text(action)[1..].trim_start().starts_with(',') {
            return Err(Diagnostic::error("a repeat count needs its lower bound")
                .at(action)
                .help("write `{0,3}`"));
        }
        self.stray_separator()
    }

    /// Refuses a `;` or `,` that ends the line of an action, since it would become the start of the next pattern.
    fn stray_separator(&self) -> Result<(), Diagnostic> {
        let mut after = self.reader.ahead(false);
        let place = after.here();
        match after.peek() {
            Some(c @ (';' | ','))
                if after.eat(&c.to_string()) && after.ahead(false).at_line_end() =>
            {
                Err(Diagnostic::error(format!("no `{c}` follows an action"))
                    .at(place)
                    .help("remove it"))
            }
            _ => Ok(()),
        }
    }
}

impl RuleList {
    /// The rules of the grammar. An `<<EOF>>` rule keeps its number, as a rule that is active nowhere.
    pub fn lower<'s>(
        &'s self,
        lowering: &mut Lowering<'s>,
        sources: &Sources,
        states: &HashMap<String, usize>,
    ) -> Vec<Rule> {
        let lower = |written: &'s Written| -> Rule {
            let Some(syntax) = &written.syntax else {
                return Rule {
                    span: Some(written.span),
                    ..Rule::end_of_input()
                };
            };
            let code = words(written.action.map_or("", |action| sources.text(action)));
            let change = |(name, state): (&str, &str)| match name {
                "yybegin" => states.get(state).copied().map(Move::Begin),
                "yypush_state" => states.get(state).copied().map(Move::Push),
                _ => (name == "yypop_state").then_some(Move::Pop),
            };
            let moves: Vec<Move> = unconditional_calls(&code)
                .into_iter()
                .filter_map(change)
                .collect();
            let calls = code
                .iter()
                .filter(|word| matches!(**word, "yybegin" | "yypush_state" | "yypop_state"))
                .count();
            let rule = Rule {
                states: written.states.clone(),
                allowed: written.allowed.clone(),
                ..lowering.rule(syntax, sources)
            };
            with_action(rule, &code, moves, calls)
        };
        self.rules.iter().map(lower).collect()
    }

    /// Warns of each `<<EOF>>` rule all of whose states an earlier one has taken.
    pub fn shadowed_ends(&self) -> Vec<Diagnostic> {
        // A rule without a list of states takes `None`.
        let mut taken: HashSet<Option<usize>> = HashSet::new();
        let mut found = Vec::new();
        for rule in self.rules.iter().filter(|rule| rule.syntax.is_none()) {
            let known = taken.len();
            taken.extend(
                rule.states
                    .iter()
                    .copied()
                    .map(Some)
                    .chain(rule.states.is_empty().then_some(None)),
            );
            if taken.len() == known && !rule.allowed.contains(&Lint::NeverMatch) {
                let message =
                    "this `<<EOF>>` rule can never win: an earlier one takes the end of input";
                found.push(Diagnostic::warning(Lint::NeverMatch, message).at(rule.span));
            }
        }
        found
    }

    /// Gives each lexical state its end rule: its own first one, else the first without a state list, else `fallback`.
    pub fn into_code(
        self,
        grammar: &mut Grammar,
        fallback: Option<Span>,
        sources: &Sources,
    ) -> (Vec<RuleCode>, Vec<EndRule>) {
        let ends = self.rules.iter().filter(|rule| rule.syntax.is_none());
        let all: Vec<usize> = (0..grammar.states.len()).collect();
        let general = ends
            .clone()
            .find(|rule| rule.states.is_empty())
            .and_then(|rule| rule.action)
            .or(fallback);
        let mut end_rules = Vec::new();
        for (states, code) in ends
            .filter_map(|rule| Some((&rule.states, rule.action?)))
            .chain(general.map(|code| (&all, code)))
        {
            let states: Vec<usize> = states
                .iter()
                .copied()
                .filter(|&state| grammar.states[state].end_action.is_none())
                .collect();
            for &state in &states {
                grammar.states[state].end_action = Some(end_action(&words(sources.text(code))));
            }
            end_rules.extend((!states.is_empty()).then_some(EndRule { states, code }));
        }
        let code = self.rules.iter().map(|rule| RuleCode {
            action: rule.action.filter(|_| rule.syntax.is_some()),
            written: rule.action,
        });
        (code.collect(), end_rules)
    }
}
