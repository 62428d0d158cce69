#![deny(warnings)]

use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(states(Code, Text, Unused))]
pub enum Token {
    #[regex("[a-z]+", |lex| !lex.slice().is_empty(), priority = 9)]
    Name,
    #[token("if")]
    If,
    #[token("!", state = Text)]
    Bang,
}

#[derive(Lexer)]
#[lexer(states(Code, Text), allow(never_match, unentered_state, empty_state))]
pub enum Allowed {
    #[regex("[a-z]+", priority = 9)]
    Name,
    #[token("if")]
    If,
}

fn main() {}

#[derive(lexgen::Lexer)]
#[lexer(skip " ", ignore(case))]
enum Unclear {
    #[token("a")]
    A,
}
