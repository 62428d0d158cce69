//! Following a match through the diagram of each stage.

use fastrand::Rng;
use lexgen_core::internal::{Walk, Walker};
use lexgen_core::{Diagram, DiagramOptions, Stage, Subject};
use serde_json::Value;
use test_kit::Form;
use test_kit::lexers::dense;
use test_kit::oracle::{self, Outcome};

use crate::against_oracle::seeds;

const STAGES: [Stage; 4] = [Stage::Nfa, Stage::EpsilonFree, Stage::Dfa, Stage::Minimal];
const ENDS_IN_AB: &str = "alphabet ab\nstart p\naccept r\np -> p : [ab]\np -> q : a\nq -> r : b";

fn at(stage: Stage) -> DiagramOptions {
    let mut options = DiagramOptions::default();
    options.stage = stage;
    options
}

fn walker(name: &str, text: &str, options: &DiagramOptions) -> Walker {
    Walker::new(Subject::spec(name, text).unwrap().grammar(), options, false).unwrap()
}

/// The names of the states at each step.
fn states(walker: &Walker, input: &str) -> Vec<String> {
    let names: Vec<_> = walker.state_names().collect();
    let steps = walker.walk(input, 0, 0, 100).unwrap().steps;
    let named = |states: &[usize]| states.iter().map(|&s| names[s]).collect::<Vec<_>>();
    (steps.iter().map(|step| named(&step.states).join(" "))).collect()
}

/// The offset, the index of the best rule and the end of its match, at each step.
fn bests(walk: &Walk) -> Vec<(usize, Option<(usize, usize)>)> {
    let best = |best: Option<(lexgen_core::RuleId, usize)>| best.map(|(r, end)| (r.index(), end));
    (walk.steps.iter().map(|s| (s.offset, best(s.best)))).collect()
}

#[test]
fn a_walk_that_gets_stuck_keeps_its_last_match() {
    let spec = "%%\n%%\nx { }\n[0-9]+ (\".\" [0-9]+)? { }";
    for stage in STAGES {
        let walker = walker("number.lex", spec, &at(stage));
        let walk = walker.walk("é2.é", 2, 0, 100).unwrap();
        let two = Some((1, 3));
        assert_eq!(bests(&walk), [(2, None), (3, two), (4, two), (6, two)]);
        let stuck: Vec<_> = walk.steps.iter().map(|step| step.is_stuck).collect();
        assert_eq!(stuck, [false, false, false, true]);
    }
}

#[test]
fn an_nfa_is_in_a_set_of_states() {
    let nfa = walker("a.fsm", ENDS_IN_AB, &at(Stage::Nfa));
    assert_eq!(states(&nfa, "aab"), ["p", "p q", "p q", "p r"]);
    let mut options = at(Stage::Dfa);
    options.all_subsets = true;
    let subsets = walker("a.fsm", ENDS_IN_AB, &options);
    assert_eq!(states(&subsets, "ab"), ["{p}", "{p, q}", "{p, r}"]);
}

#[test]
fn epsilon_moves_are_taken_only_where_they_are_drawn() {
    let text = "start p\naccept r\np -> q\nq -> r : a\nr -> q : b";
    let with = walker("a.fsm", text, &at(Stage::Nfa));
    assert_eq!(states(&with, "ab"), ["p q", "r", "q"]);
    let without = walker("a.fsm", text, &at(Stage::EpsilonFree));
    assert_eq!(states(&without, "ab"), ["p", "r", "q"]);
}

#[test]
fn the_edges_of_a_step_are_those_of_the_dot() {
    let walker = walker("a.fsm", "start p\np -> q\np -> q : a", &at(Stage::Nfa));
    let dot = walker.to_dot().unwrap();
    let steps = walker.walk("a", 0, 0, 100).unwrap().steps;
    for (step, label) in steps.iter().zip(["ε", "a"]) {
        let [edge] = step.edges[..] else {
            panic!("{step:?}")
        };
        assert!(dot.contains(&format!("s0 -> s1 [label=\"{label}\", id=\"e{edge}\"]")));
    }
}

#[test]
fn a_complete_diagram_gets_stuck_in_its_dead_state() {
    let subject = Subject::pattern("ab", Default::default()).unwrap();
    let walker = Walker::new(subject.grammar(), &at(Stage::Minimal), true).unwrap();
    assert_eq!(states(&walker, "aaaa"), ["0", "1", "dead"]);
}

