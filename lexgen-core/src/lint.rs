//! What the automata show to be wrong or doubtful in a grammar, each with a shortest input that shows it.

use std::cell::LazyCell;

use crate::Compiled;
use crate::automata::StateId;
use crate::automata::example::{Example, Paths};
use crate::automata::groups::LostGroups;
use crate::diagnostic::{Diagnostic, Lint, merged, shorten};

use crate::model::grammar::{Grammar, Rule, RuleId};

impl Compiled {
    /// All that is wrong or doubtful in the rules, with example inputs.
    ///
    /// ```
    /// use lexgen_core::{Grammar, Pattern, Rule, compile};
    ///
    /// let mut grammar = Grammar::new();
    /// grammar.push(Rule::new("any", Pattern::regex("(?s).+")?));
    /// grammar.push(Rule::new("if", Pattern::regex("if")?));
    /// let warnings = compile(grammar)?.check();
    /// assert_eq!(warnings[0].message(), r#"the rule `if` can never win: `any` takes "if""#);
    /// # Ok::<(), lexgen_core::Diagnostic>(())
    /// ```
    pub fn check(&self) -> Vec<Diagnostic> {
        let mut found = check(self);
        if !self.grammar.allowed.contains(&Lint::UnmatchedInput) {
            found.extend(unmatched_input(self));
        }
        found
    }
}

/// The errors and warnings about the rules and states of a grammar, without those that it suppresses.
pub(crate) fn check(compiled: &Compiled) -> Vec<Diagnostic> {
    let Compiled {
        grammar,
        subset: dfa,
        ..
    } = compiled;
    let paths = LazyCell::new(|| Paths::new(dfa, 0..grammar.states.len(), dfa.alphabet.contexts));
    let mut wins = vec![false; grammar.rules.len()];
    let starts = &dfa.starts[..grammar.states.len() * dfa.alphabet.contexts];
    for state in dfa.reachable(starts.iter().copied()) {
        dfa.accepts_of(state)
            .iter()
            .flatten()
            .for_each(|rule| wins[rule.index()] = true);
    }
    let empty = empty_matches(compiled);
    // The rules that lose only to rules which do the same are one slip.
    let mut found = Vec::new();
    let mut repeats = Vec::new();
    for (rule, id) in grammar.rules.iter().zip((0..).map(RuleId)) {
        let losses = dfa.subsets.iter().flat_map(|subsets| {
            subsets
                .losses
                .range((id, RuleId(0))..=(id, RuleId(u32::MAX)))
        });
        let ties = |rival: &Rule| grammar.strict && rival.priority == rule.priority;
        let rivals = losses.map(|(&(_, rival), &place)| (&grammar.rules[rival.index()], place));
        let rivals = rivals
            .filter(|(rival, _)| ties(rival) || !wins[id.index()])
            .take(5);
        let rivals: Vec<(&Rule, Example)> = rivals
            .map(|(rival, (state, after))| (rival, paths.example(state, after)))
            .collect();
        let mut own: Vec<Diagnostic> = rivals
            .iter()
            .filter(|pair| ties(pair.0))
            .map(|(rival, both)| tie(rule, rival, both))
            .collect();
        if own.is_empty() && !wins[id.index()] {
            own.push(never_wins(rule, &rivals));
        }
        if empty[id.index()]
            && (grammar.strict || !rule.may_move && can_win_empty(compiled, rule, id))
        {
            own.push(empty_match(grammar, rule));
        }
        let is_repeat = !rivals.is_empty()
            && rivals
                .iter()
                .all(|(rival, _)| rival.effect == rule.effect && !grammar.strict);
        let (repeated, own): (Vec<Diagnostic>, Vec<Diagnostic>) = own
            .into_iter()
            .partition(|found| is_repeat && found.lint == Some(Lint::NeverMatch));
        repeats.extend(
            repeated
                .into_iter()
                .filter(|found| !is_allowed(found, &rule.allowed))
                .map(|found| found.at(rule.span)),
        );
        found.extend(
            own.into_iter()
                .filter(|found| !is_allowed(found, &rule.allowed))
                .map(|found| found.at(rule.span)),
        );
    }
    found.extend(merged(repeats));
    found.extend(compiled.lost_groups.iter().map(|LostGroups { cause, .. }| {
        let message = format!("`group` gives nothing, since {}", cause.message());
        Diagnostic::warning(Lint::LargeGroups, message).at(cause.span)
    }));
    let mut has_rules = vec![false; grammar.states.len()];
    grammar
        .rules
        .iter()
        .flat_map(|rule| &rule.states)
        .for_each(|&state| has_rules[state] = true);
    for (state, _) in grammar
        .states
        .iter()
        .zip(has_rules)
        .filter(|pair| !pair.1 && (grammar.states.len() > 1 || !grammar.strict))
    {
        let message = format!(
            "the state `{}` has no rules, so all input in it is an error",
            shorten(&state.name)
        );
        found.push(
            Diagnostic::warning(Lint::EmptyState, message).at(state
                .span
                .or(grammar.rules.first().and_then(|rule| rule.span))),
        );
    }
    found.retain(|found| !is_allowed(found, &grammar.allowed));
    found
}

