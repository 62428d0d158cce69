//! A crate may forbid lints. Any `allow` of one in the derive's output is then an error.
#![forbid(deprecated, dead_code, unsafe_code, missing_docs, missing_debug_implementations, unreachable_pub)]
#![forbid(unused_imports, unused_variables, unused_mut, unused_parens, unused_braces, unused_qualifications)]
#![forbid(unreachable_code, unreachable_patterns, unused_results, unused_lifetimes, trivial_casts)]
#![forbid(non_camel_case_types, non_snake_case, non_upper_case_globals, private_bounds, private_interfaces)]
#![forbid(long_running_const_eval, elided_lifetimes_in_paths, clippy::unwrap_used, clippy::panic)]

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(states(Code, Text), skip " ", error(u8, |_| 7))]
enum Token<'s> {
    #[regex("[a-z]+", word, push = Text)]
    Word(&'s str),
    #[token(";", state = Text, pop)]
    End,
}

fn word<'s>(lex: &mut Lexer<'s, Token<'s>>) -> &'s str {
    lex.slice()
}

#[derive(Lexer, Debug, PartialEq)]
enum Bare {
    #[token("a")]
    Letter,
}

/// No rule names these variants, so nothing has to warn of them.
#[derive(Lexer, Debug)]
enum Old<'s> {
    #[token("a", |_| true)]
    New,
    #[deprecated]
    _Unit,
    #[deprecated]
    _Text(&'s str),
}

#[test]
fn the_lexers_work() {
    assert!(Token::lexer(" a;!").eq([Ok(Token::Word("a")), Ok(Token::End), Err(7)]));
    assert!(Bare::lexer("a").eq([Ok(Bare::Letter)]));
    assert!(matches!(Old::lexer("a").next(), Some(Ok(Old::New))));
}
