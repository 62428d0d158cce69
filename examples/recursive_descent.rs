//! A hand-written parser that looks two tokens ahead. Its errors name the expected kinds of token,
//! and show the line of source.
//!
//! `cargo run --example recursive_descent -- 'x = max(1, 2 y)'`

use std::collections::VecDeque;

use lexgen::{Lexer, Span};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(kind, skip r"\s+", allow(unmatched_input))]
enum Token<'s> {
    #[regex("[a-z]+")]
    #[lexer(name = "a name")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    #[lexer(name = "a number")]
    Number(u32),
    #[token("=")]
    Equals,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token(",")]
    Comma,
    #[lexer(end, name = "the end of input")]
    End,
    /// Has no pattern. The parser puts it in place of an error from the lexer.
    #[lexer(name = "an invalid token")]
    Invalid,
}

#[derive(Debug, PartialEq)]
enum Tree<'s> {
    Number(u32),
    Variable(&'s str),
    Call(&'s str, Vec<Tree<'s>>),
    Assign(&'s str, Box<Tree<'s>>),
}

struct Parser<'s> {
    lexer: Lexer<'s, Token<'s>>,
    /// The next two tokens.
    ahead: VecDeque<(Token<'s>, Span)>,
}

impl<'s> Parser<'s> {
    fn new(text: &'s str) -> Self {
        let mut parser = Parser {
            lexer: Token::lexer(text),
            ahead: VecDeque::new(),
        };
        parser.advance(0); // fills the lookahead
        parser
    }

    /// Drops `count` tokens, and refills the lookahead.
    fn advance(&mut self, count: usize) {
        self.ahead.drain(..count);
        while self.ahead.len() < 2 {
            let token = match self.lexer.next() {
                Some(Ok(token)) => token,
                Some(Err(())) => Token::Invalid,
                // The lexer yields `End` only once, but the lookahead always needs two tokens.
                None => Token::End,
            };
            self.ahead.push_back((token, self.lexer.span()));
        }
    }

    /// Takes the next token if it is of this kind.
    fn eat(&mut self, kind: TokenKind) -> bool {
        let found = self.ahead[0].0.kind() == kind;
        if found {
            self.advance(1);
        }
        found
    }

    fn expect(&mut self, kind: TokenKind) -> Result<(), String> {
        if self.eat(kind) {
            Ok(())
        } else {
            Err(self.error(&[kind]))
        }
    }

    /// A name can start an assignment, a call or a variable. The token after it tells which.
    fn expression(&mut self) -> Result<Tree<'s>, String> {
        match (self.ahead[0].0, self.ahead[1].0) {
            (Token::Name(name), Token::Equals) => {
                self.advance(2);
                Ok(Tree::Assign(name, Box::new(self.expression()?)))
            }
            (Token::Name(name), Token::Open) => {
                self.advance(2);
                let mut arguments = vec![self.expression()?];
                while self.eat(TokenKind::Comma) {
                    arguments.push(self.expression()?);
                }
                self.expect(TokenKind::Close)?;
                Ok(Tree::Call(name, arguments))
            }
            (Token::Name(name), _) => {
                self.advance(1);
                Ok(Tree::Variable(name))
            }
            (Token::Number(number), _) => {
                self.advance(1);
                Ok(Tree::Number(number))
            }
            _ => Err(self.error(&[TokenKind::Name, TokenKind::Number])),
        }
    }

    /// An error at the next token, with its line and a row of `^` under it.
    fn error(&self, expected: &[TokenKind]) -> String {
        let (found, span) = &self.ahead[0];
        let text = self.lexer.source();
        let expected: Vec<String> = expected.iter().map(TokenKind::to_string).collect();
        // The lexer is already past this token, so `line_col` would describe a later one.
        let line_start = text[..span.start].rfind('\n').map_or(0, |at| at + 1);
        let line = text[line_start..].lines().next().unwrap_or_default();
        let number = text[..line_start].lines().count() + 1;
        let margin = " ".repeat(text[line_start..span.start].chars().count());
        // `End` has an empty span, but still gets one mark.
        let marks = "^".repeat(text[span.clone()].chars().count().max(1));
        format!(
            "expected {}, found {}\n{number:>3} | {line}\n    | {margin}{marks}",
            expected.join(" or "),
            found.kind()
        )
    }
}

fn parse(text: &str) -> Result<Tree<'_>, String> {
    let mut parser = Parser::new(text);
    let tree = parser.expression()?;
    parser.expect(TokenKind::End)?;
    Ok(tree)
}

fn main() {
    let argument = std::env::args().nth(1);
    match parse(argument.as_deref().unwrap_or("x = max(1, 2 y)")) {
        Ok(tree) => println!("{tree:?}"),
        Err(error) => println!("{error}"),
    }
}

#[test]
fn the_second_token_tells_what_a_name_starts() {
    let call = Tree::Call("f", vec![Tree::Number(1), Tree::Variable("y")]);
    assert_eq!(parse("x = f(1, y)"), Ok(Tree::Assign("x", Box::new(call))));
}

#[test]
fn errors_name_the_kinds_and_show_the_place() {
    assert_eq!(
        parse("f(1,\n 2 abc)").unwrap_err(),
        "expected `)`, found a name\n  2 |  2 abc)\n    |    ^^^"
    );
    assert_eq!(
        parse("x =").unwrap_err(),
        "expected a name or a number, found the end of input\n  1 | x =\n    |    ^"
    );
}
