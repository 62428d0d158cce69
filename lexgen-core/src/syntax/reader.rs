//! A place in one source file, and the small steps that every part of the parser takes.

use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Remedy, Span};
use crate::files::sources::{SourceFile, Sources};

/// A cursor in a part of one file. A clone of it serves to look ahead.
#[derive(Clone)]
pub(crate) struct Reader {
    pub source: Arc<SourceFile>,
    file: usize,
    pub at: usize,
    end: usize,
}

impl Reader {
    pub fn new(sources: &Sources, file: usize) -> Reader {
        Reader::within(
            sources,
            Span {
                file,
                start: 0,
                end: sources.files[file].text.len(),
            },
        )
    }

    pub fn within(sources: &Sources, span: Span) -> Reader {
        Reader {
            source: sources.files[span.file].clone(),
            file: span.file,
            at: span.start,
            end: span.end,
        }
    }

    pub fn rest(&self) -> &str {
        &self.source.text[self.at..self.end]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    /// Reads one character.
    pub fn bump(&mut self) -> Option<char> {
        let c = self.peek()?;
        self.at += c.len_utf8();
        Some(c)
    }

    /// Whether `text` comes next.
    pub fn sees(&self, text: &str) -> bool {
        self.rest().starts_with(text)
    }

    /// Reads `text` if it comes next, and returns whether it did.
    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.sees(text);
        if found {
            self.at += text.len();
        }
        found
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> Span {
        let start = self.at;
        self.at += self
            .rest()
            .find(|c| !wanted(c))
            .unwrap_or(self.rest().len());
        self.since(start)
    }

    /// A name, unless none starts here.
    pub fn name(&mut self) -> Option<Span> {
        self.peek()
            .filter(|&c| c.is_alphabetic() || "_$".contains(c))?;
        Some(self.take_while(|c| c.is_alphanumeric() || "_$".contains(c)))
    }

    /// Whether the definition of a macro starts here.
    pub fn sees_definition(&self) -> bool {
        let mut after = self.clone();
        after.name().is_some() && after.ahead(true).sees("=")
    }

    pub fn text(&self, span: Span) -> &str {
        &self.source.text[span.start..span.end]
    }

    /// The text from the offset `start` to here.
    pub fn since(&self, start: usize) -> Span {
        Span {
            file: self.file,
            start,
            end: self.at,
        }
    }

    /// The next character, or the end of the line.
    pub fn here(&self) -> Span {
        let length = self.peek().filter(|&c| c != '\n').map_or(0, char::len_utf8);
        Span {
            end: self.at + length,
            ..self.since(self.at)
        }
    }

    pub fn at_line_end(&self) -> bool {
        matches!(self.peek(), None | Some('\n'))
    }

    /// Reads the rest of the line, without its end.
    pub fn skip_line(&mut self) -> Span {
        self.take_while(|c| c != '\n')
    }

    pub fn skip_blanks(&mut self) {
        self.take_while(is_blank);
    }

    /// Skips blanks and comments, and with `lines` line ends too.
    pub fn skip_space(&mut self, lines: bool) -> Result<(), Diagnostic> {
        loop {
            self.take_while(|c| is_blank(c) || lines && c == '\n');
            if self.sees("//") {
                self.skip_line();
            } else if self.sees("/*") {
                let opening = Span {
                    end: self.at + 2,
                    ..self.since(self.at)
                };
                let length = super::code::nested_comment_length(self.rest());
                self.at += length.unwrap_or(self.rest().len());
                length.ok_or_else(|| {
                    Diagnostic::error("this comment is never closed")
                        .at(opening)
                        .help("comments nest, so each `/*` needs its own `*/`")
                })?;
            } else {
                return Ok(());
            }
        }
    }

    /// The error for a range such as `z-a` from the offset `start` to here.
    pub fn backward_range(&self, start: usize, dash: usize) -> Diagnostic {
        let low = &self.source.text[start..dash];
        let high = &self.source.text[dash + 1..self.at];
        Diagnostic::error("this range runs backwards")
            .at(self.since(start))
            .help("swap its ends, or write `\\-` for a dash")
            .remedy(Remedy::Write(format!("{high}-{low}")))
            .remedy(Remedy::Write(format!("{low}\\-{high}")))
    }

    /// A copy of this reader, moved past blanks and comments, and with `lines` past line ends.
    pub fn ahead(&self, lines: bool) -> Reader {
        let mut ahead = self.clone();
        // A comment that is never closed is reported when the reader itself gets there.
        _ = ahead.skip_space(lines);
        ahead
    }
}

pub(crate) fn is_blank(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\x08' | '\x0B' | '\x0C')
}
