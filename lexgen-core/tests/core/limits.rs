//! Past a limit, the generator refuses, names the rule, and says how to raise the limit.

use lexgen_core::{Build, Limits, Subject};

fn refusal(declarations: &str, rules: &str) -> String {
    let spec = format!("%%\n%int\n{declarations}\n%%\n{rules}");
    Build::new("big.lex")
        .generate_from(spec.as_bytes())
        .unwrap_err()
        .to_string()
}

#[track_caller]
fn assert_refused(declarations: &str, rules: &str, parts: &[&str]) {
    let message = refusal(declarations, rules);
    assert!(parts.iter().all(|part| message.contains(part)), "{message}");
    assert!(
        message.lines().all(|line| line.chars().count() < 400),
        "a line is printed whole"
    );
}

#[test]
fn a_dfa_that_explodes_is_blamed_on_its_rule() {
    let rules = "[a-z0-9]+ { }\n[01]* 1 [01]{40} { }\nif { }";
    assert_refused(
        "%limit dfa_states 5000",
        rules,
        &[
            "the rule `[01]* 1 [01]{40}` makes the DFA too large",
            "%limit dfa_states 20000",
            "big.lex:6:1",
        ],
    );
    assert_refused(
        "%limit dfa_states 5000",
        "a { }\nb !([01]* 1 [01]{40}) { }",
        &["the rule `b !(", "big.lex:6:1"],
    );
}

#[test]
fn few_states_that_are_costly_are_refused_too() {
    assert_refused(
        "%limit dfa_states 5000",
        "(a?){4000} { }",
        &["makes the DFA too large"],
    );
}

#[test]
fn a_limit_can_be_raised() {
    assert_refused(
        "%limit dfa_states 100",
        "[01]* 1 [01]{6} { }",
        &["dfa_states"],
    );
    Subject::spec(
        "big.lex",
        "%%\n%limit dfa_states 129\n%%\n[01]* 1 [01]{6} { }",
    )
    .unwrap()
    .compile()
    .unwrap();
    assert_refused(
        "%limit dfa_state 1",
        "a { }",
        &["did you mean `dfa_states`?"],
    );
    assert_refused("%limit nesting 100000", "a { }", &["between 1 and 250"]);
}

#[test]
fn repeats_and_macros_cannot_expand_without_bound() {
    assert_refused(
        "",
        "a{99999999999999999999999} { }",
        &["the repeat count is too large"],
    );
    assert_refused(
        "",
        "a{10000}{10000}{10000} { }",
        &["makes the NFA too large", "nfa_states"],
    );
    let doubling: String = (0..80)
        .map(|n| format!("M{n} = {{M{0}}} {{M{0}}}\n", n + 1))
        .collect();
    assert_refused(
        &(doubling + "M80 = a"),
        "{M0} { }",
        &["the rule `{M0}` makes the NFA too large"],
    );
}

#[test]
fn nothing_nests_without_bound() {
    for nesting in ["", "%limit nesting 250"] {
        for pattern in [
            "(".repeat(50_000),
            "[".repeat(50_000),
            "!".repeat(50_000) + "a",
            "a".to_owned() + &"*".repeat(50_000),
        ] {
            assert_refused(nesting, &format!("{pattern} {{ }}"), &["nested too deeply"]);
        }
        let chain: String = (0..3000)
            .map(|n| format!("M{n} = a {{M{}}}\n", n + 1))
            .collect();
        assert_refused(
            &format!("{nesting}\n{chain}M3000 = a"),
            "{M0} { }",
            &["nested too deeply"],
        );
    }
    for code in [
        "(".repeat(50_000) + &")".repeat(50_000),
        "-".repeat(50_000) + "1",
        "|a, b| ".repeat(50_000) + "1",
        "1 + ".repeat(50_000) + "1",
    ] {
        assert_refused(
            "",
            &format!("a {{ {code} }}"),
            &["this action is nested too deeply"],
        );
    }
}

#[test]
fn all_that_the_nesting_limit_allows_fits_the_stack() {
    let pattern = format!("{}a{}", "(b | c ".repeat(248), ")".repeat(248));
    let code = format!("{}1{}", "(".repeat(1900), ")".repeat(1900));
    let spec = format!(
        "%%\n%int\n%limit nesting 250\n%%\n{pattern} {{ {code} }}\n{}x {{ {}1 }}",
        "!".repeat(248),
        "-".repeat(3900)
    );
    Build::new("deep.lex")
        .generate_from(spec.as_bytes())
        .unwrap();
}

#[test]
fn a_spec_cannot_be_endless() {
    let mut limits = Limits::default();
    limits.set("spec_bytes", 10_000).unwrap();
    let message = Subject::read("endless.lex", std::io::repeat(b' '), limits)
        .unwrap_err()
        .to_string();
    assert!(
        message.contains("`endless.lex` makes the spec too long")
            && message.contains("--limit spec_bytes=40000"),
        "{message}"
    );
}

#[test]
fn includes_cannot_loop_or_multiply() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    let message = |first: &str| {
        write(
            "main.lex",
            &format!("%%\n%limit spec_bytes 100000\n%include {first}\n%%\na {{ }}"),
        );
        Subject::open(folder.path().join("main.lex"), Limits::default())
            .unwrap_err()
            .to_string()
    };
    write("a", "%include b");
    write("b", "%include ./a");
    (0..40).for_each(|n| write(&format!("deep{n}"), &format!("%include deep{}", n + 1)));
    (0..30).for_each(|n| {
        write(
            &format!("wide{n}"),
            &format!("%include wide{0}\n%include wide{0}", n + 1),
        )
    });
    write("wide30", "");
    assert!(message("a").contains("includes itself"));
    assert!(message("deep0").contains("includes are nested too deeply"));
    assert!(message("wide0").contains("makes the spec too long"));
    assert!(message(".").contains("not a regular file"));
}

#[test]
fn a_message_shows_only_part_of_a_huge_line_or_name() {
    let long = "x".repeat(100_000);
    assert_refused(
        "",
        &format!("{long} {{{long}}} {long} {{ }}"),
        &["undefined macro `xxx", "big.lex:5:100002"],
    );
    assert!(refusal("", &"{X} { }\n".repeat(5000)).lines().count() < 2000);
}
