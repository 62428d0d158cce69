//! C whose whitespace and comments are variants with the imported callback `skip`.

use logos::{Logos, skip};
use styles_common::{define_scan, with_c_tokens};

with_c_tokens! {
    #[derive(Logos, Clone, Copy, Debug, PartialEq, Hash)]
    enum Token {
        #[regex(r"[ \t\r\n]+", skip)]
        #[regex(r"\\\n", skip)]
        Whitespace,
        #[regex(r"//[^\n]*", skip, allow_greedy = true)]
        #[regex(r"/\*([^*]|\*+[^*/])*\*+/", skip)]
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
