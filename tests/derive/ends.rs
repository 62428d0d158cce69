//! Rules for the end of input.

use lexgen::{Lexer, Stream, StreamError};

#[derive(Clone, Debug, Default, PartialEq)]
enum Error {
    #[default]
    Unknown,
    OpenComment,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(error = Error, states(Code, Comment, Text, Raw), skip " ")]
#[lexer(skip(r"/\*", push = Comment), skip(r"\*/", state = Comment, pop), skip("(?s).", state = Comment | Text | Raw, priority = 1))]
#[lexer(skip("\"", begin = Text), skip("`", begin = Raw))]
#[lexer(end(state = Comment, |_| Err::<(), _>(Error::OpenComment)))]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[lexer(end(|lex| lex.span().end, state = Text, begin = Code))]
    OpenText(usize),
    #[lexer(end)]
    End,
}

fn items(text: &str) -> Vec<(Result<Token, Error>, lexgen::Span)> {
    Token::lexer(text).spanned().collect()
}

#[test]
fn the_end_is_given_once_with_an_empty_span() {
    assert_eq!(
        items("a  "),
        [(Ok(Token::Word), 0..1), (Ok(Token::End), 3..3)]
    );
    let mut lex = Token::lexer("");
    assert_eq!(
        [lex.peek(), lex.next(), lex.peek(), lex.next()],
        [Some(Ok(Token::End)), Some(Ok(Token::End)), None, None]
    );
}

#[test]
fn an_unclosed_comment_is_an_error() {
    assert_eq!(items("a /* b")[1..], [(Err(Error::OpenComment), 6..6)]);
}

#[test]
fn a_rule_without_states_serves_those_that_have_none_and_runs_after_a_change_of_state() {
    assert_eq!(items("`a"), [(Ok(Token::End), 2..2)]);
    assert_eq!(
        items("\"a"),
        [(Ok(Token::OpenText(2)), 2..2), (Ok(Token::End), 2..2)]
    );
}

#[test]
fn a_checkpoint_knows_whether_the_end_has_been_given() {
    let mut lex = Token::lexer("");
    let before = lex.checkpoint();
    lex.next();
    let after = lex.checkpoint();
    lex.restore(before);
    assert_eq!(lex.peek(), Some(Ok(Token::End)));
    lex.restore(after);
    assert_eq!(lex.next(), None);
}

#[test]
fn input_that_may_go_on_has_no_end() {
    assert_eq!(Lexer::<Token>::new_partial(" ").next(), None);
    let mut stream = Stream::<Token>::new();
    stream.feed("/* a");
    assert_eq!(stream.next(), None);
    stream.finish();
    assert_eq!(
        [stream.next(), stream.next()],
        [Some(Err(StreamError::Token(Error::OpenComment))), None]
    );
}
