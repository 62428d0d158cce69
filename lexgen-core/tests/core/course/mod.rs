//! Automata as a course has them. The expected tables and steps were worked out by hand.

mod constructions;
mod laws;
mod notation;
mod outputs;
mod runs;

use fastrand::Rng;
use lexgen_core::{
    Diagram, DiagramOptions, Method, PatternOptions, Reading, Report, Stage, Subject,
};

const METHODS: [Method; 4] = [
    Method::Elimination,
    Method::Kleene,
    Method::Arden,
    Method::Brzozowski,
];

/// The DFA for `(a|b)*abb` in which A and C are alike, with a trap and a state that is never reached.
const ABB: &str = "start A\naccept E\nA -> B : a\nA -> C : b\nB -> B : a\nB -> D : b\nC -> B : a\nC -> C : b\n\
    D -> B : a\nD -> E : b\nE -> B : a\nE -> C : b\nE -> T : c\nU -> A : a\n";

fn read(name: &str, text: &str, textbook: bool, alphabet: Option<&str>) -> Result<Subject, Report> {
    let mut reading = Reading::default();
    (reading.textbook, reading.alphabet) = (textbook, alphabet.map(str::to_owned));
    if name.is_empty() {
        reading.pattern(text)
    } else {
        reading.read(name, text.as_bytes())
    }
}

fn fsm(text: &str) -> Subject {
    read("a.fsm", text, false, None).unwrap()
}

fn options(stage: Stage) -> DiagramOptions {
    let mut options = DiagramOptions::default();
    (options.stage, options.sets) = (stage, true);
    options
}

fn squeezed(text: &str) -> Vec<String> {
    text.lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect()
}

fn table(subject: &Subject, stage: Stage) -> Vec<String> {
    squeezed(
        &Diagram::new(subject.grammar(), &options(stage))
            .unwrap()
            .to_table()
            .unwrap(),
    )
}

fn pattern(subject: &Subject, method: Method, steps: bool) -> String {
    let mut options = PatternOptions::default();
    (options.method, options.steps) = (method, steps);
    subject.grammar().to_pattern(&options).unwrap()
}

fn are_same(a: &Subject, b: &Subject) -> bool {
    let [a, b] = [a, b].map(|subject| subject.compile().unwrap().language(None, None).unwrap());
    a.compare(&b).unwrap().is_none()
}

fn textbook(pattern: &str) -> Subject {
    read("", pattern, true, None).unwrap()
}

fn steps(subject: &Subject, stage: Stage) -> Vec<String> {
    squeezed(&Diagram::steps(subject.grammar(), &options(stage)).unwrap())
}

#[track_caller]
fn assert_has_lines(lines: &[String], expected: &[&str]) {
    let has_them = lines.windows(expected.len()).any(|some| some == expected);
    assert!(has_them, "{lines:#?}");
}

/// The message and the help of each warning.
fn warnings(subject: &Subject) -> Vec<String> {
    let report = subject.notation_warnings();
    report
        .diagnostics()
        .iter()
        .map(ToString::to_string)
        .collect()
}

/// An `.fsm` file with up to four states, in either notation.
fn random_automaton(rng: &mut Rng) -> String {
    let mut text = format!(
        "alphabet ab\nstart 0 {}\naccept {}\n",
        rng.usize(..2),
        rng.usize(..4)
    );
    for _ in 0..rng.usize(3..9) {
        text += &format!(
            "{} -> {} : {}\n",
            rng.usize(..4),
            rng.usize(..4),
            ["a", "b", "a", "b", "ε", "ab"][rng.usize(..6)]
        );
    }
    text
}

#[test]
fn each_closed_set_comes_once_and_in_order() {
    let nfa = fsm("start 0\naccept 2\n0 -> 10\n0 -> 2\n0 -> 0 : a\n10 -> 10 : a\n2 -> 2 : b");
    assert_eq!(
        table(&nfa, Stage::Nfa),
        [
            "state a b ε",
            "→ 0 {0} - {2, 10}",
            "* 2 - {2} -",
            "10 {10} - -"
        ]
    );
    assert_eq!(
        table(&nfa, Stage::EpsilonFree),
        ["state a b", "→* 0 {0, 10} {2}", "* 2 - {2}", "10 {10} -"]
    );
    assert_eq!(
        table(&nfa, Stage::Dfa),
        ["state a b", "→* 0 0 1 {0, 2, 10}", "* 1 - 1 {2}"]
    );
    let two_starts = fsm("start p q\naccept q\np -> q : a\nq -> p : a");
    assert_eq!(table(&two_starts, Stage::Dfa), ["state a", "→* 0 0 {p, q}"]);
}

