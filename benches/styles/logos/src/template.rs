//! Jinja templates by two enums, one for text and one for the inside of a tag. logos has no token for all other
//! text, so a pattern spells out what starts no tag.

use std::ops::Range;

use logos::{Lexer, Logos};
use styles_common::Checksum;

#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub enum Token<'s> {
    Text(&'s str),
    Comment,
    ExpressionStart,
    StatementStart,
    Name(&'s str),
    Number,
    String(&'s str),
    Sign,
    ExpressionEnd,
    StatementEnd,
}

#[derive(Logos, Clone)]
enum Outside {
    #[regex(r"([^{]|\{[^{%#])+")]
    Text,
    #[regex(r"\{#([^#]|#+[^#}])*#+\}")]
    Comment,
    #[regex(r"\{\{[-+~]?")]
    ExpressionStart,
    #[regex(r"\{%[-+~]?")]
    StatementStart,
}

#[derive(Logos, Clone)]
#[logos(skip r"[ \t\r\n]+")]
enum Tag {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[regex(r#""([^"\\]|\\.)*""#)]
    String,
    #[regex(r"[-+*/%.,:|&!<>=?()\[\]{}]|::|[=!<>]=|&&|\|\|")]
    Sign,
    #[regex(r"[-+~]?\}\}")]
    ExpressionEnd,
    #[regex(r"[-+~]?%\}")]
    StatementEnd,
}

enum Tokens<'s> {
    Outside(Lexer<'s, Outside>),
    Tag(Lexer<'s, Tag>),
}

impl<'s> Iterator for Tokens<'s> {
    type Item = (Result<Token<'s>, ()>, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        match self {
            Tokens::Outside(lexer) => {
                let token = lexer.next()?.map(|kind| match kind {
                    Outside::Text => Token::Text(lexer.slice()),
                    Outside::Comment => Token::Comment,
                    Outside::ExpressionStart => Token::ExpressionStart,
                    Outside::StatementStart => Token::StatementStart,
                });
                let span = lexer.span();
                if let Ok(Token::ExpressionStart | Token::StatementStart) = token {
                    *self = Tokens::Tag(lexer.clone().morph());
                }
                Some((token, span))
            }
            Tokens::Tag(lexer) => {
                let token = lexer.next()?.map(|kind| match kind {
                    Tag::Name => Token::Name(lexer.slice()),
                    Tag::Number => Token::Number,
                    Tag::String => Token::String(lexer.slice()),
                    Tag::Sign => Token::Sign,
                    Tag::ExpressionEnd => Token::ExpressionEnd,
                    Tag::StatementEnd => Token::StatementEnd,
                });
                let span = lexer.span();
                if let Ok(Token::ExpressionEnd | Token::StatementEnd) = token {
                    *self = Tokens::Outside(lexer.clone().morph());
                }
                Some((token, span))
            }
        }
    }
}

#[inline(never)]
pub fn scan(text: &str, mut checksum: Checksum) -> u64 {
    for (token, span) in Tokens::Outside(Outside::lexer(text)) {
        checksum.add(&token, span);
    }
    checksum.value()
}
