//! From the states nearest to each start to straight code; `lexgen_runtime::scan::straight` has what it calls.
//!
//! The code is a tree of `match`es, where an edge back to an enclosing state is a `continue`. Its size is bounded,
//! whatever the size of the DFA: at any edge that did not fit, the table loop takes over.

pub(super) mod emit;
pub(super) mod tree;
