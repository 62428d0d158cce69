//! Jinja templates with one token for each tag, and a fallback for their text.

use lexgen::Lexer;
use styles_common::define_scan;

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Hash)]
enum Token<'s> {
    #[lexer(fallback)]
    Text(&'s str),
    #[regex(r"\{\{([^}]|\}[^}])*\}\}")]
    Expression(&'s str),
    #[regex(r"\{%([^%]|%+[^%}])*%+\}")]
    Statement(&'s str),
    #[regex(r"\{#([^#]|#+[^#}])*#+\}")]
    Comment,
}

define_scan!(Token);
