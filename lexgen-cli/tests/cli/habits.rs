//! What users expect of any command.

use crate::sandbox::Sandbox;

#[test]
fn help_has_examples_and_there_is_a_version() {
    let sandbox = Sandbox::with(&[]);
    for command in [
        "",
        " check",
        " scan",
        " import",
        " graph",
        " regex",
        " equiv",
        " match",
        " completions",
        " man",
    ] {
        assert!(
            sandbox
                .run(&format!("lexgen{command} --help"), "")
                .clean()
                .contains("Example"),
            "{command}"
        );
    }
    let version = format!("lexgen {} (Unicode 16.0)\n", env!("CARGO_PKG_VERSION"));
    assert_eq!(sandbox.run("lexgen --version", "").clean(), version);
    sandbox.run("lexgen", "").fails(2, "Usage");
}

#[test]
fn a_mistyped_command_is_not_a_missing_spec() {
    let sandbox = Sandbox::with(&[("chek", "%%\n%%\na { }")]);
    sandbox
        .run("lexgen scna calc.lex", "")
        .fails(2, "a similar subcommand exists: 'scan'");
    sandbox
        .run("lexgen --color never grap", "")
        .fails(2, "'graph'");
    sandbox.run("lexgen chek", "").clean();
}

#[test]
fn completions_and_the_man_page_know_every_command() {
    let sandbox = Sandbox::with(&[]);
    for shell in ["bash", "zsh", "fish"] {
        assert!(
            sandbox
                .run(&format!("lexgen completions {shell}"), "")
                .clean()
                .contains("deny-warnings")
        );
    }
    let page = sandbox.run("lexgen man", "").clean();
    assert!(
        page.contains(".TH lexgen 1")
            && page.contains(".SH \"LEXGEN EQUIV\"")
            && page.contains(r"\-\-no\-std")
    );
}

#[test]
fn diagnostics_come_as_json_for_editors() {
    let run = Sandbox::with(&[]).run(
        "lexgen --message-format json check -",
        "%%\nAb = a\n%%\né {Ac} { }",
    );
    let lines: Vec<serde_json::Value> = run
        .out
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!(
        (run.status, lines.len(), &lines[0]["name"]),
        (1, 2, &"unused-macro".into())
    );
    let fields = [
        "severity",
        "message",
        "file",
        "line",
        "column",
        "end_line",
        "end_column",
    ]
    .map(|key| lines[1][key].to_string());
    assert_eq!(
        fields.join(" "),
        r#""error" "undefined macro `Ac`" "<stdin>" 4 3 4 7"#
    );
}
