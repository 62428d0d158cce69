//! CSS. Whitespace is a token, since it is a combinator in a selector.

use logos::Logos;
use styles_common::define_scan;

#[derive(Logos, Clone, Debug, PartialEq, Hash)]
#[logos(subpattern name = r"(--|-?[A-Za-z_\u{80}-\u{10FFFF}])[A-Za-z0-9_\u{80}-\u{10FFFF}-]*")]
#[logos(subpattern number = r"[+-]?([0-9]+(\.[0-9]+)?|\.[0-9]+)")]
#[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
enum Token<'s> {
    #[regex(r"[ \t\r\n\f]+")]
    Whitespace,
    #[regex("(?&name)")]
    Identifier(&'s str),
    #[regex(r"(?&name)\(")]
    Function(&'s str),
    #[regex("@(?&name)", |lex| &lex.slice()[1..])]
    AtKeyword(&'s str),
    #[regex("#[A-Za-z0-9_-]+", |lex| &lex.slice()[1..])]
    Hash(&'s str),
    #[regex(r#""([^"\\\n]|\\(.|\n))*""#)]
    #[regex(r"'([^'\\\n]|\\(.|\n))*'")]
    String(&'s str),
    #[regex(r#"url\([^"'() \t\n]+\)"#)]
    Url(&'s str),
    #[regex("(?&number)")]
    Number(&'s str),
    #[regex("(?&number)%")]
    Percentage(&'s str),
    #[regex("(?&number)[A-Za-z]+")]
    Dimension(&'s str),
    #[token("!important", ignore(case))]
    Important,
    #[regex("[~|^$*]?=")]
    Match,
    #[token(":")]
    Colon,
    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token(">")]
    Greater,
    #[token("~")]
    Tilde,
    #[token("(")]
    LeftParen,
    #[token(")")]
    RightParen,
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
