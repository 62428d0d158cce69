//! `lexgen import`.

use crate::sandbox::Sandbox;

const FLEX: &str = r#"%x str
%%
[0-9]+      { yylval = atoi(yytext); return NUMBER; }
\"          BEGIN(str); yymore();
<str>[^"]*\" { BEGIN(INITIAL); yylval.text = strdup(yytext); return STRING; }
ab          yyless(1); return A;
x           { odd(); }
.           return yytext[0];
\n          ECHO;
"#;

const JFLEX: &str = r#"import java.io.*;
%%
%cup
%{
  StringBuilder text = new StringBuilder();
%}
%%
a.  { yypushback(1); text.append(yytext()); return symbol(A, text.toString()); }
x   { odd(); }
[^] { throw new Error("bad " + yytext()); }
"#;

#[test]
fn an_imported_spec_compiles_and_runs() {
    for (old, input, expected) in [
        (
            FLEX,
            r#"b"12\"s\"ab""#,
            "Ok(NUMBER(12)) Ok(STRING([34, 115, 34])) Ok(A) Ok(Char(98)) ",
        ),
        (
            JFLEX,
            r#""aé""#,
            r#"Ok(A("a")) Err("invalid token at bytes 1..3: bad é") "#,
        ),
    ] {
        let main = format!(
            "#![deny(warnings)] pub mod new; fn main() {{
                for item in new::Scanner::new({input}) {{ print!(\"{{:?}} \", item.map_err(|error| error.to_string())); }}
            }}"
        );
        let sandbox = Sandbox::with(&[("old", old), ("main.rs", &main)]);
        sandbox
            .run("lexgen import old -o new.lex", "")
            .fails(0, "proved: on all input");
        assert_eq!(sandbox.run("lexgen new.lex -o new.rs", "").status, 0);
        sandbox.run("rustc --edition 2021 main.rs", "").clean();
        assert_eq!(sandbox.run("./main", "").clean(), expected);
    }
}

#[test]
fn no_file_is_replaced_without_force() {
    let sandbox = Sandbox::with(&[("old.l", FLEX), ("new.lex", "mine"), ("bad.l", "%%\n[a ;")]);
    sandbox
        .run("lexgen import old.l -o new.lex", "")
        .fails(2, "exists already");
    sandbox
        .run("lexgen import old.l -o old.l --force", "")
        .fails(2, "which it is made from");
    sandbox
        .run("lexgen import bad.l -o new.lex --force", "")
        .fails(1, "bad.l:2:1");
    assert_eq!(
        [sandbox.read("old.l"), sandbox.read("new.lex")],
        [FLEX, "mine"]
    );
    sandbox
        .run("lexgen import old.l -o new.lex --force", "")
        .fails(0, "translated 7 of 7 actions");
    assert!(
        sandbox
            .run("lexgen equiv old.l new.lex", "")
            .clean()
            .starts_with("equivalent")
    );
    assert_eq!(sandbox.path("").read_dir().unwrap().count(), 3);
}

#[test]
fn text_makes_a_scanner_of_str() {
    let old = "%%\n[a-z\\x80-\\xff]+ { yylval = strdup(yytext); return NAME; }\n__END__ return 0;\n'.' return QUOTED;\n. return *yytext;\n";
    let main = r#"#![deny(warnings)] pub mod new; fn main() {
        print!("{:?}", new::Scanner::new("мир+'ж'__END__ rest").flatten().collect::<Vec<_>>());
    }"#;
    let sandbox = Sandbox::with(&[("old.l", old), ("main.rs", main)]);
    sandbox
        .run("lexgen import old.l", "")
        .fails(0, "the spec scans bytes unless you pass `--text`");
    sandbox
        .run("lexgen import old.l --text -o new.lex", "")
        .fails(0, "beyond ASCII, this changes:\n  old.l:4: ");
    assert_eq!(sandbox.run("lexgen new.lex -o new.rs", "").status, 0);
    sandbox.run("rustc --edition 2021 main.rs", "").clean();
    assert_eq!(
        sandbox.run("./main", "").clean(),
        r#"[NAME("мир"), Char('+'), QUOTED]"#
    );
}
