//! `check`, `graph`, `regex`, `equiv` and `match`: their options and exit statuses.

use crate::sandbox::{Sandbox, finish};

const SPEC: &str = "%%\n%%\n[a-c]+ { Name }\nab { Keyword }\n[^] { }\n";
const ENUMS: &str = "#[derive(Lexer)] enum A { #[token(\"ab\")] Ab, #[regex(\"[ab]{1,2}\")] Name }\n#[derive(Lexer)] enum B {}";

fn sandbox() -> Sandbox {
    Sandbox::with(&[
        ("s.lex", SPEC),
        ("t.rs", ENUMS),
        ("bad.lex", "%%\n%%\n(a { }"),
        (
            "a.fsm",
            "start 0\naccept 1\n0 -> 0 : a\n0 -> 1 : b\n1 -> 1 : a",
        ),
    ])
}

#[test]
fn check_fails_on_warnings_only_when_asked() {
    let sandbox = sandbox();
    sandbox.run("lexgen check s.lex", "").fails(
        0,
        "warning[never-match]: the rule `ab` can never win: `[a-c]+` takes \"ab\"",
    );
    sandbox
        .run("lexgen check s.lex --deny-warnings", "")
        .fails(1, "s.lex:4:1");
    sandbox
        .run("lexgen check s.lex --deny-warnings --allow never-match", "")
        .clean();
    sandbox
        .run("lexgen check s.lex --allow nothing", "")
        .fails(2, "unknown warning");
    sandbox
        .run("lexgen check bad.lex", "")
        .fails(1, "never closed");
    assert!(
        sandbox
            .run("lexgen check t.rs::A --stats", "")
            .out
            .contains("minimal DFA states  5\n")
    );
    let spec = "%%\n%%\n[a-c][a-z]*t { 1 }\n[a-z]+ { 2 }\n\" \" { }";
    let stats: serde_json::Value = serde_json::from_str(
        &sandbox
            .run(
                "lexgen check - --allow all --stats --message-format json",
                spec,
            )
            .clean(),
    )
    .unwrap();
    let rules = serde_json::json!({ "skipped": [3], "straight_code": [1, 2] });
    assert_eq!(
        stats["stats"]["tiers"],
        serde_json::json!([{ "state": "YYINITIAL", "rules": rules, "obstacles": [] }])
    );
}

