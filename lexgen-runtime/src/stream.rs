//! Scans input that arrives in pieces, keeping only the text of the match in progress.
//!
//! Actions are written for a scanner that borrows its input. Between calls that scanner is *parked*, on no input.
//! The stream finds matches with the parked cursor, and lends the scanner its buffer only to run an action.

use core::ops::ControlFlow::{self, Break, Continue};
use core::ops::Range;

use super::alloc::string::String;
use super::alloc::vec::Vec;
use super::automaton::Automaton;
use super::cause::Cause;
use super::cursor::{Cursor, Pause, Step};
use super::error::{ScanError, ScanErrorKind};
use super::origin::Origin;
use super::position::{LineEnds, Lines};
use super::text::Text;
use super::vector::as_text;

/// Text is checked and copied this many bytes at a time. That keeps it in the cache, and below the size from which
/// `memcpy` uses `rep movsb`, which some processors run slowly on unaligned data.
const PIECE: usize = 2000;

/// Text that can be collected from pieces.
pub trait Bufferable: Text {
    /// The collected text.
    type Buffer: Default + core::ops::Deref<Target = Self>;

    /// Appends the valid start of `bytes`. Returns its length, and that of the invalid sequence after it, if any.
    fn append(buffer: &mut Self::Buffer, bytes: &[u8]) -> (usize, Option<usize>);

    /// Removes the first `count` bytes.
    fn remove(buffer: &mut Self::Buffer, count: usize);
}

impl Bufferable for str {
    type Buffer = String;

    fn append(buffer: &mut String, bytes: &[u8]) -> (usize, Option<usize>) {
        let mut taken = 0;
        while taken < bytes.len() {
            // Pieces start small, since each invalid byte starts this anew.
            let piece = &bytes[taken..bytes.len().min(taken + PIECE.min(taken + 32))];
            // A cut inside the last character is ordinary, and should not cost a second validation.
            let lead = (1..piece.len()).rev().take(3).find(|&at| piece[at] >= 0xC0);
            let text = as_text(&piece[..lead.unwrap_or(piece.len())]);
            let text = text
                .unwrap_or_else(|| piece.utf8_chunks().next().map_or("", |chunk| chunk.valid()));
            if text.is_empty() {
                return (
                    taken,
                    core::str::from_utf8(piece)
                        .err()
                        .and_then(|error| error.error_len()),
                );
            }
            buffer.push_str(text);
            taken += text.len();
        }
        (taken, None)
    }

    fn remove(buffer: &mut String, count: usize) {
        buffer.drain(..count);
    }
}

impl Bufferable for [u8] {
    type Buffer = Vec<u8>;

    fn append(buffer: &mut Vec<u8>, bytes: &[u8]) -> (usize, Option<usize>) {
        buffer.extend_from_slice(bytes);
        (bytes.len(), None)
    }

    fn remove(buffer: &mut Vec<u8>, count: usize) {
        buffer.drain(..count);
    }
}

/// A scanner on no input.
pub trait Parked: Sized {
    /// The kind of input.
    type Text: Bufferable + ?Sized;
    /// The tables.
    type Automaton: Automaton;
    /// A token or an error.
    type Item;
    /// What ends a line.
    const LINE_ENDS: LineEnds;

    /// The cursor.
    fn cursor(&mut self) -> &mut Cursor<Self::Automaton>;

    /// The place of the buffer in all input.
    fn origin(&mut self) -> &mut Origin;

    /// The item of a rule that needs no scanner.
    fn plain(rule: usize) -> Option<Self::Item>;

    /// Runs any other action, with `text` as the input.
    fn act(self, text: &Self::Text, action: Step) -> (Self, Option<Self::Item>);

    /// The item for an error in the input itself.
    fn fail(error: ScanError) -> Self::Item;
}

/// Where a feed gets input when it runs out. `()` has none, and leaves that to the caller.
pub trait Supply {
    /// Feeds some input or ends it, or else gives the result of `Feed::next_item`.
    fn refill<S: Parked>(&mut self, feed: &mut Feed<S>) -> ControlFlow<Option<S::Item>>;
}

impl Supply for () {
    fn refill<S: Parked>(&mut self, _: &mut Feed<S>) -> ControlFlow<Option<S::Item>> {
        Break(None)
    }
}

