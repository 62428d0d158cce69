//! C whose strings and comments are read by callbacks, each with a second lexer that has a token for each character.

use logos::{Lexer, Logos};
use styles_common::{define_scan, with_c_tokens};

with_c_tokens! {
    #[derive(Logos, Clone, Debug, PartialEq, Hash)]
    #[logos(skip r"[ \t\r\n]+")]
    #[logos(skip r"\\\n")]
    #[logos(skip(r"//[^\n]*", allow_greedy = true))]
    enum Token {
        #[regex("[A-Za-z_][A-Za-z0-9_]*")]
        Identifier,
        #[regex("(0[xX][0-9a-fA-F]+|[0-9]+)[uUlL]*")]
        IntegerLiteral,
        #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?[fFlL]?")]
        FloatLiteral,
        #[regex(r"'([^'\\\n]|\\.)+'")]
        CharLiteral,
        #[token("\"", string)]
        StringLiteral(String),
        #[token("/*", comment)]
        Comment,
    }
}

#[derive(Logos)]
enum StringPart {
    #[regex(r#"[^"\\\n]"#, |lex| lex.slice().chars().next())]
    #[regex(r"\\[^nt]", |lex| lex.slice().chars().nth(1))]
    #[token(r"\n", |_| '\n')]
    #[token(r"\t", |_| '\t')]
    Character(char),
    #[token("\"")]
    End,
}

fn string(lex: &mut Lexer<Token>) -> Option<String> {
    let mut parts = StringPart::lexer(lex.remainder());
    let mut value = String::new();
    while let StringPart::Character(character) = parts.next()?.ok()? {
        value.push(character);
    }
    lex.bump(parts.span().end);
    Some(value)
}

#[derive(Logos)]
enum CommentPart {
    #[regex(r".|\n")]
    Character,
    #[token("*/")]
    End,
}

fn comment(lex: &mut Lexer<Token>) -> bool {
    let mut parts = CommentPart::lexer(lex.remainder());
    let is_closed = parts.any(|part| matches!(part, Ok(CommentPart::End)));
    lex.bump(parts.span().end);
    is_closed
}

define_scan!(Token);
