//! The table's short cuts for characters of two and three bytes.
//!
//! The functions that skip a run in a loop may stop early, but never inside a character that the
//! input has whole. None of their steps waits for the one before.

use super::direct::Progress;
use super::run::{bytes_at, first, skip_loop};
use crate::engine::platform::hint::seldom;
use crate::engine::platform::vector::Vector;
use crate::engine::tables::{DEAD, Tables, page_of_pair, page_of_triple};

/// The page of U+0380. Before it lie Latin letters and accents, which stand among those of ASCII.
pub const FIRST_AFTER_LATIN: usize = 0x380 / 64;

/// The bytes of an entry of `Tables::scripts`: the rows of `word_length`, and then a bit for each
/// loop from `first_narrow_loop` on that takes all its letters.
pub const SCRIPT: usize = 8 * 16 + 8;

/// Reads the first character of a match and the run after it. Gives the token if it ends there, as
/// most do, and else the place from which to go on.
///
/// ```text
/// мир, 世界      the character  its run  ends before
/// мир            м              ир       ,
///      世        世                      界
/// ```
///
/// This is one round of `table::walk` for direct code, without the call and the loop.
#[inline(always)]
pub fn word(tables: &Tables<'_>, state: usize, input: &[u8], start: usize) -> Progress {
    match bytes_at(input, start) {
        Some(&[lead @ ..0xE0, last, _, _, _, _]) => {
            let page = page_of_pair(lead);
            let next = tables.step(state, tables.wide_class(page, last));
            rest_of_word::<2>(tables, next, page, input, start + 2)
        }
        Some(&[lead @ ..0xF0, middle, last, ref after @ ..]) => {
            let page = page_of_triple(lead, middle);
            let class = tables.wide_class(page, last);
            let (next, at) = (tables.step(state, class), start + 3);
            // No run is likely after a Chinese character that is a token by itself, with accents.
            match *after {
                _ if tables.step(next, class) == next => {
                    rest_of_word::<3>(tables, next, page, input, at)
                }
                [lead @ 0xE0..0xF0, middle, last] => {
                    let class = tables.wide_class(page_of_triple(lead, middle), last);
                    token_before(tables, next, class, at)
                }
                _ => token_at(tables, next, input, at),
            }
        }
        _ => {
            seldom();
            Progress::NONE
        }
    }
}

/// `skip`, and then `token_at`.
#[inline(always)]
fn rest_of_word<const WIDTH: usize>(
    tables: &Tables<'_>,
    state: usize,
    page: usize,
    input: &[u8],
    mut at: usize,
) -> Progress {
    if let Some(byte) = skip_script::<WIDTH>(tables, state, page, input, &mut at) {
        return token_before(tables, state, tables.byte_class.get(byte.into()), at);
    }
    let at = skip_by_class::<WIDTH>(tables, state, page, input, at);
    token_at(tables, state, input, at)
}

/// `token_before` the character at `at`, if the input has that whole.
#[inline(always)]
fn token_at(tables: &Tables<'_>, state: usize, input: &[u8], at: usize) -> Progress {
    let class = match bytes_at(input, at) {
        Some(&[byte @ ..0x80, _, _]) => tables.byte_class.get(byte.into()),
        Some(&[lead @ ..0xE0, last, _]) => tables.wide_class(page_of_pair(lead), last),
        Some(&[lead @ ..0xF0, middle, last]) => {
            tables.wide_class(page_of_triple(lead, middle), last)
        }
        _ => {
            seldom();
            return Progress::walk(state, at);
        }
    };
    token_before(tables, state, class, at)
}

/// The token of `state`, if no rule goes on with `class` and no text is given back.
#[inline(always)]
fn token_before(tables: &Tables<'_>, state: usize, class: usize, at: usize) -> Progress {
    if tables.step(state, class) == DEAD {
        let outcome = tables.outcome_before(state, Some(class));
        let action = outcome.unwrap_or(usize::MAX);
        if action < tables.actions {
            return Progress::token(action, at);
        }
    }
    seldom();
    Progress::walk(state, at)
}

/// Skips the run of `state`, if that is a loop, after a character of `WIDTH` bytes on this `page`.
#[inline(always)]
pub fn skip<const WIDTH: usize>(
    tables: &Tables<'_>,
    state: usize,
    page: usize,
    input: &[u8],
    mut at: usize,
) -> usize {
    match skip_script::<WIDTH>(tables, state, page, input, &mut at) {
        Some(_) => at,
        None => skip_by_class::<WIDTH>(tables, state, page, input, at),
    }
}

