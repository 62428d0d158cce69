//! Lexes the bytes of a tokio `AsyncRead` as they arrive.

use std::io;

use lexgen::{Lexer, Span, Stream, StreamError};
use tokio::io::{AsyncRead, AsyncReadExt};

// Without a limit, one endless token could fill the memory. The limit applies to skipped matches
// too, so whitespace is skipped one character at a time.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s", token_size_limit = 1024, allow(unmatched_input))]
pub enum Token {
    #[regex(r"\w+", |lex| lex.slice().to_owned())]
    Word(String),
}

pub type Item = Result<Token, StreamError<()>>;

pub struct AsyncLexer<R> {
    reader: R,
    stream: Stream<Token>,
    is_finished: bool,
}

impl<R: AsyncRead + Unpin> AsyncLexer<R> {
    pub fn new(reader: R) -> Self {
        Self {
            reader,
            stream: Stream::new(),
            is_finished: false,
        }
    }

    /// Waits for the next item. Returns `None` at the end of input.
    pub async fn next(&mut self) -> io::Result<Option<(Item, Span)>> {
        loop {
            if let Some(item) = self.stream.next() {
                return Ok(Some((item, self.stream.span())));
            }
            if self.is_finished {
                return Ok(None);
            }
            let mut piece = [0; 4096];
            let length = self.reader.read(&mut piece).await?;
            if length == 0 {
                self.stream.finish();
                self.is_finished = true;
            } else {
                self.stream.feed(&piece[..length]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use lexgen::ScanErrorKind;
    use tokio::io::{AsyncWriteExt, DuplexStream, duplex};

    use super::*;

    fn word(text: &str, span: Span) -> (Item, Span) {
        (Ok(Token::Word(text.to_owned())), span)
    }

    /// Lexes in a task of its own, from a pipe that holds at most `capacity` bytes.
    async fn lex_through_pipe(input: &[u8], capacity: usize) -> Vec<(Item, Span)> {
        let (mut writer, reader) = duplex(capacity);
        let task = tokio::spawn(async {
            let mut lexer = AsyncLexer::new(reader);
            let mut items = Vec::new();
            while let Some(item) = lexer.next().await.unwrap() {
                items.push(item);
            }
            items
        });
        writer.write_all(input).await.unwrap();
        drop(writer);
        task.await.unwrap()
    }

    /// Calls `next`, and cancels the call if it has to wait.
    async fn has_to_wait(lexer: &mut AsyncLexer<DuplexStream>) -> bool {
        tokio::select! {
            biased;
            _ = lexer.next() => false,
            () = std::future::ready(()) => true,
        }
    }

    fn input_error(item: &Item) -> Option<ScanErrorKind> {
        match item {
            Err(StreamError::Input(error)) => Some(error.kind()),
            _ => None,
        }
    }

    #[tokio::test]
    async fn the_size_of_the_pieces_does_not_matter() {
        // `é` takes two bytes, and `𝛑` four.
        let input = "café ? 2𝛑".as_bytes();
        let expected = [
            word("café", 0..5),
            (Err(StreamError::Token(())), 6..7),
            word("2𝛑", 8..13),
        ];
        for capacity in 1..=input.len() {
            assert_eq!(lex_through_pipe(input, capacity).await, expected);
        }
    }

    #[tokio::test]
    async fn a_cut_token_waits_for_its_rest_even_if_the_call_is_cancelled() {
        let (mut writer, reader) = duplex(64);
        let mut lexer = AsyncLexer::new(reader);

        writer.write_all(b"one ca").await.unwrap();
        assert_eq!(lexer.next().await.unwrap(), Some(word("one", 0..3)));
        assert!(has_to_wait(&mut lexer).await);

        // The first of the two bytes of `é`.
        writer.write_all(b"f\xC3").await.unwrap();
        assert!(has_to_wait(&mut lexer).await);

        writer.write_all(b"\xA9 ").await.unwrap();
        assert_eq!(lexer.next().await.unwrap(), Some(word("café", 4..9)));

        drop(writer);
        assert_eq!(lexer.next().await.unwrap(), None);
        assert_eq!(lexer.next().await.unwrap(), None);
    }

    #[tokio::test]
    async fn input_that_ends_inside_a_character_is_an_error() {
        let items = lex_through_pipe(b"caf\xC3", 1).await;
        assert_eq!(items.len(), 2);
        assert_eq!(items[0], word("caf", 0..3));
        let (item, span) = &items[1];
        assert_eq!(input_error(item), Some(ScanErrorKind::InvalidUtf8));
        assert_eq!(*span, 3..4);
    }

    #[tokio::test]
    async fn the_limit_refuses_a_long_word_but_not_long_whitespace() {
        let input = " ".repeat(2000) + &"a".repeat(2000);
        let (item, span) = &lex_through_pipe(input.as_bytes(), 64).await[0];
        assert_eq!(input_error(item), Some(ScanErrorKind::TokenTooLong));
        assert_eq!(*span, 2000..3025);
    }
}
