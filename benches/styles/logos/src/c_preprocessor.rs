//! C in which a `#` at the start of a line enters a second enum, which has more rules than the first.
//!
//! logos has neither `^` nor lexical states, so the loop looks at the byte before each `#`, and morphs. Both enums list
//! their variants in the order of lexgen's one enum, which gives them the same kinds in the checksum.

use logos::{Lexer, Logos};
use styles_common::{Checksum, with_c_tokens};

with_c_tokens! {
    #[derive(Logos, Clone, Copy, Debug, PartialEq, Hash)]
    #[logos(skip r"[ \t\r\n]+")]
    #[logos(skip r"\\\n")]
    #[logos(skip(r"//[^\n]*", allow_greedy = true))]
    #[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
    enum Code {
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
        DirectiveStart,
    }
}

with_c_tokens! {
    #[derive(Logos, Clone, Copy, Debug, PartialEq, Hash)]
    #[logos(skip r"[ \t\r]+")]
    #[logos(skip r"\\\n")]
    #[logos(skip(r"//[^\n]*", allow_greedy = true))]
    #[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
    enum Directive {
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
        #[expect(dead_code, reason = "it keeps the kinds in step")]
        Start,
        #[token("define")]
        Define,
        #[token("defined")]
        Defined,
        #[token("elif")]
        Elif,
        #[token("endif")]
        Endif,
        #[token("error")]
        Error,
        #[token("ifdef")]
        Ifdef,
        #[token("ifndef")]
        Ifndef,
        #[token("include")]
        Include,
        #[token("line")]
        Line,
        #[token("pragma")]
        Pragma,
        #[token("undef")]
        Undef,
        #[token("warning")]
        Warning,
        #[regex(r"<[A-Za-z0-9_/]+\.h>")]
        Header,
        #[token("\n")]
        End,
    }
}

fn starts_line(lexer: &Lexer<Code>) -> bool {
    let before = &lexer.source()[..lexer.span().start];
    before.is_empty() || before.ends_with('\n')
}

#[inline(never)]
pub fn scan(text: &str, mut checksum: Checksum) -> u64 {
    let mut code = Code::lexer(text);
    while let Some(token) = code.next() {
        if token != Ok(Code::Hash) || !starts_line(&code) {
            checksum.add(&token, code.span());
            continue;
        }
        checksum.add(&Ok::<Code, ()>(Code::DirectiveStart), code.span());
        let mut directive: Lexer<Directive> = code.morph();
        while let Some(token) = directive.next() {
            checksum.add(&token, directive.span());
            if token == Ok(Directive::End) {
                break;
            }
        }
        code = directive.morph();
    }
    checksum.value()
}
