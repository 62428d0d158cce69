//! Programs that logos compiles, for the drop-in. The package `compiled-tests` runs this same file with logos.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use logos::*;

#[test]
fn the_source_may_move_after_the_last_use_of_the_lexer() {
    struct Guard<'s>(&'s str);
    impl Drop for Guard<'_> {
        fn drop(&mut self) {
            assert_eq!(self.0, "a");
        }
    }
    #[derive(Logos)]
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
fn a_token_may_hold_a_lexer_of_its_own_enum() {
    #[derive(Logos)]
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
    assert_eq!(inner.count(), 2);
}

#[test]
fn a_lexer_has_the_auto_traits_whatever_its_tokens_hold() {
    type Shown = Arc<dyn ToString + Send + Sync>;
    #[derive(Logos)]
    enum Token {
        #[token("a", shown)]
        Shown(Shown),
    }
    fn shown(_: &mut Lexer<Token>) -> Shown {
        Arc::new(7)
    }
    fn has_auto_traits(_: &(impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe)) {}
    let lex = Token::lexer("a");
    has_auto_traits(&lex);
    let texts = || lex.flatten().map(|Token::Shown(value)| value.to_string()).collect::<String>();
    assert_eq!(std::panic::catch_unwind(texts).unwrap(), "7");
}

#[test]
fn a_glob_import_leaves_the_names_of_the_user_alone() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("a", |_| true)]
        Letter,
    }
    trait Own {
        fn start() -> u8 {
            1
        }
        fn plain(&self) -> u8 {
            2
        }
        fn emit(&mut self) -> u8 {
            3
        }
    }
    impl Own for Token {}
    impl Own for Lexer<'_, Token> {}
    assert_eq!([Token::start(), Token::plain(&Token::Letter), Token::lexer("").emit()], [1, 2, 3]);
}

#[forbid(deprecated, dead_code, unused_imports, unused_variables, unused_mut, unused_parens, unused_braces)]
#[forbid(unreachable_patterns, non_camel_case_types, non_upper_case_globals, long_running_const_eval)]
mod strict {
    use logos::Logos;

    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " ")]
    enum Token<'s> {
        #[regex("[a-z]+", |lex| { lex.slice() })]
        Word(&'s str),
        #[token("1", |_lex| (1))]
        #[token("2", |_lex| { 2 })]
        Number(u8),
    }

    #[test]
    fn a_crate_may_forbid_lints() {
        assert!(Token::lexer("a 12").eq([Token::Word("a"), Token::Number(1), Token::Number(2)].map(Ok)));
    }
}
