use lexgen::Lexer;

#[derive(Lexer)]
enum Value {
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Number(u32),
}

#[derive(Lexer)]
#[lexer(error = u8)]
enum Unit {
    #[regex("[0-9]+", |lex| lex.slice().parse::<f32>().map(drop))]
    Number,
}

fn main() {}
