//! Unnamed fields that are filled without a callback.

use std::borrow::Cow;
use std::rc::Rc;

use lexgen::{Lexer, Stream, Tokens};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " ", states(Code, Text: Code))]
enum Owned {
    #[regex("[a-z]+")]
    Name(String),
    #[regex("'[a-z]*", begin = Text)]
    Quoted(Box<str>),
    #[token("+", |lex| lex.emit(Owned::Name("more".into())))]
    Plus,
    #[token(";")]
    End,
}

fn name(text: &str) -> Owned {
    Owned::Name(text.to_owned())
}

const INPUT: &str = "ab 'c+d;";

fn expected() -> [Owned; 6] {
    let quoted = Owned::Quoted("'c".into());
    [
        name("ab"),
        quoted,
        Owned::Plus,
        name("more"),
        name("d"),
        Owned::End,
    ]
}

#[test]
fn a_field_is_made_from_the_slice() {
    assert!(Owned::lexer(INPUT).eq(expected().map(Ok)));
}

#[test]
fn a_stream_makes_the_field_wherever_the_input_is_cut() {
    assert!(Owned::from_reader(INPUT.as_bytes()).eq(expected().map(Ok)));

    let mut stream = Stream::<Owned>::new();
    let mut items = Vec::new();
    for byte in "abcd e".bytes() {
        stream.feed([byte]);
        items.extend(&mut stream);
    }
    stream.finish();
    items.extend(stream);
    assert_eq!(items, [Ok(name("abcd")), Ok(name("e"))]);
}

#[test]
fn tokens_make_the_field_again_after_an_edit() {
    let mut tokens = Tokens::<Owned>::new("ab cd");
    let change = tokens.edit("ab cx", 4..5, 1);
    assert_eq!(change.new, 1..2);
    assert_eq!(tokens.get(1), Some((&Ok(name("cx")), 3..5)));
}

#[test]
fn a_field_is_made_from_bytes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Token {
        #[regex(b"[\x80-\xFF]+")]
        High(Vec<u8>),
    }
    let input = &b"\x80\xFF"[..];
    assert!(Token::lexer(input).eq([Ok(Token::High(vec![0x80, 0xFF]))]));
    assert!(Token::from_reader(input).eq([Ok(Token::High(vec![0x80, 0xFF]))]));
}

#[test]
fn fields_that_borrow_and_fields_that_own_go_together() {
    type Text<'s> = &'s str;
    type Pointer = *const str;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(type B = &str, type O = Rc<str>)]
    enum Token<'s, B, O> {
        #[token("a")]
        Alias(Text<'s>),
        #[token("b")]
        Cow(Cow<'s, str>),
        #[token("c")]
        Borrowed(B),
        #[token("d")]
        Owned(O),
        #[token("e")]
        Pointer(*const str),
        #[token("f")]
        PointerAlias(Pointer),
    }
    let input = "abcdef";
    let tokens: Vec<_> = Token::lexer(input).flatten().collect();
    assert_eq!(
        tokens,
        [
            Token::Alias("a"),
            Token::Cow("b".into()),
            Token::Borrowed("c"),
            Token::Owned("d".into()),
            Token::Pointer(&input[4..5]),
            Token::PointerAlias(&input[5..]),
        ]
    );
    assert!(matches!(tokens[1], Token::Cow(Cow::Borrowed(_))));
}

#[test]
fn an_enum_whose_lifetime_is_not_that_of_the_input_can_be_streamed() {
    #[derive(Debug, PartialEq)]
    struct Length<'a>(&'a str);
    impl From<&str> for Length<'_> {
        fn from(text: &str) -> Self {
            Length(if text.len() > 1 { "long" } else { "short" })
        }
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = none)]
    enum Token<'a> {
        #[regex("a+")]
        Run(Length<'a>),
    }
    assert!(Token::from_reader(&b"aa"[..]).eq([Ok(Token::Run(Length("long")))]));
}

#[test]
fn a_field_may_borrow_for_less_than_the_input() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = 's)]
    enum Token<'a, 's: 'a> {
        #[token("a")]
        Short(Option<&'a str>),
        #[token("b")]
        Long(&'s str),
    }
    assert!(Token::lexer("ab").eq([Ok(Token::Short(Some("a"))), Ok(Token::Long("b"))]));
}
