//! The constructions against the engines of the regex crate, and against the textbook.

use std::collections::BTreeSet;

use fastrand::Rng;
use lexgen_core::{Dfa, StateId, determinize, minimize, thompson};
use regex::Regex;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};
use test_kit::random::{ATOMS, CHARS, GREEDY, text, token_regex};
use test_kit::{Description, Pattern};

use crate::languages::whole;
use crate::scanning::{lexer, oracle_tokens, shown, tokens};

fn rule_set(rng: &mut Rng, atoms: &[&str], repeats: &[&str]) -> Vec<String> {
    (0..rng.usize(1..5))
        .map(|_| token_regex(rng, atoms, repeats))
        .collect()
}

/// Matches the longest text that the regex crate matches as a whole.
fn longest_by_regex(rule: &str) -> Pattern {
    let regex = whole(rule);
    Pattern::engine(move |input, start| {
        let matches = |end| {
            input
                .get(start..end)
                .is_some_and(|text| regex.is_match(text))
        };
        (start..=input.len()).rfind(|&end| matches(end))
    })
}

/// Matches the longest text that the PikeVM finds. Its assertions see the text around the match.
fn longest_by_pike_vm(rule: &str) -> Pattern {
    let config = PikeVM::config().match_kind(MatchKind::All);
    let engine = PikeVM::builder().configure(config).build(rule).unwrap();
    Pattern::engine(move |input, start| {
        let search = Input::new(input).range(start..).anchored(Anchored::Yes);
        Some(engine.find(&mut engine.create_cache(), search)?.end())
    })
}

/// Matches what the regex crate prefers, which after a lazy repeat need not be the longest text.
fn preferred_by_regex(rule: &str) -> Pattern {
    let regex = Regex::new(rule).unwrap();
    Pattern::engine(move |input, start| {
        let found = regex.find_at(input, start)?;
        (found.start() == start).then_some(found.end())
    })
}

#[track_caller]
fn assert_agree(
    rules: &[String],
    engine: fn(&str) -> Pattern,
    inputs: impl Iterator<Item = String>,
) {
    let lexer = lexer(rules);
    let description = Description::of_patterns(rules.iter().map(|rule| engine(rule)));
    for input in inputs {
        let expected = oracle_tokens(&description, &input);
        assert_eq!(tokens(&lexer, &input), expected, "{rules:?} on {input:?}");
    }
}

#[test]
fn random_rule_sets_agree_with_the_regex_crate() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..150 {
        let rules = rule_set(rng, &ATOMS, &GREEDY);
        let inputs = (0..10).map(|_| text(rng, &CHARS, 14));
        assert_agree(&rules, longest_by_regex, inputs);
    }
}

#[test]
fn assertions_agree_with_the_regex_crates_engine() {
    let looks = [
        "^",
        "$",
        "(?m:^)",
        "(?m:$)",
        r"\b",
        r"\B",
        r"(?-u:\b)",
        r"\<",
        r"\>",
        "(?mR:^)",
        "(?mR:$)",
        r"\b{end-half}",
    ];
    let (atoms, chars) = (
        [&ATOMS[..], &looks].concat(),
        [&CHARS[..], &["\r"]].concat(),
    );
    let rng = &mut Rng::with_seed(2);
    for _ in 0..150 {
        let rules = rule_set(rng, &atoms, &GREEDY);
        let inputs = (0..15).map(|_| text(rng, &chars, 12));
        assert_agree(&rules, longest_by_pike_vm, inputs);
    }
}

#[test]
fn lazy_patterns_end_where_the_regex_crate_ends_them() {
    let (atoms, repeats) = (
        [&ATOMS[..], &[r"\b", "$", "(?:)"]].concat(),
        [&GREEDY[..], &["*?", "+?", "??", "{1,3}?", "{2,}?"]].concat(),
    );
    let rng = &mut Rng::with_seed(3);
    for _ in 0..400 {
        let rule =
            token_regex(rng, &atoms, &repeats) + ["b*?", "b??a", "(?s:.)*?c"][rng.usize(..3)];
        let inputs = (0..10).map(|_| text(rng, &["a", "a", "b", "b", "c", " ", "é"], 12));
        assert_agree(&[rule], preferred_by_regex, inputs);
    }
}

