//! Feeds a stream from a `Read`, whenever it runs out of input and not before.

use core::ops::ControlFlow::{self, Break, Continue};

use super::alloc::boxed::Box;
use super::cause::Cause;
use super::error::{ScanError, ScanErrorKind};
use super::std::io::{self, ErrorKind, Read};
use super::stream::{Feed, Parked, Supply};

impl ScanError {
    /// The error of the reader, for the kinds `Io` and `WouldBlock`.
    pub fn io_error(&self) -> Option<&io::Error> {
        core::error::Error::source(self)?.downcast_ref()
    }
}

/// A reader, and room for one read.
pub struct Pump<R> {
    /// The reader.
    pub reader: R,
    chunk: Box<[u8]>,
}

impl<R: Read> Pump<R> {
    /// A pump that has read nothing yet.
    pub fn new(reader: R) -> Self {
        Pump {
            reader,
            chunk: super::alloc::vec![0; 64 * 1024].into(),
        }
    }
}

impl<R: Read> Supply for Pump<R> {
    /// Reads once. An error that may pass is an item at once; any other ends the input, after the tokens before it.
    fn refill<S: Parked>(&mut self, feed: &mut Feed<S>) -> ControlFlow<Option<S::Item>> {
        match self
            .reader
            .read(&mut self.chunk)
            .map(|count| self.chunk.get(..count))
        {
            Ok(Some([])) => feed.finish(None),
            Ok(Some(bytes)) => _ = feed.feed(bytes),
            Ok(None) => feed.finish(Some(
                "the reader claims more bytes than it had room for".into(),
            )),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut) => {
                return Break(Some(S::fail(ScanError::new(
                    ScanErrorKind::WouldBlock,
                    feed.fed()..feed.fed(),
                    Cause::keeping(error),
                ))));
            }
            Err(error) => feed.finish(Some(Cause::keeping(error))),
        }
        Continue(())
    }
}
