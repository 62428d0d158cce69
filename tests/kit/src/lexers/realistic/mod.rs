//! Enums and specs in the styles of real lexers. `inputs` makes inputs for them.
//!
//! Most lexical states get rules like those of a programming language, with only a few oddities each. A lexer that
//! had every oddity would never reach the fast tiers of the scan.

mod special;
mod vocabulary;

use fastrand::Rng;

use super::draft::{Draft, Rule};
use crate::pattern::{ASCII_LINE_END, LINE_END};
use crate::random::pick;
use crate::{Change, Description, Form};
use vocabulary::*;

const PUNCTUATION: &str = "!\"#$%&'()*+,-./:;<=>?@[\\]^`{|}~";
const ANY_SYMBOL: &str = r"[\s\S]";

/// The enum or the spec of a seed. Its main properties go by remainders, so that a few seeds have them all.
pub fn lexer(seed: u64, form: Form) -> Description {
    let mut rng = Rng::with_seed(2 * seed + form as u64);
    let bytes = seed % 5 == 1;
    let token_limit = match seed % 11 {
        2 => Some(rng.usize(1..40)),
        5 => Some(rng.usize(62..=66)),
        7 => Some(rng.usize(67..200)),
        _ => None,
    };
    let state_count = if seed.is_multiple_of(3) {
        rng.usize(2..=4)
    } else {
        1
    };
    let draft = Draft {
        form,
        bytes,
        token_limit,
        state_count,
        parents: Vec::new(),
        rules: Vec::new(),
    };
    let mut builder = Builder {
        rng,
        draft,
        state: 0,
    };
    for state in 0..state_count {
        builder.state = state;
        builder.switches();
        if seed % 13 == 4 && state == 0 {
            builder.many_sets_of_exits();
        } else if builder.one_in(if state == 0 { 10 } else { 2 }) {
            builder.text();
        } else {
            builder.code();
        }
        if seed % 7 == 3 {
            builder.context_rules();
        }
        if builder.one_in(4) {
            builder.add(ANY_SYMBOL);
        }
    }
    if seed % 4 == 2 {
        builder.special_rules();
    }
    builder.finish().describe(seed)
}

struct Builder {
    rng: Rng,
    draft: Draft,
    /// The lexical state to which rules are added.
    state: usize,
}

impl Builder {
    fn one_in(&mut self, cases: usize) -> bool {
        self.rng.usize(..cases) == 0
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        pick(&mut self.rng, choices)
    }

    /// Up to `most` of `choices`.
    fn several<T: Copy>(&mut self, choices: &[T], most: usize) -> Vec<T> {
        (0..self.rng.usize(..=most))
            .map(|_| self.pick(choices))
            .collect()
    }

    fn string(&mut self, alphabet: &[u8], length: usize) -> String {
        (0..length)
            .map(|_| char::from(self.pick(alphabet)))
            .collect()
    }

    fn add(&mut self, regex: &str) -> &mut Rule {
        let rules = &mut self.draft.rules;
        rules.push(Rule {
            states: vec![self.state],
            // `finish` numbers the kinds.
            ..Rule::new(regex.to_owned(), 0)
        });
        rules.last_mut().unwrap()
    }

    fn add_several(&mut self, regexes: &[&str], most: usize) {
        for regex in self.several(regexes, most) {
            self.add(regex);
        }
    }

    /// Rules that leave the current state. The first leads to the next state, so that each is entered.
    fn switches(&mut self) {
        let state_count = self.draft.state_count;
        if state_count == 1 {
            return;
        }
        let next = (self.state + 1) % state_count;
        let any = self.rng.usize(..state_count);
        let forward = self.pick(&[Change::Begin(next), Change::Push(next)]);
        let other = self.pick(&[
            Change::Pop,
            Change::Pop,
            Change::Begin(any),
            Change::Push(any),
        ]);
        for change in [forward, other] {
            let regex = self.pick(SWITCHES);
            let skipped = self.one_in(5);
            let rule = self.add(regex);
            rule.change = Some(change);
            rule.skipped = skipped;
        }
    }

    /// The rules of a state for markup, or for the inside of a string or a comment.
    fn text(&mut self) {
        for regex in self.pick(TEXTS) {
            self.add(regex).skipped = self.one_in(8);
        }
    }

