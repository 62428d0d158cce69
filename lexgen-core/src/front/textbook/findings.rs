//! What reading a pattern, an automaton or a grammar finds besides its rule.

use super::slips::{Doubt, warnings};
use crate::diagnostic::{Diagnostic, Span};
use crate::files::sources::Sources;
use crate::model::charset::{CharSet, MAX_CHAR};
use crate::model::pattern::Pattern;

/// A long report is cut short anyway.
const MOST_DOUBTS: usize = 1000;

#[derive(Default)]
pub(crate) struct Findings {
    pub diagnostics: Vec<Diagnostic>,
    /// The declared symbols: those of the option, or else those of the line `alphabet`.
    pub alphabet: Option<CharSet>,
    /// Each pattern, with its place.
    pub patterns: Vec<(Span, Pattern)>,
    /// Whether these deserve a warning depends on the symbols of the whole subject.
    doubts: Vec<(Span, Doubt)>,
}

impl Findings {
    pub fn new(alphabet: Option<CharSet>) -> Findings {
        Findings {
            alphabet,
            ..Findings::default()
        }
    }

    pub(super) fn doubt(&mut self, place: Span, doubt: Doubt) {
        if self.doubts.len() < MOST_DOUBTS {
            self.doubts.push((place, doubt));
        }
    }

    /// The symbols that the subject is over, if they are not all characters, and all diagnostics.
    pub fn finish(
        mut self,
        sources: &Sources,
        is_textbook: bool,
    ) -> (Option<CharSet>, Vec<Diagnostic>) {
        let mut occurring = Vec::new();
        for (span, pattern) in &self.patterns {
            let symbols = pattern.symbols();
            let stray = self.alphabet.as_ref().and_then(|known| {
                let strays = pattern.literal_symbols().difference(known);
                char::from_u32(strays.symbols().next()?)
            });
            if let Some(stray) = stray {
                let error = Diagnostic::error(format!("{stray:?} is not in the alphabet"));
                self.diagnostics.push(error.at(*span));
            } else if is_textbook && self.alphabet.is_none() && symbols.contains(MAX_CHAR) {
                let error = Diagnostic::error("`Σ`, `¬`, `!` and `[^..]` need an alphabet");
                let help = "pass `--alphabet ab`, or write the line `alphabet ab`";
                self.diagnostics.push(error.at(*span).help(help));
            }
            occurring.extend(symbols.ranges());
        }
        let occurring = CharSet::new(occurring);
        let declared = self.alphabet.as_ref();
        self.diagnostics
            .extend(warnings(sources, &self.doubts, declared, &occurring));
        // A textbook takes the symbols that occur.
        let universe = self.alphabet.or(is_textbook.then_some(occurring));
        (universe, self.diagnostics)
    }
}
