use lexgen::Lexer;

const DIGITS: &str = "[0-9]+";

#[derive(Lexer)]
#[lexer(skip self::DIGITS)]
enum Token {
    #[regex(DIGITS)]
    Constant,
    #[regex(include_str!("digits"))]
    Macro,
    #[regex(concat!("-", DIGITS))]
    Part,
    #[regex(concat!("-", b"1"))]
    Bytes,
}

fn main() {
    println!("{DIGITS}");
}
