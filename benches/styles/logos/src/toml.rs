//! TOML, with line ends and comments as tokens. Bare keys overlap with numbers, dates and booleans.

use logos::Logos;
use styles_common::define_scan;

#[derive(Logos, Clone, Debug, PartialEq, Hash)]
#[logos(skip r"[ \t]+")]
enum Token<'s> {
    #[regex(r"\r?\n")]
    Newline,
    #[regex(r"#[^\r\n]*", allow_greedy = true)]
    Comment,
    #[regex("[A-Za-z0-9_-]+")]
    BareKey(&'s str),
    #[regex(r#""([^"\\\n]|\\.)*""#)]
    BasicString(&'s str),
    #[regex(r"'[^'\n]*'")]
    LiteralString(&'s str),
    #[regex(r#""{3}("{0,2}([^"\\]|\\(.|\n)))*"{3,5}"#)]
    MultilineString(&'s str),
    #[regex(r"'{3}('{0,2}[^'])*'{3,5}")]
    MultilineLiteralString(&'s str),
    #[regex("[+-]?[0-9][0-9_]*", |lex| lex.slice().replace('_', "").parse().ok(), priority = 3)]
    Integer(i64),
    #[regex(r"[+-]?[0-9][0-9_]*(\.[0-9_]+([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)")]
    Float(&'s str),
    #[regex(r"[0-9]{4}-[0-9]{2}-[0-9]{2}(T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?(Z|[+-][0-9]{2}:[0-9]{2})?)?")]
    DateTime(&'s str),
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Boolean(bool),
    #[token("=")]
    Equals,
    #[token(".")]
    Dot,
    #[token(",")]
    Comma,
    #[token("[")]
    LeftBracket,
    #[token("]")]
    RightBracket,
    #[token("{")]
    LeftBrace,
    #[token("}")]
    RightBrace,
}

define_scan!(Token);
