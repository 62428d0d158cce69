//! An indentation-sensitive lexer. A line that is indented further opens a block. A line that is
//! indented less closes every block that is deeper than itself.
//!
//! `cargo run --example indentation`

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = Vec<usize>, error = Error, allow(unmatched_input))]
#[lexer(states(LineStart, Code, Brackets: Code))]
// This matches even where a line is not indented.
#[lexer(skip(" *", |lex| indent_to(lex, lex.slice().len()), begin = Code))]
// A blank line, or one with only a comment, must not open or close a block.
#[lexer(skip(r" *(#.*)?\r?\n|( +| *#.*)\z", priority = 9))]
#[lexer(skip(" +|#.*", state = Code), skip(r"\r?\n", state = Brackets))]
// Every `Indent` gets its `Dedent`, even if the input ends inside a block.
#[lexer(end(|lex| indent_to(lex, 0)))]
enum Token<'s> {
    #[regex(r"\r?\n", state = Code, begin = LineStart)]
    Newline,
    // These two have no pattern. Callbacks add them with `emit`.
    Indent,
    Dedent,
    #[regex(r"\w+", state = Code)]
    Word(&'s str),
    #[token(":", state = Code)]
    Colon,
    #[token("(", state = Code, push = Brackets)]
    Open,
    #[token(")", state = Brackets, pop)]
    Close,
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Error {
    #[default]
    UnknownCharacter,
    UnknownIndentation,
}

/// Opens or closes blocks for a line that is indented by `width`. The extras hold the indentation
/// of each open block.
fn indent_to<'s>(lex: &mut Lexer<'s, Token<'s>>, width: usize) -> Result<(), Error> {
    let innermost = |blocks: &[usize]| blocks.last().copied().unwrap_or(0);
    if width > innermost(&lex.extras) {
        lex.extras.push(width);
        lex.emit(Token::Indent);
    }
    while lex.extras.pop_if(|block| *block > width).is_some() {
        lex.emit(Token::Dedent);
    }
    // After closing blocks, the line has to line up with the block that it returns to.
    if width != innermost(&lex.extras) {
        return Err(Error::UnknownIndentation);
    }
    Ok(())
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
        Newline,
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
    assert_eq!(tokens("  # note\nb\n  ").unwrap(), [Word("b"), Newline]);
}
