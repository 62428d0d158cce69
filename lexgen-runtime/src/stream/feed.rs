//! The stream itself: a parked scanner, and the text that it has not finished with.

use core::ops::ControlFlow::{self, Break, Continue};

use super::{buffer::Bufferable, parked::Parked};
use crate::alloc::vec::Vec;
use crate::engine::cursor::{Pause, Step};
use crate::engine::error::ScanErrorKind;
use crate::engine::input::position::{LineEnds, Lines};
use crate::engine::{
    automaton::Automaton, input::text::Text, place::Place, platform::cause::Cause,
};

const PANICKED: &str = "an action of this scanner panicked";

/// Some bytes, by a name that generated code can reach whichever crates its user has in scope.
pub type Bytes = Vec<u8>;

/// Either the result of `Stream::next`, or the word to scan on.
pub type Flow<S> = ControlFlow<Option<<S as Parked>::Item>>;

/// Where a stream gets input when it runs out. `()` has none, and leaves that to the caller.
pub trait Supply {
    /// Feeds some input or ends it, or else breaks with the result of `Stream::next`.
    fn refill<S: Parked>(&mut self, stream: &mut Stream<S>) -> Flow<S>;
}

impl Supply for () {
    fn refill<S: Parked>(&mut self, _: &mut Stream<S>) -> Flow<S> {
        Break(None)
    }
}

/// What follows some bytes.
enum After {
    /// More may be fed.
    More,
    /// This many bytes that are not UTF-8.
    Invalid(usize),
    /// The end of input.
    End,
    /// A failure of the reader.
    Broken(Cause),
    /// Nothing that has not been reported.
    Done,
}

/// A step whose action lacked input, and is to run again.
#[derive(Clone, Copy)]
struct Retry {
    step: Step,
    /// The length of its match.
    length: usize,
    /// The bytes that the buffer had from the start of that match on.
    available: usize,
}

/// A scanner that is fed its input. The input is `text`, and then `held` from `taken` on.
pub struct Stream<S: Parked> {
    /// Absent while an action runs, and so for good if one panics.
    scanner: Option<S>,
    text: <S::Text as Bufferable>::Buffer,
    /// Bytes that cannot be text yet: an unfinished character, or all from an invalid one on.
    held: Vec<u8>,
    taken: usize,
    after_text: After,
    after_held: After,
    /// The offset of the last match that needed more input.
    waited_at: Option<usize>,
    /// Whether that match has needed more input twice, so that `pause` is in use.
    is_waiting: bool,
    pause: Option<Pause>,
    retry: Option<Retry>,
    /// The offset in all input from which text is kept, even if it has been scanned.
    kept_from: usize,
}

impl<S: Parked> Stream<S> {
    /// A stream with no input yet.
    pub fn new(mut scanner: S) -> Self {
        scanner.place().cursor.set_partial(true);
        Stream {
            scanner: Some(scanner),
            text: Default::default(),
            held: Vec::new(),
            taken: 0,
            after_text: After::More,
            after_held: After::More,
            waited_at: None,
            is_waiting: false,
            pause: None,
            retry: None,
            kept_from: if S::MOVES_STARTS { 0 } else { usize::MAX },
        }
    }

    /// Starts again with no input. `reset` takes the scanner to the start of input.
    pub fn restart(&mut self, reset: impl FnOnce(&mut S)) {
        let mut scanner = self.scanner.take().expect(PANICKED);
        reset(&mut scanner);
        *self = Stream::new(scanner);
    }

    /// Is told that a token was given, for a scanner that `MOVES_STARTS`. The next token may start
    /// anywhere from the start of this one on.
    #[inline]
    pub fn note_token(&mut self) {
        self.kept_from = self.scanner_mut().place().span().start;
    }

    /// The parked scanner.
    #[inline]
    pub fn scanner(&self) -> &S {
        self.scanner.as_ref().expect(PANICKED)
    }

    /// The parked scanner, to change it.
    #[inline]
    pub fn scanner_mut(&mut self) -> &mut S {
        self.scanner.as_mut().expect(PANICKED)
    }

    /// The buffer, which the cursor's offsets refer to.
    #[inline]
    pub fn text(&self) -> &S::Text {
        &self.text
    }

    /// The place of the scanner, to change it, and the buffer.
    pub fn parts(&mut self) -> (&mut Place<S::Automaton>, &S::Text) {
        (self.scanner.as_mut().expect(PANICKED).place(), &self.text)
    }

