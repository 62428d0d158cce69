#![deny(warnings)]

use lexgen::Lexer;

#[derive(Lexer)]
pub enum Patterns {
    #[token("[0-9]+")]
    Number,
}

#[derive(Lexer)]
#[lexer(allow(regex_in_token))]
pub enum Allowed {
    #[token("[0-9]+")]
    Number,
}

#[derive(Lexer)]
pub enum Operators {
    #[regex("+")]
    Plus,
    #[regex("(")]
    Open,
    #[regex("||")]
    Or,
}

fn main() {}
