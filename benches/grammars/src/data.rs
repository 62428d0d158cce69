//! Formats for data.

use crate::{BLANKS, Grammar, LINE_END};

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

/// Lossless: whitespace, line ends and comments are tokens.
pub const TOML: Grammar = Grammar {
    name: "toml",
    keywords: "true false",
    caseless: false,
    punctuation: "[ ] [[ ]] { } = , .",
    patterns: &[
        r"[ \t]+",
        LINE_END,
        r"#[^\r\n]*",
        r"[0-9]{4}-[0-9]{2}-[0-9]{2}([Tt ][0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?([Zz]|[+-][0-9]{2}:[0-9]{2})?)?",
        r"[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?",
        "[+-]?[0-9][0-9_]*|0x[0-9a-fA-F_]+|0o[0-7_]+|0b[01_]+",
        r"[+-]?([0-9][0-9_]*(\.[0-9][0-9_]*)?([eE][+-]?[0-9][0-9_]*)?|inf|nan)",
        "[A-Za-z0-9_-]+",
        r#""([^"\\\n]|\\[^\n])*""#,
        r"'[^'\n]*'",
        r#""""("{0,2}([^"\\]|\\(?s:.)))*"{3,5}"#,
        "'''('{0,2}[^'])*'{3,5}",
    ],
    skipped: &[],
};

/// A ledger of accounts. Line ends are tokens.
pub const BEANCOUNT: Grammar = Grammar {
    name: "beancount",
    keywords: "balance close commodity custom document event include note open option pad plugin popmeta poptag price \
        pushmeta pushtag query txn FALSE NULL TRUE",
    caseless: false,
    punctuation: "( ) { } {{ }} , @ @@ * ! + - / ~ #",
    patterns: &[
        LINE_END,
        "[0-9]{4}[-/][0-9]{2}[-/][0-9]{2}",
        "[A-Z][A-Za-z0-9-]*(:[A-Z0-9][A-Za-z0-9-]*)+",
        "[A-Z]([A-Z0-9'._-]*[A-Z0-9])?",
        r"[0-9]+(,[0-9]{3})*(\.[0-9]*)?",
        r#""([^"\\]|\\(?s:.))*""#,
        "#[A-Za-z0-9_/.-]+",
        r"\^[A-Za-z0-9_/.-]+",
        "[a-z][A-Za-z0-9_-]*:",
    ],
    // The last is a heading of Org mode. Unlike the flag of a transaction, its star is followed by a word.
    skipped: &[r"[ \t]+", r";[^\r\n]*", r"\*+ [A-Za-z][^\r\n]*"],
};

pub const CSV: Grammar = Grammar {
    name: "csv",
    keywords: "",
    caseless: false,
    punctuation: ",",
    patterns: &[r#"[^,"\r\n]+"#, r#""([^"]|"")*""#, LINE_END],
    skipped: &[],
};
