//! Each kind of token that could be emitted.

use std::borrow::Cow;

use lexgen::Lexer;

use super::has_auto_traits;
use crate::{Noisy, dropped};

#[test]
fn a_function_emits_slices_and_owned_fields() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("[a-z]+", several)]
        Start,
        Word(&'s str),
        Text(Cow<'s, str>),
        Number(u64),
    }
    fn several<'s>(lex: &mut Lexer<'s, Token<'s>>) {
        [Token::Word(lex.slice()), Token::Word("and"), Token::Text(lex.slice().into()), Token::Number(7)]
            .into_iter()
            .for_each(|token| lex.emit(token));
    }
    let mut lex = Token::lexer("ab");
    lex.next();
    has_auto_traits(&lex);
    let checkpoint = lex.checkpoint();
    has_auto_traits(&checkpoint);
    for _ in 0..2 {
        let expected = [Token::Word("ab"), Token::Word("and"), Token::Text("ab".into()), Token::Number(7)];
        assert!(lex.clone().flatten().eq(expected) && lex.by_ref().count() == 4);
        lex.restore(&checkpoint);
    }
}

#[test]
fn a_field_that_is_not_clone_is_dropped_once_and_after_the_extras() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Noisy)]
    enum Token {
        #[token("a", |lex| ["taken", "left", "last"].into_iter().for_each(|name| lex.emit(Token::Field(Noisy(name)))))]
        Start,
        Field(Noisy),
    }
    let mut lex = Token::lexer_with_extras("a", Noisy("extras"));
    assert!(matches!(lex.nth(1), Some(Ok(Token::Field(Noisy("taken"))))));
    drop(lex);
    assert_eq!(dropped(), ["taken", "extras", "left", "last"]);
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Name<'s>(&'s str);

#[test]
fn an_enum_that_is_copy_emits_any_field() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    enum Token<'s> {
        #[token("a", |lex| lex.emit(Token::Name(Name(lex.slice()))))]
        Start,
        Name(Name<'s>),
    }
    let mut lex = Token::lexer("a");
    lex.next();
    assert_eq!([lex.peek(), lex.next()], [Some(Ok(Token::Name(Name("a")))); 2]);
}

/// The release also ran this without `#[lexer(emit)]`. That cannot be told from the enums of `first::drops`.
#[test]
fn any_other_does_so_if_it_says_emit() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(emit)]
    enum Token<'s> {
        #[token("a", |lex| { lex.emit(Token::Names(vec![Name(lex.slice())])); lex.emit(Token::Field(Noisy("field"))) })]
        Start,
        Names(Vec<Name<'s>>),
        Field(Noisy),
    }
    let mut lex = Token::lexer("a");
    lex.next();
    let checkpoint = lex.checkpoint();
    assert_eq!(lex.next(), Some(Ok(Token::Names(vec![Name("a")]))));
    assert!(matches!(lex.next(), Some(Ok(Token::Field(_)))));
    drop(checkpoint);
    assert_eq!(dropped(), ["field"]);
}
