//! Context, lexical states and the layout of rules, as `scan` sees them.

use crate::scanning::{shown, spec, subject};

#[track_caller]
fn check(declarations: &str, rules: &str, input: &str, expected: &str) {
    assert_eq!(shown(&spec(declarations, rules), input), expected);
}

#[test]
fn trailing_context_counts_toward_the_longest_match() {
    check("", "pq { }\np / q { }", "pq", "1:pq");
    check("", "p / qr { }\npq { }\n. { }", "pqrpq", "1:p 3:q 3:r 2:pq");
    check("", "p / q |\nrs { }", "rs", "2:rs");
}

#[test]
fn the_head_takes_the_most_it_can() {
    check("", "[a-z]+ x / y [a-z]+ { }", "axyxyb", "1:axyx ?:y ?:b");
    check("", "é+ / é* € { }", "ééé€", "1:ééé ?:€");
    check("", "a+ b? / b+ c { }", "abc", "1:a ?:b ?:c");
    check("", "(a | ab) / (bc | c) d* { }", "abcd", "1:ab ?:c ?:d");
}

#[test]
fn the_end_of_input_is_no_end_of_line() {
    check(
        "",
        "a$ { }\n[^] { }",
        "a\r\na\u{2028}a",
        "1:a 2:\r 2:\n 1:a 2:\u{2028} 2:a",
    );
    check("", "a / b $ { }\n[^] { }", "ab\nab", "1:a 2:b 2:\n 2:a 2:b");
}

#[test]
fn a_line_does_not_start_inside_crlf() {
    check(
        "",
        "^[^] { }\n[^] { }",
        "ab\r\nc\rd\x0Ce",
        "1:a 2:b 2:\r 2:\n 1:c 2:\r 1:d 2:\x0C 1:e",
    );
    check("", "^a | b { }\n. { }", "bb", "1:b 2:b");
}

#[test]
fn inclusive_states_have_the_rules_without_a_list() {
    let rules = "i { yybegin(I); }\nx { yybegin(X); }\n<I, X> y { yybegin(YYINITIAL); }";
    check(
        "%s I\n%xstate X",
        rules,
        "yiixiyy",
        "?:y 1:i 1:i 2:x ?:i 3:y ?:y",
    );
}

#[test]
fn the_states_of_nested_groups_add_up() {
    let lexer = spec(
        "%x A, B C",
        "<A> {\n a { }\n <B> {\n b { }\n <C> c { }\n }\n}",
    );
    for (state, expected) in [("A", 3), ("B", 2), ("C", 1), ("YYINITIAL", 0)] {
        let mut scan = lexer.scan("abc");
        scan.begin(state).unwrap();
        assert_eq!(
            scan.filter(|found| found.rule.is_ok()).count(),
            expected,
            "{state}"
        );
    }
}

#[test]
fn scan_follows_only_unconditional_changes_of_state() {
    let follows =
        |action: &str| shown(&spec("%x S", &format!("a {action}\n<S> a {{ }}")), "aa") == "1:a 2:a";
    for action in [
        "{ self.yybegin(S) }",
        "{ f(); this.yybegin(Lexer.S); return 1; }",
        "{ if (x) { g(); } yybegin( S ); }",
        "{ self.yypush_state(S); }",
    ] {
        assert!(follows(action), "{action}");
    }
    for action in [
        "{ if (x) yybegin(S); }",
        "{ if x { self.yybegin(S); } }",
        "{ /* yybegin(S); */ }",
        "{ f(\"; yybegin(S);\"); }",
        "{ if (x) return 1; yybegin(S); }",
    ] {
        assert!(!follows(action), "{action}");
    }
}

#[test]
fn an_action_ends_at_its_own_brace() {
    for code in [
        "'}'",
        "\"}\"",
        "r#\"}\"#",
        "'a: loop { }",
        "/* } */",
        "// }\n",
        "'\\''; '\"'",
        "\"\\\"}\"",
        "b'{'",
        "/* /* } */ } */",
        "/* /* */",
    ] {
        check("", &format!("a {{ {code} }}\nb {{ }}"), "ab", "1:a 2:b");
    }
}

#[test]
fn a_short_action_is_not_taken_for_a_count_or_a_macro() {
    check(
        "M = m",
        "a { 1 }\nb {2}\nc { M }\n{M} { Plus }\nd{2}\n  { }\ne {M}\n  { }\nf {2} { 3 }",
        "abcmddemff",
        "1:a 2:b 3:c 4:m 5:dd 6:em 7:ff",
    );
}

#[test]
fn a_bar_that_ends_a_line_shares_the_action_and_any_other_is_a_union() {
    check(
        "",
        "a |\nb | // why\nc\n| d { }\n(e |\nf) { }",
        "abcdf",
        "1:a 2:b 3:c 3:d 4:f",
    );
}

