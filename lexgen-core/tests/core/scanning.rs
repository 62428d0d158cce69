//! Ways to run a lexer and write down what it finds.

use lexgen_core::{Compiled, Grammar, Pattern, Rule, Subject, compile};
use test_kit::Description;
use test_kit::oracle::{self, Outcome};

/// The rule, if any, and the span of a match.
pub type Token = (Option<usize>, std::ops::Range<usize>);

pub fn lexer<S: AsRef<str>>(regexes: &[S]) -> Compiled {
    let mut grammar = Grammar::new();
    for regex in regexes {
        grammar.push(Rule::new(
            regex.as_ref(),
            Pattern::regex(regex.as_ref()).unwrap(),
        ));
    }
    compile(grammar).unwrap()
}

pub fn subject(declarations: &str, rules: &str) -> Subject {
    Subject::spec("test.lex", &format!("%%\n{declarations}\n%%\n{rules}")).unwrap()
}

pub fn spec(declarations: &str, rules: &str) -> Compiled {
    subject(declarations, rules).compile().unwrap()
}

pub fn tokens(lexer: &Compiled, input: impl AsRef<[u8]>) -> Vec<Token> {
    lexer
        .scan(input)
        .map(|found| (found.rule.ok().map(|rule| rule.index()), found.span))
        .collect()
}

/// As `1:ab ?:c`, with rules counted from 1.
pub fn shown(lexer: &Compiled, input: &str) -> String {
    let show = |(rule, span): Token| {
        format!(
            "{}:{}",
            rule.map_or("?".to_owned(), |rule| (rule + 1).to_string()),
            &input[span]
        )
    };
    tokens(lexer, input)
        .into_iter()
        .map(show)
        .collect::<Vec<_>>()
        .join(" ")
}

/// The oracle's tokens, for a lexer whose kinds are the numbers of its rules.
pub fn oracle_tokens(lexer: &Description, input: &str) -> Vec<Token> {
    let token = |(outcome, span)| match outcome {
        Outcome::Kind(rule) => (Some(rule), span),
        _ => (None, span),
    };
    let tokens = oracle::tokens(lexer, input.as_bytes());
    tokens.into_iter().map(token).collect()
}
