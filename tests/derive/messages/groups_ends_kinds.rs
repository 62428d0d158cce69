use lexgen::Lexer;

#[derive(Lexer)]
enum Fields<'s> {
    #[regex(r"(?<int>[0-9]+)(\.(?<frac>[0-9]+))?")]
    Absent { int: &'s str, frac: &'s str },
    #[regex("(?<name>[a-z]+)")]
    Typo { nane: &'s str },
    #[regex("=(?<count>[0-9]+)")]
    Number { count: u8 },
}

#[derive(Lexer)]
#[lexer(states(Code, Text), end)]
#[lexer(ignore(case, ascii_case))]
#[lexer(name = "tokens")]
enum Ends {
    #[lexer(end)]
    First,
    #[lexer(end)]
    Second,
    #[lexer(end(priority = 3))]
    Priority,
    #[lexer(end(state = Txet))]
    State,
    #[lexer(name = "a name")]
    NoKinds,
    #[lexer(ends)]
    Unknown,
}

#[derive(Lexer)]
#[lexer(kind, subpattern digits = "[0-9]+")]
enum Patterns {
    #[regex("[^(?&digits)]")]
    Subpattern,
    #[regex("a(?!b)")]
    #[lexer(name = 3)]
    LookAhead,
    #[regex("[b-d]x")]
    #[regex("[d-f]x")]
    Tie,
}

#[derive(Lexer)]
enum Borrows<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
}

fn main() {
    Borrows::from_reader(std::io::empty());
}
