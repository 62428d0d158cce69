//! The expressions of C and Java that have a plain counterpart in Rust: the tokens that actions
//! return, and their values.

use super::names::is_identifier;
use crate::model::charset::CharSet;
use crate::syntax::code::escape;
use crate::syntax::statements::{Call, call, last_name, split, unwrapped};

/// A Rust expression.
#[derive(Clone)]
pub(super) struct Value {
    pub code: String,
    pub rust_type: &'static str,
}

impl Value {
    fn new(code: impl Into<String>, rust_type: &'static str) -> Value {
        Value {
            code: code.into(),
            rust_type,
        }
    }
}

/// A variant of the token enum, as one action gives it.
#[derive(Clone)]
pub(super) struct Returned {
    pub name: String,
    pub value: Option<Value>,
}

/// What the meaning of an expression depends on.
pub(super) struct ValueReader<'c> {
    pub is_text: bool,
    /// All symbols that the match can hold.
    pub symbols: CharSet,
    /// The scanner's `StringBuilder`s.
    pub buffers: &'c [String],
}

/// The name of a constant such as `PLUS`, `tPLUS` or `sym.plus`.
pub(super) fn constant<'c>(words: &[&'c str]) -> Option<&'c str> {
    let words = unwrapped(words);
    let name = last_name(words)?;
    let capitals = name.trim_start_matches(|c: char| c.is_lowercase() || c == '_');
    let is_in_capitals = capitals.len() > 1
        && name.len() - capitals.len() < 5
        && !capitals.contains(char::is_lowercase);
    let is_qualified = words.len() > 1 && (words[0] == "sym" || words[1] == ":");
    let is_constant = name.starts_with(char::is_uppercase) || is_in_capitals || is_qualified;
    (is_constant
        && is_identifier(name)
        && !matches!(name, "YY_START" | "YYSTATE" | "YY_NULL" | "NULL"))
    .then_some(name)
}

