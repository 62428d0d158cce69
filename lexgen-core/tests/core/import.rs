//! What `Import` writes and says.

use lexgen_core::{Import, Subject};

use crate::flex::{STATES, tokens};

fn import(name: &str, text: &str) -> Import {
    Import::read(name, text.as_bytes(), Default::default()).unwrap()
}

/// The last line of the spec for a file with this one rule.
fn rule(name: &str, rule: &str) -> String {
    let head = if name.ends_with(".l") {
        "%option nodefault\n%x X\n%%\n"
    } else {
        "%%\n%x X\n%%\n"
    };
    import(name, &format!("{head}{rule}\n"))
        .spec()
        .rsplit("%%\n")
        .next()
        .unwrap()
        .trim_end()
        .to_owned()
}

#[test]
fn patterns_keep_their_form_where_specs_allow_it() {
    for (old, new) in [
        (r#""a\"b"|[_a-z]{2,}"#, r#""a\"b"|[_a-z]{2,}"#),
        (r"!~\w\ <\b", r#"\!\~w" "\<\x08"#),
        (r#"[]"[&&{]"#, r#"[\]\"\[&\&\{]"#),
        ("[[:alpha:]_]{-}[x]", "[[a-zA-Z_]--[x]]"),
        ("(?i:if)", "([iI][fF])"),
        ("<*>a/b", "<YYINITIAL, X>a/b"),
    ] {
        assert_eq!(rule("a.l", &format!("{old} ;")), format!("{new} {{ }}"));
    }
}

#[test]
fn simple_actions_are_translated() {
    for (name, old, new) in [
        ("a.l", "a return(PLUS);", "a { Token::PLUS }"),
        (
            "a.l",
            "a { return yy::token::plus; } /* why */",
            "a { Token::plus } /* why */",
        ),
        ("a.l", "a return '+';", "a { Token::Char('+') }"),
        (
            "a.l",
            ". return yytext[0];",
            ". { Token::Char(self.yytext()[0]) }",
        ),
        (
            "a.l",
            "a BEGIN X; yymore();",
            "a { self.yybegin(X); self.yymore(); }",
        ),
        (
            "a.l",
            "a yy_push_state(X, yyscanner); yy_pop_state();",
            "a { self.yypush_state(X); self.yypop_state(); }",
        ),
        (
            "a.l",
            "ab yyless(1);",
            "ab { self.yypushback(self.yylength() - 1); }",
        ),
        (
            "a.l",
            "ab yyless(yyleng - 1); ECHO;",
            r#"ab { self.yypushback(1); print!("{}", self.yytext()); }"#,
        ),
        (
            "a.l",
            "1+ { yylval.n = atoi(yytext); return N; }",
            "1+ { Token::N(self.yytext().parse()?) }",
        ),
        (
            "a.l",
            "a { yylval->s = strdup(yytext); return ID; }",
            "a { Token::ID(self.yytext()) }",
        ),
        ("a.l", "<<EOF>> yyterminate();", "<<EOF>> { }"),
        (
            "a.flex",
            "a { return symbol(sym.ID, yytext()); }",
            "a { Token::ID(self.yytext()) }",
        ),
        (
            "a.flex",
            "a { return new Symbol(sym.A, yyline, yycolumn); }",
            "a { Token::A }",
        ),
        (
            "a.flex",
            "ab { yypushback(1); yybegin(X); }",
            "ab { self.yypushback(1); self.yybegin(X); }",
        ),
        (
            "a.flex",
            "a. { yypushback(1); }",
            "a. { self.yypushback(self.bytes_of_last(1)); }",
        ),
        (
            "a.flex",
            r#"a { throw new Error("{" + yytext()); }"#,
            r#"a { Err(format!("{{{}", self.yytext()))? }"#,
        ),
    ] {
        assert_eq!(rule(name, old), new);
    }
}

#[test]
fn other_code_stays_as_a_comment_after_its_changes_of_state() {
    let expected = "a {\n    self.yybegin(X);\n    // f(); BEGIN(X); if (x) BEGIN(0);\n    todo!(\"a.l:4\")\n}";
    assert_eq!(rule("a.l", "a f(); BEGIN(X); if (x) BEGIN(0);"), expected);
    for action in [
        "return lookup(NAME);",
        "return kind;",
        "yylval = atoi(yytext); return N;",
        "BEGIN(saved);",
        "return A; f();",
    ] {
        assert!(
            rule("a.l", &format!("1L {action}")).contains("todo!"),
            "{action}"
        );
    }
    let both = import(
        "a.l",
        "%%\na return N;\n1 { yylval = atoi(yytext); return N; }\nb { f(); return B; }",
    );
    assert!(
        both.spec().contains("{\n    N,\n    B,\n}")
            && both.summary().contains("translated 1 of 3")
    );
}

#[test]
fn what_cannot_be_carried_over_is_named_with_its_line() {
    let summary = import(
        "a.l",
        "%%\na REJECT;\nb {\n  unput('x');\n  input = 1; }\nc input();\n%%\nf() { yy_switch_to_buffer(b); }",
    )
    .summary()
    .to_owned();
    for expected in [
        "a.l:2: `REJECT`",
        "a.l:4: `unput`",
        "a.l:6: `input`",
        "a.l:8: `yy_switch_to_buffer`",
        "flex copies unmatched input",
    ] {
        assert!(summary.contains(expected), "{summary}");
    }
    assert!(!summary.contains("a.l:5"), "{summary}");
}

#[test]
fn text_is_scanned_only_where_it_means_the_same() {
    for (rules, is_text) in [
        ("[a-z]+ ;", true),
        ("#.* ;\n\"é\" ;", true),
        ("\\\"[^\"]*\\\" ;", true),
        ("[a-z\\x80-\\xff]+ ;", true),
        (". ;", false),
        ("'[^']' ;", false),
        ("\\xE9 ;", false),
        ("[^a]+ yyless(1);", false),
    ] {
        assert_eq!(
            !import("a.l", &format!("%%\n{rules}"))
                .spec()
                .contains("%bytes"),
            is_text,
            "{rules}"
        );
    }
    // The Kelvin sign is a `k` in Unicode's case folding.
    let caseless = Subject::spec("a.lex", import("a.l", "%option caseless\n%%\nk ;").spec())
        .unwrap()
        .compile()
        .unwrap();
    assert_eq!(tokens(&caseless, "K\u{212A}"), r"1:K ?:\xe2\x84\xaa");
}

#[test]
fn comments_names_and_states_are_kept() {
    let new = import("a.l", STATES);
    for kept in [
        "/* A header. */\n",
        "// static int depth;",
        "%xstate INNER, DEEP",
        "    /* A remark. */\n    <DEEP> {\n        a   |\n",
        "// int main()",
    ] {
        assert!(new.spec().contains(kept), "{}", new.spec());
    }
    let lexer = Subject::spec("a.lex", new.spec())
        .unwrap()
        .compile()
        .unwrap();
    assert_eq!(
        tokens(&lexer, "aocicapbpqqza"),
        "?:a 1:o 9:c 2:i ?:c 4:a 3:p 5:b ?:p 6:q ?:q 7:z ?:a"
    );
    assert!(
        import("a.l", "/*\n%%\n*/\n%%\na ;")
            .spec()
            .starts_with("/*\n %%\n*/")
    );
    let renamed = import(
        "a.l",
        "%x type\nA-B a\nA_B b\n%%\n<type>{A-B}{A_B} ; /* /* */",
    );
    assert!(
        renamed
            .spec()
            .contains("<IN_TYPE>{A_B_}{A_B} { } /* / * */"),
        "{}",
        renamed.spec()
    );
}

#[test]
fn java_directives_go_and_includes_come_in() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("macros"), "%line\nD = [0-9]\n").unwrap();
    let java = "package a;\n%%\n%cup %class Calc\n%implements B\n%include macros\n%eofval{\n  return sym.EOF;\n%eofval}\n%%\n{D} { return 1; }\n";
    std::fs::write(folder.path().join("a.flex"), java).unwrap();
    let new = Import::open(folder.path().join("a.flex"), Default::default()).unwrap();
    let expected = "%%\n%type Token\n %class Calc\nD = [0-9]\n%eofval{\n{ Token::EOF }\n%eofval}\n%%\n{D} { Token::Code(1) }\n";
    assert!(new.spec().ends_with(expected), "{}", new.spec());
    assert!(
        Import::read("a.lex", new.spec().as_bytes(), Default::default())
            .unwrap_err()
            .to_string()
            .contains("a lexgen spec already")
    );
}
