//! What a `?` in an action turns its error into: the message, so that scan errors can be cloned and
//! compared.

use core::error::Error;
use core::fmt;
use core::panic::AssertUnwindSafe;

use crate::alloc::boxed::Box;
use crate::alloc::string::ToString;
use crate::alloc::sync::Arc;

/// The message of an error, if there is one.
#[derive(Clone, Default)]
pub struct Cause(Option<Arc<Kept>>);

struct Kept {
    message: Box<str>,
    /// The error itself, if it came from a reader. Nothing can change it.
    source: AssertUnwindSafe<Option<Box<dyn Error + Send + Sync>>>,
}

impl Cause {
    /// A cause that keeps `error` itself.
    pub fn keeping(error: impl Error + Send + Sync + 'static) -> Self {
        let message: Box<str> = error.to_string().into();
        Cause(Some(Arc::new(Kept {
            message,
            source: AssertUnwindSafe(Some(Box::new(error))),
        })))
    }

    /// The message.
    pub fn message(&self) -> Option<&str> {
        Some(&self.0.as_ref()?.message)
    }

    /// The error, if it was kept.
    pub fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(self.0.as_ref()?.source.as_deref()?)
    }
}

impl<E: fmt::Display> From<E> for Cause {
    fn from(error: E) -> Self {
        Cause(Some(Arc::new(Kept {
            message: error.to_string().into(),
            source: AssertUnwindSafe(None),
        })))
    }
}

impl PartialEq for Cause {
    fn eq(&self, other: &Self) -> bool {
        self.message() == other.message()
    }
}

impl Eq for Cause {}

impl fmt::Debug for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Cause").field(&self.message()).finish()
    }
}
