//! From text as editors save it to UTF-8: drops a byte-order mark, and converts UTF-16.

use std::io::{self, BufRead, BufReader, ErrorKind, Read};

/// Reads a text file as UTF-8, without its byte-order mark.
///
/// UTF-16 is known by its mark, or else by two ASCII characters at the start. Anything else passes
/// through unchanged.
///
/// ```
/// use std::io::Read;
///
/// let mut text = String::new();
/// lexgen_core::TextReader::new(&b"\xFF\xFEh\0\xE9\0"[..]).read_to_string(&mut text)?;
/// assert_eq!(text, "hé");
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct TextReader<R> {
    reader: BufReader<R>,
    encoding: Option<Encoding>,
    /// Bytes that were read and are not converted yet.
    raw: Vec<u8>,
    converted: io::Cursor<Vec<u8>>,
}

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

impl<R: Read> TextReader<R> {
    /// Wraps a reader.
    pub fn new(reader: R) -> Self {
        TextReader {
            reader: BufReader::new(reader),
            encoding: None,
            raw: Vec::new(),
            converted: io::Cursor::default(),
        }
    }

    /// Adds one read to `raw`. Returns whether the input goes on.
    fn fill(&mut self) -> io::Result<bool> {
        let bytes = self.reader.fill_buf()?;
        let count = bytes.len();
        self.raw.extend_from_slice(bytes);
        self.reader.consume(count);
        Ok(count > 0)
    }

    fn detect(&mut self) -> io::Result<Encoding> {
        // Two plain bytes settle it, so a short first line from a terminal is not held back.
        let plain =
            |raw: &[u8]| raw.len() >= 2 && raw[..2].iter().all(|byte| (1..0xEF).contains(byte));
        while self.raw.len() < 4 && !plain(&self.raw) && self.fill()? {}
        let little = Encoding::Utf16(u16::from_le_bytes);
        let big = Encoding::Utf16(u16::from_be_bytes);
        let (encoding, mark) = match self.raw[..] {
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
                return Err(invalid("the text is in UTF-32; save it as UTF-8"));
            }
            [0xEF, 0xBB, 0xBF, ..] => (Encoding::Utf8, 3),
            [0xFF, 0xFE, ..] => (little, 2),
            [0xFE, 0xFF, ..] => (big, 2),
            [9..0x7F, 0, 9..0x7F, 0, ..] => (little, 0),
            [0, 9..0x7F, 0, 9..0x7F, ..] => (big, 0),
            _ => (Encoding::Utf8, 0),
        };
        self.raw.drain(..mark);
        Ok(*self.encoding.insert(encoding))
    }

    /// Converts the whole characters at the start of `raw`.
    fn convert(&mut self, unit: fn([u8; 2]) -> u16) -> String {
        let units = self.raw.as_chunks().0.iter().map(|&pair| unit(pair));
        let text: String = char::decode_utf16(units).map_while(Result::ok).collect();
        self.raw.drain(..2 * text.encode_utf16().count());
        text
    }
}

fn invalid(message: &str) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, message)
}

impl<R: Read> Read for TextReader<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let encoding = self.encoding.map_or_else(|| self.detect(), Ok)?;
        while self.converted.fill_buf()?.is_empty() {
            let bytes = match encoding {
                Encoding::Utf8 if self.raw.is_empty() => return self.reader.read(out),
                Encoding::Utf8 => std::mem::take(&mut self.raw),
                Encoding::Utf16(unit) => self.convert(unit).into_bytes(),
            };
            // Four bytes hold any character, so if they gave none, more input cannot help.
            if bytes.is_empty() && (self.raw.len() >= 4 || !self.fill()?) {
                return if self.raw.is_empty() {
                    Ok(0)
                } else {
                    Err(invalid(
                        "the text is damaged UTF-16: it holds half a character",
                    ))
                };
            }
            self.converted = io::Cursor::new(bytes);
        }
        self.converted.read(out)
    }
}