/// Why no text follows the buffer.
enum Stop {
    /// More may be fed.
    Hungry,
    /// This many bytes are not UTF-8.
    Invalid(usize),
    /// The input has ended.
    End,
    /// The input has broken off.
    Broken(Cause),
    /// All has been reported.
    Done,
}

/// A parked scanner and the text that it has not finished with.
pub struct Feed<S: Parked> {
    /// Absent while an action runs, and so for good if one panics.
    scanner: Option<S>,
    text: <S::Text as Bufferable>::Buffer,
    /// Bytes that are not in `text` yet, from `taken` on: an unfinished character, or all from an invalid one on.
    held: Vec<u8>,
    taken: usize,
    /// What follows `text`.
    stop: Stop,
    /// What follows `held`.
    last_stop: Stop,
    /// The offset of the last match that needed more input.
    waited_at: Option<usize>,
    /// Whether the last step was one of several for that match.
    is_waiting: bool,
    /// How far that step got.
    pause: Option<Pause>,
}

impl<S: Parked> Feed<S> {
    /// A feed with no input yet.
    pub fn new(mut scanner: S) -> Self {
        scanner.cursor().set_partial(true);
        Feed {
            scanner: Some(scanner),
            text: Default::default(),
            held: Vec::new(),
            taken: 0,
            stop: Stop::Hungry,
            last_stop: Stop::Hungry,
            waited_at: None,
            is_waiting: false,
            pause: None,
        }
    }

    /// The scanner.
    #[inline]
    pub fn scanner(&self) -> &S {
        self.scanner
            .as_ref()
            .expect("an action of this scanner panicked")
    }

    /// The scanner.
    #[inline]
    pub fn scanner_mut(&mut self) -> &mut S {
        self.scanner
            .as_mut()
            .expect("an action of this scanner panicked")
    }

    /// The buffer, which the cursor's offsets refer to.
    #[inline]
    pub fn text(&self) -> &S::Text {
        &self.text
    }

    /// The cursor and the buffer.
    #[inline]
    pub fn parts(&mut self) -> (&mut Cursor<S::Automaton>, &S::Text) {
        (
            self.scanner
                .as_mut()
                .expect("an action of this scanner panicked")
                .cursor(),
            &self.text,
        )
    }

    fn is_hungry(&self) -> bool {
        matches!(self.stop, Stop::Hungry)
    }

    /// Adds input. Returns false, and adds nothing, once the input has ended.
    pub fn feed(&mut self, bytes: &[u8]) -> bool {
        if !matches!(self.last_stop, Stop::Hungry) {
            return false;
        }
        if self.is_hungry() && self.taken == self.held.len() {
            self.make_room();
            let (valid, _) = S::Text::append(&mut self.text, bytes);
            self.held.clear();
            self.taken = 0;
            self.held.extend_from_slice(&bytes[valid..]);
        } else {
            self.held.extend_from_slice(bytes);
        }
        self.decode();
        true
    }

    /// Ends the input, with the reason if it broke off.
    pub fn finish(&mut self, failure: Option<Cause>) {
        if matches!(self.last_stop, Stop::Hungry) {
            self.last_stop = failure.map_or(Stop::End, Stop::Broken);
            self.decode();
        }
    }

    /// The offset after all that has been fed.
    pub fn fed(&mut self) -> usize {
        let held = self.held.len() - self.taken;
        self.scanner_mut()
            .origin()
            .position
            .offset
            .wrapping_add(self.text.bytes().len() + held)
    }

    /// The current match, counted from the start of all input.
    fn span(&mut self) -> Range<usize> {
        let scanner = self.scanner_mut();
        let span = scanner.cursor().span();
        scanner.origin().position.span(span)
    }

    /// Drops finished text once it is half of the buffer, so that each byte is moved a bounded number of times.
    fn make_room(&mut self) {
        let scanner = self
            .scanner
            .as_mut()
            .expect("an action of this scanner panicked");
        let (cursor, input) = (scanner.cursor(), self.text.bytes());
        if cursor.start < input.len() / 2 {
            return;
        }
        let buffer = Lines {
            input,
            utf8: cursor.automaton().tables().utf8,
            ends: S::LINE_ENDS,
        };
        let dropped = cursor.release(input);
        // Only the scanners of specs, which know all of Unicode's line ends, say how many characters came before.
        scanner
            .origin()
            .pass(dropped, buffer, S::LINE_ENDS == LineEnds::Unicode);
        if let Some(pause) = &mut self.pause {
            pause.rebase(dropped);
        }
        S::Text::remove(&mut self.text, dropped);
    }

