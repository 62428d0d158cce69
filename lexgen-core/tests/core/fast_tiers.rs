//! Lexers for which a fast tier of the scan would give wrong tokens unless it took care.

use lexgen_core::internal::{Optimizations, tuned};
use lexgen_core::{Compiled, ScanErrorKind};

use crate::scanning::spec;

/// A spec with these rules, counted from 1, and one more that skips blanks.
fn skipping_blanks(declarations: &str, patterns: &[impl AsRef<str>]) -> Compiled {
    let rule = |(index, pattern): (usize, &str)| format!("{pattern} {{ return {index}; }}\n");
    let rules: String = patterns
        .iter()
        .map(AsRef::as_ref)
        .enumerate()
        .map(rule)
        .collect();
    let lexer = spec(
        &format!("%int\n{declarations}"),
        &format!("{rules}\" \"+ {{ }}"),
    );
    tuned(
        &lexer,
        Optimizations::default(),
        &[lexer.grammar().rule_id(patterns.len()).unwrap()],
    )
}

/// Each token as `2:ab`, or as `long:9` with its length if it passes the limit.
fn shown(lexer: &Compiled, input: &[u8]) -> Vec<String> {
    let show = |found: lexgen_core::Match<'_>| match found.rule {
        Ok(rule) => format!("{}:{}", rule.index() + 1, input[found.span].escape_ascii()),
        Err(ScanErrorKind::TokenTooLong) => format!("long:{}", found.span.len()),
        Err(_) => format!("?:{}", input[found.span].escape_ascii()),
    };
    lexer.scan(input).map(show).collect()
}

/// Scans `input` alone, and then many copies of it, since only a long input is scanned with vectors.
#[track_caller]
fn assert_tokens(lexer: &Compiled, input: impl AsRef<[u8]>, expected: &str) {
    let input = input.as_ref();
    assert_eq!(shown(lexer, input).join(" "), expected);
    let copies = 2 + 2048 / input.len();
    let found = shown(lexer, &vec![input; copies].join(&b' '));
    let per_copy = expected.split(' ').count();
    found
        .chunks(per_copy)
        .for_each(|copy| assert_eq!(copy.join(" "), expected, "in a long input"));
    assert_eq!(found.len(), copies * per_copy);
}

#[test]
fn a_token_limit_under_64_holds_for_words() {
    let lexer = skipping_blanks("%token_size_limit 8", &["[a-z]+"]);
    assert_tokens(
        &lexer,
        "abcdefgh abcdefghijkl x",
        "1:abcdefgh long:9 1:jkl 1:x",
    );
}

#[test]
fn a_token_limit_holds_for_skipped_blanks() {
    let lexer = skipping_blanks("%token_size_limit 70", &["[a-z]+"]);
    assert_tokens(&lexer, format!("a{}b", " ".repeat(70)), "1:a 1:b");
    assert_tokens(&lexer, format!("a{}b", " ".repeat(71)), "1:a long:71 1:b");
    assert_tokens(
        &lexer,
        format!("a{}b", " ".repeat(150)),
        "1:a long:71 long:71 1:b",
    );
}

#[test]
fn a_byte_that_differs_from_a_keyword_only_in_the_case_bit_is_not_that_keyword() {
    // `_` is 0x5F.
    let lexer = skipping_blanks("%caseless", &["transaction", "_", "[A-Za-z_]+", r"\x7F"]);
    assert_tokens(
        &lexer,
        "TransAction _ \x7F _a",
        r"1:TransAction 2:_ 4:\x7f 3:_a",
    );
}

#[test]
fn operators_that_differ_only_in_the_case_bit_are_told_apart() {
    let patterns = [
        "transaction",
        "[A-Za-z]+",
        r#""[""#,
        r#""[[""#,
        r#""{""#,
        r#""{{""#,
    ];
    let lexer = skipping_blanks("%caseless", &patterns);
    assert_tokens(
        &lexer,
        "TRANSACTION [[ {{ [{ {[ a",
        "1:TRANSACTION 4:[[ 6:{{ 3:[ 5:{ 5:{ 3:[ 2:a",
    );
}

