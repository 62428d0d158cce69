//! From what an action of a spec gives to an item, and what it may do beyond a derived lexer.

use core::marker::PhantomData;

use crate::engine::error::ScanError;
use crate::engine::platform::hint::keep_apart;
use crate::engine::{automaton::Automaton, place::Place};
use crate::engine::{input::text::Text, state::lexical::States};

/// The item for the token of a plain action.
#[inline(always)]
pub fn plain<T, E>(token: Option<T>) -> Option<Result<T, E>> {
    let token = token?;
    keep_apart();
    Some(Ok(token))
}

/// `yypushback`.
#[track_caller]
pub fn push_back(place: &mut Place<impl Automaton>, buffer: &(impl Text + ?Sized), bytes: usize) {
    let fits = place.cursor.give_back(buffer, bytes);
    assert!(
        fits,
        "yypushback goes before the match or splits a character"
    );
}

/// `yyless`.
#[track_caller]
pub fn keep_first(place: &mut Place<impl Automaton>, buffer: &(impl Text + ?Sized), bytes: usize) {
    let rest = place.cursor.span().len().checked_sub(bytes);
    let fits = rest.is_some_and(|rest| place.cursor.give_back(buffer, rest));
    assert!(fits, "yyless goes past the match or splits a character");
}

/// `yyset_start`. `offset` counts from the start of all input, as spans do.
#[track_caller]
pub fn set_start(place: &mut Place<impl Automaton>, buffer: &(impl Text + ?Sized), offset: usize) {
    let Some(start) = in_buffer(place, offset) else {
        panic!("yyset_start goes back to text that the stream has dropped")
    };
    let fits = buffer.part(start..place.cursor.end).is_some();
    assert!(
        fits,
        "yyset_start goes past the match or splits a character"
    );
    place.cursor.set_start(start);
}

/// Where the buffer has `offset`, unless a stream has dropped that text.
fn in_buffer(place: &Place<impl Automaton>, offset: usize) -> Option<usize> {
    let origin = place.origin.position.offset;
    // Assertions look at the symbol before a match, which a stream lacks at the start of its
    // buffer.
    (origin == 0 || offset > origin).then(|| offset - origin)
}

/// `yyseek`. `offset` counts from the start of all input, as spans do.
#[track_caller]
pub fn seek(
    place: &mut Place<impl Automaton>,
    buffer: &(impl Text + ?Sized),
    offset: usize,
    state: u16,
) {
    let Some(at) = in_buffer(place, offset) else {
        panic!("yyseek goes back to text that the stream has dropped")
    };
    let fits = buffer.part(at..at).is_some();
    assert!(fits, "yyseek goes outside the input or splits a character");
    let states = States {
        current: state,
        ..States::default()
    };
    place.cursor.jump(at, &states);
    place.cursor.read_log.note_everything();
}

/// Makes the type that `%error` names:
/// `(&Conversion::<E>(PhantomData)).converted_or_default(error)`.
///
/// It uses `From<ScanError>` if `E` has that, and else `Default`. Method lookup tries `ByFrom`
/// first, because that takes no further reference.
pub struct Conversion<E>(pub PhantomData<E>);

/// The first choice of a `Conversion`.
pub trait ByFrom<E> {
    /// The user's error for `error`.
    fn converted_or_default(&self, error: ScanError) -> E;
}

impl<E: From<ScanError>> ByFrom<E> for Conversion<E> {
    fn converted_or_default(&self, error: ScanError) -> E {
        error.into()
    }
}

/// The second choice of a `Conversion`.
pub trait ByDefault<E> {
    /// The user's default error.
    fn converted_or_default(&self, error: ScanError) -> E;
}

impl<E: Default> ByDefault<E> for &Conversion<E> {
    fn converted_or_default(&self, _: ScanError) -> E {
        E::default()
    }
}

/// What `from_reader` asks of a scanner that cannot stream. Nothing implements it. rustc shows the
/// next line and that of the bound, but no `on_unimplemented` for a bound on an `impl`.
pub trait Streamable {} // give tokens, errors, fields and arguments owned types such as `String`, or call `new`
