//! What a `?` in an action turns its error into: the message, so that scan errors can be cloned and compared.

use super::alloc::boxed::Box;
use super::alloc::string::ToString;

/// The message of an error, if there is one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cause(Option<Box<str>>);

impl Cause {
    /// The message.
    pub fn message(&self) -> Option<&str> {
        self.0.as_deref()
    }
}

impl<E: core::fmt::Display> From<E> for Cause {
    fn from(error: E) -> Self {
        Cause(Some(error.to_string().into()))
    }
}
