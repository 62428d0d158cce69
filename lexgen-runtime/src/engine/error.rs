//! The default error of a scanner.

use core::fmt;
use core::ops::Range;

use crate::engine::platform::cause::Cause;

/// What went wrong in a scan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ScanErrorKind {
    /// No rule matches the input.
    Unmatched,
    /// An action failed at a `?`.
    Action,
    /// A match passed the token size limit.
    TokenTooLong,
    /// The stack of lexical states is full, which happens only without an allocator.
    StackOverflow,
    /// A stream holds bytes that are not UTF-8.
    InvalidUtf8,
    /// A reader failed, which ends the input.
    Io,
    /// A reader would block, or timed out. The next call reads again.
    WouldBlock,
}

/// An error, and the bytes of input that it is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ScanError {
    kind: ScanErrorKind,
    span: Range<usize>,
    cause: Cause,
}

impl ScanError {
    #[doc(hidden)]
    pub fn new(kind: ScanErrorKind, span: Range<usize>, cause: Cause) -> Self {
        ScanError { kind, span, cause }
    }

    /// What went wrong.
    pub fn kind(&self) -> ScanErrorKind {
        self.kind
    }

    /// Where, in bytes from the start of input.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

impl fmt::Display for ScanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let what = match self.kind {
            ScanErrorKind::Unmatched => "no rule matches the input",
            ScanErrorKind::Action => "invalid token",
            ScanErrorKind::TokenTooLong => "token too long",
            ScanErrorKind::StackOverflow => "lexical states nested too deeply",
            ScanErrorKind::InvalidUtf8 => "invalid UTF-8",
            ScanErrorKind::Io => "cannot read the input",
            ScanErrorKind::WouldBlock => "cannot read the input yet",
        };
        write!(f, "{what} at bytes {}..{}", self.span.start, self.span.end)?;
        self.cause
            .message()
            .map_or(Ok(()), |message| write!(f, ": {message}"))
    }
}

impl core::error::Error for ScanError {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.cause.source()
    }
}
