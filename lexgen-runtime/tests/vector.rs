//! Both versions of the vector code against the plain definition.

#[allow(dead_code)]
#[path = "../src/portable.rs"]
mod portable;
#[cfg(target_arch = "x86_64")]
#[path = "../src/sse2.rs"]
mod sse2;
#[cfg(not(target_arch = "x86_64"))]
use portable as sse2;

const EDGES: [u8; 10] = [0, 1, 0x2F, 0x30, 0x7E, 0x7F, 0x80, 0x81, 0xFE, 0xFF];

fn holds((low, high): (u8, u8), byte: u8) -> bool {
    if low <= high { low <= byte && byte <= high } else { low <= byte || byte <= high }
}

fn ranges() -> impl Iterator<Item = (u8, u8)> {
    EDGES.into_iter().flat_map(|low| EDGES.map(|high| (low, high)))
}

#[test]
fn masks_mark_the_bytes_in_the_ranges() {
    for range in ranges().filter(|range| range.1.wrapping_add(1) != range.0) {
        for first in 0..=255u8 {
            let block: [u8; 16] = std::array::from_fn(|i| first.wrapping_add(i as u8 * 3));
            let set = [range, (b'a', b'a')];
            let expected = (0..16).filter(|&i| set.iter().any(|&range| holds(range, block[i]))).map(|i| 1 << i).sum();
            assert_eq!((sse2::inside(&block, &set), portable::inside(&block, &set)), (expected, expected), "{range:?}");
        }
    }
}

#[test]
fn a_loop_stops_at_every_offset_of_a_block() {
    for range in ranges() {
        for slot in 0..4 {
            let mut set = [(b'a', b'z'); 4];
            set[slot] = range;
            let lane =
                |i: usize| [0x80u8.wrapping_sub(set[i / 2].0), set[i / 2].1.wrapping_sub(set[i / 2].0) ^ 0x80][i % 2];
            let lanes: [[u8; 16]; 8] = std::array::from_fn(|i| [lane(i); 16]);
            for (offset, byte) in (0..16).flat_map(|offset| EDGES.map(|byte| (offset, byte))) {
                let mut block = [b'm'; 16];
                block[offset] = byte;
                let expected = if holds(range, byte) { 16 } else { offset };
                assert_eq!(
                    (sse2::loop_length(&block, &lanes), portable::loop_length(&block, &lanes)),
                    (expected, expected)
                );
            }
        }
    }
}

#[test]
fn whole_windows_are_classified_by_nibbles() {
    sse2::Wide::detect();
    #[cfg(target_arch = "x86_64")]
    assert_eq!(sse2::Wide::detected().is_some(), std::is_x86_feature_detected!("avx2"));
    let sets: [fn(&u8) -> bool; 4] = [u8::is_ascii_whitespace, u8::is_ascii_alphanumeric, u8::is_ascii, |_| false];
    let nibbles = sets.map(|set| {
        std::array::from_fn(|low| (0..8).filter(|high| set(&(high * 16 + low as u8))).map(|high| 1 << high).sum())
    });
    for (wide, first) in sse2::Wide::detected().into_iter().flat_map(|wide| (0..=255u8).map(move |first| (wide, first)))
    {
        let block: [u8; 64] = std::array::from_fn(|i| first.wrapping_add(i as u8 * 3));
        let expected: [u64; 4] = sets.map(|set| (0..64).filter(|&i| set(&block[i])).map(|i| 1 << i).sum());
        assert_eq!(wide.classify(&block, &nibbles, |masks| masks), expected);
    }
}

#[test]
fn text_is_what_the_standard_library_takes_for_text() {
    let bytes = [0, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF, 0xE0, 0xE1, 0xED, 0xEF, 0xF0];
    let bytes = [&bytes[..], &[0xF1, 0xF4, 0xF5, 0xFF]].concat();
    let check = |length: usize, at: usize, sequence: &[u8]| {
        let mut text = vec![b'a'; length];
        text[at..][..sequence.len()].copy_from_slice(sequence);
        assert_eq!(sse2::as_text(&text), str::from_utf8(&text).ok(), "{sequence:X?} at {at} of {length}");
    };
    for index in 0..bytes.len().pow(4) {
        let sequence = [0, 1, 2, 3].map(|place| bytes[index / bytes.len().pow(place) % bytes.len()]);
        check(64, [0, 29, 30, 31, 60][index % 5], &sequence);
    }
    (0..=u16::MAX).for_each(|pair| {
        check(
            64,
            31,
            &[&pair.to_be_bytes()[..], &[0x80; 2][..usize::from(pair >= 0xE000) + usize::from(pair >= 0xF000)]]
                .concat(),
        )
    });
    for (length, whole) in (64..100).flat_map(|length| ["é", "語", "🦀"].map(|whole| (length, whole.as_bytes()))) {
        for part in (1..=whole.len()).flat_map(|count| [&whole[..count], &whole[count - 1..]]) {
            (0..=length - part.len()).for_each(|at| check(length, at, part));
        }
    }
}
