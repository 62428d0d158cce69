//! The tokens of an input, as arrays that pass to the page without an object for each.

use std::collections::HashMap;
use std::ops::Range;

use js_sys::Int32Array;
use lexgen_core::ScanErrorKind;
use lexgen_core::internal::spelled_word;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::offsets::Offsets;
use crate::refusal::Refusal;
use crate::source::Opened;

/// What stands in the place of a rule's index. `tokens.ts` has the same numbers.
const NO_MATCH: i32 = -1;
const TOO_LONG: i32 = -2;

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Scanning {
    /// Whether each line is a word, which is accepted or rejected as a whole.
    has_words: bool,
    /// The lexical state to start in, if not the initial one.
    state: Option<String>,
    /// Whether changes of lexical state are ignored.
    stay: bool,
}

#[derive(Serialize, Tsify)]
pub struct Tokens {
    /// Eight numbers for each token: its start and end in the text, the same in bytes, its line
    /// and column, the index of its rule, and that of its lexical state. Ends never go down.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "Int32Array")]
    numbers: Int32Array,
    /// The index of a token, and the name and the text of one of its groups.
    groups: Vec<(usize, String, String)>,
}

pub fn scan(opened: &Opened, input: &str, scanning: &Scanning) -> Result<Tokens, Refusal> {
    let mut list = List {
        offsets: Offsets::of_input(input),
        numbers: Vec::new(),
        groups: Vec::new(),
    };
    if scanning.has_words {
        list.words(opened, input)?;
    } else {
        list.tokens(opened, input, scanning)?;
    }
    Ok(Tokens {
        numbers: Int32Array::from(&list.numbers[..]),
        groups: list.groups,
    })
}

/// `Tokens` while they are being found.
struct List<'t> {
    offsets: Offsets<'t>,
    numbers: Vec<i32>,
    groups: Vec<(usize, String, String)>,
}

struct Token {
    /// The bytes that stand for it in the editor, and those that it has. They differ for `ε`.
    written: Range<usize>,
    bytes: Range<usize>,
    line_column: (usize, usize),
    rule: i32,
    state: usize,
}

impl List<'_> {
    fn tokens(&mut self, opened: &Opened, input: &str, scanning: &Scanning) -> Result<(), Refusal> {
        let compiled = opened.compiled()?;
        let states: HashMap<&str, usize> = compiled.grammar().states().zip(0..).collect();
        let mut scan = compiled.scan(input);
        if let Some(state) = &scanning.state {
            scan.begin(state)?;
        }
        if scanning.stay {
            scan.stay();
        }
        for index in 0.. {
            let Some(found) = scan.next() else { break };
            self.push(Token {
                written: found.span.clone(),
                bytes: found.span,
                line_column: scan.line_col(),
                rule: match found.rule {
                    Ok(rule) => rule.index() as i32,
                    Err(ScanErrorKind::TokenTooLong) => TOO_LONG,
                    Err(_) => NO_MATCH,
                },
                state: states[found.state],
            });
            for (name, text) in scan.groups() {
                let text = String::from_utf8_lossy(text);
                self.groups.push((index, name.to_owned(), text.into()));
            }
        }
        Ok(())
    }

    fn words(&mut self, opened: &Opened, input: &str) -> Result<(), Refusal> {
        let (grammar, nfa) = (opened.subject()?.grammar(), opened.nfa()?);
        for (line, number) in lines(input).zip(1..) {
            let word = spelled_word(grammar, &input[line.clone()]);
            self.push(Token {
                bytes: line.start..line.start + word.len(),
                written: line,
                line_column: (number, 1),
                rule: (nfa.winner(word)).map_or(NO_MATCH, |rule| rule.index() as i32),
                state: 0,
            });
        }
        Ok(())
    }

    fn push(&mut self, token: Token) {
        let (from, to) = self.offsets.range(token.written);
        let (line, column) = token.line_column;
        let places = [token.bytes.start, token.bytes.end, line, column];
        self.numbers.extend([from as i32, to as i32]);
        self.numbers.extend(places.map(|number| number as i32));
        self.numbers.extend([token.rule, token.state as i32]);
    }
}

/// The bytes of each line without its end. An empty input is one empty line.
fn lines(input: &str) -> impl Iterator<Item = Range<usize>> {
    let mut next = 0;
    let lines = input.strip_suffix('\n').unwrap_or(input).split('\n');
    lines.map(move |line| {
        let start = next;
        next += line.len() + 1;
        start..start + line.strip_suffix('\r').unwrap_or(line).len()
    })
}
