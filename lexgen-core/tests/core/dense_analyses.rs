//! The analyses agree with the oracle on seeded lexers that have look-around, `beats_longer` and fallbacks.

use lexgen_core::{Compiled, Diagram, DiagramOptions, Stage, Subject, thompson};
use test_kit::lexers::dense;
use test_kit::oracle::{self, Outcome};
use test_kit::{Change, Description, Form, Rule};

use crate::against_oracle::{interpreted, seeds};

/// The analyses ask what matches, and leave the token limit aside.
fn unlimited(lexer: Description) -> Description {
    Description {
        token_limit: None,
        ..lexer
    }
}

fn lexers(count: u64) -> impl Iterator<Item = Description> {
    let both = |seed| [Form::Enum, Form::Spec].map(|form| unlimited(dense::lexer(seed, form)));
    seeds(0..count).flat_map(both)
}

/// The winner and the length of its token, for `word` at the start of input and after each kind of symbol.
fn first_matches<'a>(
    lexer: &'a Description,
    state: usize,
    word: &[u8],
) -> Vec<Option<(&'a Rule, usize)>> {
    let mut befores = dense::words(lexer, 1);
    befores.push(b"c".to_vec());
    let first = |before: &Vec<u8>| {
        let (rule, end) = oracle::match_at(lexer, &[before, word].concat(), before.len(), state);
        Some((rule.ok()?, end - before.len()))
    };
    befores.iter().map(first).collect()
}

/// All that `equiv` compares of a match: what it gives, its change of state, whether its text is kept, and its length.
type Compared = (Outcome, Option<Change>, bool, usize);

fn first_tokens(lexer: &Description, state: usize, word: &[u8]) -> Vec<Option<Compared>> {
    let token =
        |(rule, length): (&Rule, usize)| (Outcome::of(rule), rule.change, rule.keeps_text, length);
    let matches = first_matches(lexer, state, word).into_iter();
    matches.map(|found| found.map(token)).collect()
}

