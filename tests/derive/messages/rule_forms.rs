use lexgen::Lexer;

#[derive(Lexer)]
enum Around {
    #[token("f", not_followed_by = r" *\(")]
    Unbounded,
    #[token("in", preceded_by = "::")]
    LongBehind,
    #[token("of", not_preceded_by = "a?")]
    PerhapsBehind,
    #[regex("<.*?>", not_followed_by = "ab", except = "<>")]
    Lazy,
    #[regex("[0-9]+", followed_by = "x+", not_followed_by = "xy")]
    BeyondContext,
}

#[derive(Lexer)]
enum More {
    #[token("@", more = true)]
    At,
}

#[derive(Lexer)]
#[lexer(states(Text, Tag))]
enum TwoFallbacks {
    #[token("<", begin = Tag)]
    Open,
    #[lexer(fallback)]
    Text,
    #[lexer(fallback)]
    Other,
    #[lexer(fallback(state = Tag))]
    Name,
    #[lexer(fallback(state = Text | Tag))]
    Word,
}

#[derive(Lexer)]
#[lexer(fallback)]
enum FallbackOnEnum {
    #[token("a")]
    A,
}

#[derive(Lexer)]
enum FallbackOptions {
    #[lexer(fallback(priority = 3))]
    Priority,
    #[lexer(fallback(state = Nowhere))]
    State,
}

#[derive(Lexer)]
#[lexer(skip("@", pop, more))]
#[lexer(skip "%", more)]
enum BareFlags {
    #[token("--[", priority = 9, beats_longer)]
    Opener,
    #[token("--{", beats_longer = 1)]
    Number,
}

#[derive(Lexer)]
#[lexer(states(Start, Code))]
#[lexer(skip("[ ]*", more = true))]
enum Empty {
    #[regex("a*", state = Code, begin = Start)]
    Token,
}

fn main() {}
