use serde_json::json;

use super::client::Client;

const MAIN: &str = "%%\n%x S\n%include ../parts/macros.inc\n%%\n{Digit} { self.yybegin(S); }\n[^] { }\n%include ../parts/rules.inc";
const FILES: [(&str, &str); 5] = [
    ("src/main.lex", MAIN),
    (
        "deep/er/other.lex",
        "%%\n%include ../../parts/macros.inc\n%%\n{Digit} | [^] { }",
    ),
    (
        "src/unrelated.lex",
        "%%\nDigit = 1\n%include none\n%%\n{Digit} { }",
    ),
    ("parts/macros.inc", "Digit = [0-9]\n"),
    ("parts/rules.inc", "<S> {Digit} | [^] { }\n"),
];
const NONE: [&str; 0] = [];

#[test]
fn a_problem_in_an_included_file_is_published_there_until_it_is_gone() {
    let mut client = Client::with(&FILES);
    client.sandbox.write("parts/rules.inc", "\n{Digt} { }");
    let version = client.open("src/main.lex", MAIN);
    assert_eq!(client.problems("src/main.lex", version), NONE);
    assert_eq!(
        client.problems("parts/rules.inc", None),
        ["1:0-6 undefined macro `Digt`"]
    );

    client.sandbox.write("parts/rules.inc", FILES[4].1);
    client.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    assert_eq!(client.problems("parts/rules.inc", None), NONE);
}

#[test]
fn a_related_place_may_be_in_another_file() {
    let mut client = Client::with(&FILES);
    let version = client.open("parts/rules.inc", "<S> [^] { }\n7 { }");
    let found = client.diagnostics("parts/rules.inc", version);
    let related = json!([found[0]["relatedInformation"][0]["location"]]);
    assert_eq!(client.places(&related), ["src/main.lex 4:0-7"]);
}

#[test]
fn the_unsaved_text_of_an_included_file_counts_until_it_is_closed() {
    let mut client = Client::with(&FILES);
    let version = client.open("src/main.lex", MAIN);
    assert_eq!(client.problems("src/main.lex", version), NONE);
    let version = client.open("parts/macros.inc", FILES[3].1);
    assert_eq!(client.problems("parts/macros.inc", version), NONE);
    client.change("parts/macros.inc", "Other = 1");
    assert_eq!(
        client.problems("src/main.lex", None),
        ["4:0-7 undefined macro `Digit`"]
    );
    client.close("parts/macros.inc");
    assert_eq!(client.problems("src/main.lex", None), NONE);
}

#[test]
fn a_file_that_was_never_saved_can_be_included() {
    let mut client = Client::with(&[]);
    client.open("new.inc", "D = [^]");
    let version = client.open("a.lex", "%%\n%include new.inc\n%%\n{D} { }");
    assert_eq!(client.problems("a.lex", version), NONE);
}

#[test]
fn an_included_file_is_read_as_part_of_its_spec_even_if_that_is_not_open() {
    let mut client = Client::with(&FILES);
    let version = client.open("parts/rules.inc", FILES[4].1);
    assert_eq!(client.problems("parts/rules.inc", version), NONE);
    for (column, expected) in [(1, "src/main.lex 1:3-4"), (6, "parts/macros.inc 0:0-5")] {
        let found = client.query("definition", "parts/rules.inc", 0, column);
        assert_eq!(client.places(&found), [expected]);
    }
    assert_eq!(
        client.query("completion", "parts/rules.inc", 0, 5)[0]["label"],
        "Digit"
    );
}

#[test]
fn without_a_workspace_the_spec_is_looked_for_nearby() {
    let files = [
        ("a.lex", "%%\n%include sub/b.lex\n%%\n{D} { }"),
        ("sub/b.lex", "%include c.inc"),
        ("sub/c.inc", ""),
    ];
    let mut client = Client::start(crate::sandbox::Sandbox::with(&files), &[]);
    client.request("initialize", json!({ "rootUri": null }));
    let version = client.open("sub/c.inc", "D = [^]");
    assert_eq!(client.problems("sub/c.inc", version), NONE);
    let found = client.query("references", "sub/c.inc", 0, 0);
    assert_eq!(client.places(&found), ["a.lex 3:1-2", "sub/c.inc 0:0-1"]);
}

#[test]
fn a_rename_reaches_every_spec_that_shares_the_name_as_the_disk_is_now() {
    let mut client = Client::with(&FILES);
    let version = client.open("src/main.lex", MAIN);
    client.problems("src/main.lex", version);
    client
        .sandbox
        .write("parts/macros.inc", "\nDigit = [0-9]\n");
    let edit = client.query("rename", "src/main.lex", 4, 1);
    assert_eq!(
        client.edits(&edit),
        [
            "deep/er/other.lex 3:1-6 New",
            "parts/macros.inc 1:0-5 New",
            "parts/rules.inc 0:5-10 New",
            "src/main.lex 4:1-6 New",
        ]
    );
    let edit = client.query("rename", "src/main.lex", 1, 3);
    assert_eq!(
        client.edits(&edit),
        [
            "parts/rules.inc 0:1-2 New",
            "src/main.lex 1:3-4 New",
            "src/main.lex 4:23-24 New"
        ]
    );

    client.open(
        "deep/er/other.lex",
        &FILES[1].1.replace("%%\n{", "New = 1\n%%\n{"),
    );
    let refusal = client.query("rename", "src/main.lex", 4, 1);
    assert_eq!(refusal["message"], "`New` is a macro already");
}

#[test]
fn a_file_that_two_specs_include_has_each_problem_once() {
    let mut client = Client::with(&FILES);
    client
        .sandbox
        .write("src/main.lex", MAIN.replace("%x S", "%x S\nNote = a"));
    let version = client.open("parts/macros.inc", "Digit = {Nope}");
    assert_eq!(
        client.problems("parts/macros.inc", version),
        ["0:8-14 undefined macro `Nope`"]
    );
}
