//! Rules for every state, and states that inherit.

use lexgen::Lexer;

use crate::shown;

#[test]
fn a_star_is_every_state() {
    #[derive(Lexer, Debug)]
    #[lexer(states(Code, Text), skip " ", state = *)]
    enum Token {
        #[token("<", begin = Text)]
        Open,
        #[token("!", state = *)]
        Bang,
        #[lexer(end(state = *))]
        End,
    }

    assert_eq!(shown::<Token>("! < ! <"), "Bang:! Open:< Bang:! ?:< End:");
    assert_eq!(shown::<Token>(""), "End:");
}

#[test]
fn a_star_needs_no_declared_states() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("a", state = *)]
        A,
        #[lexer(end(state = *))]
        End,
    }

    assert_eq!(shown::<Token>("a"), "A:a End:");
}

#[derive(Lexer, Debug)]
#[lexer(states(Code, Deep: Inner, Inner: Code, Last: Deep, Apart), skip " ")]
#[lexer(skip("1", begin = Inner), skip("2", begin = Deep))]
#[lexer(skip("3", begin = Last), skip("4", begin = Apart))]
enum Chain {
    #[regex("[a-z]+")]
    Word,
    #[token("if")]
    If,
    #[token("}")]
    Brace,
    #[token("}", state = Inner, begin = Code)]
    Close,
    #[token("}", state = Last)]
    LastBrace,
    #[regex("[a-z]", state = Deep | Apart)]
    Letter,
    #[lexer(end(state = Inner))]
    InnerEnd,
    #[lexer(end(state = Last))]
    LastEnd,
    #[lexer(end)]
    End,
}

#[test]
fn a_state_has_the_rules_of_its_ancestors_and_no_others() {
    assert_eq!(shown::<Chain>("3 if ab"), "If:if Word:ab LastEnd:");
    assert_eq!(shown::<Chain>("1 a"), "Word:a InnerEnd:");
    assert_eq!(shown::<Chain>("4a}"), "Letter:a ?:} End:");
}

#[test]
fn the_nearest_rule_wins_a_tie() {
    assert_eq!(shown::<Chain>("}1}}"), "Brace:} Close:} Brace:} End:");
    assert_eq!(shown::<Chain>("2}3}"), "Close:} LastBrace:} LastEnd:");
}

#[test]
fn length_and_priority_come_before_nearness() {
    assert_eq!(shown::<Chain>("2a ab"), "Letter:a Word:ab InnerEnd:");

    #[derive(Lexer, Debug)]
    #[lexer(states(Own: Base, Base), allow(unentered_state))]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[token("if", state = Base)]
        If,
    }

    assert_eq!(shown::<Token>("if"), "If:if");
}

#[test]
fn an_inherited_end_comes_before_the_general_one() {
    assert_eq!(shown::<Chain>("2"), "InnerEnd:");
    assert_eq!(shown::<Chain>(""), "End:");
}