#[test]
fn each_difference_is_real_and_no_shorter_one_is_missed() {
    let mut verdicts = [0, 0];
    for seed in seeds(0..60) {
        for form in [Form::Enum, Form::Spec] {
            let sides = [dense::lexer(seed, form), dense::variation(seed, form)].map(unlimited);
            let shown = format!("{}{}", sides[0].source, sides[1].source);
            let [first, second] = sides.each_ref().map(|side| interpreted(side).0);
            let differs = |state: usize, word: &[u8]| {
                first_tokens(&sides[0], state, word) != first_tokens(&sides[1], state, word)
            };
            let difference = first
                .compare(&second)
                .unwrap_or_else(|error| panic!("{shown}{error:?}"));
            verdicts[usize::from(difference.is_some())] += 1;
            let mut longest = 3;
            if let Some(difference) = difference {
                let state = first
                    .grammar()
                    .state_index(difference.state.as_ref().unwrap())
                    .unwrap();
                let input = difference.input.as_ref().unwrap().bytes();
                assert!(differs(state, input), "{shown}{difference}");
                let symbols = (0..input.len()).filter(|&at| sides[0].is_boundary(input, at));
                longest = longest.min(symbols.count() - 1);
            }
            for word in &dense::words(&sides[0], longest)[1..] {
                let is_missed = (0..sides[0].state_count).any(|state| differs(state, word));
                assert!(!is_missed, "{shown}on \"{}\"", word.escape_ascii());
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 30), "{verdicts:?}");
}

#[test]
fn an_enum_equals_the_spec_with_the_same_rules() {
    for seed in seeds(0..60) {
        let [derived, mut spec] = dense::twins(seed);
        spec.source = spec.source.replace("return ", "return Token::K");
        let difference = interpreted(&derived)
            .0
            .compare(&interpreted(&spec).0)
            .unwrap();
        if let Some(difference) = difference {
            panic!("{}{}{difference}", derived.source, spec.source);
        }
    }
}

#[test]
fn the_nfa_and_the_dfa_name_the_winner_of_the_oracle() {
    for lexer in lexers(40).filter(|lexer| !lexer.bytes) {
        let compiled = interpreted(&lexer).0;
        let nfa = thompson(compiled.grammar()).unwrap();
        for word in dense::words(&lexer, 3) {
            let text = str::from_utf8(&word).unwrap();
            let found = [nfa.winner(text), compiled.dfa().winner(text)];
            let found = found.map(|rule| rule.map(|rule| rule.index()));
            assert_eq!(
                found,
                [oracle::winner(&lexer, &word); 2],
                "{}on {text:?}",
                lexer.source
            );
        }
    }
}

#[test]
fn the_pattern_of_a_rule_has_each_text_on_which_it_wins() {
    let mut count = 0;
    for lexer in lexers(40).filter(|lexer| !lexer.bytes) {
        let compiled = interpreted(&lexer).0;
        let words = dense::words(&lexer, 3);
        for (index, _) in lexer
            .rules
            .iter()
            .enumerate()
            .filter(|(_, rule)| !rule.is_fallback)
        {
            let language = compiled
                .language(compiled.grammar().rule_id(index), None)
                .unwrap();
            for word in words
                .iter()
                .filter(|word| oracle::winner(&lexer, word) == Some(index))
            {
                let text = str::from_utf8(word).unwrap();
                assert!(
                    language.contains(text),
                    "{}rule {index} on {text:?}",
                    lexer.source
                );
                count += 1;
            }
        }
    }
    assert!(count > 300, "{count}");
}

/// The name and the message of each warning, with the index of the rule in whose line it points.
fn warnings(lexer: &Description) -> Vec<(String, String, Option<usize>)> {
    let source = lexer
        .source
        .replace("%suppress all", "")
        .replace("never_match, empty_context", "large_groups");
    let is_rule = |line: &str| {
        line.ends_with(" }") || line.starts_with("    #[") || line.starts_with("#[lexer(skip")
    };
    let rule_lines: Vec<usize> = (1..)
        .zip(source.lines())
        .filter(|(_, line)| is_rule(line))
        .map(|(number, _)| number)
        .collect();
    assert_eq!(rule_lines.len(), lexer.rules.len());
    let subject = Subject::spec(lexer.form.file_name(), &source).unwrap();
    let report = subject.check(&subject.compile().unwrap());
    let describe = |warning: &lexgen_core::Diagnostic| {
        let line = report.location(warning).unwrap().start.0;
        let rule = rule_lines.iter().position(|&own| own == line);
        (
            warning.warning_name().unwrap().to_owned(),
            warning.message().to_owned(),
            rule,
        )
    };
    report.diagnostics().iter().map(describe).collect()
}

#[test]
fn no_warning_is_false() {
    let mut counts = [0, 0];
    for mut lexer in lexers(40) {
        let warnings = warnings(&lexer);
        let words = dense::words(&lexer, 3);
        let mut wins = vec![false; lexer.rules.len()];
        for (state, word) in (0..lexer.state_count)
            .flat_map(|state| words[1..].iter().map(move |word| (state, word)))
        {
            for (winner, _) in first_matches(&lexer, state, word).into_iter().flatten() {
                wins[lexer
                    .rules
                    .iter()
                    .position(|rule| rule.kind == winner.kind)
                    .unwrap()] = true;
            }
        }
        let has_gap = |state: usize| {
            let mut symbols = dense::words(&lexer, 1).split_off(1);
            symbols.push(b"c".to_vec());
            symbols.iter().any(|symbol| {
                first_matches(&lexer, state, symbol)
                    .iter()
                    .any(Option::is_none)
            })
        };
        let gaps = (0..lexer.state_count)
            .filter(|&state| has_gap(state))
            .count();
        let (mut warned_gaps, mut idle) = (0, Vec::new());
        for (name, message, rule) in &warnings {
            match name.as_str() {
                "never-match" => assert!(!wins[rule.unwrap()], "{}{message}", lexer.source),
                "empty-context" => assert!(
                    oracle::always_holds(
                        &lexer,
                        lexer.rules[rule.unwrap()].followed_by.as_ref().unwrap(),
                        &words
                    ),
                    "{}{message}",
                    lexer.source
                ),
                "nothing-beaten" => idle.push(rule.unwrap()),
                "unmatched-input" | "empty-state" => warned_gaps += 1,
                _ => panic!("{}{name}: {message}", lexer.source),
            }
        }
        assert_eq!(warned_gaps, gaps, "{}{warnings:#?}", lexer.source);
        counts[0] += warnings
            .iter()
            .filter(|(name, ..)| name == "never-match")
            .count();
        counts[1] += gaps;

        let all_tokens = |lexer: &Description| -> Vec<_> {
            words
                .iter()
                .map(|word| oracle::tokens(lexer, word))
                .collect()
        };
        let expected = all_tokens(&lexer);
        for rule in idle {
            lexer.rules[rule].beats_longer = false;
            assert_eq!(all_tokens(&lexer), expected, "{}", lexer.source);
        }
    }
    assert!(counts.iter().all(|&count| count > 30), "{counts:?}");
}

fn assert_is_drawn(lexer: &Description, compiled: &Compiled, options: &DiagramOptions) {
    let table = Diagram::new(compiled.grammar(), options)
        .unwrap()
        .to_table()
        .unwrap();
    let is_listed = |rule: &Rule| rule.is_fallback && rule.states.contains(&0);
    let is_named = table.contains("with the fallback");
    let has_fallback = lexer
        .rules
        .iter()
        .any(|rule| rule.is_fallback && rule.states.is_empty() || is_listed(rule));
    assert_eq!(is_named, has_fallback, "{}{table}", lexer.source);
    // The steps check themselves against the automata.
    if let Err(error) = Diagram::steps(compiled.grammar(), options) {
        assert!(
            error.message().contains("be shown"),
            "{}{error:?}",
            lexer.source
        );
    }
}

#[test]
fn each_stage_is_drawn_with_its_fallback() {
    for lexer in lexers(16) {
        let compiled = interpreted(&lexer).0;
        for stage in [Stage::Nfa, Stage::EpsilonFree, Stage::Dfa, Stage::Minimal] {
            let mut options = DiagramOptions::default();
            options.stage = stage;
            options.sets = true;
            options.state = compiled.grammar().states().next().map(str::to_owned);
            assert_is_drawn(&lexer, &compiled, &options);
        }
    }
}
