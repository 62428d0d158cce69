//! C whose whitespace and comments are variants with a closure that skips them.

use logos::{Logos, Skip};
use styles_common::{define_scan, with_c_tokens};

with_c_tokens! {
    #[derive(Logos, Clone, Copy, Debug, PartialEq, Hash)]
    enum Token {
        #[regex(r"[ \t\r\n]+", |_| Skip)]
        #[regex(r"\\\n", |_| Skip)]
        Whitespace,
        #[regex(r"//[^\n]*", |_| Skip, allow_greedy = true)]
        #[regex(r"/\*([^*]|\*+[^*/])*\*+/", |_| Skip)]
        Comment,
        #[regex("[A-Za-z_][A-Za-z0-9_]*")]
        Identifier,
        #[regex("(0[xX][0-9a-fA-F]+|[0-9]+)[uUlL]*")]
        IntegerLiteral,
        #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?[fFlL]?")]
        FloatLiteral,
        #[regex(r#""([^"\\\n]|\\(.|\n))*""#)]
        StringLiteral,
        #[regex(r"'([^'\\\n]|\\.)+'")]
        CharLiteral,
    }
}

define_scan!(Token);
