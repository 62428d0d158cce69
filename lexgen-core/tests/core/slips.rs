//! The warnings for what is valid but hardly meant, and the correct lexers that look alike.

use lexgen_core::{Diagnostic, Import, Report, Subject};

fn report(path: &str, text: &str) -> Report {
    let mut subject = Subject::spec(path, text).unwrap();
    subject.allow("unmatched-input").unwrap();
    subject.allow("unused-macro").unwrap();
    subject.check(&subject.compile().unwrap())
}

/// Each warning about a file, as its name and the text that it points at.
fn marked(path: &str, text: &str) -> Vec<String> {
    let report = report(path, text);
    let show = |found: &Diagnostic| {
        let place = report.location(found).unwrap();
        let line = text.lines().nth(place.start.0 - 1).unwrap();
        let marked = &line[place.start.1 - 1..place.end.1 - 1];
        format!("{} {marked}", found.warning_name().unwrap())
    };
    report.diagnostics().iter().map(show).collect()
}

fn warnings(declarations: &str, rules: &str) -> Vec<String> {
    marked("test.lex", &format!("%%\n{declarations}\n%%\n{rules}"))
}

#[track_caller]
fn assert_quiet(declarations: &str, rules: &str) {
    assert_eq!(warnings(declarations, rules), [""; 0], "{rules}");
}

/// The advice of the first warning about a spec.
fn advice(declarations: &str, rules: &str) -> String {
    let report = report("test.lex", &format!("%%\n{declarations}\n%%\n{rules}"));
    report.diagnostics()[0].advice().join("\n")
}

