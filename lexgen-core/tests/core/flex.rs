//! Flex files, with the meanings of flex's manual.

use lexgen_core::{Build, Compiled, Limits, Subject};

pub fn flex(text: &str) -> Compiled {
    Subject::spec("test.l", text).unwrap().compile().unwrap()
}

/// Each match as `rule:text`, with rules from 1.
pub fn tokens(lexer: &Compiled, input: impl AsRef<[u8]>) -> String {
    let input = input.as_ref();
    let show = |found: lexgen_core::Match| {
        let rule = found
            .rule
            .map_or("?".to_owned(), |rule| (rule.index() + 1).to_string());
        format!("{rule}:{}", input[found.span].escape_ascii())
    };
    lexer.scan(input).map(show).collect::<Vec<_>>().join(" ")
}

#[test]
fn patterns_mean_what_they_do_in_flex() {
    for (pattern, input, expected) in [
        (".", "\r\né", r"1:\r ?:\n 1:\xc3 1:\xa9"),
        ("^a", "a\ra\na", r"1:a ?:\r ?:a ?:\n 1:a"),
        ("a$", "a\ra\na", r"?:a ?:\r 1:a ?:\n ?:a"),
        ("a^$b", "a^$b", "1:a^$b"),
        (r"!~\w\d<", "!~wd<", "1:!~wd<"),
        (r"\a\v\0\101\x4", "\x07\x0B\0A\x04", r"1:\x07\x0b\x00A\x04"),
        ("é+", "éé", r"1:\xc3\xa9 1:\xc3\xa9"),
        (r#""a b"+"#, "a ba b", "1:a ba b"),
        ("ab{2}", "abb", "1:abb"),
        ("[]a-]+", "]-a", "1:]-a"),
        (r#"["[{&&]+"#, "\"[{&", r#"1:\"[{&"#),
        ("[[:digit:][:upper:]]+", "1Aa", "1:1A ?:a"),
        ("[[:^alpha:]]", "a\n", r"?:a 1:\n"),
        ("[:alpha:]+", ":hb", "1::h ?:b"),
        ("[a-z]{-}[aeiou]{+}[e]+", "bea", "1:be ?:a"),
        ("(?i:a[b-c](?-i:d))", "ACdaCD", "1:ACd ?:a ?:C ?:D"),
        ("(?i:[@-C])", "Bb", "1:B ?:b"),
        ("(?s:.)", "\n", r"1:\n"),
        ("(?x: a /* b */ \n | c\" \" )", "ac ", "1:a 1:c "),
        ("a(?# a remark )b", "ab", "1:ab"),
        ("a+/a*b", "aab", "1:aa ?:b"),
    ] {
        assert_eq!(
            tokens(&flex(&format!("%%\n{pattern} ;\n")), input),
            expected,
            "{pattern}"
        );
    }
}

#[test]
fn a_definition_is_expanded_as_text() {
    let scan = |file: &str, input: &str| tokens(&flex(file), input);
    assert_eq!(scan("A-B a|b\n%%\n{A-B}+c ;", "abc"), "1:abc");
    assert_eq!(scan("A a\n%%\n(?i:{A}){A} ;", "AaAA"), "1:Aa ?:A ?:A");
    assert_eq!(
        scan("S ^a\nE b$\n%%\n{S} ;\n{E} ;", "aabb\n"),
        r"1:a ?:a ?:b 2:b ?:\n"
    );
    assert_eq!(scan("X b|c\n%%\na/x{X} ;", "acaxc"), "1:a ?:c ?:a ?:x ?:c");
    assert_eq!(scan("UNUSED a(\n%%\na ;", "a"), "1:a");
    assert_eq!(scan("%option lex-compat\nA ab\n%%\n{A}+ ;", "abb"), "1:abb");
    assert_eq!(scan("%option posix-compat\n%%\nab{2} ;", "abab"), "1:abab");
    assert_eq!(
        scan(
            "%option noyywrap case-insensitive outfile=\"a b\"\n%%\nk[[:lower:]] ;",
            "KA"
        ),
        "1:KA"
    );
}

pub const STATES: &str = r#"/* A header. */
%top{
#include <stdio.h>
}
%{
static int depth; /* %% */
%}
%s OUTER
%x INNER DEEP
  int indented;
%%
  int local;
o           BEGIN(OUTER);
i           { puts("}"); BEGIN INNER; /* } */ }
<INNER>{
    p       yy_push_state(DEEP);
    /* A remark. */
    <DEEP>{
        a   |
        b   { if (depth) {
                BEGIN(OUTER); } }
    }
}
<DEEP>
{
    q       yy_pop_state();
}
<*>z        BEGIN(0);
<<EOF>>     yyterminate();
c
%%
int main() { return 0; }
"#;

#[test]
fn scopes_and_unconditional_changes_of_state() {
    let lexer = flex(STATES);
    assert_eq!(
        tokens(&lexer, "aocicapbpqqza"),
        "?:a 1:o 9:c 2:i ?:c 4:a 3:p 5:b ?:p 6:q ?:q 7:z ?:a"
    );
    let hidden: Vec<bool> = lexer
        .grammar()
        .rules()
        .iter()
        .map(|rule| rule.has_hidden_moves())
        .collect();
    assert_eq!(
        hidden,
        [false, false, false, true, true, false, false, false, false]
    );
    assert_eq!(
        tokens(&flex("%x X\n%%\na { if (x) return 1; BEGIN(X); }"), "aa"),
        "1:a 1:a"
    );
}

#[test]
fn a_file_in_a_legacy_code_page_has_its_own_bytes() {
    let subject = Subject::read(
        "old.l",
        &b"/* \xE9 */\n%%\n\xE9+ ;\n"[..],
        Limits::default(),
    )
    .unwrap();
    assert_eq!(
        tokens(&subject.compile().unwrap(), b"\xE9\xE9"),
        r"1:\xe9\xe9"
    );
}

#[test]
fn each_fault_has_its_place() {
    for (text, expected) in [
        ("%%\n{DIGT} ;", "2:1 unknown definition `DIGT`"),
        ("A {A}\n%%\n{A} ;", "1:3 `A` is defined in terms of itself"),
        ("A ^{A}\n%%\n{A} ;", "1:4 definitions are nested too deeply"),
        ("A a /* b */\n%%\n{A} ;", "1:4 a blank ends a pattern"),
        ("A\n%%\na ;", "1:1 the definition of `A` has no pattern"),
        ("%optoin x\n%%\na ;", "1:1 unknown directive"),
        ("%{\n%%\na ;", "1:1 this `%{` is never closed"),
        ("%%\n[a ;", "2:1 this class is never closed"),
        ("%%\n[z-a] ;", "2:2 this range runs backwards"),
        ("%%\n[[:alfa:]] ;", "2:4 unknown class `alfa`"),
        ("%%\n(a b) ;", "2:1 this `(` is never closed"),
        ("%%\na/b$ ;", "2:4 a rule can have one trailing context"),
        ("%%\na{3,1} ;", "2:2 the repeat counts"),
        ("%%\n<X>a ;", "2:2 unknown state `X`"),
        ("%%\n<*>{\na ;", "2:1 this scope is never closed"),
        ("%%\na { b();\n", "2:3 this action is never closed"),
        ("%%\na |\n", "2:1 the `|` of this rule"),
    ] {
        let report = Subject::spec("test.l", text).unwrap_err();
        let [error] = report.diagnostics() else {
            panic!("{report}")
        };
        let (line, column) = report.location(error).unwrap().start;
        assert!(
            format!("{line}:{column} {}", error.message()).starts_with(expected),
            "{report}"
        );
    }
}

#[test]
fn a_flex_file_under_any_name_gets_one_message() {
    for text in [
        STATES,
        "%option noyywrap\n%%\n[ ;",
        "%%\n[0-9]+ return 1;",
        "D [0-9]\n%%\n{D} { return 1; }\n%%\n",
        "%%\na { return 1; }",
    ] {
        let report = Build::new("test.lex")
            .generate_from(text.as_bytes())
            .unwrap_err();
        assert!(
            report.diagnostics().len() == 1 && report.to_string().contains("lexgen import"),
            "{report}"
        );
    }
}

#[test]
fn a_spec_named_like_a_flex_file_stays_a_spec() {
    assert_eq!(tokens(&flex("%%\n%%\n\\w+ { }"), "é"), r"1:\xc3\xa9");
    assert!(
        Subject::spec("test.l", "%%\n%class A\n%%\n{B} { }")
            .unwrap_err()
            .to_string()
            .contains("undefined macro")
    );
}

#[test]
fn a_flex_file_is_compared_with_a_spec_on_text() {
    let differs = |old: &str, new: &str| {
        let new = Subject::spec("new.lex", &format!("%%\n%%\n{new}"))
            .unwrap()
            .compile()
            .unwrap();
        flex(&format!("%%\n{old}"))
            .compare(&new)
            .unwrap()
            .map(|difference| difference.input.unwrap().bytes().to_vec())
    };
    assert_eq!(
        differs(
            "[^a]+ skip();\na return A;",
            "[^a]+ { self.skip() }\na { Token::A }"
        ),
        None
    );
    assert_eq!(
        differs("a return A;\nb return B;", "b { B }\na { A }"),
        None
    );
    assert_eq!(
        differs("a return A;\nb return B;", "a { B }\nb { A }"),
        Some(b"a".to_vec())
    );
    assert_eq!(
        differs(
            "a f(); return A;\nb return B;",
            "a { self.f(); Token::A }\nb { }"
        ),
        Some(b"b".to_vec())
    );
    assert_eq!(
        differs("a GIVE(A);\nb BEGIN(0);", "a { Token::A }\nb { }"),
        Some(b"b".to_vec())
    );
    assert_eq!(
        differs("[^a] ;", "[^a] { }").map(|input| input.len()),
        Some(2)
    );
}
