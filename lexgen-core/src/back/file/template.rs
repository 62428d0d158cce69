//! Fills in the templates of the generated file.
//!
//! `«name»` stands for a value, and a line that only an empty value was on is dropped. A line `@if flag` or
//! `@if !flag` starts a part that a line `@end` ends. Values are not searched again, so the user's text stays as it is.

use std::collections::HashMap;

#[derive(Default)]
pub(super) struct Template {
    values: HashMap<&'static str, String>,
    flags: HashMap<&'static str, bool>,
}

impl Template {
    pub fn set(&mut self, name: &'static str, value: impl Into<String>) -> &mut Self {
        self.values.insert(name, value.into());
        self
    }

    pub fn flag(&mut self, name: &'static str, on: bool) -> &mut Self {
        self.flags.insert(name, on);
        self
    }

    pub fn render(&self, template: &str) -> String {
        let mut text = String::new();
        let mut open: Vec<bool> = Vec::new();
        for line in template.lines() {
            if let Some(condition) = line.strip_prefix("@if ") {
                open.push(
                    self.flags[condition.trim_start_matches('!')] != condition.starts_with('!'),
                );
            } else if line == "@end" {
                open.pop();
            } else if !open.contains(&false) {
                let start = text.len();
                for (index, part) in line.split(['«', '»']).enumerate() {
                    text += if index % 2 == 0 {
                        part
                    } else {
                        &self.values[part]
                    };
                }
                if text.len() > start || line.is_empty() && !text.ends_with("\n\n") {
                    text.push('\n');
                }
            }
        }
        text
    }
}
