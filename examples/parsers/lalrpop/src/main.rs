//! Parses bindings such as `let area = 3 * (r + 1);` from the command line.

mod scanner {
    include!(concat!(env!("OUT_DIR"), "/scanner.rs"));
}
lalrpop_util::lalrpop_mod!(grammar);

use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lalrpop_util::ParseError;
use scanner::{ScanError, Scanner, Token};

type Binding<'s> = (&'s str, Expression<'s>);

#[derive(Debug, PartialEq)]
enum Expression<'s> {
    Name(&'s str),
    Number(u32),
    Apply(char, Box<[Expression<'s>; 2]>),
}

fn parse(text: &str) -> Result<Vec<Binding<'_>>, String> {
    let tokens = Scanner::new(text).triples();
    grammar::ProgramParser::new()
        .parse(tokens)
        .map_err(|error| render(text, error))
}

fn render(text: &str, error: ParseError<usize, Token<'_>, ScanError>) -> String {
    let expected = |names: Vec<String>| format!("expected {}", names.join(" or "));
    let (span, message) = match error {
        // LALRPOP passes an error of the scanner on as `User`.
        ParseError::User { error } => (error.span(), error.to_string()),
        ParseError::UnrecognizedToken {
            token: (start, _, end),
            expected: names,
        } => (start..end, expected(names)),
        ParseError::UnrecognizedEof {
            location,
            expected: names,
        } => (location..location, expected(names)),
        ParseError::ExtraToken {
            token: (start, _, end),
        } => (start..end, "expected the end".to_owned()),
        ParseError::InvalidToken { location } => (location..location, "invalid token".to_owned()),
    };
    let snippet = Snippet::source(text).annotation(AnnotationKind::Primary.span(span));
    Renderer::plain().render(&[Level::ERROR.primary_title(message).element(snippet)])
}

fn main() -> ExitCode {
    let text = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    match parse(&text) {
        Ok(bindings) => {
            for (name, value) in bindings {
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
fn products_bind_tighter_than_sums() {
    use Expression::*;
    let product = Apply('*', Box::new([Name("größe"), Number(3)]));
    assert_eq!(
        parse("let x = 1 + /* why */ größe * (3);"),
        Ok(vec![("x", Apply('+', Box::new([Number(1), product])))])
    );
}

#[test]
fn errors_of_both_stages_show_their_place() {
    assert_eq!(
        parse("let x\n  + 1;").unwrap_err(),
        "error: expected \"=\"\n  |\n2 |   + 1;\n  |   ^"
    );
    assert_eq!(
        parse("let x = 4294967296;").unwrap_err(),
        "error: invalid token at bytes 8..18: number too large to fit in target type\n  |\n1 | let x = 4294967296;\n  |         ^^^^^^^^^^"
    );
}