/// The part of `skip` that takes a vector at a time. If the letters of the script go on up to a
/// byte of ASCII, it gives that byte.
#[inline(always)]
fn skip_script<const WIDTH: usize>(
    tables: &Tables<'_>,
    state: usize,
    page: usize,
    input: &[u8],
    at: &mut usize,
) -> Option<u8> {
    let rows = script(tables, state, page)?;
    let mut rest = input.get(*at - 1..)?;
    loop {
        let window = rest.first_chunk()?;
        let length = word_length(rows, window)?;
        if let Some(&byte) = window[1..].get(length) {
            *at += length;
            return Some(byte & 0x7F);
        }
        let letters = 16 / WIDTH * WIDTH;
        (*at, rest) = (*at + letters, &rest[letters..]);
    }
}

/// The part of `skip` that looks up each character.
#[inline(always)]
fn skip_by_class<const WIDTH: usize>(
    tables: &Tables<'_>,
    state: usize,
    page: usize,
    input: &[u8],
    mut at: usize,
) -> usize {
    if !(tables.first_loop..tables.first_plain).contains(&state) {
        return at;
    }
    // After the `é` of `métier`, the run goes on in ASCII.
    if state < tables.first_narrow_loop || page < FIRST_AFTER_LATIN {
        return skip_loop(tables, state, input, at);
    }
    loop {
        let class = match bytes_at::<WIDTH>(input, at).map(|bytes| bytes.as_slice()) {
            Some(&[lead @ 0xC0..0xE0, last]) => tables.wide_class(page_of_pair(lead), last),
            Some(&[lead @ 0xE0..0xF0, middle, last]) => {
                tables.wide_class(page_of_triple(lead, middle), last)
            }
            _ => return at,
        };
        if tables.step(state, class) != state {
            return at;
        }
        at += WIDTH;
    }
}

/// The rows for the script of `page`, if it has any and the loop `state` takes all their letters.
#[inline(always)]
fn script<'t>(tables: &Tables<'t>, state: usize, page: usize) -> Option<&'t [[u8; 16]; 8]> {
    let index = *tables.script_of_block.get(page / 2)?;
    let script: &[u8; SCRIPT] = tables.scripts.as_chunks().0.get(usize::from(index))?;
    let (rows, loops) = script.split_last_chunk()?;
    let bit = state.wrapping_sub(tables.first_narrow_loop);
    let is_taken = bit < 64 && u64::from_le_bytes(*loops) >> bit & 1 == 1;
    rows.as_chunks().0.first_chunk().filter(|_| is_taken)
}

/// The number of bytes before the next one of ASCII, up to 16, if they all spell letters of one
/// script. The `window` starts one byte before them.
///
/// The length of a word is hard to predict, so a loop over its letters ends in a wrong guess. This
/// needs no branch for the length, and the scan need not wait for the check of the letters.
///
/// The `rows` give each byte a range, in the form of `skip_loop`. Two more ranges hold only after a
/// certain byte. Thai has the letters from E0 B8 81 to E0 B8 BA, and from E0 B9 80 to E0 B9 8E:
///
/// ```text
/// byte        0    1        2        3    4        5
/// always      E0   B8..B9   80..BF   E0   B8..B9   80..BF   ..
/// after B8                  81..BA                 81..BA
/// after B9                  80..8E                 80..8E
/// ```
#[inline(always)]
fn word_length(rows: &[[u8; 16]; 8], window: &[u8; 17]) -> Option<usize> {
    let before = Vector::load(window.first_chunk()?)?;
    let bytes = Vector::load(window.last_chunk()?)?;
    let row = |index: usize| Vector::load(&rows[index]);
    let outside = |index: usize| Some(bytes.plus(row(index)?).greater(row(index + 1)?));
    let wrong = outside(0)?
        .or(before.equal(row(2)?).and(outside(3)?))
        .or(before.equal(row(5)?).and(outside(6)?));
    let high = bytes.splat(0).greater(bytes).marks();
    // Adding 1 clears the marks up to the first byte of ASCII.
    if wrong.marks() & high & !high.wrapping_add(1) != 0 {
        seldom();
        return None;
    }
    Some(first(!high))
}
