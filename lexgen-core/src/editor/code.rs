//! Paints Rust, C and Java.

use std::ops::Range;

use super::canvas::{Canvas, Style};
use crate::syntax::code::{CodeSyntax, Kind};

/// A spec may hold Rust or Java, so those of Java that are unlikely names in Rust count too.
const RUST_KEYWORDS: &str = "as async await break const continue crate dyn else enum extern false \
    fn for if impl in let loop match mod move mut pub ref return self static struct super trait \
    true type unsafe use where while \
    class import int package private public switch this throw void";

const C_KEYWORDS: &str = "break case char const continue default do double else enum extern float \
    for goto if int long return short signed sizeof static struct switch typedef union unsigned \
    void while";

impl Canvas<'_> {
    pub(super) fn code(&mut self, range: Range<usize>, syntax: CodeSyntax) {
        let keywords = match syntax {
            CodeSyntax::CAndJava => C_KEYWORDS,
            _ => RUST_KEYWORDS,
        };
        let keywords: Vec<&str> = keywords.split(' ').collect();
        let code = &self.text[range.clone()];
        for token in syntax.tokens(code) {
            let before = &code[..token.range.start];
            // The name in `#[token]` or in `#include`.
            let is_directive = before.ends_with("#[") || before.ends_with('#');
            let style = match token.kind {
                Kind::Comment => Style::Comment,
                Kind::Literal => Style::String,
                Kind::Lifetime => Style::Keyword,
                Kind::Word if is_directive => Style::Directive,
                Kind::Word if keywords.contains(&token.text) => Style::Keyword,
                Kind::Word if token.text.starts_with(|c: char| c.is_ascii_digit()) => Style::Number,
                Kind::Word if token.text.starts_with(char::is_uppercase) => Style::Type,
                Kind::Word | Kind::Punctuation => continue,
            };
            let start = range.start + token.range.start;
            self.paint(start..start + token.text.len(), style);
        }
    }
}