#[test]
fn graph_has_every_stage_and_format() {
    let sandbox = sandbox();
    let states = |options: &str| {
        let json: serde_json::Value = serde_json::from_str(
            &sandbox
                .run(
                    &format!("lexgen graph -e (a|b)*abb --format json{options}"),
                    "",
                )
                .clean(),
        )
        .unwrap();
        json["states"].as_array().unwrap().len()
    };
    assert_eq!(
        [
            " --stage nfa",
            " --stage eps-free",
            " --stage dfa",
            "",
            " --complete"
        ]
        .map(states),
        [11, 6, 5, 4, 5]
    );
    assert!(
        sandbox
            .run("lexgen graph a.fsm", "")
            .clean()
            .starts_with("digraph")
    );
    assert!(
        sandbox
            .run("lexgen graph s.lex --rule 2 --format mermaid", "")
            .clean()
            .contains(r#"s2[["2<br>rule 2: ab"]]"#)
    );
    sandbox
        .run("lexgen graph s.lex --rule 9", "")
        .fails(2, "there is no rule 9");
    sandbox
        .run("lexgen graph s.lex --stage nfa --sets", "")
        .fails(2, "--stage dfa");
    sandbox
        .run("lexgen graph -e [01]*1[01]{9} --format svg", "")
        .fails(2, "too many to lay out");
    finish(
        sandbox
            .command("lexgen", &["graph", "a.fsm", "--format", "svg"])
            .env("PATH", sandbox.path("")),
        b"",
    )
    .fails(2, "Graphviz");
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_each_state_in_svg() {
    let svg = sandbox().run("lexgen graph -e ab --format svg", "").clean();
    assert!(svg.contains("<svg"), "{svg}");
    // The fourth node is the tail of the arrow to the start.
    assert_eq!(svg.matches(r#"class="node""#).count(), 4, "{svg}");
}

#[test]
fn regex_prints_a_language_or_what_one_rule_wins() {
    let sandbox = sandbox();
    for method in ["elimination", "kleene", "arden"] {
        assert_eq!(
            sandbox
                .run(&format!("lexgen regex a.fsm --method {method}"), "")
                .clean(),
            "a*ba*\n"
        );
    }
    assert_eq!(
        sandbox.run("lexgen regex s.lex --rule 2", "").clean(),
        "[]\n"
    );
    assert_eq!(
        sandbox.run("lexgen regex s.lex --rule 3", "").clean(),
        "[^a-c]\n"
    );
    sandbox
        .run("lexgen regex -e [01]*1[01]{3} --limit regex_size=3", "")
        .fails(1, "--limit regex_size=12");
}

#[test]
fn equiv_answers_by_its_status_and_keeps_the_order_of_its_subjects() {
    let sandbox = sandbox();
    assert!(
        sandbox
            .run("lexgen equiv a.fsm -e a*ba*", "")
            .clean()
            .starts_with("equivalent")
    );
    assert!(
        sandbox
            .run("lexgen equiv s.lex -", SPEC.replace("ab { Keyword }", ""))
            .clean()
            .starts_with("equivalent")
    );
    for (line, outcomes) in [
        ("-e a*b a.fsm", ["rejects", "accepts"]),
        ("a.fsm -e a*b", ["accepts", "rejects"]),
        ("-e -|a*b -e -|b|a+b|ba", ["rejects", "accepts"]),
    ] {
        let run = sandbox.run(&format!("lexgen equiv {line}"), "");
        assert_eq!(
            (run.status, run.out),
            (
                1,
                format!(
                    "they differ on \"ba\"\n  the first {} it\n  the second {} it\n",
                    outcomes[0], outcomes[1]
                )
            )
        );
    }
    sandbox
        .run("lexgen equiv s.lex bad.lex", "")
        .fails(2, "never closed");
    sandbox
        .run("lexgen equiv s.lex", "")
        .fails(2, "two subjects");
    sandbox
        .run("lexgen equiv - -", SPEC)
        .fails(2, "only one subject");
}

#[test]
fn match_needs_no_dfa() {
    let sandbox = sandbox();
    let status = |word: String| {
        sandbox
            .run(&format!("lexgen match -e [01]*1[01]{{99}} {word}"), "")
            .status
    };
    assert_eq!(
        [
            status("01".to_owned() + &"0".repeat(99)),
            status("1".to_owned() + &"0".repeat(100))
        ],
        [0, 1]
    );
    assert_eq!(
        sandbox.run("lexgen match a.fsm ab --trace", "").clean(),
        "start  {0}\n'a'    {0}\n'b'    {1}\naccepted\n"
    );
    assert_eq!(
        sandbox.run("lexgen match a.fsm --allow all ab", "").clean(),
        "accepted\n"
    );
    assert_eq!(
        sandbox.run("lexgen match -e a* --textbook ε", "").clean(),
        "accepted\n"
    );
    sandbox.run("lexgen match a.fsm", "").fails(2, "one word");
    assert_eq!(
        sandbox.run("lexgen match t.rs::A ab", "").clean(),
        "accepted by rule 1: Ab\n"
    );
    assert_eq!(sandbox.run("lexgen match -e a* ", "").clean(), "accepted\n");
    sandbox
        .run("lexgen match bad.lex a", "")
        .fails(2, "never closed");
}

#[test]
fn check_warns_of_groups_that_the_derive_does_without() {
    let file = |derive: &str, fields: &str| {
        format!(
            r#"#[derive({derive})] enum Token {{ #[regex(r"(?P<body>[^\n]*) (?P<id>[^\n]{{14}})")] Record {fields} }}"#
        )
    };
    let files = [
        file("Lexer", ""),
        file("Logos", ""),
        file("Lexer", "{ id: String }"),
    ];
    let sandbox = Sandbox::with(&[
        ("a.rs", &files[0]),
        ("b.rs", &files[1]),
        ("c.rs", &files[2]),
    ]);
    for name in ["a.rs", "b.rs"] {
        sandbox
            .run(&format!("lexgen check {name}"), "")
            .fails(0, "`group` gives nothing");
    }
    sandbox
        .run("lexgen check c.rs", "")
        .fails(1, "need too large an automaton");
}

#[test]
fn the_files_that_graph_writes_read_back() {
    let sandbox = sandbox();
    sandbox.write("states.lex", "%%\n%x S\n%%\nab* { }\n<S> c { }\n");
    for format in ["fsm", "grammar"] {
        for (option, language) in [("", "ab*"), (" --state S", "c"), (" --rule 2", "c")] {
            let line = format!("lexgen graph states.lex --format {format}{option}");
            sandbox.write(&format!("out.{format}"), sandbox.run(&line, "").clean());
            let line = format!("lexgen equiv out.{format} -e {language}");
            assert!(sandbox.run(&line, "").clean().starts_with("equivalent"));
        }
    }
}

#[test]
fn steps_give_letters_to_pictures_and_leave_json_as_it_is() {
    let sandbox = sandbox();
    let out = |options: &str| {
        sandbox
            .run(&format!("lexgen graph -e a|ab {options}"), "")
            .out
    };
    assert!(out("--stage dfa --format dot --steps").contains(r#"label="S0\n"#));
    for stage in ["dfa", "min"] {
        let json = |option: &str| out(&format!("--stage {stage} --format json {option}"));
        assert_eq!(json("--steps"), json("--sets"));
        assert!(json("--steps").contains(r#"{"id":0,"name":"0","start":true,"#));
    }
}

#[test]
fn options_for_a_course_are_checked() {
    let sandbox = sandbox();
    sandbox.write("sets.fsm", "start {0}\naccept {0,1}\n{0} -> {0,1} : a");
    let steps = sandbox
        .run("lexgen regex sets.fsm --steps --order {1,0},{0}", "")
        .clean();
    let removed: Vec<&str> = steps
        .lines()
        .filter(|line| line.starts_with("Elim"))
        .collect();
    assert_eq!(removed, ["Eliminate {0,1}", "Eliminate {0}"]);
    sandbox
        .run("lexgen regex a.fsm --order 1,x", "")
        .fails(2, "unknown state `x`");
    sandbox
        .run("lexgen graph a.fsm --all-subsets", "")
        .fails(2, "needs `--stage dfa`");
    sandbox.write("a.txt", sandbox.read("a.fsm"));
    sandbox
        .run("lexgen match a.txt ab", "")
        .fails(2, "ends in `.fsm`");
    sandbox
        .run("lexgen a.fsm", "")
        .fails(1, "it gives no scanner");
}
