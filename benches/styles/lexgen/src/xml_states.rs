//! XML by one enum with two lexical states. Its variants are in the order of `xml_morph::Token`.

use lexgen::Lexer;
use styles_common::define_scan;

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Hash)]
#[lexer(states(Content, Tag))]
#[lexer(skip(r"[ \t\r\n]+", state = Tag))]
enum Token<'s> {
    #[regex("[^<&]+")]
    Text(&'s str),
    #[regex("&#?[A-Za-z0-9]+;")]
    Entity(&'s str),
    #[regex("<!--([^-]|-[^-])*-->")]
    Comment,
    #[regex(r"<\?[^?]*\?>")]
    Instruction,
    #[token("<", begin = Tag)]
    TagStart,
    #[token("</", begin = Tag)]
    ClosingTagStart,
    #[regex("[A-Za-z_:][A-Za-z0-9_:.-]*", state = Tag)]
    Name(&'s str),
    #[token("=", state = Tag)]
    Equals,
    #[regex(r#""[^"<]*"|'[^'<]*'"#, state = Tag)]
    Value(&'s str),
    #[token(">", state = Tag, begin = Content)]
    TagEnd,
    #[token("/>", state = Tag, begin = Content)]
    EmptyTagEnd,
}

define_scan!(Token);