#[test]
fn minimisation_shows_what_it_merged_and_why() {
    let expected = [
        "state a b",
        "→ 0 1 0 {A, C}",
        "1 1 2 {B}",
        "2 1 3 {D}",
        "* 3 1 0 {E}",
    ];
    assert_eq!(table(&fsm(ABB), Stage::Minimal)[..5], expected);
    assert!(table(&fsm(ABB), Stage::Minimal)[5].contains("{T}"));
    let steps = squeezed(&Diagram::steps(fsm(ABB).grammar(), &options(Stage::Minimal)).unwrap());
    let triangle = [
        "B bb",
        "C = bb",
        "D b b b",
        "E ε ε ε ε",
        "T abb bb abb b ε",
        "dead abb bb abb b ε =",
        "A B C D E T",
    ];
    assert!(
        steps[0].contains("{U}") && steps.windows(7).any(|lines| lines == triangle),
        "{steps:#?}"
    );
}

#[test]
fn the_given_automaton_is_converted_where_that_is_shorter() {
    let chain: String = (1..6)
        .map(|state| format!("{state} -> {} : 0|1\n", state + 1))
        .collect();
    let sixth = fsm(&format!(
        "start 0\naccept 6\n0 -> 0 : 0|1\n0 -> 1 : 1\n{chain}"
    ));
    for method in METHODS {
        assert_eq!(pattern(&sixth, method, false), "[01]*1[01]{5}");
        assert_eq!(
            pattern(
                &read("", "[01]*1[01]{4}", false, None).unwrap(),
                method,
                false
            ),
            "[01]*1[01]{4}"
        );
        assert_eq!(
            pattern(&read("", "(a|b)*|a*b", false, None).unwrap(), method, false),
            "[ab]*"
        );
    }
}

#[test]
fn an_nfa_is_not_converted_where_a_rule_beats_longer_matches() {
    let lexer = crate::scanning::subject("", "%beats_longer ab { }\n[ab]+ { }");
    // No word goes on after `ab` at its start.
    let expected = read("", "a | ab | (aa | b) [ab]*", false, None).unwrap();
    for method in METHODS {
        let answer = pattern(&lexer, method, false);
        assert!(
            are_same(&read("", &answer, false, None).unwrap(), &expected),
            "{answer}"
        );
    }
}

#[test]
fn random_automata_agree_with_their_patterns_and_steps() {
    let mut rng = Rng::with_seed(5);
    for round in 0..120 {
        let text = random_automaton(&mut rng);
        let textbook = round % 2 == 0;
        let subject = read("a.fsm", &text, textbook, None).unwrap();
        for method in METHODS {
            let answer = pattern(&subject, method, false);
            assert!(
                are_same(&subject, &read("", &answer, textbook, None).unwrap()),
                "{answer}\n{text}"
            );
            assert_eq!(
                pattern(&subject, method, true).lines().last(),
                Some(&answer[..])
            );
        }
        // The steps fail if they do not lead to the stage that the pipeline built.
        for stage in [Stage::EpsilonFree, Stage::Dfa, Stage::Minimal] {
            assert!(
                Diagram::steps(subject.grammar(), &options(stage)).is_ok(),
                "{stage:?}\n{text}"
            );
        }
    }
}

#[test]
fn each_r_of_kleene_is_the_paths_through_the_first_states() {
    let edges = [
        (1, 2, 'a'),
        (1, 3, 'b'),
        (2, 1, 'a'),
        (2, 3, 'b'),
        (3, 2, 'a'),
        (3, 3, 'b'),
    ];
    let text: String = edges
        .iter()
        .map(|(from, to, symbol)| format!("{from} -> {to} : {symbol}\n"))
        .collect();
    let steps = pattern(
        &read("a.fsm", &format!("start 1\naccept 2\n{text}"), true, None).unwrap(),
        Method::Kleene,
        true,
    );
    let entries: Vec<&str> = steps
        .lines()
        .filter_map(|line| line.strip_prefix("  R("))
        .take(36)
        .collect();
    assert_eq!(entries.len(), 36);
    for entry in entries {
        let [i, j, k] = [0, 2, 4].map(|at| i32::from(entry.as_bytes()[at] - b'0'));
        let printed = read("", entry.split(" = ").nth(1).unwrap(), true, None)
            .unwrap()
            .compile()
            .unwrap();
        for word in crate::languages::words(5)
            .iter()
            .filter(|word| word.chars().all(|c| "ab".contains(c)))
        {
            let step = |state: &mut i32, c| {
                *state = edges.iter().find(|edge| edge.0 == *state && edge.2 == c)?.1;
                Some(*state)
            };
            let path: Vec<i32> = word.chars().scan(i, step).collect();
            let is_path = path.split_last().map_or(i == j, |(&last, inner)| {
                last == j && inner.iter().all(|&state| state <= k)
            });
            assert_eq!(
                printed.dfa().winner(word).is_some(),
                is_path,
                "R({entry} on {word}"
            );
        }
    }
}

