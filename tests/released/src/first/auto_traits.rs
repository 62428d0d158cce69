//! A lexer has the auto traits of its extras, whatever its tokens hold.

use std::rc::Rc;
use std::sync::Arc;

use lexgen::{Lexer, Stream};

use super::is_movable;

trait Shape {}

impl Shape for () {}

#[derive(Lexer)]
#[lexer(states(Code, Text))]
enum Shared {
    #[token("a", shape, push = Text)]
    Shape(Arc<dyn Shape + Send + Sync>),
    #[token("b", state = Text, pop)]
    Close,
}

fn shape(_: &mut Lexer<Shared>) -> Arc<dyn Shape + Send + Sync> {
    Arc::new(())
}

#[test]
fn a_lexer_goes_into_catch_unwind_though_its_tokens_could_not() {
    let mut lex = Shared::lexer("a");
    is_movable(&lex);
    is_movable(&lex.checkpoint());
    is_movable(&lex.clone().spanned());
    let is_made = move || matches!(lex.next(), Some(Ok(Shared::Shape(shape))) if Arc::strong_count(&shape) == 1);
    assert!(std::panic::catch_unwind(is_made).unwrap());
}

#[test]
fn a_lexer_goes_to_another_thread_though_its_tokens_could_not() {
    #[derive(Lexer)]
    enum Local<'s> {
        #[token("a", word)]
        Word(Rc<[&'s str; 1]>),
    }
    fn word<'s>(lex: &mut Lexer<'s, Local<'s>>) -> Rc<[&'s str; 1]> {
        Rc::new([lex.slice()])
    }
    let lex = Local::lexer("aa");
    is_movable(&lex);
    let words = std::thread::spawn(|| lex.flatten().map(|Local::Word(word)| word[0]).collect::<String>());
    assert_eq!(words.join().unwrap(), "aa");
}

#[test]
fn a_stream_goes_to_another_thread() {
    let mut stream = Stream::<Shared>::new();
    stream.feed("ab");
    stream.finish();
    assert_eq!(std::thread::spawn(|| stream.count()).join().unwrap(), 2);
}

#[test]
fn a_token_may_hold_a_lexer_of_its_own_enum() {
    #[derive(Lexer)]
    enum Token<'s> {
        #[regex(r"\[a*\]", block)]
        Block(Box<Lexer<'s, Token<'s>>>),
        #[token("a")]
        Letter,
    }
    fn block<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Box<Lexer<'s, Token<'s>>> {
        Box::new(Token::lexer(lex.slice().trim_matches(['[', ']'])))
    }
    let Some(Ok(Token::Block(inner))) = Token::lexer("[aa]").next() else { panic!() };
    is_movable(&inner);
    assert_eq!(inner.count(), 2);
}

#[test]
fn so_may_one_that_borrows_nothing() {
    #[derive(Lexer)]
    enum Token {
        #[token("a", constant)]
        Macro(Box<Lexer<'static, Token>>),
    }
    fn constant(_: &mut Lexer<Token>) -> Box<Lexer<'static, Token>> {
        Box::new(Token::lexer("aaa"))
    }
    let Some(Ok(Token::Macro(inner))) = Token::lexer("a").next() else { panic!() };
    assert_eq!(inner.count(), 3);
}
