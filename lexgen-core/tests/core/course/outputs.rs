//! An automaton as an `.fsm` file, as a grammar and as TikZ.

use fastrand::Rng;
use lexgen_core::{Diagram, Stage, Subject};

use super::{are_same, fsm, options, random_automaton, read, textbook, warnings};
use crate::scanning::subject as lexer;

const STAGES: [Stage; 4] = [Stage::Nfa, Stage::EpsilonFree, Stage::Dfa, Stage::Minimal];

fn draw(subject: &Subject, stage: Stage) -> Diagram {
    Diagram::new(subject.grammar(), &options(stage)).unwrap()
}

#[track_caller]
fn assert_reads_back(subject: &Subject, diagram: &Diagram, is_textbook: bool) {
    for (name, text) in [
        ("a.fsm", diagram.to_fsm()),
        ("a.grammar", diagram.to_grammar()),
    ] {
        let text = text.unwrap();
        let again =
            read(name, &text, is_textbook, None).unwrap_or_else(|error| panic!("{text}{error}"));
        assert!(are_same(subject, &again), "{text}");
        let mut warnings = warnings(&again);
        warnings.retain(|warning| !warning.starts_with("no edge has"));
        assert_eq!(warnings, [""; 0], "{text}");
    }
}

#[test]
fn files_are_written_as_a_course_would() {
    let text = "start q0 q1\naccept q1\nq0 -> q0 : a, B\nq0 -> q1\nq1 -> x : #";
    let diagram = draw(&read("a.fsm", text, true, None).unwrap(), Stage::Nfa);
    let head = "# This is in the notation of --textbook.\nalphabet {#,B,a}\n";
    let expected =
        "start q0 q1\naccept q1\nq0 -> q0 : B\nq0 -> q0 : a\nq0 -> q1 : ε\nq1 -> x : \\#\n";
    assert_eq!(diagram.to_fsm().unwrap(), format!("{head}{expected}"));
    let expected = "S → Q0 | Q1\nQ0 → \\BQ0 | aQ0 | Q1\nQ1 → \\#X | ε\nX → X\n";
    assert_eq!(diagram.to_grammar().unwrap(), format!("{head}{expected}"));
}

#[test]
fn every_stage_of_random_automata_reads_back() {
    let mut rng = Rng::with_seed(12);
    // Names that clash with a keyword, with one that lexgen makes, or with each other's capitals.
    let names = [
        "start", "dead", "alphabet", "q4", "Q4", "S", "s", "a", "{0,1}", "(a,b)", "é", "4",
    ];
    for round in 0..60 {
        let mut names = names;
        rng.shuffle(&mut names);
        let rename = |c: char| {
            c.to_digit(10)
                .map_or(c.to_string(), |digit| names[digit as usize].into())
        };
        let text: String = random_automaton(&mut rng).chars().map(rename).collect();
        let is_textbook = round % 2 == 0;
        let subject = read("a.fsm", &text, is_textbook, None).unwrap();
        for stage in STAGES {
            let diagram = draw(&subject, stage);
            let diagram = if rng.bool() {
                diagram.completed()
            } else {
                diagram
            };
            assert_reads_back(&subject, &diagram, is_textbook);
        }
        let mut options = options(Stage::Dfa);
        options.all_subsets = true;
        if !text.contains(": ab") {
            assert_reads_back(
                &subject,
                &Diagram::new(subject.grammar(), &options).unwrap(),
                is_textbook,
            );
        }
    }
}

#[test]
fn a_set_that_no_edge_leaves_does_not_come_back_as_a_list() {
    let subject = fsm("start p\naccept {p,q}\np -> {p,q} : a\n{u} -> p : a");
    assert_reads_back(&subject, &draw(&subject, Stage::Nfa), false);
}

#[test]
fn every_symbol_reads_back() {
    for c in ('\0'..='\u{80}').chain("εϵλ∅Σ·∩¬⋆²→ΛéÉ\u{2028}😀".chars()) {
        let symbol = format!("\\u{{{:X}}}", u32::from(c));
        for is_textbook in [false, true] {
            let subject = read("", &format!("{symbol}(x|y{symbol})*"), is_textbook, None).unwrap();
            assert_reads_back(&subject, &draw(&subject, Stage::Minimal), is_textbook);
        }
    }
    for pattern in [r". \p{L} \d [:jletter:] [^#]", "[]", "\"\""] {
        let subject = read("", pattern, false, None).unwrap();
        assert_reads_back(&subject, &draw(&subject, Stage::Minimal), false);
    }
}

#[test]
fn a_lexer_is_written_with_its_rules_as_comments() {
    let subject = lexer("", "if { }\n[a-z]+ / \"(\" { }\n<<OTHER>> { }");
    for stage in STAGES {
        assert_reads_back(&subject, &draw(&subject, stage), false);
    }
    assert!(
        draw(&subject, Stage::Nfa)
            .to_fsm()
            .unwrap()
            .contains("# 2: rule 1: if\n")
    );
}

