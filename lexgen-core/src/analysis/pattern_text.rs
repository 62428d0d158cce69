//! From a pattern to the start of its text, to name it in steps.

use super::notation::{Binding, Notation, counted};
use crate::diagnostic::clip;
use crate::model::charset::{CharSet, MAX_CHAR};
use crate::model::pattern::{Node, Pattern};

/// A longer text is cut short.
const LONGEST: usize = 60;

/// The pattern as it was parsed, without any simplification. This recurs as deeply as it nests.
pub(super) fn pattern_text(pattern: &Pattern, notation: Notation) -> String {
    let mut writer = Writer {
        notation,
        text: String::new(),
    };
    writer.write(pattern, Binding::Union);
    clip(&writer.text, LONGEST)
}

fn binding(pattern: &Pattern) -> Binding {
    match pattern.node() {
        Node::Union(_) => Binding::Union,
        Node::Intersection(_) => Binding::Intersection,
        Node::Concat(_) => Binding::Concat,
        Node::Literal(symbols) if symbols.len() > 1 => Binding::Concat,
        Node::Not(_) => Binding::Not,
        Node::Repeat { .. } => Binding::Repeat,
        _ => Binding::Atom,
    }
}

struct Writer {
    notation: Notation,
    text: String,
}

impl Writer {
    /// Writes a pattern, in parentheses unless it binds at least as tightly as `needed`.
    fn write(&mut self, pattern: &Pattern, needed: Binding) {
        // The expansion of a macro may be huge. A character has at most four bytes.
        if self.text.len() > 4 * LONGEST {
            return;
        }
        let own = binding(pattern);
        let is_textbook = self.notation.is_textbook();
        self.text += if own < needed { "(" } else { "" };
        match pattern.node() {
            Node::Class(set) => self.text += &self.class(set),
            Node::Literal(symbols) if symbols.is_empty() => {
                self.text += self.notation.empty_string()
            }
            Node::Literal(symbols) => {
                let letters = symbols.iter().map(|&symbol| self.notation.letter(symbol));
                self.text.extend(letters);
            }
            Node::Concat(parts) => self.list(parts, "", own),
            Node::Union(parts) => self.list(parts, self.notation.or().trim(), own),
            Node::Intersection(operands) => self.list(operands, " ∩ ", own),
            Node::Not(body) => {
                self.text += if is_textbook { "¬" } else { "!" };
                self.write(body, Binding::Atom);
            }
            Node::Repeat {
                body,
                min,
                max,
                greedy,
            } => {
                self.write(body, Binding::Atom);
                self.text += &match (*min, *max) {
                    (1, None) if is_textbook => "⁺".to_owned(),
                    (power, Some(max)) if is_textbook && power == max => format!("^{{{power}}}"),
                    count => counted("", count),
                };
                self.text += if *greedy { "" } else { "?" };
            }
            Node::FirstMatch(body) | Node::Group(_, body) => self.write(body, needed),
            Node::Look(look) => self.text += &look.name,
            Node::Graph(_) => self.text += "⟨an automaton⟩",
        }
        self.text += if own < needed { ")" } else { "" };
    }

    fn list(&mut self, parts: &[Pattern], between: &str, binding: Binding) {
        for (index, part) in parts.iter().enumerate() {
            self.text += if index > 0 { between } else { "" };
            self.write(part, binding);
        }
    }

    fn class(&self, set: &CharSet) -> String {
        match self.notation.is_textbook() {
            true if set.is_empty() => "∅".to_owned(),
            true if *set == CharSet::up_to(MAX_CHAR) => "Σ".to_owned(),
            _ => self.notation.class(set),
        }
    }
}
