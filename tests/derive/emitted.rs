//! Several tokens from one match.

use std::rc::Rc;

use lexgen::{Lexer, Skip, Stream};

/// It is not `Clone`.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", end(|lex| { lex.emit(Token::Mark); lex.emit(Token::Mark) }))]
enum Token<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
    #[regex("<[a-z,]+>", list)]
    List,
    #[token("!", |lex| { lex.emit(Token::Mark); Skip })]
    Mark,
}

fn list<'s>(lex: &mut Lexer<'s, Token<'s>>) {
    lex.slice().trim_matches(['<', '>']).split(',').for_each(|word| lex.emit(Token::Word(word)));
}

const TEXT: &str = "a <b,c> d!";

fn expected() -> Vec<(Result<Token<'static>, ()>, lexgen::Span)> {
    use Token::*;
    let tokens = [Word("a"), List, Word("b"), Word("c"), Word("d"), Mark, Mark, Mark];
    tokens.map(Ok).into_iter().zip([0..1, 2..7, 7..7, 7..7, 8..9, 10..10, 10..10, 10..10]).collect()
}

#[test]
fn emitted_tokens_follow_their_match_in_order_with_empty_spans() {
    assert_eq!(Token::lexer(TEXT).spanned().collect::<Vec<_>>(), expected());
    let long = format!("{TEXT} ").repeat(100);
    let wanted = (0..100).flat_map(|_| expected().into_iter().take(6)).chain(expected().into_iter().skip(6));
    assert!(Token::lexer(&long).eq(wanted.map(|pair| pair.0)));
}

#[test]
fn peek_and_clones_see_them() {
    let mut lex = Token::lexer(TEXT);
    for index in 0..expected().len() {
        assert_eq!(lex.clone().spanned().collect::<Vec<_>>(), expected()[index..]);
        assert_eq!(lex.peek(), lex.next());
    }
}

#[test]
fn a_checkpoint_brings_back_those_that_waited_and_no_others() {
    let mut lex = Token::lexer(TEXT).spanned();
    let checkpoints: Vec<_> = (0..expected().len()).map(|_| (lex.checkpoint(), lex.next()).0).collect();
    for (from, to) in (0..checkpoints.len()).flat_map(|from| (0..checkpoints.len()).map(move |to| (from, to))) {
        lex.restore(&checkpoints[from]);
        lex.restore(&checkpoints[to]);
        assert_eq!(lex.by_ref().collect::<Vec<_>>(), expected()[to..]);
    }
    let mut other = Token::lexer(TEXT);
    other.restore(&checkpoints[7]);
    assert!(other.eq([Ok(Token::Mark)]));
}

#[test]
#[should_panic = "is with another lexer"]
fn another_lexer_cannot_have_a_waiting_token_with_a_field() {
    let mut lex = Token::lexer("<a>");
    lex.next();
    Token::lexer("<a>").restore(lex.checkpoint());
}

#[test]
fn a_stream_gives_them_without_more_input() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("[0-9]", |lex| lex.emit(Token::Digit(lex.slice().to_owned())))]
        Start,
        Digit(String),
    }
    let mut stream = Stream::<Token>::new();
    stream.feed("7");
    assert_eq!(stream.next(), Some(Ok(Token::Start)));
    stream.feed("");
    assert_eq!((stream.next(), stream.span(), stream.next()), (Some(Ok(Token::Digit("7".into()))), 1..1, None));
}

#[test]
fn a_lexer_stays_send_though_its_tokens_are_not() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Shared {
        #[token("a", |lex| { lex.emit(Shared::Mark); Rc::new(1) })]
        A(Rc<u8>),
        Mark,
    }
    let _: &(dyn Send + Sync) = &Shared::lexer("a");
    assert!(Shared::lexer("a").eq([Ok(Shared::A(Rc::new(1))), Ok(Shared::Mark)]));
}

#[test]
fn a_parser_can_emit_if_the_enum_says_so() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(emit)]
    enum Asks {
        A(u8),
    }
    let mut lex = Asks::lexer("");
    lex.emit(Asks::A(1));
    assert!(lex.eq([Ok(Asks::A(1))]));
}
