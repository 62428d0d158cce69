//! What direct code takes, and how it hands the rest to the table. The expected values are worked out by hand.

use lexgen::{Lex, Lexer};

use crate::linear_time::derived::reads;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+", skip r"/\*([^*]|\*+[^*/])*\*+/")]
enum Code {
    #[token("if")]
    If,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\]|\\.)*""#)]
    Text,
    #[regex("[(){};.*/]|[<>=]=?")]
    Mark,
    #[regex("#[0-9]{1000}")]
    Long,
}

const LINE: &str = "if (n1 >= 2.5) { say(\"é\\\"\"); 1.x; } /* ** */ iffy\n";

#[test]
fn no_byte_of_usual_text_is_read_in_the_table_wherever_it_ends() {
    for last in ["x", "if", "12", "=", "\"\""] {
        let text = LINE.repeat(3) + last;
        assert_eq!(
            reads::<false>(Code::__automaton(), &text),
            (text.len(), 0),
            "{last}"
        );
    }
}

#[test]
fn a_word_in_one_script_needs_no_table_loop() {
    let text = "мир; if λόγος = 한글 (достопримечательность) étude; xyz";
    assert_eq!(reads::<false>(Code::__automaton(), text), (text.len(), 0));
    let words: Vec<&str> = (Code::lexer(text).spanned())
        .filter(|(token, _)| *token == Ok(Code::Name))
        .map(|(_, span)| &text[span])
        .collect();
    assert_eq!(
        words,
        [
            "мир",
            "λόγος",
            "한글",
            "достопримечательность",
            "étude",
            "xyz"
        ]
    );
}

#[test]
fn the_table_goes_on_from_where_direct_code_ends() {
    let text = format!("#{} x", "7".repeat(1000));
    let (all, in_table) = reads::<false>(Code::__automaton(), &text);
    assert_eq!(all, text.len());
    assert!((800..1000).contains(&in_table), "{in_table}");
}

#[test]
fn direct_code_goes_on_after_a_comment_that_is_not_closed() {
    let text = format!("/* {}", "name = 1;\n".repeat(1000));
    // The one search for the end of the comment is repeated by the exact tier.
    let (_, in_table) = reads::<false>(Code::__automaton(), &text);
    assert!(
        in_table < text.len() + text.len() / 4,
        "{in_table} of {}",
        text.len()
    );
}

#[test]
fn a_limit_that_lies_inside_a_character_ends_a_match_after_it() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(token_size_limit = 4, skip " ", skip "---[^-]")]
    enum Short {
        #[token("ifs")]
        Keyword,
        #[regex(r"[a-zé]+")]
        Name,
    }
    let items: Vec<_> = Short::lexer("ifs ifsé ifé ---é ---x ifs")
        .spanned()
        .collect();
    let expected = [
        (Ok(Short::Keyword), 0..3),
        (Err(()), 4..9),
        (Ok(Short::Name), 10..14),
        (Err(()), 15..20),
        (Ok(Short::Keyword), 26..29),
    ];
    assert_eq!(items, expected);
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Linked {
    #[token("if")]
    If,
    #[regex("[a-z]+")]
    Name,
    #[regex("[a-z]+:/+[0-9]")]
    Link,
    #[regex("[:/]")]
    Mark,
}

#[test]
fn a_match_that_backs_up_may_be_a_keyword() {
    use Linked::*;
    let tokens: Result<Vec<Linked>, ()> = Linked::lexer("if:/ of:/ if://1 if").collect();
    assert_eq!(tokens, Ok(vec![If, Mark, Mark, Name, Mark, Mark, Link, If]));
}

#[test]
fn a_long_way_back_is_left_to_the_tier_that_remembers_it() {
    let in_table = |slashes: usize| {
        reads::<false>(
            Linked::__automaton(),
            &format!("of:{} of", "/".repeat(slashes)),
        )
        .1
    };
    assert_eq!(in_table(31), 0);
    assert!(in_table(32) >= "of:".len() + 32);
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Query {
    #[token("case", ignore(case))]
    Case,
    #[token("current_database", ignore(case))]
    Sixteen,
    #[token("current_timestamp", ignore(case))]
    Seventeen,
    #[token("suspend_task_after_many_failures")]
    ThirtyTwo,
    #[token("resume_task_after_some_successes_")]
    ThirtyThree,
    #[regex("[A-Za-z_é]+")]
    Name,
}

#[test]
fn a_keyword_may_be_longer_than_a_key() {
    use Query::*;
    let keywords = [
        ("CASE", Case),
        ("Current_Database", Sixteen),
        ("CURRENT_timestamp", Seventeen),
        ("suspend_task_after_many_failures", ThirtyTwo),
        ("resume_task_after_some_successes_", ThirtyThree),
    ];
    for (keyword, token) in keywords {
        let cut = &keyword[..keyword.len() - 1];
        let text = format!("{cut} {cut}x {cut}é {keyword}x {keyword}é {keyword} {keyword}");
        let tokens: Vec<Query> = Query::lexer(&text).map(Result::unwrap).collect();
        assert_eq!(tokens[..5], [Name, Name, Name, Name, Name], "{keyword}");
        assert_eq!((&tokens[5], &tokens[6]), (&token, &token));
    }
}

#[test]
fn only_a_name_with_the_first_letter_and_the_length_of_a_long_keyword_is_read_in_the_table() {
    let in_table = |text: &str| reads::<false>(Query::__automaton(), text).1;
    assert_eq!(
        in_table("case current_database current_timestamps durrent_timestamp "),
        0
    );
    assert_eq!(in_table("Current_timestomp "), 17);
}

#[test]
fn a_match_of_one_byte_may_go_on_with_a_character_of_any_length() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " [é€𝄞]?")]
    enum Marked {
        #[regex("[a-z]+")]
        Name,
        #[regex("=[ß語😀]?")]
        Equals,
        #[token("(")]
        Open,
        #[token(")")]
        Close,
    }
    let spans: Vec<_> = Marked::lexer(" é €=ß=語 𝄞=😀=(x)")
        .spanned()
        .map(|(token, span)| (token.is_ok(), span))
        .collect();
    assert_eq!(
        spans,
        [7..10, 10..14, 19..24, 24..25, 25..26, 26..27, 27..28].map(|span| (true, span))
    );
}
