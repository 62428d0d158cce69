//! What the derive and the cursor do to save time, in lexers that are compiled with their fast tiers.

use lexgen::{Lex, Lexer};
use lexgen_runtime::engine::automaton::Automaton;

fn long_text(unit: &str) -> String {
    unit.repeat(200)
}

mod imported {
    use lexgen::{Lexer, Skip, skip};

    #[derive(Lexer, Debug, PartialEq)]
    pub enum Token {
        #[regex(" +", skip)]
        #[regex("\n", |_| Skip)]
        #[regex("[a-z]+")]
        Word,
    }
}

mod own_function {
    use lexgen::{Lexer, Skip};

    fn skip(lex: &mut Lexer<Token>) -> Skip {
        lex.extras += 1;
        Skip
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = usize)]
    pub enum Token {
        #[regex(" +", skip)]
        #[regex("[a-z]+")]
        Word,
    }
}

mod own_value {
    use Token::Skip;

    #[derive(lexgen::Lexer, Debug, PartialEq)]
    pub enum Token {
        #[regex(" +", |_| Skip)]
        #[regex("[a-z]+")]
        Word,
        Skip,
    }
}

#[test]
fn whitespace_is_passed_over_if_its_callback_is_the_one_that_skips() {
    let mut start = 0;
    imported::Token::__automaton().direct(0, b"  \n word ", &mut start);
    assert_eq!(start, 4);
    assert_eq!(
        imported::Token::lexer(&long_text("a  b\n"))
            .filter(Result::is_ok)
            .count(),
        400
    );
}

#[test]
fn a_callback_of_the_same_name_that_does_something_else_runs() {
    let text = long_text("a  b ");
    let mut lex = own_function::Token::lexer(&text);
    assert_eq!((lex.by_ref().count(), lex.extras), (400, 400));
    assert_eq!(
        own_value::Token::lexer(&text)
            .filter(|item| *item == Ok(own_value::Token::Skip))
            .count(),
        400
    );
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " ")]
enum Mixed<'s> {
    #[token(";")]
    End,
    #[regex("[a-zé]+", |lex| lex.slice())]
    #[token("?", |lex| &lex.slice()[1..])]
    Word(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u8),
    #[regex("[A-Z]+")]
    Capitals(&'s str),
}

#[test]
fn variants_with_and_without_the_text_are_told_apart_by_next_and_by_peek() {
    let unit = [
        Mixed::Word("ab"),
        Mixed::End,
        Mixed::Number(7),
        Mixed::Capitals("XY"),
        Mixed::Word("é"),
        Mixed::Word(""),
    ];
    let text = long_text("ab;7 XYé? ");
    let mut lex = Mixed::lexer(&text);
    for expected in unit.iter().cycle().take(200 * unit.len()) {
        assert_eq!(
            [lex.peek(), lex.next()],
            [Some(Ok(expected.clone())), Some(Ok(expected.clone()))]
        );
    }
    assert_eq!([lex.peek(), lex.next()], [None, None]);
}

#[test]
fn a_lexer_holds_only_what_its_automaton_needs() {
    #[derive(Lexer)]
    enum Bit {
        #[regex("[01]")]
        Bit,
    }
    assert!(size_of::<Lexer<Bit>>() <= 64 && !std::mem::needs_drop::<Lexer<Bit>>());
    assert!(size_of::<Lexer<Mixed>>() <= 64);
}
