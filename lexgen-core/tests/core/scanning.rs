//! Ways to run a lexer and write down what it finds.

use lexgen_core::{Compiled, Grammar, Pattern, Rule, Subject, compile};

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

/// Longest match by brute force, where `longest` gives the end of a rule's match at an offset.
pub fn by_definition(
    input: &str,
    rules: usize,
    longest: impl Fn(usize, usize) -> Option<usize>,
) -> Vec<Token> {
    let (mut found, mut at) = (Vec::new(), 0);
    while let Some(next) = input[at..].chars().next() {
        let ends = (0..rules)
            .rev()
            .filter_map(|rule| Some((longest(rule, at)?, Some(rule))));
        let (end, rule) = ends
            .max_by_key(|pair| pair.0)
            .unwrap_or((at + next.len_utf8(), None));
        found.push((rule, at..end));
        at = end;
    }
    found
}
