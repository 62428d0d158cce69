//! The items that `bump_exact` and `bump_until` give, however the input arrives.

use lexgen::{Lexer, Stream};

use crate::agreement::{agreed, assert_random_texts_agree};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(states(Outer, Inner: Outer, Raw), skip " ", token_size_limit = 12)]
#[lexer(skip "@", more = true)]
#[lexer(skip("%", |lex| _ = lex.bump_until("%"), more = true))]
#[lexer(skip("~", unless_bang, more = true))]
#[lexer(skip("#", |lex| _ = lex.bump_until("\n")))]
enum Token {
    #[regex("(?<length>[0-9]+):", counted)]
    Text(String),
    #[regex("`+", |lex| lex.bump_until(lex.slice()).map(String::from))]
    #[token("_", |lex| lex.bump_until("").map(String::from))]
    #[token("*", |lex| lex.bump_exact(usize::MAX).map(String::from))]
    #[token("=", key_and_value)]
    #[regex("(?<key>[A-Z])'", quoted_after_key)]
    Found(String),
    #[token("(", one_more, push = Inner)]
    #[token("[", |lex| { lex.push_state(TokenState::Inner); one_more(lex) })]
    #[token("<", one_more, begin = Raw)]
    Open,
    #[token(")", one_more, pop)]
    #[token("]", |lex| { lex.pop_state(); one_more(lex) })]
    Close,
    #[lexer(fallback(|lex| lex.bump_until(">").map(String::from), state = Raw, begin = Outer))]
    #[token("|", state = Raw, begin = Outer)]
    Raw(String),
    #[token("!", marked)]
    Marked,
    Mark,
    #[token("$", closed_or_alone)]
    Dollar,
    #[token(".")]
    InOuter,
    #[token(".", state = Inner)]
    InInner,
}

fn counted(lex: &mut Lexer<'_, Token>) -> Option<String> {
    let length = lex.group("length")?.parse().ok()?;
    lex.bump_exact(length).map(String::from)
}

/// Makes its second call even if the first has failed.
fn key_and_value(lex: &mut Lexer<'_, Token>) -> Option<String> {
    let (key, value) = (lex.bump_until("::"), lex.bump_exact(1));
    Some(format!("{} is {}", key?, value?))
}

fn quoted_after_key(lex: &mut Lexer<'_, Token>) -> Option<String> {
    let text = lex.bump_until("'")?;
    Some(format!("{} is {text}", lex.group("key")?))
}

fn one_more(lex: &mut Lexer<'_, Token>) -> bool {
    lex.bump_exact(1).is_some()
}

fn unless_bang(lex: &mut Lexer<'_, Token>) -> Result<(), ()> {
    match lex.bump_exact(1) {
        Some("!") => Err(()),
        _ => Ok(()),
    }
}

fn marked(lex: &mut Lexer<'_, Token>) -> bool {
    lex.emit(Token::Mark);
    lex.emit(Token::Mark);
    lex.bump_until("!").is_some()
}

fn closed_or_alone(lex: &mut Lexer<'_, Token>) {
    let alone = lex.checkpoint();
    if lex.bump_until("$").is_none() {
        lex.restore(alone);
    }
}

#[track_caller]
fn check(input: &'static str, expected: &str) {
    assert_eq!(agreed::<Token>(input), expected);
}

