//! From an automaton to a pattern: Brzozowski's equations, a chosen order, and the laws in steps.

use std::collections::BTreeSet;

use fastrand::Rng;
use lexgen_core::{Method, PatternOptions, Subject};

use super::{
    METHODS, are_same, assert_has_lines, pattern, random_automaton, read, squeezed, textbook,
};

/// The words that end in `a`.
const ENDS_A: &str =
    "start p\naccept q\np -> p : b\np -> q : a\nq -> q : a\nq -> p : b\nu -> p : a";

fn automaton(text: &str) -> Subject {
    read("a.fsm", text, true, None).unwrap()
}

fn in_order(subject: &Subject, method: Method, order: &[&str]) -> Result<Vec<String>, String> {
    let mut options = PatternOptions::default();
    (options.method, options.steps) = (method, true);
    options.order = order.iter().map(|&name| name.to_owned()).collect();
    let text = subject.grammar().to_pattern(&options);
    text.map(|text| squeezed(&text))
        .map_err(|error| error.to_string())
}

#[test]
fn brzozowskis_equations_are_over_the_incoming_edges() {
    let subject = automaton("start p\naccept q\np -> p : a\np -> q : b\nq -> q : c");
    let expected = [
        "X(q) is the words that lead from the start to q",
        "the language = X(q)",
        "X(p) = X(p) a + ε",
        "X(q) = X(p) b + X(q) c",
        "By Arden's rule on the loop c, X(q) = X(p) bc*",
        "so the language = X(p) bc*",
        "By Arden's rule on the loop a, X(p) = a*",
        "ε·a* = a*, by ε·r = r",
        "so the language = a*bc*",
        "",
        "a*bc*",
    ];
    assert_eq!(
        squeezed(&pattern(&subject, Method::Brzozowski, true)),
        expected
    );
}

#[test]
fn the_order_decides_the_answer() {
    let subject = automaton(ENDS_A);
    let steps = |order: &[&str]| in_order(&subject, Method::Elimination, order).unwrap();
    let expected = [
        "Eliminate q, whose loop is a",
        "p -> p : a*b",
        "b + a·a*·b = a*b, by r+s·r = (ε+s)·r; ε+r·r* = r*",
        "p -> end : aa*",
        "a·a*·ε = aa*, by r·ε = r",
        "Eliminate p, whose loop is a*b",
        "start -> end : (a*b)*aa*",
        "ε·(a*b)*·aa* = (a*b)*aa*, by ε·r = r",
        "",
        "(a*b)*aa*",
    ];
    assert_has_lines(&steps(&["q", "p"]), &expected);
    assert_eq!(steps(&["u", "q"]), steps(&["q", "p"]));
    assert_eq!(steps(&["p", "q"]).last().unwrap(), "b*a(b*a)*");

    let kleene = in_order(&subject, Method::Kleene, &["q"]).unwrap();
    assert_has_lines(&kleene, &["The states are numbered: 1 for q, 2 for p"]);
    assert_has_lines(&kleene, &["R(1,1,0) = ε+a", "R(1,2,0) = b"]);
    assert_has_lines(&kleene, &["The language is R(2,1,2)"]);
    let arden = in_order(&subject, Method::Arden, &["p"]).unwrap();
    assert_eq!(arden[4], "By Arden's rule on the loop b, X(p) = b*a X(q)");
}

#[test]
fn an_order_names_states_of_one_automaton() {
    let subject = automaton(ENDS_A);
    let steps = |order: &[&str]| in_order(&subject, Method::Elimination, order);
    assert_has_lines(&steps(&["S1"]).unwrap(), &["Eliminate S1, whose loop is a"]);
    assert!(
        steps(&["q", "x"])
            .unwrap_err()
            .contains("unknown state `x`")
    );
    assert!(
        steps(&["q", "S0"])
            .unwrap_err()
            .contains("unknown state `S0`")
    );
    assert!(steps(&["q", "q"]).unwrap_err().contains("`q` twice"));
    let sets = automaton("start {0}\naccept {0,1}\n{0} -> {0,1} : a");
    let steps = in_order(&sets, Method::Elimination, &["{1, 0}"]).unwrap();
    assert_eq!(steps[4], "Eliminate {0,1}");
}

