//! Paints `.fsm` and `.grammar` files, from the words of each line.

use std::collections::HashSet;

use super::canvas::{Canvas, Style};
use super::patterns::Notation;
use crate::diagnostic::Span;
use crate::files::sources::Sources;
use crate::front::textbook::words::{is_name_part, joined, lines};

fn is_arrow(word: &str) -> bool {
    matches!(word, "->" | "→")
}

impl Canvas<'_> {
    pub(super) fn automaton(&mut self, sources: &Sources, notation: Notation) {
        for line in self.lines(sources, &["start", "accept", "alphabet"]) {
            let colon = line.iter().position(|&word| sources.text(word) == ":");
            let (states, label) = line.split_at(colon.map_or(line.len(), |colon| colon + 1));
            for &word in states {
                let style = match sources.text(word) {
                    text if is_arrow(text) || text == ":" => Some(Style::Operator),
                    text => text.starts_with(is_name_part).then_some(Style::State),
                };
                self.paint(word.start..word.end, style);
            }
            if let Some(label) = joined(label) {
                self.pattern(label.start..label.end, notation);
            }
        }
    }

    pub(super) fn grammar(&mut self, sources: &Sources, notation: Notation) {
        let lines = self.lines(sources, &["alphabet"]);
        let has_arrow = |line: &&Vec<Span>| line.len() > 1 && is_arrow(sources.text(line[1]));
        let productions = lines.iter().filter(has_arrow);
        let nonterminals: HashSet<&str> = productions.map(|line| sources.text(line[0])).collect();
        for &word in lines.iter().flatten() {
            let text = sources.text(word);
            // In a textbook's `0A`, the nonterminal is only the end of a word.
            let starts = text.char_indices().map(|(at, _)| at).take(100);
            let mut starts = starts.filter(|&at| at == 0 || notation == Notation::Textbook);
            match starts.find(|&at| nonterminals.contains(&text[at..])) {
                Some(at) => self.paint(word.start + at..word.end, Style::State),
                None if is_arrow(text) => self.paint(word.start..word.end, Style::Operator),
                None => self.pattern(word.start..word.end, notation),
            }
        }
    }

    /// Paints the comments, and each of `keywords` that starts a line. Returns the other words of
    /// each line, but for those of an alphabet.
    fn lines(&mut self, sources: &Sources, keywords: &[&str]) -> Vec<Vec<Span>> {
        let mut lines = lines(sources, 0);
        // Only blanks and comments lie between words.
        let mut done = 0;
        let words = lines.iter().flatten().map(|word| (word.start, word.end));
        for (start, end) in words.chain([(self.text.len(), 0)]) {
            self.pieces(done..start, |first, rest| match first {
                '#' => (rest.find('\n').unwrap_or(rest.len()), Some(Style::Comment)),
                _ => (first.len_utf8(), None),
            });
            done = end;
        }
        for line in &mut lines {
            let first = line[0];
            let is_name = line
                .get(1)
                .is_some_and(|&word| is_arrow(sources.text(word)));
            if keywords.contains(&sources.text(first)) && !is_name {
                self.paint(first.start..first.end, Style::Directive);
                let is_alphabet = sources.text(first) == "alphabet";
                line.drain(..if is_alphabet { line.len() } else { 1 });
            }
        }
        lines
    }
}
