//! C whose whitespace, continued lines and comments are all skipped by one rule.

use logos::Logos;
use styles_common::{define_scan, with_c_tokens};

with_c_tokens! {
    #[derive(Logos, Clone, Copy, Debug, PartialEq, Hash)]
    #[logos(skip r"([ \t\r\n]|\\\n|//[^\n]*\n|/\*([^*]|\*+[^*/])*\*+/)+")]
    enum Token {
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
