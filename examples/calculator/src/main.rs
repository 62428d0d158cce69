//! `cargo run -p calculator -- "2 * (3 + 4)"`

mod scanner {
    include!(concat!(env!("OUT_DIR"), "/calc.rs"));
}

use std::error::Error;
use std::process::ExitCode;

use scanner::{Calc, Token};

/// Evaluates by the shunting-yard method.
fn evaluate(text: &str) -> Result<f64, Box<dyn Error>> {
    let (mut values, mut operators): (Vec<f64>, Vec<Token>) = (Vec::new(), Vec::new());
    let mut wants_value = true;
    let mut scanner = Calc::new(text);
    while let Some(token) = scanner.next().transpose()? {
        match (token, wants_value) {
            (Token::Number(value), true) => values.push(value),
            (Token::Open, true) => operators.push(token),
            (Token::Close, false) => {
                reduce(&mut values, &mut operators, 1);
                operators.pop().ok_or(format!(
                    "the `)` in column {} closes nothing",
                    scanner.yycolumn() + 1
                ))?;
            }
            (_, false) if precedence(token) > 0 => {
                reduce(&mut values, &mut operators, precedence(token));
                operators.push(token);
            }
            _ => {
                return Err(format!(
                    "unexpected `{}` in column {}",
                    scanner.yytext(),
                    scanner.yycolumn() + 1
                )
                .into());
            }
        }
        wants_value = !matches!(token, Token::Number(_) | Token::Close);
    }
    reduce(&mut values, &mut operators, 1);
    values
        .pop()
        .filter(|_| !wants_value && operators.is_empty())
        .ok_or("the expression ends too early".into())
}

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
    let text: String = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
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
