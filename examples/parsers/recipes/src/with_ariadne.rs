//! Shows all errors of a lexer with ariadne.

use std::io::{self, Write};

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};
use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+", allow(unmatched_input))]
pub enum Token {
    #[regex(r"\w+")]
    Word,
}

pub fn write_errors(path: &str, text: &str, out: &mut impl Write) -> io::Result<()> {
    let config = Config::default()
        .with_index_type(IndexType::Byte)
        .with_color(false);
    let mut source = (path, Source::from(text));
    for (item, span) in Token::lexer(text).spanned() {
        if item.is_err() {
            Report::build(ReportKind::Error, (path, span.clone()))
                .with_config(config)
                .with_message("invalid text")
                .with_label(Label::new((path, span)).with_message("this is no token"))
                .finish()
                .write(&mut source, &mut *out)?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn errors(text: &str) -> String {
        let mut out = Vec::new();
        write_errors("notes.txt", text, &mut out).unwrap();
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn the_label_is_in_place_after_non_ascii_text() {
        // The `?` is at byte 8. Without `IndexType::Byte`, ariadne marks character 8, the `1`.
        let expected = "\
Error: invalid text
   ╭─[ notes.txt:1:7 ]
   │
 1 │ größe ? 12
   │       ┬
   │       ╰── this is no token
───╯";
        let shown = errors("größe ? 12");
        let lines: Vec<&str> = shown.lines().map(str::trim_end).collect();
        assert_eq!(lines.join("\n"), expected);
    }

    #[test]
    fn each_error_has_a_report() {
        assert_eq!(errors("no errors"), "");
        let shown = errors("é €\r\n🦀");
        let places: Vec<&str> = shown
            .split_whitespace()
            .filter(|word| word.starts_with("notes.txt"))
            .collect();
        assert_eq!(places, ["notes.txt:1:3", "notes.txt:2:1"]);
    }
}
