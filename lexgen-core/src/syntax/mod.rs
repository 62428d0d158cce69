//! What the front ends share: a reader of source text, and a tokenizer of the code in actions.

pub(crate) mod code;
pub(crate) mod foreign;
pub(crate) mod reader;
