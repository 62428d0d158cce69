//! Parses nested lists such as `(add 1 (neg 2))` into a rowan tree, whose text is always the input.

use lexgen::Lexer;
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

#[derive(Lexer)]
#[lexer(kind, allow(unmatched_input))]
pub enum Token {
    #[regex(r"\s+")]
    Whitespace,
    #[regex(r";[^\r\n]*")]
    Comment,
    #[regex(r"\w+")]
    Atom,
    #[token("(")]
    Open,
    #[token(")")]
    Close,

    // These have no rules. They are the kinds that the parser adds.
    Error,
    List,
    Root,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Lists {}

impl Language for Lists {
    type Kind = TokenKind;

    fn kind_from_raw(raw: SyntaxKind) -> TokenKind {
        TokenKind::ALL[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: TokenKind) -> SyntaxKind {
        SyntaxKind(kind as u16)
    }
}

pub fn parse(text: &str) -> SyntaxNode<Lists> {
    let raw = Lists::kind_to_raw;
    let mut builder = GreenNodeBuilder::new();
    let mut open_lists = 0;
    builder.start_node(raw(TokenKind::Root));
    for (item, span) in Token::lexer(text).spanned() {
        let kind = match item {
            Ok(Token::Close) if open_lists == 0 => TokenKind::Error,
            Ok(token) => token.kind(),
            Err(()) => TokenKind::Error,
        };
        if kind == TokenKind::Open {
            builder.start_node(raw(TokenKind::List));
            open_lists += 1;
        }
        builder.token(raw(kind), &text[span]);
        if kind == TokenKind::Close {
            builder.finish_node();
            open_lists -= 1;
        }
    }
    // The end of input closes the lists that are still open, and then the root.
    for _ in 0..open_lists {
        builder.finish_node();
    }
    builder.finish_node();
    SyntaxNode::new_root(builder.finish())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whitespace_comments_and_errors_are_in_the_tree() {
        let tree = parse("(é (€)) ; why\n)");
        let expected = r#"Root@0..18
  List@0..10
    Open@0..1 "("
    Atom@1..3 "é"
    Whitespace@3..4 " "
    List@4..9
      Open@4..5 "("
      Error@5..8 "€"
      Close@8..9 ")"
    Close@9..10 ")"
  Whitespace@10..11 " "
  Comment@11..16 "; why"
  Whitespace@16..17 "\n"
  Error@17..18 ")"
"#;
        assert_eq!(format!("{tree:#?}"), expected);
    }

    #[test]
    fn the_text_of_the_tree_is_the_input() {
        // Every text of up to four of these pieces.
        let pieces = ["", "(", ")", "é", " ", "\r\n", ";", "🦀"];
        let mut texts = vec![String::new()];
        for _ in 0..4 {
            texts = texts
                .iter()
                .flat_map(|text| pieces.map(|piece| format!("{text}{piece}")))
                .collect();
        }
        for text in texts {
            assert_eq!(parse(&text).to_string(), text);
        }
    }
}
