//! From a set of symbols to the shortest way found to write it in a spec, or to a list as textbooks
//! have it.

use std::sync::LazyLock;

use crate::diagnostic::Diagnostic;
use crate::front::spec::properties::property;
use crate::front::textbook::slips::{is_infix_sign, is_sign};
use crate::model::charset::{CharSet, MAX_CHAR};
use crate::model::grammar::{Grammar, PatternSyntax};

/// Sets with many ranges that lexers commonly start from.
static NAMED: LazyLock<Vec<(String, CharSet)>> = LazyLock::new(|| {
    let short = [
        (r"\d", "Digit"),
        (r"\s", "Whitespace"),
        (r"\w", "Word"),
        ("[:jletter:]", "jletter"),
        ("[:jletterdigit:]", "jletterdigit"),
    ];
    let long = [
        "L",
        "Lu",
        "Ll",
        "M",
        "N",
        "P",
        "S",
        "Alphabetic",
        "Uppercase",
        "Lowercase",
        "XID_Start",
        "XID_Continue",
        "ID_Start",
        "ID_Continue",
    ];
    let names = short
        .map(|(text, name)| (text.to_owned(), name))
        .into_iter()
        .chain(long.map(|name| (format!(r"\p{{{name}}}"), name)));
    names
        .filter_map(|(text, name)| Some((text, property(name).ok()?)))
        .collect()
});

/// A set with no more ranges than this is written out.
const FEW_RANGES: usize = 6;

/// A label with more symbols is a class even under `--textbook`.
const MOST_LISTED: usize = 36;

/// A textbook has no classes, so it spells a set out. Beyond this size that helps nobody.
pub(super) const MOST_SPELLED_SYMBOLS: usize = 256;

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Binding {
    Union,
    Intersection,
    Concat,
    Not,
    Repeat,
    Atom,
}

/// Writes the symbols of one lexer.
#[derive(Clone, Copy, Debug)]
pub(super) struct Notation {
    pub utf8: bool,
    pub syntax: PatternSyntax,
}

impl Notation {
    pub fn of(grammar: &Grammar) -> Notation {
        Notation {
            utf8: grammar.utf8,
            syntax: grammar.printed_syntax,
        }
    }

    pub fn is_textbook(self) -> bool {
        self.syntax == PatternSyntax::Textbook
    }

