//! From the name in `\p{..}` or `[:..:]` to its characters. Case, blanks, `-` and `_` in a name do not count.

use crate::diagnostic::Diagnostic;
use crate::model::charset::{CharSet, MAX_CHAR};
use crate::model::regex::class_of;

/// Classes that `regex-syntax` has no name for, in its syntax: Java's two, those of UTS #18, annex C, and a few more.
const DEFINED: [(&str, &str); 13] = [
    ("jletter", r"[\pL\p{Nl}\p{Sc}\p{Pc}]"),
    ("jletterdigit", r"[\pL\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mc}\p{Mn}\p{Cf}\x00-\x08\x0E-\x1B\x7F-\x9F]"),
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

/// Short or former names of blocks.
const BLOCK_ALIASES: [(&str, &str); 6] = [
    ("ascii", "basiclatin"),
    ("latin1", "latin1supplement"),
    ("greek", "greekandcoptic"),
    ("cjk", "cjkunifiedideographs"),
    ("privateuse", "privateusearea"),
    ("combiningmarksforsymbols", "combiningdiacriticalmarksforsymbols"),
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
    let found = match name.split_once([':', '=']).map(|(key, value)| (loose(key), loose(value))) {
        Some((key, value)) if key == "block" || key == "blk" => block(&value),
        Some((key, value)) => match value.as_str() {
            "true" | "yes" | "t" | "y" => named(&key),
            "false" | "no" | "f" | "n" => named(&key).map(|set| set.complement()),
            "unassigned" if key == "age" => named("cn"),
            "unknown" | "zzzz" if key == "sc" || key == "script" => named(&value),
            _ => None,
        }
        .or_else(|| ["", ".0"].iter().find_map(|minor| unicode(&format!("{key}={value}{minor}"))))
        .or_else(|| named(&value).filter(|_| key == "gc" || key == "generalcategory")),
        None => named(&loose(name)).or_else(|| block(loose(name).strip_prefix("in")?)),
    };
    found.ok_or_else(|| {
        let key = name.find([':', '=']).map_or("", |end| &name[..=end]);
        let known: Vec<String> = match loose(key).starts_with('b') {
            true => blocks().map(|block| format!("{key}{}", block.name())).collect(),
            false => SUGGESTIONS.split_whitespace().map(|value| format!("{key}{value}")).collect(),
        };
        Diagnostic::unknown("Unicode property", name, known.iter().map(String::as_str))
    })
}

fn loose(name: &str) -> String {
    name.chars().filter(|&c| !c.is_whitespace() && c != '-' && c != '_').collect::<String>().to_lowercase()
}

fn named(name: &str) -> Option<CharSet> {
    DEFINED.iter().find(|row| row.0 == name).map_or_else(|| unicode(name), |row| class_of(row.1))
}

fn unicode(query: &str) -> Option<CharSet> {
    query
        .chars()
        .all(|c| c.is_ascii_alphanumeric() || c == '=' || c == '.')
        .then(|| class_of(&format!(r"\p{{{query}}}")))?
}

fn block(name: &str) -> Option<CharSet> {
    if matches!(name, "highsurrogates" | "lowsurrogates" | "highprivateusesurrogates") {
        return Some(CharSet::default());
    }
    let name = BLOCK_ALIASES.iter().find(|alias| alias.0 == name).map_or(name, |alias| alias.1);
    blocks().find(|block| loose(block.name()) == name).map(|block| CharSet::new([(block.start(), block.end())]))
}

fn blocks() -> impl Iterator<Item = unicode_blocks::UnicodeBlock> {
    // Blocks start at multiples of 16.
    let starting_at =
        |start: u32| unicode_blocks::find_unicode_block(char::from_u32(start)?).filter(|block| block.start() == start);
    (0..MAX_CHAR).step_by(16).filter_map(starting_at)
}
