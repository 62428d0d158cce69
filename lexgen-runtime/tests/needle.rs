//! The two-way search against the plain one, and how a stream goes on with it.

use lexgen_runtime::engine::cursor::bump::Shortage;
use lexgen_runtime::engine::scan::needle::Needle;
use lexgen_runtime::stream::awaited::Awaited;

fn plain_search(text: &[u8], input: &[u8]) -> Option<usize> {
    (0..=input.len()).find(|&at| input[at..].starts_with(text))
}

/// Searches all of `input` at once, and then as it grows by the byte.
fn check(text: &[u8], input: &[u8]) {
    let (needle, expected) = (Needle::new(text), plain_search(text, input));
    let mut at = 0;
    let found = needle.find(text, input, &mut at).then_some(at);
    assert_eq!(found, expected, "{text:?} in {input:?}");

    let mut at = 0;
    for length in 0..=input.len() {
        let found = needle.find(text, &input[..length], &mut at).then_some(at);
        let so_far = expected.filter(|start| start + text.len() <= length);
        assert_eq!(found, so_far, "{text:?} in {length} of {input:?}");
        // No place that has been ruled out is tried again.
        assert!(found.is_some() || at + text.len() > length);
    }
}

/// All words of two letters up to this length.
fn words(longest: usize) -> impl Iterator<Item = Vec<u8>> {
    let word = |length, bits: usize| (0..length).map(|bit| (bits >> bit & 1) as u8).collect();
    (0..=longest).flat_map(move |length| (0..1 << length).map(move |bits| word(length, bits)))
}

#[test]
fn every_short_text_is_found_at_its_first_place() {
    for text in words(5) {
        words(8).for_each(|input| check(&text, &input));
    }
}

#[test]
fn longer_texts_are_found_among_their_own_pieces() {
    let rng = &mut fastrand::Rng::with_seed(1);
    for _ in 0..4000 {
        let letters = rng.u8(2..5);
        // A text with a short period, and perhaps one flaw, is the hard case.
        let period: Vec<u8> = (0..rng.usize(1..8)).map(|_| rng.u8(..letters)).collect();
        let mut text: Vec<u8> = period.into_iter().cycle().take(rng.usize(1..20)).collect();
        let flaw = rng.usize(..text.len());
        text[flaw] = rng.u8(..letters);
        let mut input = Vec::new();
        for _ in 0..8 {
            let cut = rng.usize(..=text.len());
            match rng.u8(..5) {
                0 => input.extend([9].repeat(rng.usize(..40))),
                1 | 2 => input.extend(&text[..cut]),
                _ => input.extend(&text[cut..]),
            }
        }
        check(&text, &input);
    }
}

#[test]
fn a_stream_does_not_search_the_same_input_again() {
    let mut awaited = Awaited::new(Shortage {
        enough: usize::MAX,
        text: b"ab",
        from: 12,
    });
    awaited.count_from(10);
    assert!(!awaited.is_in(b"ab......"));
    // Only a search that started again could see that the old bytes have changed.
    assert!(!awaited.is_in(b"ababab..a"));
    assert!(awaited.is_in(b"ababab..ab"));
}
