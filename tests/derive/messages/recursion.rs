use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(subpattern own = "a(?&own)?")]
#[lexer(subpattern early = "(?&list)")]
#[lexer(subpattern list = "<(?&items)>")]
#[lexer(subpattern items = "(?&item)*")]
#[lexer(subpattern item = "x|(?&list)")]
#[lexer(subpattern escaped = r"\(?&escaped\)")]
enum Token {
    #[regex("(?&own)|(?&item)")]
    Nested,
}

fn main() {}
