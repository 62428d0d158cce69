//! Makes `Tokens` on several cores.
//!
//! The calling thread scans from the start, and only its scan is known to be right. Helpers take
//! chunks from the end, and scan each from a guess. When the caller comes to such a chunk, it scans
//! on until it meets one of the guessed blocks, and takes over all from there. It never waits for
//! more than one chunk, and where no guess is right it has simply scanned everything itself.

use alloc::vec::Vec;
use core::ops::Range;
use core::panic::AssertUnwindSafe;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::block::{Block, Shared, Snapshot};
use super::list::Tokens;
use super::run::{Boundary, Run, share};
use super::traits::{Rescan, Storable};
use super::tree::Tree;
use crate::engine::input::text::Text;

/// A shorter chunk is scanned sooner than it is handed over.
const LEAST_CHUNK: usize = 32 * 1024;
const CHUNKS_PER_THREAD: usize = 16;
/// How far a line start is looked for, as the likeliest place to be between tokens.
const LONGEST_LINE: usize = 4096;
/// How many starts are tried where there is none.
const MOST_TRIES: usize = 32;

enum Chunk<T: Storable> {
    Free,
    Guessed(Guess<T>),
    /// The caller has come to it, or a guess has failed.
    Closed,
}

struct Guess<T: Storable> {
    /// The offset of each block, and that after the last.
    offsets: Vec<usize>,
    blocks: Vec<Block<T>>,
    shared: Shared<T>,
    /// After the last block, unless the input has ended.
    last_snapshot: Option<Snapshot<T>>,
}

/// What the threads share.
struct Work<T: Storable> {
    chunk_length: usize,
    /// A helper holds the lock while it guesses.
    chunks: Vec<Mutex<Chunk<T>>>,
    /// The number of chunks that helpers have come to.
    handed_out: AtomicUsize,
    /// The caller has scanned up to here.
    known: AtomicUsize,
}

impl<T: Storable<Item: Send, Saved: Send>> Tokens<T> {
    /// Like [`new`](Self::new), on rayon's current pool. It needs the feature `rayon`.
    ///
    /// Callbacks may run on any thread, more than once, and on text that is no token, such as that
    /// of a comment. So they must change nothing but their lexer. If one panics on such text, the
    /// hook runs, and the guess is dropped. Under `panic = "abort"` no panic can be caught, so it
    /// ends the process.
    pub fn new_parallel<'s>(text: &'s T::Text) -> Self
    where
        T: Rescan<'s, Text: Sync>,
    {
        let (length, threads) = (text.bytes().len(), rayon_core::current_num_threads());
        let chunk_length = (length / (threads * CHUNKS_PER_THREAD)).max(LEAST_CHUNK);
        let mut run = Run::new(text);
        // A guess is of use only if snapshots can be taken and compared.
        let is_comparable = |own: Snapshot<T>| T::__compare_saved(&own.saved, &own.saved).is_some();
        let can_meet = run.snapshot().is_some_and(is_comparable);
        let count = length.div_ceil(chunk_length);
        let chunks = (0..count).map(|_| Mutex::new(Chunk::Free)).collect();
        let helpers = if can_meet {
            threads.min(count).saturating_sub(1)
        } else {
            0
        };
        let work = Work {
            chunk_length,
            chunks,
            handed_out: AtomicUsize::new(0),
            known: AtomicUsize::new(0),
        };
        let (mut blocks, mut shared) = (Vec::new(), Vec::new());
        rayon_core::in_place_scope(|scope| {
            (0..helpers).for_each(|_| scope.spawn(|_| work.help(text)));
            work.lead(&mut run, &mut blocks, &mut shared);
        });
        Tokens {
            tree: Tree::new(blocks),
            shared,
        }
    }
}

impl<T: Storable> Work<T> {
    fn bytes_of(&self, chunk: usize) -> Range<usize> {
        chunk * self.chunk_length..(chunk + 1) * self.chunk_length
    }

