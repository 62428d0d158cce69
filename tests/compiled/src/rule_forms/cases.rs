//! The cases, for whichever scanner the parent module holds.

use std::io::{self, ErrorKind, Read};
use std::iter::from_fn;
use std::ops::Range;

use super::{INNER, ScanError, Scanner, YYINITIAL};

fn show(item: Result<String, ScanError>, span: Range<usize>) -> String {
    format!("{} {span:?}", item.as_deref().unwrap_or("?"))
}

fn fed<'p>(pieces: impl IntoIterator<Item = &'p [u8]>) -> String {
    let (mut stream, mut items) = (Scanner::stream(), Vec::new());
    for piece in pieces.into_iter().map(Some).chain([None]) {
        match piece {
            Some(piece) => stream.feed(piece),
            None => stream.finish(),
        }
        items.extend(from_fn(|| Some(show(stream.next()?, stream.span()))));
    }
    items.join(", ")
}

/// Asserts the items in memory, and in a stream that is cut at each byte.
#[track_caller]
fn check(input: &str, expected: &str) {
    let mut scanner = Scanner::new(input);
    let items: Vec<_> = from_fn(|| Some(show(scanner.next()?, scanner.span()))).collect();
    assert_eq!(items.join(", "), expected);
    let bytes = input.as_bytes();
    for cut in 0..=bytes.len() {
        let pieces = [&bytes[..cut], &bytes[cut..]];
        assert_eq!(fed(pieces), expected, "cut at {cut}");
    }
    assert_eq!(fed(bytes.chunks(1)), expected, "by the byte");
}

/// Gives one piece for each read. An empty one stands for `WouldBlock`.
struct Pieces<I>(I);

impl<'p, I: Iterator<Item = &'p [u8]>> Read for Pieces<I> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.0.next() {
            Some([]) => Err(ErrorKind::WouldBlock.into()),
            piece => piece.unwrap_or_default().read(buffer),
        }
    }
}

/// A reader that gives the pieces between the `|` of `text`.
fn pieces(text: &str) -> Pieces<impl Iterator<Item = &[u8]>> {
    Pieces(text.split('|').map(str::as_bytes))
}

#[test]
fn a_float_may_end_in_a_dot_unless_a_dot_or_a_name_follows() {
    check(
        "1..2 1. 1.e",
        "integer 0..1, sign 1..3, integer 3..4, float 5..7, integer 8..9, sign 9..10, name 10..11",
    );
}

#[test]
fn a_comment_ends_with_its_line_or_with_the_input() {
    check("#x", "comment 0..2");
    check("#x\r\n#", "comment 0..4, comment 4..5");
}

#[test]
fn a_fallback_takes_the_text_up_to_the_next_match() {
    check("<a{b{{{c", "text 1..4, open 4..6, none 6..8, end 8..8");
}

#[test]
fn an_opener_beats_a_longer_comment() {
    check("--[ x", "opener 0..3, name 4..5");
    check("-- [x", "line 0..5");
}

#[test]
fn a_word_is_a_keyword_only_after_a_colon() {
    check("a:in in", "name 0..1, sign 1..2, in 2..4, name 5..7");
}

#[test]
fn a_nested_comment_is_one_token() {
    check("/* /* */ */", "nested 0..11");
}

#[test]
fn the_error_for_an_unclosed_comment_spans_it() {
    check("a /* b", "name 0..1, ? 2..6, end 6..6");
}

#[test]
fn an_empty_match_changes_the_state() {
    check("\nx\n  y", "name 1..2, name 5..6");
}

#[test]
fn an_unclosed_string_costs_one_line() {
    check("\"a\nb", "? 0..2, name 3..4");
}

#[test]
fn an_action_finds_the_end_of_its_token() {
    check("4:wxyz", "wxyz 0..6");
    check("r#\"a\"é\"#.", "a\"é 0..9, sign 9..10");
    check("<{{a}}b;}}", "open 1..3, }}b 3..8, close 8..10");
}

#[test]
fn an_action_may_fail_to_find_it() {
    check("4:wxy", "? 0..5");
    check("r#\"a\"", "? 0..5");
    check("1:é", "? 0..2, ? 2..4");
    check("18446744073709551615:a", "? 0..22");
}

