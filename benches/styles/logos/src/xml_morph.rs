//! XML by two enums, one for content and one for the inside of a tag, behind an iterator that morphs between them.

use std::ops::Range;

use logos::{Lexer, Logos};
use styles_common::Checksum;

#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub enum Token<'s> {
    Text(&'s str),
    Entity(&'s str),
    Comment,
    Instruction,
    TagStart,
    ClosingTagStart,
    Name(&'s str),
    Equals,
    Value(&'s str),
    TagEnd,
    EmptyTagEnd,
}

#[derive(Logos, Clone)]
enum Content {
    #[regex("[^<&]+")]
    Text,
    #[regex("&#?[A-Za-z0-9]+;")]
    Entity,
    #[regex("<!--([^-]|-[^-])*-->")]
    Comment,
    #[regex(r"<\?[^?]*\?>")]
    Instruction,
    #[token("<")]
    TagStart,
    #[token("</")]
    ClosingTagStart,
}

#[derive(Logos, Clone)]
#[logos(skip r"[ \t\r\n]+")]
enum Tag {
    #[regex("[A-Za-z_:][A-Za-z0-9_:.-]*")]
    Name,
    #[token("=")]
    Equals,
    #[regex(r#""[^"<]*"|'[^'<]*'"#)]
    Value,
    #[token(">")]
    End,
    #[token("/>")]
    EmptyEnd,
}

enum Tokens<'s> {
    Content(Lexer<'s, Content>),
    Tag(Lexer<'s, Tag>),
}

impl<'s> Iterator for Tokens<'s> {
    type Item = (Result<Token<'s>, ()>, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        match self {
            Tokens::Content(lexer) => {
                let token = lexer.next()?.map(|kind| match kind {
                    Content::Text => Token::Text(lexer.slice()),
                    Content::Entity => Token::Entity(lexer.slice()),
                    Content::Comment => Token::Comment,
                    Content::Instruction => Token::Instruction,
                    Content::TagStart => Token::TagStart,
                    Content::ClosingTagStart => Token::ClosingTagStart,
                });
                let span = lexer.span();
                if let Ok(Token::TagStart | Token::ClosingTagStart) = token {
                    *self = Tokens::Tag(lexer.clone().morph());
                }
                Some((token, span))
            }
            Tokens::Tag(lexer) => {
                let token = lexer.next()?.map(|kind| match kind {
                    Tag::Name => Token::Name(lexer.slice()),
                    Tag::Equals => Token::Equals,
                    Tag::Value => Token::Value(lexer.slice()),
                    Tag::End => Token::TagEnd,
                    Tag::EmptyEnd => Token::EmptyTagEnd,
                });
                let span = lexer.span();
                if let Ok(Token::TagEnd | Token::EmptyTagEnd) = token {
                    *self = Tokens::Content(lexer.clone().morph());
                }
                Some((token, span))
            }
        }
    }
}

#[inline(never)]
pub fn scan(text: &str, mut checksum: Checksum) -> u64 {
    for (token, span) in Tokens::Content(Content::lexer(text)) {
        checksum.add(&token, span);
    }
    checksum.value()
}