/// The number of classes of equivalent states, the dead one included, by filling the table of distinguishable pairs.
fn table_filling(dfa: &Dfa, alphabet: &[char]) -> usize {
    let mut states = vec![StateId::DEAD, dfa.initial()];
    let mut done = 0;
    while let Some(&state) = states.get(done) {
        let new: BTreeSet<StateId> = alphabet
            .iter()
            .map(|&c| dfa.next_state(state, c))
            .filter(|next| !states.contains(next))
            .collect();
        states.extend(new);
        done += 1;
    }
    let mut apart = vec![vec![false; dfa.state_count() + 1]; dfa.state_count() + 1];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (&p, &q) in states
            .iter()
            .flat_map(|p| states.iter().map(move |q| (p, q)))
        {
            let lead_apart =
                |&c: &char| apart[dfa.next_state(p, c).index()][dfa.next_state(q, c).index()];
            if !apart[p.index()][q.index()]
                && (dfa.accepted(p) != dfa.accepted(q) || alphabet.iter().any(lead_apart))
            {
                (apart[p.index()][q.index()], changed) = (true, true);
            }
        }
    }
    (0..states.len())
        .filter(|&i| {
            states[..i]
                .iter()
                .all(|earlier| apart[earlier.index()][states[i].index()])
        })
        .count()
}

#[test]
fn hopcroft_leaves_as_many_states_as_table_filling() {
    let rng = &mut Rng::with_seed(4);
    // One character for each class that the atoms tell apart.
    let alphabet: Vec<char> = "abcAB \n\té€😀x".chars().collect();
    let mut merged = 0;
    for _ in 0..200 {
        let rules = rule_set(rng, &ATOMS, &GREEDY);
        let subset = determinize(&thompson(lexer(&rules).grammar()).unwrap()).unwrap();
        if subset.state_count() < 60 {
            let minimal = minimize(&subset);
            assert_eq!(
                minimal.state_count() + 1,
                table_filling(&subset, &alphabet),
                "{rules:?}"
            );
            merged += subset.state_count() - minimal.state_count();
        }
    }
    assert!(merged > 100, "the sample has to exercise merging");
}

#[test]
fn the_nth_symbol_from_the_end_takes_two_to_the_n_states() {
    for n in [1, 2, 3, 8, 14] {
        assert_eq!(
            lexer(&[format!("[01]*1[01]{{{}}}", n - 1)])
                .dfa()
                .state_count(),
            1 << n
        );
    }
}

#[test]
fn a_unicode_class_is_one_edge() {
    assert_eq!(lexer(&[r"\p{L}{1,10}"]).dfa().state_count(), 11);
}

#[test]
fn the_tables_class_every_character_as_the_regex_crate_does() {
    let classes = [
        r"\p{Lu}",
        r"\p{XID_Continue}",
        r"\p{So}",
        r"[\x{10FFFF}\x{D7FF}\x{E000}\x{80}]",
    ];
    let input: String = ('\0'..=char::MAX)
        .filter(|&c| c < '\u{20000}' || matches!(c as u32 % 64, 0 | 21 | 63))
        .collect();
    let mut expected = vec![None; input.len()];
    for (rule, class) in classes.iter().enumerate().rev() {
        Regex::new(class)
            .unwrap()
            .find_iter(&input)
            .for_each(|found| expected[found.start()] = Some(rule));
    }
    let found = tokens(&lexer(&classes), &input);
    assert_eq!(found.len(), input.chars().count());
    assert_eq!(
        found
            .iter()
            .find(|(rule, span)| *rule != expected[span.start]),
        None
    );
}

#[test]
fn back_up_goes_to_the_last_match() {
    assert_eq!(shown(&lexer(&["<", "<%", "<%--"]), "<%-"), "2:<% ?:-");
    assert_eq!(shown(&lexer(&["x", "y", "[xy]*z"]), "xyx"), "1:x 2:y 1:x");
    assert_eq!(
        shown(&lexer(&["[0-9]+([eE][0-9]+)?", "em"]), "12em"),
        "1:12 2:em"
    );
}

#[test]
fn case_folding_is_unicodes() {
    assert_eq!(
        shown(&lexer(&["(?i)σk"]), "ΣKς\u{212A}σx"),
        "1:ΣK 1:ς\u{212A} ?:σ ?:x"
    );
}
