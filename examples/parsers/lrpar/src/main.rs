//! Prints the value of each line of standard input. It is a port of the calculator in `original`.

mod adapter;
mod scanner {
    include!(concat!(env!("OUT_DIR"), "/calc.rs"));
}
lrpar::lrpar_mod!("calc.y");

use std::io::{self, Write};
use std::panic::resume_unwind;
use std::process::ExitCode;
use std::thread;

use adapter::Tokens;
use lrpar::NonStreamingLexer;
use scanner::{Scanner, Token};

/// What `calc.y` calls a token. The name of a token such as `'+'` is its text.
fn name<'s>(token: &Token, text: &'s str) -> &'s str {
    match token {
        Token::NUM(_) => "NUM",
        Token::ABS => "ABS",
        Token::EOL => "EOL",
        Token::Char(_) => text,
    }
}

fn calculate(text: &str) -> io::Result<ExitCode> {
    let tokens = Tokens::new(text, Scanner::new(text).triples(), name);
    let (values, syntax_errors) = calc_y::parse(&tokens.lexer, &tokens);

    for (span, message) in &tokens.errors {
        let ((line, column), _) = tokens.lexer.line_col(*span);
        eprintln!("Lexing error at line {line} column {column}: {message}");
    }
    for error in &syntax_errors {
        eprintln!("{}", error.pp(&tokens.lexer, &calc_y::token_epp));
    }
    // There are no values at all if lrpar found no repair for an error.
    for value in values.unwrap_or_default() {
        match value {
            Some(value) => writeln!(io::stdout(), "{value}")?,
            None => writeln!(io::stdout(), "no value")?,
        }
    }

    if tokens.errors.is_empty() && syntax_errors.is_empty() {
        Ok(ExitCode::SUCCESS)
    } else {
        Ok(ExitCode::FAILURE)
    }
}

fn main() -> io::Result<ExitCode> {
    let text = io::read_to_string(io::stdin())?;

    // lrpar's error recovery frees its copy of the parser's stack by recursion, so an error inside
    // 50,000 parentheses would overflow the usual stack. Only `(` and `-` can nest, and each adds
    // at most six entries, as in `1 + 2 * abs(`, of about 200 bytes.
    let depth = text.matches(['(', '-']).count();
    let parser = thread::Builder::new()
        .stack_size((8 << 20) + 2048 * depth)
        .spawn(move || calculate(&text))?;
    parser.join().unwrap_or_else(|panic| resume_unwind(panic))
}
