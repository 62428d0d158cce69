//! The release of commit 4151079.

mod auto_traits;
mod drops;
mod lints;
mod names;
mod scanners;
mod variance;

fn is_movable(_: &(impl Send + Unpin + std::panic::UnwindSafe)) {}
