//! logos has no `peek`, so its users clone the lexer.

use logos::Lexer;

use crate::c_token::Token;

#[inline(always)]
pub fn peek<'s>(lexer: &Lexer<'s, Token<'s>>) -> Option<Result<Token<'s>, ()>> {
    lexer.clone().next()
}
