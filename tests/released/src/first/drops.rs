//! What a lexer drops and when, and what has to outlive it.

use lexgen::Lexer;

use crate::{Noisy, dropped};

#[test]
fn the_source_may_move_after_the_last_use_of_the_lexer() {
    struct Guard<'s>(&'s str);
    impl Drop for Guard<'_> {
        fn drop(&mut self) {
            assert_eq!(self.0, "a");
        }
    }
    #[derive(Lexer)]
    enum Token<'s> {
        #[token("a", guard)]
        Guarded(Guard<'s>),
    }
    fn guard<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Guard<'s> {
        Guard(lex.slice())
    }
    let source = String::from("aa");
    let mut lex = Token::lexer(&source);
    let length: usize = lex.by_ref().flatten().map(|Token::Guarded(guard)| guard.0.len()).sum();
    assert_eq!(source.into_bytes().len(), length);
}

#[test]
fn a_token_is_dropped_by_its_taker_and_the_extras_with_the_lexer() {
    #[derive(Lexer)]
    #[lexer(extras = Noisy)]
    enum Token {
        #[token("a", |_| Noisy("field"))]
        Field(Noisy),
    }
    impl Drop for Token {
        fn drop(&mut self) {
            let Token::Field(field) = self;
            field.0 = "token";
        }
    }
    let mut lex = Token::lexer_with_extras("aa", Noisy("extras"));
    let (checkpoint, token) = (lex.checkpoint(), lex.next());
    lex.restore(&checkpoint);
    drop(lex);
    assert_eq!(dropped(), ["extras"]);
    drop(token);
    assert_eq!(dropped(), ["token"]);
}

#[test]
fn the_extras_can_be_moved_out() {
    #[derive(Lexer)]
    #[lexer(extras = Vec<&'s str>)]
    enum Token {
        #[token("a", note)]
        Letter,
    }
    fn note(lex: &mut Lexer<Token>) {
        lex.extras.push(lex.slice());
    }
    let mut lex = Token::lexer("a");
    lex.next();
    let Lexer { extras, .. } = lex;
    assert_eq!(extras, ["a"]);
}
