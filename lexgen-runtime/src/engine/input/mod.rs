//! The input, and places in it. Nothing here knows of rules or tokens.

pub mod origin;
pub mod position;
pub mod text;
