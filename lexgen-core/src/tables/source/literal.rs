//! Writes values as Rust literals, in lines of a readable length.

/// A line of a table, or of the fields of a struct, is cut at this length.
const LINE: usize = 104;

/// `Some(value)` or `None`.
pub(super) fn optional(value: Option<String>) -> String {
    value.map_or("None".to_owned(), |value| format!("Some({value})"))
}

/// `Name { field: value, .. }` at `depth` levels of indentation, with as many fields to a line as fit.
pub(super) fn struct_literal(name: &str, fields: &[(&str, String)], depth: usize) -> String {
    let indent = "    ".repeat(depth);
    let mut lines: Vec<String> = Vec::new();
    for (field, value) in fields {
        let field = format!(" {field}: {value},");
        match lines.last_mut() {
            Some(last) if last.len() + field.len() < LINE => *last += &field,
            _ => lines.push(format!("{indent}   {field}")),
        }
    }
    format!("{name} {{\n{}\n{indent}}}", lines.join("\n"))
}

/// An array on as many lines as it needs, without spaces.
pub(super) fn long_list(items: impl Iterator<Item = String>) -> String {
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut() {
            Some(last) if last.len() + item.len() < LINE => *last += &format!("{item},"),
            _ => lines.push(format!("\n    {item},")),
        }
    }
    format!("[{}]", lines.concat())
}

/// A byte string on as many lines as it needs.
pub(super) fn long_string(mut bytes: &[u8]) -> String {
    let mut text = String::from("b\"");
    while !bytes.is_empty() {
        text += "\\\n    ";
        bytes = escape(bytes, &mut text);
    }
    text + "\""
}

/// A byte string that fits one line.
pub(super) fn byte_string(bytes: &[u8]) -> String {
    let mut text = String::from("b\"");
    let rest = escape(bytes, &mut text);
    debug_assert!(rest.is_empty());
    text + "\""
}

/// Appends a line of the first bytes, each in its shortest form. Returns the others.
fn escape<'b>(bytes: &'b [u8], text: &mut String) -> &'b [u8] {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    // The line starts out as backslashes, so an escape need not write its own.
    let mut line = [b'\\'; LINE + 4];
    let (mut length, mut index) = (0, 0);
    // A plain loop: this runs unoptimised over every byte of every table.
    while index < bytes.len() && length < LINE {
        match bytes[index] {
            byte @ (0 | b'\t' | b'\n' | b'\r' | b'"' | b'\\') => {
                line[length + 1] = match byte {
                    0 => b'0',
                    b'\t' => b't',
                    b'\n' => b'n',
                    b'\r' => b'r',
                    _ => byte,
                };
                length += 2;
            }
            byte @ (b'!' | b'#'..=b'[' | b']'..=b'~') => {
                line[length] = byte;
                length += 1;
            }
            byte => {
                line[length + 1] = b'x';
                line[length + 2] = DIGITS[byte as usize >> 4];
                line[length + 3] = DIGITS[byte as usize & 15];
                length += 4;
            }
        }
        index += 1;
    }
    *text += std::str::from_utf8(&line[..length]).unwrap_or_default();
    &bytes[index..]
}
