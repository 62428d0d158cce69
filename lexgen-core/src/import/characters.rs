//! The characters that the bytes beyond ASCII in a flex pattern are meant for.
//!
//! A byte that is part of nothing here stands for the character of Latin-1 with its code.

use crate::front::flex::syntax::Expr;
use crate::model::charset::{CharSet, MAX_CHAR};

/// The members of a class, as ranges of characters in the order written.
pub(super) fn members_as_characters(ranges: &[(u8, u8)]) -> Vec<(u32, u32)> {
    let mut wide: Vec<(u32, u32)> = ranges
        .iter()
        .map(|&(low, high)| (low.into(), high.into()))
        .collect();
    // All high bytes stand for all characters beyond ASCII.
    if CharSet::new([(0x80, 0xFF)])
        .difference(&CharSet::new(wide.clone()))
        .is_empty()
    {
        wide.retain(|&(low, _)| low < 0x80);
        match wide.iter_mut().find(|(_, high)| *high >= 0x80) {
            Some((_, high)) => *high = MAX_CHAR,
            None => wide.push((0x80, MAX_CHAR)),
        }
        return wide;
    }
    decoded(ranges).unwrap_or(wide)
}

/// The members of a class that was written in UTF-8. To flex, `[а-я]` is the byte D0, the range
/// from B0 to D1, and the byte 8F.
fn decoded(ranges: &[(u8, u8)]) -> Option<Vec<(u32, u32)>> {
    // The bytes as they were written, and the offsets of those that follow a dash.
    let (mut bytes, mut upper_ends) = (Vec::new(), Vec::new());
    for &(low, high) in ranges {
        bytes.push(low);
        if high > low {
            upper_ends.push(bytes.len());
            bytes.push(high);
        }
    }
    let text = std::str::from_utf8(&bytes).ok()?;
    let mut members: Vec<(u32, u32)> = Vec::new();
    for (at, c) in text.char_indices() {
        match members
            .last_mut()
            .filter(|_| upper_ends.binary_search(&at).is_ok())
        {
            Some((_, high)) => *high = c.into(),
            None => members.push((c.into(), c.into())),
        }
    }
    let is_sound = upper_ends.iter().all(|&at| text.is_char_boundary(at))
        && members.iter().all(|(low, high)| low <= high);
    is_sound.then_some(members)
}

/// The characters whose UTF-8 the first of `parts` spell, as `[\xC2-\xDF][\x80-\xBF]` does, and the
/// number of those parts.
pub(super) fn spelled_characters(parts: &[Expr]) -> Option<(usize, CharSet)> {
    with_open_count(parts).or_else(|| with_fixed_count(parts))
}

/// For parts that end in a repeat of later bytes, as `[\xC0-\xFF][\x80-\xBF]*` does. So does `é+`,
/// in which flex repeats only the last byte.
fn with_open_count(parts: &[Expr]) -> Option<(usize, CharSet)> {
    let mut sets = Vec::new();
    for (index, part) in parts.iter().enumerate() {
        let (body, counts) = match part {
            Expr::Repeat(body, min, max) if *max != Some(*min) => {
                (body, *min..=max.unwrap_or(usize::MAX))
            }
            _ => {
                add_byte_sets(part, &mut sets)?;
                continue;
            }
        };
        let mut repeated = Vec::new();
        add_byte_sets(body, &mut repeated)?;
        let ([leads, later @ ..], [last]) = (&sets[..], &repeated[..]) else {
            return None;
        };
        if leads.ranges().first()?.0 < 0xC0 || !later.iter().chain([last]).all(continues) {
            return None;
        }
        let mut all = CharSet::new([]);
        for (length, of_length) in [(2, (0xC0, 0xDF)), (3, (0xE0, 0xEF)), (4, (0xF0, 0xF7))] {
            if length >= sets.len() && counts.contains(&(length - sets.len())) {
                let mut sets = sets.clone();
                sets[0] = leads.intersection(&CharSet::new([of_length]));
                sets.resize(length, last.clone());
                all = all.union(&characters(&sets));
            }
        }
        return (!all.is_empty()).then_some((index + 1, all));
    }
    None
}

/// Whether all of `bytes` can only follow the first of a character.
fn continues(bytes: &CharSet) -> bool {
    bytes.difference(&CharSet::new([(0x80, 0xBF)])).is_empty()
}

/// `part`, or two if it is a text that ends inside a character, as that of `café?` does.
pub(super) fn split_before_cut(part: &Expr) -> Vec<Expr> {
    let Expr::Text {
        bytes,
        is_quoted: false,
        caseless,
    } = part
    else {
        return vec![part.clone()];
    };
    let cut = bytes
        .utf8_chunks()
        .last()
        .map_or(0, |last| last.invalid().len());
    let (whole, cut) = bytes.split_at(bytes.len() - cut);
    let text = |bytes: &[u8]| Expr::Text {
        bytes: bytes.to_vec(),
        is_quoted: false,
        caseless: *caseless,
    };
    [whole, cut]
        .into_iter()
        .filter(|bytes| !bytes.is_empty())
        .map(text)
        .collect()
}

fn with_fixed_count(parts: &[Expr]) -> Option<(usize, CharSet)> {
    let mut sets = Vec::new();
    for (index, part) in parts.iter().enumerate() {
        add_byte_sets(part, &mut sets)?;
        let leads = sets.first()?.ranges();
        let length = |lead: u32| (lead as u8).leading_ones() as usize;
        let needed = length(leads.first()?.0);
        if needed < 2 || needed != length(leads.last()?.1) || !sets[1..].iter().all(continues) {
            return None;
        }
        if sets.len() == needed {
            // A character that is written out stays as it is.
            return (index > 0).then(|| (index + 1, characters(&sets)));
        }
    }
    None
}

/// Adds the set of each byte of `expr`, if it always has the same few.
fn add_byte_sets(expr: &Expr, sets: &mut Vec<CharSet>) -> Option<()> {
    match expr {
        Expr::Text { bytes, .. } if !bytes.is_empty() => {
            sets.extend(bytes.iter().map(|&byte| CharSet::of(&[byte.into()])));
        }
        Expr::Class(class) => sets.push(class.bytes()),
        Expr::Name(used) => add_byte_sets(&used.body, sets)?,
        Expr::Group(inner) => add_byte_sets(inner, sets)?,
        Expr::Concat(parts) if !parts.is_empty() => parts
            .iter()
            .try_for_each(|part| add_byte_sets(part, sets))?,
        Expr::Repeat(body, min @ 1.., max) if *max == Some(*min) => {
            (0..*min).try_for_each(|_| add_byte_sets(body, sets))?;
        }
        _ => return None,
    }
    (sets.len() <= char::MAX.len_utf8()).then_some(())
}

/// The characters whose bytes are in `sets`, one in each.
fn characters(sets: &[CharSet]) -> CharSet {
    // The first byte gives the bits after its leading ones, and each other gives its last six.
    let mut codes = CharSet::new(
        sets[0]
            .symbols()
            .map(|lead| lead & 0x7F >> sets.len())
            .map(|bits| (bits, bits)),
    );
    for set in &sets[1..] {
        let longer = |code: u32| {
            set.ranges()
                .iter()
                .map(move |(low, high)| (code << 6 | low & 0x3F, code << 6 | high & 0x3F))
        };
        codes = CharSet::new(codes.symbols().flat_map(longer));
    }
    let of_this_length = match sets.len() {
        2 => (0x80, 0x7FF),
        3 => (0x800, 0xFFFF),
        _ => (0x1_0000, MAX_CHAR),
    };
    codes.intersection(&CharSet::new([of_this_length]))
}
