//! Seeded inputs for a lexer, made of matches of its own rules and near misses of them.

use fastrand::Rng;

use crate::oracle::States;
use crate::pattern::Class;
use crate::random::pick;
use crate::{Description, Pattern};

/// Symbols at the edges of ASCII and of the lengths of UTF-8, odd blanks and line ends, and odd cases of letters.
const ODD_CHARACTERS: &[char] = &[
    '\0', '\x0B', '\x1A', '\x7F', '\u{80}', '\u{85}', '\u{A0}', 'é', 'ÿ', 'ſ', 'я', '\u{2028}',
    '\u{212A}', '€', '😀',
];
const ODD_BYTES: &[char] = &[
    '\0', '\x1A', '\x7F', '\u{80}', '\u{85}', '\u{C3}', '\u{DF}', '\u{FE}', 'ÿ', 'ÿ', 'ÿ',
];
const GAPS: &[&str] = &[
    " ", " ", " ", " ", " ", " ", "\n", "\n", "  ", "\t", "\r\n", "\n    ",
];
/// Lengths about those of one or more vectors.
const LONG_RUNS: &[usize] = &[15, 31, 61, 63, 65, 70, 127, 140];

/// Inputs that are shorter than a vector, about as long as four vectors or a few times that, and over 1,024 bytes.
pub fn inputs(lexer: &Description, rng: &mut Rng) -> Vec<Vec<u8>> {
    let mut lengths = vec![rng.usize(1100..1400), rng.usize(120..300)];
    lengths.extend((0..2).map(|_| rng.usize(60..70)));
    lengths.extend((0..5).map(|_| rng.usize(..=20)));
    lengths
        .into_iter()
        .map(|length| input(lexer, rng, length))
        .collect()
}

/// An input of `length` bytes, or the few more that complete a character.
fn input(lexer: &Description, rng: &mut Rng, length: usize) -> Vec<u8> {
    let gap_percent = pick(rng, &[0, 30, 60, 60, 100]);
    let mut writer = Writer {
        rng,
        bytes: lexer.bytes,
        symbols: Vec::new(),
    };
    // This is only a guess at the state of the lexer, since a piece need not end up as a token.
    let mut states = States::default();
    while writer.symbols.len() < length {
        let rule = &lexer.rules[writer.rng.usize(..lexer.rules.len())];
        // A rule of another state is written now and then, to give errors.
        if lexer.distance(rule, states.current).is_none() && writer.rng.usize(..4) > 0 {
            continue;
        }
        states.apply(rule.change);
        let start = writer.symbols.len();
        if let Some(before) = rule.preceded_by.as_ref().or(rule.not_preceded_by.as_ref())
            && writer.rng.bool()
        {
            writer.write_match(before, false);
        }
        writer.write_match(&rule.head, true);
        if let Some(ahead) = &rule.not_followed_by
            && writer.rng.bool()
        {
            writer.write_match(ahead, false);
        }
        if let Some(tail) = &rule.followed_by {
            writer.write_match(tail, true);
        }
        if writer.rng.usize(..5) == 0 && writer.symbols.len() > start {
            writer.spoil(start);
        }
        if writer.rng.usize(..100) < gap_percent {
            writer.write_gap();
        }
    }
    writer.into_bytes(length)
}

struct Writer<'r> {
    rng: &'r mut Rng,
    /// Whether each symbol stands for the byte of its number.
    bytes: bool,
    symbols: Vec<char>,
}

