//! Template strings that nest, with lexical states and their stack.
//!
//! `cargo run --example template_strings`

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(states(Code, Template), skip r"\s+", allow(unmatched_input))]
enum Token<'s> {
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'s str),
    #[regex("[-+*/(),:]")]
    Symbol(&'s str),
    #[token("`", push = Template)]
    #[token("`", state = Template, pop)]
    Backtick,
    // Text stops at each `$`, which may start a hole. A `$` without a `{` is text of its own.
    #[regex(r"([^`$\\]|\\(?s:.))+", state = Template)]
    #[token("$", state = Template)]
    Text(&'s str),
    #[token("${", state = Template, push = Code)]
    Hole,
    // A plain `{` pushes a state too. Otherwise its `}` would end the hole around it.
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
    let before = [Backtick, Text("a ")];
    let hole = [Hole, Open, Close, Backtick, Text("b"), Backtick, Close];
    let after = [Text(" "), Text("$"), Backtick, Name("c")];
    let expected: Vec<_> = before.into_iter().chain(hole).chain(after).collect();
    assert_eq!(tokens, Ok(expected));
}
