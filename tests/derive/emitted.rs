//! Several tokens from one match.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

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
    lex.slice()
        .trim_matches(['<', '>'])
        .split(',')
        .for_each(|word| lex.emit(Token::Word(word)));
}

const TEXT: &str = "a <b,c> d!";

fn expected() -> Vec<(Result<Token<'static>, ()>, lexgen::Span)> {
    use Token::*;
    let tokens = [
        Word("a"),
        List,
        Word("b"),
        Word("c"),
        Word("d"),
        Mark,
        Mark,
        Mark,
    ];
    tokens
        .map(Ok)
        .into_iter()
        .zip([0..1, 2..7, 7..7, 7..7, 8..9, 10..10, 10..10, 10..10])
        .collect()
}

#[test]
fn emitted_tokens_follow_their_match_in_order_with_empty_spans() {
    assert_eq!(Token::lexer(TEXT).spanned().collect::<Vec<_>>(), expected());
    let long = format!("{TEXT} ").repeat(100);
    let wanted = (0..100)
        .flat_map(|_| expected().into_iter().take(6))
        .chain(expected().into_iter().skip(6));
    assert!(Token::lexer(&long).eq(wanted.map(|pair| pair.0)));
}

#[test]
fn peek_and_clones_see_them() {
    let mut lex = Token::lexer(TEXT);
    for index in 0..expected().len() {
        assert_eq!(
            lex.clone().spanned().collect::<Vec<_>>(),
            expected()[index..]
        );
        assert_eq!(lex.peek(), lex.next());
    }
}

#[test]
fn a_checkpoint_brings_back_those_that_waited_and_no_others() {
    let mut lex = Token::lexer(TEXT).spanned();
    let checkpoints: Vec<_> = (0..expected().len())
        .map(|_| (lex.checkpoint(), lex.next()).0)
        .collect();
    for (from, to) in
        (0..checkpoints.len()).flat_map(|from| (0..checkpoints.len()).map(move |to| (from, to)))
    {
        lex.restore(&checkpoints[from]);
        lex.restore(&checkpoints[to]);
        assert_eq!(lex.by_ref().collect::<Vec<_>>(), expected()[to..]);
    }
}

#[test]
fn another_lexer_on_the_same_text_takes_them_from_a_checkpoint() {
    let (mut lex, copy) = (Token::lexer(TEXT), TEXT.to_owned());
    for index in 0..expected().len() {
        let mut other = Token::lexer(&copy);
        other.restore(lex.checkpoint());
        assert_eq!(other.spanned().collect::<Vec<_>>(), expected()[index..]);
        lex.next();
    }
}

#[derive(Lexer, Debug, PartialEq)]
enum Digits {
    #[regex("[0-9]", |lex| lex.emit(Digits::Value(lex.slice().parse().unwrap())))]
    Start,
    Value(u8),
}

#[test]
fn a_checkpoint_keeps_its_token_when_the_lexer_is_replaced_by_a_clone() {
    for _ in 0..20 {
        let mut lex = Digits::lexer("12");
        lex.next();
        let checkpoint = lex.checkpoint();
        lex.next();
        lex = lex.clone();
        lex.next();
        lex.restore(&checkpoint);
        assert!(lex.eq([Digits::Value(1), Digits::Start, Digits::Value(2)].map(Ok)));
    }
}

#[test]
fn a_lexer_of_another_enum_goes_on_without_them() {
    let mut digits = Digits::lexer("1a");
    digits.next();
    let mut lex = Token::lexer("1a");
    lex.restore(digits.checkpoint());
    assert_eq!(lex.next(), Some(Ok(Token::Word("a"))));
}

