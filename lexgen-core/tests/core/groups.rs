//! Named groups, against the `regex` crate and in `equiv`.

use fastrand::Rng;
use lexgen_core::{Compiled, Subject};

use crate::scanning::spec;

fn token_enum(options: &str) -> Result<Compiled, lexgen_core::Report> {
    Subject::spec(
        "test.rs",
        &format!("#[derive(Lexer)] enum Token {{ {options} }}"),
    )?
    .compile()
}

fn pattern(rng: &mut Rng, depth: usize, groups: &mut usize) -> String {
    let atoms = [
        "a", "b", "ab", "é", "[ab]", "[^a]", "", r"\b", "$", "a", "b",
    ];
    let mut part = |rng: &mut Rng| pattern(rng, depth - 1, groups);
    match if depth == 0 { 0 } else { rng.u8(1..9) } {
        0 => atoms[rng.usize(..atoms.len())].to_owned(),
        1 | 2 => part(rng) + &part(rng),
        3 => format!("(?:{}|{})", part(rng), part(rng)),
        4 | 5 => {
            format!(
                "(?:{}){}",
                part(rng),
                ["*", "+", "?", "{2}", "{0,2}", "{2,}", "*?", "+?", "??"][rng.usize(..9)]
            )
        }
        _ => {
            let body = part(rng);
            *groups += 1;
            format!("(?<g{groups}>{body})")
        }
    }
}

#[test]
fn groups_divide_a_token_as_the_regex_crate_does() {
    let (rng, mut compared) = (&mut Rng::with_seed(13), 0);
    for _ in 0..500 {
        let pattern = format!("={}", pattern(rng, 5, &mut 0));
        let lexer = token_enum(&format!("#[regex({pattern:?})] A")).unwrap();
        let oracle = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        for _ in 0..30 {
            let text: String = (0..rng.usize(..7)).fold("=".into(), |text, _| {
                text + ["a", "b", "a", "b", "é", " "][rng.usize(..6)]
            });
            let mut scan = lexer.scan(&text);
            if scan
                .next()
                .is_some_and(|found| found.rule.is_ok() && found.span.end == text.len())
            {
                let captures = oracle.captures(&text).unwrap();
                let group = |name| Some((name, captures.name(name)?.as_str().as_bytes()));
                let expected: Vec<_> = oracle.capture_names().flatten().filter_map(group).collect();
                assert_eq!(scan.groups(), expected, "{pattern} on {text:?}");
                compared += expected.len();
            }
        }
    }
    assert!(compared > 1500, "{compared}");
}

#[test]
fn a_group_of_a_spec_may_come_from_a_macro_and_holds_its_last_round() {
    let lexer = spec(
        "Item = (?<item> [a-z]+)",
        r#"{Item} ("," {Item})* ~(?<end> ";") { }"#,
    );
    let mut scan = lexer.scan("ab,cd ?;");
    scan.next();
    assert_eq!(scan.groups(), [("item", &b"cd"[..]), ("end", b";")]);
}

#[test]
fn a_group_outside_the_token_is_refused() {
    let error = |rule: &str| {
        Subject::spec("test.lex", &format!("%%\n%%\n{rule} {{ }}"))
            .unwrap_err()
            .to_string()
    };
    assert!(error("a / (?<b> b)").contains("the group `b` cannot stand in trailing context"));
    assert!(error("!(?<b> b)").contains("the group `b` cannot stand under `!`"));
    assert!(error("(?<1> b)").contains("expected the name of a group"));
}

#[test]
fn lexers_are_equivalent_only_if_their_groups_divide_alike() {
    let compare = |a: &str, b: &str| {
        let [a, b] = [a, b].map(|rule| spec("", &format!("{rule} {{ A }}")));
        a.compare(&b).unwrap()
    };
    assert_eq!(
        compare("(?<x> a+) (?<y> b*)", "(?<x> a a*) (?<y> (b b)* b?)"),
        None
    );
    let difference = compare("(?<x> a+) a?", "a? (?<x> a+)").unwrap();
    assert_eq!(difference.input.unwrap().bytes(), b"aa");
    assert!(
        difference.outcomes[0].ends_with(r#"x = "aa""#)
            && difference.outcomes[1].ends_with(r#"x = "a""#)
    );
    assert!(compare("(?<x> a)", "a").is_some());
}

#[test]
fn equiv_compares_the_ends_of_lazy_heads_and_the_rules_for_the_end_of_input() {
    let compare = |a: &str, b: &str| {
        token_enum(a)
            .unwrap()
            .compare(&token_enum(b).unwrap())
            .unwrap()
    };
    let lazy = |head: &str, tail: &str| format!("#[regex({head:?}, followed_by = {tail:?})] A");
    assert_eq!(
        compare(&lazy("[a ]+?", " *;"), &lazy("[a ][a ]*?", " *;")),
        None
    );
    assert_eq!(
        compare(&lazy("[a ]+?", " *;"), &lazy("[a ]+?", " ?;"))
            .unwrap()
            .input
            .unwrap()
            .bytes(),
        b"a  ;"
    );
    assert!(
        compare(
            r#"#[token("a")] A, #[lexer(end)] End"#,
            r#"#[token("a")] A, End"#
        )
        .is_some()
    );
    let with_end = token_enum(r#"#[token("a")] A, #[lexer(end)] End"#).unwrap();
    assert_eq!(
        with_end
            .compare(&spec("", "a { A }\n<<EOF>> { End }"))
            .unwrap(),
        None
    );
}

#[test]
fn an_error_after_two_groups_of_one_name_has_its_own_place() {
    let error = lexgen_core::Pattern::regex("(?<v>a)(?<v>b)[z-a]").unwrap_err();
    assert!(
        error.message().ends_with("at character 16 (`z-a`)"),
        "{error}"
    );
}
