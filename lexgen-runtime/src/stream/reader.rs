//! Feeds a stream from a `Read`, whenever it runs out of input and not before.

use core::ops::ControlFlow::{Break, Continue};

use super::feed::{Flow, Stream, Supply};
use super::parked::Parked;
use crate::alloc::{boxed::Box, vec};
use crate::engine::error::{ScanError, ScanErrorKind};
use crate::engine::platform::cause::Cause;
pub use crate::std::io::Read;
use crate::std::io::{self, ErrorKind};

impl ScanError {
    /// The error of the reader, for the kinds `Io` and `WouldBlock`.
    pub fn io_error(&self) -> Option<&io::Error> {
        core::error::Error::source(self)?.downcast_ref()
    }
}

/// A reader, and room for one read.
pub struct Reader<R> {
    /// The user's reader.
    pub inner: R,
    chunk: Box<[u8]>,
}

impl<R: Read> Reader<R> {
    /// A reader that has read nothing yet.
    pub fn new(inner: R) -> Self {
        let chunk = vec![0; 64 * 1024].into();
        Reader { inner, chunk }
    }
}

impl<R: Read> Supply for Reader<R> {
    /// Reads once. An error that may pass is an item at once. Any other ends the input, after the
    /// tokens before it.
    fn refill<S: Parked>(&mut self, stream: &mut Stream<S>) -> Flow<S> {
        let count = self.inner.read(&mut self.chunk);
        match count.map(|count| self.chunk.get(..count)) {
            Ok(Some([])) => stream.finish(None),
            Ok(Some(bytes)) => stream.feed(bytes),
            Ok(None) => {
                let cause = "the reader claims more bytes than it had room for";
                stream.finish(Some(cause.into()));
            }
            Err(error) => match error.kind() {
                ErrorKind::Interrupted => {}
                ErrorKind::WouldBlock | ErrorKind::TimedOut => {
                    let (span, cause) = (stream.fed()..stream.fed(), Cause::keeping(error));
                    let error = ScanError::new(ScanErrorKind::WouldBlock, span, cause);
                    return Break(Some(S::fail(error)));
                }
                _ => stream.finish(Some(Cause::keeping(error))),
            },
        }
        Continue(())
    }
}