    /// Moves held bytes to the buffer, and finds out what follows it then.
    fn decode(&mut self) {
        if !self.is_hungry() {
            return;
        }
        if self.taken < self.held.len() {
            self.make_room();
            let (valid, invalid) = S::Text::append(&mut self.text, &self.held[self.taken..]);
            self.taken += valid;
            self.stop = invalid.map_or(Stop::Hungry, Stop::Invalid);
            if self.taken >= self.held.len() / 2 {
                self.held.drain(..core::mem::take(&mut self.taken));
            }
        }
        if self.is_hungry() && !matches!(self.last_stop, Stop::Hungry) {
            self.stop = match self.held.len() - self.taken {
                0 => core::mem::replace(&mut self.last_stop, Stop::Done),
                unfinished => Stop::Invalid(unfinished),
            };
        }
        let is_hungry = self.is_hungry();
        self.scanner_mut().cursor().set_partial(is_hungry);
    }

    /// The next item, unless the input has ended, or more is needed and `supply` has none.
    #[inline(always)]
    pub fn next_item(&mut self, supply: &mut impl Supply) -> Option<S::Item> {
        if let Break(item) = if self.is_waiting {
            self.resume(supply)
        } else {
            Continue(())
        } {
            return item;
        }
        loop {
            let cursor = self.scanner.as_mut()?.cursor();
            let action = cursor.advance(self.text.bytes());
            if let Step::Match(rule) = action {
                if let Some(item) = S::plain(rule) {
                    return Some(item);
                }
                if cursor.automaton().tables().skip == Some(rule) {
                    continue;
                }
            }
            if let Break(item) = self.respond(action, supply) {
                return item;
            }
        }
    }

    /// All that is not a plain token, kept out of the caller's loop.
    #[inline(never)]
    fn respond(&mut self, action: Step, supply: &mut impl Supply) -> ControlFlow<Option<S::Item>> {
        match action {
            Step::Pending => {
                // Most matches are cut once at most, and the fast tiers read those again sooner than a pause is taken up.
                let offset = self.span().end;
                self.is_waiting = self.waited_at.replace(offset) == Some(offset);
                supply.refill(self)?;
                if self.is_waiting {
                    self.resume(supply)
                } else {
                    Continue(())
                }
            }
            Step::End => Break(self.stopped()),
            _ => self
                .act(action)
                .map_or(Continue(()), |item| Break(Some(item))),
        }
    }

    /// Finishes the step that needed more input, and responds to it.
    #[cold]
    fn resume(&mut self, supply: &mut impl Supply) -> ControlFlow<Option<S::Item>> {
        loop {
            let Some(scanner) = &mut self.scanner else {
                return Break(None);
            };
            let cursor = scanner.cursor();
            let action = cursor.resume(self.text.bytes(), &mut self.pause);
            if action != Step::Pending {
                self.is_waiting = false;
                let plain = match action {
                    Step::Match(rule) if cursor.automaton().tables().skip == Some(rule) => {
                        return Continue(());
                    }
                    Step::Match(rule) => S::plain(rule),
                    _ => None,
                };
                return plain
                    .map_or_else(|| self.respond(action, supply), |item| Break(Some(item)));
            }
            supply.refill(self)?;
        }
    }

    #[inline(always)]
    fn act(&mut self, action: Step) -> Option<S::Item> {
        let (scanner, item) = self.scanner.take()?.act(&self.text, action);
        self.scanner = Some(scanner);
        item
    }

    #[cold]
    fn stopped(&mut self) -> Option<S::Item> {
        let (kind, cause) = match core::mem::replace(&mut self.stop, Stop::Done) {
            Stop::End => {
                self.stop = Stop::End;
                return self.act(Step::End);
            }
            Stop::Broken(cause) => (ScanErrorKind::Io, cause),
            Stop::Invalid(length) => {
                // Substitutes of the same length keep every later offset right.
                let start = self.text.bytes().len();
                S::Text::append(&mut self.text, &b"\x1A\x1A\x1A"[..length]);
                self.scanner_mut().cursor().restart(start, start + length);
                self.taken += length;
                self.stop = Stop::Hungry;
                self.decode();
                (ScanErrorKind::InvalidUtf8, Cause::default())
            }
            Stop::Hungry | Stop::Done => return None,
        };
        Some(S::fail(ScanError::new(kind, self.span(), cause)))
    }
}
