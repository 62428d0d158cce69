//! The code that runs on vectors, against the plain definition. It tests whichever processor it is compiled for.

use lexgen_runtime::engine::platform::vector::{Vector, utf8::as_text};
use lexgen_runtime::engine::scan::run::{
    ByteSet, members, skip, skip_few, skip_many, skip_regular,
};

const EDGES: [u8; 10] = [0, 1, 0x2F, 0x30, 0x7E, 0x7F, 0x80, 0x81, 0xFE, 0xFF];

fn holds((low, high): (u8, u8), byte: u8) -> bool {
    if low <= high {
        low <= byte && byte <= high
    } else {
        low <= byte || byte <= high
    }
}

/// Calls `test` with sets of one range and of two, and with their members.
fn for_each_set(test: impl Fn(&ByteSet, &[bool; 256])) {
    let ranges = EDGES
        .into_iter()
        .flat_map(|low| EDGES.map(|high| (low, high)));
    for range in ranges.filter(|range| range.1.wrapping_add(1) != range.0) {
        for (ranges, negated) in [
            (&[range][..], false),
            (&[range], true),
            (&[range, (b'a', b'a')], false),
        ] {
            let expected = std::array::from_fn(|byte| {
                ranges.iter().any(|&range| holds(range, byte as u8)) != negated
            });
            let table = &expected.map(|is_member| if is_member { 0b0100 } else { 0b1011 });
            test(
                &ByteSet {
                    ranges,
                    folds: false,
                    negated,
                    nibbles: &[0; 16],
                    high: false,
                    splits_high: true,
                    table,
                    bit: 0b0100,
                },
                &expected,
            );
        }
    }
}

#[test]
fn masks_mark_the_bytes_in_the_ranges() {
    for_each_set(|set, expected| {
        for first in [0, 1, 2, 3, 65, 130]
            .into_iter()
            .filter(|_| Vector::AVAILABLE && Vector::STRIDE == 1)
        {
            let bytes: [u8; 64] = std::array::from_fn(|i| (first + 4 * i) as u8);
            let mask: u64 = (0..64)
                .filter(|&i| expected[usize::from(bytes[i])])
                .map(|i| 1 << i)
                .sum();
            assert_eq!(members(&bytes, set), mask, "{:?}", set.ranges);
        }
    });
}

#[test]
fn a_run_ends_at_every_offset_and_at_the_end_of_input() {
    for_each_set(|set, expected| {
        let inside: Vec<u8> = EDGES
            .into_iter()
            .filter(|&byte| expected[usize::from(byte)])
            .collect();
        let outside: Vec<u8> = EDGES
            .into_iter()
            .filter(|&byte| !expected[usize::from(byte)])
            .collect();
        for length in (0..36)
            .chain(62..68)
            .chain([130])
            .filter(|_| !inside.is_empty() && !outside.is_empty())
        {
            for (before, after) in [(0, 0), (0, 1), (20, 0), (20, 1), (3, 70)] {
                let stop = |i: usize| outside[(i + length) % outside.len()];
                let run = (0..length).map(|i| inside[i % inside.len()]);
                let input: Vec<u8> = (0..before)
                    .map(stop)
                    .chain(run)
                    .chain((0..after).map(stop))
                    .collect();
                let ends =
                    [skip, skip_few, skip_regular, skip_many].map(|skip| skip(&input, before, set));
                assert_eq!(ends, [before + length; 4], "{:?} in {input:X?}", set.ranges);
            }
        }
    });
}

#[test]
fn a_folded_range_holds_both_cases_and_nothing_else() {
    let table =
        &std::array::from_fn(|byte| u8::from((byte as u8).is_ascii_alphabetic() || byte == 0x5F));
    let (ranges, nibbles) = (&[(b'a', b'z'), (b'_', b'_')], &[0; 16]);
    let set = ByteSet {
        ranges,
        folds: true,
        negated: false,
        nibbles,
        high: false,
        splits_high: true,
        table,
        bit: 1,
    };
    for byte in 0..=255u8 {
        let input = [&[b'A', byte][..], &[b' '; 30]].concat();
        assert_eq!(
            skip(&input, 0, &set),
            1 + usize::from(table[usize::from(byte)]),
            "{byte:X}"
        );
    }
}

#[test]
#[cfg(all(
    any(target_arch = "aarch64", target_feature = "simd128"),
    not(feature = "forbid_unsafe")
))]
fn a_vector_is_classified_by_nibbles() {
    let sets: [fn(&u8) -> bool; 4] = [
        u8::is_ascii_whitespace,
        u8::is_ascii_alphanumeric,
        u8::is_ascii,
        |_| false,
    ];
    for set in sets {
        let nibbles: [u8; 16] = std::array::from_fn(|low| {
            (0..8)
                .filter(|high| set(&(high * 16 + low as u8)))
                .map(|high| 1 << high)
                .sum()
        });
        for (first, high) in (0..=255u8).flat_map(|first| [(first, false), (first, true)]) {
            let bytes: [u8; 16] = std::array::from_fn(|i| first.wrapping_add(i as u8 * 3));
            let marks = Vector::load(&bytes)
                .unwrap()
                .look_up(&nibbles, high)
                .unwrap()
                .marks();
            for (byte, i) in bytes.iter().zip(0..) {
                assert_eq!(
                    marks >> (i * Vector::STRIDE) & 1 == 1,
                    set(byte) || high && *byte >= 0x80
                );
            }
        }
    }
}

#[test]
fn text_is_what_the_standard_library_takes_for_text() {
    let bytes = [
        0, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF, 0xE0, 0xE1, 0xED,
        0xEF, 0xF0,
    ];
    let bytes = [&bytes[..], &[0xF1, 0xF4, 0xF5, 0xFF]].concat();
    let check = |length: usize, at: usize, sequence: &[u8]| {
        let mut text = vec![b'a'; length];
        text[at..][..sequence.len()].copy_from_slice(sequence);
        assert_eq!(
            as_text(&text),
            str::from_utf8(&text).ok(),
            "{sequence:X?} at {at} of {length}"
        );
    };
    for index in 0..bytes.len().pow(4) {
        let sequence =
            [0, 1, 2, 3].map(|place| bytes[index / bytes.len().pow(place) % bytes.len()]);
        check(64, [0, 29, 30, 31, 60][index % 5], &sequence);
    }
    (0..=u16::MAX).for_each(|pair| {
        check(
            64,
            31,
            &[
                &pair.to_be_bytes()[..],
                &[0x80; 2][..usize::from(pair >= 0xE000) + usize::from(pair >= 0xF000)],
            ]
            .concat(),
        )
    });
    for (length, whole) in
        (64..100).flat_map(|length| ["é", "語", "🦀"].map(|whole| (length, whole.as_bytes())))
    {
        for part in (1..=whole.len()).flat_map(|count| [&whole[..count], &whole[count - 1..]]) {
            (0..=length - part.len()).for_each(|at| check(length, at, part));
        }
    }
}
