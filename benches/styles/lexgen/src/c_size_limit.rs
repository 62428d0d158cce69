//! C with a limit on the size of a token, as for untrusted input.

use lexgen::Lexer;
use styles_common::{define_scan, with_c_tokens};

with_c_tokens! {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq, Hash)]
    #[lexer(token_size_limit = 65536)]
    #[lexer(skip r"[ \t\r\n]+")]
    #[lexer(skip r"\\\n")]
    #[lexer(skip(r"//[^\n]*", allow_greedy = true))]
    #[lexer(skip r"/\*([^*]|\*+[^*/])*\*+/")]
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