    /// The sign of a union, with blanks around it.
    pub fn or(self) -> &'static str {
        if self.is_textbook() { " + " } else { " | " }
    }

    pub fn empty_string(self) -> &'static str {
        if self.is_textbook() { "ε" } else { "\"\"" }
    }

    /// Fails if a set is too large to be written symbol by symbol.
    pub fn check_spelled(self, set: &CharSet) -> Result<(), Diagnostic> {
        if set.len() <= MOST_SPELLED_SYMBOLS {
            return Ok(());
        }
        let message = format!(
            "a textbook's notation would have to list {} symbols in one place",
            set.len()
        );
        Err(Diagnostic::error(message).help("name fewer with `--alphabet`"))
    }

    /// A symbol that has others beside it, where `-` could be taken for an operator.
    pub fn letter(self, symbol: u32) -> String {
        match char::from_u32(symbol) {
            Some(c) if self.is_textbook() && is_infix_sign(c) => format!("\\{c}"),
            _ => self.symbol(symbol),
        }
    }

    /// A symbol outside a class.
    pub fn symbol(self, symbol: u32) -> String {
        if self.is_textbook() {
            return match char::from_u32(symbol).unwrap_or_default() {
                c if "+|∪,*∗⁺()?![{^\"\\#εϵλ∅Σ·∘".contains(c) => format!("\\{c}"),
                c if c.is_alphanumeric() && is_sign(c) => format!("\\{c}"),
                c if c.is_ascii_graphic() || c.is_alphanumeric() => c.to_string(),
                _ => format!("\\u{{{symbol:X}}}"),
            };
        }
        if symbol == u32::from(b' ') {
            "\" \"".to_owned()
        } else {
            self.escaped(symbol, "|(){}[]<>\\.*+?^$/\"~!")
        }
    }

    /// A set as one symbol or one class, even where a textbook would list its members.
    pub fn class(self, set: &CharSet) -> String {
        let syntax = if set.len() == 1 {
            self.syntax
        } else {
            PatternSyntax::Spec
        };
        Notation { syntax, ..self }.set(set)
    }

    /// A set in quotes or in brackets, as the terminals of a grammar are.
    pub fn bracketed(self, set: &CharSet) -> String {
        if let [(low, high)] = *set.ranges()
            && low == high
        {
            return format!("\"{}\"", self.escaped(low, "\"\\"));
        }
        match self.set(set) {
            class if class.starts_with('[') => class,
            dot if dot == "." => format!("[^{}]", self.members(&set.complement())),
            property => format!("[{property}]"),
        }
    }

    pub fn set(self, set: &CharSet) -> String {
        if let [(low, high)] = *set.ranges()
            && low == high
        {
            return self.symbol(low);
        }
        if self.is_textbook() && (1..=MOST_LISTED).contains(&set.len()) {
            let symbols = set.symbols().map(|symbol| self.symbol(symbol));
            return symbols.collect::<Vec<_>>().join(", ");
        }
        let others = set.complement();
        if others == CharSet::new([(0x0A, 0x0D), (0x85, 0x85), (0x2028, 0x2029)]) {
            return ".".to_owned();
        }
        // Writing a large set out takes long, so only the forms that start nearest to it are tried.
        let nothing = (String::new(), CharSet::default());
        let mut bases = vec![&nothing];
        if set.ranges().len() > FEW_RANGES {
            bases.extend(NAMED.iter());
        }
        // Each form is a base, perhaps negated, with its distance from what it has to become.
        let mut forms = Vec::new();
        for base @ (name, named) in bases {
            forms.push((distance(named, set), "", base, set));
            // A plain `[^..]` reads well only for a set that goes on to the last character.
            if !name.is_empty() || set.contains(MAX_CHAR) {
                forms.push((distance(named, &others), "^", base, &others));
            }
        }
        let nearest = forms
            .iter()
            .map(|&(distance, ..)| distance)
            .min()
            .unwrap_or(0);
        let near = forms
            .into_iter()
            .filter(|&(distance, ..)| distance <= 2 * nearest + 4 * FEW_RANGES);
        near.map(|(_, negation, (name, named), members)| {
            self.adjusted(negation, name, named, members)
        })
        .min_by_key(String::len)
        .unwrap_or_default()
    }

    /// `set` as a named set, with what it has more and less.
    fn adjusted(self, negation: &str, name: &str, named: &CharSet, set: &CharSet) -> String {
        let more = self.members(&set.difference(named));
        let less = self.members(&named.difference(set));
        match (negation, more.as_str(), less.as_str()) {
            ("", "", "") if !name.is_empty() => name.to_owned(),
            (_, _, "") => format!("[{negation}{name}{more}]"),
            _ => format!("[{negation}{name}{more}--[{less}]]"),
        }
    }

    fn members(self, set: &CharSet) -> String {
        let member = |symbol: u32| self.escaped(symbol, "[]\\^-\"{&|~:");
        let range = |&(low, high): &(u32, u32)| match high - low {
            0 => member(low),
            1 => member(low) + &member(high),
            // Nobody knows the order of punctuation by heart.
            2..8 if (low..=high).all(|symbol| {
                u8::try_from(symbol).is_ok_and(|byte| byte.is_ascii_punctuation())
            }) =>
            {
                (low..=high).map(member).collect()
            }
            _ => format!("{}-{}", member(low), member(high)),
        };
        set.ranges().iter().map(range).collect()
    }

    fn escaped(self, symbol: u32, special: &str) -> String {
        match char::from_u32(symbol).unwrap_or_default() {
            '\n' => r"\n".to_owned(),
            '\r' => r"\r".to_owned(),
            '\t' => r"\t".to_owned(),
            c if special.contains(c) => format!("\\{c}"),
            // Marks and scripts that run from right to left would rearrange the text around them.
            c if c == ' '
                || c.is_ascii_graphic()
                || self.utf8
                    && c.is_alphabetic()
                    && (c.is_lowercase() || c.is_uppercase())
                    && c < '\u{530}'
                    && !('\u{2B0}'..'\u{380}').contains(&c) =>
            {
                c.to_string()
            }
            _ if symbol <= 0xFF => format!("\\x{symbol:02X}"),
            _ => format!("\\u{{{symbol:X}}}"),
        }
    }
}

/// A repeat in the syntax of specs, with its fewest and its most rounds.
pub(super) fn counted(body: &str, count: (usize, Option<usize>)) -> String {
    match count {
        (1, Some(1)) => body.to_owned(),
        (0, Some(1)) => format!("{body}?"),
        (0, None) => format!("{body}*"),
        (1, None) => format!("{body}+"),
        (min, None) => format!("{body}{{{min},}}"),
        (min, Some(max)) if min < max => format!("{body}{{{min},{max}}}"),
        (times, Some(_)) => format!("{body}{{{times}}}"),
    }
}

/// Names as a set.
pub(super) fn braced(names: &[String]) -> String {
    format!("{{{}}}", names.join(", "))
}

/// The number of bounds of ranges that only one of the sets has.
fn distance(a: &CharSet, b: &CharSet) -> usize {
    let bound = |set: &CharSet, index: usize| {
        if index.is_multiple_of(2) {
            set.ranges()[index / 2].0
        } else {
            set.ranges()[index / 2].1 + 1
        }
    };
    let a_bounds = 2 * a.ranges().len();
    let b_bounds = 2 * b.ranges().len();
    let mut in_a = 0;
    let mut in_b = 0;
    let mut shared = 0;
    while in_a < a_bounds && in_b < b_bounds {
        let own = bound(a, in_a);
        let other = bound(b, in_b);
        shared += usize::from(own == other);
        in_a += usize::from(own <= other);
        in_b += usize::from(other <= own);
    }
    a_bounds + b_bounds - 2 * shared
}
