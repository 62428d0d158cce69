//! Seeded lexers and texts like real ones. The tests of compiled lexers use them too.

use fastrand::Rng;

/// Rules as real lexers have them, and the odd ones that a shortcut could get wrong.
const NAMES: [&str; 8] = [
    "[a-z]+",
    "[A-Za-z_][A-Za-z0-9_]*",
    r"[\p{L}_][\p{L}0-9_]*",
    "[a-z][a-z0-9]*!?",
    "[A-Z][a-zA-Z]*",
    r#"[^ \n"]+"#,
    "[a-z]+(-[a-z]+)*",
    "[a-z]{1,9}",
];
const OTHERS: [&str; 36] = [
    "->",
    "::",
    ":",
    r"\|\|",
    "0|[1-9][0-9]*",
    "0x[0-9a-f]+",
    "if",
    "in",
    "int",
    "i",
    "x",
    "continue",
    "continued",
    "abcdefghijklmnop",
    "abcdefghijklmnopq",
    "(?i)select",
    "(?i)as",
    "(?i-u)x",
    "(?i)_",
    "is +not",
    "if!",
    "r\"[^\"]*\"",
    "\"[^\"]*\"",
    r#""([^"\\]|\\.)*""#,
    "[0-9]+",
    r"[0-9]+\.[0-9]+",
    "[0-9a-f]+h",
    "=",
    "==",
    "===>",
    "-",
    r"\.",
    r"\.\.\.",
    "\x7F",
    "/",
    r"/\*([^*]|\*+[^*/])*\*+/",
];
const SKIPPED: [&str; 8] = [" +", " ", r"\s+", r"[ \n]+", r"\n *", "  ", r"//[^\n]*", " +x"];
const PIECES: [&str; 47] = [
    ":",
    "|",
    "0",
    "0x",
    "\x1A",
    "if",
    "in",
    "int",
    "i",
    "x",
    "X",
    "continue",
    "d",
    "abcdefghijklmnop",
    "q",
    "SeLeCt",
    "aſ",
    "AS",
    "_",
    "is",
    "not",
    "!",
    "r",
    "\"",
    "\"",
    "\\",
    "12",
    ".",
    "h",
    "=",
    ">",
    "-",
    "/",
    "*",
    "/*",
    "*/",
    " ",
    " ",
    " ",
    " ",
    "\n",
    "\u{A0}",
    "é",
    "😀",
    "\x7F",
    "                                 ",
    "zzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzz",
];

/// Regexes, each with whether it is skipped.
pub fn rules(rng: &mut Rng) -> Vec<(&'static str, bool)> {
    let mut rules = Vec::new();
    for (choices, count, skipped) in
        [(&OTHERS[..], 0..16, false), (&NAMES[..], 0..3, false), (&SKIPPED[..], 1..3, true)]
    {
        rules.extend((0..rng.usize(count)).map(|_| (choices[rng.usize(..choices.len())], skipped)));
    }
    if rng.u8(..4) == 0 {
        rng.shuffle(&mut rules);
    }
    rules
}

pub fn text(rng: &mut Rng, most_pieces: usize) -> String {
    (0..rng.usize(..=most_pieces)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect()
}
