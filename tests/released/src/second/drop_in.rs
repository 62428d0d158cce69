//! What the drop-in compiled beyond logos.

use logos::*;

#[derive(Logos, Debug, PartialEq)]
#[logos(skip " ")]
enum Token<'s> {
    #[regex("(?<head>[a-z])[a-z]*", head)]
    Start,
    Head(&'s str),
    #[token("1", |lex| { (1) })]
    #[token("2", |lexer| -> u8 { 2 })]
    Number(u8),
}

fn head<'s>(lex: &mut Lexer<'s, Token<'s>>) {
    let head = lex.group("head").unwrap();
    lex.emit(Token::Head(head));
}

#[test]
fn a_function_emits_and_a_checkpoint_goes_back() {
    let mut lex = Token::lexer("ab 12");
    lex.next();
    let checkpoint: Checkpoint = lex.checkpoint();
    lex.next();
    lex.restore(checkpoint);
    assert!(lex.flatten().eq([Token::Head("a"), Token::Number(1), Token::Number(2)]));
}
