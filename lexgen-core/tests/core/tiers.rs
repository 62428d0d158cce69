//! Which tier takes which rule. The tokens would be right in any tier, so only these tests notice code that is lost.

use lexgen_core::{Subject, Tier};

/// The tiers of a lexical state by variant, for a small language and one edit.
fn tiers(options: &str, variants: &str, entry: usize) -> Vec<(String, Tier)> {
    let source = format!(
        r#"#[derive(Lexer)] #[lexer({options})] enum Token {{
            #[token("if")] If, #[token("=")] Assign, #[token("==")] Equal, #[token("<=")] AtMost, #[token("<")] Less,
            #[token("(")] Open, #[regex("[0-9]+")] Number, #[regex("\"[^\"]*\"")] Text, {variants}
        }}"#
    );
    let lexer = Subject::spec("test.rs", &source)
        .unwrap()
        .compile()
        .unwrap();
    let name = |rule: lexgen_core::RuleId| lexer.grammar().rules()[rule.index()].name().to_owned();
    lexer.tiers()[entry]
        .rules
        .iter()
        .map(|&(rule, tier)| (name(rule), tier))
        .collect()
}

#[track_caller]
fn assert_tiers(options: &str, variants: &str, expected: &[(&str, Tier)]) {
    let found = tiers(options, variants, 0);
    let common = ["If", "Assign", "Equal", "Open", "Number", "Name", "Text"]
        .map(|name| (name, Tier::StraightCode));
    for &(name, tier) in common.iter().chain(expected) {
        assert!(
            found.contains(&(name.to_owned(), tier)),
            "{name} is not {tier} under {options} {variants}: {found:?}"
        );
    }
}

const NAME: &str = r#"#[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,"#;

#[test]
fn whitespace_is_skipped_at_once_however_its_rule_is_spelled() {
    for options in [
        r#"skip " ""#,
        r#"skip r"\s+""#,
        r#"skip r"([ \n]|//.*)+""#,
        r#"skip " +", token_size_limit = 40"#,
    ] {
        assert_tiers(options, NAME, &[("skip", Tier::Skipped)]);
    }
    for callback in ["|_| Skip", "|_| lexgen::Skip", "skip", "lexgen::skip"] {
        assert_tiers(
            "",
            &format!(r#"{NAME} #[regex(" +", {callback})] Blank"#),
            &[("Blank", Tier::Skipped)],
        );
    }
}

#[test]
fn words_keep_their_code_after_small_edits() {
    let skip = r#"skip " +""#;
    for name in [
        "[A-Za-z_][A-Za-z0-9_]{0,30}",
        r"[A-Za-z_][A-Za-z0-9_]*\\b",
        r"\\b[a-z]+",
        r"\\p{L}\\w*",
        "[a-z]+(-[a-z]+)*",
    ] {
        assert_tiers(
            skip,
            &format!(r#"#[regex("{name}", priority = 1)] Name"#),
            &[],
        );
    }
    for rule in [
        r#"#[regex("[A-Z][A-Z0-9_]*", priority = 3)]"#,
        r#"#[token("select", ignore(case))]"#,
        r#"#[regex("(?m:^)#[a-z]+")]"#,
        r#"#[regex("[a-z]+://[a-z./]+")]"#,
        r#"#[regex("[a-z]+:")]"#,
        r#"#[regex("[0-9]{4}-[0-9]{2}-[0-9]{2}")]"#,
    ] {
        assert_tiers(
            skip,
            &format!("{NAME} {rule} Other"),
            &[("Other", Tier::StraightCode)],
        );
    }
}

#[test]
fn every_lexical_state_has_code() {
    let inner = r#"#[token("{", begin = Tag)] Enter, #[regex("[a-z]+", state = Tag)] Word, #[token("}", state = Tag)] Leave"#;
    let found = tiers("states(Code, Tag)", &format!("{NAME} {inner}"), 1);
    assert_eq!(
        found,
        [
            ("Word".to_owned(), Tier::StraightCode),
            ("Leave".to_owned(), Tier::StraightCode)
        ]
    );
}

#[test]
fn a_rule_that_is_too_long_for_the_budget_leaves_the_others_their_code() {
    assert_tiers(
        "",
        &format!(r##"{NAME} #[regex("#[0-9]{{1000}}")] Long"##),
        &[("Long", Tier::Table)],
    );
}
