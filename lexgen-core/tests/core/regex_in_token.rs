//! Which texts in a `#[token]` are taken for a regex.

use lexgen_core::Subject;

fn warns(derive: &str, text: &str) -> bool {
    let source = format!("#[derive({derive})] enum Token {{ #[token({text:?})] A }}");
    let subject = Subject::spec("token.rs", &source).unwrap();
    let warnings = subject.check(&subject.compile().unwrap());
    let mut names = warnings
        .diagnostics()
        .iter()
        .map(|found| found.warning_name());
    names.any(|name| name == Some("regex-in-token"))
}

#[test]
fn a_regex_gets_the_warning_except_under_the_drop_in() {
    let regexes = r#"[0-9]+ [a-z] [a-zA-Z_][a-zA-Z0-9_]* 0x[0-9a-f]+ [01]+ "[^"]*" [\t\n]+ \d+ -?\d{2}
        \s* \p{L} (?&digit) (?i)select true|false //.* #.*"#;
    for text in regexes.split_whitespace() {
        assert!(warns("Lexer", text), "{text}");
        assert!(!warns("Logos", text), "{text}");
    }
}

#[test]
fn a_real_token_gets_none() {
    let tokens = r"[] ++ .* (* [[ ]] \n ?. ->* .+ ..* || |> a|b [| [x] [*] [^ [^] [-] []* [[nodiscard]]
        <![CDATA[ [end-if] #[ \d \w \p{ \section* \\ (? (?: (?i) c++ let* $* {n} é+";
    for text in tokens.split_whitespace() {
        assert!(!warns("Lexer", text), "{text}");
    }
}
