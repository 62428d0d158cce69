//! The quick way to the end of a fallback's match takes the usual runs, and leaves to the exact tier all that it
//! cannot be sure of or would have to remember.

use lexgen::{Lex, Lexer, Tokens};
use lexgen_runtime::engine::automaton::Automaton;

use crate::linear_time::derived::reads;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip "~")]
enum Token {
    #[token("{{")]
    #[token("{€")]
    Open,
    #[token("if", not_followed_by = "x")]
    If,
    #[regex(r"/\*[^*]*\*/")]
    Comment,
    #[regex("(?s)\"{3}.*?\"{3}x")]
    String,
    #[token("<", not_followed_by = "<<")]
    Less,
    #[lexer(fallback)]
    Text,
}

/// The end of the token that the generated code finds by itself, in an input that may be cut short.
fn quick_end(input: impl AsRef<[u8]>) -> Option<usize> {
    let progress = Token::__automaton().direct(0, input.as_ref(), &mut 0);
    progress.is_token().then_some(progress.end)
}

#[test]
fn a_run_ends_at_a_token_at_a_skipped_match_or_with_the_input() {
    assert_eq!(quick_end("a { b é {{ and more"), Some(9));
    assert_eq!(quick_end("{ b {{ and more"), Some(4));
    assert_eq!(quick_end("a b <<c and more"), Some(4));
    assert_eq!(quick_end("a b ~{c and more"), Some(4));
    assert_eq!(quick_end("a b"), Some(3));
}

#[test]
fn a_match_near_the_end_needs_no_walk_in_the_table() {
    assert_eq!(quick_end("a b {{c"), Some(4));
    assert_eq!(quick_end("a b ~c"), Some(4));
}

#[test]
fn a_token_at_the_start_is_no_run() {
    assert_eq!(quick_end("{{ a {{ and more"), Some(2));
    // Only the table knows that this `<` is a token.
    assert_eq!(quick_end("<<c and more"), None);
}

#[test]
fn a_long_failure_is_left_to_the_tier_that_remembers_it() {
    let unclosed = |blanks: usize| format!("a /*{}*x {{{{ and more", " ".repeat(blanks));
    assert_eq!(quick_end(unclosed(10)), Some(17));
    assert_eq!(quick_end(unclosed(100)), None);
}

#[test]
fn a_cut_is_not_taken_for_the_end_of_input() {
    assert_eq!(quick_end("a b if"), None);
    assert_eq!(quick_end("a b {"), None);
    for cut in 6..8 {
        assert_eq!(quick_end(&"a b {€".as_bytes()[..cut]), None);
    }
}

#[test]
fn unclosed_comments_and_strings_take_linear_time() {
    for unit in ["/* é ", "\"\"\" ", "\"\"\" {{", "a \"\"\"/* ~"] {
        for reads in [reads::<false>, reads::<true>] {
            let [short, long] =
                [1000, 10_000].map(|count| reads(Token::__automaton(), &unit.repeat(count)).0);
            assert!(
                long >= 10_000 && long <= 11 * short,
                "{unit:?}: {short} steps, then {long}"
            );
        }
    }
}

#[test]
fn a_run_is_scanned_again_after_an_edit_that_a_failed_walk_in_it_has_seen() {
    let text = format!("a /* {}", "{{ ".repeat(1000));
    let (mut tokens, end) = (Tokens::<Token>::new(&text), text.len());
    tokens.edit(&(text + "*/"), end..end, 2);
    assert!(
        tokens
            .iter()
            .eq([(&Ok(Token::Text), 0..2), (&Ok(Token::Comment), 2..end + 2)])
    );
}

#[test]
fn a_run_is_scanned_again_after_an_edit_in_the_match_that_ended_it() {
    // With one of these counts, the run is the last token of its block.
    for (count, length) in (120..136).flat_map(|count| [(count, 500), (count, 3000)]) {
        let unclosed = format!("{}a /*{}", "{{".repeat(count), " ".repeat(length));
        let (start, end, rest) = (2 * count, unclosed.len(), "{{".repeat(500));
        let mut tokens = Tokens::<Token>::new(&format!("{unclosed}*/{rest}"));
        tokens.edit(&format!("{unclosed}{rest}"), end..end + 2, 0);
        assert_eq!(
            tokens.iter().nth(count),
            Some((&Ok(Token::Text), start..end))
        );
    }
}
