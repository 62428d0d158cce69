//! From the name in `\p{..}` or `[:..:]` to its characters. Case, blanks, `-` and `_` in a name do not count.

mod blocks;
mod enumerated;

use std::sync::LazyLock;

use self::blocks::{block, blocks};
use crate::diagnostic::Diagnostic;
use crate::model::charset::CharSet;
use crate::model::regex::class_of;

/// Classes that `regex-syntax` has no name for, in its syntax: Java's two, those of UTS #18, annex C, and a few more.
const DEFINED: [(&str, &str); 13] = [
    ("jletter", r"[\pL\p{Nl}\p{Sc}\p{Pc}]"),
    (
        "jletterdigit",
        r"[\pL\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mc}\p{Mn}\p{Cf}\x00-\x08\x0E-\x1B\x7F-\x9F]",
    ),
    ("word", r"\w"),
    ("alnum", r"[\p{Alphabetic}\d]"),
    ("blank", r"[\p{Zs}\t]"),
    ("graph", r"[^\s\p{Cc}\p{Cn}]"),
    ("print", r"[[^\s\p{Cc}\p{Cn}]\p{Zs}]"),
    ("xdigit", r"[\d\p{Hex_Digit}]"),
    ("cs", r"[^\s\S]"),
    ("surrogate", r"[^\s\S]"),
    ("unknown", r"[\p{Cn}\p{Co}]"),
    ("zzzz", r"[\p{Cn}\p{Co}]"),
    ("l&", r"\p{LC}"),
];

/// The values of the break properties other than `Other`, which is what they leave.
const BREAKS: [([&str; 2], &str); 3] = [
    (
        ["wb", "wordbreak"],
        "CR DQ EX Extend FO HL KA LE LF MB ML MN NL NU RI SQ WSegSpace ZWJ",
    ),
    (
        ["sb", "sentencebreak"],
        "AT CL CR EX FO LE LF LO NU SC SE SP ST UP",
    ),
    (
        ["gcb", "graphemeclusterbreak"],
        "CN CR EX L LF LV LVT PP RI SM T V ZWJ",
    ),
];

/// The names that a mistyped one is compared with, besides the blocks.
const SUGGESTIONS: &str = "Letter Uppercase_Letter Lowercase_Letter Titlecase_Letter Modifier_Letter Other_Letter Mark \
    Nonspacing_Mark Spacing_Mark Number Decimal_Number Letter_Number Punctuation Connector_Punctuation Dash_Punctuation \
    Symbol Math_Symbol Currency_Symbol Separator Space_Separator Control Format Unassigned Private_Use Alphabetic \
    Uppercase Lowercase Whitespace Digit Hex_Digit ID_Start ID_Continue XID_Start XID_Continue Emoji Ideographic Math Dash \
    ASCII Any Assigned Alnum Blank Graph Print XDigit Latin Greek Cyrillic Armenian Hebrew Arabic Devanagari Bengali \
    Tamil Thai Georgian Hangul Ethiopic Hiragana Katakana Han Common Inherited";

/// The property that `[:name:]` stands for.
pub(super) fn bracket_class(name: &str) -> Option<&'static str> {
    const NAMES: &str = "jletter jletterdigit letter digit uppercase lowercase alpha alnum blank cntrl graph lower print punct space upper xdigit";
    NAMES.split(' ').find(|&known| known == name)
}

pub(crate) fn property(name: &str) -> Result<CharSet, Diagnostic> {
    if let Some(found) = name
        .split_once([':', '='])
        .and_then(|(key, value)| enumerated::value_of(&loose(key), value))
    {
        return found;
    }
    let found = match name
        .split_once([':', '='])
        .map(|(key, value)| (loose(key), loose(value)))
    {
        Some((key, value)) if key == "block" || key == "blk" => block(&value),
        Some((key, value)) => match value.as_str() {
            "true" | "yes" | "t" | "y" => named(&key),
            "false" | "no" | "f" | "n" => named(&key).map(|set| set.complement()),
            "unassigned" if key == "age" => named("cn"),
            "unknown" | "zzzz"
                if ["sc", "script", "scx", "scriptextensions"].contains(&key.as_str()) =>
            {
                named(&value)
            }
            _ => unlisted_break(&key, &value),
        }
        .or_else(|| {
            ["", ".0"]
                .iter()
                .find_map(|minor| unicode(&format!("{key}={value}{minor}")))
        })
        .or_else(|| named(&value).filter(|_| key == "gc" || key == "generalcategory")),
        None => named(&loose(name)).or_else(|| {
            block(
                loose(name)
                    .strip_prefix("in")
                    .or((loose(name) == "noblock").then_some("noblock"))?,
            )
        }),
    };
    found.ok_or_else(|| {
        let key = name.find([':', '=']).map_or("", |end| &name[..=end]);
        let property = loose(key.trim_end_matches([':', '=']));
        let values: Vec<&str> = match (
            property.as_str(),
            BREAKS.iter().find(|row| row.0.contains(&property.as_str())),
        ) {
            ("block" | "blk", _) => blocks().iter().map(|block| block.name()).collect(),
            (_, Some((_, values))) => values.split(' ').collect(),
            _ => SUGGESTIONS.split_whitespace().collect(),
        };
        // A suggestion has to work.
        let known = values.iter().map(|value| format!("{key}{value}"));
        let known: Vec<String> = known
            .filter(|known| {
                property.is_empty()
                    || property.starts_with('b')
                    || unicode(&loose(known).replace(':', "=")).is_some()
            })
            .collect();
        Diagnostic::unknown("Unicode property", name, known.iter().map(String::as_str))
    })
}

fn loose(name: &str) -> String {
    name.chars()
        .filter(|&c| !c.is_whitespace() && c != '-' && c != '_')
        .collect::<String>()
        .to_lowercase()
}

fn named(name: &str) -> Option<CharSet> {
    DEFINED
        .iter()
        .find(|row| row.0 == name)
        .map_or_else(|| unicode(name), |row| class_of(row.1))
}

fn unicode(query: &str) -> Option<CharSet> {
    query
        .chars()
        .all(|c| c.is_ascii_alphanumeric() || c == '=' || c == '.')
        .then(|| class_of(&format!(r"\p{{{query}}}")))?
}

/// The characters that have none of the listed values of a break property, or the values that no character has any more.
fn unlisted_break(key: &str, value: &str) -> Option<CharSet> {
    let (_, values) = BREAKS.iter().find(|row| row.0.contains(&key))?;
    let listed = || {
        values
            .split(' ')
            .filter_map(|value| unicode(&format!("{key}={value}")))
            .fold(CharSet::default(), |all, set| all.union(&set))
    };
    match value {
        "other" | "xx" => Some(listed().complement()),
        "eb" | "ebase" | "ebg" | "ebasegaz" | "em" | "emodifier" | "gaz" | "glueafterzwj" => {
            Some(CharSet::default())
        }
        _ => None,
    }
}

/// The version of the data, which is the latest age that it knows.
pub(crate) fn unicode_version() -> &'static str {
    static VERSION: LazyLock<String> = LazyLock::new(|| {
        let mut versions = (15..40)
            .rev()
            .flat_map(|major| [format!("{major}.1"), format!("{major}.0")]);
        versions
            .find(|version| unicode(&format!("age={version}")).is_some())
            .unwrap_or_default()
    });
    &VERSION
}
