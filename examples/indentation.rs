//! An indentation-sensitive lexer. A line that is indented further opens a block. A line that is
//! indented less closes every block that is deeper than itself.
//!
//! `cargo run --example indentation`

use lexgen::{FilterResult, Lexer};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = Layout, error = Error, allow(unmatched_input))]
#[lexer(skip r" +|#[^\n]*")]
// A blank line, or one with only a comment, must not open or close a block.
#[lexer(skip(r"\r?\n *(#[^\n]*)?", followed_by = r"\r?\n|$", priority = 9))]
// The first line has no line break before it, so `Newline` does not see its indentation.
#[lexer(skip("^ +", |lex| open_block(lex, lex.slice().len()), followed_by = r"[^ #\r\n]"))]
// Every `Indent` gets its `Dedent`, even if the input ends inside a block.
#[lexer(end(|lex| close_blocks(lex, 0)))]
enum Token<'s> {
    #[regex(r"\r?\n *", line_break)]
    Newline,
    // These two have no pattern. Callbacks add them with `emit`.
    Indent,
    Dedent,
    #[regex(r"\w+")]
    Word(&'s str),
    #[token(":")]
    Colon,
    #[token("(", |lex| lex.extras.brackets += 1)]
    Open,
    #[token(")", |lex| lex.extras.brackets = lex.extras.brackets.saturating_sub(1))]
    Close,
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Error {
    #[default]
    UnknownCharacter,
    UnknownIndentation,
}

#[derive(Default)]
struct Layout {
    /// The indentation of each open block.
    blocks: Vec<usize>,
    /// How many brackets are open. Inside brackets, line breaks are skipped.
    brackets: usize,
}

/// Handles a line break together with the indentation of the next line.
fn line_break<'s>(lex: &mut Lexer<'s, Token<'s>>) -> FilterResult<(), Error> {
    if lex.extras.brackets > 0 {
        return FilterResult::Skip;
    }
    let width = lex.slice().trim_start_matches(['\r', '\n']).len();
    open_block(lex, width);
    close_blocks(lex, width);
    // After closing blocks, the line has to line up with the block that it returns to.
    if width == lex.extras.width() {
        FilterResult::Emit(())
    } else {
        FilterResult::Error(Error::UnknownIndentation)
    }
}

/// Opens a block if `width` is deeper than the innermost one.
fn open_block<'s>(lex: &mut Lexer<'s, Token<'s>>, width: usize) {
    if width > lex.extras.width() {
        lex.extras.blocks.push(width);
        lex.emit(Token::Indent);
    }
}

/// Closes each block that is indented by more than `width`.
fn close_blocks<'s>(lex: &mut Lexer<'s, Token<'s>>, width: usize) {
    while lex.extras.blocks.pop_if(|block| *block > width).is_some() {
        lex.emit(Token::Dedent);
    }
}

impl Layout {
    /// The indentation of the innermost block.
    fn width(&self) -> usize {
        self.blocks.last().copied().unwrap_or(0)
    }
}

fn tokens(text: &str) -> Result<Vec<Token<'_>>, Error> {
    Token::lexer(text).collect()
}

fn main() {
    let text = "if ready:\n    for item:\n\n        ship(item\n  twice)  # soon\ndone";
    println!("{:#?}", tokens(text));
}

#[test]
fn blocks_open_and_close_with_indentation() {
    use Token::{Close, Dedent, Indent, Newline, Open, Word};
    let expected = [
        Word("a"),
        Newline,
        Indent,
        Word("b"),
        Newline,
        Indent,
        Open,
        Close,
        Newline,
        Dedent,
        Dedent,
        Word("c"),
    ];
    assert_eq!(
        tokens("a\n  b\n\n # note\n    (\n)\nc\n").unwrap(),
        expected
    );
    assert_eq!(
        tokens("a\n b\n  c").unwrap()[4..],
        [Newline, Indent, Word("c"), Dedent, Dedent]
    );
    assert_eq!(tokens("a\n  b\n c"), Err(Error::UnknownIndentation));
}

#[test]
fn the_first_line_may_be_indented() {
    use Token::{Dedent, Indent, Newline, Word};
    assert_eq!(
        tokens("  a\n  b").unwrap(),
        [Indent, Word("a"), Newline, Word("b"), Dedent]
    );
    assert_eq!(tokens("  # note\nb").unwrap(), [Newline, Word("b")]);
}
