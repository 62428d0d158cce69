//! A hand-written parser that looks two tokens ahead, and reports errors by the names of kinds, with a snippet.
//!
//! `cargo run --example recursive_descent -- 'x = max(1, 2 y)'`

use std::collections::VecDeque;

use lexgen::{Lexer, Span};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(kind, skip r"\s+")]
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
        parser.advance(0);
        parser
    }

    fn advance(&mut self, count: usize) {
        self.ahead.drain(..count);
        while self.ahead.len() < 2 {
            let token: Token<'s> = self
                .lexer
                .next()
                .unwrap_or(Ok(Token::End))
                .unwrap_or(Token::Invalid);
            self.ahead.push_back((token, self.lexer.span()));
        }
    }

    fn eat(&mut self, kind: TokenKind) -> bool {
        let found: bool = self.ahead[0].0.kind() == kind;
        self.advance(found.into());
        found
    }

    fn expect(&mut self, kind: TokenKind) -> Result<(), String> {
        if self.eat(kind) {
            Ok(())
        } else {
            Err(self.error(&[kind]))
        }
    }

    /// A name starts three kinds of expression, which the token after it tells apart.
    fn expression(&mut self) -> Result<Tree<'s>, String> {
        match (self.ahead[0].0, self.ahead[1].0) {
            (Token::Name(name), Token::Equals) => {
                self.advance(2);
                Ok(Tree::Assign(name, Box::new(self.expression()?)))
            }
            (Token::Name(name), Token::Open) => {
                self.advance(2);
                let mut arguments: Vec<Tree<'s>> = vec![self.expression()?];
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

    fn error(&self, expected: &[TokenKind]) -> String {
        let ((found, span), text) = (&self.ahead[0], self.lexer.source());
        let expected: Vec<String> = expected.iter().map(TokenKind::to_string).collect();
        let line_start: usize = text[..span.start].rfind('\n').map_or(0, |at| at + 1);
        let line: &str = text[line_start..].lines().next().unwrap_or_default();
        let number: usize = text[..line_start].lines().count() + 1;
        let margin: String = " ".repeat(text[line_start..span.start].chars().count());
        let marks: String = "^".repeat(text[span.clone()].chars().count().max(1));
        format!(
            "expected {}, found {}\n{number:>3} | {line}\n    | {margin}{marks}",
            expected.join(" or "),
            found.kind()
        )
    }
}

fn parse(text: &str) -> Result<Tree<'_>, String> {
    let mut parser = Parser::new(text);
    let tree: Tree<'_> = parser.expression()?;
    parser.expect(TokenKind::End).map(|()| tree)
}

fn main() {
    match parse(
        &std::env::args()
            .nth(1)
            .unwrap_or("x = max(1, 2 y)".to_owned()),
    ) {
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