    /// The work of the calling thread: scans all chunks in order, and takes over the guesses that
    /// it meets.
    fn lead<'s>(&self, run: &mut Run<'s, T>, blocks: &mut Vec<Block<T>>, shared: &mut Shared<T>)
    where
        T: Rescan<'s>,
    {
        for (index, chunk) in self.chunks.iter().enumerate() {
            let end = self.bytes_of(index).end;
            let known = if run.has_ended {
                usize::MAX
            } else {
                run.offset
            };
            self.known.store(known, Relaxed);
            if run.has_ended || run.offset >= end {
                continue;
            }
            // If a helper is at work on this chunk, the lock waits for its guess.
            let chunk = core::mem::replace(
                &mut *chunk.lock().unwrap_or_else(PoisonError::into_inner),
                Chunk::Closed,
            );
            let Chunk::Guessed(guess) = chunk else {
                run.scan_to(end, blocks, shared);
                continue;
            };
            let first_from = |offset: usize| {
                let index = guess.offsets.partition_point(|&start| start < offset);
                let snapshot = guess.blocks.get(index)?.snapshot.as_ref();
                Some(Boundary {
                    offset: guess.offsets[index],
                    index,
                    snapshot,
                })
            };
            if let Some(first) = run.meet(first_from, end, blocks, shared) {
                match &guess.last_snapshot {
                    Some(snapshot) => run.jump(guess.offsets[guess.blocks.len()], snapshot),
                    None => run.has_ended = true,
                }
                blocks.extend(guess.blocks.into_iter().skip(first));
                for (index, item) in guess.shared.into_iter().enumerate() {
                    if let Some(item) = item {
                        share::<T>(shared, index, item);
                    }
                }
            }
        }
        self.known.store(usize::MAX, Relaxed);
        run.scan_to(usize::MAX, blocks, shared);
    }

    /// The last chunk that no helper has come to. The first chunk is the caller's.
    fn hand_out(&self) -> Option<usize> {
        let taken = self.handed_out.fetch_add(1, Relaxed) + 1;
        let index = self.chunks.len().checked_sub(taken)?;
        (index > 0).then_some(index)
    }

    /// The work of a helper: guesses chunks from the end, until it comes to the caller.
    fn help<'s>(&self, text: &'s T::Text)
    where
        T: Rescan<'s>,
    {
        // One run serves all chunks, so that it counts no line twice.
        let mut run = Run::new(text);
        let Some(initial) = run.snapshot() else {
            return;
        };
        while let Some(index) = self.hand_out() {
            // Where the caller has come to a chunk, it has done all before that too.
            let Ok(mut chunk) = self.chunks[index].try_lock() else {
                return;
            };
            if !matches!(*chunk, Chunk::Free) {
                return;
            }
            let guess = std::panic::catch_unwind(AssertUnwindSafe(|| {
                self.guess(&mut run, &initial, text, self.bytes_of(index))
            }));
            match guess {
                Ok(Some(guess)) => *chunk = Chunk::Guessed(guess),
                Ok(None) if self.known.load(Relaxed) >= self.bytes_of(index).start => return,
                Ok(None) => {}
                // A panic may have left the scanner in any state.
                Err(_) => run = Run::new(text),
            }
        }
    }

    /// Scans the chunk at `bytes`, unless the caller passes it meanwhile.
    fn guess<'s>(
        &self,
        run: &mut Run<'s, T>,
        initial: &Snapshot<T>,
        text: &'s T::Text,
        bytes: Range<usize>,
    ) -> Option<Guess<T>>
    where
        T: Rescan<'s>,
    {
        let mut guess = Guess {
            offsets: Vec::new(),
            blocks: Vec::new(),
            shared: Vec::new(),
            last_snapshot: None,
        };
        let mut starts = likely_starts(text, bytes.start).peekable();
        while guess.blocks.is_empty() || !run.has_ended && run.offset < bytes.end {
            if self.known.load(Relaxed) >= bytes.end {
                return None;
            }
            if guess.blocks.is_empty() {
                run.jump(starts.next()?, initial);
            }
            let (offset, snapshot) = (run.offset, run.snapshot());
            let block = run.block(snapshot, bytes.end, &mut guess.shared);
            // A start inside a string reads all strings inside out, which soon shows by errors.
            let has_errors = || {
                (0..block.summary.tokens)
                    .any(|index| T::__is_error(block.item(index, &guess.shared)))
            };
            if !guess.blocks.is_empty() || starts.peek().is_none() || !has_errors() {
                guess.offsets.push(offset);
                guess.blocks.push(block);
            }
        }
        guess.offsets.push(run.offset);
        guess.last_snapshot = if run.has_ended { None } else { run.snapshot() };
        Some(guess)
    }
}

/// Some offsets from `from` on at which a token may start: that of the next line, or else of the
/// next characters.
fn likely_starts<S: Text + ?Sized>(text: &S, from: usize) -> impl Iterator<Item = usize> {
    let bytes = text.bytes();
    let mut line = bytes[from..].iter().take(LONGEST_LINE);
    let starts = match line.position(|&byte| byte == b'\n') {
        Some(line_end) => from + line_end + 1..from + line_end + 2,
        None => from..from + MOST_TRIES,
    };
    starts.filter(move |&at| at < bytes.len() && text.part(at..at).is_some())
}
