//! Jinja templates with one token for each tag, as the first stage of a template engine has them. logos has no token
//! for all other text, so a pattern spells out what starts no tag.

use logos::Logos;
use styles_common::define_scan;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Hash)]
enum Token<'s> {
    #[regex(r"([^{]|\{[^{%#])+")]
    Text(&'s str),
    #[regex(r"\{\{([^}]|\}[^}])*\}\}")]
    Expression(&'s str),
    #[regex(r"\{%([^%]|%+[^%}])*%+\}")]
    Statement(&'s str),
    #[regex(r"\{#([^#]|#+[^#}])*#+\}")]
    Comment,
}

define_scan!(Token);
