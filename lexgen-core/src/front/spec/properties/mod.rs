//! From the name in `\p{..}` or `[:..:]` to its characters. Case, blanks, `-` and `_` in a name do
//! not count.

mod blocks;
mod enumerated;
mod names;
mod version;

use std::sync::LazyLock;

use self::blocks::block;
pub(crate) use self::blocks::blocks;
use self::names::{loose, named, unicode};
pub(crate) use self::version::EarlierVersion;
use crate::diagnostic::Diagnostic;
use crate::model::charset::CharSet;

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
pub(crate) const SUGGESTIONS: &str = "Letter Uppercase_Letter Lowercase_Letter Titlecase_Letter \
    Modifier_Letter Other_Letter Mark Nonspacing_Mark Spacing_Mark Number Decimal_Number \
    Letter_Number Punctuation Connector_Punctuation Dash_Punctuation Symbol Math_Symbol \
    Currency_Symbol Separator Space_Separator Control Format Unassigned Private_Use Alphabetic \
    Uppercase Lowercase Whitespace Digit Hex_Digit ID_Start ID_Continue XID_Start XID_Continue \
    Emoji Ideographic Math Dash ASCII Any Assigned Alnum Blank Graph Print XDigit Latin Greek \
    Cyrillic Armenian Hebrew Arabic Devanagari Bengali Tamil Thai Georgian Hangul Ethiopic \
    Hiragana Katakana Han Common Inherited";

/// The property that `[:name:]` stands for.
pub(super) fn bracket_class(name: &str) -> Option<&'static str> {
    const NAMES: &str = "jletter jletterdigit letter digit uppercase lowercase alpha alnum blank \
        cntrl graph lower print punct space upper xdigit";
    NAMES.split(' ').find(|&known| known == name)
}

/// The characters of `\p{name}`, where `name` is one word or has the form `key:value` or
/// `key=value`.
pub(crate) fn property(name: &str) -> Result<CharSet, Diagnostic> {
    let found = match name.split_once([':', '=']) {
        Some((key, value)) => {
            let key = loose(key);
            if let Some(found) = enumerated::value_of(&key, value) {
                return found;
            }
            with_value(&key, &loose(value))
        }
        None => by_one_name(&loose(name)),
    };
    found.ok_or_else(|| unknown(name))
}

/// A category, a script, a binary property, or a block after `in`.
fn by_one_name(name: &str) -> Option<CharSet> {
    named(name).or_else(|| match name {
        "noblock" => block(name),
        _ => block(name.strip_prefix("in")?),
    })
}

/// The characters whose property `key` has `value`. Both are `loose`.
fn with_value(key: &str, value: &str) -> Option<CharSet> {
    let is_script = matches!(key, "sc" | "script" | "scx" | "scriptextensions");
    let special = match value {
        _ if matches!(key, "block" | "blk") => return block(value),
        "true" | "yes" | "t" | "y" => named(key),
        "false" | "no" | "f" | "n" => named(key).map(|set| set.complement()),
        "unassigned" if key == "age" => named("cn"),
        "unknown" | "zzzz" if is_script => named(value),
        _ => unlisted_break(key, value),
    };
    special
        .or_else(|| unicode(&format!("{key}={value}")))
        // An age may leave out its minor version.
        .or_else(|| unicode(&format!("{key}={value}.0")))
        .or_else(|| named(value).filter(|_| matches!(key, "gc" | "generalcategory")))
}

/// The error for a name that is no property, with the nearest one that is.
fn unknown(name: &str) -> Diagnostic {
    // The key as it is written, with its `:` or `=`.
    let prefix = name.find([':', '=']).map_or("", |end| &name[..=end]);
    let key = loose(prefix.trim_end_matches([':', '=']));
    let breaks = BREAKS.iter().find(|(keys, _)| keys.contains(&key.as_str()));
    let values: Vec<&str> = match (key.as_str(), breaks) {
        ("block" | "blk", _) => blocks().iter().map(|block| block.name()).collect(),
        (_, Some((_, values))) => values.split(' ').collect(),
        _ => SUGGESTIONS.split_whitespace().collect(),
    };
    // A suggestion has to work.
    let works = |known: &String| {
        key.is_empty() || key.starts_with('b') || unicode(&loose(known).replace(':', "=")).is_some()
    };
    let known: Vec<String> = values
        .iter()
        .map(|value| format!("{prefix}{value}"))
        .filter(works)
        .collect();
    Diagnostic::unknown("Unicode property", name, known.iter().map(String::as_str))
}

/// The characters that have none of the listed values of a break property, or the values that no
/// character has any more.
fn unlisted_break(key: &str, value: &str) -> Option<CharSet> {
    let (_, values) = BREAKS.iter().find(|(keys, _)| keys.contains(&key))?;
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