#[test]
fn an_alphabet_bounds_complement_and_completion() {
    let plain = |text: &str| read("", text, false, None).unwrap();
    assert!(are_same(
        &read("", "!([^]* a)", false, Some("ab")).unwrap(),
        &plain("([ab]* b)?")
    ));
    assert!(are_same(
        &fsm("alphabet a, b\nstart 0\naccept 1\n0 -> 1 : [^a]"),
        &plain("b")
    ));
    let grammar = read("a.grammar", "alphabet 01\nS -> [^]", false, None).unwrap();
    assert!(are_same(&grammar, &plain("0|1")));
    let completed = Diagram::new(
        read("", "a", false, Some("ab")).unwrap().grammar(),
        &DiagramOptions::default(),
    )
    .unwrap()
    .completed();
    assert_eq!(
        squeezed(&completed.to_table().unwrap()),
        ["state a b", "→ 0 1 dead", "* 1 dead dead", "dead dead dead"]
    );
    assert!(
        read("", "c", false, Some("ab"))
            .unwrap_err()
            .to_string()
            .contains("'c' is not in the alphabet")
    );
    assert!(are_same(
        &fsm("start alphabet\naccept 1\nalphabet -> 1 : a"),
        &plain("a")
    ));
}

#[test]
fn textbook_notation_is_read_only_on_request() {
    for (name, text, meaning) in [
        ("", "(a+b)*a + ε", "([ab]*a)?"),
        ("", r"a∅ + b^+ + \+", r"b+|\+"),
        ("", "a{2}b? + [cd]", "aab?|[cd]"),
        ("a.fsm", "start 0\naccept 1\n0 → 1 : a, b, ε", "[ab]?"),
        (
            "a.grammar",
            "S → 1 | 0A\nA → 0A | 11S | ε",
            "(00*11)*(1|00*)",
        ),
        ("a.grammar", "S -> aS1 | S1\nS1 -> b", "a?b"),
    ] {
        assert!(
            are_same(
                &read(name, text, true, None).unwrap(),
                &read("", meaning, false, None).unwrap()
            ),
            "{text}"
        );
    }
    assert!(are_same(
        &read("", "a+b", false, None).unwrap(),
        &read("", "aa*b", true, None).unwrap()
    ));
    for (name, text, fault) in [
        ("", "a+", "expected a pattern"),
        ("", "Σ", "need an alphabet"),
        ("a.grammar", "S → aSb", "not right-linear"),
        ("a.grammar", "S → aB", "unknown nonterminal `B`"),
    ] {
        assert!(
            read(name, text, true, None)
                .unwrap_err()
                .to_string()
                .contains(fault),
            "{text}"
        );
    }
}

#[test]
fn slips_in_an_automaton_get_a_warning() {
    let names = |lines: &str| {
        let report = fsm(&format!("start q0\n{lines}")).notation_warnings();
        report
            .diagnostics()
            .iter()
            .map(|found| found.warning_name().unwrap())
            .collect::<Vec<_>>()
    };
    assert_eq!(
        names("accept q2\nq0 -> q2 : a, b\nq2 -> q2 : ε|a"),
        ["textbook-notation"; 2]
    );
    assert_eq!(names("accept Q2\nq0 -> q2 : a"), ["lone-state"]);
    assert_eq!(
        names("accept q0\nq0 -> q2 : ε\nq2 -> q2 : ,\nq2 -> q2 : a{1,2} \",\" [ε]"),
        [""; 0]
    );
}

#[test]
fn mermaid_gets_what_it_can_draw() {
    let draw = |rules: &str| {
        Diagram::new(
            crate::scanning::subject("", rules).grammar(),
            &DiagramOptions::default(),
        )
        .unwrap()
    };
    assert!(
        !draw("\"style:\" { }\nclassDef { }")
            .to_mermaid()
            .contains("style")
    );
    assert_eq!(draw("a{499} { }").mermaid_warning(), None);
    assert!(
        draw("a{500} { }")
            .mermaid_warning()
            .unwrap()
            .contains("501 edges")
    );
}
