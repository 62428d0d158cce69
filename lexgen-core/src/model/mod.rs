//! What the front ends produce and all later stages read: rules, their patterns, and the limits on their size.

pub(crate) mod charset;
pub(crate) mod grammar;
pub(crate) mod limits;
pub(crate) mod look;
pub(crate) mod pattern;
pub(crate) mod regex;
pub(crate) mod regex_text;
