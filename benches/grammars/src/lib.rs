//! The benchmark's grammars. Each is written once, so that every generator gets the same rules.

mod code;
pub mod consume;
mod data;
mod documents;
mod fold;
mod interfaces;
pub mod print;

/// Kinds are numbered in this order: keywords, punctuation, patterns, and last any other character.
/// The earlier rule wins a tie.
pub struct Grammar {
    pub name: &'static str,
    pub keywords: &'static str,
    pub caseless: bool,
    pub punctuation: &'static str,
    pub patterns: &'static [&'static str],
    pub skipped: &'static [&'static str],
}

const BLANKS: &str = r"[ \t\r\n]+";
const LINE_END: &str = r"\r?\n";
const BLOCK_COMMENT: &str = r"/\*([^*]|\*+[^*/])*\*+/";

pub const GRAMMARS: [Grammar; 14] = [
    code::RUST,
    code::C,
    code::PYTHON,
    code::SQL,
    data::JSON,
    documents::TEXT,
    code::LUA,
    data::TOML,
    interfaces::PROTOBUF,
    interfaces::WIT,
    data::BEANCOUNT,
    documents::MARKDOWN,
    documents::CSS,
    data::CSV,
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
        let keyword = |text: &'static str| {
            if self.caseless {
                (format!("(?i-u:{text})"), None)
            } else {
                literal(text)
            }
        };
        let tokens = self
            .keywords
            .split_whitespace()
            .map(keyword)
            .chain(self.punctuation.split_whitespace().map(literal));
        let tokens = tokens.chain(self.patterns.iter().map(|regex| (regex.to_string(), None)));
        let mut rules: Vec<Rule> = tokens
            .enumerate()
            .map(|(kind, (regex, literal))| Rule {
                regex,
                literal,
                kind: Some(kind),
            })
            .collect();
        let other = Rule {
            regex: "(?s:.)".to_owned(),
            literal: None,
            kind: Some(rules.len()),
        };
        rules.extend(self.skipped.iter().map(|regex| Rule {
            regex: regex.to_string(),
            literal: None,
            kind: None,
        }));
        rules.push(other);
        rules
    }
}
