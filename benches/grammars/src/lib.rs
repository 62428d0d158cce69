//! The benchmark's grammars. Each is written once, so that every generator gets the same rules.

pub mod consume;
mod fold;
pub mod print;

/// Kinds are numbered in this order: keywords, punctuation, patterns, and last any other character.
/// The earlier rule wins a tie. The first pattern is the commonest.
pub struct Grammar {
    pub name: &'static str,
    pub keywords: &'static str,
    pub caseless: bool,
    pub punctuation: &'static str,
    pub patterns: &'static [&'static str],
    pub skipped: &'static [&'static str],
}

const BLANKS: &str = r"[ \t\r\n]+";
const BLOCK_COMMENT: &str = r"/\*([^*]|\*+[^*/])*\*+/";

pub const GRAMMARS: [Grammar; 6] = [
    Grammar {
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
    },
    Grammar {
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
    },
    Grammar {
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
    },
    Grammar {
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
    },
    Grammar {
        name: "json",
        keywords: "true false null",
        caseless: false,
        punctuation: "{ } [ ] : ,",
        patterns: &[
            r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#,
            r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
        ],
        skipped: &[BLANKS],
    },
    Grammar {
        name: "text",
        keywords: "",
        caseless: false,
        punctuation: ". , ! ?",
        patterns: &[r"[\p{L}\p{M}]+", r"\p{N}+", r"\p{P}"],
        skipped: &[r"\s+"],
    },
];

/// One rule, in the syntax of the `regex` crate.
pub struct Rule {
    pub regex: String,
    /// The text, if it is a plain literal.
    pub literal: Option<&'static str>,
    /// Absent if it is skipped.
    pub kind: Option<usize>,
}

impl Grammar {
    pub fn rules(&self) -> Vec<Rule> {
        let literal = |text: &'static str| (regex_syntax::escape(text), Some(text));
        let keyword = |text: &'static str| if self.caseless { (format!("(?i-u:{text})"), None) } else { literal(text) };
        let tokens =
            self.keywords.split_whitespace().map(keyword).chain(self.punctuation.split_whitespace().map(literal));
        let tokens = tokens.chain(self.patterns.iter().map(|regex| (regex.to_string(), None)));
        let mut rules: Vec<Rule> =
            tokens.enumerate().map(|(kind, (regex, literal))| Rule { regex, literal, kind: Some(kind) }).collect();
        let other = Rule { regex: "(?s:.)".to_owned(), literal: None, kind: Some(rules.len()) };
        rules.extend(self.skipped.iter().map(|regex| Rule { regex: regex.to_string(), literal: None, kind: None }));
        rules.push(other);
        rules
    }

    /// The first kind that is punctuation, and the first that is a pattern.
    pub fn groups(&self) -> (usize, usize) {
        let keywords = self.keywords.split_whitespace().count();
        (keywords, keywords + self.punctuation.split_whitespace().count())
    }
}
