//! Converts between the byte offsets of tokens and the positions of the Language Server Protocol,
//! whose columns count UTF-16 code units.

use std::ops::Range;

use lexgen::{Lexer, Tokens};
use line_index::{LineIndex, TextSize, WideEncoding, WideLineCol};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+", allow(unmatched_input))]
pub enum Token {
    #[regex(r"\w+")]
    Word,
    #[regex(r#""[^"]*""#)]
    Text,
}

pub type Item = Result<Token, ()>;

pub struct Document {
    text: String,
    lines: LineIndex,
    tokens: Tokens<Token>,
}

impl Document {
    pub fn new(text: String) -> Self {
        Self {
            lines: LineIndex::new(&text),
            tokens: Tokens::<Token>::new(&text),
            text,
        }
    }

    /// Returns `None` if the offset is past the end of the text, or inside a character.
    pub fn position(&self, offset: usize) -> Option<WideLineCol> {
        let in_bytes = self.lines.try_line_col(TextSize::try_from(offset).ok()?)?;
        self.lines.to_wide(WideEncoding::Utf16, in_bytes)
    }

    /// Returns `None` if the position is past the last line, or inside a character.
    pub fn offset(&self, position: WideLineCol) -> Option<usize> {
        let line = self.lines.line(position.line)?;
        let content = self.text[line].trim_end_matches(['\r', '\n']);
        // In the protocol, a column past the end of its line means the end of that line.
        let width = WideEncoding::Utf16.measure(content) as u32;
        let col = position.col.min(width);
        let clamped = WideLineCol { col, ..position };
        let in_bytes = self.lines.to_utf8(WideEncoding::Utf16, clamped)?;
        let offset = usize::from(self.lines.offset(in_bytes)?);
        self.text.is_char_boundary(offset).then_some(offset)
    }

    /// The item under the cursor and its range, as for a hover.
    pub fn item_at(&self, cursor: WideLineCol) -> Option<(&Item, Range<WideLineCol>)> {
        let index = self.tokens.index_at(self.offset(cursor)?)?;
        let (item, span) = self.tokens.get(index)?;
        Some((item, self.position(span.start)?..self.position(span.end)?))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(line: u32, col: u32) -> WideLineCol {
        WideLineCol { line, col }
    }

    #[test]
    fn columns_count_utf16_code_units() {
        // `é`, `€` and `🦀` take 2, 3 and 4 bytes, and 1, 1 and 2 code units.
        let document = Document::new("é \"€🦀\" end".to_owned());
        assert_eq!(document.position(13), Some(at(0, 8)));
        assert_eq!(document.offset(at(0, 8)), Some(13));
        assert_eq!(
            document.item_at(at(0, 4)),
            Some((&Ok(Token::Text), at(0, 2)..at(0, 7)))
        );
        assert_eq!(document.item_at(at(0, 7)), None);
        assert_eq!(
            document.item_at(at(0, 8)),
            Some((&Ok(Token::Word), at(0, 8)..at(0, 11)))
        );
    }

    #[test]
    fn crlf_ends_one_line() {
        let document = Document::new("a \"é\r\n🦀\"\r\n🦀".to_owned());
        assert_eq!(
            document.item_at(at(1, 0)),
            Some((&Ok(Token::Text), at(0, 2)..at(1, 3)))
        );
        assert_eq!(
            document.item_at(at(2, 0)),
            Some((&Err(()), at(2, 0)..at(2, 2)))
        );
    }

    #[test]
    fn a_lone_carriage_return_ends_no_line() {
        let document = Document::new("a\rb".to_owned());
        assert_eq!(document.position(2), Some(at(0, 2)));
    }

    #[test]
    fn a_column_past_the_end_of_a_line_stops_before_the_line_break() {
        let document = Document::new("é\r\nb\n".to_owned());
        assert_eq!(document.offset(at(0, 2)), Some(2));
        assert_eq!(document.offset(at(0, u32::MAX)), Some(2));
        assert_eq!(document.offset(at(2, 1)), Some(6));
    }

    #[test]
    fn places_outside_the_text_or_inside_a_character_are_refused() {
        let document = Document::new("🦀".to_owned());
        assert_eq!(document.position(1), None);
        assert_eq!(document.position(5), None);
        assert_eq!(document.offset(at(0, 1)), None);
        assert_eq!(document.offset(at(1, 0)), None);
    }
}
