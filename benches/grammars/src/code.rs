//! Programming languages.

use crate::{BLANKS, BLOCK_COMMENT, Grammar};

pub const RUST: Grammar = Grammar {
    name: "rust",
    keywords: "as async await break const continue crate dyn else enum extern false fn for if impl in let loop match \
        mod move mut pub ref return self Self static struct super trait true type unsafe use where while",
    caseless: false,
    punctuation: "( ) [ ] { } , ; : :: . .. ... ..= -> => = == != < <= > >= + += - -= * *= / /= % %= ^ ^= ! & && &= \
        | || |= << <<= >> >>= @ # $ ? ~",
    patterns: &[
        r"[\p{XID_Start}_]\p{XID_Continue}*",
        r"'[A-Za-z_][A-Za-z0-9_]*",
        r"[0-9][0-9A-Za-z_]*(\.[0-9][0-9A-Za-z_]*)?",
        r#"b?"([^"\\]|\\(?s:.))*""#,
        r##"b?r"[^"]*"|b?r#"([^"]|"+[^"#])*"+#"##,
        r"b?'([^'\\\n]|\\[^\n][0-9a-fA-F{}]*)'",
    ],
    skipped: &[BLANKS, r"//[^\n]*", BLOCK_COMMENT],
};

pub const C: Grammar = Grammar {
    name: "c",
    keywords: "auto break case char const continue default do double else enum extern float for goto if inline int \
        long register restrict return short signed sizeof static struct switch typedef union unsigned void volatile while",
    caseless: false,
    punctuation: "( ) [ ] { } , ; : . ... -> ++ -- = == != < <= > >= + += - -= * *= / /= % %= ^ ^= ! & && &= | || |= \
        << <<= >> >>= ? ~ # ##",
    patterns: &[
        "[A-Za-z_][A-Za-z0-9_]*",
        "(0[xX][0-9a-fA-F]+|[0-9]+)[uUlL]*",
        r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?[fFlL]?",
        r#"L?"([^"\\\n]|\\(?s:.))*""#,
        r"L?'([^'\\\n]|\\[^\n])+'",
    ],
    skipped: &[BLANKS, r"//[^\n]*", BLOCK_COMMENT],
};

pub const PYTHON: Grammar = Grammar {
    name: "python",
    keywords: "False None True and as assert async await break class continue def del elif else except finally for \
        from global if import in is lambda nonlocal not or pass raise return try while with yield",
    caseless: false,
    punctuation: "( ) [ ] { } , ; : := . ... -> = == != < <= > >= + += - -= * *= ** **= / /= // //= % %= ^ ^= & &= \
        | |= << <<= >> >>= @ ~",
    patterns: &[
        r"[\p{XID_Start}_]\p{XID_Continue}*",
        r"\n",
        r"0[xXoObB][0-9a-fA-F_]+|[0-9][0-9_]*(\.[0-9_]*)?([eE][+-]?[0-9]+)?[jJ]?",
        r#"[rRbBfFuU]{0,2}("([^"\\\n]|\\(?s:.))*"|'([^'\\\n]|\\(?s:.))*')"#,
        r#"[rRbBfFuU]{0,2}("""("{0,2}([^"\\]|\\(?s:.)))*"""|'''('{0,2}([^'\\]|\\(?s:.)))*''')"#,
    ],
    skipped: &[r"[ \t\r]+", r"#[^\n]*", r"\\\n"],
};

pub const SQL: Grammar = Grammar {
    name: "sql",
    keywords: "add all alter analyze and any array as asc begin between by cascade case cast check column commit \
        constraint create cross default delete desc distinct drop else end except exists explain false foreign from \
        full function grant group having if in index inner insert intersect into is join key left like limit not null \
        offset on or order outer over partition primary references replace returning returns right rollback schema \
        select set table temporary then to transaction trigger true union unique update using values view when where with",
    caseless: true,
    punctuation: "( ) [ ] , ; : :: . = <> != < <= > >= + - * / % || -> ->> ^ & | ~ @ $$",
    patterns: &[
        "[A-Za-z_][A-Za-z0-9_]*",
        r"[0-9]+(\.[0-9]*)?([eE][+-]?[0-9]+)?",
        "'([^']|'')*'",
        r#""[^"\n]*""#,
        r"\$[0-9]+",
    ],
    skipped: &[BLANKS, r"--[^\n]*", BLOCK_COMMENT],
};

/// Lossless: whitespace and comments are tokens. Long brackets are of level 0 or 1.
pub const LUA: Grammar = Grammar {
    name: "lua",
    keywords: "and break do else elseif end false for function goto if in local nil not or repeat return then true \
        until while",
    caseless: false,
    punctuation: "( ) [ ] { } , ; : :: . .. ... = == ~= < <= > >= + - * / // % ^ # & | ~ << >>",
    patterns: &[
        "[A-Za-z_][A-Za-z0-9_]*",
        BLANKS,
        r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?",
        r"0[xX][0-9a-fA-F]+(\.[0-9a-fA-F]*)?([pP][+-]?[0-9]+)?",
        r#""([^"\\\n]|\\(?s:.))*"|'([^'\\\n]|\\(?s:.))*'"#,
        r"\[\[(\]?[^\]])*\]\]",
        r"\[=\[([^\]]|\]+([^\]=]|=[^\]]))*\]+=\]",
        r"--\[\[(\]?[^\]])*\]\]",
        r"--\[=\[([^\]]|\]+([^\]=]|=[^\]]))*\]+=\]",
        // A line comment does not start with a long bracket.
        r"--(\[=?)?([^\[=\n][^\n]*)?|--(=|\[==)[^\n]*",
    ],
    skipped: &[],
};
