//! Samples are texts on which their rule wins, by the oracle's word, and no winning rule lacks one.

use std::collections::BTreeSet;

use fastrand::Rng;
use lexgen_core::Subject;
use lexgen_core::internal::{Sampler, Samples, Sampling};
use test_kit::lexers::{dense, realistic};
use test_kit::{Description, Form, inputs, oracle};

use crate::against_oracle::{interpreted, seeds};

fn draw(spec_rules: &str, rule: usize, count: usize, seed: u64) -> Samples {
    let subject = Subject::spec("a.lex", &format!("%%\n{spec_rules}")).unwrap();
    let lexer = subject.compile().unwrap();
    let state = None;
    let sampling = Sampling { count, seed, state };
    Sampler::new(&lexer, true).draw(lexer.grammar().rule_id(rule).unwrap(), sampling)
}

fn texts(spec_rules: &str, rule: usize, count: usize) -> Vec<String> {
    let samples = draw(spec_rules, rule, count, 0).texts;
    let text = |bytes: &[u8]| String::from_utf8(bytes.to_vec()).unwrap();
    samples.iter().map(|sample| text(sample.bytes())).collect()
}

/// The index of the rule that the oracle finds at `start`.
fn winner_at(lexer: &Description, input: &[u8], start: usize, state: usize) -> Option<usize> {
    let found = oracle::match_at(lexer, input, start, state).0.ok()?;
    lexer
        .rules
        .iter()
        .position(|rule| std::ptr::eq(rule, found))
}

/// Returns how many samples there were.
fn assert_samples_win(lexer: &Description, inputs: &[Vec<u8>], seed: u64) -> usize {
    // The oracle may charge a lazy rule or a lookahead with bytes that a scan need not read.
    if lexer.token_limit.is_some() {
        return 0;
    }
    let (compiled, _) = interpreted(lexer);
    let sampler = Sampler::new(&compiled, true);
    let inputs = inputs.iter().filter(|input| !input.is_empty());
    let winners: BTreeSet<usize> = inputs
        .filter_map(|input| winner_at(lexer, input, 0, 0))
        .collect();
    let mut total = 0;
    for index in 0..lexer.rules.len() {
        let (count, state) = (6, None);
        let rule = compiled.grammar().rule_id(index).unwrap();
        let samples = sampler.draw(rule, Sampling { count, seed, state });
        let context = format!("rule {index} of\n{}\n{samples:?}", lexer.source);
        let texts: Vec<&[u8]> = samples.texts.iter().map(|text| text.bytes()).collect();
        assert!(!texts.is_empty() || !winners.contains(&index), "{context}");
        assert_eq!(BTreeSet::from_iter(&texts).len(), texts.len(), "{context}");
        for text in &texts {
            // A rule that looks behind wins after one symbol, or after one token.
            let after_symbol = lexer.next_boundary(text, 1);
            let second = oracle::match_at(lexer, text, 0, samples.state).1;
            let wins_at = |start| winner_at(lexer, text, start, samples.state) == Some(index);
            assert!(
                [0, after_symbol, second].into_iter().any(wins_at),
                "{text:?} for {context}"
            );
        }
        total += texts.len();
    }
    total
}

#[test]
fn the_oracle_finds_the_rule_of_each_sample() {
    let mut total = 0;
    for seed in seeds(0..25) {
        let rng = &mut Rng::with_seed(seed);
        for form in [Form::Spec, Form::Enum] {
            let lexer = realistic::lexer(seed, form);
            total += assert_samples_win(&lexer, &inputs::inputs(&lexer, rng), seed);
            let lexer = dense::lexer(seed, form);
            total += assert_samples_win(&lexer, &dense::inputs(&lexer, rng), seed);
        }
    }
    assert!(total > 1000, "{total}");
}

#[test]
fn a_rule_with_few_texts_gives_all_but_those_that_others_take() {
    let spec = "%%\nab { }\n[ab]{1,2} | cccccccccccccccccccccccccccccc { }";
    let mut found = texts(spec, 1, 100);
    assert!(found.is_sorted_by_key(String::len));
    found.sort();
    assert_eq!(found, ["a", "aa", "b", "ba", "bb", &"c".repeat(30)]);
    assert!(!draw(spec, 1, 100, 0).is_cut_short);
}

#[test]
fn the_first_is_a_shortest_and_the_others_take_every_branch() {
    let spec = "%%\n[1-9][0-9]* (\\. [0-9]+)? | 0x [0-9a-f]+ | 0 \"_with_a_long_suffix\" { }";
    let found = texts(spec, 0, 40);
    assert_eq!((found.len(), found[0].len()), (40, 1));
    for part in [".", "0x", "suffix"] {
        assert!(found.iter().any(|text| text.contains(part)), "{found:?}");
    }
}

#[test]
fn most_characters_of_a_wide_class_are_ascii_but_not_all() {
    let all = texts("%%\n\\\" [^\\\"]* \\\" { }", 0, 200).concat();
    let others = all.chars().filter(|c| !c.is_ascii()).count();
    assert!((1..all.len() / 10).contains(&others), "{all}");
}

#[test]
fn the_seed_decides() {
    let with_seed = |seed| draw("%%\n[a-z]+ { }", 0, 10, seed).texts;
    assert_eq!(with_seed(1), with_seed(1));
    assert_ne!(with_seed(1), with_seed(2));
}

#[test]
fn a_sample_has_the_context_that_its_rule_needs() {
    assert_eq!(texts("%%\n1 / \"..\" { }", 0, 9), ["1.."]);
    assert_eq!(texts("%%\n# { }\n(?<= #) k { }", 1, 9), ["#k"]);
    // After a letter, the `k` is part of a word.
    assert_eq!(
        texts("%%\n[a-z]+ | # { }\n(?<= [a-z#]) k1 { }", 1, 9),
        ["#k1"]
    );
    assert_eq!(texts("%%\na (?! bc) { }", 0, 9), ["a"]);
    // At the end of input the first rule wins, so something has to follow.
    let found = texts("%%\na <<EOF>> { }\na { }", 1, 9);
    assert!(matches!(&found[..], [one] if one.starts_with('a') && one.chars().count() == 2));
    assert_eq!(texts("%%\n[^x] { }\n\"\" { }", 1, 9), ["x"]);
}

#[test]
fn a_fallback_gets_text_in_which_nothing_matches() {
    let found = texts("%%\n[^ab] | ab { }\n<<OTHER>> { }", 1, 12);
    let is_other = |text: &String| !text.contains("ab") && text.chars().all(|c| "ab".contains(c));
    assert!(found.len() == 12 && found.iter().all(is_other), "{found:?}");
}

#[test]
fn no_sample_is_over_the_limit_on_tokens() {
    let spec = "%token_size_limit 3\n%%\na+ { }";
    assert_eq!(texts(spec, 0, 9), ["a", "aa", "aaa"]);
    assert!(draw(spec, 0, 9, 0).is_cut_short);
}

#[test]
fn bytes_are_text_where_they_can_be() {
    assert_eq!(texts("%bytes\n%%\né | \\xFF { }", 0, 9), ["é"]);
    let binary = draw("%bytes\n%%\n\\xFF { }", 0, 9, 0).texts;
    assert_eq!(binary[0].bytes(), [0xFF]);
}