#[test]
fn end_rules_have_numbers_too() {
    check("", "a { }\n<<EOF>> { }\nb { }", "ab", "1:a 3:b");
}

#[test]
fn an_empty_match_may_change_the_state_but_never_loops() {
    check("", "a* { }", "b", "1: ?:b");
    check("%x S", "\"\" { yybegin(S); }\n<S> b { }", "b", "1: 2:b");
    check(
        "%x S",
        "\"\" { yybegin(S); }\n<S> \"\" { yybegin(YYINITIAL); }",
        "b",
        "1: 2: ?:b",
    );
    check(
        "%x S",
        "\"\" { yypush_state(S); }\n<S> \"\" { yypop_state(); }",
        "b",
        "1: 2: ?:b",
    );
    check(
        "%s S",
        "a { yypush_state(S); }\n<S> \"\" { yypop_state(); }\n<YYINITIAL> ; { }",
        "aaa;",
        "1:a 1:a 1:a 2: 2: 2: 3:;",
    );
    check("", "a* / b { }", "b", "1: ?:b");
}

#[test]
fn java_directives_and_code_are_opaque() {
    let declarations = "%cup\n%extends Base<T>\n%implements a.B, C\n%line\n%unicode 9.0\n%yylexthrow{\n  X\n%yylexthrow}\n%eofclose false\n\
        %{\n  private char c = '}';\n%}\n%init{ x = 1; %init}\n%ctorarg int x\n%token_size_limit Limits.MAX\n%suppress unused";
    check(
        declarations,
        "a { throw new Error(\"}\" + '\\u007D'); }",
        "a",
        "1:a",
    );
}

#[test]
fn a_complement_can_make_a_later_rule_unreachable() {
    let subject = subject("", "([^]* [^k]) | !([^]* [^k]) { }\nk { }");
    let lexer = subject.compile().unwrap();
    assert_eq!(shown(&lexer, "ak😀k"), "1:ak😀k");
    assert!(
        subject
            .check(&lexer)
            .to_string()
            .contains("the rule `k` can never win")
    );
}

#[test]
fn includes_hold_macros_or_rules() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    std::fs::create_dir(folder.path().join("parts")).unwrap();
    write("parts/macros", "%include more\nA = {B}+");
    write("parts/more", "B = b");
    write("the rules", "{A} { }");
    write(
        "main.lex",
        "%%\n%include parts/macros\n%x S\n%%\na { yybegin(S); }\n<S> {\n%include \"the rules\"\nc { }\n}",
    );
    let lexer = lexgen_core::Subject::open(folder.path().join("main.lex"), Default::default())
        .unwrap()
        .compile()
        .unwrap();
    assert_eq!(shown(&lexer, "babbc"), "?:b 1:a 2:bb 3:c");
}

#[test]
fn among_bytes_only_ascii_ends_a_line() {
    let lexer = crate::scanning::spec("%bytes", "^ .+ { }\n\\R { }");
    let mut scan = lexer.scan("Åsa\nx");
    let found: Vec<_> = std::iter::from_fn(|| Some((scan.next()?.span, scan.line_col()))).collect();
    assert_eq!(found, [(0..4, (1, 1)), (4..5, (1, 5)), (5..6, (2, 1))]);
}

#[test]
fn counts_and_separators_are_not_taken_for_actions_and_patterns() {
    assert!(
        crate::scanning::spec("", "a {2, 3} b { }")
            .dfa()
            .winner("aab")
            .is_some()
    );
    for (rules, message) in [
        ("a{,3} b { }", "lower bound"),
        ("a { 1 };\n[b] { }", "no `;`"),
        ("a { 1 }, // x\n[b] { }", "no `,`"),
    ] {
        let report = lexgen_core::Subject::spec("t.lex", &format!("%%\n%%\n{rules}")).unwrap_err();
        assert!(
            report.diagnostics().len() == 1 && report.to_string().contains(message),
            "{report}"
        );
    }
}

#[test]
fn a_java_spec_may_have_thousands_of_lines_and_dozens_of_states() {
    let states: String = (0..40).map(|state| format!("%xstate S{state}\n")).collect();
    let rule = |n: usize| {
        format!(
            "<S{}> \"word{n};\" {{ yybegin(S{}); return new Symbol({n}); }}\n",
            n % 40,
            (n + 1) % 40
        )
    };
    let lexer = crate::scanning::spec(
        &format!("%cup\n{states}"),
        &(0..2500).map(rule).collect::<String>(),
    );
    assert!(lexer.dfa().state_count() > 2500);
    let mut scan = lexer.scan((0..2500).map(|n| format!("word{n};")).collect::<String>());
    scan.begin("S0").unwrap();
    assert!(scan.map(|found| found.rule.unwrap().index()).eq(0..2500));
}
