//! `cargo run -p calculator -- "2 * (3 + 4)"`

mod scanner {
    include!(concat!(env!("OUT_DIR"), "/calc.rs"));
}

use std::error::Error;
use std::process::ExitCode;

use scanner::{Calc, Token};

/// Evaluates by the shunting-yard algorithm: an operator waits on a stack until its right operand
/// is complete.
fn evaluate(text: &str) -> Result<f64, Box<dyn Error>> {
    let mut values = Vec::new();
    let mut operators = Vec::new();
    // Values and operators alternate, so this one flag finds a token that is out of place.
    let mut wants_value = true;
    let mut scanner = Calc::new(text);
    while let Some(token) = scanner.next().transpose()? {
        let column = scanner.yycolumn() + 1;
        match (token, wants_value) {
            (Token::Number(value), true) => values.push(value),
            (Token::Open, true) => operators.push(token),
            (Token::Close, false) => {
                // `reduce` stops at a `(`, so only that can be on top of the stack afterwards.
                reduce(&mut values, &mut operators, 1);
                if operators.pop().is_none() {
                    return Err(format!("the `)` in column {column} closes nothing").into());
                }
            }
            (_, false) if precedence(token) > 0 => {
                reduce(&mut values, &mut operators, precedence(token));
                operators.push(token);
            }
            _ => {
                let found = scanner.yytext();
                return Err(format!("unexpected `{found}` in column {column}").into());
            }
        }
        wants_value = !matches!(token, Token::Number(_) | Token::Close);
    }
    reduce(&mut values, &mut operators, 1);
    match values.pop() {
        // An operator that is left over is a `(` that was never closed.
        Some(value) if !wants_value && operators.is_empty() => Ok(value),
        _ => Err("the expression ends too early".into()),
    }
}

/// How tightly an operator binds. Any other token has 0.
fn precedence(token: Token) -> u8 {
    match token {
        Token::Plus | Token::Minus => 1,
        Token::Times | Token::Divide => 2,
        _ => 0,
    }
}

/// Applies the waiting operators whose precedence is at least `lowest`.
fn reduce(values: &mut Vec<f64>, operators: &mut Vec<Token>, lowest: u8) {
    while let Some(operator) = operators.pop_if(|operator| precedence(*operator) >= lowest) {
        if let (Some(right), Some(left)) = (values.pop(), values.last_mut()) {
            match operator {
                Token::Plus => *left += right,
                Token::Minus => *left -= right,
                Token::Times => *left *= right,
                _ => *left /= right,
            }
        }
    }
}

fn main() -> ExitCode {
    let text = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    match evaluate(&text) {
        Ok(value) => println!("{value}"),
        Err(error) => {
            eprintln!("error: {error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn evaluates_and_names_the_place_of_an_error() {
    assert_eq!(evaluate("2 * (3 + 4) - 10 / 4 - 1").unwrap(), 10.5);
    assert_eq!(
        evaluate("1 + * 2").unwrap_err().to_string(),
        "unexpected `*` in column 5"
    );
    assert_eq!(
        evaluate("1 ?").unwrap_err().to_string(),
        "no rule matches the input at bytes 2..3"
    );
    assert_eq!(
        evaluate("(1").unwrap_err().to_string(),
        "the expression ends too early"
    );
}
