//! What the editor of the rules shows where the mouse rests, as the language server does.

use lexgen_core::internal::{Document, Paragraph, rule_hover};
use serde::Serialize;
use tsify::Tsify;

use crate::offsets::Offsets;
use crate::source::{Kind, Opened};

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Hover {
    /// Absent if there is nothing to say.
    place: Option<(u32, u32)>,
    /// Each with whether it is code.
    paragraphs: Vec<(String, bool)>,
}

/// `place` counts units of UTF-16.
pub fn hover(opened: &Opened, place: u32) -> Hover {
    let source = &opened.source;
    let offsets = Offsets::of_rules(&source.text);
    let offset = offsets.byte(place);
    let lexer = || opened.compiled().ok();
    let found = match (source.kind, source.path(), opened.subject()) {
        (Kind::Spec | Kind::Flex, Some(path), subject) => {
            let limits = source.reading().unwrap_or_default().limits;
            let document = Document::read(&path, &source.text, limits);
            // A text with errors is no subject, but its other rules still have automata.
            document.hover(0, offset, || match subject {
                Ok(_) => lexer(),
                Err(_) => document.lexer().ok(),
            })
        }
        (Kind::Enum, _, Ok(subject)) => rule_hover(subject.grammar(), 0, offset, lexer),
        _ => None,
    };
    let place = found
        .as_ref()
        .map(|hover| offsets.range(hover.span.start..hover.span.end));
    let paragraphs = found.into_iter().flat_map(|hover| hover.paragraphs);
    let paragraphs = paragraphs.map(|paragraph| match paragraph {
        Paragraph::Prose(text) => (text, false),
        Paragraph::Code(text) => (text, true),
    });
    Hover {
        place,
        paragraphs: paragraphs.collect(),
    }
}