#[test]
fn context_that_matches_the_empty_string_always_holds() {
    for pattern in [
        r#"[0-9]+ "." / !".""#,
        r#"a / "b"?"#,
        "a / b*",
        "a / b | c* d?",
        "a / {NoDot}",
    ] {
        assert_eq!(
            warnings(r#"NoDot = !".""#, &format!("{pattern} {{ }}\n[^] {{ }}")),
            [format!("empty-context {pattern}")]
        );
    }
    assert!(advice("", "a / !b { }").contains("`r (?! s)`"));
    for rule in ["a / b+", "a / b* c", "a / b* $", "a / !(b*)", "a / ~b"] {
        assert_quiet("", &format!("{rule} {{ }}"));
    }
}

#[test]
fn context_may_be_there_for_its_length_unless_it_is_negated() {
    assert_quiet("", "\"#\" / .* { A }\n\"#\" [a-z]+ \\n? { B }");
    assert_quiet("", "[a-z]+ { A }\nend / [ \\t]* { B }");
    // No name reaches into this context.
    assert_eq!(
        warnings("", "if / [^a-z]* { A }\n[a-z]+ { B }"),
        ["empty-context if / [^a-z]*"]
    );
    assert_eq!(
        warnings("", "1 / !2 { A }\n[0-9]+ { B }"),
        ["empty-context 1 / !2"]
    );
}

#[test]
fn empty_context_in_an_enum_and_in_a_flex_file() {
    let tokens = |options: &str, context: &str| {
        let rule = format!(r#"#[regex("a", followed_by = r"{context}")]"#);
        let text = format!("#[derive(Lexer)] {options} enum Token {{ {rule} A }}");
        report("test.rs", &text).to_string()
    };
    assert!(tokens("", "[^.]?").contains("write `not_followed_by`"));
    assert_eq!(tokens("#[lexer(allow(empty_context))]", "[^.]?"), "");
    for asserting in [r"\z|x", r"\b", r"x*$", r"(\b)+"] {
        assert_eq!(tokens("", asserting), "", "{asserting}");
    }
    let flex = report("test.l", "%%\na/b* return 1;\n").to_string();
    assert!(flex.contains("always holds") && !flex.contains("(?!"));
}

#[test]
fn a_macro_needs_its_braces() {
    let digit = "Digit = [0-9]";
    assert_eq!(warnings(digit, "Digit+ { }"), ["unbraced-macro Digit"]);
    assert_eq!(
        advice("Digit = [0-9]", "Digit+ { }"),
        "write `{Digit}` for the macro, or `\"Digit\"` for the text"
    );
    assert_eq!(
        warnings("Signed = -?Digit {Digit}*\nDigit = [0-9]", "{Signed} { }"),
        ["unbraced-macro Digit"]
    );
    assert_eq!(
        warnings("D = [0-9]", "{D} x { }\nD+ { }"),
        ["unbraced-macro D"]
    );
    assert_eq!(warnings("id = [a-z]+", "id { }"), ["unbraced-macro id"]);
}

#[test]
fn text_may_be_spelled_like_a_macro() {
    assert_quiet(
        "Digit = [0-9]",
        r#""Digit" | [Digit] | Digits | (?<Digit> x) /* Digit */ { Digit }"#,
    );
    assert_quiet(r"float = [0-9]+ \.", "int | float { A }\n{float} { B }");
    assert_quiet("L = [a-z]", "L? \\\" { A }\n{L}+ { B }");
    assert_quiet("Null = Null | null", "{Null} { }");
}

#[test]
fn single_quotes_make_no_string() {
    for quoted in ["'='", "'+'", "'<='", "'while'", r"'\n'", "' '", "'|'"] {
        assert_eq!(
            warnings("", &format!("{quoted} {{ }}")),
            [format!("single-quotes {quoted}")]
        );
    }
    assert_eq!(
        warnings("Sign = '.' | '-'", "{Sign} { }"),
        ["single-quotes '-'"]
    );
    assert_eq!(
        warnings("", "'a' { A }\n'b' { B }\n'(' ')' { C }"),
        ["single-quotes 'a'"]
    );
    assert!(advice("", "'=' { }").starts_with(r#"write `"="`"#));
}

#[test]
fn the_quotes_of_a_literal_are_meant() {
    for literal in [
        "'[^']*'",
        r"'\\n'",
        r"'\\''",
        "'.'",
        "'.*'",
        "''",
        "'''",
        "'([^']|'')*'",
        "'a*'|'b'",
        "' {Letter} '",
        r#""'='""#,
        r"\'=\'",
        "['=']",
    ] {
        assert_quiet("Letter = [a-z]", &format!("{literal} {{ }}"));
    }
}

#[test]
fn a_rule_that_starts_with_slashes_is_a_comment() {
    for rule in [
        "//.* { }",
        r"//[^\r\n]* \R? { } // to the end",
        "///.* { Token::Doc }",
        "//{InLine}* { }",
        r"//~\n { }",
        "//.* |",
        "//= { Token::FloorAssign }",
        "//   { Token::Floor }",
    ] {
        for rules in [format!("{rule}\na {{ }}"), format!("a {{ }}\n  {rule}")] {
            assert_eq!(
                warnings(r"InLine = [^\n]", &rules),
                [format!("commented-rule {rule}")]
            );
        }
    }
    assert_eq!(
        warnings("", "<YYINITIAL> //.* { }\na { }"),
        ["commented-rule //.* { }"]
    );
}

#[test]
fn prose_and_rules_that_are_out_of_use_are_comments() {
    for comment in [
        r#"// "x" { A }"#,
        r#"//"x" { A }"#,
        "//. { Error }",
        "// .* { Rest }",
        "//[a-z]+ { Name }",
        r#"//[^\"\n]+ { Text }"#,
        "//{Digit}+ { Number }",
        "// {Digit}",
        "// blocks look like { this }",
        "//.* would be a comment",
        "// \"x\"\n//     { A }",
        "b { } // { Former }",
        "/* //.* { } */",
        "////////",
        "//{",
    ] {
        assert_quiet("Digit = [0-9]", &format!("{comment}\na {{ }}"));
    }
    assert_quiet("//.* { }", "a { }");
}

#[test]
fn a_call_names_a_state_or_a_group_that_exists() {
    let with = |action: &str| format!("(?<digits> [0-9]+) {{ {action} }}\n<VALUE> a {{ }}");
    for (action, name, nearest) in [
        ("self.yybegin(VALU);", "VALU", "VALUE"),
        ("yybegin(value);", "value", "VALUE"),
        ("self.yypush_state(LexicalState::VALU);", "VALU", "VALUE"),
        ("self.yyseek(f(1, 2), YYINITAL,);", "YYINITAL", "YYINITIAL"),
        (r#"self.yygroup("digit");"#, r#""digit""#, "digits"),
    ] {
        let (declarations, rules) = ("%public %x VALUE", with(action));
        assert_eq!(
            warnings(declarations, &rules),
            [format!("unknown-name {name}")]
        );
        assert_eq!(
            advice(declarations, &rules),
            format!("did you mean `{nearest}`?")
        );
    }
    assert_eq!(
        warnings(
            "%{\nfn f(&mut self) { self.yybegin(A) }\n%}",
            "a { self.yygroup(\"b\"); }\n<<EOF>> { self.yybegin(C); }"
        ),
        ["unknown-name A", "unknown-name \"b\"", "unknown-name C"]
    );
}

#[test]
fn a_name_in_a_call_may_be_the_users_own() {
    let found = |code: &str, declarations: &str, action: &str| {
        let text = format!("{code}\n%%\n{declarations}\n%%\na {{ {action} }}");
        marked("test.lex", &text).len()
    };
    let begin = "self.yybegin(START);";
    assert_eq!(found("", "", begin), 1);
    assert_eq!(found("use Token::*;", "", begin), 1);
    assert_eq!(
        found("const START: LexicalState = YYINITIAL;", "", begin),
        0
    );
    assert_eq!(found("use crate::states::*;", "", begin), 0);
    assert_eq!(found("", "%implements States", begin), 0);
    for action in [
        "let old = self.yystate(); self.yybegin(old);",
        "self.yybegin(self.saved);",
        "self.inner.yybegin(OTHER);",
        "yybegin(0);",
        "self.yygroup(name);",
        "/* self.yybegin(OLD); */",
    ] {
        assert_eq!(found("", "", action), 0, "{action}");
    }
}

#[test]
fn a_state_is_entered_from_one_that_is_entered() {
    let chain = "<A> a { self.yypush_state(A); }\n<A> b { self.yybegin(B); }\n<B> c { }";
    assert_eq!(
        warnings("%x A B", &format!("x {{ Token::A }}\n{chain}")),
        ["unentered-state A", "unentered-state B"]
    );
    for entry in [
        "x { if f() { self.yybegin(A); } }",
        "x |\ny { self.yyseek(0, LexicalState::A); }",
        "x { }\n<<EOF>> { self.yypush_state(A); }",
    ] {
        assert_quiet("%x A B", &format!("{entry}\n{chain}"));
    }
}

#[test]
fn a_state_may_be_entered_from_outside() {
    let rules = "x { }\n<A> a { }";
    assert_quiet("%public %x A", rules);
    assert_quiet("%x A\n%init{\nself.yybegin(A);\n%init}", rules);
    assert_quiet("%x A\n%field next: LexicalState = A", rules);
    assert_quiet("%x A", "x { self.yybegin(self.next); }\n<A> a { }");
    let parser = format!("fn f(s: &mut Scanner) {{ s.yybegin(A) }}\n%%\n%x A\n%%\n{rules}");
    assert_eq!(marked("test.lex", &parser), [""; 0]);
}

#[test]
fn an_action_that_is_left_to_port_may_enter_a_state() {
    let flex = "%x A\n%%\nx { while (f()) BEGIN(A); }\n<A>a ;\n";
    let import = Import::read("test.l", flex.as_bytes(), Default::default()).unwrap();
    let spec = import.spec().replace("%public", "");
    assert!(spec.contains("todo!"), "{spec}");
    assert_eq!(marked("test.lex", &spec), [""; 0]);
}

#[test]
fn each_is_suppressed_for_all_rules_or_for_the_next() {
    for (name, declarations, rules) in [
        ("empty-context", "", "a / !b { }"),
        ("unbraced-macro", "Digit = [0-9]", "Digit+ { }"),
        ("single-quotes", "", "'=' { }"),
        ("commented-rule", "", "//.* { }\na { }"),
        ("commented-rule", "", "//.* { }"),
        ("unknown-name", "", "a { self.yybegin(A); }"),
        ("unentered-state", "%x A", "<A> a { }"),
    ] {
        let suppress = format!("%suppress {name}");
        let found = warnings(declarations, &format!("{suppress}\nz {{ }}\n{rules}"));
        assert!(found.len() == 1 && found[0].starts_with(name), "{found:?}");
        assert_quiet(declarations, &format!("z {{ }}\n{suppress}\n{rules}"));
        assert_quiet(
            &format!("{declarations}\n{suppress}"),
            &format!("z {{ }}\n{rules}"),
        );
    }
}

#[test]
fn beats_longer_against_a_higher_rule_does_nothing() {
    let found = warnings("", "[a-z][a-z]+ { }\n%beats_longer a { }");
    assert_eq!(found, ["nothing-beaten a"]);
    assert_quiet("", "%beats_longer a { }\n[a-z][a-z]+ { }");
    // It beats the last rule, and leaves the first one be on purpose.
    assert_quiet("", "ab { }\n%beats_longer a { }\n[a-z][a-z]+ { }");
    assert_quiet("", "%beats_longer a { }\nb { }");

    let text = r#"#[derive(Lexer)] enum T { #[regex("a", beats_longer = true)] A, #[regex("[a-z]{2}")] B }"#;
    let advice = report("t.rs", text).diagnostics()[0].advice().join("\n");
    assert!(advice.contains("`priority = 5`"), "{advice}");
}

#[test]
fn no_rule_is_tried_at_the_end_of_input() {
    let found = warnings("", "\\n | <<EOF>> { 1 }");
    assert_eq!(found, ["empty-match \\n | <<EOF>>"]);
    assert_quiet("", "<<EOF>> |\n\\n | <<EOF>> { 1 }");
    assert_quiet("", "a (\\n | <<EOF>>) { 1 }\n_* <<EOF>> { }");
}

#[test]
fn a_misspelt_end_of_input_is_plain_text() {
    assert_eq!(warnings("", "a (b | <EOF>) { }"), ["unknown-name <EOF>"]);
    assert_eq!(
        warnings("", "a (b | <<eof>>) { }"),
        ["unknown-name <<eof>>"]
    );
    assert_quiet("", "a (b | <<EOF>> | \"<EOF>\") { }");
}

#[test]
fn errors_name_the_form_that_was_meant() {
    for (rule, way_out) in [
        ("a %beats_longer { }", "goes before the pattern"),
        ("<<other>> { }", "`<<OTHER>>`"),
        ("'(' { }", "single quotes"),
    ] {
        let Err(report) = Subject::spec("test.lex", &format!("%%\n%%\n{rule}")) else {
            panic!("{rule} is accepted");
        };
        assert!(report.to_string().contains(way_out), "{report}");
    }
    for (attribute, way_out) in [
        (r#"#[regex("(?<=a)b")] A"#, "`preceded_by = "),
        (r#"#[regex("(?<!a)b")] A"#, "`not_preceded_by = "),
        ("#[lexer(fallback(state = Code, Str))] A", "Code | Str"),
        (
            "#[lexer(fallback, state = Code)] A",
            "`fallback(state = ..)`",
        ),
        ("#[lexer(fallback)] A { text: String }", "one unnamed field"),
    ] {
        let text = format!("#[derive(Lexer)] #[lexer(states(Code, Str))] enum T {{ {attribute} }}");
        let Err(report) = Subject::spec("t.rs", &text) else {
            panic!("{attribute} is accepted");
        };
        assert!(report.to_string().contains(way_out), "{report}");
    }
}
