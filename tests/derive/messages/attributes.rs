use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(extra = u8)]
#[lexer(error = u8, error = u16)]
#[lexer(source = [u8])]
#[lexer(allow(never_mach))]
#[lexer(token_size_limit = 0)]
#[token("x")]
enum Token {
    #[token("a", priorty = 3)]
    Typo,
    #[token('b')]
    Character,
    #[token("c", priority = 1, |_| ())]
    LateCallback,
    #[token("d", ignore(ascii))]
    Flag,
    #[token("e")]
    Pair(u8, u8),
    #[token("f", begin = Text)]
    NoStates,
    #[lexer(skip "g")]
    Misplaced,
}

#[derive(Lexer)]
#[lexer(states(Code, Text, Code))]
enum States {
    #[token("a", state = Txet)]
    A,
}

#[derive(Lexer)]
#[lexer(type U = u8)]
enum Generic<'a, 'b, T, const N: usize> {
    A(&'a T, &'b T),
}

#[derive(Lexer)]
#[lexer(lifetime = 'x)]
enum Lifetime {}

#[derive(Lexer)]
struct NotAnEnum;

fn main() {}
