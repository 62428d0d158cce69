//! Thompson's construction, products, the table of all subsets, and the names of states in steps.

use fastrand::Rng;
use lexgen_core::{Diagram, Reading, Stage, Subject};

use super::{
    assert_has_lines, fsm, options, random_automaton, read, squeezed, steps, table, textbook,
};
use crate::scanning::subject as lexer;

const ENDS_AB: &str = "start p\naccept r\np -> p : [ab]\np -> q : a\nq -> r : b\n";

fn all_subsets(subject: &Subject) -> Result<Diagram, String> {
    let mut options = options(Stage::Dfa);
    options.all_subsets = true;
    Diagram::new(subject.grammar(), &options).map_err(|error| error.to_string())
}

fn rows(diagram: &Diagram) -> Vec<String> {
    squeezed(&diagram.to_table().unwrap())
}

#[test]
fn thompsons_construction_goes_from_the_inside_out() {
    let expected = [
        "a a symbol 2 3 2 -a-> 3",
        "b a symbol 4 5 4 -b-> 5",
        "a+b a union 1 6 1 -ε-> 2, 1 -ε-> 4, 3 -ε-> 6, 5 -ε-> 6",
        "(a+b)* a star 0 7 0 -ε-> 1, 0 -ε-> 7, 6 -ε-> 1, 6 -ε-> 7",
        "a a symbol 7 8 7 -a-> 8",
        "(a+b)*a a concatenation 0 8",
        "",
    ];
    assert_eq!(steps(&textbook("(a+b)*a"), Stage::Nfa)[2..], expected);
    let expected = [
        "i a symbol 0 1 0 -i-> 1",
        "f a symbol 1 2 1 -f-> 2",
        "if a concatenation 0 2",
        "[a-z] a symbol 3 4 3 -[a-z]-> 4",
        "A new start joins the rules: 5 -ε-> 0, 5 -ε-> 3",
    ];
    assert_has_lines(
        &steps(&lexer("", "if { }\n[a-z] { }"), Stage::Nfa),
        &expected,
    );
    let expected = [
        "∅a a concatenation 0 2",
        "No path from the start leads to {1, 2}.",
    ];
    assert_has_lines(&steps(&textbook("∅a"), Stage::Nfa), &expected);
    assert_eq!(steps(&fsm(ENDS_AB), Stage::Nfa), [""; 0]);
}

#[test]
fn the_edges_of_the_parts_make_up_the_language() {
    let rng = &mut Rng::with_seed(8);
    let edge = regex::Regex::new(r"(\d+) -(.)-> (\d+)").unwrap();
    let whole = regex::Regex::new(r" a [a-z]+ (\d+) (\d+)").unwrap();
    for _ in 0..60 {
        let pattern = test_kit::random::regex(rng, 3, &["a", "b", "ab"], &test_kit::random::GREEDY);
        let subject = read("", &pattern.replace("(?:", "("), false, None).unwrap();
        let steps = steps(&subject, Stage::Nfa);
        let whole = whole.captures(&steps[steps.len() - 2]).unwrap();
        let mut text = format!("start {}\naccept {}\n", &whole[1], &whole[2]);
        for found in edge.captures_iter(&steps.join("\n")) {
            text += &format!("{} -> {} : {}\n", &found[1], &found[3], &found[2]);
        }
        assert!(super::are_same(&subject, &fsm(&text)), "{pattern}\n{text}");
    }
}

#[test]
fn an_intersection_is_the_product_of_its_operands() {
    let even_and_some = textbook("(aa)* ∩ aa*");
    let expected = [
        "start is (A0,B0), new",
        "(A0,B0) on a A0 -> A1 B0 -> B1 is (A1,B1), new",
        "(A1,B1) on a A1 -> A0 B1 -> B1 is (A0,B1), new",
        "(A0,B1) on a A0 -> A1 B1 -> B1 is (A1,B1)",
        "A pair accepts if both its states do: {(A0,B1)}",
    ];
    for stage in [Stage::Nfa, Stage::Dfa, Stage::Minimal] {
        assert_has_lines(&steps(&even_and_some, stage), &expected);
    }
    let expected = [
        "state a",
        "→ (A0,B0) {(A1,B1)}",
        "* (A0,B1) {(A1,B1)}",
        "(A1,B1) {(A0,B1)}",
    ];
    assert_eq!(table(&even_and_some, Stage::Nfa), expected);
    let inside = steps(&textbook("(a* ∩ a)b"), Stage::Nfa);
    assert_has_lines(&inside, &["(A0,B1) on a A0 -> A0 B1 -> dead is dead"]);
    assert_has_lines(
        &inside,
        &["a* ∩ a a product automaton 0 3 1 -a-> 2, 0 -ε-> 1, 2 -ε-> 3"],
    );
}

#[test]
fn products_and_their_steps_have_limits() {
    let mut reading = Reading::default();
    reading.textbook = true;
    reading.limits.set("dfa_states", 30).unwrap();
    let error = reading
        .pattern("(a^5)* ∩ (a^7)*")
        .unwrap()
        .compile()
        .unwrap_err();
    assert!(
        error.to_string().contains("the product automaton"),
        "{error}"
    );
    for (text, fault) in [
        (["a"; 22].join("∩"), "20 intersections"),
        ("ε^3001".into(), "3000 parts"),
    ] {
        let error = Diagram::steps(textbook(&text).grammar(), &options(Stage::Nfa)).unwrap_err();
        assert!(error.message().contains(fault), "{error}");
    }
}

