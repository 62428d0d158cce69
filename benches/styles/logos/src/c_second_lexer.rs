//! C whose strings and comments are read by callbacks, each with a second lexer that takes runs of text.

use logos::{FilterResult, Lexer, Logos};
use styles_common::{define_scan, with_c_tokens};

with_c_tokens! {
    #[derive(Logos, Clone, Copy, Debug, PartialEq, Hash)]
    #[logos(skip r"[ \t\r\n]+")]
    #[logos(skip r"\\\n")]
    #[logos(skip(r"//[^\n]*", allow_greedy = true))]
    enum Token<'s> {
        #[regex("[A-Za-z_][A-Za-z0-9_]*")]
        Identifier,
        #[regex("(0[xX][0-9a-fA-F]+|[0-9]+)[uUlL]*")]
        IntegerLiteral,
        #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?[fFlL]?")]
        FloatLiteral,
        #[regex(r"'([^'\\\n]|\\.)+'")]
        CharLiteral,
        #[token("\"", string)]
        StringLiteral(&'s str),
        #[token("/*", comment)]
        Comment,
    }
}

#[derive(Logos)]
enum StringPart {
    #[regex(r#"[^"\\\n]+"#)]
    Text,
    #[regex(r"\\(.|\n)")]
    Escape,
    #[token("\"")]
    End,
}

fn string<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<&'s str> {
    let mut parts = StringPart::lexer(lex.remainder());
    loop {
        match parts.next()?.ok()? {
            StringPart::Text | StringPart::Escape => {}
            StringPart::End => {
                lex.bump(parts.span().end);
                return Some(lex.slice());
            }
        }
    }
}

#[derive(Logos)]
enum CommentPart {
    #[regex(r"[^*]+")]
    #[token("*")]
    Text,
    #[token("*/")]
    End,
}

fn comment<'s>(lex: &mut Lexer<'s, Token<'s>>) -> FilterResult<(), ()> {
    let mut parts = CommentPart::lexer(lex.remainder());
    while let Some(part) = parts.next() {
        if let Ok(CommentPart::End) = part {
            lex.bump(parts.span().end);
            return FilterResult::Skip;
        }
    }
    FilterResult::Error(())
}

define_scan!(Token);
