//! Look-around, fallbacks, `beats_longer`, `more`, `unbump` and empty skips.

use lexgen::Lexer;

use crate::agreement::{agreed, assert_random_texts_agree};
use crate::shown;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip "[ \n]")]
enum Around {
    #[regex(r"[0-9]+\.", not_followed_by = r"\.|[a-z]")]
    Float,
    #[regex("[0-9]+")]
    Integer,
    #[regex(r"\.\.|\.|:")]
    Sign,
    #[token("in", preceded_by = ":")]
    In,
    #[token("-", not_preceded_by = "[0-9a-z]", priority = 3)]
    Negate,
    #[token("-")]
    Minus,
    #[token("<", not_followed_by = "é{0,2}>")]
    Less,
    #[regex(r"#[^\n]*(\n|\z)")]
    Comment,
    #[token("--[", beats_longer = true)]
    Opener,
    #[regex(r"--[^\n]*")]
    Line,
    #[regex("[a-z]+")]
    Name(String),
}

#[test]
fn a_float_may_end_in_a_dot_unless_a_dot_or_a_name_follows() {
    assert_eq!(
        agreed::<Around>("1..2 1. 1.e"),
        r#"Integer 0..1, Sign 1..3, Integer 3..4, Float 5..7, Integer 8..9, Sign 9..10, Name("e") 10..11"#
    );
    assert_eq!(agreed::<Around>("1."), "Float 0..2");
}

#[test]
fn a_lookahead_of_several_characters_holds_where_the_input_ends_inside_it() {
    assert_eq!(agreed::<Around>("<é"), "Less 0..1, ? 1..3");
    assert_eq!(agreed::<Around>("<éé>"), "? 0..5, ? 5..6");
}

#[test]
fn a_comment_ends_with_its_line_or_with_the_input() {
    assert_eq!(agreed::<Around>("#x"), "Comment 0..2");
    assert_eq!(agreed::<Around>("#x\n#"), "Comment 0..3, Comment 3..4");
}