#[test]
fn all_subsets_have_a_row_and_the_unreachable_ones_a_mark() {
    // 1 has an ε-move to 3, so no reachable set has 1 without 3.
    let nfa = fsm("start 1\naccept 1\n1 -> 2 : b\n1 -> 3\n2 -> 2 : a\n2 -> 3 : [ab]\n3 -> 1 : a");
    let expected = [
        "state a b",
        "{} {} {}",
        "* {1} {} {2} unreachable",
        "{2} {2, 3} {3}",
        "{3} {1, 3} {}",
        "* {1, 2} {2, 3} {2, 3} unreachable",
        "→* {1, 3} {1, 3} {2}",
        "{2, 3} {1, 2, 3} {3}",
        "* {1, 2, 3} {1, 2, 3} {2, 3}",
    ];
    let diagram = all_subsets(&nfa).unwrap();
    assert_eq!(rows(&diagram), expected);
    assert_eq!(diagram.to_json().matches(r#""reachable":false"#).count(), 2);
    assert_eq!(diagram.to_dot().matches("unreachable").count(), 2);
}

#[test]
fn all_subsets_include_unreachable_states_and_take_the_missing_moves() {
    let diagram = all_subsets(&fsm("start p\naccept p\np -> p : a\nu -> p : a")).unwrap();
    let expected = [
        "{} {} unreachable",
        "→* {p} {p}",
        "{u} {p} unreachable",
        "* {p, u} {p} unreachable",
    ];
    assert_eq!(rows(&diagram)[1..], expected);
    assert_eq!(
        rows(&diagram.completed())[1..3],
        ["{} {} {}", "→* {p} {p} {}"]
    );
    assert_eq!(diagram.completed().state_count(), 4);
    let rows = rows(&all_subsets(&lexer("", "a { }\n[ab] { }")).unwrap());
    assert_has_lines(&rows, &["* {1, 3} {} {} rule 1: a"]);
}

#[test]
fn the_reachable_subsets_are_the_subset_construction() {
    let mut rng = Rng::with_seed(9);
    for _ in 0..60 {
        let text = random_automaton(&mut rng).replace(": ab", ": a");
        let sets = |diagram: Diagram| {
            let json: serde_json::Value = serde_json::from_str(&diagram.to_json()).unwrap();
            let states = json["states"].as_array().unwrap().iter();
            let live = states.filter(|state| state["reachable"] != false && state["dead"] == false);
            let mut sets: Vec<_> = live.map(|state| state["nfa_states"].to_string()).collect();
            sets.sort();
            sets
        };
        let reachable = Diagram::new(fsm(&text).grammar(), &options(Stage::Dfa)).unwrap();
        assert_eq!(
            sets(all_subsets(&fsm(&text)).unwrap()),
            sets(reachable),
            "{text}"
        );
    }
}

#[test]
fn all_subsets_are_shown_up_to_twelve_states_and_without_assertions() {
    assert_eq!(
        all_subsets(&textbook("a^{11}")).unwrap().state_count(),
        4096
    );
    assert!(
        all_subsets(&textbook("a^{12}"))
            .unwrap_err()
            .contains("up to 12 states")
    );
    for rules in ["^a { }", "%beats_longer a { }\naa { }"] {
        assert!(
            all_subsets(&lexer("", rules))
                .unwrap_err()
                .contains("assertions")
        );
    }
}

#[test]
fn in_steps_each_stage_has_a_letter_of_its_own() {
    let lettered = |text: &str, stage| {
        let mut options = options(stage);
        options.letters = true;
        rows(&Diagram::new(fsm(text).grammar(), &options).unwrap())[1].clone()
    };
    assert_has_lines(
        &steps(&fsm(ENDS_AB), Stage::Dfa),
        &["S0 on a E({p, q}) = {p, q} is state S1, new"],
    );
    assert_has_lines(&steps(&fsm(ENDS_AB), Stage::Minimal), &["S0 and S2: ε"]);
    assert_eq!(lettered(ENDS_AB, Stage::Dfa), "→ S0 S1 S0 {p}");
    assert_eq!(lettered(ENDS_AB, Stage::Minimal), "→ M0 M1 M0 {S0}");
    assert_eq!(
        lettered("start 0\naccept 0\n0 -> 0 : a", Stage::Minimal),
        "→* S0 S0 {0}"
    );
    let taken = ENDS_AB
        .replace("q", "S0")
        .replace(" p", " T1")
        .replace("\np", "\nT1");
    assert_eq!(lettered(&taken, Stage::Dfa), "→ T'0 T'1 T'0 {T1}");
}

#[test]
fn a_nonterminal_that_derives_the_empty_string_accepts() {
    let nfa = |text: &str, textbook| {
        table(
            &read("a.grammar", text, textbook, None).unwrap(),
            Stage::Nfa,
        )
    };
    let expected = ["state a b", "* A - {A}", "→ S {A} -"];
    assert_eq!(nfa("S → aA\nA → bA | ε", true), expected);
    assert_eq!(nfa("S -> \"a\" A\nA -> \"b\" A | \"\"", false), expected);
    assert_eq!(nfa("S → a | λ", true), ["state a", "→* S {$}", "* $ -"]);
    let steps = steps(
        &read("a.grammar", "S → aS | ε", true, None).unwrap(),
        Stage::Dfa,
    );
    assert!(!steps.concat().contains('$'), "{steps:#?}");
}
