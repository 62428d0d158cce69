//! The definitions of a flex file, and what is known of them while patterns are read.

use std::collections::HashMap;
use std::rc::Rc;

use super::syntax::{Expansion, Flags};
use crate::diagnostic::{Diagnostic, Span};

#[derive(Default)]
pub(super) struct Definitions {
    pub texts: HashMap<String, Span>,
    /// flex expands a definition as text, so it means something else under other flags.
    pub expansions: HashMap<(String, Flags), Result<Rc<Expansion>, Diagnostic>>,
    /// The definitions that are being read, the outermost first.
    pub open: Vec<String>,
    /// How much text has been inserted without parentheses.
    pub spliced: usize,
}
