//! Counts of lines and columns against their plain definition, and the small forms in which a cursor keeps them.

use lexgen_runtime::engine::input::position::{BLOCK, LineEnds, Lines, Position};
use lexgen_runtime::engine::platform::offset::CompactOffset;
use lexgen_runtime::engine::state::lines::LineCount;

#[test]
fn a_count_that_is_moved_about_gives_the_line_and_column_of_each_offset() {
    // `Ċ` ends in 0x8A, which is a line feed but for its top bit.
    let text = [
        "\n".repeat(500),
        "aĊ\n\u{b}\t".repeat(200),
        "é".repeat(700),
        "\nb".repeat(300),
    ]
    .concat();
    let lines = Lines {
        input: text.as_bytes(),
        utf8: true,
        ends: LineEnds::LineFeed,
    };
    let count = LineCount::new();
    for offset in (0..2000)
        .map(|step| step * step % (text.len() + 1))
        .filter(|&at| text.is_char_boundary(at))
    {
        let (position, _) = count.count_to(offset, lines, true);
        let line = text[..offset].matches('\n').count();
        let column = text[..offset]
            .chars()
            .rev()
            .take_while(|&c| c != '\n')
            .count();
        assert_eq!(
            (position.line, position.column),
            (line, column),
            "at {offset}"
        );
    }
}

#[test]
fn each_line_end_counts_at_each_offset_of_a_block() {
    let ends = [
        "\n", "\r", "\r\n", "\u{b}", "\u{c}", "\u{85}", "\u{2028}", "\u{2029}",
    ];
    // These end in the same bytes as NEL, LS and PS.
    let others = ["х", "è", "é", "〩"];
    for (pieces, expected) in [(&ends[..], 1), (&others, 0)] {
        let at_each_offset = |piece| (0..=2 * BLOCK).map(move |before| (piece, before));
        for (piece, before) in pieces.iter().flat_map(at_each_offset) {
            let text = format!("{}{piece}{}", "a".repeat(before), "b".repeat(BLOCK));
            let lines = Lines {
                input: text.as_bytes(),
                utf8: true,
                ends: LineEnds::Unicode,
            };
            let end = Position::START.moved_to(text.len(), lines);
            assert_eq!(end.line, expected, "{piece:?} after {before}");
        }
    }
}

#[test]
#[cfg(target_pointer_width = "64")]
fn a_compact_offset_is_exact_below_2_gib_and_then_goes_in_steps_up_to_1_tib() {
    const GIB: usize = 1 << 30;
    let last = 1024 * GIB - 1024;
    let cases = [
        (0, 0),
        (2 * GIB - 1, 2 * GIB - 1),
        (2 * GIB + 511, 2 * GIB),
        (5 * GIB + 1025, 5 * GIB + 1024),
        (last + 600, last),
        (usize::MAX, last),
    ];
    for (offset, expected) in cases {
        assert_eq!(
            CompactOffset::before(offset).get(),
            expected,
            "before {offset}"
        );
    }
}
