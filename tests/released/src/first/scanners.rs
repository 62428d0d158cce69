//! Generated scanners.

use super::is_movable;
use crate::{Noisy, dropped};

#[forbid(unused_lifetimes, private_bounds)]
mod borrowing {
    include!(concat!(env!("OUT_DIR"), "/borrowing.rs"));
}

mod dropping {
    use std::rc::Rc;

    use crate::Noisy;

    include!(concat!(env!("OUT_DIR"), "/dropping.rs"));
}

#[forbid(deprecated, long_running_const_eval, private_bounds, non_snake_case, trivial_casts, unused_lifetimes)]
mod owning {
    include!(concat!(env!("OUT_DIR"), "/owning.rs"));
}

use borrowing::*;

/// A scanner that borrows cannot stream, so these names are the user's.
impl<'s> Calc<'s> {
    fn from_reader(mut reader: impl std::io::Read, buffer: &'s mut String) -> Self {
        reader.read_to_string(buffer).unwrap();
        Calc::new(buffer)
    }
}

trait Extension {
    fn stream() -> u8 {
        7
    }
}

impl Extension for Calc<'_> {}

/// Names that only a scanner which links the runtime or streams has.
struct CalcTokens;
struct CalcStream;

#[test]
fn the_user_may_have_the_names_that_a_scanner_lacks() {
    let _ = (CalcTokens, CalcStream);
    assert!(Calc::from_reader("a bc".as_bytes(), &mut String::new()).flatten().eq(["a", "bc"]));
    assert_eq!(Calc::stream(), 7);
}

#[test]
fn a_scanner_is_covariant_in_its_input() {
    fn shorter<'long: 'short, 'short>(scanner: Calc<'long>) -> Calc<'short> {
        scanner
    }
    let text = String::from("b");
    assert!([shorter(Calc::new("a")), Calc::new(&text)].into_iter().flatten().flatten().eq(["a", "b"]));
}

#[test]
fn the_source_may_move_after_the_last_use_of_the_scanner() {
    let source = String::from("(ab");
    let mut scanner = owning::Scanner::new(&source);
    assert_eq!((scanner.by_ref().count(), source.into_bytes().len()), (2, 3));
}

#[test]
fn a_scanner_has_the_auto_traits_of_its_fields_and_drops_them_in_order() {
    let mut scanner = dropping::Scanner::new("a", Noisy("first"), Noisy("second"));
    is_movable(&scanner);
    is_movable(&Calc::new(""));
    assert_eq!(scanner.next().unwrap().unwrap(), 1.into());
    drop(scanner);
    assert_eq!(dropped(), ["first", "second"]);
}
