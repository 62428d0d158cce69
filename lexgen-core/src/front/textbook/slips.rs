//! Warnings for notation that is read as letters or as a count, where a lecture means more by it.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use crate::diagnostic::{Diagnostic, Lint, Span, merged, shorten};
use crate::files::sources::Sources;
use crate::front::spec::properties::property;
use crate::model::charset::CharSet;

const EMPTY_STRING: &str = "the empty string is written `ε`";

/// Signs that lectures use, with how lexgen writes what they mean by them.
const MEANINGS: [(&str, &str); 12] = [
    ("Λɛє∈∊𝜀𝜖𝛆𝜺𝜆", EMPTY_STRING),
    ("Øø⌀Φφϕ", "the empty language is written `∅`"),
    ("∑", "any symbol is written `Σ`"),
    (".⋅•∙◦○×", "a concatenation is written `rs` or `r·s`"),
    ("∨∣⋃¦", "a union is written `r + s`"),
    ("∩&∧⋂", "an intersection is written `r ∩ s`"),
    (
        "-−–∖",
        "a difference is written `r ∩ ¬s`, and a range `[0-9]`",
    ),
    (
        "¬~∼∁ᶜ¯‾\u{304}\u{305}",
        "a complement is written `¬r`, and needs a declared alphabet",
    ),
    ("⋆★✱✶⁎＊", "a star is written `r*`"),
    ("⁰¹²³⁴⁵⁶⁷⁸⁹ⁿᵐᵏⁱʲᴿˆ", "an exponent is a number, as in `r^2`"),
    ("…", "a range of symbols is written `[0-9]`"),
    ("=<>", "a pattern has no name and no condition"),
];

static MATHEMATICAL: LazyLock<CharSet> = LazyLock::new(|| property("Math").unwrap_or_default());

pub(super) fn meaning(sign: char) -> Option<&'static str> {
    let known = MEANINGS.iter().find(|(signs, _)| signs.contains(sign));
    known.map(|&(_, meaning)| meaning)
}

/// Whether `c` is in doubt wherever it stands as a letter. Text that is pasted from slides brings
/// look-alikes and invisible characters, so all are that are neither letters nor digits.
pub(crate) fn is_sign(c: char) -> bool {
    let is_mathematical = || meaning(c).is_some() || MATHEMATICAL.contains(c.into());
    !c.is_ascii() && (!c.is_alphanumeric() || is_mathematical())
}

/// Whether `c` is in doubt only where an operator could stand, since it is a common letter too.
pub(crate) fn is_infix_sign(c: char) -> bool {
    c.is_ascii() && meaning(c).is_some()
}

/// The operator in a class whose brackets may be meant as parentheses. `[+-]` has no operands.
pub(super) fn operator_in_class(class: &str) -> Option<char> {
    let pairs = class.chars().zip(class.chars().skip(1));
    let mut operators = pairs.filter(|&(before, c)| before != '\\' && "+|∪*∗(".contains(c));
    let (_, operator) = operators.next()?;
    class.contains(char::is_alphanumeric).then_some(operator)
}

/// Text that may not mean what it is read as.
#[derive(Clone, Copy)]
pub(super) enum Doubt {
    /// A sign that is read as a letter.
    Sign(char),
    /// A sign that is read as a terminal of a grammar, which has no operators.
    Terminal(char),
    /// A class with this operator in it, as in `[00+11]*`.
    Brackets(char),
    /// A backslash before a letter or a blank, as in `\cup` or `r \ s`.
    Escape(char),
    /// A `U` before a blank, between two operands.
    SpelledUnion,
    /// `eps` or `epsilon`.
    SpelledEpsilon,
    /// `{0,1}` after an operand.
    Count,
    /// The digits of `^21`, which LaTeX takes for `^2` and a `1`.
    Power,
}

/// The warnings for those `doubts` that the symbols of the subject do not settle.
pub(super) fn warnings(
    sources: &Sources,
    doubts: &[(Span, Doubt)],
    declared: Option<&CharSet>,
    occurring: &CharSet,
) -> Vec<Diagnostic> {
    let mut by_message = BTreeMap::<String, Vec<Diagnostic>>::new();
    for &(place, doubt) in doubts {
        let text = sources.text(place);
        let is_declared = |c: char| declared.is_some_and(|known| known.contains(c.into()));
        let is_settled = match doubt {
            Doubt::Sign(c) | Doubt::Terminal(c) | Doubt::Brackets(c) | Doubt::Escape(c) => {
                is_declared(c)
            }
            Doubt::SpelledUnion => is_declared('U'),
            Doubt::SpelledEpsilon => false,
            Doubt::Count => text.ends_with(",}") || !may_be_letters(text, declared, occurring),
            Doubt::Power => !may_be_letters(&text[1..], declared, occurring),
        };
        if !is_settled {
            let (message, help) = wording(doubt, &shorten(text));
            let warning = Diagnostic::warning(Lint::TextbookNotation, &message);
            let same = by_message.entry(message).or_default();
            same.push(warning.at(place).help(help));
        }
    }
    by_message.into_values().filter_map(merged).collect()
}