#[test]
fn a_length_is_followed_by_that_many_bytes() {
    check("4:wxyz", r#"Text("wxyz") 0..6"#);
    check("0:2:é.", r#"Text("") 0..2, Text("é") 2..6, InOuter 6..7"#);
}

#[test]
fn a_token_ends_with_the_first_closing_text() {
    check("``a`é``.", r#"Found("a`é") 0..8, InOuter 8..9"#);
    check("#a\n.", "InOuter 3..4");
}

#[test]
fn an_empty_closing_text_is_found_at_once() {
    check("_._", r#"Found("") 0..1, InOuter 1..2, Found("") 2..3"#);
}

#[test]
fn a_token_takes_the_rest_if_the_input_ends_first() {
    check("4:wxy", "? 0..5");
    check("``a`", "? 0..4");
    check("*..", "? 0..3");
}

#[test]
fn a_length_that_ends_inside_a_character_leaves_the_token_as_it_is() {
    check("1:é.", "? 0..2, ? 2..4, InOuter 4..5");
}

#[test]
fn a_token_may_reach_the_size_limit() {
    check("9:123456789.", r#"Text("123456789") 0..11, InOuter 11..12"#);
    check(
        "@9:123456789.",
        r#"Text("123456789") 0..12, InOuter 12..13"#,
    );
    check(
        "`123456789a`.",
        r#"Found("123456789a") 0..12, InOuter 12..13"#,
    );
    check("#123456789ab", "");
}

#[test]
fn a_token_that_passes_the_size_limit_ends_after_the_next_character() {
    check("10:123456789a.", "? 0..13, InOuter 13..14");
    check("`123456789ab`.", "? 0..13, InOuter 13..14");
    check("#123456789abé.", "? 0..14, InOuter 14..15");
    check("#123456789aé.", "? 0..13, InOuter 13..14");
    check("*123456789abc.", "? 0..13, InOuter 13..14");
    check("%123456789abc.", "? 0..13, InOuter 13..14");
}

#[test]
fn a_change_of_state_happens_once() {
    for input in ["(a.)a.", "[a.]a."] {
        check(input, "Open 0..2, InInner 2..3, Close 3..5, InOuter 5..6");
    }
    for input in ["(a(a)a.", "[a[a]a."] {
        check(input, "Open 0..2, Open 2..4, Close 4..6, InInner 6..7");
    }
}

#[test]
fn tokens_are_emitted_once() {
    check("!ab!.", "Marked 0..4, Mark 4..4, Mark 4..4, InOuter 4..5");
    check("!123456789abc", "? 0..13, Mark 13..13, Mark 13..13");
}

#[test]
fn kept_text_waits_too() {
    check("@@2:ab.", r#"Text("ab") 0..6, InOuter 6..7"#);
    check(".%ab%%c%.", "InOuter 0..1, InOuter 1..9");
    check("~a~!.", "? 0..4, InOuter 4..5");
}

#[test]
fn groups_hold_after_the_call() {
    check("~12:ab", r#"Text("ab") 0..6"#);
    check(
        "...@K'ab'",
        r#"InOuter 0..1, InOuter 1..2, InOuter 2..3, Found("K is ab") 3..9"#,
    );
}

#[test]
fn a_callback_may_make_several_calls() {
    check("=a:b::c.", r#"Found("a:b is c") 0..7, InOuter 7..8"#);
    check("=a::", "? 0..4");
}

#[test]
fn a_fallback_may_make_the_call() {
    check("<abc|d>.", r#"Open 0..2, Raw("|d") 2..7, InOuter 7..8"#);
}

#[test]
fn a_callback_that_goes_back_after_a_failure_still_waits() {
    check("$.$.", "Dollar 0..3, InOuter 3..4");
    check("$..", "Dollar 0..1, InOuter 1..2, InOuter 2..3");
    check(
        "$           .$",
        "Dollar 0..1, InOuter 12..13, Dollar 13..14",
    );
}

#[test]
fn all_ways_agree_on_random_texts() {
    let pieces = "2: 11: ` `` _ * = :: K' ' ( ) [ ] < > | ! $ . . . @ % ~ # \n é ab";
    assert_random_texts_agree::<Token>(&pieces.split(' ').collect::<Vec<_>>());
}

/// An error takes the rest of its statement, and the extras count the errors.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(extras = usize, error((), recover))]
enum Statement {
    #[token("a")]
    Name,
    #[token("'", |lex| lex.bump_until("'").is_some())]
    Quoted,
    #[lexer(end(|lex| (lex.bump_exact(0).is_some(), lex.bump_until("a").is_some())))]
    End((bool, bool)),
}

fn recover(lex: &mut Lexer<'_, Statement>) {
    let is_unmatched = !lex.slice().starts_with('\'');
    if !is_unmatched || lex.bump_until(";").is_some() {
        lex.extras += 1;
    }
}

#[test]
fn the_error_callback_and_an_end_rule_may_make_the_call() {
    assert_eq!(
        agreed::<Statement>("?aa;a?a"),
        "? 0..4, Name 4..5, ? 5..7, End((true, false)) 7..7"
    );
    assert_random_texts_agree::<Statement>(&["a", "a", "a", "a", "?", ";", "'"]);
}

#[test]
fn the_error_callback_does_not_run_for_an_item_that_is_dropped() {
    let mut stream = Stream::<Statement>::new();
    stream.feed("'a");
    assert_eq!((stream.next(), *stream.extras()), (None, 0));
}

#[test]
fn the_error_callback_runs_once_at_the_size_limit_and_cannot_pass_it_again() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(token_size_limit = 3, extras = Vec<(bool, bool)>, error((), try_again))]
    enum Short {
        #[token("'", |lex| lex.bump_until("'").is_some())]
        Quoted,
    }
    fn try_again(lex: &mut Lexer<'_, Short>) {
        let beyond = lex.bump_exact(0).is_some();
        lex.unbump(1);
        let again = lex.bump_exact(1).is_some();
        lex.extras.push((beyond, again));
    }
    let mut lex = Short::lexer("'abc''");
    assert_eq!((lex.next(), lex.span()), (Some(Err(())), 0..4));
    assert_eq!((lex.next(), lex.span()), (Some(Ok(Short::Quoted)), 4..6));
    assert_eq!(lex.extras, [(false, false)]);
}

#[test]
fn a_parser_may_make_the_call_between_tokens() {
    let mut lex = Token::lexer(".ab;cd.123456789abc.");
    lex.next();
    assert_eq!(lex.bump_until(";"), Some("ab"));
    assert_eq!((lex.bump_exact(2), lex.span()), (Some("cd"), 0..6));
    assert_eq!(lex.next(), Some(Ok(Token::InOuter)));
    assert_eq!(lex.bump_until(";"), None);
    assert_eq!((lex.next(), lex.span()), (Some(Err(())), 6..19));
    assert_eq!(lex.next(), Some(Ok(Token::InOuter)));
}

#[test]
fn between_the_tokens_of_a_partial_lexer_a_call_that_lacks_input_changes_nothing() {
    let mut lex = Lexer::<Token>::new_partial("1:a..");
    lex.next();
    assert_eq!((lex.bump_exact(3), lex.span()), (None, 0..3));
    assert_eq!(lex.bump_exact(1), Some("."));
    assert_eq!(lex.next(), Some(Ok(Token::InOuter)));
}

#[test]
fn a_partial_lexer_stops_before_a_token_that_lacks_input_and_can_go_back() {
    let mut lex = Lexer::<Token>::new_partial(".(");
    let start = lex.checkpoint();
    for _ in 0..2 {
        assert_eq!((lex.next(), lex.next()), (Some(Ok(Token::InOuter)), None));
        assert_eq!((lex.span(), lex.state()), (1..1, TokenState::Outer));
        lex.restore(&start);
    }
}

#[test]
fn an_edit_of_the_character_that_a_length_split_is_noticed() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Far {
        #[token("<", |lex| lex.bump_exact(1000).is_some())]
        Counted,
        #[regex("[aé]")]
        Letter,
    }
    let mut text = format!("<{}é", "a".repeat(999));
    let mut tokens = lexgen::Tokens::<Far>::new(&text);
    assert_eq!(tokens.get(0), Some((&Err(()), 0..1)));
    text.replace_range(1000.., "a");
    tokens.edit(&text, 1000..1002, 1);
    assert!(tokens.iter().eq([(&Ok(Far::Counted), 0..1001)]));
}

#[test]
fn bytes_may_be_cut_anywhere() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Frame {
        #[token(b"\x01", |lex| {
            let length = lex.bump_exact(1)?[0];
            lex.bump_exact(length.into()).map(Vec::from)
        })]
        #[token(b"\x02", |lex| lex.bump_until(b"\xA9\xFF").map(Vec::from))]
        Data(Vec<u8>),
    }
    let input = b"\x01\x01\xC3\x02\xC3\xA9\xA9\xFF";
    let expected = || [vec![0xC3], vec![0xC3, 0xA9]].map(Frame::Data);
    assert!(Frame::lexer(input).map(Result::unwrap).eq(expected()));
    for cut in 0..=input.len() {
        let reader = std::io::Read::chain(&input[..cut], &input[cut..]);
        let frames = Frame::from_reader(reader).map(Result::unwrap);
        assert!(frames.eq(expected()), "cut at {cut}");
    }
}
