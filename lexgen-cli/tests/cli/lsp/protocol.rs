//! The life of the server, and what must not end it.

use serde_json::{Value, json};

use super::client::Client;
use crate::sandbox::Sandbox;

const QUERIES: [&str; 9] = [
    "codeAction",
    "completion",
    "definition",
    "documentSymbol",
    "hover",
    "prepareRename",
    "references",
    "rename",
    "semanticTokens/full",
];

/// Also fails if a thread has panicked, since that is printed.
#[track_caller]
fn assert_ends_well(mut client: Client) {
    assert_eq!(client.request("shutdown", Value::Null), Value::Null);
    client.notify("exit", Value::Null);
    assert_eq!(client.end(), (0, String::new()));
}

#[test]
fn requests_count_only_between_initialize_and_shutdown() {
    let mut client = Client::start(Sandbox::with(&[]), &[]);
    assert_eq!(client.query("hover", "a.lex", 0, 0)["code"], -32002);
    let watching = json!({ "didChangeWatchedFiles": { "dynamicRegistration": true } });
    let params = json!({ "capabilities": { "workspace": watching } });
    let introduction = client.request("initialize", params.clone());
    serde_json::from_value::<lsp_types::InitializeResult>(introduction).unwrap();
    assert_eq!(client.request("initialize", params)["code"], -32600);
    client.notify("initialized", json!({}));
    let registration = client.wait_for(|message| message["method"] == "client/registerCapability");
    serde_json::from_value::<lsp_types::RegistrationParams>(registration["params"].clone())
        .unwrap();
    client.request("shutdown", Value::Null);
    assert_eq!(client.query("hover", "a.lex", 0, 0)["code"], -32600);
    assert_eq!(client.end().0, 0);
}

#[test]
fn an_end_without_shutdown_has_status_1_but_answers_first() {
    let mut client = Client::with(&[("a.lex", "%%\n%%\na { }")]);
    let id = client.ask("textDocument/hover", client.at("a.lex", 2, 0));
    assert_eq!(client.end(), (1, String::new()));
    assert!(client.wait_for(|message| message["id"] == id)["result"].is_object());
}

#[test]
fn a_faulty_message_gets_an_error() {
    let mut client = Client::with(&[]);
    for (body, code) in [
        (&b"{\"id\": 1"[..], -32700),
        (b"\xFF", -32700),
        (b"", -32700),
        (b"[]", -32600),
        (br#"{"id": 1.5, "method": "shutdown"}"#, -32600),
        (br#"{"id": "a", "method": "no/such"}"#, -32601),
        (
            br#"{"id": 9, "method": "textDocument/hover", "params": 7}"#,
            -32602,
        ),
    ] {
        client.send(body);
        let response = client.wait_for(|message| message["error"].is_object());
        assert_eq!(response["error"]["code"], code, "{}", body.escape_ascii());
    }
    client.write(b"no header\r\n\r\nContent-Length: x\r\n\r\n");
    client.notify("textDocument/didOpen", json!({ "textDocument": 7 }));
    client.change("never-opened.lex", "");
    for _ in 0..2 {
        client.wait_for(|message| message["method"] == "window/logMessage");
    }
    assert_ends_well(client);
}

#[test]
fn half_an_emoji_and_a_bad_byte_are_one_column_each() {
    let mut client = Client::with(&[]);
    let item = br#"{"uri": "untitled:a", "languageId": "", "version": 1, "text": "#;
    let start = br#"{"method": "textDocument/didOpen", "params": {"textDocument": "#;
    let text = br#""%%\n%%\n\ud83d\ud83d\ude00\\ud83d"#;
    client.send(&[&start[..], item, text, b"\xFF{A} { }\"}}}"].concat());
    let message = client.wait_for(|message| message["params"]["uri"] == "untitled:a");
    assert_eq!(
        message["params"]["diagnostics"][0]["range"],
        super::client::range(2, 10, 13)
    );
}

#[test]
fn any_file_and_any_place_get_an_answer() {
    let mut client = Client::with(&[("folder/a", "")]);
    client.sandbox.write("binary", b"\xFF\xFE\x00\xD8");
    client.sandbox.write("latin1.lex", b"%%\n%%\n\xE9 { }");
    let texts = [
        String::new(),
        "%%\n%%\n😀😀 { }".to_owned(),
        "%%\n%include a.lex\n%include folder\n%include binary\n%include \0\n%%\n".to_owned(),
        format!("%%\n%%\n{}a {{ }}", "(".repeat(20_000)),
        format!("%%\n%%\na {{ {} }}", "(".repeat(20_000)),
        format!("%%\n%%\n{}", ") { \n".repeat(1200)),
    ];
    let ask_all = |client: &mut Client, name: &str| {
        for method in QUERIES {
            for (line, column) in [(2, 1), (2, u32::MAX), (u32::MAX, 0)] {
                let answer = client.query(method, name, line, column);
                assert!(answer.get("code").is_none(), "{method} in {name}: {answer}");
            }
        }
    };
    for text in texts {
        let version = client.open("a.lex", &text);
        client.diagnostics("a.lex", version);
        ask_all(&mut client, "a.lex");
    }
    for name in ["missing.lex", "folder", "binary", "latin1.lex"] {
        ask_all(&mut client, name);
    }
    assert_ends_well(client);
}

#[test]
fn a_uri_need_not_be_escaped() {
    let mut client = Client::with(&[("[ü]/a.lex", "%%\n%include b.lex\n%%\n{D} { }")]);
    client.sandbox.write("[ü]/b.lex", "D = 1");
    let found = client.query("definition", "[ü]/a.lex", 3, 1);
    assert_eq!(client.places(&found), ["%5B%C3%BC%5D/b.lex 0:0-1"]);
}
