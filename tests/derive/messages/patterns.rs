use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(subpattern digit = "[0-9]", subpattern broken = "(")]
enum Token {
    #[regex("a(b")]
    Unclosed,
    #[regex(r"\p{Leter}")]
    Property,
    #[regex("(?&digt)")]
    Subpattern,
    #[token(b"\xFF")]
    Byte,
    #[regex("c", not_followed_by = "a+")]
    LongContext,
    #[regex("d{200000}")]
    Repeat,
}

#[derive(Lexer)]
#[lexer(utf8 = false)]
enum Bytes {
    #[regex(r"a\b")]
    Boundary,
}

#[derive(Lexer)]
#[lexer(limit(dfa_states = 100))]
enum Large {
    #[regex("[a-z]+")]
    Name,
    #[regex("[01]*1[01]{40}")]
    Bits,
}

fn main() {}