/// The name in `NAME`, `symbol(NAME, ..)` or `make_NAME(..)`, and the other arguments.
pub(super) fn named<'w, 'c>(words: &'w [&'c str]) -> Option<(&'c str, Vec<&'w [&'c str]>)> {
    if let Some(name) = constant(words) {
        return Some((name, Vec::new()));
    }
    let Call {
        name: function,
        mut arguments,
        ..
    } = call(unwrapped(words))?;
    if let Some(name) = function
        .strip_prefix("make_")
        .and_then(|name| constant(&[name]))
    {
        return Some((name, arguments));
    }
    let function = function.to_lowercase();
    let maker = ["new", "make", "create", "mk", "yy"]
        .iter()
        .find_map(|verb| function.strip_prefix(verb))
        .unwrap_or(&function);
    if !matches!(
        maker.trim_start_matches('_'),
        "symbol" | "sym" | "token" | "tok"
    ) {
        return None;
    }
    // CUP's factories take a name to display first.
    if arguments.len() > 1 && matches!(arguments[0], [text] if text.starts_with('"')) {
        arguments.remove(0);
    }
    let name = constant(arguments.first()?)?;
    Some((name, arguments.split_off(1)))
}

/// Whether `words` only say where the match is, which the scanner says here.
fn is_position(words: &[&str]) -> bool {
    matches!(
        words,
        ["yyline" | "yycolumn" | "yychar" | "yylineno" | "loc"] | ["yyline" | "yycolumn", "+", "1"]
    )
}

impl ValueReader<'_> {
    /// The token for `return words`.
    pub fn returned(&self, words: &[&str]) -> Option<Returned> {
        if let Some((name, mut arguments)) = named(words) {
            arguments.retain(|argument| !is_position(argument));
            let value = match arguments[..] {
                [] => None,
                [argument] => Some(self.value(argument)?),
                _ => return None,
            };
            return Some(Returned {
                name: name.to_owned(),
                value,
            });
        }
        let value = self.value(words)?;
        let name = match value.rust_type {
            "char" | "u8" => "Char",
            "i64" => "Code",
            "&'s str" | "&'s [u8]" => "Text",
            _ => return None,
        };
        Some(Returned {
            name: name.to_owned(),
            value: Some(value),
        })
    }

    pub fn value(&self, words: &[&str]) -> Option<Value> {
        let (text_type, char_type) = if self.is_text {
            ("&'s str", "char")
        } else {
            ("&'s [u8]", "u8")
        };
        let words = match unwrapped(words) {
            ["(", "int" | "char", ")", rest @ ..] | ["(", "unsigned", "char", ")", rest @ ..] => {
                unwrapped(rest)
            }
            words => words,
        };
        Some(match *words {
            ["yytext"] | ["yytext" | "YYText", "(", ")"] => Value::new("self.yytext()", text_type),
            ["yytext", "[", "0", "]"]
            | ["*", "yytext"]
            | ["yytext", "(", ")", ".", "charAt", "(", "0", ")"]
            | ["yycharat", "(", "0", ")"] => Value::new(
                if self.is_text {
                    "self.yytext().chars().next().unwrap_or_default()"
                } else {
                    "self.yytext()[0]"
                },
                char_type,
            ),
            [flag @ ("true" | "false")] => Value::new(flag, "bool"),
            [buffer, ".", "toString", "(", ")"]
                if self.buffers.iter().any(|known| known == buffer) =>
            {
                Value::new(format!("self.{buffer}.clone()"), "String")
            }
            [number] | ["-", number] if is_decimal(number) => Value::new(words.concat(), "i64"),
            [literal] => match (literal.starts_with('"'), &decoded(literal)?, self.is_text) {
                (true, text, true) => Value::new(format!("{text:?}"), text_type),
                (true, text, false) if text.is_ascii() => Value::new(
                    format!("b\"{}\"", text.as_bytes().escape_ascii()),
                    text_type,
                ),
                (false, text, true) => {
                    Value::new(format!("{:?}", text.parse::<char>().ok()?), char_type)
                }
                (false, text, false) if text.len() == 1 => {
                    Value::new(format!("b'{}'", text.as_bytes().escape_ascii()), char_type)
                }
                _ => return None,
            },
            _ => self.converted(&call(words)?)?,
        })
    }

    /// A copy of the text, or the number that it spells.
    fn converted(&self, call: &Call<'_, '_>) -> Option<Value> {
        let [argument] = call.arguments[..] else {
            return None;
        };
        // The recursion ends here: these are the forms that hold no call.
        let inner = matches!(argument, [_] | [_, "(", ")"]).then(|| self.value(argument))??;
        let (rust_type, characters): (_, &[u8]) = match (call.callee[0], call.name) {
            (_, "strdup" | "xstrdup") | ("String", "String") => {
                return Some(inner).filter(|inner| inner.rust_type.starts_with('&'));
            }
            ("Boolean", "Boolean" | "valueOf") => {
                return Some(inner).filter(|inner| inner.rust_type == "bool");
            }
            ("Character", "Character" | "valueOf") => {
                return Some(inner).filter(|inner| inner.rust_type == "char");
            }
            (_, "atoi" | "atol")
            | ("Integer" | "Long", "Integer" | "Long" | "valueOf" | "parseInt" | "parseLong") => {
                ("i64", b"0123456789+-")
            }
            (_, "atof")
            | ("Double" | "Float", "Double" | "Float" | "valueOf" | "parseDouble" | "parseFloat") => {
                ("f64", b"0123456789+-.eE")
            }
            _ => return None,
        };
        // These functions accept a suffix such as that of `1.5f`, and `parse` does not.
        let allowed = CharSet::new(characters.iter().map(|&byte| (byte.into(), byte.into())));
        if inner.code != "self.yytext()" || !self.symbols.difference(&allowed).is_empty() {
            return None;
        }
        Some(Value::new(
            if self.is_text {
                "self.yytext().parse()?"
            } else {
                "std::str::from_utf8(self.yytext())?.parse()?"
            },
            rust_type,
        ))
    }

    /// The message that a sum of strings makes, as a Rust expression.
    pub fn message(&self, words: &[&str]) -> Option<String> {
        let mut format = String::new();
        let mut arguments = String::new();
        let parts = split(words, "+").filter(|_| self.is_text)?;
        // Before the first string, `+` would add numbers.
        parts
            .first()
            .filter(|first| matches!(first, [text] if text.starts_with('"')))?;
        for part in &parts {
            let argument = match unwrapped(part) {
                [literal] if literal.starts_with(['"', '\'']) => {
                    format += &decoded(literal)?.replace('{', "{{").replace('}', "}}");
                    continue;
                }
                ["yytext", "(", ")"] => "self.yytext()".to_owned(),
                [place @ ("yyline" | "yycolumn" | "yychar")] => format!("self.{place}()"),
                [place @ ("yyline" | "yycolumn"), "+", "1"] => format!("self.{place}() + 1"),
                _ => return None,
            };
            format += "{}";
            arguments += &format!(", {argument}");
        }
        Some(if arguments.is_empty() && !format.contains(['{', '}']) {
            format!("{format:?}")
        } else {
            format!("format!({format:?}{arguments})")
        })
    }
}

/// Whether `word` is a number that means the same in Rust.
pub(super) fn is_decimal(word: &str) -> bool {
    word.parse::<u32>().is_ok() && (word == "0" || !word.starts_with('0'))
}

/// The text of a string or character literal.
fn decoded(literal: &str) -> Option<String> {
    let quote = literal
        .chars()
        .next()
        .filter(|c| "\"'".contains(*c) && !literal.starts_with("\"\"\""))?;
    let mut rest = literal[1..].strip_suffix(quote)?;
    let mut text = String::new();
    while let Some((before, after)) = rest.split_once('\\') {
        let (value, length) = match after.chars().next()? {
            'u' => (u32::from_str_radix(after.get(1..5)?, 16).ok()?, 5),
            c @ ('\\' | '\'' | '"' | '?') => (c.into(), 1),
            _ => escape(after).filter(|&(value, _)| value < 0x80)?,
        };
        text += before;
        text.push(char::from_u32(value)?);
        rest = &after[length..];
    }
    Some(text + rest)
}
