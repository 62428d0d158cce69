//! A JSON lexer by derive. Prints the tokens of a file, or of a sample.
//!
//! `cargo run --example json [FILE]`

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+", allow(unmatched_input))]
enum Token<'s> {
    #[token("{")]
    OpenObject,
    #[token("}")]
    CloseObject,
    #[token("[")]
    OpenArray,
    #[token("]")]
    CloseArray,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Bool(bool),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
    /// The string as it is written, with its quotes and escapes.
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String(&'s str),
}

fn main() -> std::io::Result<()> {
    let text = match std::env::args_os().nth(1) {
        Some(path) => std::fs::read_to_string(path)?,
        None => r#"{"name": "Zoë", "scores": [1.5e3, -2], "active": true}"#.to_owned(),
    };
    let mut lexer = Token::lexer(&text);
    // A `for` loop would take the lexer, which is needed for the position of each token.
    while let Some(item) = lexer.next() {
        let (line, column) = lexer.line_col();
        match item {
            Ok(token) => println!("{line}:{column}\t{token:?}"),
            Err(()) => println!("{line}:{column}\tnot JSON: {:?}", lexer.slice()),
        }
    }
    Ok(())
}

#[test]
fn reads_values_and_goes_on_after_an_error() {
    let items: Vec<_> = Token::lexer(r#"[-1.5e2, "a\"é", ?false]"#).collect();
    let expected = [
        Ok(Token::OpenArray),
        Ok(Token::Number(-150.0)),
        Ok(Token::Comma),
        Ok(Token::String(r#""a\"é""#)),
        Ok(Token::Comma),
        Err(()),
        Ok(Token::Bool(false)),
        Ok(Token::CloseArray),
    ];
    assert_eq!(items, expected);
}