#[test]
fn a_part_of_a_lexer_is_walked_only_in_its_lexical_state() {
    let spec = "%%\n%xstate B\n%%\na { }\n<B> a+ { }";
    let mut options = at(Stage::Minimal);
    options.state = Some("B".to_owned());
    let walker = walker("two.lex", spec, &options);
    assert!(walker.walk("aa", 0, 0, 100).is_none());
    let walk = walker.walk("aa", 0, 1, 100).unwrap();
    assert_eq!(bests(&walk)[2], (2, Some((1, 2))));
    assert_eq!(walk.reach, 2);
}

#[test]
fn a_long_walk_keeps_its_first_steps_and_its_last() {
    let walker = walker("a.lex", "%%\n%%\na+ { }", &at(Stage::Minimal));
    let walk = walker.walk("aaaaab", 0, 0, 2).unwrap();
    let expected = [(0, None), (1, Some((0, 1))), (6, Some((0, 5)))];
    assert_eq!(bests(&walk), expected);
    assert_eq!((walk.omitted, walk.reach), (4, 5));
}

#[test]
fn a_diagram_with_too_many_edges_is_walked_but_not_laid_out() {
    let chain = |length: usize| {
        let spec = format!("%%\n%%\na{{{length}}} {{ }}");
        walker("a.lex", &spec, &at(Stage::Minimal))
    };
    assert!(chain(600).to_dot().is_ok());
    let error = chain(601).to_dot().unwrap_err();
    assert!(error.message().contains("601 edges"), "{error}");
    assert_eq!(states(&chain(601), "aa"), ["0", "1", "2"]);
}

/// Checks the last step of a walk against the oracle's token, and that the diagram shows the rule
/// of each match in a state that the walk is in.
fn check_walk(lexer: &test_kit::Description, walk: &Walk, token: &oracle::Token, json: &Value) {
    let best = walk.steps.last().unwrap().best;
    match best.map(|(rule, end)| (&lexer.rules[rule.index()], end)) {
        Some((rule, end)) => {
            assert_eq!(Outcome::of(rule), token.0);
            assert!(end == token.1.end || rule.followed_by.is_some() && end > token.1.end);
        }
        None => {
            let mut fallbacks = lexer.rules.iter().filter(|rule| rule.is_fallback);
            assert!(token.0 == Outcome::Unmatched || fallbacks.any(|r| Outcome::of(r) == token.0));
        }
    }
    let mut known = None;
    for step in &walk.steps {
        if let Some((rule, _)) = step.best.filter(|_| step.best != known) {
            let shows_it = |&state: &usize| {
                let rules = json["states"][state]["rules"].as_array().unwrap();
                rules.contains(&(rule.index() + 1).into())
            };
            assert!(step.states.iter().any(shows_it), "{step:?}");
        }
        known = step.best;
    }
}

#[test]
fn walks_end_with_the_tokens_of_the_oracle() {
    let mut checked = 0;
    for (seed, form) in seeds(0..40).zip([Form::Spec, Form::Enum].into_iter().cycle()) {
        let lexer = dense::lexer(seed, form);
        let subject = Subject::spec(form.file_name(), &lexer.source).unwrap();
        let compiled = subject.compile().unwrap();
        let inputs = dense::inputs(&lexer, &mut Rng::with_seed(seed));
        for options in STAGES.map(at) {
            let walker = Walker::new(subject.grammar(), &options, false).unwrap();
            let json = Diagram::new(subject.grammar(), &options).unwrap().to_json();
            let json = serde_json::from_str(&json).unwrap();
            for input in inputs.iter().filter_map(|i| str::from_utf8(i).ok()).take(6) {
                let mut start = 0;
                let tokens = oracle::tokens(&lexer, input.as_bytes());
                for (found, token) in compiled.scan(input).zip(tokens).take(20) {
                    let state = subject.grammar().state_index(found.state).unwrap();
                    let walk = walker.walk(input, start, state, 1000).unwrap();
                    // A circle of empty matches ends with an error, though a rule matches.
                    let is_empty = walk.steps.last().unwrap().best.is_some() && found.rule.is_err();
                    if token.0 != Outcome::TooLong && !is_empty {
                        println!("{options:?} at {start} of {input:?} in\n{}", lexer.source);
                        check_walk(&lexer, &walk, &token, &json);
                        checked += 1;
                    }
                    start = token.1.end;
                }
            }
        }
    }
    assert!(checked > 2000, "{checked}");
}