#[test]
fn what_an_action_did_before_it_lacked_input_is_taken_back() {
    check("(a.)a.", "push 0..2, inner 2..3, pop 3..5, sign 5..6");
    check("(a(a)a.", "push 0..2, push 2..4, pop 4..6, inner 6..7");
    check("!ab!.", "ab 0..4, mark 4..4, sign 4..5");
    check("a %bc%@2:de", "name 0..1, de 2..11");
}

#[test]
fn an_action_that_goes_back_after_a_failure_still_waits() {
    check("$.$.", "dollar 0..3, sign 3..4");
    check("$.", "dollar 1..1, sign 1..2");
}

#[test]
fn a_long_token_that_comes_by_the_byte_runs_its_action_twice_and_reads_no_further() {
    let text = "\"#é".repeat(50_000);
    let input = format!("a r##\"{text}\"##200000:{text}.");
    let mut scanner = Scanner::from_reader(Pieces(input.as_bytes().chunks(1)));
    assert!(scanner.nth(1) == Some(Ok(text.clone())));
    assert_eq!((scanner.runs, scanner.get_ref().0.len()), (2, 200_008));
    assert!(scanner.next() == Some(Ok(text)));
    assert_eq!((scanner.runs, scanner.get_ref().0.len()), (4, 1));
}

#[test]
fn the_size_limit_ends_a_token_without_end() {
    let mut scanner = Scanner::from_reader(b"r\"".chain(io::repeat(b'x').take(1 << 20)));
    let error = scanner.next().unwrap().unwrap_err();
    assert_eq!(error.to_string(), "token too long at bytes 0..250001");
    assert!(scanner.into_parts().1.len() < 65_536);
}

#[test]
fn yyseek_ends_the_wait() {
    let mut stream = Scanner::stream();
    stream.feed("9:(a");
    assert_eq!(stream.next(), None);
    stream.yyseek(2, YYINITIAL);
    assert_eq!(stream.next(), Some(Ok("push".into())));
    assert_eq!(stream.yystate(), INNER);
    stream.feed("........");
    assert!(stream.by_ref().flatten().eq(["inner"; 8]));
    assert_eq!(stream.runs, 1);
}

#[test]
fn yyseek_ends_the_wait_although_the_missing_input_has_come() {
    let mut stream = Scanner::stream();
    stream.feed("2::");
    assert_eq!(stream.next(), None);
    stream.feed(":");
    stream.yyseek(1, YYINITIAL);
    stream.finish();
    assert!(stream.flatten().eq(["sign"; 3]));
}

#[test]
fn between_tokens_a_stream_gives_what_has_been_fed() {
    let mut stream = Scanner::stream();
    stream.feed(":ab");
    assert_eq!((*stream).yybump_exact(1), None);
    assert_eq!(stream.next(), Some(Ok("sign".into())));
    assert_eq!(stream.yybump_until(";"), None);
    stream.feed("c;de:");
    assert_eq!(stream.yybump_until(";"), Some("abc"));
    assert_eq!(stream.yybump_exact(2), Some("de"));
    assert_eq!(stream.yytext(), ":abc;de");
    assert_eq!(stream.next(), Some(Ok("sign".into())));
}

#[test]
fn between_tokens_a_reader_reads_what_is_missing() {
    let mut scanner = Scanner::from_reader(pieces("     :a|b|;|c||d|:|e"));
    scanner.next();
    assert_eq!(scanner.yybump_until(";"), Some("ab"));
    assert_eq!(scanner.yybump_exact(2), None);
    assert_eq!(scanner.yybump_exact(2), Some("cd"));
    assert_eq!(scanner.next(), Some(Ok("sign".into())));
    assert_eq!(scanner.yybump_until(";"), None);
    assert_eq!((scanner.yytext(), scanner.span()), (":e", 11..13));
}

#[test]
fn into_parts_gives_all_that_no_item_has_taken() {
    // In the last two, the second item says that the reader would block.
    for (input, items, unread) in [
        ("1:ab c|d", 1, "b c"),
        ("a @4:wx||d", 2, "@4:wx"),
        ("a /* b||d", 2, "/* b"),
    ] {
        let mut scanner = Scanner::from_reader(pieces(input));
        assert_eq!(scanner.by_ref().take(items).count(), items);
        let (reader, bytes) = scanner.into_parts();
        assert_eq!(bytes, unread.as_bytes());
        assert_eq!(io::read_to_string(reader).unwrap(), "d");
    }
}
