//! As much of an editor as the tests need. It shares no code with the server.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::Child;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

use crate::sandbox::Sandbox;

/// Only so that a test fails in place of hanging.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Client {
    pub sandbox: Sandbox,
    server: Child,
    messages: Receiver<Value>,
    /// What has come and has not been waited for.
    pub unread: Vec<Value>,
    /// The last id of a request, or version of a text.
    counter: i64,
}

pub fn range(line: u32, start: u32, end: u32) -> Value {
    json!({ "start": { "line": line, "character": start }, "end": { "line": line, "character": end } })
}

/// As `4:1-6`, for a range within a line.
pub fn short(range: &Value) -> String {
    let (start, end) = (&range["start"], &range["end"]);
    assert_eq!(start["line"], end["line"]);
    format!(
        "{}:{}-{}",
        start["line"], start["character"], end["character"]
    )
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("{value}"))
}

impl Client {
    /// A server whose workspace has these files.
    pub fn with(files: &[(&str, &str)]) -> Client {
        let mut client = Client::start(Sandbox::with(files), &[]);
        client.request(
            "initialize",
            json!({ "rootUri": client.uri(""), "capabilities": {} }),
        );
        client.notify("initialized", json!({}));
        client
    }

    pub fn start(sandbox: Sandbox, options: &[&str]) -> Client {
        let mut command = sandbox.command("lexgen", &["lsp"]);
        let mut server = command.args(options).spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, messages) = channel();
        std::thread::spawn(move || {
            let mut header = String::new();
            while output.read_line(&mut header).unwrap() > 0 {
                let length = header.strip_prefix("Content-Length: ").unwrap();
                let mut body = vec![0; "\r\n".len() + length.trim().parse::<usize>().unwrap()];
                output.read_exact(&mut body).unwrap();
                _ = sender.send(serde_json::from_slice(&body).unwrap());
                header.clear();
            }
        });
        Client {
            sandbox,
            server,
            messages,
            unread: Vec::new(),
            counter: 0,
        }
    }

    pub fn uri(&self, name: &str) -> String {
        let path = self.sandbox.path(name).to_str().unwrap().replace('\\', "/");
        let path = path.replace(' ', "%20").replace('é', "%C3%A9");
        format!("file:///{}", path.trim_start_matches('/'))
    }

    /// As `a.lex 4:1-6`.
    pub fn place(&self, uri: &str, range: &Value) -> String {
        // The temporary folder may be behind a link.
        let folder = self.sandbox.path("");
        let name = uri.rsplit_once(folder.file_name().unwrap().to_str().unwrap());
        format!("{} {}", &name.unwrap().1[1..], short(range))
    }

    pub fn places(&self, locations: &Value) -> Vec<String> {
        let place = |at: &Value| self.place(at["uri"].as_str().unwrap(), &at["range"]);
        list(locations).iter().map(place).collect()
    }

    /// The edits of a `WorkspaceEdit`, in order, as `a.lex 4:1-6 text`.
    pub fn edits(&self, edit: &Value) -> Vec<String> {
        let mut edits = Vec::new();
        for (uri, of_file) in edit["changes"].as_object().unwrap() {
            for edit in list(of_file) {
                let text = edit["newText"].as_str().unwrap();
                edits.push(format!("{} {text}", self.place(uri, &edit["range"])));
            }
        }
        edits.sort();
        edits
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.server
            .stdin
            .as_mut()
            .unwrap()
            .write_all(bytes)
            .unwrap();
    }

    pub fn send(&mut self, body: &[u8]) {
        self.write(
            &[
                format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(),
                body,
            ]
            .concat(),
        );
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        let message = json!({ "jsonrpc": "2.0", "method": method, "params": params });
        self.send(message.to_string().as_bytes());
    }

    /// Sends a request, and returns its id.
    pub fn ask(&mut self, method: &str, params: Value) -> i64 {
        self.counter += 1;
        let id = self.counter;
        let message = json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params });
        self.send(message.to_string().as_bytes());
        id
    }

    #[track_caller]
    pub fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.unread.iter().position(&is_wanted) {
                return self.unread.remove(index);
            }
            match self.messages.recv_timeout(PATIENCE) {
                Ok(message) => self.unread.push(message),
                Err(error) => panic!("{error}, after {:#?}", self.unread),
            }
        }
    }

    /// The result of a request, or else its error.
    #[track_caller]
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.ask(method, params);
        let response = self.wait_for(|message| message["id"] == id);
        response.get("result").unwrap_or(&response["error"]).clone()
    }

    /// The parameters of a request about a place, which do for all such requests.
    pub fn at(&self, name: &str, line: u32, character: u32) -> Value {
        json!({
            "textDocument": { "uri": self.uri(name) },
            "position": { "line": line, "character": character },
            "range": range(line, character, character),
            "context": { "includeDeclaration": true, "diagnostics": [], "triggerKind": 1 },
            "newName": "New",
        })
    }

    #[track_caller]
    pub fn query(&mut self, method: &str, name: &str, line: u32, character: u32) -> Value {
        self.request(
            &format!("textDocument/{method}"),
            self.at(name, line, character),
        )
    }

    /// Returns the version, as `change` does.
    pub fn open(&mut self, name: &str, text: &str) -> i64 {
        self.counter += 1;
        let item = json!({ "uri": self.uri(name), "languageId": "lexgen", "version": self.counter, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
        self.counter
    }

    pub fn change(&mut self, name: &str, text: &str) -> i64 {
        self.counter += 1;
        let file = json!({ "uri": self.uri(name), "version": self.counter });
        let params = json!({ "textDocument": file, "contentChanges": [{ "text": text }] });
        self.notify("textDocument/didChange", params);
        self.counter
    }

    pub fn close(&mut self, name: &str) {
        let params = json!({ "textDocument": { "uri": self.uri(name) } });
        self.notify("textDocument/didClose", params);
    }

    /// The next diagnostics of a file, for this version if one is given.
    #[track_caller]
    pub fn diagnostics(&mut self, name: &str, version: impl Into<Option<i64>>) -> Vec<Value> {
        let version = version.into();
        let ending = format!("/{}", self.uri(name).rsplit('/').next().unwrap());
        let message = self.wait_for(|message| {
            let params = &message["params"];
            params["uri"]
                .as_str()
                .is_some_and(|uri| uri.ends_with(&ending))
                && version.is_none_or(|version| params["version"] == version)
        });
        list(&message["params"]["diagnostics"]).to_vec()
    }

    /// The same, each as its place and the first line of its message.
    #[track_caller]
    pub fn problems(&mut self, name: &str, version: impl Into<Option<i64>>) -> Vec<String> {
        let line = |found: &Value| {
            let message = found["message"].as_str().unwrap().lines().next().unwrap();
            format!("{} {message}", short(&found["range"]))
        };
        self.diagnostics(name, version).iter().map(line).collect()
    }

    /// Closes the input, and returns the exit status and the standard error.
    pub fn end(&mut self) -> (i32, String) {
        let status = self.server.wait().unwrap().code().unwrap();
        let errors = std::io::read_to_string(self.server.stderr.take().unwrap());
        (status, errors.unwrap())
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}
