//! Turns the first error of a lexer into a miette report.

use lexgen::Lexer;
use miette::{LabeledSpan, NamedSource, miette};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+", allow(unmatched_input))]
pub enum Token {
    #[regex(r"\w+")]
    Word,
}

pub fn tokenize(path: &str, text: &str) -> miette::Result<Vec<Token>> {
    let mut tokens = Vec::new();
    for (item, span) in Token::lexer(text).spanned() {
        let Ok(token) = item else {
            let label = LabeledSpan::at(span, "this is no token");
            let source = NamedSource::new(path, text.to_owned());
            return Err(miette!(labels = [label], "invalid text").with_source_code(source));
        };
        tokens.push(token);
    }
    Ok(tokens)
}

#[cfg(test)]
mod tests {
    use miette::NarratableReportHandler;

    use super::*;

    #[test]
    fn valid_text_gives_its_tokens() {
        let tokens = tokenize("notes.txt", "two words").unwrap();
        assert_eq!(tokens, [Token::Word, Token::Word]);
    }

    #[test]
    fn the_label_is_in_place_after_non_ascii_text() {
        let report = tokenize("notes.txt", "été\ngröße € 12").unwrap_err();
        // The graphical handler needs the feature `fancy`, which is slow to build.
        let mut shown = String::new();
        NarratableReportHandler::new()
            .render_report(&mut shown, report.as_ref())
            .unwrap();
        let expected = "\
invalid text
    Diagnostic severity: error
Begin snippet for notes.txt starting at line 1, column 1

snippet line 1: été
snippet line 2: größe € 12
    label at line 2, column 7: this is no token
";
        assert_eq!(shown, expected);
    }
}
