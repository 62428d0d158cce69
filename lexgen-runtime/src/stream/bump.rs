//! `yybump_exact` and `yybump_until` between the tokens of a stream. No action can run again there,
//! so the call itself asks for more input.

use core::ops::Range;

use super::awaited::Awaited;
use super::feed::{Stream, Supply};
use super::parked::Parked;
use crate::engine::cursor::{Cursor, bump::Shortage};
use crate::engine::input::text::Text;

impl<S: Parked> Stream<S> {
    /// See `Cursor::bump_exact`.
    pub fn bump_exact(&mut self, supply: &mut impl Supply, length: usize) -> Option<&S::Text> {
        self.bump(supply, |cursor, input, wait| {
            cursor.bump_exact(input, length, wait)
        })
    }

    /// See `Cursor::bump_until`.
    pub fn bump_until(&mut self, supply: &mut impl Supply, text: &[u8]) -> Option<&S::Text> {
        self.bump(supply, |cursor, input, wait| {
            cursor.bump_until(input, text, wait)
        })
    }

    /// The text that `call` adds to the token. If `supply` has too little for now, the token stays
    /// as it is.
    fn bump(
        &mut self,
        supply: &mut impl Supply,
        call: impl Fn(
            &mut Cursor<S::Automaton>,
            &[u8],
            &mut dyn FnMut(Shortage<'_>),
        ) -> Option<Range<usize>>,
    ) -> Option<&S::Text> {
        loop {
            let (place, text) = self.parts();
            let mut awaited = None;
            let mut wait = |shortage: Shortage<'_>| awaited = Some(Awaited::new(shortage));
            let added = call(&mut place.cursor, text.bytes(), &mut wait);
            let Some(mut awaited) = awaited else {
                return self.text().part(added?);
            };
            awaited.count_from(place.cursor.start);
            while self.can_grow() && !awaited.is_in(self.current_and_rest()) {
                supply.refill(self).continue_value()?;
            }
        }
    }

    /// The buffer, from the start of the current match on.
    fn current_and_rest(&mut self) -> &[u8] {
        let (place, text) = self.parts();
        &text.bytes()[place.cursor.start..]
    }
}
