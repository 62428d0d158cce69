//! Runs a check on an input, and reports a failure with the lexer and as little of the input as still fails.

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::description::Description;
use super::matcher::next_boundary;
use super::source::source;

/// A failure says what went wrong.
pub type Verdict = Result<(), String>;

/// Fails with the first item at which the lists differ.
pub fn compare<T: Debug + PartialEq>(way: &str, found: &[T], expected: &[T]) -> Verdict {
    match (0..found.len().max(expected.len()))
        .find(|&index| found.get(index) != expected.get(index))
    {
        Some(index) => Err(format!(
            "{way}: item {index} is {:?}, not {:?}",
            found.get(index),
            expected.get(index)
        )),
        None => Ok(()),
    }
}

#[track_caller]
pub fn assert_passes(lexer: &Description, input: &[u8], check: impl Fn(&[u8]) -> Verdict) {
    let check = |input: &[u8]| {
        catch_unwind(AssertUnwindSafe(|| check(input)))
            .unwrap_or_else(|_| Err("the scan panicked".to_owned()))
    };
    let Err(mut failure) = check(input) else {
        return;
    };
    let mut input = input.to_vec();
    let mut length = input.len();
    while length > 0 {
        let mut start = 0;
        while start < input.len() {
            let end = next_boundary(lexer, &input, start + length);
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
    panic!(
        "the lexer of seed {}:\n{}\non {shown}\n{failure}",
        lexer.seed,
        source(lexer)
    );
}
