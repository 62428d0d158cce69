//! Prose, and what gives it a form.

use crate::Grammar;

pub const TEXT: Grammar = Grammar {
    name: "text",
    keywords: "",
    caseless: false,
    punctuation: ". , ! ?",
    patterns: &[r"[\p{L}\p{M}]+", r"\p{N}+", r"\p{P}"],
    skipped: &[r"\s+"],
};