#[test]
fn an_opener_beats_a_longer_comment() {
    assert_eq!(agreed::<Around>("--[ x"), r#"Opener 0..3, Name("x") 4..5"#);
    assert_eq!(agreed::<Around>("-- [x"), "Line 0..5");
}

#[test]
fn a_word_is_a_keyword_only_after_a_colon() {
    assert_eq!(
        agreed::<Around>("a:in in"),
        r#"Name("a") 0..1, Sign 1..2, In 2..4, Name("in") 5..7"#
    );
}

#[test]
fn at_the_start_of_input_only_a_negative_lookbehind_holds() {
    assert_eq!(agreed::<Around>("in"), r#"Name("in") 0..2"#);
    assert_eq!(
        agreed::<Around>("-1-1"),
        "Negate 0..1, Integer 1..2, Minus 2..3, Integer 3..4"
    );
}

#[test]
fn a_field_is_made_from_the_slice() {
    assert_eq!(agreed::<Around>("ab"), r#"Name("ab") 0..2"#);
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(states(Text, Tag, Quoted: Text, Raw, Hidden), token_size_limit = 8)]
#[lexer(skip "~")]
enum Template {
    #[lexer(fallback(state = Text))]
    Text(String),
    #[token("{{", push = Tag)]
    #[token("'", push = Quoted)]
    #[token("<", push = Raw)]
    #[token("%", push = Hidden)]
    Open,
    #[token("}}", state = Tag, pop)]
    #[token("'", state = Quoted, pop)]
    #[token(">", state = Raw | Hidden, pop)]
    Close,
    #[lexer(fallback)]
    Other(String),
    #[lexer(fallback(|lex| lex.slice().parse().ok(), state = Raw, begin = Tag))]
    Number(u8),
    #[lexer(fallback(lexgen::skip, state = Hidden))]
    Dropped,
}

#[test]
fn a_fallback_takes_the_text_up_to_the_next_match() {
    assert_eq!(
        agreed::<Template>("a{b{{{c"),
        r#"Text("a{b") 0..3, Open 3..5, Other("{c") 5..7"#
    );
    assert_eq!(
        agreed::<Template>("é~{"),
        r#"Text("é") 0..2, Text("{") 3..4"#
    );
    assert_eq!(agreed::<Template>(""), "");
}

#[test]
fn a_fallback_is_inherited() {
    assert_eq!(
        agreed::<Template>("'a'"),
        r#"Open 0..1, Text("a") 1..2, Close 2..3"#
    );
}

#[test]
fn a_fallback_takes_a_callback_and_changes_the_state() {
    assert_eq!(
        agreed::<Template>("<7>}}"),
        r#"Open 0..1, Number(7) 1..2, Other(">") 2..3, Close 3..5"#
    );
    assert_eq!(agreed::<Template>("<x"), "Open 0..1, ? 1..2");
    assert_eq!(agreed::<Template>("%ab>"), "Open 0..1, Close 3..4");
}

#[test]
fn a_fallback_keeps_to_the_size_limit() {
    assert_eq!(
        agreed::<Template>("12345678{{"),
        r#"Text("12345678") 0..8, Open 8..10"#
    );
    assert_eq!(
        agreed::<Template>("12345678éx"),
        r#"? 0..10, Text("x") 10..11"#
    );
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(states(Code, Comment, Nested, Quoted), skip " ", token_size_limit = 16)]
#[lexer(skip(r"/\*", push = Comment, more = true))]
#[lexer(skip(r"/\*", state = Comment | Nested, push = Nested, more = true))]
#[lexer(skip(r"\*/", state = Nested, pop, more = true))]
#[lexer(skip("(?s).", state = Comment | Nested | Quoted, more = true))]
#[lexer(end(|_| Err::<(), _>(()), state = Comment | Nested, begin = Code))]
#[lexer(skip("'", begin = Quoted, more = true))]
#[lexer(skip("(?<sign>[+-])", more = true))]
#[lexer(skip("!", |_| Err::<(), _>(()), more = true))]
#[lexer(skip("&", |lex| lex.emit(Kept::Mark), more = true))]
enum Kept {
    #[token("*/", state = Comment, pop)]
    Comment,
    #[regex("[a-z]+")]
    Name(String),
    #[regex("(?<sign>~)?(?<digits>[0-9]+)")]
    Number {
        sign: Option<String>,
        digits: String,
    },
    #[regex("[A-Z]+=", |lex| lex.unbump(1))]
    Key,
    #[token("=")]
    Equals,
    Mark,
    #[lexer(end(state = Code))]
    End,
}

#[test]
fn a_nested_comment_is_one_token() {
    assert_eq!(agreed::<Kept>("/* /* */ */"), "Comment 0..11, End 11..11");
}

#[test]
fn the_error_for_an_unclosed_comment_spans_it() {
    assert_eq!(
        agreed::<Kept>("a /* b"),
        r#"Name("a") 0..1, ? 2..6, End 6..6"#
    );
}

#[test]
fn kept_text_starts_a_token_or_an_error() {
    assert_eq!(
        agreed::<Kept>("+-a+?"),
        r#"Name("+-a") 0..3, ? 3..5, End 5..5"#
    );
    assert_eq!(agreed::<Kept>("+"), "End 0..1");
}

#[test]
fn kept_text_is_dropped_by_a_plain_skip_and_by_an_end_without_a_rule() {
    assert_eq!(agreed::<Kept>("+ a'bc"), r#"Name("a") 2..3"#);
}

#[test]
fn a_match_that_gives_an_error_is_not_kept() {
    assert_eq!(agreed::<Kept>("+!a"), r#"? 0..2, Name("a") 2..3, End 3..3"#);
}

#[test]
fn a_token_that_is_emitted_while_text_is_kept_has_that_span_and_leaves_it_kept() {
    assert_eq!(
        agreed::<Kept>("&a"),
        r#"Mark 0..1, Name("&a") 0..2, End 2..2"#
    );
}

#[test]
fn groups_are_those_of_the_last_match() {
    assert_eq!(
        agreed::<Kept>("-12"),
        r#"Number { sign: None, digits: "12" } 0..3, End 3..3"#
    );
}

#[test]
fn the_size_limit_counts_kept_text() {
    assert_eq!(
        agreed::<Kept>("/*3456789abcde*/"),
        "Comment 0..16, End 16..16"
    );
    assert_eq!(agreed::<Kept>("++++++++++++++++a"), "? 0..17, End 17..17");
}

#[test]
fn unbump_gives_text_to_the_next_token() {
    assert_eq!(agreed::<Kept>("+AB="), "Key 0..3, Equals 3..4, End 4..4");
}

#[test]
fn a_token_that_is_given_back_whole_loses_its_groups() {
    let mut lex = Kept::lexer("12");
    lex.next();
    lex.unbump(1);
    assert_eq!(lex.group("digits"), Some("12"));
    lex.unbump(1);
    assert_eq!(lex.group("digits"), None);
}

#[test]
fn unbump_leaves_the_lexer_as_it_was_if_it_panics() {
    for bytes in [1, 3, usize::MAX] {
        let mut lex = Template::lexer("~é");
        lex.next();
        let unbump = std::panic::AssertUnwindSafe(|| lex.unbump(bytes));
        assert!(std::panic::catch_unwind(unbump).is_err());
        assert_eq!(lex.span(), 1..3);
    }
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(states(LineStart, Code, Ping, Pong, Deeper, Unwinding))]
#[lexer(skip("[ ]*", begin = Code))]
#[lexer(skip("", state = Ping, begin = Pong), skip("", state = Pong, begin = Ping))]
#[lexer(skip("", state = Deeper, push = Deeper))]
#[lexer(skip("", state = Unwinding, pop))]
enum Empty {
    #[regex("[a-z]+", state = Code)]
    Name,
    #[token("\n", state = Code | Pong | Deeper, begin = LineStart)]
    Newline,
    #[token("@", state = Code, begin = Ping)]
    #[token("^", state = Code, begin = Deeper)]
    Circle,
    #[token("(", state = Code, begin = Unwinding, push = Code)]
    Open,
    #[token(";", state = Code, begin = Unwinding)]
    Unwind,
}

#[test]
fn an_empty_skip_changes_the_state() {
    assert_eq!(agreed::<Empty>("x"), "Name 0..1");
    assert_eq!(
        agreed::<Empty>("  x\ny\n "),
        "Name 2..3, Newline 3..4, Name 4..5, Newline 5..6"
    );
}

#[test]
fn a_circle_of_empty_skips_costs_one_character() {
    assert_eq!(
        agreed::<Empty>("@éx\nx"),
        "Circle 0..1, ? 1..3, ? 3..4, Newline 4..5, Name 5..6"
    );
    assert_eq!(agreed::<Empty>("^x"), "Circle 0..1, ? 1..2");
    assert_eq!(agreed::<Empty>("@"), "Circle 0..1");
}

#[test]
fn empty_skips_that_pop_are_no_circle() {
    let input = ["(".repeat(40), ";x".into()].concat().leak();
    assert!(agreed::<Empty>(input).ends_with("Unwind 40..41, Name 41..42"));
}

#[test]
fn to_restore_a_checkpoint_again_and_again_is_no_circle() {
    let mut lex = Empty::lexer("x");
    let start = lex.checkpoint();
    for _ in 0..20 {
        assert_eq!(lex.next(), Some(Ok(Empty::Name)));
        lex.restore(&start);
    }
}

#[test]
fn an_unclosed_string_costs_one_line() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "\n")]
    enum Token {
        #[regex(r#""[^"\n]*""#)]
        Text,
        #[regex("[a-z]+")]
        Name,
    }
    assert_eq!(shown::<Token>("\"a\nb"), "?:\"a Name:b");
    let mut stream = lexgen::Stream::<Token>::new();
    stream.feed("\"a\n");
    assert!(stream.next().is_some_and(|item| item.is_err()));
    assert_eq!(stream.span(), 0..2);
}

#[test]
fn all_ways_agree_on_random_texts() {
    let around = ["1", ".", ":", "in", "-", "--[", "<", "é", ">", "#", "\n"];
    assert_random_texts_agree::<Around>(&around);
    let template = ["{", "{{", "}}", "'", "<", ">", "%", "~", "7", "éa"];
    assert_random_texts_agree::<Template>(&template);
    let kept = ["/*", "*/", "*/", "+", "!", "&", "a", "1", "A=", " ", "é"];
    assert_random_texts_agree::<Kept>(&kept);
    assert_random_texts_agree::<Empty>(&["x", " ", "\n", "\n", "@", "^", "(", ";", "é"]);
}
