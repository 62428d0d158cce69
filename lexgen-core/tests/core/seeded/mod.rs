//! Seeded lexers in many styles, inputs for them, and an oracle for their tokens.
//!
//! Nothing here uses lexgen. The tests of compiled lexers include this module too.

pub mod description;
pub mod inputs;
pub mod lexers;
pub mod matcher;
pub mod oracle;
pub mod shrink;
pub mod source;
pub mod vocabulary;
