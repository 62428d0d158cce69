//! Derived lexers on readers and on fed input.

use std::io::{self, ErrorKind, Read};

use lexgen::{Lexer, ScanErrorKind, Stream, StreamError};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(states(Code, Text), extras = usize, skip r"\s+", token_size_limit = 12)]
enum Token {
    #[regex(r"\b\w+", |lex| { lex.extras += 1; (lex.slice().to_owned(), lex.span().start, lex.line_col()) })]
    Word((String, usize, (usize, usize))),
    #[regex("(?m:^)#", followed_by = r"\w*!")]
    Hash,
    #[token("\"", push = Text)]
    #[token("\"", state = Text, pop)]
    Quote,
    #[regex("[^\"]+", state = Text)]
    Text,
}

/// Gives each of its reads in turn.
pub struct Script(pub Vec<io::Result<&'static [u8]>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.is_empty() {
            Ok(0)
        } else {
            self.0.remove(0)?.read(buffer)
        }
    }
}

fn summary(reader: impl Read) -> Vec<String> {
    let mut lex = Token::from_reader(reader);
    let item = || match lex.next()? {
        Ok(_) => Some(lex.slice().to_owned()),
        Err(error) => Some(error.to_string()),
    };
    std::iter::from_fn(item).collect()
}

#[test]
fn every_cut_gives_the_items_and_positions_of_the_whole() {
    let input = "é😀 ab\r\n#cd! #x\n\"a\nb\" ?word";
    let mut whole = Token::lexer(input);
    let expected: Vec<_> = std::iter::from_fn(|| {
        Some((
            whole.next()?.map_err(StreamError::Token),
            whole.span(),
            whole.line_col(),
            whole.state(),
        ))
    })
    .collect();
    for (first, second) in
        (0..=input.len()).flat_map(|first| (first..=input.len()).map(move |second| (first, second)))
    {
        let (mut stream, mut found) = (Stream::<Token>::new(), Vec::new());
        for piece in [
            Some(0..first),
            Some(first..second),
            Some(second..input.len()),
            None,
        ] {
            match piece {
                Some(piece) => stream.feed(&input.as_bytes()[piece]),
                None => stream.finish(),
            }
            found.extend(std::iter::from_fn(|| {
                Some((
                    stream.next()?,
                    stream.span(),
                    stream.line_col(),
                    stream.state(),
                ))
            }));
        }
        assert_eq!(
            (&found, *stream.extras()),
            (&expected, whole.extras),
            "cut at {first} and {second}"
        );
    }
}

#[test]
fn a_failed_read_comes_after_the_tokens_before_it_and_ends_the_input() {
    let reads = vec![
        Ok(&b"a b"[..]),
        Err(ErrorKind::Interrupted.into()),
        Ok(b"c d"),
        Err(io::Error::other("cable cut")),
        Ok(b"e"),
    ];
    assert_eq!(
        summary(Script(reads)),
        [
            "a",
            "bc",
            "d",
            "cannot read the input at bytes 6..6: cable cut"
        ]
    );
}

#[test]
fn a_read_that_would_block_can_be_tried_again() {
    let reads = vec![
        Ok(&b"a b"[..]),
        Err(io::Error::new(ErrorKind::WouldBlock, "later")),
        Ok(b"c"),
    ];
    assert_eq!(
        summary(Script(reads)),
        ["a", "cannot read the input yet at bytes 3..3: later", "bc"]
    );
}

#[test]
fn invalid_utf8_is_an_item_and_scanning_goes_on() {
    assert_eq!(
        summary(&b"a\xFFb \xC3"[..]),
        [
            "a",
            "invalid UTF-8 at bytes 1..2",
            "b",
            "invalid UTF-8 at bytes 4..5"
        ]
    );
}

#[test]
fn a_reader_that_lies_gives_an_error() {
    struct Liar;
    impl Read for Liar {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Ok(usize::MAX)
        }
    }
    assert_eq!(
        summary(Liar),
        ["cannot read the input at bytes 0..0: the reader claims more bytes than it had room for"]
    );
}

#[test]
fn the_size_limit_ends_a_token_without_end() {
    let mut lex = Token::from_reader(b"\"".chain(io::repeat(b'x')));
    let Some(Err(StreamError::Input(error))) = lex.nth(2) else {
        panic!()
    };
    assert_eq!(
        (error.kind(), error.span()),
        (ScanErrorKind::TokenTooLong, 14..27)
    );
    assert!(
        Token::lexer("\"123456789012\"\"1234567890123")
            .map(|item| item.is_ok())
            .eq([true, true, true, true, false])
    );
}

#[test]
fn the_buffer_follows_the_longest_token_and_not_the_input() {
    #[derive(Lexer)]
    enum Line {
        #[regex(".*\n", |lex| lex.source().len())]
        Buffered(usize),
    }
    let input = "some line of text\n".repeat(100_000);
    let sizes = Line::from_reader(input.as_bytes())
        .map(|item| item.map(|Line::Buffered(size)| size).unwrap());
    assert!(sizes.max().unwrap() < 200_000);
}

#[test]
fn bytes_stream_too() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Frame {
        #[regex(b"\xFF[^\0]*\0", |lex| lex.slice().len())]
        Frame(usize),
    }
    assert!(
        Frame::from_reader(Script(vec![Ok(b"\xFF\x80"), Ok(b"\0\xFF\0")]))
            .eq([Ok(Frame::Frame(3)), Ok(Frame::Frame(2))])
    );
}