/// A warning for each lexical state in which some character alone matches no rule.
fn unmatched_input(compiled: &Compiled) -> Vec<Diagnostic> {
    let Compiled {
        grammar,
        minimal: dfa,
        ..
    } = compiled;
    let mut found = Vec::new();
    for (entry, state) in grammar.states.iter().enumerate() {
        let rejects = |state: StateId| dfa.accepts_of(state)[0].is_none();
        let gaps = dfa
            .starts_of(entry)
            .iter()
            .zip(dfa.alphabet.context_symbols())
            .filter(|pair| dfa.accepts_of(*pair.0).contains(&None));
        let mut gaps = gaps.filter_map(|(&start, before)| {
            let set = dfa.alphabet.symbols(
                dfa.alphabet
                    .universe
                    .iter()
                    .copied()
                    .filter(|&class| rejects(dfa.step(start, class))),
            );
            let example =
                Example::new(&[set.most_readable()?.1], grammar.utf8).between(before, None);
            Some((example, set.len()))
        });
        let Some(first_rule) = grammar
            .rules
            .iter()
            .find(|rule| rule.states.contains(&entry))
        else {
            continue;
        };
        if let Some((example, count)) = gaps.next() {
            let others = match count - 1 {
                0 => String::new(),
                1 => " or 1 other character".to_owned(),
                others => format!(" or {others} other characters"),
            };
            let mut message = format!("no rule matches {example}{others}");
            if grammar.states.len() > 1 {
                message = format!("in the state `{}`, {message}", shorten(&state.name));
            }
            let help = "such input gives an error item; a last rule for any one character would take it instead";
            found.push(
                Diagnostic::warning(Lint::UnmatchedInput, message)
                    .at(state.span.or(first_rule.span))
                    .help(help),
            );
        }
    }
    found
}

fn is_allowed(found: &Diagnostic, allowed: &[Lint]) -> bool {
    found.lint.is_some_and(|lint| allowed.contains(&lint))
}

/// Whether some input gives no longer match than the empty one of `rule`. None is tried at the end of input.
fn can_win_empty(Compiled { minimal: dfa, .. }: &Compiled, rule: &Rule, id: RuleId) -> bool {
    let wins_before = |start: StateId, class: usize| {
        dfa.accepts_of(start)[dfa.alphabet.context[class]] == Some(id)
            && dfa
                .accepts_of(dfa.step(start, class as u32))
                .contains(&None)
    };
    let mut starts = rule.states.iter().flat_map(|&entry| dfa.starts_of(entry));
    rule.trailing.is_some()
        || starts.any(|&start| (0..dfa.alphabet.len()).any(|class| wins_before(start, class)))
}

/// For each rule, whether its token can be empty.
fn empty_matches(compiled: &Compiled) -> Vec<bool> {
    let Compiled { grammar, nfa, .. } = compiled;
    let is_lazy_and_empty = |rule: &Rule| {
        rule.lazy_whole.is_some()
            && rule
                .unrestricted
                .as_ref()
                .unwrap_or(&rule.pattern)
                .may_be_empty()
    };
    let mut empty: Vec<bool> = grammar.rules.iter().map(is_lazy_and_empty).collect();
    let mut closure = Default::default();
    let contexts = nfa.alphabet.contexts;
    // The state between head and tail, or the end of the rule, is reached without reading.
    let entries: Vec<u32> = nfa.entries[..grammar.states.len()]
        .iter()
        .map(|entry| entry.0)
        .collect();
    for (before, after) in
        (0..contexts).flat_map(|before| (0..contexts).map(move |after| (before, after)))
    {
        nfa.epsilon_closure(&entries, before, after, &mut closure);
        for &state in &closure.states {
            let owner = nfa.owner[state.index()].index();
            if nfa.accept[state.index()].is_some()
                || nfa
                    .rules
                    .get(owner)
                    .is_some_and(|rule| rule.head_end == Some(state))
            {
                empty[owner] = true;
            }
        }
    }
    empty
}

fn tie(rule: &Rule, rival: &Rule, both: &Example) -> Diagnostic {
    let name = rule.label();
    let other = rival.label();
    let priority = rule.priority;
    let (rules, label) = if name == other {
        let [first, second] = [rival, rule].map(|rule| shorten(&rule.written));
        (
            format!("the rules `{first}` and `{second}` of `{name}`"),
            format!("this rule ties with `{second}`"),
        )
    } else {
        (
            format!("`{other}` and `{name}`"),
            format!("this rule of `{other}` ties with one of `{name}`"),
        )
    };
    Diagnostic::error(format!(
        "{rules} both match {both} with priority {priority}"
    ))
    .label(rival.span, label)
    .help(format!(
        "add `priority = {}` to the one that should win",
        priority.saturating_add(1)
    ))
}

fn never_wins(rule: &Rule, rivals: &[(&Rule, Example)]) -> Diagnostic {
    let name = rule.label();
    if rivals.is_empty() {
        return Diagnostic::warning(
            Lint::NeverMatch,
            format!("the rule `{name}` can never win: it matches nothing"),
        );
    }
    let takes =
        |(rival, example): &(&Rule, Example)| format!("`{}` takes {example}", rival.label());
    let message = format!(
        "the rule `{name}` can never win: {}",
        rivals.iter().map(takes).collect::<Vec<_>>().join(", ")
    );
    let by_priority = rivals.iter().any(|rival| rival.0.priority > rule.priority);
    let warning = Diagnostic::warning(Lint::NeverMatch, message);
    let warning = warning.help(if by_priority {
        "give it a higher priority, or remove it"
    } else {
        "move it up, or remove it"
    });
    rivals.iter().fold(warning, |warning, (rival, example)| {
        warning.label(rival.span, format!("this rule wins on {example}"))
    })
}

fn empty_match(grammar: &Grammar, rule: &Rule) -> Diagnostic {
    let message = format!(
        "the rule `{}` can match the empty string \"\"",
        rule.label()
    );
    let found = match grammar.strict {
        true => Diagnostic::error(message),
        false => Diagnostic::warning(
            Lint::EmptyMatch,
            message + " and keep the state, which gives an error item",
        ),
    };
    found.help("make it take at least one character, for example with `+` in place of `*`")
}
