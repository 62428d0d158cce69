//! Formats for data.

use crate::{BLANKS, Grammar};

pub const JSON: Grammar = Grammar {
    name: "json",
    keywords: "true false null",
    caseless: false,
    punctuation: "{ } [ ] : ,",
    patterns: &[
        r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#,
        r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
    ],
    skipped: &[BLANKS],
};
