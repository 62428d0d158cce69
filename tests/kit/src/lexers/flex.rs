//! Small flex files, with definitions, flags, start conditions and context, and short inputs for them.
//! None has a catch-all rule, and some rules can match the empty text.

use fastrand::Rng;
use regex_syntax::hir::Look;

use crate::random::pick;
use crate::{Change, Description, Form, Pattern, Rule};

/// All that inputs are made of.
const CHARACTERS: [char; 10] = ['a', 'b', 'A', 'B', '!', 'w', ' ', '\r', '\n', 'é'];

/// Each atom, the bytes of `CHARACTERS` that it matches, and those that it matches when case is ignored.
const ATOMS: [(&str, &[u8], &[u8]); 14] = [
    ("a", b"a", b"aA"),
    ("B", b"B", b"bB"),
    ("!", b"!", b"!"),
    (r"\w", b"w", b"w"),
    ("\" \"", b" ", b" "),
    (r"\n", b"\n", b"\n"),
    (r"\303", b"\xC3", b"\xC3"),
    ("[a-b]", b"ab", b"abAB"),
    ("[^a\\n]", b"bAB!w \r\xC3\xA9", b"bB!w \r\xC3\xA9"),
    ("[[:space:]!]", b"! \r\n", b"! \r\n"),
    ("[[:upper:]]", b"AB", b"abABw"),
    ("[[:alpha:]]{-}[b]", b"aABw", b"aAw"),
    ("[a]{+}[\\r]", b"a\r", b"aA\r"),
    (".", b"abAB!w \r\xC3\xA9", b"abAB!w \r\xC3\xA9"),
];

/// Each repeat, with its least and its greatest count.
const REPEATS: [(&str, usize, Option<usize>); 6] = [
    ("*", 0, None),
    ("+", 1, None),
    ("?", 0, Some(1)),
    ("{2}", 2, Some(2)),
    ("{1,2}", 1, Some(2)),
    ("{2,}", 2, None),
];

/// Each list of start conditions, and the states in which it makes a rule active. `S1` is inclusive, `S2` exclusive.
const STATE_LISTS: [(&str, &[usize]); 7] = [
    ("", &[0, 1]),
    ("", &[0, 1]),
    ("", &[0, 1]),
    ("<S1>", &[1]),
    ("<S2>", &[2]),
    ("<INITIAL,S2>", &[0, 2]),
    ("<*>", &[0, 1, 2]),
];
const STATE_COUNT: usize = 3;

/// Each trailing context, and the one byte that it matches.
const TAILS: [Option<(&str, u8)>; 5] = [Some(("$", b'\n')), Some(("/!", b'!')), None, None, None];

/// The flags that a pattern stands under.
#[derive(Clone, Copy)]
struct Flags {
    caseless: bool,
    dot_matches_newline: bool,
}

/// The lexer of a seed. Its actions return the numbers of its rules counted from 1, since 0 ends a flex scan.
pub fn lexer(seed: u64) -> Description {
    let mut builder = Builder {
        rng: Rng::with_seed(seed),
        definitions: Vec::new(),
    };
    let flags = Flags {
        caseless: builder.rng.usize(..4) == 0,
        dot_matches_newline: false,
    };
    let (lines, rules): (String, Vec<Rule>) = (0..builder.rng.usize(2..7))
        .map(|kind| builder.rule(kind, flags))
        .unzip();
    let option = if flags.caseless { " caseless" } else { "" };
    let definitions = builder.definitions.concat();
    Description {
        source: format!("%option noyywrap 8bit{option}\n%s S1\n%x S2\n{definitions}%%\n{lines}"),
        form: Form::Flex,
        bytes: true,
        token_limit: None,
        state_count: STATE_COUNT,
        parents: Vec::new(),
        rules,
    }
}

/// The inputs of a seed. They are UTF-8, so that a lexer for text can scan them too.
pub fn inputs(seed: u64) -> Vec<String> {
    let rng = &mut Rng::with_seed(seed);
    (0..30)
        .map(|_| (0..12).map(|_| pick(rng, &CHARACTERS)).collect())
        .collect()
}