    /// Whether the input has ended.
    pub fn is_finished(&self) -> bool {
        !matches!(self.after_held, After::More)
    }

    /// Adds input, which may be cut anywhere. Panics if the input has ended.
    #[track_caller]
    pub fn feed(&mut self, mut bytes: &[u8]) {
        assert!(!self.is_finished(), "the stream is finished");
        // Usually nothing is held, and the bytes are copied only once.
        if self.can_grow() && self.taken == self.held.len() {
            self.make_room();
            let (valid, _) = S::Text::append(&mut self.text, bytes);
            bytes = &bytes[valid..];
            self.held.clear();
            self.taken = 0;
        }
        self.held.extend_from_slice(bytes);
        self.decode();
    }

    /// Ends the input, with the reason if it broke off.
    pub fn finish(&mut self, failure: Option<Cause>) {
        if !self.is_finished() {
            self.after_held = failure.map_or(After::End, After::Broken);
            self.decode();
        }
    }

    /// The offset after all that has been fed.
    pub fn fed(&mut self) -> usize {
        let kept = self.text.bytes().len() + self.held.len() - self.taken;
        let origin = self.scanner_mut().place().origin.position;
        origin.offset.wrapping_add(kept)
    }

    /// All that has been fed and that no item has taken.
    pub fn into_unread(mut self) -> Bytes {
        let first = self.scanner_mut().place().cursor.first_unread();
        [&self.text.bytes()[first..], &self.held[self.taken..]].concat()
    }

    /// Whether more input may directly follow the buffer.
    pub(super) fn can_grow(&self) -> bool {
        matches!(self.after_text, After::More)
    }

    /// Drops finished text once it is half of the buffer, so that each byte is moved a bounded
    /// number of times.
    fn make_room(&mut self) {
        let place = self.scanner.as_mut().expect(PANICKED).place();
        let input = self.text.bytes();
        let kept_from = self.kept_from.saturating_sub(place.origin.position.offset);
        let first_needed = place.cursor.start.min(kept_from);
        if first_needed < input.len() / 2 {
            return;
        }
        let (utf8, ends) = (place.cursor.automaton().tables().utf8, S::LINE_ENDS);
        let buffer = Lines { input, utf8, ends };
        let dropped = place.cursor.release(input, first_needed, &mut self.pause);
        // Only the scanners of specs, which know all of Unicode's line ends, have `yychar`.
        place
            .origin
            .pass(dropped, buffer, ends == LineEnds::Unicode);
        S::Text::remove(&mut self.text, dropped);
    }

    /// Moves held bytes to the buffer, and finds out what follows it then.
    fn decode(&mut self) {
        if !self.can_grow() {
            return;
        }
        if self.taken < self.held.len() {
            self.make_room();
            let (valid, invalid) = S::Text::append(&mut self.text, &self.held[self.taken..]);
            self.taken += valid;
            self.after_text = invalid.map_or(After::More, After::Invalid);
            // To drain after each invalid byte would take quadratic time.
            if self.taken >= self.held.len() / 2 {
                self.held.drain(..core::mem::take(&mut self.taken));
            }
        }
        if self.can_grow() && self.is_finished() {
            self.after_text = match self.held.len() - self.taken {
                0 => core::mem::replace(&mut self.after_held, After::Done),
                unfinished => After::Invalid(unfinished),
            };
        }
        let is_partial = self.can_grow();
        self.scanner_mut().place().cursor.set_partial(is_partial);
    }

    /// The next item, unless the input has ended, or more is needed and `supply` has none.
    #[inline(always)]
    pub fn next(&mut self, supply: &mut impl Supply) -> Option<S::Item> {
        if self.is_waiting {
            if let Break(item) = self.resume(supply) {
                return item;
            }
        }
        loop {
            let cursor = &mut self.scanner.as_mut()?.place().cursor;
            let step = cursor.advance(self.text.bytes());
            // Plain and skipped matches need no scanner, so it stays parked for them.
            if let Step::Match(action) = step {
                if let Some(item) = S::plain(action) {
                    return Some(item);
                }
                if cursor.automaton().tables().skip == Some(action) {
                    continue;
                }
            }
            if let Break(item) = self.respond(step, supply) {
                return item;
            }
        }
    }

