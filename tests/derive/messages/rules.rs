use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+x")]
    EndsInX,
    #[regex("y[a-z]+")]
    StartsWithY,
    #[regex("[0-9]*")]
    Empty,
    #[regex("=*", followed_by = ";")]
    EmptyBeforeContext,
}

fn main() {
    Token::lexer("");
}
