//! What ports from flex and JFlex need: `yyless`, `yyset_start`, `yyterminate`, `yyreset` and `%each`.

use fastrand::Rng;

macro_rules! scanners {
    ($($name:ident)*) => {
        $(pub mod $name { include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs")); })*
    };
}
scanners!(linked_steering own_names preludes);

use linked_steering::{ScanError, Scanner, ScannerTokens, YYINITIAL};

fn shown(items: impl Iterator<Item = Result<String, ScanError>>) -> String {
    let show = |item: Result<String, ScanError>| item.unwrap_or_else(|_| "?".to_owned());
    items.map(|item| show(item) + " ").collect()
}

/// Checks the items of `input`, whole and in pieces of several sizes.
#[track_caller]
fn gives(input: &str, expected: &str) {
    assert_eq!(shown(Scanner::new(input)), expected);
    assert_eq!(shown(Scanner::from_reader(input.as_bytes())), expected);
    for size in [1, 2, 7] {
        let mut stream = Scanner::stream();
        let mut found = String::new();
        for piece in input.as_bytes().chunks(size) {
            stream.feed(piece);
            found += &shown(&mut stream);
        }
        stream.finish();
        assert_eq!(found + &shown(stream), expected, "pieces of {size}");
    }
}

#[test]
fn less_keeps_the_first_bytes() {
    gives("abcde1 é2", "ab cd e1 é 2 end ");
    let mut stream = Scanner::stream();
    stream.feed("abc d");
    stream.next();
    stream.yyless(1);
    assert_eq!(shown(stream), "bc ");
}

#[test]
#[should_panic(expected = "yyless goes past the match or splits a character")]
fn less_refuses_half_a_character() {
    Scanner::new("aé1").next();
}

#[test]
#[should_panic(expected = "yyless goes past the match or splits a character")]
fn less_refuses_more_than_the_match() {
    let mut scanner = Scanner::new("ab cd");
    scanner.next();
    scanner.yyless(3);
}

#[test]
fn a_token_can_start_at_an_earlier_match() {
    gives("a\n'b\nc'de f", "a 'b\nc'de/1/de f end ");
    // A stream keeps the text through an error, and however long it is.
    let long = "é".repeat(300);
    gives(
        &format!("{long} '{long}?{long}'"),
        &format!("{long} ? '{long}?{long}'/0/ end "),
    );
    let spans = Scanner::new("a 'b' c").triples().map(Result::unwrap);
    let spans: Vec<_> = spans.map(|(start, _, end)| start..end).collect();
    assert_eq!(spans, [0..1, 2..5, 6..7, 7..7]);
}

#[test]
#[should_panic(expected = "yyset_start goes back to text that the stream has dropped")]
fn a_stream_still_drops_the_text_of_earlier_tokens() {
    let mut stream = Scanner::stream();
    for _ in 0..100 {
        stream.feed("word ");
        stream.by_ref().count();
    }
    stream.yyset_start(5);
}

#[test]
#[should_panic(expected = "yyset_start goes past the match or splits a character")]
fn a_token_cannot_start_after_its_end() {
    let mut scanner = Scanner::new("ab cd");
    scanner.next();
    scanner.yyset_start(3);
}

#[test]
fn terminating_ends_the_scan_after_the_items_of_the_action() {
    gives("a . b", "a ");
    gives("a ! b", "a last later ");
    gives("a ; b", "a emitted ");
    gives("a.", "a ");
    // At the end of input, the action of the new state does not run.
    gives("a 'b", "a ");
    // An action that waits for input is taken back, with its `yyterminate`.
    gives("a # b # c # d", "a c ");
}

#[test]
fn a_terminated_scan_stays_so_until_it_is_sent_somewhere() {
    let mut scanner = Scanner::new("a. b");
    assert_eq!([shown(&mut scanner), shown(&mut scanner)], ["a ", ""]);
    scanner.yyseek(scanner.span().end, YYINITIAL);
    assert_eq!(shown(scanner), "b end ");

    let mut reader = Scanner::from_reader(&b"a. the rest"[..]);
    assert_eq!(shown(&mut reader), "a ");
    assert_eq!(reader.into_parts().1, b" the rest");
}

#[test]
fn a_reset_starts_afresh_on_other_input() {
    for first in ["a\n\n'b", "a\n.", "a\nb"] {
        let (second, expected) = ("'x' y", "'x'/0/ y end ");
        let mut scanner = Scanner::new(first);
        shown(&mut scanner);
        scanner.yyreset(second);
        assert_eq!(shown(scanner), expected);

        let mut reader = Scanner::from_reader(first.as_bytes());
        shown(&mut reader);
        reader.yyreset(second.as_bytes());
        assert_eq!(shown(reader), expected);

        let mut stream = Scanner::stream();
        stream.feed(first);
        shown(&mut stream);
        stream.yyreset("'x");
        stream.feed("' y");
        stream.finish();
        assert_eq!(shown(stream), expected);
    }
}

#[test]
fn a_reset_at_the_end_of_input_goes_on_with_the_new_input() {
    let scanner = preludes::Scanner::new("a <b", vec!["d", "", "c"]);
    assert!(scanner.eq(["a", "other", "c", "d"].map(Ok)));
}

#[test]
fn each_runs_before_every_action_and_can_take_its_place() {
    let mut scanner = preludes::Scanner::new("a + abcdef?1", Vec::new());
    let items: Vec<_> = scanner.by_ref().map(Result::ok).collect();
    assert_eq!(items, [Some("a"), Some("plus"), Some("long"), None, None]);
    assert_eq!(scanner.seen, ["a", " ", "+", " ", "abcdef", "1"]);
}

#[test]
fn a_specs_own_methods_and_default_state_come_first() {
    assert!(own_names::Scanner::new("aaba").eq([11, 22, 11].map(Ok)));
    assert_eq!(own_names::Scanner::stream().saved, own_names::SECOND);
}

#[test]
fn stored_tokens_follow_edits() {
    let rng = &mut Rng::with_seed(1);
    let piece = |rng: &mut Rng| match rng.u16(..3000) {
        0 => ".",
        1 => ";",
        2..40 => "'",
        _ => ["ab ", "c ", "\n"][rng.usize(..3)],
    };
    for _ in 0..10 {
        let mut text: String = (0..2000).map(|_| piece(rng)).collect();
        let mut tokens = ScannerTokens::new(&text);
        for _ in 0..30 {
            let start = rng.usize(..text.len() - 3);
            let removed = start..start + rng.usize(..3);
            let new = ["'", ".", "x", "", "", "\n"][rng.usize(..6)];
            text.replace_range(removed.clone(), new);
            tokens.edit(&text, removed, new.len());
            let mut scanner = Scanner::new(&text);
            let fresh = std::iter::from_fn(|| Some((scanner.next()?, scanner.span())));
            assert!(
                tokens
                    .iter()
                    .map(|(item, span)| (item.clone(), span))
                    .eq(fresh)
            );
        }
    }
}
