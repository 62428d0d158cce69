//! The cost by which plans are chosen: the expected share of tokens that have to be walked.
//!
//! A walk takes a mispredicted branch or two, and so about three times as long as a token that the plan decides. The
//! shares are guesses about text in general. A wrong guess costs time, and never changes a token.

use lexgen_runtime::plan::LONGEST_CANDIDATE;

use super::super::byteset::ByteSet;
use super::leads::{Lead, Run};

/// What the mask of one more set costs each window.
pub(super) const MASK: f64 = 0.002;

/// What the window itself costs. Runs that save less than this are better found by straight code, as in JSON.
pub(super) const WINDOW: f64 = 0.15;

/// What looking each candidate up costs, however few keywords there are.
pub(super) const HASH: f64 = 0.02;

/// The room that a keyword takes in the cache.
const KEYWORD: f64 = 0.000_01;
/// A keyword that has to be walked, such as one that is not caseless among others that are.
const WALKED_KEYWORD: f64 = 0.002;

/// The chance that a run goes on for one more byte.
const RUN_GOES_ON: f64 = 0.8;
/// The chance that a token goes on where it could with a byte of its own kind, as a digit follows a digit.
const KIND_GOES_ON: f64 = 0.5;
/// The chance that a run is among the keywords of a lead that has no action, as a run of punctuation is one operator.
const RUN_IS_LISTED: f64 = 0.85;

const KINDS: [ByteSet; 5] =
    [ByteSet::LOWER, ByteSet::UPPER, ByteSet::DIGITS, ByteSet::WHITESPACE, ByteSet::PUNCTUATION];

/// The chance that the plan decides a candidate which starts with `byte`, and goes on with a run of `set`.
pub(in super::super) fn chance_decided(byte: u8, lead: &Lead, set: ByteSet) -> f64 {
    let mut chance: f64 = match (lead.action.or(lead.narrow_action), lead.is_token) {
        (Some(_), _) => 1.0,
        (None, true) if byte.is_ascii_alphanumeric() => 1.0 - RUN_GOES_ON,
        (None, true) => RUN_IS_LISTED,
        (None, false) if lead.has_keywords => RUN_IS_LISTED / 2.0,
        (None, false) => return 0.0,
    };
    if lead.longest < LONGEST_CANDIDATE {
        // Not `powi`, whose last digits may differ between platforms, and the output with them.
        chance *= 1.0 - (0..lead.longest).fold(1.0, |longer, _| longer * RUN_GOES_ON);
    }
    let exits: ByteSet = lead.after.bytes;
    if !exits.is_empty() {
        chance *= 1.0 - exits.frequency() / ByteSet::ALL.without(set).frequency().max(f64::EPSILON);
    }
    if KINDS.iter().any(|kind| kind.contains(byte) && kind.meets(exits)) {
        chance *= 1.0 - KIND_GOES_ON;
    }
    chance
}

/// The share of all tokens that start with `byte` and are decided.
pub(super) fn share_decided(byte: u8, lead: &Lead, set: ByteSet) -> f64 {
    if lead.always_walks() { 0.0 } else { ByteSet::of(&[byte]).frequency() * chance_decided(byte, lead, set) }
}

/// What `run` saves over a plan that decides the share `without` of each lead.
pub(super) fn saving(run: &Run, without: &[f64; 256]) -> f64 {
    let gain = |(byte, lead): &(u8, Lead)| share_decided(*byte, lead, run.shape.set) - without[usize::from(*byte)];
    let keywords = run.keywords.iter().map(|keyword| if keyword.action.is_some() { KEYWORD } else { WALKED_KEYWORD });
    // However many keywords there are, a table is better than none.
    run.leads.iter().map(gain).sum::<f64>() - keywords.sum::<f64>().min(0.1) - MASK
}
