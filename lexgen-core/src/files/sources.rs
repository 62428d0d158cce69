//! The texts that spans point into. Each is UTF-8 with LF line ends, however it was saved.

use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::encoding::TextReader;
use crate::diagnostic::{Diagnostic, Span, printable};
use crate::model::limits::{Limit, Limits};

#[derive(Debug)]
pub(crate) struct SourceFile {
    pub path: PathBuf,
    pub text: String,
    /// Whether each character stands for one byte of a file that is not UTF-8.
    pub is_latin1: bool,
    line_starts: Vec<usize>,
}

impl SourceFile {
    /// The line of an offset, from 1, and the offset at which that line starts.
    pub fn line(&self, offset: usize) -> (usize, usize) {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        (line, self.line_starts[line - 1])
    }

    /// The line and the column in characters, both from 1.
    pub fn line_column(&self, offset: usize) -> (usize, usize) {
        let (line, start) = self.line(offset);
        (line, self.text[start..offset].chars().count() + 1)
    }

    /// Whether its name ends in `.l` or `.ll`.
    pub fn has_flex_name(&self) -> bool {
        has_flex_name(&self.path)
    }

    /// The file's name without its folder, so that output does not depend on where the project is.
    pub fn name(&self) -> String {
        printable(&self.path.file_name().unwrap_or_default().to_string_lossy())
    }
}

/// The files of one subject. `Span::file` is an index of `files`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sources {
    pub files: Vec<Arc<SourceFile>>,
    /// Whether the first file could not be read at all.
    pub unreadable: bool,
    #[cfg(feature = "editor")]
    pub unsaved: super::unsaved::Unsaved,
}

impl Sources {
    pub fn add(&mut self, path: &Path, text: &str) -> usize {
        self.add_decoded(path, text, false)
    }

    fn add_decoded(&mut self, path: &Path, text: &str, is_latin1: bool) -> usize {
        let text = text
            .strip_prefix('\u{FEFF}')
            .unwrap_or(text)
            .replace("\r\n", "\n")
            .replace('\r', "\n");
        let line_starts = std::iter::once(0)
            .chain(text.match_indices('\n').map(|(at, _)| at + 1))
            .collect();
        self.files.push(Arc::new(SourceFile {
            path: path.to_owned(),
            text,
            is_latin1,
            line_starts,
        }));
        self.files.len() - 1
    }

    /// Whether `load` would find something at `path`.
    pub fn exists(&self, path: &Path) -> bool {
        #[cfg(feature = "editor")]
        if self.unsaved.text(path).is_some() {
            return true;
        }
        path.exists()
    }

    pub fn load(&mut self, path: &Path, limits: &Limits) -> Result<usize, Diagnostic> {
        #[cfg(feature = "editor")]
        if let Some(text) = self.unsaved.text(path) {
            return self.read(path, text.as_bytes(), limits);
        }
        match std::fs::File::open(path) {
            Ok(file) => self.read(path, file, limits),
            Err(error) => Err(self.cannot_read(path, &error)),
        }
    }

    pub fn read(
        &mut self,
        path: &Path,
        reader: impl Read,
        limits: &Limits,
    ) -> Result<usize, Diagnostic> {
        // Each file counts for something, so that empty includes cannot multiply without bound.
        let used: usize = self
            .files
            .iter()
            .map(|file| file.text.len().max(1024))
            .sum();
        let room = limits.of(Limit::SpecBytes).saturating_sub(used);
        let mut bytes: Vec<u8> = Vec::new();
        TextReader::new(reader)
            .take(room as u64 + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| self.cannot_read(path, &error))?;
        if bytes.len() > room || room == 0 {
            return Err(limits.exceeded(
                Limit::SpecBytes,
                &format!("`{}` makes the spec too long", shown(path)),
            ));
        }
        // flex reads bytes, so its files may be in any code page.
        if has_flex_name(path) && std::str::from_utf8(&bytes).is_err() {
            return Ok(self.add_decoded(
                path,
                &bytes.into_iter().map(char::from).collect::<String>(),
                true,
            ));
        }
        let file = self.add(path, &String::from_utf8_lossy(&bytes));
        let Err(error) = std::str::from_utf8(&bytes) else {
            return Ok(file);
        };
        // The offset has moved with the line ends. So the bad byte is found as a replacement
        // character, after those that the file really holds.
        let before = String::from_utf8_lossy(&bytes[..error.valid_up_to()])
            .matches('\u{FFFD}')
            .count();
        let start = self.files[file]
            .text
            .match_indices('\u{FFFD}')
            .nth(before)
            .map_or(0, |(at, _)| at);
        Err(Diagnostic::error(format!(
            "this file is not UTF-8: it holds the byte 0x{:02X}",
            bytes[error.valid_up_to()]
        ))
        .at(Span {
            file,
            start,
            end: start + '\u{FFFD}'.len_utf8(),
        })
        .help("it may be in a legacy code page such as Windows-1252; save it as UTF-8"))
    }

    fn cannot_read(&mut self, path: &Path, error: &std::io::Error) -> Diagnostic {
        self.unreadable = self.files.is_empty() && error.kind() != ErrorKind::InvalidData;
        Diagnostic::error(format!("cannot read `{}`: {error}", shown(path)))
    }

    pub fn text(&self, span: Span) -> &str {
        &self.files[span.file].text[span.start..span.end]
    }

    /// As `calc.lex:12`.
    pub fn place(&self, span: Span) -> String {
        let file = &self.files[span.file];
        format!("{}:{}", file.name(), file.line(span.start).0)
    }
}

fn has_flex_name(path: &Path) -> bool {
    path.extension()
        .is_some_and(|ending| ending.eq_ignore_ascii_case("l") || ending.eq_ignore_ascii_case("ll"))
}

/// A path, fit to quote in a message.
pub(crate) fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy().chars().take(500).collect::<String>())
}

/// Whether two paths name one existing file.
pub(crate) fn is_same_file(a: &Path, b: &Path) -> bool {
    matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
}
