//! The derive front end: from a token enum to a `Grammar`.
//!
//! `attributes` and `rule_attribute` read the enum into a `Definition`, and `lower` makes the
//! grammar of that. Every stage goes on after an error, so one run shows all faults.

mod ascii_case;
pub(crate) mod attributes;
pub(crate) mod callback;
mod concat;
mod context;
mod fields;
pub(crate) mod lower;
mod patterns;
pub(crate) mod rule_attribute;
mod slips;
mod state_list;
mod states;
mod subpattern_list;
mod subpatterns;
mod values;

pub(crate) use self::context::Context;
pub use self::context::Flavor;
