//! A scanner that links the runtime.

#[forbid(deprecated, non_snake_case, trivial_casts)]
mod linked {
    include!(concat!(env!("OUT_DIR"), "/linked.rs"));
}

use linked::*;

#[test]
fn it_has_groups_emitted_tokens_and_the_tokens_of_a_whole_text() {
    fn shorter<'long: 'short, 'short>(scanner: Words<'long>) -> Words<'short> {
        scanner
    }
    let scanner = shorter(Words::new("ab c"));
    super::has_auto_traits(&scanner);
    assert!(scanner.flatten().eq(["a", "and", "c", "and"]));
    assert_eq!(WordsTokens::new("ab c").get(2), Some((&Ok("c"), 3..4)));
}
