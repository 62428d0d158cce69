//! The release of commit 21d6a2f.

mod drop_in;
mod emit;
mod scanners;
mod tokens;

use std::panic::{RefUnwindSafe, UnwindSafe};

fn has_auto_traits(_: &(impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe)) {}
