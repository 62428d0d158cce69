//! Parses settings such as `ports = [80, 443] name = "web"` from the command line.

use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;
use lexgen::{Lexer, Span};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"\s+", skip "#.*", allow(unmatched_input))]
enum Token<'s> {
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u32),
    #[regex(r#""[^"\n]*""#, |lex| lex.slice().trim_matches('"'))]
    Text(&'s str),
    #[regex(r"[=,\[\]]")]
    Sign(&'s str),
}

/// The parser reads the lexer's `Result`s. No rule accepts an `Err`, so invalid text is reported
/// like any other unexpected token.
type Item<'s> = Result<Token<'s>, ()>;
type Error<'s> = Rich<'s, Item<'s>, Span>;
type Settings<'s> = Vec<(&'s str, Value<'s>)>;

#[derive(Clone, Debug, PartialEq)]
enum Value<'s> {
    Number(u32),
    Text(&'s str),
    List(Vec<Value<'s>>),
}

fn settings<'s, I>() -> impl Parser<'s, I, Settings<'s>, extra::Err<Error<'s>>>
where
    I: ValueInput<'s, Token = Item<'s>, Span = Span>,
{
    let sign = |text: &'static str| just(Ok(Token::Sign(text))).labelled(format!("`{text}`"));
    let value = recursive(|value| {
        let list = value
            .separated_by(sign(","))
            .collect()
            .delimited_by(sign("["), sign("]"))
            .map(Value::List);
        let plain = select! {
            Ok(Token::Number(number)) => Value::Number(number),
            Ok(Token::Text(text)) => Value::Text(text),
        };
        plain.or(list).labelled("a value")
    });
    let name = select! { Ok(Token::Name(name)) => name }.labelled("a name");
    name.then_ignore(sign("=")).then(value).repeated().collect()
}

fn parse(text: &str) -> Result<Settings<'_>, String> {
    // `map` takes the span for errors at the end of input, and a function that splits each element
    // into a token and its span. The elements of `spanned()` are such pairs already.
    let end = text.len()..text.len();
    let tokens = Stream::from_iter(Token::lexer(text).spanned()).map(end, |pair| pair);
    settings()
        .parse(tokens)
        .into_result()
        .map_err(|errors| errors.iter().map(|error| render(text, error)).collect())
}

fn render(text: &str, error: &Error<'_>) -> String {
    // chumsky can display what it expected only if tokens are `Display`, and a `Result` is not.
    let expected: Vec<String> = error
        .clone()
        .map_token(|_| "a token")
        .expected()
        .map(ToString::to_string)
        .collect();
    let label = if error.found() == Some(&Err(())) {
        "this is no token"
    } else {
        "not this"
    };
    let snippet = Snippet::source(text).annotation(
        AnnotationKind::Primary
            .span(error.span().clone())
            .label(label),
    );
    let title = Level::ERROR.primary_title(format!("expected {}", expected.join(" or ")));
    Renderer::plain().render(&[title.element(snippet)])
}

fn main() -> ExitCode {
    let text = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    match parse(&text) {
        Ok(settings) => {
            for (name, value) in settings {
                println!("{name} = {value:?}");
            }
        }
        Err(report) => {
            eprintln!("{report}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn lists_nest() {
    use Value::*;
    let ports = List(vec![Number(80), List(vec![])]);
    assert_eq!(
        parse("ports = [80, []] # open\nname = \"web\""),
        Ok(vec![("ports", ports), ("name", Text("web"))])
    );
}

#[test]
fn errors_of_both_stages_show_their_place() {
    assert_eq!(
        parse("a = 1\nb 22").unwrap_err(),
        "error: expected `=`\n  |\n2 | b 22\n  |   ^^ not this"
    );
    assert_eq!(
        parse("a = ?").unwrap_err(),
        "error: expected a value\n  |\n1 | a = ?\n  |     ^ this is no token"
    );
}
