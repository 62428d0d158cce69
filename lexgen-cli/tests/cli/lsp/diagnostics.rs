use serde_json::json;

use super::client::{Client, list, range};
use crate::sandbox::Sandbox;

const CLEAN: &str = "%%\n%%\n[^] { }";
const NONE: [&str; 0] = [];
/// Its DFA would have 2^40 states. At this limit, that takes minutes to find out.
const SLOW: &str = "%%\n%limit dfa_states 16000000\n%%\n[ab]* a [ab]{40} { }\n";

#[test]
fn they_follow_the_unsaved_text_and_go_when_it_is_closed() {
    let mut client = Client::with(&[("a é.lex", "%%\n%%\n{OnDisk} { }")]);
    let version = client.open("a é.lex", CLEAN);
    assert_eq!(client.problems("a é.lex", version), NONE);
    for _ in 0..2 {
        let version = client.change("a é.lex", "%%\n%%\n{Typed} { }");
        assert_eq!(
            client.problems("a é.lex", version),
            ["2:0-7 undefined macro `Typed`"]
        );
    }
    client.close("a é.lex");
    assert_eq!(client.problems("a é.lex", None), NONE);
}

#[test]
fn a_warning_has_its_name_its_help_and_its_related_places() {
    let mut client = Client::with(&[]);
    let version = client.open("a.lex", "%%\n%%\n[^]+ { }\nif { }");
    let expected = json!({
        "range": range(3, 0, 2),
        "severity": 2,
        "code": "never-match",
        "source": "lexgen",
        "message": "the rule `if` can never win: `[^]+` takes \"if\"\nhelp: move it up, or remove it",
        "relatedInformation": [{
            "location": { "uri": client.uri("a.lex"), "range": range(2, 0, 4) },
            "message": "this rule wins on \"if\"",
        }],
        "tags": [1],
    });
    assert_eq!(client.diagnostics("a.lex", version), [expected]);
}

#[test]
fn columns_count_utf16_with_any_line_ends_and_a_byte_order_mark() {
    let mut client = Client::with(&[]);
    for line_end in ["\n", "\r\n", "\r"] {
        let text = "\u{FEFF}%%\né = 😀\n%%\n\"😀é\" {Ü} {é} { }".replace('\n', line_end);
        let version = client.open("a.lex", &text);
        assert_eq!(
            client.problems("a.lex", version),
            ["3:6-9 undefined macro `Ü`"]
        );
        let found = client.query("references", "a.lex", 3, 11);
        assert_eq!(client.places(&found), ["a.lex 1:0-1", "a.lex 3:11-12"]);
    }
    let version = client.open("b.l", "\u{FEFF}%bad\n%%\na ;");
    assert_eq!(
        client.problems("b.l", version),
        ["0:1-5 unknown directive `%bad`"]
    );
}

#[test]
fn rust_is_checked_as_by_the_build_but_java_and_c_are_not() {
    let mut client = Client::with(&[]);
    let text = "%%\n%%\n[^] { yybegin(YYINITIAL); }";
    let version = client.open("a.lex", text);
    assert_eq!(
        client.problems("a.lex", version),
        ["2:6-13 `yybegin` is a method of the scanner"]
    );
    for (name, text) in [
        ("a.flex", text),
        ("old.lex", "%%\n%%\n[^] { return new Token(); }"),
        ("a.l", "%%\n.|\\n return *yytext;"),
    ] {
        let version = client.open(name, text);
        assert_eq!(client.problems(name, version), NONE);
    }
}

#[test]
fn allow_leaves_warnings_out() {
    let mut client = Client::start(
        Sandbox::with(&[]),
        &["--stdio", "--allow", "unmatched_input"],
    );
    client.request("initialize", json!({ "capabilities": {} }));
    let version = client.open("a.l", "%%\na ;\na ;");
    let found = client.diagnostics("a.l", version);
    assert!(
        matches!(&found[..], [only] if only["code"] == "never-match"),
        "{found:?}"
    );
    let run = client.sandbox.run("lexgen lsp --allow nothing", "");
    run.fails(2, "unknown warning `nothing`");
}

#[test]
fn a_slow_check_holds_nothing_up_and_is_overtaken() {
    let mut client = Client::with(&[]);
    // What needs no automaton comes first.
    let slow = client.open("a.lex", &format!("{SLOW}x {{ yytext(); }}"));
    assert_eq!(
        client.problems("a.lex", slow),
        ["4:4-10 `yytext` is a method of the scanner"]
    );
    let hover = client.ask("textDocument/hover", client.at("a.lex", 3, 0));
    assert_eq!(
        list(&client.query("documentSymbol", "a.lex", 0, 0)).len(),
        1
    );
    let other = client.open("b.lex", CLEAN);
    assert_eq!(client.problems("b.lex", other), NONE);

    let version = client.change("a.lex", CLEAN);
    assert_eq!(client.problems("a.lex", version), NONE);
    // The hover was waiting for the same automaton, so its end shows that the work has stopped.
    let response = client.wait_for(|message| message["id"] == hover);
    assert_eq!(response["error"]["code"], -32801);
    client.request("shutdown", json!(null));
    assert_eq!(client.end(), (0, String::new()));
}
