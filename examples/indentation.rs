//! An indentation-sensitive lexer: a deeper line opens a block, and a shallower one closes as many as it leaves.
//!
//! `cargo run --example indentation`

use lexgen::{FilterResult, Lexer};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = Layout, error = Error)]
#[lexer(skip r" +|#[^\n]*")]
// A line with nothing on it says nothing about blocks.
#[lexer(skip(r"\r?\n *(#[^\n]*)?", followed_by = r"\r?\n|$", priority = 9))]
enum Token<'s> {
    #[regex(r"\r?\n *", line_break)]
    Line(Step),
    #[regex(r"\w+")]
    Word(&'s str),
    #[token(":")]
    Colon,
    #[token("(", |lex| lex.extras.brackets += 1)]
    Open,
    #[token(")", |lex| lex.extras.brackets = lex.extras.brackets.saturating_sub(1))]
    Close,
}

/// How a line stands to the one before it.
#[derive(Debug, PartialEq)]
enum Step {
    Same,
    Indent,
    /// It closes this many blocks.
    Dedent(usize),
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
    /// Inside brackets, line breaks do not count.
    brackets: usize,
}

fn line_break<'s>(lex: &mut Lexer<'s, Token<'s>>) -> FilterResult<Step, Error> {
    let width = lex.slice().trim_start_matches(['\r', '\n']).len();
    let Layout { blocks, brackets } = &mut lex.extras;
    if *brackets > 0 {
        return FilterResult::Skip;
    }
    if width > blocks.last().copied().unwrap_or(0) {
        blocks.push(width);
        return FilterResult::Emit(Step::Indent);
    }
    let closed = std::iter::from_fn(|| blocks.pop_if(|block| *block > width)).count();
    match closed {
        _ if width != blocks.last().copied().unwrap_or(0) => FilterResult::Error(Error::UnknownIndentation),
        0 => FilterResult::Emit(Step::Same),
        _ => FilterResult::Emit(Step::Dedent(closed)),
    }
}

/// The tokens, with a last step that closes the blocks which are open at the end.
fn tokens(text: &str) -> Result<Vec<Token<'_>>, Error> {
    let mut lexer = Token::lexer(text);
    let mut tokens: Vec<Token> = lexer.by_ref().collect::<Result<_, _>>()?;
    tokens.extend(Some(lexer.extras.blocks.len()).filter(|&open| open > 0).map(|open| Token::Line(Step::Dedent(open))));
    Ok(tokens)
}

fn main() {
    println!("{:#?}", tokens("if ready:\n    for item:\n\n        ship(item\n  twice)  # soon\ndone"));
}

#[test]
fn blocks_open_and_close_with_indentation() {
    use Token::{Close, Line, Open, Word};
    let expected =
        [Word("a"), Line(Step::Indent), Word("b"), Line(Step::Indent), Open, Close, Line(Step::Dedent(2)), Word("c")];
    assert_eq!(tokens("a\n  b\n\n # note\n    (\n)\nc\n").unwrap(), expected);
    assert_eq!(tokens("a\n b\n c").unwrap()[3..], [Line(Step::Same), Word("c"), Line(Step::Dedent(1))]);
    assert_eq!(tokens("a\n  b\n c"), Err(Error::UnknownIndentation));
}
