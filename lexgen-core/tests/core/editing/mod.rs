//! What a `Document` answers to an editor. In the texts of these tests, `‸` is the cursor.

mod any_text;
mod completion;
mod fixes;
mod hover;
mod names;

use std::path::Path;

use lexgen_core::Limits;
use lexgen_core::internal::{Document, Span};

fn read(name: &str, text: &str) -> Document {
    Document::read(Path::new(name), text, Limits::default())
}

/// The document without its cursor, and the offset of that.
fn with_cursor(name: &str, text: &str) -> (Document, usize) {
    (read(name, &text.replace('‸', "")), text.find('‸').unwrap())
}

fn applied(text: &str, edits: &[(Span, String)]) -> String {
    let mut text = text.to_owned();
    for (span, new) in edits.iter().rev() {
        text.replace_range(span.start..span.end, new);
    }
    text
}
