//! Feeds a stream from a `Read`, whenever it runs out of input and not before.

use super::alloc::boxed::Box;
use super::error::{ScanError, ScanErrorKind};
use super::std::io::{ErrorKind, Read};
use super::stream::{Feed, Parked};

/// A reader, and room for one read.
pub struct Pump<R> {
    reader: R,
    chunk: Box<[u8]>,
}

impl<R: Read> Pump<R> {
    /// A pump that has read nothing yet.
    pub fn new(reader: R) -> Self {
        Pump { reader, chunk: super::alloc::vec![0; 64 * 1024].into() }
    }

    /// The next item of `feed`.
    #[inline(always)]
    pub fn next_item<S: Parked>(&mut self, feed: &mut Feed<S>) -> Option<S::Item> {
        loop {
            if let Some(item) = feed.next_item() {
                return Some(item);
            }
            if !feed.is_hungry() {
                return None;
            }
            if let Err(error) = self.fill(feed) {
                return Some(S::fail(error));
            }
        }
    }

    /// Reads once. Fails only with an error that may pass; any other ends the input, after the tokens before it.
    #[inline(never)]
    fn fill<S: Parked>(&mut self, feed: &mut Feed<S>) -> Result<(), ScanError> {
        match self.reader.read(&mut self.chunk).map(|count| self.chunk.get(..count)) {
            Ok(Some([])) => feed.finish(None),
            Ok(Some(bytes)) => _ = feed.feed(bytes),
            Ok(None) => feed.finish(Some("the reader claims more bytes than it had room for".into())),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut) => {
                return Err(ScanError::new(ScanErrorKind::Io, feed.fed()..feed.fed(), error.into()));
            }
            Err(error) => feed.finish(Some(error.into())),
        }
        Ok(())
    }
}
