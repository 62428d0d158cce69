//! Lua for a formatter: whitespace and comments are tokens that hold their text, and callbacks read long brackets.

use logos::{Lexer, Logos};
use styles_common::define_scan;

#[derive(Logos, Clone, Debug, PartialEq, Hash)]
enum Token<'s> {
    #[regex(r"[ \t]+(\r?\n)?|\r?\n", |lex| lex.slice())]
    Whitespace(&'s str),
    #[token("--", comment)]
    Comment(&'s str),
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |lex| lex.slice())]
    Identifier(&'s str),
    #[regex("0[xX][0-9a-fA-F]+(U?LL)?", |lex| lex.slice())]
    #[regex(r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?", |lex| lex.slice())]
    Number(&'s str),
    #[regex(r#""([^"\\\n]|\\(.|\n))*""#, |lex| lex.slice())]
    #[regex(r"'([^'\\\n]|\\(.|\n))*'", |lex| lex.slice())]
    #[regex(r"\[=*\[", long_string)]
    String(&'s str),
    #[token("and")]
    And,
    #[token("break")]
    Break,
    #[token("do")]
    Do,
    #[token("else")]
    Else,
    #[token("elseif")]
    Elseif,
    #[token("end")]
    End,
    #[token("false")]
    False,
    #[token("for")]
    For,
    #[token("function")]
    Function,
    #[token("goto")]
    Goto,
    #[token("if")]
    If,
    #[token("in")]
    In,
    #[token("local")]
    Local,
    #[token("nil")]
    Nil,
    #[token("not")]
    Not,
    #[token("or")]
    Or,
    #[token("repeat")]
    Repeat,
    #[token("return")]
    Return,
    #[token("then")]
    Then,
    #[token("true")]
    True,
    #[token("until")]
    Until,
    #[token("while")]
    While,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("//")]
    SlashSlash,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("#")]
    Hash,
    #[token("&")]
    Ampersand,
    #[token("|")]
    Pipe,
    #[token("~")]
    Tilde,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token("==")]
    Equal,
    #[token("~=")]
    NotEqual,
    #[token("<")]
    Less,
    #[token("<=")]
    LessEqual,
    #[token(">")]
    Greater,
    #[token(">=")]
    GreaterEqual,
    #[token("=")]
    Assign,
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
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[token("::")]
    ColonColon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("..")]
    Concat,
    #[token("...")]
    Ellipsis,
}

/// Adds the text up to the bracket that closes one with `level` equals signs.
fn close_bracket<'s>(lex: &mut Lexer<'s, Token<'s>>, level: usize) -> Option<&'s str> {
    let closing = format!("]{}]", "=".repeat(level));
    let offset = lex.remainder().find(&closing)?;
    lex.bump(offset + closing.len());
    Some(lex.slice())
}

fn long_string<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<&'s str> {
    let level = lex.slice().len() - "[[".len();
    close_bracket(lex, level)
}

fn comment<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<&'s str> {
    let rest = lex.remainder();
    if let Some(inside) = rest.strip_prefix('[') {
        let level = inside.bytes().take_while(|&byte| byte == b'=').count();
        if inside[level..].starts_with('[') {
            return close_bracket(lex, level);
        }
    }
    lex.bump(rest.find('\n').unwrap_or(rest.len()));
    Some(lex.slice())
}

define_scan!(Token);