struct Builder {
    rng: Rng,
    /// The lines of the first section that name a pattern.
    definitions: Vec<String>,
}

impl Builder {
    /// The line of a rule, and its meaning.
    fn rule(&mut self, kind: usize, flags: Flags) -> (String, Rule) {
        let (list, states) = pick(&mut self.rng, &STATE_LISTS);
        let starts_line = self.rng.usize(..6) == 0;
        let tail = pick(&mut self.rng, &TAILS);
        // An atom keeps the match from being empty. Before trailing context, flex might repeat an
        // empty match for ever.
        let (first_text, first) = match tail.is_none() && self.rng.usize(..3) == 0 {
            true => self.optional(flags),
            false => self.pattern(0, flags),
        };
        let (rest_text, rest) = match self.rng.usize(..3) {
            0 => self.optional(flags),
            _ => self.pattern(2, flags),
        };
        let mut text = first_text + &rest_text;
        let mut rule = Rule::new(first.then(rest), kind);
        rule.states = states.to_vec();
        if starts_line {
            text.insert(0, '^');
            rule.head = Pattern::Look(Look::StartLF).then(rule.head);
        }
        if let Some((tail, byte)) = tail {
            text += tail;
            rule.followed_by = Some(Pattern::one_of(&[byte]));
        }
        let mut action = format!("return {};", kind + 1);
        if self.rng.bool() {
            let state = self.rng.usize(..STATE_COUNT);
            action = format!("BEGIN({}); {action}", Form::Flex.state_name(state));
            rule.change = Some(Change::Begin(state));
        }
        (format!("{list}{text}\t{action}\n"), rule)
    }

    /// The text of a pattern, and its meaning.
    fn pattern(&mut self, depth: usize, mut flags: Flags) -> (String, Pattern) {
        let choice = if depth == 0 { 0 } else { self.rng.usize(..8) };
        match choice {
            0 | 1 => self.atom(flags),
            2..=4 => {
                let (left_text, left) = self.pattern(depth - 1, flags);
                let (right_text, right) = self.pattern(depth - 1, flags);
                match choice {
                    4 => (format!("({left_text}|{right_text})"), left.or(right)),
                    _ => (left_text + &right_text, left.then(right)),
                }
            }
            5 => {
                let (sign, min, max) = pick(&mut self.rng, &REPEATS);
                let (text, body) = self.pattern(depth - 1, flags);
                (format!("({text}){sign}"), body.repeat(min, max))
            }
            6 => {
                let flag = pick(&mut self.rng, &["i", "-i", "s"]);
                match flag {
                    "s" => flags.dot_matches_newline = true,
                    _ => flags.caseless = flag == "i",
                }
                let (text, body) = self.pattern(depth - 1, flags);
                (format!("(?{flag}:{text})"), body)
            }
            _ => {
                // A definition is expanded as text, so it takes the flags of the place where it is used.
                let (text, body) = self.pattern(depth - 1, flags);
                (self.define(text), body)
            }
        }
    }

    /// A pattern that matches the empty text too, perhaps through a definition.
    fn optional(&mut self, flags: Flags) -> (String, Pattern) {
        let (sign, max) = pick(
            &mut self.rng,
            &[("*", None), ("?", Some(1)), ("{0,2}", Some(2))],
        );
        let (text, body) = self.pattern(1, flags);
        let text = format!("({text}){sign}");
        let text = if self.rng.bool() {
            self.define(text)
        } else {
            text
        };
        (text, body.repeat(0, max))
    }

    /// The use of a new definition of `text`.
    fn define(&mut self, text: String) -> String {
        let name = format!("D-{}", self.definitions.len());
        self.definitions.push(format!("{name} {text}\n"));
        format!("{{{name}}}")
    }

    fn atom(&mut self, flags: Flags) -> (String, Pattern) {
        let (text, exact, caseless) = pick(&mut self.rng, &ATOMS);
        let meaning = if text == "." && flags.dot_matches_newline {
            Pattern::any_symbol()
        } else {
            Pattern::one_of(if flags.caseless { caseless } else { exact })
        };
        (text.to_owned(), meaning)
    }
}
