//! Lexers in the styles that people write, under logos, and tuned for neither tool.
//!
//! The crate `styles-lexgen` compiles these same files after renaming. To add a style, add a module here and a row to
//! `rows.rs`.
// Clippy takes the options of two `skip`s for duplicates.
#![allow(clippy::duplicated_attributes)]

mod c_bounded_names;
mod c_constants;
mod c_fields;
mod c_lossless;
mod c_one_skip_rule;
mod c_plain;
mod c_preprocessor;
mod c_second_lexer;
mod c_second_lexer_by_char;
mod c_skip_closure;
mod c_skip_imported;
mod c_token;
mod c_urls;
mod c_word_boundary;
mod consumers;
mod css;
mod csv;
mod log;
mod lua;
mod parser;
mod peek;
mod rows;
mod template;
mod template_tags;
mod toml;
mod xml_morph;

// logos has no limit on the size of a token and no lexical states, so these rows get what its users write instead.
use {c_plain as c_size_limit, xml_morph as xml_spec, xml_morph as xml_states};

pub use rows::STYLES;