#[test]
fn a_word_that_differs_from_an_operator_only_in_the_case_bit_is_not_that_operator() {
    let lexer = skipping_blanks(
        "%caseless",
        &["transaction", r"[A-Za-z\^]+", r#""~""#, r#""~~""#],
    );
    assert_tokens(
        &lexer,
        "TRANSACTION ^ ~ ^^ ~~",
        "1:TRANSACTION 2:^ 3:~ 2:^^ 4:~~",
    );
}

#[test]
fn tokens_go_on_when_there_are_more_sets_of_next_bytes_than_a_mask_has_bits() {
    // Each of these 68 characters is a token, alone or doubled.
    let characters: Vec<u8> = (b'!'..=b'~')
        .filter(|byte| !byte.is_ascii_lowercase())
        .collect();
    for count in [31, 32, 33, 40, 64, 65, 68] {
        let characters = &characters[..count];
        let mut patterns: Vec<String> = characters
            .iter()
            .map(|byte| format!(r"\x{byte:02X}{{1,2}}"))
            .collect();
        patterns.push("[a-z]+".to_owned());
        let lexer = skipping_blanks("", &patterns);
        for (&byte, rule) in characters.iter().zip(1..) {
            let text = byte.escape_ascii();
            assert_tokens(
                &lexer,
                [byte; 3],
                &format!("{rule}:{text}{text} {rule}:{text}"),
            );
        }
    }
}

#[test]
fn the_byte_0xff_continues_a_token_like_any_other() {
    let lexer = skipping_blanks("%bytes", &["if", r"[a-z] [a-z\xFF]*", r"= \xFF?"]);
    assert_tokens(
        &lexer,
        b"ab\xFFcd if\xFF if =\xFF =",
        r"2:ab\xffcd 2:if\xff 1:if 3:=\xff 3:=",
    );
}

#[test]
fn the_byte_0xff_starts_a_token_like_any_other() {
    let lexer = skipping_blanks(
        "%bytes",
        &["if", "abcdefghijklmnopq", "[a-z]+", r"\xFF", r"\xFF \x00"],
    );
    assert_tokens(
        &lexer,
        b"\xFF if\xFF\xFF\x00 ab\xFF",
        r"4:\xff 1:if 4:\xff 5:\xff\x00 3:ab 4:\xff",
    );
}

#[test]
fn an_operator_gives_way_to_a_longer_token_that_starts_with_it() {
    let lexer = skipping_blanks(
        "",
        &[
            "[a-z]+",
            "[0-9]+",
            r#""-""#,
            r#""->""#,
            r#""->" [0-9]"#,
            r#"">""#,
        ],
    );
    assert_tokens(
        &lexer,
        "a->b ->1 -1 -> 1",
        "1:a 4:-> 1:b 5:->1 3:- 2:1 4:-> 2:1",
    );
}

#[test]
fn a_run_that_folds_to_the_key_of_another_is_not_that_keyword() {
    // With the case bit set, two line feeds are `**`.
    let lexer = skipping_blanks(
        "%caseless",
        &["transaction", "[A-Za-z]+", r#""*""#, r#""**""#, r"\n+"],
    );
    assert_tokens(
        &lexer,
        "TRANSACTION ** \n\n * \n",
        r"1:TRANSACTION 4:** 5:\n\n 3:* 5:\n",
    );
}

#[test]
fn a_run_of_bytes_that_ends_like_the_padding_of_a_key_is_not_that_keyword() {
    let lexer = skipping_blanks("%bytes", &["if", r"[a-z\x80-\xFF]+"]);
    assert_tokens(
        &lexer,
        b"if if\xFF if\xFF\xFF \xFF",
        r"1:if 2:if\xff 2:if\xff\xff 2:\xff",
    );
}

#[test]
fn whitespace_belongs_to_the_match_that_goes_on_after_it() {
    let lexer = skipping_blanks("", &["[a-z]+", r#"" "+ ",""#, ","]);
    assert_tokens(&lexer, "a,b c", "1:a 3:, 1:b 1:c");
    for length in [1, 2, 62, 63, 64, 65, 130] {
        let blanks = " ".repeat(length);
        assert_eq!(
            shown(&lexer, format!("a{blanks},b").as_bytes()),
            ["1:a", &format!("2:{blanks},"), "1:b"]
        );
    }
}

#[test]
fn a_word_is_in_capitals_only_if_each_of_its_bytes_is() {
    let lexer = skipping_blanks("", &["NULL", "[A-Z][A-Z0-9]*", "[A-Za-z][A-Za-z0-9]*"]);
    let long = "A".repeat(40);
    assert_tokens(
        &lexer,
        format!("A AB Ab aB NULL NULLs {long} {long}x"),
        &format!("2:A 2:AB 3:Ab 3:aB 1:NULL 3:NULLs 2:{long} 3:{long}x"),
    );
}

#[test]
fn a_word_that_is_longer_than_its_bound_or_than_a_key_is_walked() {
    let lexer = skipping_blanks("", &["abcdefghijklmnopq", "[a-z]{1,20}"]);
    let expected =
        "1:abcdefghijklmnopq 2:abcdefghijklmnopz 2:zzzzzzzzzzzzzzzzzzzz 2:zzzzzzzzzzzzzzzzzzzz 2:z";
    assert_tokens(
        &lexer,
        format!(
            "abcdefghijklmnopq abcdefghijklmnopz {} {}",
            "z".repeat(20),
            "z".repeat(21)
        ),
        expected,
    );
}

#[test]
fn a_rule_for_the_start_of_a_line_wins_only_there() {
    let lexer = skipping_blanks("", &["^rem", "[a-z]+", r"\n"]);
    assert_eq!(
        shown(&lexer, b"rem rem\nrem\n rem").join(" "),
        r"1:rem 2:rem 3:\n 1:rem 3:\n 2:rem"
    );
}

#[test]
fn characters_beyond_ascii_are_told_apart_as_the_rules_do() {
    let lexer = skipping_blanks(
        "",
        &[
            "if",
            "été",
            r"[\p{L}][\p{L}\p{M}]*",
            "[0-9]+",
            "[0-9]+ µ",
            "€",
        ],
    );
    let input = "if ifж жif été étéж ж\u{301}語 1ж 1µ ж€ж 𐐀ж";
    let expected = [
        (1, "if"),
        (3, "ifж"),
        (3, "жif"),
        (2, "été"),
        (3, "étéж"),
        (3, "ж\u{301}語"),
        (4, "1"),
        (3, "ж"),
    ];
    let expected = expected
        .into_iter()
        .chain([(5, "1µ"), (3, "ж"), (6, "€"), (3, "ж"), (3, "𐐀ж")]);
    let expected: Vec<String> = expected
        .map(|(rule, text)| format!("{rule}:{}", text.as_bytes().escape_ascii()))
        .collect();
    assert_tokens(&lexer, input, &expected.join(" "));
    let bounded = skipping_blanks("", &[r"\p{L}{1,9}"]);
    assert_eq!(
        bounded
            .scan("жжжжжжжжжж")
            .map(|found| found.span)
            .collect::<Vec<_>>(),
        [0..18, 18..20]
    );
}

#[test]
fn indentation_of_any_length_is_skipped() {
    let lexer = skipping_blanks("", &[",", ";"]);
    let input: String = (0..200)
        .map(|width| format!(",{};  ", " ".repeat(width)))
        .collect();
    assert_eq!(
        shown(&lexer, input.as_bytes()).join(" "),
        ["1:, 2:;"; 200].join(" ")
    );
}

#[test]
fn skipped_indentation_keeps_to_the_token_limit() {
    let lexer = skipping_blanks("%token_size_limit 70", &[","]);
    assert_tokens(
        &lexer,
        format!(",  ,{},", " ".repeat(71)),
        "1:, 1:, long:71 1:,",
    );
}

#[test]
fn a_space_is_not_skipped_in_a_lexical_state_that_takes_it() {
    let rules = r#"
        "," { yybegin(DOTS); return 1; }
        " "+ { }
        <DOTS> "."+ { }
        <DOTS> " " { yybegin(YYINITIAL); return 2; }"#;
    let lexer = spec("%int\n%xstate DOTS", rules);
    let lexer = tuned(
        &lexer,
        Optimizations::default(),
        &[1, 2].map(|rule| lexer.grammar().rule_id(rule).unwrap()),
    );
    assert_eq!(
        shown(&lexer, "   ,...  ".repeat(40).as_bytes()).join("|"),
        ["1:,|4: "; 40].join("|")
    );
}

#[test]
fn a_character_beyond_ascii_is_not_taken_for_a_name_where_it_is_a_keyword() {
    let lexer = skipping_blanks("", &["[#é]", "[^ ]+"]);
    assert_tokens(&lexer, "# é è #é", r"1:# 1:\xc3\xa9 2:\xc3\xa8 2:#\xc3\xa9");
}
