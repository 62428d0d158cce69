//! Which tier takes which rule. The tokens would be right in any tier, so only these tests notice a plan that is lost.

use lexgen_core::{Subject, Tier};

/// The first state's tiers by variant, and its obstacles as `rule slowed bytes`, for a small language and one edit.
fn tiers(options: &str, variants: &str, entry: usize) -> (Vec<(String, Tier)>, Vec<String>) {
    let source = format!(
        r#"#[derive(Lexer)] #[lexer({options})] enum Token {{
            #[token("if")] If, #[token("=")] Assign, #[token("==")] Equal, #[token("<=")] AtMost, #[token("<")] Less,
            #[token("(")] Open, #[regex("[0-9]+")] Number, #[regex("\"[^\"]*\"")] Text, {variants}
        }}"#
    );
    let lexer = Subject::spec("test.rs", &source).unwrap().compile().unwrap();
    let name = |rule: lexgen_core::RuleId| lexer.grammar().rules()[rule.index()].name().to_owned();
    let tiers = &lexer.tiers()[entry];
    let obstacles = tiers.obstacles.iter().map(|o| format!("{} {} {}", name(o.rule), name(o.slowed), o.first_bytes));
    (tiers.rules.iter().map(|&(rule, tier)| (name(rule), tier)).collect(), obstacles.collect())
}

#[track_caller]
fn assert_tiers(options: &str, variants: &str, expected: &[(&str, Tier)]) {
    let (found, obstacles) = tiers(options, variants, 0);
    let common = ["If", "Assign", "Equal", "Open", "Number", "Name"].map(|name| (name, Tier::Window));
    for &(name, tier) in common.iter().chain(&[("Text", Tier::StraightCode)]).chain(expected) {
        assert!(found.contains(&(name.to_owned(), tier)), "{name} is not {tier} under {options} {variants}: {found:?}");
    }
    assert_eq!(obstacles, [""; 0], "under {options} {variants}");
}

const NAME: &str = r#"#[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,"#;

#[test]
fn whitespace_is_fast_however_its_rule_is_spelled() {
    for options in [r#"skip " ""#, r#"skip r"\s+""#, r#"skip r"([ \n]|//.*)+""#, r#"skip " +", token_size_limit = 40"#]
    {
        assert_tiers(options, NAME, &[("skip", Tier::Skipped)]);
    }
    for callback in ["|_| Skip", "|_| lexgen::Skip", "skip", "lexgen::skip"] {
        assert_tiers("", &format!(r#"{NAME} #[regex(" +", {callback})] Blank"#), &[("Blank", Tier::Skipped)]);
    }
    let tokens = r#"#[regex(r"[ \t]+")] Blank, #[regex(r"\n+")] Lines"#;
    assert_tiers("", &format!("{NAME} {tokens}"), &[("Blank", Tier::Window), ("Lines", Tier::Window)]);
}

#[test]
fn words_stay_in_the_window_after_small_edits() {
    let skip = r#"skip " +""#;
    for name in
        ["[A-Za-z_][A-Za-z0-9_]{0,30}", r"[A-Za-z_][A-Za-z0-9_]*\\b", r"\\b[a-z]+", r"\\p{L}\\w*", "[a-z][a-z0-9-]*"]
    {
        assert_tiers(skip, &format!(r#"#[regex("{name}", priority = 1)] Name"#), &[]);
    }
    let beside = |rule: &str, tier: Tier| assert_tiers(skip, &format!("{NAME} {rule} Other"), &[("Other", tier)]);
    beside(r#"#[regex("[A-Z][A-Z0-9_]*", priority = 3)]"#, Tier::Window);
    beside(r#"#[token("select", ignore(case))]"#, Tier::Window);
    beside(r#"#[regex("(?m:^)#[a-z]+")]"#, Tier::StraightCode);
    beside(r#"#[regex("[a-z]+://[a-z./]+")]"#, Tier::Table);
}

#[test]
fn numbers_get_a_run_of_their_own_where_a_unit_may_follow_them() {
    let rules = r#"#[regex("[a-z][a-z0-9-]*")] Name, #[regex("[0-9]+[a-z]+")] Length, #[regex("[0-9]{2,}", priority = 9)] Long"#;
    assert!(tiers("", rules, 0).0.contains(&("Long".to_owned(), Tier::Window)));
}

#[test]
fn every_lexical_state_has_a_plan() {
    let inner =
        r#"#[token("{", begin = Tag)] Enter, #[regex("[a-z]+", state = Tag)] Word, #[token("}", state = Tag)] Leave"#;
    let (found, _) = tiers("states(Code, Tag)", &format!("{NAME} {inner}"), 1);
    assert_eq!(found, [("Word".to_owned(), Tier::Window), ("Leave".to_owned(), Tier::Window)]);
}

#[test]
fn a_lexer_without_words_has_no_window() {
    let source =
        r#"#[derive(Lexer)] #[lexer(skip " +")] enum Token { #[regex("[0-9]+")] Number, #[token(",")] Comma }"#;
    let lexer = Subject::spec("test.rs", source).unwrap().compile().unwrap();
    let found: Vec<Tier> = lexer.tiers()[0].rules.iter().map(|&(_, tier)| tier).collect();
    assert_eq!(found, [Tier::Skipped, Tier::StraightCode, Tier::StraightCode]);
}

#[test]
fn a_rule_that_is_in_the_way_is_named() {
    let (_, obstacles) = tiers("", &format!(r#"{NAME} #[regex("[a-c][a-z]*_t", priority = 9)] Type"#), 0);
    assert_eq!(obstacles, ["Type Name [a-c]"]);
    let (_, obstacles) = tiers(r#"skip " +""#, &format!(r#"{NAME} #[regex("(?m:^) +", priority = 9)] Indent"#), 0);
    assert_eq!(obstacles, ["Indent skip [ ]"]);
}
