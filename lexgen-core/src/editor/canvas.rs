//! A text with a style for each byte. Later paint covers earlier paint.

use std::ops::Range;

/// What a piece of text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// A comment.
    Comment,
    /// `%%`, `%class`, `<<EOF>>`, the name of an attribute, or `start` in an automaton.
    Directive,
    /// A keyword of code.
    Keyword,
    /// A name in code that starts with a capital letter.
    Type,
    /// A string or a character in quotes.
    String,
    /// A number in code, or a repeat count.
    Number,
    /// A class of characters, or an escape.
    Class,
    /// An operator of a pattern, or an arrow.
    Operator,
    /// The name of a macro or of a group.
    Macro,
    /// A lexical state, a state of an automaton, or a nonterminal.
    State,
}

/// Some bytes of a text, and their style.
pub type Highlight = (Range<usize>, Style);

pub(super) struct Canvas<'t> {
    pub text: &'t str,
    styles: Vec<Option<Style>>,
}

impl<'t> Canvas<'t> {
    pub fn new(text: &'t str) -> Self {
        let styles = vec![None; text.len()];
        Canvas { text, styles }
    }

    pub fn paint(&mut self, range: Range<usize>, style: impl Into<Option<Style>>) {
        self.styles[range].fill(style.into());
    }

    /// The longest pieces of one style.
    pub fn finish(self) -> Vec<Highlight> {
        let mut start = 0;
        let mut pieces = Vec::new();
        for same in self.styles.chunk_by(|a, b| a == b) {
            pieces.extend(same[0].map(|style| (start..start + same.len(), style)));
            start += same.len();
        }
        pieces
    }
}