    /// Deals with any other step, out of the caller's loop.
    #[inline(never)]
    fn respond(&mut self, step: Step, supply: &mut impl Supply) -> Flow<S> {
        match step {
            Step::Pending if S::BUMPS && self.retry.is_some() => {
                self.is_waiting = true;
                self.resume(supply)
            }
            Step::Pending => {
                // Most matches are cut once at most. The fast tiers read those again in less time
                // than the exact tier takes to go on from a pause.
                let offset = self.scanner_mut().place().span().end;
                self.is_waiting = self.waited_at.replace(offset) == Some(offset);
                supply.refill(self)?;
                match self.is_waiting {
                    true => self.resume(supply),
                    false => Continue(()),
                }
            }
            Step::End => {
                let item = self.at_end_of_text();
                // A rule for the end of input may have gone back.
                let has_text = self.scanner_mut().place().cursor.end < self.text.bytes().len();
                match item {
                    None if has_text => Continue(()),
                    item => Break(item),
                }
            }
            _ => match self.lend(step) {
                None if step == Step::Emitted && self.is_terminated() => Break(None),
                None => Continue(()),
                item => Break(item),
            },
        }
    }

    fn is_terminated(&mut self) -> bool {
        self.scanner_mut().place().cursor.is_terminated()
    }

    /// Finishes the step that needed more input, and responds to it.
    #[cold]
    fn resume(&mut self, supply: &mut impl Supply) -> Flow<S> {
        loop {
            let retried = if S::BUMPS { self.take_retry() } else { None };
            let Some(scanner) = &mut self.scanner else {
                return Break(None);
            };
            let cursor = &mut scanner.place().cursor;
            let step = retried.unwrap_or_else(|| cursor.resume(self.text.bytes(), &mut self.pause));
            if step == Step::Pending {
                supply.refill(self)?;
                continue;
            }
            self.is_waiting = false;
            if let Step::Match(action) = step {
                if cursor.automaton().tables().skip == Some(action) {
                    return Continue(());
                }
                if let Some(item) = S::plain(action) {
                    return Break(Some(item));
                }
            }
            return self.respond(step, supply);
        }
    }

    /// The step to run again, once the input that its action lacked has come or never will.
    fn take_retry(&mut self) -> Option<Step> {
        let (retry, may_grow) = (self.retry?, self.can_grow());
        let scanner = self.scanner.as_mut()?;
        // The caller may have sent the scanner elsewhere.
        if !scanner.place().cursor.is_starved() {
            self.retry = None;
            return None;
        }
        let input = &self.text.bytes()[scanner.place().cursor.start..];
        if may_grow && (input.len() == retry.available || !scanner.has_enough(input)) {
            return None;
        }
        scanner.place().cursor.retry(retry.length);
        self.retry = None;
        Some(retry.step)
    }

    /// Lends the buffer to the scanner, for one step.
    #[inline(always)]
    fn lend(&mut self, step: Step) -> Option<S::Item> {
        let (scanner, item) = self.scanner.take()?.respond(&self.text, step);
        let scanner = self.scanner.insert(scanner);
        let cursor = &scanner.place().cursor;
        if S::BUMPS && cursor.is_starved() {
            let span = cursor.span();
            self.retry = Some(Retry {
                step,
                length: span.len(),
                available: self.text.bytes().len() - span.start,
            });
            scanner.start_waiting(span.start);
        }
        item
    }

    /// The item for what follows the buffer, once all of that has been scanned.
    #[cold]
    fn at_end_of_text(&mut self) -> Option<S::Item> {
        let (kind, cause) = match core::mem::replace(&mut self.after_text, After::Done) {
            After::End => {
                self.after_text = After::End;
                return self.lend(Step::End);
            }
            After::Broken(cause) => (ScanErrorKind::Io, cause),
            After::Invalid(length) => {
                // Substitutes of the same length keep every later offset right.
                let start = self.text.bytes().len();
                S::Text::append(&mut self.text, &b"\x1A\x1A\x1A"[..length]);
                let place = self.scanner_mut().place();
                place.cursor.restart(start, start + length);
                self.taken += length;
                self.after_text = After::More;
                self.decode();
                (ScanErrorKind::InvalidUtf8, Cause::default())
            }
            After::More | After::Done => return None,
        };
        Some(S::fail(self.scanner_mut().place().error(kind, cause)))
    }
}
