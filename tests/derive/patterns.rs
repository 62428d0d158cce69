//! Lazy patterns before context, and subpatterns in classes.

use lexgen::Lexer;

use crate::shown;

#[test]
fn laziness_stops_where_the_context_holds() {
    #[derive(Lexer, Debug)]
    enum Fixed {
        #[regex("[a-z]+?", followed_by = ";")]
        Word,
    }
    #[derive(Lexer, Debug)]
    enum Negative {
        #[regex("[a-z]+?", not_followed_by = "[a-z]", except = "if")]
        Word,
    }
    #[derive(Lexer, Debug)]
    enum Varying {
        #[regex("[a-z ;]+?", followed_by = " *;")]
        Text,
        #[regex(" *;", priority = 9)]
        End,
    }
    assert_eq!(shown::<Fixed>("abc;"), "Word:abc ?:;");
    assert_eq!(shown::<Negative>("abc;de"), "Word:abc ?:; Word:de");
    assert_eq!(shown::<Negative>("if"), "?:if");
    assert_eq!(shown::<Varying>("a b  ;"), "Text:a b End:  ;");
}

#[test]
fn a_class_or_its_contents_can_stand_in_a_class() {
    #[derive(Lexer, Debug)]
    #[lexer(subpattern d = "0-9", subpattern sign = "[+-]", subpattern vowel = "a|e", skip " ")]
    enum Token {
        #[regex("[^(?&d)(?&sign)(?&vowel) ]+")]
        Other,
        #[regex("[(?&d)]+|[(?&sign)(?&vowel)]")]
        Known,
    }
    assert_eq!(
        shown::<Token>("u?(:)|12+e"),
        "Other:u?(:)| Known:12 Known:+ Known:e"
    );
}

#[test]
fn concat_spells_a_pattern_wherever_one_stands() {
    #[derive(Lexer, Debug)]
    #[lexer(subpattern digit = concat!("[", 0, '-', 0x9, "]"), skip concat!(' ', "+"))]
    enum Token {
        #[token(concat!(true, concat!["+", -1.5], ))]
        Text,
        #[regex(core::concat!("(?&digit)", r"+"), except = ::std::concat!("1", "3"))]
        Number,
        #[regex("x", followed_by = concat!("y", "z"))]
        #[regex("yz", not_followed_by = concat!("[", "!]"))]
        Letters,
    }
    assert_eq!(
        shown::<Token>("true+-1.5  90 13 xyz"),
        "Text:true+-1.5 Number:90 Number:1 Number:3 Letters:x Letters:yz"
    );
}

#[test]
fn concat_takes_the_fragments_of_a_macro() {
    macro_rules! lexer {
        ($letter:literal, $count:expr, $nested:expr, $whole:expr) => {
            #[derive(Lexer, Debug)]
            #[lexer(skip $whole)]
            enum Token {
                #[regex(concat!($letter, "{", $count, "}", $nested))]
                Run,
                #[token($nested, priority = 1)]
                Tail,
            }
        };
    }
    lexer!('a', 2, concat!("b", "c"), concat!(" "));
    assert_eq!(shown::<Token>("aabc bc"), "Run:aabc Tail:bc");
}

#[test]
fn a_file_of_subpatterns_serves_lexers_of_text_and_of_bytes() {
    #[derive(Lexer, Debug)]
    #[lexer(subpatterns = "tests/derive/patterns.txt", skip " ")]
    #[lexer(subpattern hex = "[(?&digit)a-f]")]
    enum Text {
        #[regex("(?&number)")]
        Number,
        #[regex("x(?&hex)+")]
        Hex,
        #[regex("(?&assignment)|(?&string)")]
        Other,
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, subpatterns = "tests/derive/patterns.txt")]
    enum Bytes {
        #[regex("(?&unused_byte)(?&digit)")]
        Marked,
    }
    assert_eq!(
        shown::<Text>(r#"1.25 x1f #= "a b""#),
        r#"Number:1.25 Hex:x1f Other:#= Other:"a b""#
    );
    assert!(Bytes::lexer(b"\xFF7").eq([Ok(Bytes::Marked)]));
}
