//! `lexgen scan`.

use crate::sandbox::{Sandbox, finish};

const SPEC: &str =
    "%%\n%x STR\n%%\n[a-zé]+ { }\n\\s |\n, { }\n\\\" { yybegin(STR); }\n<STR> [^]+ { }\n";

#[test]
fn json_has_a_line_for_every_match() {
    let run = Sandbox::with(&[("s.lex", SPEC)])
        .run("lexgen scan s.lex --format json", "é,?\"\x1B\u{9B}\n");
    let expected = r#"{"rule":1,"state":"YYINITIAL","start":0,"end":2,"text":"é"}
{"rule":3,"state":"YYINITIAL","start":2,"end":3,"text":","}
{"rule":null,"state":"YYINITIAL","start":3,"end":4,"text":"?"}
{"rule":4,"state":"YYINITIAL","start":4,"end":5,"text":"\""}
{"rule":5,"state":"STR","start":5,"end":9,"text":"\u001b\u009b\n"}
"#;
    assert_eq!(run.out, expected);
    run.fails(1, "<stdin>:1:3: no rule matches the input");
}

#[test]
fn the_table_has_line_column_state_rule_and_text() {
    let out = Sandbox::with(&[("s.lex", SPEC), ("in", "é\n\"x")])
        .run("lexgen scan s.lex in", "")
        .clean();
    let expected = r#"line:column  state      rule       text
   1:1       YYINITIAL  1 [a-zé]+  "é"
   1:2       YYINITIAL  2 \s       "\n"
   2:1       YYINITIAL  4 \"       "\""
   2:2       STR        5 [^]+     "x"
"#;
    assert_eq!(out, expected);
}

#[test]
fn the_state_can_be_chosen_and_kept() {
    let sandbox = Sandbox::with(&[("s.lex", SPEC)]);
    assert_eq!(
        sandbox
            .run("lexgen scan s.lex --format json --stay", "\"a b")
            .clean()
            .lines()
            .count(),
        4
    );
    assert_eq!(
        sandbox
            .run("lexgen scan s.lex --format json --state STR", "\"a b")
            .clean()
            .lines()
            .count(),
        1
    );
    sandbox
        .run("lexgen scan s.lex --state STRR", "")
        .fails(2, "did you mean `STR`?");
    sandbox
        .run("lexgen scan s.lex none", "")
        .fails(2, "cannot read `none`");
}

#[test]
fn colour_respects_pipes_and_no_color() {
    let sandbox = Sandbox::with(&[("s.lex", SPEC)]);
    let with = |variables: &[(&str, &str)]| {
        finish(
            sandbox
                .command("lexgen", &["scan", "s.lex", "--format", "color"])
                .envs(variables.iter().copied()),
            b"a\"\x1B",
        )
        .clean()
    };
    assert_eq!(with(&[]), "a\"\\u{1b}");
    assert_eq!(
        with(&[("CLICOLOR_FORCE", "1")]),
        "\x1B[32ma\x1B[0m\x1B[35m\"\x1B[0m\x1B[36m\\u{1b}\x1B[0m"
    );
    assert_eq!(
        with(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]),
        with(&[])
    );
}

#[test]
fn input_is_read_as_people_save_it() {
    let sandbox = Sandbox::with(&[("s.lex", SPEC)]);
    let scan = |input: &[u8]| sandbox.run("lexgen scan s.lex --format json", input);
    let plain = scan("é,a".as_bytes()).clean();
    for saved in [
        &b"\xEF\xBB\xBF\xC3\xA9,a"[..],
        b"\xFF\xFE\xE9\0,\0a\0",
        b"\xFE\xFF\0\xE9\0,\0a",
    ] {
        assert_eq!(scan(saved).clean(), plain);
    }
    scan(b"a\n\xE9,a").fails(
        1,
        "<stdin>:2:1: the input is not UTF-8; convert it from its legacy code page",
    );
}

#[test]
fn a_pipe_is_scanned_as_it_flows_and_a_closed_one_ends_quietly() {
    use std::io::{BufRead, BufReader, Write};
    let sandbox = Sandbox::with(&[("s.lex", SPEC)]);
    let mut child = sandbox
        .command("lexgen", &["scan", "s.lex", "--format", "json"])
        .spawn()
        .unwrap();
    let mut input = child.stdin.take().unwrap();
    input.write_all(b"ab,").unwrap();
    let first = BufReader::new(child.stdout.take().unwrap())
        .lines()
        .next()
        .unwrap()
        .unwrap();
    assert!(first.ends_with(r#""text":"ab"}"#));
    while input.write_all(&[b','; 1000]).is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_change_of_state_that_cannot_be_followed_is_told_once() {
    let sandbox = Sandbox::with(&[(
        "a.lex",
        "%%\n%x S\n%%\na { if x { yybegin(S); } }\n<S> b { }",
    )]);
    let run = sandbox.run("lexgen scan a.lex", "aaa");
    assert_eq!(
        (
            run.status,
            run.err
                .matches("rule 1 (`a`) may change the lexical state")
                .count()
        ),
        (0, 1)
    );
    sandbox.run("lexgen scan a.lex --stay", "aaa").clean();
}

#[test]
fn named_groups_are_shown() {
    let sandbox = Sandbox::with(&[("a.lex", "%%\n%%\n(?<key> a) = (?<value> b)? { }")]);
    assert!(
        sandbox
            .run("lexgen scan a.lex", "a=")
            .clean()
            .ends_with("\"a=\"  key=\"a\"\n")
    );
    assert!(
        sandbox
            .run("lexgen scan a.lex --format json", "a=b")
            .clean()
            .ends_with("\"groups\":{\"key\":\"a\",\"value\":\"b\"}}\n")
    );
}
