//! What a stream does while a callback waits for input: how often it runs that, what it reads, and
//! how much it keeps.

use std::io::{self, ErrorKind, Read};

use lexgen::{Lexer, Stream};

use crate::streaming::Script;

#[derive(Default)]
struct Seen {
    runs: usize,
    largest_buffer: usize,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = Seen, states(Code, Inner: Code), token_size_limit = 250000, skip " ")]
#[lexer(skip("@", more = true))]
enum Token {
    #[regex(r#"r#*""#, raw_string)]
    Raw(usize),
    #[regex("(?<length>[0-9]+):", counted, push = Inner)]
    Counted(usize),
    #[token("&", next_item)]
    Reference(Box<Token>),
    #[token("=", |lex| lex.next().and(lex.bump_exact(2)).is_some())]
    ItemAndTwoBytes,
    #[token("<", |lex| lex.bump_until(">").or_else(|| lex.bump_until("\n")).is_some())]
    Tag,
    #[regex("[a-z]")]
    Letter,
}

fn note_run(lex: &mut Lexer<'_, Token>) {
    lex.extras.runs += 1;
    lex.extras.largest_buffer = lex.extras.largest_buffer.max(lex.source().len());
}

fn raw_string(lex: &mut Lexer<'_, Token>) -> Option<usize> {
    note_run(lex);
    let closing = format!("\"{}", lex.slice().trim_matches(['r', '"']));
    lex.bump_until(closing).map(str::len)
}

fn counted(lex: &mut Lexer<'_, Token>) -> Option<usize> {
    note_run(lex);
    let length = lex.group("length")?.parse().ok()?;
    lex.bump_exact(length).map(str::len)
}

fn next_item(lex: &mut Lexer<'_, Token>) -> Option<Box<Token>> {
    lex.next()?.ok().map(Box::new)
}

/// Feeds one token a byte at a time. It has to come with the last byte, after at most three runs.
#[track_caller]
fn token_of(stream: &mut Stream<Token>, input: &str) -> Token {
    let runs_before = stream.extras().runs;
    for byte in input.bytes() {
        assert_eq!(stream.next(), None);
        stream.feed([byte]);
    }
    let token = stream.next().unwrap().unwrap();
    let runs = stream.extras().runs - runs_before;
    assert!(runs <= 3, "{runs} runs");
    token
}

#[test]
fn a_long_token_that_comes_by_the_byte_runs_its_callback_a_few_times() {
    let stream = &mut Stream::new();
    let near_misses = "\"#é".repeat(50_000);
    let raw = format!("r##\"{near_misses}\"##");
    assert_eq!(token_of(stream, &raw), Token::Raw(200_000));
    let counted = format!("200000:{near_misses}");
    assert_eq!(token_of(stream, &counted), Token::Counted(200_000));
}

#[test]
fn closing_texts_may_be_long_and_differ_from_token_to_token() {
    let stream = &mut Stream::new();
    for count in [1, 5000, 0, 63, 64, 65, 130, 2] {
        let hashes = "#".repeat(count);
        let raw = format!("r{hashes}\"some text\"{hashes}");
        assert_eq!(token_of(stream, &raw), Token::Raw(9));
    }
}

#[test]
fn a_callback_may_wait_through_a_call_of_next() {
    for (input, token) in [
        ("&       9:some text", Token::Counted(9)),
        ("&       r\"some text\"", Token::Raw(9)),
    ] {
        let mut stream = Stream::<Token>::new();
        stream.feed(&input[..11]);
        let found = token_of(&mut stream, &input[11..]);
        assert_eq!(found, Token::Reference(token.into()));
    }
}

#[test]
fn a_callback_may_wait_after_a_call_of_next() {
    let token = token_of(&mut Stream::new(), "=1:abc");
    assert_eq!(token, Token::ItemAndTwoBytes);
}

#[test]
fn a_stream_waits_for_the_first_call_that_failed() {
    assert_eq!(token_of(&mut Stream::new(), "<abc>"), Token::Tag);
}

#[test]
fn without_new_input_the_callback_does_not_run_again() {
    let mut stream = Stream::<Token>::new();
    stream.feed("a4:w");
    assert_eq!(stream.next(), Some(Ok(Token::Letter)));
    for _ in 0..5 {
        assert_eq!(stream.next(), None);
        stream.feed("");
    }
    assert_eq!(stream.extras().runs, 1);
    assert_eq!((stream.span(), stream.state()), (1..1, TokenState::Code));
}

