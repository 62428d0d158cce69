//! C whose identifiers have at most 31 characters.

use logos::Logos;
use styles_common::{define_scan, with_c_tokens};

with_c_tokens! {
    #[derive(Logos, Clone, Copy, Debug, PartialEq, Hash)]
    #[logos(skip r"[ \t\r\n]+")]
    #[logos(skip r"\\\n")]
    #[logos(skip(r"//[^\n]*", allow_greedy = true))]
    #[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
    enum Token {
        #[regex("[A-Za-z_][A-Za-z0-9_]{0,30}")]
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
