//! CSV, with quoted fields.

use logos::Logos;
use styles_common::define_scan;

#[derive(Logos, Clone, Debug, PartialEq, Hash)]
enum Token<'s> {
    #[token(",")]
    Comma,
    #[regex(r"\r?\n")]
    Newline,
    #[regex(r#"[^,"\r\n]+"#, |lex| lex.slice())]
    Field(&'s str),
    #[regex(r#""([^"]|"")*""#, |lex| &lex.slice()[1..lex.slice().len() - 1])]
    QuotedField(&'s str),
}

define_scan!(Token);
