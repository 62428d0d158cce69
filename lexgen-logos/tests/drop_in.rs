//! What crates that were written for logos do. None of it may give a warning.
#![deny(warnings)]

use logos::{Filter, Lexer, Logos, Skip, Source};

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(extras = Vec<&'s str>, skip " ")]
enum Token<'s> {
    #[regex("[a-z]+", |lex| { lex.extras.push(lex.slice()); lex.slice() })]
    Word(&'s str),
    #[token("1", |_| (1))]
    #[token("2", |lex| { 2 })]
    Number(u8),
    #[regex("#[^\n]*?", logos::skip)]
    #[token("\n", newline)]
    #[token("?", |_| Filter::<()>::Skip)]
    #[regex("[a-z]", priority = 0)]
    Blank,
}

fn newline<'s>(_: &mut Lexer<'s, Token<'s>>) -> Skip {
    Skip
}

/// Names that lexgen's derive and lexer have too.
impl Token<'_> {
    fn from_reader() -> u8 {
        7
    }
}

trait Extension {
    fn peek(&self) -> &'static str {
        "own"
    }

    fn line_col(&mut self) -> &'static str {
        "own"
    }
}

impl<'s, T: Logos<'s>> Extension for Lexer<'s, T> {}

fn lengths<'s, T: Logos<'s>>(source: &'s T::Source) -> Vec<Result<usize, T::Error>>
where
    T::Extras: Default,
{
    assert!(source.len() > 0);
    T::lexer(source)
        .spanned()
        .map(|(item, span)| item.map(|_| span.len()))
        .collect()
}

#[test]
fn callbacks_and_extras_work_and_a_lazy_repetition_stays_greedy() {
    let mut lex = Token::lexer("ab 1 # c\n?d 2");
    assert!(lex.by_ref().flatten().eq([
        Token::Word("ab"),
        Token::Number(1),
        Token::Word("d"),
        Token::Number(2)
    ]));
    let words: Vec<&str> = lex.extras;
    assert_eq!(words, ["ab", "d"]);
}

#[test]
fn the_methods_of_the_user_come_first() {
    let mut lex = Token::lexer("a");
    assert_eq!(
        (lex.peek(), lex.line_col(), Token::from_reader()),
        ("own", "own", 7)
    );
}

#[test]
fn generic_code_names_the_trait() {
    assert_eq!(lengths::<Token>("abc !"), [Ok(3), Err(())]);
}

#[test]
fn a_lexer_can_be_shared_like_that_of_logos() {
    fn shares(_: &(impl Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe)) {
    }
    let mut lex = Token::lexer("a b");
    shares(&lex);
    lex.next();
    assert_eq!(lex.clone().next(), Some(Ok(Token::Word("b"))));
}

#[test]
fn morph_keeps_the_place_and_an_error_callback_gets_the_lexer() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error(usize, |lex| lex.span().start + lex.extras), extras = usize)]
    enum Inner {
        #[token("=")]
        Equals,
    }
    let mut lex = Token::lexer("a=!");
    lex.next();
    assert!(
        lex.morph_with_extras::<Inner>(10)
            .eq([Ok(Inner::Equals), Err(12)])
    );
}

#[test]
fn the_attributes_of_lexgen_work() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(kind, states(Code, Text))]
    enum Token<'s> {
        #[token("\"", push = Text, callback = |lex| lex.emit(Token::Start))]
        Quote,
        Start,
        #[regex("(?<first>[a-z])[a-z]*", state = Text)]
        Word {
            first: &'s str,
        },
        #[logos(end)]
        End,
    }
    assert!(Token::lexer("\"ab").flatten().eq([
        Token::Quote,
        Token::Start,
        Token::Word { first: "a" },
        Token::End
    ]));
    assert_eq!(Token::Quote.kind().to_string(), "`\"`");
}

#[test]
#[should_panic = "cannot give the group `id`: the groups of its rule need too large an automaton"]
fn groups_that_are_too_intricate_are_told_of_only_when_they_are_asked_for() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex(r"(?P<body>[^\n]*) (?P<id>[^\n]{14})", allow_greedy = true)]
        Record,
    }
    let mut lex = Token::lexer("a 12345678901234");
    assert_eq!(lex.next(), Some(Ok(Token::Record)));
    lex.group("id");
}