    /// The rules of a state for source code. Keywords go before words, so that they win ties.
    fn code(&mut self) {
        self.keywords();
        self.operators();
        self.add_several(NUMBERS, 2);
        self.add_several(STRINGS, 2);
        for regex in self.several(COMMENTS, 2) {
            self.add(regex).skipped = self.rng.bool();
        }
        if self.draft.bytes {
            self.add_several(BYTE_RULES, 4);
        }
        self.blanks();
        self.words();
    }

    fn keywords(&mut self) {
        let mut words: Vec<String> = self
            .several(KEYWORDS, 8)
            .into_iter()
            .map(String::from)
            .collect();
        for _ in 0..self.pick(&[0, 0, 2, 4, 12]) {
            let length = self.pick(&[1, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
            // Half of the made-up keywords extend another, so that they share states.
            let stem = self
                .rng
                .choice(&words)
                .filter(|_| self.rng.bool())
                .cloned()
                .unwrap_or_default();
            words.push(stem + &self.string(b"abcdeiknstxz", length));
        }
        if self.one_in(6) {
            // The scan changes its method at about these lengths.
            let length = self.pick(&[15, 16, 17, 32, 63, 64, 65, 70]);
            words.push(self.string(b"abcdeiknstxz", length));
        }
        let caseless_percent = self.pick(&[0, 0, 0, 50, 100, 100]);
        let folds_unicode = !self.draft.bytes && self.one_in(3);
        // A keyword without letters must not be confused with the byte that differs from it in the bit for case.
        if caseless_percent > 0 {
            words.push("_".to_owned());
        }
        for word in words {
            let regex = match self.draft.form {
                _ if self.rng.usize(..100) >= caseless_percent => literal(&word),
                Form::Enum if folds_unicode => format!("(?i){}", literal(&word)),
                Form::Enum => format!("(?i-u){}", literal(&word)),
                _ => in_both_cases(&word),
            };
            self.add(&regex).skipped = self.one_in(40);
        }
    }

    fn operators(&mut self) {
        let size = self.pick(&[0, 3, 6, 12, 20]);
        let alphabet = self.string(PUNCTUATION.as_bytes(), size).into_bytes();
        let mut operators: Vec<String> = alphabet
            .iter()
            .map(|&byte| char::from(byte).to_string())
            .collect();
        for _ in 0..self.rng.usize(..=size.min(10)) {
            let stem = operators[self.rng.usize(..operators.len())].clone();
            let more = self.pick(&[1, 1, 1, 1, 2, 4]);
            operators.push(stem + &self.string(&alphabet, more));
        }
        operators.sort();
        operators.dedup();
        for operator in operators {
            // Some starts of operators are no tokens themselves.
            if !self.one_in(10) {
                self.add(&literal(&operator));
            }
        }
        for regex in self.several(CONTINUED_OPERATORS, 3).concat() {
            self.add(regex);
        }
    }

    fn blanks(&mut self) {
        if self.one_in(15) {
            return;
        }
        let is_lossless = self.one_in(4);
        for (index, regex) in self.pick(BLANKS).iter().enumerate() {
            self.add(regex).skipped = !is_lossless && (index == 0 || self.rng.bool());
        }
    }

    fn words(&mut self) {
        if self.one_in(3) {
            self.add_several(OTHER_WORDS, 3);
        }
        let regex = match self.rng.usize(..12) {
            0 => return,
            1 | 2 => self.random_word(),
            3..=7 if self.draft.bytes => self.pick(BYTE_WORDS).to_owned(),
            3 => self.pick(UNICODE_WORDS).to_owned(),
            _ => self.pick(WORDS).to_owned(),
        };
        self.add(&regex);
        if self.one_in(8) {
            self.add_several(OTHER_WORDS, 2);
        }
    }

    /// A word whose first and later bytes are random sets.
    fn random_word(&mut self) -> String {
        let parts = [
            "A-Z", "A-Z", "A-F", "0-9", "0-7", "_", r"\-", "$", ".", "?", "*+", "<>", "@", "`",
            r"\\", "/",
        ];
        let letters = self.pick(&["a-z", "a-z", "a-w", "a-hj-z"]);
        let first = self.several(&parts, 3).concat();
        let later = self.several(&parts, 6).concat();
        let shared = if self.one_in(4) { "" } else { &first };
        format!("[{letters}{first}][{letters}{shared}{later}]*")
    }

    /// Over 32 or over 64 one-byte tokens, each of which goes on with a set of bytes that no other has.
    fn many_sets_of_exits(&mut self) {
        let mut firsts: Vec<char> = ('\x01'..='\x7F')
            .filter(|c| !matches!(c, 'a'..='z' | ' ' | '\n'))
            .collect();
        self.rng.shuffle(&mut firsts);
        firsts.truncate(self.pick(&[34, 45, 66, 90]));
        let mut seconds = firsts.clone();
        self.rng.shuffle(&mut seconds);
        for (first, second) in firsts.into_iter().zip(seconds) {
            self.add(&format!("{}?", literal(&format!("{first}{second}"))));
        }
        self.add("[a-z]+");
        self.add(r"[ \n]+").skipped = true;
    }

    /// Rules that depend on the text around them. They go first, so that they win where they apply.
    fn context_rules(&mut self) {
        let count = self.rng.usize(1..=3);
        for _ in 0..count {
            self.context_rule();
        }
        self.draft.rules.rotate_right(count);
    }

    fn context_rule(&mut self) {
        match (self.draft.form, self.rng.usize(..5)) {
            (_, 0) => {
                let (head, tail) = self.pick(TRAILING);
                self.add(head).followed_by = Some(tail.to_owned());
            }
            (Form::Enum, 1) => {
                let (regex, class) = self.pick(NOT_FOLLOWED);
                self.add(regex).not_followed_by = Some(class.to_owned());
            }
            (Form::Enum, _) => {
                let regex = self.pick(ENUM_ASSERTIONS);
                self.add(regex).skipped = self.one_in(6);
            }
            (_, 1 | 2) => {
                let regex = self.pick(SPEC_LINE_STARTS);
                self.add(regex).skipped = self.one_in(6);
            }
            _ => {
                let line_end = if self.draft.bytes {
                    ASCII_LINE_END
                } else {
                    LINE_END
                };
                let regex = self.pick(SPEC_LINE_ENDS);
                self.add(regex).followed_by = Some(line_end.to_owned());
            }
        }
    }

    /// Varies what is not in the patterns: the order of the rules, their states, their tokens and their code.
    fn finish(mut self) -> Draft {
        if self.one_in(8) {
            self.context_rules();
        }
        let mut rules = std::mem::take(&mut self.draft.rules);
        if self.one_in(12) {
            self.rng.shuffle(&mut rules);
        }
        let shares_kinds = self.one_in(3);
        let has_callbacks = self.one_in(3);
        let mut kind = 0;
        // Falling priorities make the earlier rule win a tie, as in a spec.
        for (priority, rule) in (1..=rules.len()).rev().zip(&mut rules) {
            let other_state = self.rng.usize(..self.draft.state_count);
            let may_spread =
                !rule.is_fallback && !rule.states.is_empty() && !self.draft.can_be_empty(rule);
            if self.one_in(6) && may_spread && !rule.states.contains(&other_state) {
                rule.states.push(other_state);
            }
            rule.has_callback = has_callbacks && !rule.skipped && self.one_in(3);
            rule.priority = priority;
            rule.kind = kind;
            if !shares_kinds || self.rng.bool() {
                kind += 1;
            }
        }
        Draft {
            rules,
            ..self.draft
        }
    }
}

/// A regex for just this text.
fn literal(text: &str) -> String {
    let escaped = |c: char| match c {
        _ if c.is_ascii_control() => format!(r"\x{:02X}", u32::from(c)),
        _ if r"\.+*?()|[]{}^$".contains(c) => format!(r"\{c}"),
        _ => c.to_string(),
    };
    text.chars().map(escaped).collect()
}

fn in_both_cases(text: &str) -> String {
    let class = |c: char| match c.is_ascii_alphabetic() {
        true => format!("[{}{}]", c.to_ascii_lowercase(), c.to_ascii_uppercase()),
        false => literal(&c.to_string()),
    };
    text.chars().map(class).collect()
}
