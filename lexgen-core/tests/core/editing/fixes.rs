use super::{applied, read};

/// What each fix of the diagnostic with `message` makes of the text. Each has to end it.
#[track_caller]
fn fixed(file: &str, text: &str, message: &str) -> Vec<String> {
    let has_message = |found: &&lexgen_core::Diagnostic| found.message().contains(message);
    let document = read(file, text);
    let report = document.report();
    let diagnostic = report.diagnostics().iter().find(has_message);
    let diagnostic = diagnostic.unwrap_or_else(|| panic!("no `{message}` in {report}"));
    let fixes = document.fixes(diagnostic).into_iter();
    let texts: Vec<String> = fixes.map(|fix| applied(text, &fix.edits)).collect();
    for text in &texts {
        let after = read(file, text);
        let found = after.report().diagnostics().iter().find(has_message);
        assert!(
            found.is_none() && !after.report().has_errors(),
            "{}",
            after.report()
        );
    }
    texts
}

/// Each row is the rules, a part of the message, and the rules after each fix.
#[track_caller]
fn check(file: &str, head: &str, rows: &[(&str, &str, &[&str])]) {
    for (rules, message, expected) in rows {
        let expected: Vec<String> = expected
            .iter()
            .map(|rules| format!("{head}{rules}"))
            .collect();
        assert_eq!(fixed(file, &format!("{head}{rules}"), message), expected);
    }
}

#[test]
fn slips_in_patterns() {
    check(
        "a.lex",
        "%%\n%x STRING\nDigit = [0-9]\n%%\n",
        &[
            ("{Digt} { }", "undefined macro", &["{Digit} { }"]),
            ("<STRNG> a { }", "unknown state", &["<STRING> a { }"]),
            (r"\p{Leter} { }", "unknown Unicode", &[r"\p{Letter} { }"]),
            (
                "Digit+ { }",
                "very characters",
                &["{Digit}+ { }", "\"Digit\"+ { }"],
            ),
            ("[z-a] { }", "backwards", &["[a-z] { }", r"[z\-a] { }"]),
            ("a{3,1} { }", "wrong order", &["a{1,3} { }"]),
            ("+ { }", "nothing to repeat", &[r"\+ { }"]),
            ("(a { }", "never closed", &[r"\(a { }"]),
            ("[ { }", "never closed", &[r"\[ { }"]),
            ("\" { }", "never closed", &["\\\" { }"]),
            ("<= { }", "list of states", &["\"<\"= { }"]),
            ("<*> a { }", "list of states", &[]),
            ("'if' { }", "single quotes", &["\"if\" { }"]),
            (r"\v { }", "is the letter", &[r"\x0B { }"]),
            (r"if\b { }", "backspace", &["if { }", r"if\x08 { }"]),
            ("a { }\n<<eof>> { }", "list of states", &[]),
            (
                "a <eof> { }",
                "very characters",
                &["a <<EOF>> { }", "a \"<eof>\" { }"],
            ),
            (
                "a { }\n///.* { }",
                "is a comment",
                &["a { }\n\"///\".* { }"],
            ),
            (r"[\A] { }", "is the letter", &[]),
            ("a{,3} { }", "lower bound", &["a{0,3} { }"]),
            ("a \\\n{ }", "escapes nothing", &["a \\\\\n{ }"]),
            (
                "a <<OTHER>> { }",
                "cannot be part",
                &["a \"<<OTHER>>\" { }"],
            ),
            ("a { };", "no `;` follows", &["a { }"]),
            ("a", "no action", &["a { }"]),
        ],
    );
    check(
        "a.l",
        "%x STRING\nDIGIT [0-9]\n%%\n",
        &[
            ("{DIGT} ;", "unknown definition", &["{DIGIT} ;"]),
            ("[z-a] ;", "backwards", &["[a-z] ;", r"[z\-a] ;"]),
            ("[[:alpa:]] ;", "unknown class", &["[[:alpha:]] ;"]),
            ("} ;", "closes nothing", &[r"\} ;"]),
            ("<= ;", "list of start", &["\"<\"= ;"]),
            ("a ;", "no rule matches", &[]),
        ],
    );
}

#[test]
fn slips_in_code() {
    check(
        "a.lex",
        "%%\n%type T\n%x STRING\n%field depth: u8\n%%\na ",
        &[
            ("{ yytext(); }", "is a method", &["{ self.yytext(); }"]),
            ("{ yyless(0); }", "is a method", &["{ self.yyless(0); }"]),
            ("{ depth += 1; }", "is a field", &["{ self.depth += 1; }"]),
            (
                "{ BEGIN(STRING); }",
                "to flex",
                &["{ self.yybegin(STRING); }"],
            ),
            ("{ f(yyleng); }", "to flex", &["{ f(self.yylength()); }"]),
            (
                "{ ECHO; }",
                "to flex",
                &["{ print!(\"{}\", self.yytext()); }"],
            ),
            ("{ T::A; }", "throws the token", &["{ T::A }"]),
            (
                "{ self.yybegin(STRNG); }",
                "unknown state",
                &["{ self.yybegin(STRING); }"],
            ),
        ],
    );
}

#[test]
fn directives_are_mended_or_added() {
    check("a.flex", "%%\n%%\n", &[("a { }", "no rule matches", &[])]);
    check(
        "a.lex",
        "// é\n%% // options\n",
        &[
            (
                "%clas A\n%%\na { }",
                "unknown directive",
                &["%class A\n%%\na { }"],
            ),
            (
                "D [0-9]\n%%\n{D} { }",
                "expected `=`",
                &["D = [0-9]\n%%\n{D} { }"],
            ),
            (
                "%unicode 9.0\n%%\na { }",
                "Unicode 9.0",
                &["%unicode \n%%\na { }"],
            ),
            (
                "%%\na { }",
                "no rule matches",
                &["%suppress unmatched-input\n%%\na { }"],
            ),
            (
                "%x S\n%%\n<S> a { }",
                "never entered",
                &["%suppress unentered-state\n%x S\n%%\n<S> a { }"],
            ),
            (
                "%limit dfa_states=5\n%%\nabcdefg { }",
                "the limit",
                &["%limit dfa_states 20\n%%\nabcdefg { }"],
            ),
        ],
    );
}

#[test]
fn a_rule_that_never_wins_moves_up_or_goes_if_nothing_else_changes_by_that() {
    check(
        "a.lex",
        "%%\n%int\n%s A\n%%\n",
        &[
            (
                "x { 0 }\n[a-w]+ { 1 }\nif {\n 2\n} // é",
                "never win",
                &[
                    "x { 0 }\nif {\n 2\n} // é\n[a-w]+ { 1 }\n",
                    "x { 0 }\n[a-w]+ { 1 }\n",
                ],
            ),
            // Outside its group, it would be active in more states.
            (
                "[a-z]+ { 1 }\n<A> {\nif { 2 }\n}",
                "never win",
                &["[a-z]+ { 1 }\n<A> {\n}"],
            ),
            // Another rule needs its line, or its action.
            ("[a-z]+ { 1 }\nif { 2 } 3 { 3 }", "never win", &[]),
            ("[a-z]+ { 1 }\n0 |\nif { 2 }\n3 { 3 }", "never win", &[]),
        ],
    );
}
