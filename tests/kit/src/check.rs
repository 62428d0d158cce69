//! Runs a check on an input, and reports a failure with the lexer and as little of the input as still fails.

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::Description;

/// A failure says what went wrong.
pub type Verdict = Result<(), String>;

/// Fails with the first item at which the lists differ. `way` says how the items were found.
pub fn compare<T: Debug + PartialEq>(way: &str, found: &[T], expected: &[T]) -> Verdict {
    for index in 0..found.len().max(expected.len()) {
        let found = found.get(index);
        let expected = expected.get(index);
        if found != expected {
            return Err(format!(
                "{way}: item {index} is {found:?}, not {expected:?}"
            ));
        }
    }
    Ok(())
}

/// Panics if `check` fails or panics on `input`.
#[track_caller]
pub fn assert_passes(lexer: &Description, input: &[u8], check: impl Fn(&[u8]) -> Verdict) {
    let check = |input: &[u8]| {
        catch_unwind(AssertUnwindSafe(|| check(input)))
            .unwrap_or_else(|_| Err("the scan panicked".to_owned()))
    };
    let Err(mut failure) = check(input) else {
        return;
    };
    // Try to cut out stretches of half the length each round, and keep each cut after which the check still fails.
    let mut input = input.to_vec();
    let mut length = input.len();
    while length > 0 {
        let mut start = 0;
        while start < input.len() {
            let end = lexer.next_boundary(&input, start + length);
            let shorter = [&input[..start], &input[end..]].concat();
            match check(&shorter) {
                Ok(()) => start = end,
                Err(message) => (input, failure) = (shorter, message),
            }
        }
        length /= 2;
    }
    let shown = match str::from_utf8(&input) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", input.escape_ascii()),
    };
    panic!("{}\non {shown}\n{failure}", lexer.source);
}
