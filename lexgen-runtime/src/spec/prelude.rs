//! The names that generated code uses. It writes `yy::Some` and so on, since the user's code beside
//! it may give `Some` another meaning.

pub use core::iter::{Iterator, from_fn};
pub use core::ops::{Deref, DerefMut, Range};
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{self, Err, Ok};
pub use core::{convert::AsRef, default::Default, marker::PhantomData, mem::replace};

pub use super::action::*;
pub use crate::engine::cursor::{Cursor, Step};
pub use crate::engine::error::{ScanError, ScanErrorKind};
pub use crate::engine::input::{position::LineEnds, text::Text};
pub use crate::engine::platform::cause::Cause;
pub use crate::engine::{place::Place, scanner::*};
