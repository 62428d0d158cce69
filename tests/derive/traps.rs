//! Small inputs that lexer generators get wrong.

use lexgen::Lexer;

use crate::shown;

macro_rules! lexer {
    ($name:ident $(skip $skip:literal)?: $($variant:ident = $regex:literal),*) => {
        #[derive(Lexer, Debug)]
        $(#[lexer(skip $skip)])?
        enum $name { $(#[regex($regex)] $variant),* }
    };
}

#[test]
fn a_lazy_comment_ends_at_its_first_end() {
    lexer!(T: Comment = "(?s)<!--.*?-->", Blank = " ");
    assert_eq!(
        shown::<T>("<!--a--> <!--b-->"),
        "Comment:<!--a--> Blank:  Comment:<!--b-->"
    );
}

#[test]
fn many_unclosed_comments_are_many_tokens() {
    lexer!(T: Slash = "/", Star = r"\*", Blank = " ", Comment = r"/\*([^*]|\*+[^*/])*\*+/");
    assert_eq!(
        T::lexer(&"/* ".repeat(100_000))
            .filter(Result::is_ok)
            .count(),
        300_000
    );
}

#[test]
fn a_long_token_takes_no_stack() {
    lexer!(T: Text = r#""([^"\\]|\\.)*""#);
    let input = format!("\"{}\"", r"\n".repeat(100_000));
    let scan = move || {
        T::lexer(&input)
            .spanned()
            .map(|(item, span)| (item.is_ok(), span))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        std::thread::Builder::new()
            .stack_size(64 << 10)
            .spawn(scan)
            .unwrap()
            .join()
            .unwrap(),
        [(true, 0..200_002)]
    );
}

#[test]
fn large_automata_and_greedy_rests_of_lines_compile() {
    lexer!(Bits: Bits = "[01]*1[01]{13}");
    assert_eq!(
        shown::<Bits>("0100000000000000"),
        "Bits:010000000000000 ?:0"
    );
    lexer!(T: Letters = r"\pL{1,10}", Comment = r"#[^\n]*");
    assert_eq!(
        shown::<T>("абвгдеёжзий# x"),
        "Letters:абвгдеёжзи Letters:й Comment:# x"
    );
}

#[test]
fn back_up_goes_to_the_last_match() {
    lexer!(Tags: A = "<", B = "<%", C = "<%--");
    assert_eq!(shown::<Tags>("<%-"), "B:<% ?:-");
    lexer!(Is skip " ": Is = "is", IsNot = "is +not");
    assert_eq!(shown::<Is>("is no"), "Is:is ?:n ?:o");
    lexer!(Xyz: X = "x", Y = "y", Z = "[xy]*z");
    assert_eq!(shown::<Xyz>("xyx"), "X:x Y:y X:x");
    lexer!(Units: Number = "[0-9]+([eE][0-9]+)?", Em = "em");
    assert_eq!(shown::<Units>("12em"), "Number:12 Em:em");
    lexer!(Bs: B = "b*b");
    assert_eq!(shown::<Bs>("bbb"), "B:bbb");
}

#[test]
fn word_boundaries_know_unicode() {
    lexer!(T: End = r"\bend\b", W = r"\w");
    assert_eq!(shown::<T>("endé"), "W:e W:n W:d W:é");
    assert_eq!(shown::<T>("end éend"), "End:end ?:  W:é W:e W:n W:d");
}

#[test]
fn an_error_is_whole_characters_up_to_where_no_rule_could_go_on() {
    lexer!(T: A = "a", B = "qα+r");
    assert_eq!(shown::<T>("é😀"), "?:é ?:😀");
    assert_eq!(shown::<T>("qααγqa"), "?:qαα ?:γ ?:q A:a");
}
