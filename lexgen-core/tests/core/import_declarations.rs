//! What `Import` makes of the variables, constants, functions and macros that a file declares.

use crate::import::import;
use crate::import_actions::{C, JAVA, check, spec};

#[test]
fn the_files_variables_become_fields() {
    check(
        C,
        &[
            (
                "a { saved = YY_START; BEGIN(X); }",
                "self.saved = self.yystate(); self.yybegin(X);",
            ),
            ("a BEGIN(saved);", "self.yybegin(self.saved);"),
            (
                "a total += yyleng; flag = 1;",
                "self.total += self.yylength(); self.flag = true;",
            ),
            (
                "a if (--count == 0) BEGIN(X);",
                "self.count -= 1; if self.count == 0 { self.yybegin(X); }",
            ),
            (
                "a if (count++ > LIMIT) return A;",
                "self.count += 1; if self.count - 1 > LIMIT { return Token::A; }",
            ),
            (
                "a if (!count) break; else if (count & LATER) count = 0; return A;",
                "if self.count == 0 { return; } else if self.count & LATER != 0 { self.count = 0; } Token::A",
            ),
            (
                "a if (flag) if (count) return A; else return B;",
                "if self.flag { if self.count != 0 { return Token::A; } else { return Token::B; } }",
            ),
        ],
    );
    check(
        JAVA,
        &[
            (
                "a { text.setLength(0); text.append('a'); }",
                "self.text.clear(); self.text.push('a');",
            ),
            (
                "a { this.depth = OPEN; seen = !seen; }",
                "self.depth = OPEN; self.seen = !self.seen;",
            ),
        ],
    );
    let spec = spec(C, "a { saved = YY_START; count = LATER; }");
    let fields = "%field count: i64 = 1\n%field saved: LexicalState\n%field total: usize\n%field flag: bool\n";
    assert!(
        spec.contains(fields) && spec.contains("const LATER: i64 = 6;"),
        "{spec}"
    );
}

#[test]
fn a_variable_for_a_state_may_hold_none() {
    let flex = "%{\nint next = -1, first;\n%}\n%x X\n%%\n\
        a if (next >= 0) BEGIN(next); next = -1;\nb next = X; first = next == X ? -1 : next;\nc first = X; first = -1;";
    let spec = import("a.l", flex).spec().to_owned();
    for expected in [
        "%field next: Option<LexicalState>\n%field first: Option<LexicalState> = Some(YYINITIAL)\n",
        r#"if self.next != None { self.yybegin(self.next.expect("a state is saved")); } self.next = None;"#,
        "self.next = Some(X); self.first = if self.next == Some(X) { None } else { self.next };",
    ] {
        assert!(spec.contains(expected), "{spec}");
    }
}

#[test]
fn the_files_functions_and_macros_become_methods() {
    check(
        C,
        &[
            (
                "a LOG(HIGH, yytext) return A;",
                "self.log(Constant::HIGH, self.yytext()); Token::A",
            ),
            ("a return lookup(yytext);", "self.lookup(self.yytext())"),
            (
                "a if (lookup(yytext) < 0) next(yyscanner);",
                "if self.lookup(self.yytext()) < 0 { self.own_next(); }",
            ),
            ("a GIVE(A)", "self.give(Token::A)"),
            ("a yylval = 1; GIVE(A)", "self.give(Token::A(1))"),
            (
                "a MAYBE(A); return B;",
                "if let Some(token) = self.maybe(Token::A) { return token; } Token::B",
            ),
            ("a if (flag) { TWICE; }", "if self.flag { self.twice(); }"),
        ],
    );
    check(
        JAVA,
        &[
            (
                "a { addToken(Token.NAME); }",
                "self.add_token(Token::NAME);",
            ),
            // This `token` does more than to make one.
            ("a { return token(NAME); }", "self.token(Token::NAME)"),
        ],
    );
    let spec = spec(
        C,
        "a LOG(1, yytext)\nb LOG(count, \"b\")\nc LOG(yyleng, yytext + 1)",
    );
    let method =
        "fn log(&mut self, _level: i64, _text: &'s str) {\n        todo!(\"a.l:4: LOG\")\n";
    assert!(
        spec.contains(method) && spec.matches("todo!").count() == 1,
        "{spec}"
    );
}

#[test]
fn a_name_that_the_file_redefines_is_its_own() {
    for (definition, action, new) in [
        ("#define ECHO keep(yytext, yyleng)", "ECHO;", "self.echo();"),
        (
            "#define yyterminate() return END",
            "yyterminate();",
            "self.own_yyterminate()",
        ),
        (
            "#define yyless(n) back(n)",
            "yyless(1);",
            "self.own_yyless(1);",
        ),
        (
            "#define BEGIN(s) enter(s)",
            "BEGIN(INITIAL);",
            "self.begin(YYINITIAL);",
        ),
        (
            "#define TOKEN(t) (last = t)",
            "return TOKEN(A);",
            "self.token(Token::A)",
        ),
        (
            "int atoi(char *s) { return 7; }",
            "yylval = atoi(yytext); return N;",
            "self.atoi(self.yytext())",
        ),
    ] {
        let spec = import("a.l", &format!("%{{\n{definition}\n%}}\n%%\n1 {action}\n"))
            .spec()
            .to_owned();
        assert!(spec.contains(new), "{spec}");
        // Not even the comment on unmatched input has the built-in `ECHO` then.
        assert_eq!(spec.contains("print!"), action != "ECHO;");
    }
}

#[test]
fn a_declaration_that_may_not_hold_gives_no_value() {
    let is_translated = |name: &str, code: &str| {
        let head = if name == "a.l" { "" } else { "%%\n" };
        let file = format!("{head}%{{\nint n;\n{code}\n%}}\n%%\na {{ n = V; }}");
        import(name, &file).summary().contains("translated 1 of 1")
    };
    for (code, is_known) in [
        ("#define V 1", true),
        ("#ifndef V\n#define V 1\n#endif", true),
        ("#if A\n#endif\n#undef V\n#define V 1", true),
        ("#ifdef A\n#endif\nenum { U, V };", true),
        ("enum { U,\n#ifdef A\nX,\n#endif\nV };", false),
        ("int V\n#ifdef A\n= 5\n#endif\n;", false),
        ("const int V = 1\n#ifdef A\n<< 2\n#endif\n;", false),
        ("const long V = 1;", true),
        ("const unsigned V = 1;", false),
    ] {
        assert_eq!(is_translated("a.l", code), is_known, "{code}");
    }
    assert!(is_translated("a.flex", "int V = 1;"));
    assert!(!is_translated("a.flex", "{ V = 5; } int V = 1;"));
    assert!(!is_translated("a.flex", "static int V; static { V = 5; }"));

    // Such a macro is a method, as one with two definitions is.
    for code in [
        "#if 0\n#define V 1\n#endif",
        "#ifndef V\n#else\n#define V 1\n#endif",
        "#define V 1\n#undef V\nenum { V = 4 };",
    ] {
        let new = import("a.l", &format!("%{{\nint n;\n{code}\n%}}\n%%\na n = V;"));
        assert!(new.spec().contains("self.n = self.v();"), "{}", new.spec());
    }
    let debug = "%{\n#ifdef DEBUG\n#define YY_USER_ACTION ECHO;\n#endif\n%}\n%%\na ;";
    let spec = import("a.l", debug).spec().to_owned();
    assert!(spec.contains("%each{\n    // ECHO;\n    todo!"), "{spec}");
}
