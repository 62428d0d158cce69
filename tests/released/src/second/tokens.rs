//! `Tokens` and kinds.

use lexgen::*;

use super::has_auto_traits;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(kind, skip " ", states(Code))]
#[allow(non_camel_case_types)]
enum Token<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
    #[token("!")]
    lower_case,
}

fn items<'s, T: Rescan<'s, Text = str>>(text: &'s str) -> Tokens<T> {
    Tokens::new(text)
}

fn first<T: Storable>(tokens: &Tokens<T>) -> &T::Item {
    &tokens[0]
}

#[test]
fn generic_code_names_the_traits_and_their_types() {
    let mut tokens = items::<Token>("a !");
    has_auto_traits(&tokens);
    let Change { old, new, .. } = tokens.edit("ab !", 1..1, 1);
    assert_eq!((old, new, first(&tokens)), (0..1, 0..1, &Ok(Token::Word("ab"))));
}

#[test]
fn kinds_are_constants_that_can_be_matched_and_ordered() {
    const WORD: TokenKind = Token::Word("").kind();
    assert!(matches!(TokenKind::ALL, [WORD, TokenKind::lower_case]) && WORD < TokenKind::lower_case);
    assert_eq!(TokenKind::lower_case as usize, 1);
}
