//! Hands the tokens of a scanner to lrpar. Nothing here depends on the spec or on the grammar.

use std::collections::HashMap;
use std::ops::Range;

use cfgrammar::{NewlineCache, Span};
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::Lexeme;

use crate::scanner::ScanError;

/// The name and the number of each token of the grammar, from `build.rs`.
const TOKEN_IDS: &[(&str, u32)] = &include!(concat!(env!("OUT_DIR"), "/token_ids.rs"));

/// All that a scanner made of a text.
pub struct Tokens<'s, T> {
    /// What the parser reads. It only holds a list of lexemes, and matches nothing itself.
    pub lexer: LRNonStreamingLexer<'s, 's, DefaultLexerTypes>,
    /// The lexical errors. They are kept from lrpar, which would parse nothing if it saw one.
    pub errors: Vec<(Span, String)>,
    values: HashMap<DefaultLexeme, T>,
}

impl<'s, T> Tokens<'s, T> {
    /// Collects the `triples()` of a scanner on `text`. `name` is given a token and its text, and
    /// says what the grammar calls that token.
    pub fn new(
        text: &'s str,
        triples: impl Iterator<Item = Result<(usize, T, usize), ScanError>>,
        name: impl Fn(&T, &'s str) -> &'s str,
    ) -> Self {
        let ids = HashMap::<_, _>::from_iter(TOKEN_IDS.iter().copied());
        let mut lexemes = Vec::new();
        let mut errors = Vec::new();
        let mut values = HashMap::new();
        for triple in triples {
            let (start, token, end) = match triple {
                Ok(triple) => triple,
                Err(error) => {
                    let Range { start, end } = error.span();
                    errors.push((Span::new(start, end), error.to_string()));
                    continue;
                }
            };
            let name = name(&token, &text[start..end]);
            let Some(&id) = ids.get(name) else {
                let message = format!("the grammar has no token {name:?}");
                errors.push((Span::new(start, end), message));
                continue;
            };
            let lexeme = DefaultLexeme::new(id, start, end - start);
            lexemes.push(Ok(lexeme));
            values.insert(lexeme, token);
        }
        let lexer = LRNonStreamingLexer::new(text, lexemes, NewlineCache::from_iter([text]));
        Tokens {
            lexer,
            errors,
            values,
        }
    }

    /// The scanner's token for a `$1` of the grammar, or `None` if error recovery made it up.
    ///
    /// Tokens are told apart by name and span. So if one action queues several of the same name
    /// with `yyemit`, each has the value of the last.
    pub fn get(&self, lexeme: Result<DefaultLexeme, DefaultLexeme>) -> Option<&T> {
        self.values.get(&lexeme.ok()?)
    }
}
