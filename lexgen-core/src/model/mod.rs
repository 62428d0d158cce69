//! What the front ends produce and all later stages read: rules, their patterns, and the limits on
//! their size.
//!
//! Nothing here says which front end made a grammar. Where front ends mean different things, a type
//! names the difference.

pub(crate) mod charset;
pub(crate) mod effect;
pub(crate) mod grammar;
pub(crate) mod limits;
pub(crate) mod look;
pub(crate) mod pattern;
pub(crate) mod regex;
pub(crate) mod regex_text;
pub(crate) mod surroundings;
