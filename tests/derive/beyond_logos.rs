//! Context, lexical states, positions, peeking and checkpoints.

use lexgen::Lexer;

use crate::shown;

#[test]
fn trailing_context_counts_toward_the_longest_match_and_is_not_consumed() {
    #[derive(Lexer, Debug)]
    enum T {
        #[regex(r"[0-9]+\.[0-9]*")]
        Float,
        #[regex("[0-9]+", followed_by = r"\.\.")]
        From,
        #[regex("[a-z]+", followed_by = "[a-z] *=")]
        Key,
        #[regex("[a-z .=]")]
        Other,
    }
    assert_eq!(shown::<T>("12..3."), "From:12 Other:. Other:. Float:3.");
    assert_eq!(shown::<T>("abc ="), "Key:ab Other:c Other:  Other:=");
}

#[test]
fn negative_context_is_one_character_and_passes_at_the_end() {
    #[derive(Lexer, Debug)]
    enum T {
        #[regex("[a-z]+", not_followed_by = r"\(", priority = 3)]
        Variable,
        #[regex("[a-z]+")]
        Function,
        #[regex("[0-9]+", not_followed_by = "[a-z]|é")]
        Number,
    }
    assert_eq!(shown::<T>("ab(cd"), "Function:ab ?:( Variable:cd");
    assert_eq!(shown::<T>("123é"), "Number:12 ?:3 ?:é");
}

#[test]
fn except_is_the_difference_of_two_languages() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum T {
        #[regex("[a-z]+", except = "if|else")]
        Name,
    }
    assert_eq!(shown::<T>("iffy if"), "Name:iffy Name:i Name:f");
}

#[test]
fn anchors_see_the_text_around_the_token() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "\n")]
    enum T {
        #[regex("^a", priority = 9)]
        First,
        #[regex("a$", priority = 8)]
        Last,
        #[regex("(?m:^)a", priority = 7)]
        Starts,
        #[regex("a(?m:$)", priority = 6)]
        Ends,
        #[regex(r"\Ba")]
        Inside,
    }
    assert_eq!(
        shown::<T>("aaa\naa"),
        "First:a Inside:a Ends:a Starts:a Last:a"
    );
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(states(Code, Text, Raw), extras = usize)]
#[lexer(skip(r"\s+", state = Code | Raw), skip "_", state = Text)]
enum Token {
    #[regex(r"\w+", |lex| lex.extras += 1)]
    Word,
    #[token("\"", push = Text)]
    #[token("\"", state = Text, pop)]
    Quote,
    #[token("{", state = Text | Code, push = Code)]
    #[token("}", pop)]
    Brace,
    #[regex(r#"[^"{_]+"#, state = Text)]
    Chars,
    #[token("!", |lex| lex.begin(TokenState::Raw))]
    #[token("!", state = Raw, begin = Code)]
    Bang,
}

#[test]
fn rules_are_active_in_their_states_and_the_stack_nests() {
    assert_eq!(
        shown::<Token>(r#""a_ {b "c"}" d"#),
        r#"Quote:" Chars:a Chars:  Brace:{ Word:b Quote:" Chars:c Quote:" Brace:} Quote:" Word:d"#
    );
    assert_eq!(
        shown::<Token>("! a ! a } a"),
        "Bang:! ?:a Bang:! Word:a Brace:} Word:a"
    );
}

#[test]
fn the_caller_can_change_the_state() {
    let mut lex = Token::lexer("a b");
    lex.push_state(TokenState::Text);
    assert_eq!(
        (lex.state(), lex.next()),
        (TokenState::Text, Some(Ok(Token::Chars)))
    );
    lex.pop_state();
    assert_eq!(lex.state(), TokenState::Code);
}

#[test]
fn a_deep_stack_is_cheap_to_copy_and_safe_to_drop() {
    let input = "{".repeat(200_000);
    let mut lex = Token::lexer(&input);
    let count = std::iter::from_fn(|| lex.peek().and(lex.next())).count();
    assert_eq!(count, 200_000);
}

#[test]
fn line_and_column_count_characters_forward_and_back() {
    let mut lex = Token::lexer("éé a\r\n\n  b\u{2028}c");
    let mut places = Vec::new();
    while lex.next().is_some() {
        places.push((lex.checkpoint(), lex.line_col()));
    }
    assert_eq!(
        places.iter().map(|place| place.1).collect::<Vec<_>>(),
        [(1, 1), (1, 4), (3, 3), (3, 5)]
    );
    for (checkpoint, place) in places.iter().rev() {
        lex.restore(checkpoint);
        assert_eq!(lex.line_col(), *place);
    }
}

#[test]
fn peek_changes_nothing() {
    let mut lex = Token::lexer("a b\"");
    lex.next();
    assert_eq!(
        (lex.peek(), lex.slice(), lex.extras),
        (Some(Ok(Token::Word)), "a", 1)
    );
    lex.next();
    assert_eq!(
        (lex.peek(), lex.state(), lex.extras),
        (Some(Ok(Token::Quote)), TokenState::Code, 2)
    );
}

#[test]
fn a_checkpoint_resumes_in_edited_text_with_its_states() {
    let mut lex = Token::lexer("\"{a}x\"");
    lex.nth(2);
    let checkpoint = lex.checkpoint();
    let mut edited = Token::lexer("\"{a b} y");
    edited.restore(&checkpoint);
    assert_eq!((checkpoint.offset(), edited.slice()), (3, "a"));
    assert!(edited.eq([Ok(Token::Word), Ok(Token::Brace), Ok(Token::Chars)]));
}

#[test]
fn misuse_panics_and_leaves_the_lexer_whole() {
    let mut other = Token::lexer("a");
    other.next();
    type Misuse<'a> = &'a dyn Fn(&mut Lexer<Token>);
    let misuses: [Misuse; 4] = [
        &|lex| lex.bump(1),
        &|lex| lex.bump(3),
        &|lex| lex.bump(usize::MAX),
        &|lex| lex.restore(other.checkpoint()),
    ];
    for misuse in misuses {
        let mut lex = Token::lexer("é");
        assert!(
            std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| misuse(&mut lex))).is_err()
        );
        assert_eq!((lex.next(), lex.slice()), (Some(Ok(Token::Word)), "é"));
    }
}

#[test]
fn a_checkpoint_or_morph_from_a_lexer_with_more_states_is_harmless() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Plain {
        #[token("a")]
        A,
    }
    let mut lex = Token::lexer("!a");
    lex.next();
    let mut plain = Plain::lexer("?a");
    plain.restore(lex.checkpoint());
    assert_eq!(
        (plain.next(), lex.morph_default_extras().next()),
        (Some(Ok(Plain::A)), Some(Ok(Plain::A)))
    );
}
