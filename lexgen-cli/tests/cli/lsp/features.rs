//! One exchange for each feature. What they answer in each case is tested in core.

use serde_json::{Value, json};

use super::client::{Client, list, range, short};

/// Its last rule has an error.
const SPEC: &str = "%%
%xstate STR
Digit = [01] /* two
lines */
%%
\"😀\" {Digit} { self.yybegin(STR); }
<STR> `{3} { }
{Digt} { }";

fn client() -> Client {
    let mut client = Client::with(&[]);
    client.open("a.lex", SPEC);
    client
}

#[test]
fn definition_and_references() {
    let mut client = client();
    for (line, column, expected) in [(5, 6, "a.lex 2:0-5"), (5, 31, "a.lex 1:8-11")] {
        let found = client.query("definition", "a.lex", line, column);
        assert_eq!(client.places(&found), [expected]);
    }
    assert_eq!(client.query("definition", "a.lex", 7, 2), Value::Null);
    let mut params = client.at("a.lex", 1, 8);
    params["context"]["includeDeclaration"] = json!(false);
    let found = client.request("textDocument/references", params);
    assert_eq!(client.places(&found), ["a.lex 5:28-31", "a.lex 6:1-4"]);
}

#[test]
fn rename() {
    let mut client = client();
    assert_eq!(client.query("prepareRename", "a.lex", 6, 2), range(6, 1, 4));
    assert_eq!(client.query("prepareRename", "a.lex", 0, 0), Value::Null);
    let edit = client.query("rename", "a.lex", 6, 2);
    assert_eq!(
        client.edits(&edit),
        ["a.lex 1:8-11 New", "a.lex 5:28-31 New", "a.lex 6:1-4 New"]
    );
    let mut params = client.at("a.lex", 2, 0);
    params["newName"] = json!("a b");
    let refusal = json!({ "code": -32803, "message": "`a b` cannot be such a name" });
    assert_eq!(client.request("textDocument/rename", params), refusal);
    client.change("a.lex", "%%\n%%\n<YYINITIAL> a { }");
    assert_eq!(client.query("prepareRename", "a.lex", 2, 1)["code"], -32803);
    assert_eq!(client.query("rename", "a.lex", 2, 1)["code"], -32803);
}

#[test]
fn quick_fixes() {
    let mut client = client();
    let actions = client.query("codeAction", "a.lex", 7, 3);
    let [action] = list(&actions) else {
        panic!("{actions}")
    };
    assert_eq!(
        (&action["title"], &action["kind"]),
        (&json!("Write `{Digit}`"), &json!("quickfix"))
    );
    assert_eq!(client.edits(&action["edit"]), ["a.lex 7:0-6 {Digit}"]);
    // Away from the place, only if the editor names the diagnostic.
    let mut params = client.at("a.lex", 7, 9);
    assert_eq!(
        client.request("textDocument/codeAction", params.clone()),
        json!([])
    );
    params["context"]["diagnostics"] = action["diagnostics"].clone();
    assert_eq!(client.request("textDocument/codeAction", params), actions);

    client.change("a.lex", "%%\r\n%%\r\na { }");
    let edit = &client.query("codeAction", "a.lex", 2, 0)[0]["edit"];
    assert_eq!(
        client.edits(edit),
        ["a.lex 1:0-0 %suppress unmatched-input\r\n"]
    );
}

#[test]
fn completion() {
    let mut client = client();
    let expected = json!([{
        "label": "Digit",
        "kind": 21,
        "detail": "[01]",
        "textEdit": { "range": range(7, 1, 3), "newText": "Digit" },
    }]);
    assert_eq!(client.query("completion", "a.lex", 7, 3), expected);
    // The brace of an action opens no list by itself.
    for (line, column, is_offered) in [(7, 1, true), (7, 8, false)] {
        let mut params = client.at("a.lex", line, column);
        params["context"] = json!({ "triggerKind": 2, "triggerCharacter": "{" });
        assert_eq!(
            client.request("textDocument/completion", params).is_array(),
            is_offered
        );
    }
}

#[test]
fn hover() {
    let mut client = client();
    let hover = client.query("hover", "a.lex", 6, 6);
    assert_eq!(hover["range"], range(6, 6, 10));
    assert_eq!(
        hover["contents"]["value"],
        "Rule 2 wins, in the state `STR`, on:\n\n````text\n\"```\"\n````\n\nThis leaves out what has errors."
    );
    assert_eq!(
        client.query("hover", "a.lex", 2, 1)["contents"]["value"],
        "```text\nDigit = [01]\n```"
    );
}

#[test]
fn outline() {
    let symbols = client().query("documentSymbol", "a.lex", 0, 0);
    let name = |symbol: &Value| symbol["name"].as_str().unwrap().to_owned();
    assert_eq!(
        Vec::from_iter(list(&symbols).iter().map(name)),
        ["Digit", "YYINITIAL", "STR"]
    );
    let rule = &symbols[2]["children"][0];
    assert_eq!(name(rule), "`{3}");
    assert_eq!(
        [short(&rule["selectionRange"]), short(&rule["range"])],
        ["6:6-10", "6:6-14"]
    );
}

#[test]
fn semantic_tokens_spell_the_text_in_utf16() {
    let mut client = Client::start(crate::sandbox::Sandbox::with(&[]), &[]);
    let introduction = client.request("initialize", json!({}));
    let types = &introduction["capabilities"]["semanticTokensProvider"]["legend"]["tokenTypes"];
    client.open("a.lex", SPEC);
    let tokens = client.query("semanticTokens/full", "a.lex", 0, 0);
    let numbers: Vec<usize> = serde_json::from_value(tokens["data"].clone()).unwrap();
    let (mut line, mut column, mut found) = (0, 0, Vec::new());
    for token in numbers.chunks(5) {
        column = token[1] + if token[0] == 0 { column } else { 0 };
        line += token[0];
        let units: Vec<u16> = SPEC.lines().nth(line).unwrap().encode_utf16().collect();
        let text = String::from_utf16(&units[column..column + token[2]]).unwrap();
        found.push(format!("{text} {}", types[token[3]].as_str().unwrap()));
    }
    assert_eq!(
        found.join(", "),
        "%% keyword, %xstate keyword, STR enumMember, Digit macro, [01] regexp, /* two comment, \
         lines */ comment, %% keyword, \"😀\" string, {Digit} macro, self keyword, STR enumMember, \
         <STR> enumMember, {3} number, {Digt} macro"
    );
}
