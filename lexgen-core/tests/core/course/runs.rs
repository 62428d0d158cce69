//! The runs of an NFA on a word.

use fastrand::Rng;
use lexgen_core::{Limits, Subject, thompson};

use super::{assert_has_lines, fsm, random_automaton, squeezed, textbook};

fn runs(subject: &Subject, word: &str) -> Vec<String> {
    squeezed(&thompson(subject.grammar()).unwrap().runs(word).unwrap())
}

#[test]
fn runs_come_in_the_order_of_the_edges() {
    let ends_ab = fsm("start p\naccept r\np -> p : [ab]\np -> q : a\np -> q : a\nq -> r : b");
    let expected = [
        "run 1 rejects p -a-> p -a-> p -b-> p",
        "run 2 accepts p -a-> p -a-> q -b-> r",
        "run 3 is stuck p -a-> q",
        "3 runs, of which 1 accepts",
        "after a a b",
        "paths 2 2 2",
        "states 2 2 2",
    ];
    assert_eq!(runs(&ends_ab, "aab"), expected);
    assert_eq!(
        runs(&ends_ab, ""),
        ["run 1 rejects p", "1 run, of which 0 accept"]
    );
}

#[test]
fn a_circle_of_epsilon_moves_ends_a_run() {
    let circle = fsm("start p r\naccept r\np -> q\nq -> p\np -> r : a\nr -> p");
    let expected = [
        "run 1 circles p -ε-> q",
        "run 2 accepts p -a-> r",
        "run 3 circles r -ε-> p -ε-> q",
        "run 4 accepts r -ε-> p -a-> r",
        "4 runs, of which 2 accept",
    ];
    assert_eq!(runs(&circle, "a")[..5], expected);
}

#[test]
fn all_runs_are_counted_though_few_are_listed() {
    let twice = fsm("start p\naccept p\np -> p : a\np -> q : a\nq -> p : a\nq -> q : a");
    let found = runs(&twice, &"a".repeat(64));
    assert!(found[99].starts_with("run 100 "));
    let expected = [
        "These are the first 100.",
        "18446744073709551616 runs, of which 9223372036854775808 accept",
        "after a a a a a a a a a a a a … a",
        "paths 2 4 8 16 32 64 128 256 512 1024 2048 4096 … 18446744073709551616",
        "states 2 2 2 2 2 2 2 2 2 2 2 2 … 2",
    ];
    assert_eq!(found[100..], expected);
    assert_has_lines(
        &runs(&twice, &"a".repeat(200)),
        &["over 10^38 runs, of which over 10^38 accept"],
    );
    // Each of 30 optional letters is taken or not, and only the run that takes none accepts.
    let found = runs(&textbook("(a?)^{30}a^{30}"), &"a".repeat(30));
    assert_has_lines(&found, &["1073741824 runs, of which 1 accepts"]);
}

/// The runs and the accepting runs from a state, by plain recursion over the lines of a file.
fn searched(lines: &[Vec<&str>], state: &str, word: &str, passed: &[&str]) -> [usize; 2] {
    if word.is_empty() && lines[2][1] == state {
        return [1, 1];
    }
    let passed = [passed, &[state]].concat();
    let mut edges: Vec<_> = lines[3..].iter().filter(|line| line[0] == state).collect();
    edges.sort();
    edges.dedup();
    let mut counts = [0, 0];
    for edge in edges {
        let more = match word.strip_prefix(edge[4]) {
            Some(rest) => searched(lines, edge[2], rest, &[]),
            None if edge[4] == "ε" && !passed.contains(&edge[2]) => {
                searched(lines, edge[2], word, &passed)
            }
            None => [0, 0],
        };
        counts = [counts[0] + more[0], counts[1] + more[1]];
    }
    [counts[0].max(1), counts[1]]
}

#[test]
fn the_count_is_that_of_a_search() {
    let mut rng = Rng::with_seed(14);
    for _ in 0..400 {
        let text = random_automaton(&mut rng).replace(": ab", ": ε");
        let lines: Vec<Vec<&str>> = text.lines().map(|line| line.split(' ').collect()).collect();
        let word: String = (0..rng.usize(..5)).map(|_| rng.char('a'..='b')).collect();
        let mut starts = lines[1][1..].to_vec();
        starts.dedup();
        let each = starts
            .iter()
            .map(|start| searched(&lines, start, &word, &[]));
        let [all, accepting] = each.fold([0, 0], |a, b| [a[0] + b[0], a[1] + b[1]]);
        let found = runs(&fsm(&text), &word);
        let listed = found.iter().filter(|line| line.starts_with("run ")).count();
        assert_eq!(listed, all.min(100), "{text}{word}");
        let total: Vec<&str> = found
            .iter()
            .find(|line| line.contains("of which"))
            .unwrap()
            .split(' ')
            .collect();
        assert_eq!(
            [total[0], total[4]],
            [all, accepting].map(|n| n.to_string()),
            "{text}{word}"
        );
    }
}

#[test]
fn listing_and_counting_stop_at_the_limit() {
    let limited = |text: &str, word: &str| {
        let mut limits = Limits::default();
        limits.set("nfa_states", 1000).unwrap();
        let subject = Subject::read("a.fsm", text.as_bytes(), limits).unwrap();
        thompson(subject.grammar()).unwrap().runs(word)
    };
    // With an ε-move between all of 20 states, there are 2¹⁹ sets of states that a run has passed.
    let edges = (0..400).map(|pair| format!("{} -> {}\n", pair / 20, pair % 20));
    let tangle = limited(&format!("start 0\n{}", edges.collect::<String>()), "").unwrap();
    assert!(
        tangle.contains("These are the first 52.\nCounting all runs would take"),
        "{tangle}"
    );
    let error = limited("start 0\n0 -> 0 : a", &"a".repeat(1001)).unwrap_err();
    assert!(error.message().contains("the first run has too many moves"));
}

#[test]
fn runs_need_an_nfa_whose_paths_decide() {
    for rules in ["^a { }", "a (?! bb) { }", "%beats_longer a { }\naa { }"] {
        let nfa = thompson(crate::scanning::subject("", rules).grammar()).unwrap();
        assert!(nfa.runs("a").unwrap_err().message().contains("assertions"));
    }
}
