//! Jinja templates with a fallback for their text. The variants are in the order of those under logos.

use lexgen::Lexer;
use styles_common::define_scan;

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Hash)]
#[lexer(states(Outside, Tag))]
#[lexer(skip(r"[ \t\r\n]+", state = Tag))]
enum Token<'s> {
    #[lexer(fallback(state = Outside))]
    Text(&'s str),
    #[regex(r"\{#([^#]|#+[^#}])*#+\}")]
    Comment,
    #[regex(r"\{\{[-+~]?", begin = Tag)]
    ExpressionStart,
    #[regex(r"\{%[-+~]?", begin = Tag)]
    StatementStart,
    #[regex("[A-Za-z_][A-Za-z0-9_]*", state = Tag)]
    Name(&'s str),
    #[regex("[0-9]+", state = Tag)]
    Number,
    #[regex(r#""([^"\\]|\\.)*""#, state = Tag)]
    String(&'s str),
    #[regex(r"[-+*/%.,:|&!<>=?()\[\]{}]|::|[=!<>]=|&&|\|\|", state = Tag)]
    Sign,
    #[regex(r"[-+~]?\}\}", state = Tag, begin = Outside)]
    ExpressionEnd,
    #[regex(r"[-+~]?%\}", state = Tag, begin = Outside)]
    StatementEnd,
}

define_scan!(Token);
