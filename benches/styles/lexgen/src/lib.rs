//! Lexers in the styles that people write, under lexgen.
//!
//! The modules here use what logos lacks. The build script ports all others from the crate `styles-logos`.
// Clippy takes the options of two `skip`s for duplicates.
#![allow(clippy::duplicated_attributes)]

mod c_preprocessor;
mod c_size_limit;
mod peek;
mod template;
mod template_tags;
mod xml_spec;
mod xml_states;

include!(concat!(env!("OUT_DIR"), "/ported.rs"));

pub use rows::STYLES;
