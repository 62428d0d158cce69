//! A recursive-descent parser that keeps the lexer in a struct.
//!
//! It knows C's statements and expressions, and passes over what it does not know, such as declarations and directives.
//! In place of a tree it adds each node to the checksum.

use logos::{Lexer, Logos};
use styles_common::Checksum;

use crate::c_token::Token;

enum Node {
    Block,
    Control,
    Jump,
    Unary,
    Binary,
    Call,
    Index,
    Member,
}

/// Binds tighter than any binary operator.
const UNARY_PRECEDENCE: u8 = 9;

struct Parser<'s> {
    lexer: Lexer<'s, Token<'s>>,
    /// Absent at the end of the input.
    current: Option<Token<'s>>,
    checksum: Checksum,
}

impl<'s> Parser<'s> {
    /// Moves to the next token that is not an error.
    #[inline(never)]
    fn advance(&mut self) {
        self.current = None;
        while let Some(item) = self.lexer.next() {
            self.checksum.add_apart(&item, self.lexer.span());
            if let Ok(token) = item {
                self.current = Some(token);
                return;
            }
        }
    }

    fn eat(&mut self, token: Token<'s>) -> bool {
        let is_next = self.current == Some(token);
        if is_next {
            self.advance();
        }
        is_next
    }

    fn finish(&mut self, node: Node) {
        self.checksum.add_number(node as u64);
    }

    /// Takes at least one token, unless the input has ended.
    fn statement(&mut self) {
        match self.current {
            Some(Token::LeftBrace) => {
                self.advance();
                while self.current.is_some() && !self.eat(Token::RightBrace) {
                    self.statement();
                }
                self.finish(Node::Block);
            }
            Some(Token::If | Token::While | Token::For | Token::Switch) => {
                self.advance();
                if self.eat(Token::LeftParen) {
                    self.list(Token::RightParen);
                    self.statement();
                }
                self.finish(Node::Control);
            }
            Some(Token::Return | Token::Goto | Token::Break | Token::Continue) => {
                self.advance();
                self.expression(0);
                self.eat(Token::Semicolon);
                self.finish(Node::Jump);
            }
            _ => self.expression_or_any_token(),
        }
    }

    /// Expressions and what separates them, up to `close`. A brace ends it too, since `#if` can unbalance brackets.
    fn list(&mut self, close: Token<'s>) {
        while !matches!(
            self.current,
            None | Some(Token::LeftBrace | Token::RightBrace)
        ) && !self.eat(close)
        {
            self.expression_or_any_token();
        }
    }

    fn expression_or_any_token(&mut self) {
        if !self.expression(0) {
            self.advance();
        }
    }

    /// Takes the operators that bind tighter than `floor`. Returns false, and takes nothing, if no expression starts here.
    fn expression(&mut self, floor: u8) -> bool {
        if !self.operand() {
            return false;
        }
        while let Some(precedence) = self
            .current
            .and_then(precedence)
            .filter(|&precedence| precedence > floor)
        {
            self.advance();
            self.expression(precedence);
            self.finish(Node::Binary);
        }
        true
    }

    fn operand(&mut self) -> bool {
        use Token::*;
        match self.current {
            Some(
                Identifier(_) | IntegerLiteral(_) | FloatLiteral(_) | StringLiteral(_)
                | CharLiteral(_),
            ) => {
                self.advance();
            }
            Some(LeftParen) => {
                self.advance();
                self.list(RightParen);
            }
            Some(Minus | Not | Tilde | Star | Ampersand | Increment | Decrement | Sizeof) => {
                self.advance();
                self.expression(UNARY_PRECEDENCE);
                self.finish(Node::Unary);
            }
            _ => return false,
        }
        self.suffixes();
        true
    }

    fn suffixes(&mut self) {
        loop {
            match self.current {
                Some(Token::LeftParen) => {
                    self.advance();
                    self.list(Token::RightParen);
                    self.finish(Node::Call);
                }
                Some(Token::LeftBracket) => {
                    self.advance();
                    self.list(Token::RightBracket);
                    self.finish(Node::Index);
                }
                Some(Token::Dot | Token::Arrow) => {
                    self.advance();
                    self.advance();
                    self.finish(Node::Member);
                }
                Some(Token::Increment | Token::Decrement) => {
                    self.advance();
                    self.finish(Node::Unary);
                }
                _ => return,
            }
        }
    }
}

fn precedence(token: Token) -> Option<u8> {
    use Token::*;
    match token {
        Assign | PlusAssign | MinusAssign | StarAssign | SlashAssign | AmpersandAssign
        | PipeAssign => Some(1),
        Question | Colon => Some(2),
        And | Or => Some(3),
        Ampersand | Pipe | Caret => Some(4),
        Equal | NotEqual | Less | LessEqual | Greater | GreaterEqual => Some(5),
        ShiftLeft | ShiftRight => Some(6),
        Plus | Minus => Some(7),
        Star | Slash | Percent => Some(8),
        _ => None,
    }
}

#[inline(never)]
pub fn scan(text: &str, checksum: Checksum) -> u64 {
    let mut parser = Parser {
        lexer: Token::lexer(text),
        current: None,
        checksum,
    };
    parser.advance();
    while parser.current.is_some() {
        parser.statement();
    }
    parser.checksum.value()
}
