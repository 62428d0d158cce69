//! Messages on standard input and output.
//!
//! `lsp-server` can read them too, but it stops at the first one that is not well formed. An editor
//! does send such messages, for a buffer with bad bytes or with half of an emoji.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message, Notification};
use serde_json::{Value, json};

use super::uris::mend_uris;

/// The next message, unless the input ends. What is no message is answered with an error.
pub fn receive(input: &mut impl BufRead) -> Option<Message> {
    loop {
        let mut body = Vec::new();
        let length = content_length(input)?;
        input.take(length).read_to_end(&mut body).ok()?;
        let text = without_lone_surrogates(&String::from_utf8_lossy(&body));
        match serde_json::from_str::<Value>(&text) {
            Err(error) => refuse(&Value::Null, ErrorCode::ParseError, &error.to_string()),
            Ok(mut value) => {
                mend_uris(&mut value);
                let id = value.get("id").cloned().unwrap_or_default();
                match serde_json::from_value(value) {
                    // A request with a faulty `id` reads as a notification.
                    Ok(Message::Notification(_)) if !id.is_null() => {
                        refuse(
                            &id,
                            ErrorCode::InvalidRequest,
                            "the id is too large, or no integer or string",
                        );
                    }
                    Ok(message) => return Some(message),
                    Err(_) => refuse(
                        &id,
                        ErrorCode::InvalidRequest,
                        "this is no message of the protocol",
                    ),
                }
            }
        }
    }
}

/// Reads up to the end of the next header that has a length.
fn content_length(input: &mut impl BufRead) -> Option<u64> {
    let mut length = None;
    for line in input.split(b'\n') {
        let line = String::from_utf8_lossy(&line.ok()?).to_lowercase();
        // After a length that was too short, the rest of that body stands before the name.
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse().ok();
        } else if line.trim().is_empty() && length.is_some() {
            return length;
        }
    }
    None
}

/// `json` with `\ufffd` for each escape that is half of a pair, as in `"\ud83d!"`. Both are one
/// unit of UTF-16, so all positions stay right.
fn without_lone_surrogates(json: &str) -> String {
    const LENGTH: usize = "\\u0000".len();
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let mut mended = String::with_capacity(json.len());
    let mut rest = json;
    while let Some(at) = rest.find('\\') {
        mended += &rest[..at];
        rest = &rest[at..];
        let (length, is_lone) = match (unit(rest), rest.get(LENGTH..).and_then(unit)) {
            (Some(0xD800..0xDC00), Some(0xDC00..0xE000)) => (2 * LENGTH, false),
            (Some(0xD800..0xE000), _) => (LENGTH, true),
            _ => (if rest.starts_with("\\\\") { 2 } else { 1 }, false),
        };
        mended += if is_lone { "\\ufffd" } else { &rest[..length] };
        rest = &rest[length..];
    }
    mended + rest
}

/// A `Response` cannot have such an `id`.
fn refuse(id: &Value, code: ErrorCode, message: &str) {
    let error = json!({ "code": code as i32, "message": message });
    let body = json!({ "jsonrpc": "2.0", "id": id, "error": error }).to_string();
    let mut output = io::stdout().lock();
    _ = write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())
        .and_then(|()| output.flush());
}

/// Any thread may call this. If the editor is gone, the input ends too, and that ends the server.
pub fn send(message: impl Into<Message>) {
    _ = message.into().write(&mut io::stdout().lock());
}

pub fn notify<N: lsp_types::notification::Notification>(params: N::Params) {
    send(Notification::new(N::METHOD.to_owned(), params));
}

/// Writes to the editor's log.
pub fn log(message: String) {
    let typ = lsp_types::MessageType::ERROR;
    notify::<lsp_types::notification::LogMessage>(lsp_types::LogMessageParams { typ, message });
}
