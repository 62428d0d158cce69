//! Reads the C or Java of the old file.
//!
//! `words` cuts code into words, `statements` and `expressions` make the trees of `syntax` from
//! those, and `outline` finds what the code outside the actions declares. None of them fails: what
//! has no plain form is marked as such, and becomes a `todo!`.

pub(super) mod expressions;
pub(super) mod macros;
pub(super) mod outline;
pub(super) mod statements;
pub(super) mod syntax;
pub(super) mod words;