impl Writer<'_> {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        pick(self.rng, choices)
    }

    /// Writes a match of `pattern`, apart from its assertions.
    fn write_match(&mut self, pattern: &Pattern, may_run_long: bool) {
        match pattern {
            Pattern::Look(_)
            | Pattern::NotAhead(_)
            | Pattern::Behind(_)
            | Pattern::NotBehind(_) => {}
            Pattern::Literal(literal) if self.bytes => {
                self.symbols.extend(literal.iter().copied().map(char::from));
            }
            Pattern::Literal(literal) => {
                let text = str::from_utf8(literal).unwrap();
                self.symbols.extend(text.chars());
            }
            Pattern::Class(class) => {
                let symbol = self.member_of(class);
                self.symbols.push(symbol);
            }
            Pattern::Concat(parts) => {
                for part in parts {
                    self.write_match(part, may_run_long);
                }
            }
            Pattern::Union(parts) => {
                let part = &parts[self.rng.usize(..parts.len())];
                self.write_match(part, may_run_long);
            }
            Pattern::Repeat { body, min, max } => {
                let runs_long = may_run_long && self.rng.usize(..14) == 0;
                let more = if runs_long {
                    self.long_run()
                } else {
                    self.pick(&[0, 0, 1, 1, 2, 3, 5, 8])
                };
                // One repeat too many is a near miss.
                let most = max.map_or(usize::MAX, |max| max + usize::from(runs_long));
                for _ in 0..most.min(min + more) {
                    // Long runs within long runs would fill the whole input.
                    self.write_match(body, false);
                }
            }
            Pattern::Not(_) | Pattern::Engine(_) => {
                panic!("the tree shows no match of this pattern")
            }
        }
    }

    fn long_run(&mut self) -> usize {
        self.pick(LONG_RUNS) + self.rng.usize(..3)
    }

    fn member_of(&mut self, class: &Class) -> char {
        // In a large class, the ends of ranges would hardly ever be ASCII.
        for _ in 0..6 {
            let symbol = self.any_symbol();
            if class.contains(symbol) {
                return symbol;
            }
        }
        let range = class.0[self.rng.usize(..class.0.len())].clone();
        self.rng.char(range)
    }

    fn any_symbol(&mut self) -> char {
        match self.rng.usize(..24) {
            0 => self.odd_symbol(),
            1 => self.rng.char('\0'..' '),
            2..=9 => self.rng.lowercase(),
            _ => self.rng.char(' '..='~'),
        }
    }

    fn odd_symbol(&mut self) -> char {
        self.pick(if self.bytes {
            ODD_BYTES
        } else {
            ODD_CHARACTERS
        })
    }

    /// Makes a near miss of the symbols from `start` on.
    fn spoil(&mut self, start: usize) {
        let at = self.rng.usize(start..self.symbols.len());
        let symbol = self.symbols[at];
        let any = self.any_symbol();
        let odd = self.odd_symbol();
        match self.rng.usize(..8) {
            0 => self.symbols.truncate(at + 1),
            1 => self.symbols.truncate(self.symbols.len() - 1),
            2 => self.symbols.push(any),
            3 => self.symbols.push(odd),
            4 => self.symbols.insert(at, symbol),
            5 => self.symbols[at] = any,
            // For a letter, that is its other case.
            _ => {
                self.symbols[at] = u8::try_from(symbol).map_or(odd, |byte| char::from(byte ^ 0x20))
            }
        }
    }

    fn write_gap(&mut self) {
        let gap = if self.rng.usize(..80) == 0 {
            " ".repeat(self.long_run())
        } else {
            self.pick(GAPS).to_owned()
        };
        self.symbols.extend(gap.chars());
    }

    fn into_bytes(self, length: usize) -> Vec<u8> {
        let mut input = Vec::new();
        for symbol in self.symbols {
            if input.len() >= length {
                break;
            } else if self.bytes {
                input.push(u8::try_from(symbol).unwrap());
            } else {
                input.extend(symbol.encode_utf8(&mut [0; 4]).bytes());
            }
        }
        input
    }
}

/// Cuts `input` into pieces, anywhere. The seed also decides whether they are tiny or span several windows.
pub fn pieces(mut input: &[u8], seed: u64) -> Vec<&[u8]> {
    let rng = &mut Rng::with_seed(seed);
    let most = pick(rng, &[1, 4, 30, 100, 100, 400]);
    let mut pieces = Vec::new();
    while !input.is_empty() {
        let (piece, rest) = input.split_at(rng.usize(1..=most).min(input.len()));
        pieces.push(piece);
        input = rest;
    }
    pieces
}
