//! What a `?` in an action turns its error into where there is no allocator to keep the message.

/// An error, without its message.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cause(());

impl Cause {
    /// The message, which is never kept.
    pub fn message(&self) -> Option<&str> {
        None
    }

    /// The error, which is never kept.
    pub fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        None
    }
}

impl<E: core::fmt::Display> From<E> for Cause {
    fn from(_: E) -> Self {
        Cause(())
    }
}
