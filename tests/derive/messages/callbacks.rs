use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("a", |lex| lex.slise().len())]
    Typo(usize),
    #[regex("b")]
    Missing(u8),
    #[regex("c", |lex| lex.slice())]
    WrongValue(u8),
}

#[derive(Lexer)]
#[lexer(skip("c", |_| 1u8))]
enum WrongResult {}

fn main() {}
