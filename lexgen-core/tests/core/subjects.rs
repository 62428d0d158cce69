//! Automata, right-linear grammars and token enums as subjects.

use lexgen_core::{Method, Subject, thompson};

fn pattern_of(name: &str, text: &str) -> String {
    Subject::spec(name, text)
        .unwrap()
        .compile()
        .unwrap()
        .language(None, None)
        .unwrap()
        .to_pattern(Method::default())
        .unwrap()
}

#[track_caller]
fn assert_errors(name: &str, text: &str, expected: &[&str]) {
    let report = Subject::spec(name, text)
        .and_then(|subject| subject.compile())
        .unwrap_err();
    let line = |error: &lexgen_core::Diagnostic| {
        format!(
            "{:?} {error}",
            report
                .location(error)
                .map(|location| location.start)
                .unwrap_or_default()
        )
    };
    let found: Vec<String> = report.diagnostics().iter().map(line).collect();
    assert!(
        found.len() == expected.len()
            && found
                .iter()
                .zip(expected)
                .all(|(found, start)| found.starts_with(start)),
        "{found:#?}"
    );
}

#[test]
fn an_automaton_has_patterns_for_labels_and_may_have_epsilon_moves_and_several_starts() {
    assert_eq!(
        pattern_of(
            "a.fsm",
            "# ends in c\nstart 0\naccept 2\n0 -> 0 : [ab]\n0 -> 1 : c\n1 -> 2\n"
        ),
        "[ab]*c"
    );
    assert_eq!(
        pattern_of(
            "a.fsm",
            "start p, q\naccept r # the end\np->r: \"# \" x+ # why\nq -> r : #"
        ),
        "#(\" \"x+)?"
    );
    assert_eq!(
        pattern_of(
            "a.fsm",
            "start 0\naccept 0 1\n0 -> 0 : a\n0 -> 1\n1 -> 1 : b"
        ),
        "a*b*"
    );
    assert_eq!(pattern_of("a.fsm", "start 0"), "[]");
}

#[test]
fn a_trace_uses_the_names_of_the_file() {
    let subject = Subject::spec(
        "a.fsm",
        "start p q\naccept s\np -> p : [ab]\nq -> r : b\nr -> s",
    )
    .unwrap();
    assert_eq!(
        thompson(subject.grammar())
            .unwrap()
            .trace("ba")
            .collect::<Vec<_>>(),
        [&["p", "q"][..], &["p", "s", "r"], &["p"]]
    );
}

#[test]
fn a_grammar_starts_at_its_first_rule() {
    let grammar = "# binary\nS -> \"1\" | \"0\" A\nA -> \"0\" | \"1\" A\n   | \"\"\n";
    assert_eq!(pattern_of("g.grammar", grammar), "1|01*0?");
    assert_eq!(
        pattern_of("g.grammar", "S -> \"a|\" [#b] T\nT -> S\nT -> \"\""),
        r"(a\|[#b])+"
    );
}

#[test]
fn faulty_automata() {
    let text = "strat 0\n0 1\n0 -> \n0 -> 1 a\n0 -> 1 :\n0 -> 1 : [b-a]\n0 -> 1 : a / b";
    let expected = [
        "(1, 1) unknown keyword `strat`\nhelp: did you mean `start`?",
        "(2, 3) expected `->`",
        "(3, 5) expected the name of a state",
        "(4, 8) expected `:`",
        "(5, 9) expected a pattern",
        "(6, 11) this range runs backwards",
        "(7, 12) `/` is not allowed here",
    ];
    assert_errors("a.fsm", text, &expected);
    assert_errors(
        "a.fsm",
        "0 -> 1",
        &["(1, 1) this automaton has no start state"],
    );
}

#[test]
fn faulty_grammars() {
    let text = "Start -> Start \"a\" | \"b\" Strat | | \"c\"* \nT = \"a\"\nU -> \"open";
    let expected = [
        "(1, 10) `Start` is not last, so the grammar is not right-linear",
        "(1, 26) unknown nonterminal `Strat`\nhelp: did you mean `Start`?",
        "(1, 32) nothing follows this",
        "(1, 39) expected a string, a class or a nonterminal",
        "(2, 1) expected a name and `->`",
        "(3, 6) this string is never closed",
    ];
    assert_errors("g.grammar", text, &expected);
    assert_errors(
        "g.grammar",
        "# nothing",
        &["(1, 1) this grammar has no rules"],
    );
}

#[test]
fn a_token_enum_is_found_anywhere_in_its_file_and_refused_as_the_derive_would() {
    assert_eq!(
        pattern_of(
            "t.rs",
            "fn main() { #[derive(Debug, lexgen::Lexer)] enum T { #[regex(\"é+\", |lex| f(lex, 1))] A(u8) } }"
        ),
        "é+"
    );
    assert_errors(
        "t.rs",
        "/* é */ #[derive(Lexer)] enum T { #[token(\"a\")] A, #[regex(\"[ab]\")] B }",
        &["(1, 60) `A` and `B` both match \"a\""],
    );
    assert_errors(
        "t.rs",
        "enum T {}",
        &["(0, 0) `t.rs` has no enum with `#[derive(Lexer)]`"],
    );
    assert_errors(
        "t.rs",
        "#[derive(Lexer)] enum A {}\n#[derive(Lexer)] enum B {}",
        &["(0, 0) this file has several token enums: A, B\nhelp: name one, as in `t.rs::A`"],
    );
}

#[test]
fn epsilon_is_the_empty_string_and_terminals_need_double_quotes() {
    assert_eq!(
        pattern_of("a.fsm", "start 0\naccept 2\n0 -> 1 : ε\n1 -> 2 : \"ε\""),
        "ε"
    );
    assert_eq!(pattern_of("g.grammar", "S -> \"a\" S | ε"), "a*");
    assert_errors(
        "g.grammar",
        "S -> 'a' S",
        &["(1, 6) expected a string, a class or a nonterminal"],
    );
}

#[test]
fn enums_of_one_name_are_told_apart_by_their_scopes() {
    let folder = tempfile::tempdir().unwrap();
    let source = r#"mod a { #[derive(Lexer)] enum T { #[token("a")] A } }
        fn b() { #[cfg_attr(all(), derive(Lexer))] enum T { #[token("b")] B } }"#;
    std::fs::write(folder.path().join("t.rs"), source).unwrap();
    let open = |name: &str| Subject::open(folder.path().join(name), Default::default());
    assert_eq!(open("t.rs::b::T").unwrap().grammar().rules()[0].name(), "B");
    assert!(
        open("t.rs::T")
            .unwrap_err()
            .to_string()
            .contains("a::T, b::T")
    );
}
