//! An earlier version of Unicode, as `%unicode 9.0` names it.
//!
//! Only the latest data is at hand. The characters that came later count as unassigned, and the
//! others have the properties that they have today.

use super::blocks::block;
use super::names::{loose, unicode};
use super::unicode_version;
use crate::model::charset::CharSet;

/// A code point in a plane that no version has used.
const NEVER_ASSIGNED: u32 = 0x5_0000;

pub(crate) struct EarlierVersion {
    /// Such as `9.0`.
    pub name: String,
    /// The characters that were assigned after it.
    pub later: CharSet,
}

impl EarlierVersion {
    /// The version that is written `9`, `9.0` or `9.0.0`, if there was one before today's.
    pub fn named(written: &str) -> Option<EarlierVersion> {
        let mut numbers = written.split('.');
        let name = format!("{}.{}", numbers.next()?, numbers.next().unwrap_or("0"));
        let assigned = |version: &str| unicode(&format!("age={version}"));
        let later = assigned(unicode_version())?.difference(&assigned(&name)?);
        (!later.is_empty()).then_some(EarlierVersion { name, later })
    }

    /// The characters that `property` had in this version, given those that it has `today`.
    ///
    /// U+1C90 came with 11.0. So in 9.0 it is not in `\p{Letter}`, and it is in `\p{WB:Other}`.
    pub fn narrowed(&self, property: &str, today: CharSet) -> CharSet {
        if is_block(property) {
            today
        } else if today.contains(NEVER_ASSIGNED) {
            today.union(&self.later)
        } else {
            today.difference(&self.later)
        }
    }
}

/// A block holds its unassigned code points too.
fn is_block(property: &str) -> bool {
    let name = loose(property);
    match name.split_once([':', '=']) {
        Some((key, _)) => matches!(key, "block" | "blk"),
        None => name == "noblock" || name.strip_prefix("in").and_then(block).is_some(),
    }
}
