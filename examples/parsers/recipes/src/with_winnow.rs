//! Parses calls such as `max(1, min(x, 3))` with winnow, from the tokens of a lexer.

use lexgen::{Lexer, Span};
use winnow::combinator::{alt, cut_err, delimited, eof, fail, opt, separated, terminated};
use winnow::error::{StrContext, StrContextValue};
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::{any, literal};

#[derive(Lexer, Clone, Debug, PartialEq, Eq)]
#[lexer(skip r"\s+", allow(unmatched_input))]
enum Token<'s> {
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u32),
    #[token("(")]
    Open,
    #[token(",")]
    Comma,
    #[token(")")]
    Close,
}

type Item<'s> = Result<Token<'s>, ()>;
type Input<'t, 's> = TokenSlice<'t, Item<'s>>;

#[derive(Debug, PartialEq)]
pub enum Expression<'s> {
    Number(u32),
    Name(&'s str),
    Call(&'s str, Vec<Expression<'s>>),
}

#[derive(Debug, PartialEq)]
pub struct SyntaxError {
    pub message: String,
    pub span: Span,
}

pub fn parse(text: &str) -> Result<Expression<'_>, SyntaxError> {
    let (items, spans): (Vec<Item>, Vec<Span>) = Token::lexer(text).spanned().unzip();
    let end = text.len()..text.len();
    terminated(expression, eof.context(expected("the end")))
        .parse(TokenSlice::new(&items))
        .map_err(|error| SyntaxError {
            message: error.inner().to_string(),
            span: spans.get(error.offset()).cloned().unwrap_or(end),
        })
}

fn expression<'s>(input: &mut Input<'_, 's>) -> ModalResult<Expression<'s>> {
    let number = any.verify_map(|item: &Item| match item {
        Ok(Token::Number(number)) => Some(Expression::Number(*number)),
        _ => None,
    });
    let neither = fail.context(expected("an expression"));
    alt((number, name_or_call, neither)).parse_next(input)
}

fn name_or_call<'s>(input: &mut Input<'_, 's>) -> ModalResult<Expression<'s>> {
    let name = any.verify_map(|item: &Item<'s>| match item {
        Ok(Token::Name(name)) => Some(*name),
        _ => None,
    });
    (name, opt(arguments))
        .map(|(name, arguments)| match arguments {
            Some(arguments) => Expression::Call(name, arguments),
            None => Expression::Name(name),
        })
        .parse_next(input)
}

fn arguments<'s>(input: &mut Input<'_, 's>) -> ModalResult<Vec<Expression<'s>>> {
    // Without `cut_err`, winnow would back up, and blame a token before the one that is wrong.
    let list = separated(1.., cut_err(expression), literal(Ok(Token::Comma)));
    let close = cut_err(literal(Ok(Token::Close))).context(expected("`,` or `)`"));
    delimited(literal(Ok(Token::Open)), list, close).parse_next(input)
}

fn expected(what: &'static str) -> StrContext {
    StrContext::Expected(StrContextValue::Description(what))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn assert_error(text: &str, message: &str, span: Span) {
        let message = message.to_owned();
        assert_eq!(parse(text), Err(SyntaxError { message, span }));
    }

    #[test]
    fn calls_nest() {
        use Expression::*;
        let inner = Call("min", vec![Name("größe"), Number(3)]);
        assert_eq!(
            parse("max(1, min(größe, 3))"),
            Ok(Call("max", vec![Number(1), inner]))
        );
    }

    #[test]
    fn an_error_has_the_bytes_of_the_unexpected_token() {
        // `größe` takes seven bytes.
        assert_error("größe(1  234)", "expected `,` or `)`", 11..14);
        assert_error("f(g(1, ))", "expected an expression", 7..8);
        assert_error("f(1) more", "expected the end", 5..9);
    }

    #[test]
    fn an_error_of_the_lexer_is_an_unexpected_token() {
        assert_error("f(1, €)", "expected an expression", 5..8);
        assert_error("4294967296", "expected an expression", 0..10);
    }

    #[test]
    fn a_missing_token_is_an_empty_span_at_the_end() {
        assert_error("f(1 ", "expected `,` or `)`", 4..4);
        assert_error("", "expected an expression", 0..0);
    }
}
