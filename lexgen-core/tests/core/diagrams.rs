//! Every stage accepts the same words, as run from the JSON of its diagram.

use std::collections::BTreeSet;

use fastrand::Rng;
use lexgen_core::{Diagram, DiagramOptions, Grammar, Stage, determinize, thompson};
use regex::Regex;
use serde_json::{Value, json};
use test_kit::random::{GREEDY, regex};

use crate::languages::{SIMPLE_ATOMS, whole, words};
use crate::scanning::{lexer, subject};

fn draw(grammar: &Grammar, change: impl FnOnce(&mut DiagramOptions)) -> Diagram {
    let mut options = DiagramOptions::default();
    change(&mut options);
    Diagram::new(grammar, &options).unwrap()
}

fn parsed(diagram: &Diagram) -> Value {
    serde_json::from_str(&diagram.to_json()).unwrap()
}

fn column(json: &Value, array: &str, key: &str) -> Value {
    json[array]
        .as_array()
        .unwrap()
        .iter()
        .map(|item| item[key].clone())
        .collect()
}

/// Runs the diagram. Its labels here are simple enough to be regexes too.
fn accepted(json: &Value, words: &[String]) -> Vec<bool> {
    let edge = |edge: &Value| {
        let label = edge["label"].as_str().unwrap();
        (
            edge["from"].as_u64().unwrap(),
            (label != "ε").then(|| whole(&label.replace("[^]", "(?s:.)"))),
            edge["to"].as_u64().unwrap(),
        )
    };
    let edges: Vec<(u64, Option<Regex>, u64)> =
        json["edges"].as_array().unwrap().iter().map(edge).collect();
    let with = |key: &str| -> BTreeSet<u64> {
        json["states"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|state| state[key] == true)
            .map(|state| state["id"].as_u64().unwrap())
            .collect()
    };
    let close = |mut states: BTreeSet<u64>| {
        while let Some(edge) = edges
            .iter()
            .find(|edge| edge.1.is_none() && states.contains(&edge.0) && !states.contains(&edge.2))
        {
            states.insert(edge.2);
        }
        states
    };
    let step = |states: BTreeSet<u64>, c: char| {
        close(
            edges
                .iter()
                .filter(|edge| {
                    states.contains(&edge.0)
                        && edge
                            .1
                            .as_ref()
                            .is_some_and(|label| label.is_match(&c.to_string()))
                })
                .map(|edge| edge.2)
                .collect(),
        )
    };
    words
        .iter()
        .map(|word| {
            !word
                .chars()
                .fold(close(with("start")), step)
                .is_disjoint(&with("accepting"))
        })
        .collect()
}

#[test]
fn every_stage_accepts_the_same_words() {
    let (rng, words) = (&mut Rng::with_seed(17), words(3));
    for _ in 0..40 {
        let source = regex(rng, 3, &SIMPLE_ATOMS, &GREEDY);
        let (lexer, oracle) = (lexer(&[&source]), whole(&source));
        let expected: Vec<bool> = words.iter().map(|word| oracle.is_match(word)).collect();
        for stage in [Stage::Nfa, Stage::EpsilonFree, Stage::Dfa, Stage::Minimal] {
            let diagram = draw(lexer.grammar(), |options| options.stage = stage);
            assert_eq!(
                accepted(&parsed(&diagram), &words),
                expected,
                "{source} as {stage:?}"
            );
            assert!(stage == Stage::Nfa || !diagram.to_json().contains('ε'));
        }
        assert_eq!(
            accepted(&parsed(&draw(lexer.grammar(), |_| {}).completed()), &words),
            expected
        );
        let nfa = thompson(lexer.grammar()).unwrap();
        let dfa = determinize(&nfa).unwrap();
        assert!(
            words
                .iter()
                .zip(&expected)
                .all(|(word, &accepted)| nfa.winner(word).is_some() == accepted
                    && dfa.winner(word).is_some() == accepted)
        );
    }
}

#[test]
fn the_subset_dfa_is_the_textbooks() {
    let json = parsed(&draw(subject("", "(a|b)* abb { }").grammar(), |options| {
        (options.stage, options.sets) = (Stage::Dfa, true)
    }));
    let sizes: Vec<usize> = column(&json, "states", "nfa_states")
        .as_array()
        .unwrap()
        .iter()
        .map(|set| set.as_array().unwrap().len())
        .collect();
    assert_eq!(sizes, [5, 7, 6, 7, 7]);
}

#[test]
fn completion_adds_a_dead_state_only_where_a_move_is_missing() {
    let completed = |pattern: &str| {
        parsed(&draw(subject("", &format!("{pattern} {{ }}")).grammar(), |_| {}).completed())
    };
    assert_eq!(
        column(&completed("a"), "edges", "label"),
        json!(["a", "[^a]", "[^]", "[^]"])
    );
    assert_eq!(
        column(&completed("[^]* a"), "states", "dead"),
        json!([false, false])
    );
    assert_eq!(column(&completed("[]"), "states", "dead"), json!([true]));
}

#[test]
fn one_rule_or_one_state_can_be_drawn_alone() {
    let subject = subject("%x S", "if { }\n[a-z]+ { }\n<S> \\d { }");
    let grammar = subject.grammar();
    let rules = |diagram: Diagram| column(&parsed(&diagram), "states", "rules");
    assert_eq!(
        column(&parsed(&draw(grammar, |_| {})), "states", "starts")
            .as_array()
            .unwrap()[..2],
        [json!(["YYINITIAL"]), json!(["S"])]
    );
    assert_eq!(
        rules(draw(grammar, |options| options.rule = grammar.rule_id(1))),
        json!([[], [2]])
    );
    assert_eq!(
        rules(draw(grammar, |options| options.state = Some("S".to_owned()))),
        json!([[], [3]])
    );
}

#[test]
fn assertions_show_as_conditions() {
    let dot = draw(lexer(&[r"\ba\b", "b"]).grammar(), |_| {}).to_dot();
    assert!(
        dot.contains(r"at the start or after [^\\w]")
            && dot.contains(r"at the end or before [^\\w]"),
        "{dot}"
    );
}

#[test]
fn the_users_text_stays_text() {
    let diagram = draw(
        subject(
            "",
            "\"\\\"\x1B<&\\\\\" { }\n] { }".replace(']', "\\]").as_str(),
        )
        .grammar(),
        |_| {},
    );
    assert!(
        ![diagram.to_dot(), diagram.to_mermaid(), diagram.to_json()]
            .concat()
            .contains('\x1B')
    );
    assert_eq!(
        column(&parsed(&diagram), "edges", "label"),
        json!([r#"\""#, r"\]", r"\x1B", r"\<", "&", r"\\"])
    );
    assert!(
        diagram.to_dot().contains(r#"[label="\\\""]"#)
            && diagram.to_dot().contains(r#"[label="&amp;"]"#)
    );
    assert!(diagram.to_mermaid().contains(r##"-->|"#92;#34;"|"##));
}

#[test]
fn the_diagram_of_one_state_knows_which_rule_overrides_an_inherited_one() {
    let source = r#"#[derive(Lexer)] #[lexer(states(Code, Inner: Code, Other))] enum Token {
        #[token("a", state = Other)] Elsewhere,
        #[token("}")] Brace,
        #[token("}", state = Inner)] Close,
    }"#;
    let subject = lexgen_core::Subject::spec("token.rs", source).unwrap();
    let inner = draw(subject.grammar(), |options| {
        options.state = Some("Inner".into())
    })
    .to_dot();
    assert!(
        inner.contains("Close") && !inner.contains("Brace"),
        "{inner}"
    );
}
