//! C in which a `#` at the start of a line enters a second lexical state, which has more rules than the first.

use lexgen::Lexer;
use styles_common::{define_scan, with_c_tokens};

with_c_tokens! {
    options(state = Code | Directive);
    #[derive(Lexer, Clone, Copy, Debug, PartialEq, Hash)]
    #[lexer(states(Code, Directive))]
    #[lexer(skip(r"[ \t\r\n]+", state = Code))]
    #[lexer(skip(r"[ \t\r]+", state = Directive))]
    #[lexer(skip(r"\\\n", state = Code | Directive))]
    #[lexer(skip(r"//[^\n]*", state = Code | Directive))]
    #[lexer(skip(r"/\*([^*]|\*+[^*/])*\*+/", state = Code | Directive))]
    enum Token {
        #[regex("[A-Za-z_][A-Za-z0-9_]*", state = Code | Directive)]
        Identifier,
        #[regex("(0[xX][0-9a-fA-F]+|[0-9]+)[uUlL]*", state = Code | Directive)]
        IntegerLiteral,
        #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?[fFlL]?", state = Code | Directive)]
        FloatLiteral,
        #[regex(r#""([^"\\\n]|\\(.|\n))*""#, state = Code | Directive)]
        StringLiteral,
        #[regex(r"'([^'\\\n]|\\.)+'", state = Code | Directive)]
        CharLiteral,
        #[regex("(?m:^)#", priority = 3, begin = Directive)]
        DirectiveStart,
        #[token("define", state = Directive)]
        Define,
        #[token("defined", state = Directive)]
        Defined,
        #[token("elif", state = Directive)]
        Elif,
        #[token("endif", state = Directive)]
        Endif,
        #[token("error", state = Directive)]
        Error,
        #[token("ifdef", state = Directive)]
        Ifdef,
        #[token("ifndef", state = Directive)]
        Ifndef,
        #[token("include", state = Directive)]
        Include,
        #[token("line", state = Directive)]
        Line,
        #[token("pragma", state = Directive)]
        Pragma,
        #[token("undef", state = Directive)]
        Undef,
        #[token("warning", state = Directive)]
        Warning,
        #[regex(r"<[A-Za-z0-9_/]+\.h>", state = Directive)]
        Header,
        #[token("\n", state = Directive, begin = Code)]
        DirectiveEnd,
    }
}

define_scan!(Token);