#[test]
fn a_reader_is_not_read_after_the_last_byte_of_a_token() {
    let reads = [&b"4:wx"[..], b"y", b"z", b"r#\"a\"", b"#", b"unread"];
    let mut lex = Token::from_reader(Script(reads.map(Ok).into()));
    assert_eq!(lex.next(), Some(Ok(Token::Counted(4))));
    assert_eq!(lex.get_ref().0.len(), 3);
    assert_eq!(lex.next(), Some(Ok(Token::Raw(1))));
    assert_eq!(lex.get_ref().0.len(), 1);
}

#[test]
fn a_raw_string_may_be_larger_than_a_read() {
    let input = format!("r#\"{}\"# a", "x".repeat(200_000));
    let expected = [Ok(Token::Raw(200_000)), Ok(Token::Letter)];
    assert!(Token::from_reader(input.as_bytes()).eq(expected));
}

#[test]
fn the_size_limit_bounds_the_buffer() {
    for opener in ["r\"", "999999999:"] {
        let mut lex = Token::from_reader(opener.as_bytes().chain(io::repeat(b'x').take(1 << 21)));
        let error = lex.next().unwrap().unwrap_err();
        assert_eq!(error.to_string(), "token too long at bytes 0..250001");
        assert!(lex.extras().largest_buffer <= 250_000 + 65_536);
    }
}

#[test]
fn the_error_for_the_size_limit_comes_with_the_first_byte_beyond_it() {
    let mut stream = Stream::<Token>::new();
    for piece in ["r\"", "x", &"x".repeat(249_997)] {
        stream.feed(piece);
        assert_eq!(stream.next(), None);
    }
    stream.feed("x");
    assert!(stream.next().is_some_and(|item| item.is_err()));
}

fn summary(reads: Vec<io::Result<&'static [u8]>>) -> Vec<String> {
    let mut lex = Token::from_reader(Script(reads));
    let item = || match lex.next()? {
        Ok(token) => Some(format!("{token:?} {:?}", lex.span())),
        Err(lexgen::StreamError::Token(())) => Some(format!("? {:?}", lex.span())),
        Err(error) => Some(error.to_string()),
    };
    std::iter::from_fn(item).collect()
}

#[test]
fn invalid_utf8_ends_the_text_that_is_awaited() {
    for input in [b"4:w\xFFy", b"r\"w\xFFy"] {
        for cut in 1..input.len() {
            assert_eq!(
                summary(vec![Ok(&input[..cut]), Ok(&input[cut..])]),
                ["? 0..3", "invalid UTF-8 at bytes 3..4", "Letter 4..5"]
            );
        }
    }
    assert_eq!(
        summary(vec![Ok(b"4:w"), Ok(b"\xC3")]),
        ["? 0..3", "invalid UTF-8 at bytes 3..4"]
    );
}

#[test]
fn a_failed_read_ends_the_text_that_is_awaited() {
    let reads = vec![
        Ok(&b"4:w"[..]),
        Err(ErrorKind::Interrupted.into()),
        Err(io::Error::new(ErrorKind::WouldBlock, "later")),
        Ok(b"x"),
        Err(io::Error::other("cable cut")),
        Ok(b"yz"),
    ];
    let expected = [
        "cannot read the input yet at bytes 3..3: later",
        "? 0..4",
        "cannot read the input at bytes 4..4: cable cut",
    ];
    assert_eq!(summary(reads), expected);
}

#[test]
fn into_parts_gives_all_that_no_item_has_taken() {
    let unread_after = |input: &'static [u8], items: usize| {
        let reads = vec![Ok(input), Err(ErrorKind::WouldBlock.into()), Ok(b"rest")];
        let mut lex = Token::from_reader(Script(reads));
        assert_eq!(lex.by_ref().take(items).count(), items);
        let (reader, unread) = lex.into_parts();
        let mut reads = reader.0.into_iter().flatten();
        assert_eq!(reads.next_back(), Some(&b"rest"[..]));
        unread
    };
    assert_eq!(unread_after(b"a", 0), b"");
    assert_eq!(unread_after(b"1:ab \xC3", 1), b"b \xC3");
    assert_eq!(unread_after(b"a\xFF\xFEb", 1), b"\xFF\xFEb");
    assert_eq!(unread_after(b"a\xFF\xFEbcde", 2), b"\xFEbcde");
    // In these, the second item says that the reader would block.
    assert_eq!(unread_after(b"a @4:wx", 2), b"@4:wx");
    assert_eq!(unread_after(b"a @@4", 2), b"@@4");
}