/// Whether the digits in `text` may be symbols of the subject.
///
/// Without an alphabet that is a guess. It holds for `a{0,1}`, `0{1,2}` and `1{0}`, and does not
/// for `a{2,3}` and `(0+1){3}`.
fn may_be_letters(text: &str, declared: Option<&CharSet>, occurring: &CharSet) -> bool {
    let mut digits = text.chars().filter(char::is_ascii_digit);
    if let Some(declared) = declared {
        return digits.all(|digit| declared.contains(digit.into()));
    }
    let occurs = |digit: char| occurring.contains(digit.into());
    if ('0'..='9').any(occurs) {
        text.contains(',') || digits.all(|digit| digit <= '1' || occurs(digit))
    } else {
        text == "{0,1}"
    }
}

/// The message and the help for `text`.
fn wording(doubt: Doubt, text: &str) -> (String, String) {
    match doubt {
        Doubt::Sign(sign) | Doubt::Terminal(sign) => {
            let advice = match (doubt, meaning(sign)) {
                (Doubt::Terminal(_), Some(EMPTY_STRING)) => EMPTY_STRING.to_owned(),
                (Doubt::Terminal(_), _) => "a production has no operator but `|`".to_owned(),
                (_, Some(meaning)) => meaning.to_owned(),
                _ => format!("it is U+{:04X}", u32::from(sign)),
            };
            (
                format!("`{text}` is read as a letter here"),
                format!("{advice}; for the letter, write `\\{text}` or put it in the alphabet"),
            )
        }
        Doubt::Brackets(operator) => (
            format!("`{text}` is read as a class: any one of the symbols in it"),
            format!("to group, write parentheses; for the letter, write `\\{operator}`"),
        ),
        Doubt::Escape(' ') => (
            "`\\` and the blank after it are read as the letter \" \"".to_owned(),
            "a difference is written `r ∩ ¬s`; for the blank, write `\" \"`".to_owned(),
        ),
        Doubt::Escape(letter) => (
            format!("`{text}` is read as the letter `{letter}`"),
            "for a command of LaTeX, write its sign, such as `ε` or `∪`".to_owned(),
        ),
        Doubt::SpelledUnion => (
            "`U` is read as a letter here".to_owned(),
            "a union is written `r + s` or `r ∪ s`".to_owned(),
        ),
        Doubt::SpelledEpsilon => (
            format!("`{text}` is read as {} letters", text.len()),
            EMPTY_STRING.to_owned(),
        ),
        Doubt::Count => (
            format!("`{text}` is read as a count here, not as a set"),
            format!(
                "for the set, write `({text})` or `({})`",
                text.trim_matches(['{', '}']).replace(',', "+")
            ),
        ),
        Doubt::Power => {
            let (first, rest) = text.split_at(1);
            (
                format!("all of `{text}` is read as the exponent"),
                format!("if so, write `^{{{text}}}`; if not, write `^{first} {rest}`"),
            )
        }
    }
}

/// The words among `words` that spell out `ε`.
pub(super) fn spelled_epsilons(sources: &Sources, words: &[Span]) -> impl Iterator<Item = Span> {
    words.iter().copied().filter(|&word| {
        let spells = |name: &&str| sources.text(word).eq_ignore_ascii_case(name);
        ["eps", "epsilon", "lambda"].iter().any(spells)
    })
}

/// A warning if the pattern of these words, in the syntax of specs, looks like one from a textbook.
pub(super) fn notation_warning(
    sources: &Sources,
    words: &[Span],
    is_label: bool,
) -> Option<Diagnostic> {
    let text = |word: &Span| sources.text(*word);
    let with_one_of = |signs: &[char]| {
        let is_plain = |word: &&Span| !text(word).starts_with(['"', '[', '\\']);
        (words.iter().filter(is_plain)).find(|word| text(word).contains(signs))
    };
    let plain_text = |word: &Span| format!("`{}` is plain text here", shorten(text(word)));
    // A comma in a count such as `{2,3}` is no list.
    let is_list = is_label && words.len() > 2 && !words.iter().any(|word| text(word) == "{");
    let comma = words
        .iter()
        .skip(1)
        .take(words.len().saturating_sub(2))
        .find(|word| is_list && text(word) == ",");
    let operator = with_one_of(&['∪', '∩', '¬', '⋆', '∗', '⁺']).filter(|_| words.len() > 1);
    let (place, message, help) = match (with_one_of(&['ε', 'ϵ', '∅']), operator, comma) {
        (Some(word), ..) => (
            word,
            plain_text(word),
            "write `\"\"` for the empty string and `[]` for no string",
        ),
        (_, Some(word), _) => (word, plain_text(word), "put it in quotes"),
        (.., Some(comma)) => (
            comma,
            "this label is one string with a comma in it, not a list".to_owned(),
            "write `a | b` for either symbol",
        ),
        (None, None, None) => return None,
    };
    Some(
        Diagnostic::warning(Lint::TextbookNotation, message)
            .at(*place)
            .help(format!("{help}, or pass `--textbook`")),
    )
}
