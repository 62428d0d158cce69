//! The derive's output compiles in hostile surroundings.

#[allow(dead_code, non_camel_case_types, non_upper_case_globals)]
#[forbid(unsafe_code)]
#[no_implicit_prelude]
mod shadowed {
    pub struct Option;
    pub struct Result;
    pub struct Some;
    pub struct None;
    pub struct Ok;
    pub struct Err;
    pub struct Default;
    pub struct Tables;
    pub struct Lexer;
    pub mod core {}
    const lexer: u8 = 0;
    const source: u8 = 0;
    const TABLES: u8 = 7;
    const at: u8 = 0;
    const entry: u8 = 0;
    const start: u8 = 0;
    pub struct usize;
    pub struct u64;

    #[derive(::lexgen::Lexer)]
    #[lexer(states(None, Some))]
    pub enum Token {
        #[regex("[a-z]+", |_| TABLES, push = Some)]
        Error(u8),
        #[token("0", state = Some, followed_by = "0*$")]
        Source,
    }
}

#[deny(
    warnings,
    missing_docs,
    unreachable_pub,
    unused_qualifications,
    clippy::pedantic
)]
mod strict {
    /// Not `Default`.
    pub(crate) struct Extras(pub(crate) u8);

    #[derive(lexgen::Lexer, Debug)]
    #[lexer(extras = Extras, states(A, B))]
    pub(crate) enum Token {
        #[token(" ", lexgen::skip, state = A | B)]
        Blank,
        #[token("a", begin = B)]
        A,
    }

    #[derive(lexgen::Lexer, Debug)]
    pub(crate) enum Empty {}
}

#[forbid(unused)]
mod all_used {
    #[derive(lexgen::Lexer)]
    pub enum Token {
        #[token("a", |_| None)]
        Never,
    }
}

fn sendable<'s, T: lexgen::Lex<'s, Source = str, Extras = ()>>(
    text: &'s str,
) -> impl Iterator + Send + Unpin {
    T::lexer(text)
}

mod renamed {
    pub use lexgen as inner;
}

macro_rules! token_enum {
    ($visibility:vis $name:ident, $pattern:expr, $extras:ty, $callback:expr) => {
        #[derive(renamed::inner::Lexer, Debug, PartialEq)]
        #[lexer(crate = renamed::inner, extras = $extras)]
        $visibility enum $name {
            #[regex($pattern, $callback)]
            Given(usize),
            #[token("!", |lex| lex.extras.len())]
            Own(usize),
        }
    };
}

token_enum!(InMacro, "[a-z]+", Vec<&str>, |lex| {
    lex.extras.push(lex.slice());
    lex.slice().len()
});

#[test]
fn the_output_works_there() {
    assert!(matches!(
        shadowed::Token::lexer("ab0").collect::<Vec<_>>()[..],
        [Ok(shadowed::Token::Error(7)), Ok(shadowed::Token::Source)]
    ));
    assert_eq!(sendable::<all_used::Token>("aa").count(), 2);
    let mut lex = strict::Token::lexer_with_extras(" a ", strict::Extras(3));
    assert_eq!((lex.by_ref().count(), lex.extras.0), (1, 3));
    assert_eq!(crate::shown::<strict::Empty>("é"), "?:é");
    assert!(InMacro::lexer("ab!").eq([Ok(InMacro::Given(2)), Ok(InMacro::Own(1))]));
}
