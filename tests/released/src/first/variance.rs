//! Lifetimes that may shrink, that need not be related, or that a type does not have.

use lexgen::{Checkpoint, Lexer};

#[derive(Lexer, Debug, PartialEq)]
enum Token<'s> {
    #[regex("[a-z]+", word)]
    Word(&'s str),
}

fn word<'s>(lex: &mut Lexer<'s, Token<'s>>) -> &'s str {
    lex.slice()
}

#[test]
fn a_token_outlives_its_lexer_and_a_checkpoint_its_source() {
    fn first(text: &str) -> (Token<'_>, Checkpoint) {
        let mut lex = Token::lexer(text);
        (lex.next().unwrap().unwrap(), lex.checkpoint())
    }
    let text = String::from("ab");
    let (token, checkpoint) = first(&text);
    assert_eq!([token, first("cd").0], [Token::Word("ab"), Token::Word("cd")]);
    drop(text);
    assert_eq!(checkpoint.offset(), 2);
}

#[test]
fn fields_may_have_any_lifetimes() {
    macro_rules! text {
        () => { &'a str };
    }
    #[derive(Lexer)]
    #[lexer(lifetime = 'a, extras = &'b str, type T = &'b str)]
    #[allow(dead_code)]
    enum Mixed<'a, 'b, T> {
        #[token("a", |lex| lex.extras)]
        Other(&'b str),
        #[token("b", |lex| lex.extras)]
        Parameter(T),
        Both(Vec<(&'a str, &'b str)>),
        Constant(Option<&'static str>),
        Function(for<'f> fn(&'f str) -> &'f str),
        Hidden(text!()),
        Nested(Box<Self>),
    }
    let name = String::from("name");
    let token = {
        let text = String::from("a");
        let Some(Ok(Mixed::Other(token))) = Mixed::lexer_with_extras(&text, &name).next() else { panic!() };
        token
    };
    assert_eq!(token, "name");
}

#[test]
fn an_enum_may_borrow_from_its_extras_alone() {
    #[derive(Lexer, Clone, Copy)]
    #[lexer(lifetime = none, extras = &'a str)]
    enum Named<'a> {
        #[token("a", |lex| lex.extras)]
        Name(&'a str),
    }
    let name = String::from("name");
    let token = Named::lexer_with_extras(&String::from("a"), &name).next();
    assert!(matches!(token, Some(Ok(Named::Name("name")))));
}
