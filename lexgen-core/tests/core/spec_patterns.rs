//! What each form of pattern in a spec matches.

use crate::scanning::{shown, spec, tokens};

#[track_caller]
fn check_with(declarations: &str, pattern: &str, matched: &[&str], unmatched: &[&str]) {
    let lexer = spec(declarations, &format!("{pattern} {{ }}"));
    matched.iter().for_each(|text| {
        assert!(
            lexer.dfa().winner(text).is_some(),
            "{pattern} should match {text:?}"
        )
    });
    unmatched.iter().for_each(|text| {
        assert!(
            lexer.dfa().winner(text).is_none(),
            "{pattern} should not match {text:?}"
        )
    });
}

#[track_caller]
fn check(pattern: &str, matched: &[&str], unmatched: &[&str]) {
    check_with("", pattern, matched, unmatched);
}

#[test]
fn escapes() {
    check(r"\n\r\t\f\b", &["\n\r\t\x0C\x08"], &[]);
    check(r"\101\7\0\377\400", &["A\x07\0ÿ 0"], &[]);
    check(r"\x41\u00e9\u12345\U01F600", &["Aé\u{1234}5😀"], &[]);
    check(r"\u{41 1F600}+", &["A😀A😀"], &["A😀😀"]);
    check(r"\q\.\ \\\xZ", &[r"q. \xZ"], &[]);
    check(r#""\x41\"\\\n{a}|*\d""#, &["A\"\\\n{a}|*d"], &[]);
    check(r#""\uD83D\uDE00""#, &["😀"], &[]);
}

#[test]
fn blanks_and_comments_are_ignored_outside_strings_and_classes() {
    check("a b\t/* c /* d */ */ e", &["abe"], &["a b"]);
    check(r#"" " [ ]"#, &["  "], &[""]);
}

#[test]
fn repeats() {
    check("a{3}", &["aaa"], &["aa", "aaaa"]);
    check(
        "a{ 1, 2 } b{0,1} c{2,}",
        &["acc", "aabccc"],
        &["bcc", "aaacc", "ac"],
    );
    check(r#""ab"+ cd*"#, &["ababc", "abcdd"], &["abbc", "abcdcd"]);
    check("a+?b", &["b", "aab"], &[]);
}

#[test]
fn complement_and_up_to() {
    check("!a", &["", "b", "aa", "é"], &["a"]);
    check("![]", &["", "\n😀"], &[]);
    check("!(![a-z]+ | if)", &["i", "iff"], &["if", "1"]);
    check(
        r#""/*" ~"*/""#,
        &["/**/", "/* * / */"],
        &["/* */ */", "/*/"],
    );
    check(r#"~"qq""#, &["qq", "qqq", "aqq"], &["qqqq"]);
    // `(!(a*)) b`, and neither `(!a)* b` nor `!(a* b)`.
    check("!a* b", &["cb", "bb"], &["aab", "b", "c"]);
    check("~a b", &["xab"], &["xaab"]);
}

#[test]
fn classes() {
    check("[a0-3\\n]", &["a", "2", "\n"], &["4", "-"]);
    check("[-a][a-][a-c-e]", &["---", "aae"], &["aad"]);
    check("[^]", &["\n", "😀"], &[""]);
    check("a | []", &["a"], &[""]);
    check("[[[a]b]c]", &["a", "c"], &["["]);
    check("[a-c||x]", &["b", "x"], &["|"]);
    check("[a-f&&d-z]", &["d"], &["a", "z", "&"]);
    check("[[a-z]--m]", &["l"], &["m", "-"]);
    check("[a-f--a||b]", &["c"], &["a", "b"]);
    check("[a-c||d&&b-d--c]", &["b", "d"], &["a", "c"]);
    check("[a-c~~b-d]", &["a", "d"], &["b", "c"]);
    check("[^a-z--[aeiou]]", &["a", "1"], &["b"]);
    check(r#"["a-c]"]"#, &["a", "-", "]"], &["b"]);
    check("[{}.*$^/]+[&&]", &["{}.*$^/&"], &["a&"]);
    check(r"[\uD800-\uDFFFa]", &["a"], &["\u{D7FF}", "\u{E000}"]);
    check(r"[\uD000-\uE000]", &["\u{D7FF}", "\u{E000}"], &["\u{E001}"]);
}

#[test]
fn predefined_classes() {
    check(
        ".",
        &["a", "😀", "\t"],
        &["\n", "\r", "\x0B", "\x0C", "\u{85}", "\u{2028}", "\u{2029}"],
    );
    check(
        r"\R",
        &[
            "\r\n", "\r", "\n", "\x0B", "\x0C", "\u{85}", "\u{2028}", "\u{2029}",
        ],
        &["\n\r", " "],
    );
    check(r"\d\s\w\D\S\W", &["٣\u{A0}éx.-"], &["0 a0.-"]);
    check(
        "[:jletter:][:jletterdigit:]*",
        &["$", "_é1", "€\0"],
        &["1", "a-"],
    );
    check(
        "[:letter:][:digit:][:uppercase:][:lowercase:]",
        &["ж1Éa"],
        &["ж1aa"],
    );
    check("[[:alpha:][:digit:]_]+[^[:space:]]", &["é1_."], &["a "]);
    assert_eq!(shown(&spec("", "[^\\t\\s] { }\n. { }"), " a"), "2:  1:a");
}

#[test]
fn unicode_properties_have_loose_names() {
    for name in [
        "Lu",
        "uppercase letter",
        "Uppercase-Letter",
        "gc=Lu",
        "General_Category:Lu",
        "Upper",
        "IsUppercase",
        "Upper=yes",
    ] {
        check(&format!(r"\p{{{name}}}"), &["É"], &["é"]);
    }
    check(r"\p{Greek}\p{Script:Cyrl}\p{sc=Han}", &["ᾶж漢"], &["aж漢"]);
    check(
        r"\p{Block:Greek}\p{blk=Latin-1 Supplement}\p{InBasicLatin}",
        &["α×1"],
        &["ᾶ×1"],
    );
    check(r"\p{Age:2.0}", &["a"], &["€"]);
    check(r"\p{Age=2.1}\P{age=V6_0}\p{Age:6}", &["€😀a"], &[]);
    check(r"\P{Letter}[\P{L}&&\p{ASCII}]", &["11"], &["a1", "1€"]);
    check(
        r"\p{Alnum}\p{Blank}\p{Graph}\p{Print}\p{XDigit}\p{Punct}\p{Cntrl}\p{Any}",
        &["é\t! f.\0\n"],
        &[],
    );
    check(
        r"\p{Unknown}\p{sc=Zzzz}",
        &["\u{E000}\u{FFFF}"],
        &["a\u{FFFF}", "\u{E000}1"],
    );
    check(
        r"\p{Zl}|\p{Cs}|\p{Block:High Surrogates}",
        &["\u{2028}"],
        &["a"],
    );
}

#[test]
fn macros() {
    check_with("A = {B} b\nB = a | c", "{A}+", &["abcb"], &["a"]);
    check_with(
        "A = a |\n  b\n  | c // why\n  | d\nB = x",
        "{A}{B}",
        &["ax", "bx", "cx", "dx"],
        &[],
    );
    check_with("A = \"a\"\n  [b]\nB =\n  x", "{A} { B } c", &["abxc"], &[]);
    check_with(
        "D = [0-9]\nE = {D} | _ | \"-\"",
        "[{E}x--5]",
        &["1", "_", "-", "x"],
        &["5", "{"],
    );
}

#[test]
fn caseless_affects_characters_and_strings_but_not_classes() {
    check_with(
        "M = m\nC = c\n%caseless",
        r#"a "éb" [x] {M} [{C}]"#,
        &["AÉbxMc"],
        &["aébXmc", "aébxmC"],
    );
}

#[test]
fn a_small_character_set_makes_other_input_an_error() {
    assert_eq!(shown(&spec("%7bit", "[^]+ { }"), "aéb"), "1:a ?:é 1:b");
    assert_eq!(shown(&spec("%8bit", "a !x { }"), "aé€"), "1:aé ?:€");
}

#[test]
fn bytes() {
    let lexer = spec("%bytes", "\\xE9+ { }\né { }\n[\\x80-\\xFF] { }\n\\w+ { }");
    assert_eq!(
        tokens(&lexer, b"\xE9\xE9\xC3\xA9\xFFab\0"),
        [
            (Some(0), 0..2),
            (Some(1), 2..4),
            (Some(2), 4..5),
            (Some(3), 5..7),
            (None, 7..8)
        ]
    );
}
