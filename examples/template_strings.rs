//! Template strings that nest, with lexical states and their stack.
//!
//! `cargo run --example template_strings`

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(states(Code, Template), skip r"\s+")]
enum Token<'s> {
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'s str),
    #[regex("[-+*/(),:]")]
    Symbol(&'s str),
    #[token("`", push = Template)]
    #[token("`", state = Template, pop)]
    Backtick,
    #[regex(r"([^`$\\]|\\(?s:.))+", state = Template)]
    #[token("$", state = Template)]
    Text(&'s str),
    #[token("${", state = Template, push = Code)]
    Hole,
    // Plain braces use the stack too, so that each `}` returns to what it closes.
    #[token("{", push = Code)]
    Open,
    #[token("}", pop)]
    Close,
}

fn main() {
    let mut lexer = Token::lexer("greet(`Hi ${ title({ of: `${name}` }) }, that is $5`)");
    while let Some(item) = lexer.next() {
        println!("{item:?}, then in {:?}", lexer.state());
    }
}

#[test]
fn a_closing_brace_returns_to_what_it_closes() {
    use Token::{Backtick, Close, Hole, Name, Open, Text};
    let tokens: Result<Vec<_>, ()> = Token::lexer("`a ${ {} `b` } $` c").collect();
    let inner = [Hole, Open, Close, Backtick, Text("b"), Backtick, Close];
    assert!(tokens.unwrap().into_iter().eq(
        [Backtick, Text("a ")].into_iter().chain(inner).chain([
            Text(" "),
            Text("$"),
            Backtick,
            Name("c")
        ])
    ));
}
