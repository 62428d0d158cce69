use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(states(Code, Inner: Cod, Child: A, A: B, B: A, Own: Own))]
enum Parents {
    #[token("a", state = *)]
    A,
}

#[derive(Lexer)]
#[lexer(states(Code, Str, Raw))]
#[lexer(skip " ", state = Code, Str)]
enum Commas {
    #[token("a", state = Code, Str, Raw, pop)]
    A,
    #[token("b", state = Code, unescape)]
    B,
    #[lexer(end(state = Code, Str))]
    End,
}

#[derive(Lexer)]
#[lexer(states(Code, Inner: Code))]
enum Ties {
    #[token("a", state = Inner)]
    First,
    #[token("a", state = Inner | Code, begin = Inner)]
    Second,
}

#[derive(Lexer)]
#[lexer(states(Code, Str))]
enum Ends {
    #[lexer(end)]
    First,
    #[lexer(end(state = *))]
    Second,
}

fn main() {}