#[test]
fn kleenes_steps_name_the_laws_of_each_entry() {
    let subject = automaton("start 1\naccept 2\n1 -> 1 : b\n1 -> 2 : a");
    let expected = [
        "Round 1: through state 1",
        "(ε+b)* = b*, by (ε+r)* = r*",
        "R(1,1,1) = b*",
        "ε+b + (ε+b)·b*·(ε+b) = b*, by (ε+r)+(ε+r)·r*·(ε+r) = r*",
        "R(1,2,1) = b*a",
        "a + (ε+b)·b*·a = b*a, by r+(ε+s)·s*·r = s*·r",
        "R(2,1,1) = ∅",
        "R(2,2,1) = ε",
        "Round 2: through state 2",
        "ε* = ε, by ε* = ε",
        "R(1,1,2) = b*",
        "R(1,2,2) = b*a",
        "b*a + b*a·ε·ε = b*a, by r·ε = r; r+r = r",
    ];
    assert_has_lines(
        &squeezed(&pattern(&subject, Method::Kleene, true)),
        &expected,
    );
}

#[test]
fn a_law_for_an_optional_loop_is_not_named_for_another() {
    let subject = automaton("start p\naccept q\np -> p : a*\np -> q : b");
    let steps = in_order(&subject, Method::Kleene, &["p"]).unwrap();
    assert_has_lines(&steps, &["a* + a*·a*·a* = a*, by r*·r* = r*; r+r = r"]);
}

/// The steps for random automata, by each method and in a random order.
fn random_steps(seed: u64, is_textbook: bool) -> Vec<Vec<String>> {
    let mut rng = Rng::with_seed(seed);
    let mut all = Vec::new();
    for _ in 0..40 {
        let text = random_automaton(&mut rng) + "0 -> 1 : a\n2 -> 3 : b\n";
        let subject = read("a.fsm", &text, is_textbook, None).unwrap();
        let mut order = ["0", "1", "2", "3"];
        for method in METHODS {
            rng.shuffle(&mut order);
            let steps = in_order(&subject, method, &order[..rng.usize(1..=4)]).unwrap();
            let answer = read("", steps.last().unwrap(), is_textbook, None).unwrap();
            assert!(are_same(&subject, &answer), "{text}\n{steps:#?}");
            all.push(steps);
        }
    }
    all
}

#[test]
fn each_simplification_and_each_law_is_true() {
    for is_textbook in [true, false] {
        let mut equations = BTreeSet::new();
        for line in random_steps(10, is_textbook).concat() {
            if let Some((change, laws)) = line.split_once("by ").filter(|_| !line.contains("stays"))
            {
                equations.extend(change.strip_suffix(", ").map(str::to_owned));
                equations.extend(laws.split("; ").map(str::to_owned));
            }
        }
        assert!(equations.len() > 200 && equations.contains("ε·r = r"));
        for equation in equations {
            // A law's variables are letters, unless it asks for more of one.
            let instance = match equation.strip_suffix(" if ε is in r") {
                Some(law) => law.replace('r', "(r*s*)"),
                None => equation.clone(),
            };
            let side = |text: &str| match is_textbook {
                true => textbook(text),
                false => {
                    read("", &text.replace('·', "").replace('ε', "\"\""), false, None).unwrap()
                }
            };
            let (left, right) = instance.split_once(" = ").unwrap();
            assert!(are_same(&side(left), &side(right)), "{equation}");
        }
    }
}

#[test]
fn an_edge_without_a_law_is_just_what_elimination_writes_down() {
    // Parentheses and the order of a union may differ, but no symbol or star is lost.
    let symbols = |text: &str| {
        let mut symbols: Vec<char> = text.chars().filter(|c| !"()".contains(*c)).collect();
        symbols.sort_unstable();
        symbols
    };
    let mut plain_edges = 0;
    for steps in random_steps(11, true).iter().step_by(METHODS.len()) {
        let mut edges = std::collections::HashMap::new();
        let mut removed = None;
        for (line, next) in steps.iter().zip(&steps[1..]) {
            let words: Vec<&str> = line.split(' ').collect();
            match words[..] {
                ["Eliminate", state] => removed = Some((state, String::new())),
                ["Eliminate", state, .., circle] => {
                    let star = next
                        .split_once(", by")
                        .and_then(|note| note.0.split(" = ").nth(1));
                    let star = star.map_or(format!("{circle}*"), str::to_owned);
                    removed = Some((state.trim_end_matches(','), star));
                }
                [from, "->", to, ":", label] => {
                    let old = edges.insert((from, to), label);
                    if let Some((state, star)) = removed.as_ref().filter(|_| !next.contains("by "))
                    {
                        let old = old.map_or(String::new(), |old| format!("{old}+"));
                        let written = format!(
                            "{old}{}{star}{}",
                            edges[&(from, *state)],
                            edges[&(*state, to)]
                        );
                        assert_eq!(symbols(label), symbols(&written), "{line} in {steps:#?}");
                        plain_edges += 1;
                    }
                }
                _ => {}
            }
        }
    }
    assert!(plain_edges > 20, "{plain_edges}");
}
