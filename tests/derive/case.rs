//! `ignore(ascii_case)`, and case for a whole enum.

use lexgen::Lexer;

use crate::shown;

#[test]
fn ascii_case_leaves_other_letters_alone() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token {
        #[token("select", ignore(ascii_case))]
        Select,
        #[token("é1", ignore(ascii_case))]
        Accent,
        #[regex(r"\w+")]
        Word,
    }
    assert_eq!(
        shown::<Token>("SeLeCt ſelect é1 É1"),
        "Select:SeLeCt Word:ſelect Accent:é1 Word:É1"
    );
}

#[test]
fn a_class_gets_the_other_case_before_it_is_negated() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ", ignore(ascii_case))]
    enum Token {
        #[regex(r"1[^a-c ]|2[[:upper:]]|3\P{Lu}|4(?-i:k)k|5[]-b]")]
        Yes,
        #[regex("[0-9].", priority = 1)]
        No,
    }
    assert_eq!(
        shown::<Token>("1B 1d 2q 3q 3é 3É 4kK 5B 5C"),
        "No:1B Yes:1d Yes:2q No:3q Yes:3é No:3É Yes:4kK Yes:5B No:5C"
    );
    assert_eq!(shown::<Token>("4K"), "No:4K");
}

#[test]
fn the_case_of_the_enum_holds_unless_a_rule_has_its_own() {
    #[derive(Lexer, Debug)]
    #[lexer(ignore(case), skip "x")]
    enum Token {
        #[token("é")]
        Accent,
        #[token("s", ignore(ascii_case))]
        S,
    }
    assert_eq!(shown::<Token>("ÉXSſ"), "Accent:É S:S ?:ſ");
}