#[test]
fn what_no_file_can_say_is_refused() {
    for (declarations, rules, stages, fault) in [
        ("", "^a { }", &STAGES[..], "assertions"),
        ("", "a (?! b) { }", &STAGES, "assertions"),
        ("", "a (?! bb) { }", &STAGES, "assertions"),
        (
            "",
            "%beats_longer a { }\naa { }",
            &STAGES[..2],
            "beats_longer",
        ),
        (
            "%x S",
            "a { }\n<S> b { }",
            &STAGES,
            "several lexical states",
        ),
        ("%bytes", "[^a] { }", &STAGES, "bytes beyond ASCII"),
    ] {
        for &stage in stages {
            let diagram = draw(&lexer(declarations, rules), stage);
            for result in [diagram.to_fsm(), diagram.to_grammar()] {
                assert!(
                    result.unwrap_err().message().contains(fault),
                    "{rules} {stage:?}"
                );
            }
        }
    }
    let letters = draw(&textbook(r"[\p{L}]"), Stage::Minimal);
    assert!(
        letters
            .to_fsm()
            .unwrap_err()
            .message()
            .contains("would have to list")
    );
}

#[test]
fn a_picture_bends_only_the_edges_that_need_it() {
    let text =
        "start q0\naccept q2\nq0 -> q0 : a\nq0 -> q1 : b\nq1 -> q2 : a\nq1 -> q2\nq2 -> q0 : _";
    // States of 0.9 cm have a gap of 0.6 cm more than the widest label, which has four characters.
    let expected = [
        r"  \node[state, initial] (s0) at (0.0, 0.0) {$q_{0}$};",
        r"  \node[state] (s1) at (2.3, 0.0) {$q_{1}$};",
        r"  \node[state, accepting] (s2) at (4.5, 0.0) {$q_{2}$};",
        r"  \path (s0) edge[loop above] node {\texttt{a}} (s0);",
        r"  \path (s0) edge node {\texttt{b}} (s1);",
        r"  \path (s1) edge node {\texttt{a, $\varepsilon$}} (s2);",
        r"  \path (s2) edge[bend left=32] node {\texttt{\_}} (s0);",
        r"\end{tikzpicture}",
    ];
    let picture = draw(&fsm(text), Stage::Nfa).to_tikz().unwrap();
    assert_eq!(picture.lines().skip(2).collect::<Vec<_>>(), expected);
}

#[test]
fn a_picture_reads_back_and_has_a_place_for_each_state() {
    let node = regex::Regex::new(r"\\node\[(.*)\] \((s\d+)\) at (\(.*?\))").unwrap();
    let edge =
        regex::Regex::new(r"\((s\d+)\) edge.* node \{\\texttt\{(.*)\}\} \((s\d+)\)").unwrap();
    let mut rng = Rng::with_seed(13);
    for round in 0..60 {
        let subject = read("a.fsm", &random_automaton(&mut rng), true, None).unwrap();
        let picture = draw(&subject, STAGES[round % 4])
            .completed()
            .to_tikz()
            .unwrap();
        let mut text = String::new();
        let mut places = std::collections::HashSet::new();
        for found in node.captures_iter(&picture) {
            assert!(places.insert(found[3].to_owned()), "{picture}");
            for (style, keyword) in [("initial", "start"), ("accepting", "accept")] {
                text.extend(
                    found[1]
                        .contains(style)
                        .then(|| format!("{keyword} {}\n", &found[2])),
                );
            }
        }
        for found in edge.captures_iter(&picture) {
            let label = found[2].replace(r"$\varepsilon$", "ε");
            text += &format!("{} -> {} : {label}\n", &found[1], &found[3]);
        }
        assert!(
            are_same(&subject, &read("a.fsm", &text, true, None).unwrap()),
            "{picture}"
        );
    }
}

#[test]
fn the_users_text_is_no_command_of_tex() {
    let subject = lexer("", "\"\\\\input{x}%$--é\" { }\nb { }");
    let picture = draw(&subject, Stage::Minimal).to_tikz().unwrap();
    let caption = r"\symbol{34}\symbol{92}\symbol{92}input\{x\}\%\$-{}-U+00E9\symbol{34}";
    assert!(picture.is_ascii() && picture.contains(caption), "{picture}");
}

#[test]
fn a_picture_stays_within_what_tex_can_count() {
    let picture = |pattern: &str| draw(&textbook(pattern), Stage::Minimal).to_tikz();
    assert!(picture("(a^{12})*").unwrap().contains("bend"));
    let long = picture("(a^{64})*").unwrap();
    assert!(long.contains("controls=") && !long.contains("bend"));
    assert!(
        picture("a^{64}")
            .unwrap_err()
            .message()
            .contains("64 states")
    );
}

#[test]
fn a_picture_cuts_long_names_and_has_a_limit_on_edges() {
    let named = draw(&fsm("start abcdefghijklmnopq"), Stage::Nfa);
    assert!(
        named
            .to_tikz()
            .unwrap()
            .contains(r"{abcdefghijklmnop\dots{}}")
    );
    let edges = (0..257).map(|pair| format!("{} -> {} : a\n", pair / 17, pair % 17));
    let dense = fsm(&format!("start 0\n{}", edges.collect::<String>()));
    let error = draw(&dense, Stage::Nfa).to_tikz().unwrap_err();
    assert!(error.message().ends_with("this has 17 and 257"), "{error}");
}
