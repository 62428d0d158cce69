//! `lexgen check`.

use std::path::{Path, PathBuf};

use crate::sandbox::{Sandbox, finish, repository};

/// The specs under `folder`, and the Rust files with a token enum.
fn lexers_in(folder: &Path) -> Vec<PathBuf> {
    let mut lexers = Vec::new();
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        let has_enum = || {
            let text = std::fs::read_to_string(&path).unwrap();
            text.contains("#[derive(Lexer")
        };
        match path.extension().and_then(|ending| ending.to_str()) {
            _ if path.is_dir() && !path.ends_with("target") => lexers.extend(lexers_in(&path)),
            Some("lex") => lexers.push(path),
            Some("rs") if has_enum() => lexers.push(path),
            _ => {}
        }
    }
    lexers
}

#[test]
fn the_examples_have_no_warnings() {
    let sandbox = Sandbox::with(&[]);
    let lexers = lexers_in(&repository().join("examples"));
    assert!(lexers.len() > 10, "{lexers:?}");
    for lexer in lexers {
        let mut command = sandbox.command("lexgen", &["check", "--deny-warnings"]);
        assert_eq!(finish(command.arg(lexer), b"").clean(), "");
    }
}

#[test]
fn an_unknown_name_is_a_warning_of_check_and_of_the_generator() {
    let spec = "%%\n%x VALUE\n%%\n[^] { self.yybegin(VALU); }\n<VALUE> [^] { }\n";
    let sandbox = Sandbox::with(&[("s.lex", spec)]);
    for command in ["lexgen check s.lex", "lexgen s.lex -o s.rs"] {
        for part in ["s.lex:4:20", "did you mean `VALUE`?"] {
            sandbox.run(command, "").fails(0, part);
        }
    }
    let allowed = sandbox.run("lexgen check s.lex --allow unknown-name", "");
    assert_eq!(allowed.clean(), "");
}

#[test]
fn the_rules_of_an_enum_are_shown_with_their_patterns() {
    let tokens = r##"
        #[derive(Lexer)]
        #[lexer(skip " +", skip "#.*")]
        enum Token {
            #[token(".")]
            #[token("...")]
            Op,
        }"##;
    let sandbox = Sandbox::with(&[("t.rs", tokens)]);
    let expected = r##"line:column  state      rule        text
   1:1       YYINITIAL  4 Op ...    "..."
   1:4       YYINITIAL  3 Op .      "."
   1:5       YYINITIAL  1 skip  +   " "
   1:6       YYINITIAL  2 skip #.*  "#x"
"##;
    assert_eq!(sandbox.run("lexgen scan t.rs", ".... #x").clean(), expected);
    let stats = sandbox.run("lexgen check t.rs --allow all --stats", "");
    assert!(stats.clean().contains("  forced by rule 4: Op ...\n"));
}
