//! The commands on a lexer with a lookahead, `beats_longer` and a fallback.

use crate::sandbox::Sandbox;

const SPEC: &str = "%%\n%%\na (?! bc) { }\n%beats_longer xy { }\nx [yz]+ { }\n<<OTHER>> { }";

fn sandbox() -> Sandbox {
    Sandbox::with(&[("a.lex", SPEC)])
}

#[test]
fn scan_names_the_rule_of_each_match() {
    let table = sandbox().run("lexgen scan a.lex", "abc-axyzxzy").clean();
    let last_words = |line: &str| {
        line.split_whitespace()
            .skip(2)
            .collect::<Vec<_>>()
            .join(" ")
    };
    let rows: Vec<String> = table.lines().skip(1).map(last_words).collect();
    assert_eq!(
        rows,
        [
            r#"4 <<OTHER>> "abc-""#,
            r#"1 a (?! bc) "a""#,
            r#"2 xy "xy""#,
            r#"4 <<OTHER>> "z""#,
            r#"3 x [yz]+ "xzy""#,
        ]
    );
}

#[test]
fn match_accepts_only_what_one_pattern_wins_whole() {
    let sandbox = sandbox();
    for (word, status) in [
        ("a", 0),
        ("ab", 1),
        ("xy", 0),
        ("xyz", 1),
        ("xzy", 0),
        ("-", 1),
    ] {
        let run = sandbox.run(&format!("lexgen match a.lex -- {word}"), "");
        assert_eq!(run.status, status, "{word}");
    }
}

#[test]
fn regex_leaves_out_the_lookahead_and_what_a_shorter_match_takes() {
    let sandbox = sandbox();
    let run = |rule: usize| sandbox.run(&format!("lexgen regex a.lex --rule {rule}"), "");
    assert_eq!(run(1).clean(), "a\n");
    assert_eq!(run(3).clean(), "xz[yz]*\n");
    run(4).fails(1, "is a fallback, which has no pattern");
}

#[test]
fn stats_name_beats_longer_for_a_priority_that_loses_to_length() {
    let stats = |option: &str| {
        let rules =
            format!(r#"#[token("--[", priority = 99{option})] Open, #[regex("--.*")] Line"#);
        let sandbox = Sandbox::with(&[("t.rs", &format!("#[derive(Lexer)] enum T {{ {rules} }}"))]);
        sandbox
            .run("lexgen check t.rs --allow all --stats", "")
            .clean()
    };
    let losing = stats("");
    assert!(losing.contains("add `beats_longer = true`"), "{losing}");
    assert!(
        losing.contains("rule 1: Open --[ loses to the longer rule 2: Line"),
        "{losing}"
    );
    assert!(!stats(", beats_longer = true").contains("beats_longer"));
}
