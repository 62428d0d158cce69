//! A document with what the protocol calls its files and its places.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lexgen_core::internal::{Document, Span, identity};
use lsp_types::{Location, TextEdit, Uri, WorkspaceEdit};

use super::positions::Positions;
use super::uris::uri_of;

/// A file that the editor has open.
#[derive(Clone)]
pub struct OpenFile {
    pub uri: Uri,
    /// As the editor has it. Its includes are looked for beside this, even if it is a link.
    pub path: PathBuf,
    pub version: i32,
    pub text: Arc<str>,
}

/// By the identity of their paths.
pub type OpenFiles = BTreeMap<PathBuf, OpenFile>;

pub struct File {
    pub identity: PathBuf,
    uri: Option<Uri>,
    pub positions: Positions,
    has_crlf: bool,
}

pub struct Subject {
    pub document: Document,
    /// By `Span::file`.
    pub files: Vec<File>,
}

impl Subject {
    pub fn new(document: Document, open: &OpenFiles) -> Subject {
        let files = document.files().map(|(path, text)| {
            let identity = identity(path);
            let open = open.get(&identity);
            let raw_text = open.map_or("", |open| &open.text);
            File {
                uri: open.map_or_else(|| uri_of(&identity), |open| Some(open.uri.clone())),
                positions: Positions::new(text, raw_text.starts_with('\u{FEFF}')),
                has_crlf: raw_text.contains("\r\n"),
                identity,
            }
        });
        Subject {
            files: files.collect(),
            document,
        }
    }

    /// The index of the file with this identity, if the document has read it.
    pub fn index_of(&self, file: &Path) -> Option<usize> {
        self.files.iter().position(|known| known.identity == file)
    }

    pub fn range(&self, span: Span) -> lsp_types::Range {
        self.files[span.file].positions.range(span.start..span.end)
    }

    pub fn location(&self, span: Span) -> Option<Location> {
        Some(Location::new(
            self.files[span.file].uri.clone()?,
            self.range(span),
        ))
    }

    /// A new text for a place, with the line ends of its file.
    pub fn edit(&self, span: Span, text: &str) -> Option<(Location, String)> {
        let line_end = if self.files[span.file].has_crlf {
            "\r\n"
        } else {
            "\n"
        };
        Some((self.location(span)?, text.replace('\n', line_end)))
    }
}

// A `Uri` has a cell, but not in what is hashed.
#[allow(clippy::mutable_key_type)]
pub fn workspace_edit(edits: impl IntoIterator<Item = (Location, String)>) -> WorkspaceEdit {
    let mut changes: HashMap<Uri, Vec<TextEdit>> = HashMap::new();
    for (Location { uri, range }, text) in edits {
        changes
            .entry(uri)
            .or_default()
            .push(TextEdit::new(range, text));
    }
    WorkspaceEdit::new(changes)
}