/// Each kind of field that needs no `#[lexer(emit)]`.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(extras = Vec<Field<'s>>)]
enum Field<'s> {
    #[token("!", |lex| lex.extras.clone().into_iter().for_each(|token| lex.emit(token)))]
    Start,
    Text(&'s str),
    Bytes(&'s [u8]),
    Constant(&'static str),
    Either(Cow<'s, str>),
    List(Vec<Option<&'s str>>),
    Named {
        first: &'s str,
        number: u8,
        second: Option<&'s str>,
    },
    Local(Rc<u8>),
    Nested(Box<Self>),
}

#[test]
fn fields_come_back_as_they_were_whether_they_borrow_from_the_input_or_from_elsewhere() {
    let input = String::from("!");
    for text in [&input[..], &input[1..], "é", ""] {
        let tokens = vec![
            Field::Text(text),
            Field::Bytes(text.as_bytes()),
            Field::Constant("c"),
            Field::Either(text.into()),
            Field::Either(text.to_owned().into()),
            Field::List(vec![Some(&input), None, Some(text)]),
            Field::Named {
                first: text,
                number: 7,
                second: None,
            },
        ];
        let mut lex = Field::lexer_with_extras(&input, tokens.clone());
        lex.next();
        let (clone, checkpoint) = (lex.clone(), lex.checkpoint());
        assert!(lex.by_ref().flatten().eq(tokens.clone()) && clone.flatten().eq(tokens.clone()));
        lex.restore(checkpoint);
        let again: Vec<_> = lex.flatten().collect();
        assert_eq!(again, tokens);
        assert!(matches!(again[0], Field::Text(same) if std::ptr::eq(same, text)));
        assert!(matches!(
            again[3..5],
            [
                Field::Either(Cow::Borrowed(_)),
                Field::Either(Cow::Owned(_))
            ]
        ));
    }
}

#[test]
#[should_panic = "its enum has to be `Send + Sync`"]
fn a_field_that_is_not_send_is_refused() {
    Field::lexer("").emit(Field::Local(Rc::new(1)));
}

#[test]
#[should_panic = "to say `#[lexer(emit)]` if it has a lifetime"]
fn a_field_that_borrows_in_another_way_asks_for_the_attribute() {
    Field::lexer("").emit(Field::Nested(Box::new(Field::Start)));
}

#[test]
#[should_panic = "was emitted by another lexer"]
fn a_slice_from_outside_the_input_stays_with_its_lexer() {
    let mut lexers =
        ["one", "two"].map(|text| Field::lexer_with_extras("!", vec![Field::Text(text)]));
    lexers.iter_mut().for_each(|lex| _ = lex.next());
    let checkpoint = lexers[0].checkpoint();
    lexers[1].restore(checkpoint);
    lexers[1].next();
}

/// Random steps of a few lexers and checkpoints, against a plain list of what waits for each.
#[test]
fn clones_and_checkpoints_each_keep_their_own_tokens() {
    let (rng, input) = (&mut fastrand::Rng::with_seed(21), "abcdefgh".repeat(8));
    let elsewhere = input.to_uppercase();
    let mut lex = Field::lexer(&input);
    lex.bump(input.len());
    let mut lexers = vec![(lex, Vec::new(), Vec::new()); 3];
    for _ in 0..20_000 {
        let (other, at) = (lexers[rng.usize(..3)].clone(), rng.usize(..input.len()));
        let (lex, waiting, checkpoints) = &mut lexers[rng.usize(..3)];
        let other = Some(other).filter(|_| rng.u8(..30) == 0);
        match (other, rng.u8(..12)) {
            (Some(other), _) => (*lex, *waiting, *checkpoints) = other,
            (_, 0..4) => {
                waiting.push(Field::Text(&[&input, &elsewhere][rng.usize(..2)][at..]));
                lex.emit(waiting[waiting.len() - 1].clone());
            }
            (_, 4) => checkpoints.push((lex.checkpoint(), waiting.clone())),
            (_, 5) if !checkpoints.is_empty() => {
                let (checkpoint, noted) = checkpoints.swap_remove(rng.usize(..checkpoints.len()));
                lex.restore(checkpoint);
                *waiting = noted;
            }
            _ => assert_eq!(
                lex.next(),
                (!waiting.is_empty()).then(|| Ok(waiting.remove(0)))
            ),
        }
    }
}

#[derive(Debug)]
struct Unique(#[allow(dead_code)] Arc<()>);

#[derive(Lexer, Debug)]
#[lexer(extras = Arc<()>)]
enum Moved {
    #[token("a", |lex| lex.emit(Moved::Value(Unique(lex.extras.clone()))))]
    Start,
    Value(Unique),
}

#[test]
fn a_field_that_is_not_clone_is_moved_out_in_spite_of_a_checkpoint() {
    let mut lex = Moved::lexer("aaaaa");
    while lex.next().is_some() {
        let _checkpoint = lex.checkpoint();
        assert!(matches!(lex.next(), Some(Ok(Moved::Value(_)))));
        assert_eq!(Arc::strong_count(&lex.extras), 1);
    }
}

#[test]
#[should_panic = "its field is not `Clone`"]
fn a_field_that_is_not_clone_cannot_be_peeked_at() {
    let mut lex = Moved::lexer("a");
    lex.next();
    lex.peek();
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
    assert_eq!(
        (stream.next(), stream.span(), stream.next()),
        (Some(Ok(Token::Digit("7".into()))), 1..1, None)
    );
}

#[test]
fn a_lexer_stays_send_though_its_tokens_are_not() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Shared {
        #[token("a", |lex| { lex.emit(Shared::Mark); lex.emit(Shared::Number(2)); Rc::new(1) })]
        A(Rc<u8>),
        Mark,
        Number(u8),
    }
    let _: &(dyn Send + Sync) = &Shared::lexer("a");
    assert!(
        Shared::lexer("a").eq([Shared::A(Rc::new(1)), Shared::Mark, Shared::Number(2)].map(Ok))
    );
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

#[test]
#[should_panic = "add `#[lexer(emit)]`"]
fn a_lexer_without_a_callback_has_no_room() {
    #[derive(Lexer)]
    enum Bare {
        A,
    }
    Bare::lexer("").emit(Bare::A);
}
