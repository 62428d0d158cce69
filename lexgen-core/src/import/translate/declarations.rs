//! Writes the items that the actions need: the types for the first section, and the fields and
//! methods for the second.

use std::collections::HashSet;

use super::Translator;
use super::items::{Field, Method, Need};
use super::value::Type;

const ALLOW: &str = "#[allow(dead_code, non_camel_case_types, clippy::upper_case_acronyms)]";

impl Translator<'_> {
    /// The token enum and the constants, for the first section.
    pub fn types(&self) -> String {
        let (mut tokens, mut constants, mut numbers) = (Vec::new(), Vec::new(), String::new());
        for need in &self.items.needs {
            match need {
                Need::Variant(name, _) | Need::AnyVariant(name) => tokens.push(name),
                Need::Constant(name) => constants.push(name),
                Need::Number(_, name, value) => {
                    numbers += &format!("const {name}: i64 = {value};\n")
                }
                _ => {}
            }
        }
        let tokens = variants(tokens, |name| match self.items.value_of(name).flatten() {
            Some(type_) => format!("{name}({})", self.type_name(type_)),
            None => name.clone(),
        });
        let token = self.type_name(Type::Token);
        let mut text =
            format!("{ALLOW}\n#[derive(Clone, Debug, PartialEq)]\npub enum {token} {{{tokens}}}\n");
        if !constants.is_empty() {
            let constants = variants(constants, String::clone);
            text += &format!(
                "\n{ALLOW}\n#[derive(Clone, Copy, Debug, PartialEq)]\npub enum Constant {{{constants}}}\n"
            );
        }
        if !numbers.is_empty() {
            text += &format!("\n{numbers}");
        }
        text
    }

    /// The directives that the actions need.
    pub fn directives(&self) -> String {
        let mut text = format!("%type {}\n", self.type_name(Type::Token));
        for (_, Field { name, type_, value }) in &self.file.fields {
            let value = value.as_ref().map(|value| format!(" = {value}"));
            let type_ = self.type_name(*type_);
            text += &format!("%field {name}: {type_}{}\n", value.unwrap_or_default());
        }
        let mut methods: Vec<String> = self.items.methods().map(|own| self.method(own)).collect();
        for (end, characters) in [("first", "chars()"), ("last", "chars().rev()")] {
            let is_it = |need: &Need| matches!(need, Need::Counting(needed) if *needed == end);
            if self.items.needs.iter().any(is_it) {
                methods.push(self.counting_method(end, characters));
            }
        }
        if !methods.is_empty() {
            text += &format!("%{{\n{}%}}\n", methods.join("\n"));
        }
        text
    }

    fn method(&self, method: &Method) -> String {
        let parameter = |(name, type_): &(String, Type)| match type_ {
            Type::String if self.file.is_text => format!(", _{name}: &str"),
            Type::String => format!(", _{name}: &[u8]"),
            _ => format!(", _{name}: {}", self.type_name(*type_)),
        };
        let parameters: String = method.parameters.iter().map(parameter).collect();
        let result = method
            .result
            .map(|type_| format!(" -> {}", self.type_name(type_)));
        let place = self.file.place(method.span);
        format!(
            "    fn {}(&mut self{parameters}){} {{\n        todo!({:?})\n    }}\n",
            method.name,
            result.unwrap_or_default(),
            format!("{place}: {}", method.old_name),
        )
    }

    /// A method for the actions that count characters, where a scanner counts bytes.
    fn counting_method(&self, end: &str, characters: &str) -> String {
        let count = self.file.local_name("count");
        format!(
            "    /// The length in bytes of the {end} `{count}` characters of the match.
    fn bytes_of_{end}(&self, {count}: usize) -> usize {{
        self.yytext().{characters}.take({count}).map(char::len_utf8).sum()
    }}\n"
        )
    }

    fn type_name(&self, type_: Type) -> &'static str {
        let borrows = || {
            let has_text = |need: &Need| matches!(need, Need::Variant(_, Some(Type::Text)));
            self.items.needs.iter().any(has_text)
        };
        match (type_, self.file.is_text) {
            (Type::Integer, _) => "i64",
            (Type::Length | Type::Unsigned, _) => "usize",
            (Type::Float, _) => "f64",
            (Type::Bool, _) => "bool",
            (Type::Character, true) => "char",
            (Type::Character, false) => "u8",
            (Type::Text, true) => "&'s str",
            (Type::Text, false) => "&'s [u8]",
            (Type::String, true) => "String",
            (Type::String, false) => "Vec<u8>",
            (Type::State, _) => "LexicalState",
            (Type::MaybeState, _) => "Option<LexicalState>",
            (Type::Token, _) if borrows() => "Token<'s>",
            (Type::Token, _) => "Token",
            (Type::MaybeToken, _) if borrows() => "Option<Token<'s>>",
            (Type::MaybeToken, _) => "Option<Token>",
            (Type::Constant, _) => "Constant",
        }
    }
}

/// The inside of an enum, with each of `names` once.
fn variants(mut names: Vec<&String>, variant: impl Fn(&String) -> String) -> String {
    let mut seen = HashSet::new();
    names.retain(|&name| seen.insert(name));
    let line = |name: &&String| format!("\n    {},", variant(name));
    let lines: String = names.iter().map(line).collect();
    if lines.is_empty() {
        lines
    } else {
        lines + "\n"
    }
}
