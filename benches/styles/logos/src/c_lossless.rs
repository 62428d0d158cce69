//! C for a formatter or an editor: whitespace, line ends and comments are tokens.

use logos::Logos;
use styles_common::{define_scan, with_c_tokens};

with_c_tokens! {
    #[derive(Logos, Clone, Copy, Debug, PartialEq, Hash)]
    enum Token {
        #[regex(r"[ \t]+")]
        Whitespace,
        #[regex(r"\r?\n")]
        Newline,
        #[regex(r"\\\n")]
        Continuation,
        #[regex(r"//[^\n]*", allow_greedy = true)]
        LineComment,
        #[regex(r"/\*([^*]|\*+[^*/])*\*+/")]
        BlockComment,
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
