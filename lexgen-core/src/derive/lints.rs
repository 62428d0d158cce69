//! Names from the enum, as the derive's own code uses them.

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;

/// `name` as a word of the macro, where rustc's lints leave it alone: that of a `#[deprecated]` variant, for one.
///
/// An `allow` would do the same, but is an error in a crate that forbids the lint.
pub(super) fn unchecked(name: &Ident) -> Ident {
    Ident::new_raw(&name.unraw().to_string(), Span::call_site())
}
