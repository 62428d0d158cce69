//! Names of the user's that lexgen has too, in the open or hidden.

use lexgen::*;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(states(Code, Text))]
enum Token {
    #[token("a", |_| true)]
    Item,
    #[token("b", state = Code | Text)]
    Text,
    #[token("c", push = Text)]
    Saved,
}

/// Each was a hidden item of an exported trait in some release.
trait Own {
    const END_RULES: u8 = 1;

    fn start() -> u8 {
        2
    }

    fn is_error(&self) -> u8 {
        3
    }

    fn step() -> u8 {
        4
    }

    fn save(&self) -> u8 {
        5
    }

    fn duplicate_token(&self) -> u8 {
        6
    }
}

impl Own for Token {}

#[test]
fn a_glob_import_makes_no_item_of_the_user_ambiguous() {
    let token = Token::lexer("a").next().unwrap().unwrap();
    let numbers = [Token::END_RULES, Token::start(), Token::is_error(&token), Token::step(), Token::save(&token)];
    assert_eq!((numbers, token.duplicate_token()), ([1, 2, 3, 4, 5], 6));
}

#[test]
fn variants_may_have_the_names_of_associated_types() {
    assert!(Token::lexer("abc").eq([Token::Item, Token::Text, Token::Saved].map(Ok)));
}

struct Tokens(u8);

struct TokenKind(u8);

impl Token {
    fn kind(&self) -> TokenKind {
        TokenKind(1)
    }
}

#[test]
fn names_that_a_later_release_has_taken_are_still_free() {
    assert_eq!((Token::Item.kind().0, Tokens(2).0), (1, 2));
}
