//! Each warning, and that its example really shows it.

use fastrand::Rng;
use lexgen_core::Subject;
use regex::Regex;
use test_kit::random::{GREEDY, regex};

use crate::languages::{SIMPLE_ATOMS, whole, words};
use crate::scanning::{lexer, spec, subject};

fn warnings(subject: &Subject) -> Vec<String> {
    let report = subject.check(&subject.compile().unwrap());
    report
        .diagnostics()
        .iter()
        .map(|warning| format!("{}: {}", warning.warning_name().unwrap(), warning.message()))
        .collect()
}

const DOUBTFUL: &str = "[a-h]+ { }\n[i-z]+ { }\nadd | sum { }\n[0-9]* / ; { }\n[] { }\n[^A-Z] { }";

#[test]
fn each_kind_names_its_cause() {
    let expected = [
        "unused-macro: the macro `M` is never used",
        "empty-state: the state `S` has no rules, so all input in it is an error",
        r#"unmatched-input: in the state `YYINITIAL`, no rule matches "A" alone, nor 25 other characters"#,
        r#"never-match: the rule `add | sum` can never win: `[a-h]+` takes "add", `[i-z]+` takes "sum""#,
        r#"empty-match: the rule `[0-9]* / ;` can match the empty string "" and keep the state, which gives an error item"#,
        "never-match: the rule `[]` can never win: it matches nothing",
    ];
    assert_eq!(warnings(&subject("M = m\n%x S", DOUBTFUL)), expected);
    assert_eq!(warnings(&subject("M = a\nM = [^]", "{M} { }")).len(), 1);
}

#[test]
fn an_empty_match_that_changes_the_state_and_a_rule_that_wins_somewhere_are_fine() {
    assert_eq!(
        warnings(&subject(
            "%s S",
            "<S> [^] { }\n[^] { }\n<YYINITIAL> \"\" { yybegin(S); }"
        )),
        [""; 0]
    );
}

#[test]
fn a_character_that_only_starts_a_match_is_unmatched_alone_once_in_each_state() {
    let rules = r#"\"[^\"]*\" { yybegin(S); }
^a { }
[^\"] { }"#;
    assert_eq!(
        warnings(&subject("%s S", rules)),
        [
            r#"unmatched-input: in the state `S`, no rule matches "\"" alone"#,
            r#"unmatched-input: in the state `YYINITIAL`, no rule matches "\"" alone"#,
        ]
    );
}

#[test]
fn warnings_are_suppressed_by_name() {
    let names = |declarations: &str, rules: &str| {
        warnings(&subject(declarations, rules))
            .iter()
            .map(|line| line[..5].to_owned())
            .collect::<Vec<_>>()
    };
    assert_eq!(
        names(
            "M = m\n%suppress never-match, unused\n%no-warn unmatched-input",
            DOUBTFUL
        ),
        ["empty"]
    );
    assert_eq!(
        names("%no-warn all\n%warn never-match", DOUBTFUL),
        ["never", "never"]
    );
    assert_eq!(
        names("", "[^] { }\n%suppress never-match\na { }\nb { }"),
        ["never"]
    );
}

#[test]
fn every_example_shows_what_its_warning_says() {
    let (rng, words) = (&mut Rng::with_seed(19), words(4));
    let (shadowed, takes) = (
        Regex::new("^the rule `(.*?)` can never win").unwrap(),
        Regex::new(r#"`([^`]*)` takes "(.*?)""#).unwrap(),
    );
    let (unmatched, empty) = (
        Regex::new(r#"no rule matches "(.)""#).unwrap(),
        Regex::new("^the rule `(.*?)` can match the empty").unwrap(),
    );
    let mut shown = 0;
    for _ in 0..200 {
        let mut rules: Vec<String> = (0..4)
            .map(|_| regex(rng, 2, &SIMPLE_ATOMS, &GREEDY))
            .collect();
        rules = rules
            .iter()
            .enumerate()
            .map(|(index, rule)| format!("(?<r{index}>{rule})"))
            .collect();
        let oracles: Vec<Regex> = rules.iter().map(|rule| whole(rule)).collect();
        let winner = |word: &str| {
            oracles
                .iter()
                .position(|oracle| oracle.is_match(word))
                .map(|index| &rules[index][..])
        };
        let messages: Vec<String> = lexer(&rules)
            .check()
            .iter()
            .map(|warning| warning.message().to_owned())
            .collect();
        for message in &messages {
            if let Some(rule) = shadowed.captures(message) {
                assert!(
                    words.iter().all(|word| winner(word) != Some(&rule[1])),
                    "{message}"
                );
                for example in takes.captures_iter(message) {
                    assert!(
                        whole(&rule[1]).is_match(&example[2])
                            && winner(&example[2]) == Some(&example[1]),
                        "{message}"
                    );
                    shown += 1;
                }
            }
            assert!(
                unmatched
                    .captures(message)
                    .is_none_or(|example| winner(&example[1]).is_none()),
                "{message}"
            );
        }
        let warned: Vec<String> = messages
            .iter()
            .filter_map(|message| Some(empty.captures(message)?[1].to_owned()))
            .collect();
        // An empty match is taken only before a character that no rule matches, as none does `z`.
        let has_gap = ["a", "b", "c", "z", "\n"]
            .iter()
            .any(|word| winner(word).is_none());
        assert_eq!(warned, Vec::from_iter(winner("").filter(|_| has_gap)));
    }
    assert!(shown > 50);
}

#[test]
fn stats_say_which_rules_force_back_up() {
    let backup = |rules: &str| {
        let stats = spec("", rules).stats();
        (
            stats
                .backup_rules
                .iter()
                .map(|rule| rule.index() + 1)
                .collect::<Vec<_>>(),
            stats.unbounded_backup,
        )
    };
    assert_eq!(backup("if { }\n[a-z]+ { }"), (vec![], false));
    assert_eq!(
        backup("[0-9]+ { }\n[0-9]+ \\. [0-9]+ { }\nx { }"),
        (vec![2], false)
    );
    assert_eq!(backup("\"/\" { }\n\"/*\" ~\"*/\" { }"), (vec![2], true));
}

#[test]
fn a_second_end_rule_and_a_change_to_the_same_state_are_noticed() {
    let names = |rules: &str| {
        warnings(&subject("%public %s S", rules))
            .iter()
            .map(|line| line[..11].to_owned())
            .collect::<Vec<_>>()
    };
    assert_eq!(names("[^] { }\n<<EOF>> { }\n<S> <<EOF>> { }"), [""; 0]);
    assert_eq!(
        names("[^] { }\n<<EOF>> { }\n<<EOF>> { }\n<S> <<EOF>> { }\n<S> <<EOF>> { }"),
        ["never-match"; 2]
    );
    assert_eq!(
        names("<YYINITIAL> [^] { }\n<S> a* { self.yybegin(S); }"),
        ["empty-match"]
    );
}

#[test]
fn unmatched_input_is_no_error_in_flex() {
    let subject = lexgen_core::Subject::spec("a.l", "%x S\n%%\na ;").unwrap();
    let report = subject.check(&subject.compile().unwrap()).to_string();
    assert!(report.contains("all input in it is unmatched"), "{report}");
    assert!(
        report.contains("flex copies such input to the output"),
        "{report}"
    );
}
