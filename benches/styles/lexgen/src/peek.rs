//! The next token, by the method that lexgen has for it.

use lexgen::Lexer;

use crate::c_token::Token;

#[inline(always)]
pub fn peek<'s>(lexer: &Lexer<'s, Token<'s>>) -> Option<Result<Token<'s>, ()>> {
    lexer.peek()
}
