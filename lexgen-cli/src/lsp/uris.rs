//! Between the URIs of the protocol and paths.

use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{AsciiSet, CONTROLS, NON_ALPHANUMERIC, percent_decode_str, percent_encode};
use serde_json::Value;

/// What is escaped in the URIs that the server makes.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b':')
    .remove(b'.')
    .remove(b'-')
    .remove(b'_')
    .remove(b'~');

/// What no path of a URI holds, beside all beyond ASCII.
const NOT_IN_URI: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'[')
    .add(b']')
    .add(b'\\')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');

/// Escapes what the URIs of a message must not hold. Some editors send `file:///[id]/é.lex` as it
/// is, which `lsp-types` would refuse.
pub fn mend_uris(message: &mut Value) {
    match message {
        Value::Array(items) => items.iter_mut().for_each(mend_uris),
        Value::Object(fields) => {
            for (name, value) in fields {
                match value {
                    Value::String(uri) if name == "uri" || name == "rootUri" => {
                        *uri = percent_encode(uri.as_bytes(), NOT_IN_URI).to_string();
                    }
                    _ => mend_uris(value),
                }
            }
        }
        _ => {}
    }
}

/// The file that `uri` names. Any other, such as `untitled:1`, is its own path, which is on no
/// disk.
pub fn path_of(uri: &Uri) -> PathBuf {
    let Some(rest) = uri.as_str().strip_prefix("file:") else {
        return PathBuf::from(uri.as_str());
    };
    let local = ["///", "//localhost/"]
        .iter()
        .find(|host| rest.starts_with(**host));
    let rest = local.map_or(rest, |host| &rest[host.len() - 1..]);
    let path = percent_decode_str(rest).decode_utf8_lossy();
    // Windows has `/C:/folder`.
    let has_drive = cfg!(windows) && path.get(2..3) == Some(":");
    PathBuf::from(&path[usize::from(has_drive)..])
}

/// The URI of a file.
pub fn uri_of(path: &Path) -> Option<Uri> {
    let mut path = std::path::absolute(path)
        .ok()?
        .to_string_lossy()
        .into_owned();
    if cfg!(windows) {
        // A canonical path starts with `\\?\C:`, or with `\\?\UNC\host`.
        path = path
            .replace(r"\\?\UNC\", r"\\")
            .replace(r"\\?\", "/")
            .replace('\\', "/");
    }
    let host = if path.starts_with("//") { "" } else { "//" };
    let uri = format!("file:{host}{}", percent_encode(path.as_bytes(), ESCAPED));
    uri.parse().ok()
}
