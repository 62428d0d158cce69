//! Prose, and what gives it a form.

use crate::{BLANKS, BLOCK_COMMENT, Grammar, LINE_END};

pub const TEXT: Grammar = Grammar {
    name: "text",
    keywords: "",
    caseless: false,
    punctuation: ". , ! ?",
    patterns: &[r"[\p{L}\p{M}]+", r"\p{N}+", r"\p{P}"],
    skipped: &[r"\s+"],
};

/// The marks of Markdown and the runs of text between them. What a mark means where it stands is left to a parser.
pub const MARKDOWN: Grammar = Grammar {
    name: "markdown",
    keywords: "",
    caseless: false,
    punctuation: r"* ** *** _ __ ~ ~~ ` [ ] ( ) ! ![ < > | # \",
    patterns: &[
        r"[^*_~`\[\]()!<>|#\\\r\n]+",
        LINE_END,
        "#{1,6} +",
        r"`[^`\n]+`|``([^`\n]|`[^`\n])+``",
        "(```+|~~~+)[A-Za-z0-9+-]*",
        r"<https?://[^ <>\n]+>",
        r"\\[[:punct:]]",
    ],
    skipped: &[],
};

pub const CSS: Grammar = Grammar {
    name: "css",
    keywords: "",
    caseless: false,
    punctuation: "( ) [ ] { } , ; : :: . > + - ~ * / = ~= |= ^= $= *= !important",
    patterns: &[
        "(--|-?[A-Za-z_])[A-Za-z0-9_-]*",
        "@-?[A-Za-z_][A-Za-z0-9_-]*",
        "#[A-Za-z0-9_-]+",
        r"[+-]?([0-9]+(\.[0-9]+)?|\.[0-9]+)",
        r"[+-]?([0-9]+(\.[0-9]+)?|\.[0-9]+)([A-Za-z]+|%)",
        r#""([^"\\\n]|\\(?s:.))*"|'([^'\\\n]|\\(?s:.))*'"#,
        r#"url\([^"'()\n]*\)"#,
    ],
    skipped: &[BLANKS, BLOCK_COMMENT],
};
