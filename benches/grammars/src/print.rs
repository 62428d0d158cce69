//! Prints a grammar for each generator.

use regex_syntax::hir::{Class, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

use crate::{GRAMMARS, Grammar};

#[derive(Clone, Copy, PartialEq)]
pub enum Syntax {
    Spec,
    /// With `--utf8`. No pattern matches NUL, which ends the input.
    Re2c,
    /// Over bytes.
    Flex,
}

impl Grammar {
    /// A token enum for `derive`, whose attribute on the enum is `attribute`.
    pub fn token_enum(&self, derive: &str, attribute: &str) -> String {
        let rules = self.rules();
        let mut skips = String::new();
        let mut variants = String::new();
        for (index, rule) in rules.iter().enumerate() {
            let options = format!("priority = {}, allow_greedy = true", rules.len() - index);
            match (rule.kind, rule.literal) {
                (None, _) => {
                    skips += &format!("#[{attribute}(skip({:?}, {options}))]\n", rule.regex)
                }
                (Some(kind), Some(text)) => {
                    variants += &format!(
                        "#[token({text:?}, priority = {})] K{kind},\n",
                        rules.len() - index
                    )
                }
                (Some(kind), None) => {
                    variants += &format!("#[regex({:?}, {options})] K{kind},\n", rule.regex)
                }
            }
        }
        format!(
            "#[derive({derive}, Clone, Copy, PartialEq)]\n{skips}pub enum Token {{\n{variants}}}\n"
        )
    }

    pub fn spec(&self) -> String {
        let variants: String = self
            .rules()
            .iter()
            .filter_map(|rule| rule.kind)
            .map(|kind| format!("K{kind}, "))
            .collect();
        let rules = self.rule_lines(Syntax::Spec, |kind| format!("{{ Token::K{kind} }}"), "{ }");
        format!(
            "#[derive(Clone, Copy)]\npub enum Token {{ {variants}}}\n%%\n%public\n%type Token\n%%\n{rules}"
        )
    }

    /// A line for each rule: its pattern and its action.
    pub fn rule_lines(
        &self,
        syntax: Syntax,
        token: impl Fn(usize) -> String,
        skip: &str,
    ) -> String {
        let line = |rule: &crate::Rule| {
            let hir = regex_syntax::parse(&rule.regex).expect("the grammars are valid");
            format!(
                "{} {}\n",
                pattern(&hir, syntax),
                rule.kind.map_or(skip.to_owned(), &token)
            )
        };
        self.rules().iter().map(line).collect()
    }
}

/// For the guest: each grammar's token enum, and in `SCANS` a function for each that folds the tokens of a text.
pub fn guest_scans(derive: &str, attribute: &str) -> String {
    const SCAN: &str = "|text| {
        let mut lexer = Token::lexer(text);
        let mut sum = 0;
        while let Some(token) = lexer.next() {
            let span = lexer.span();
            sum = fold::fold(sum, token.map_or(999, |token| token as usize), span.start, span.end);
        }
        sum
    }";
    let mut modules = format!("mod fold {{\n{}}}\n", include_str!("fold.rs"));
    let mut scans = String::new();
    for grammar in &GRAMMARS {
        let name = grammar.name;
        modules += &format!(
            "pub mod {name} {{ {} }}\n",
            grammar.token_enum(derive, attribute)
        );
        scans += &format!("{{ use {name}::Token; {SCAN} }},\n");
    }
    format!(
        "{modules}\npub static SCANS: [fn(&str) -> u64; {}] = [\n{scans}];\n",
        GRAMMARS.len()
    )
}

fn pattern(hir: &Hir, syntax: Syntax) -> String {
    let all = |parts: &[Hir], between: &str| {
        parts
            .iter()
            .map(|part| pattern(part, syntax))
            .collect::<Vec<_>>()
            .join(between)
    };
    match hir.kind() {
        HirKind::Literal(text) => {
            format!(
                "(\"{}\")",
                text.0
                    .iter()
                    .map(|byte| format!("\\x{byte:02X}"))
                    .collect::<String>()
            )
        }
        HirKind::Class(Class::Bytes(set)) => class(
            set.iter()
                .map(|range| (range.start().into(), range.end().into())),
            syntax,
        ),
        HirKind::Class(Class::Unicode(set)) => {
            class(set.iter().map(|range| (range.start(), range.end())), syntax)
        }
        HirKind::Capture(capture) => pattern(&capture.sub, syntax),
        HirKind::Concat(parts) => format!("({})", all(parts, "")),
        HirKind::Alternation(parts) => format!("({})", all(parts, "|")),
        HirKind::Repetition(repeat) => match (pattern(&repeat.sub, syntax), repeat.min, repeat.max)
        {
            (body, 0, None) => format!("({body}*)"),
            (body, 1, None) => format!("({body}+)"),
            (body, 0, Some(1)) => format!("({body}?)"),
            (body, min, max) => format!(
                "({body}{{{min},{}}})",
                max.map(|max| max.to_string()).unwrap_or_default()
            ),
        },
        HirKind::Empty | HirKind::Look(_) => unimplemented!("no grammar has these"),
    }
}

fn class(ranges: impl Iterator<Item = (char, char)>, syntax: Syntax) -> String {
    let code_points = |(low, high): (char, char)| match syntax {
        Syntax::Spec => format!("\\U{:06X}-\\U{:06X}", low as u32, high as u32),
        _ => format!("\\U{:08X}-\\U{:08X}", (low as u32).max(1), high as u32),
    };
    if syntax != Syntax::Flex {
        return format!("[{}]", ranges.map(code_points).collect::<String>());
    }
    let mut ascii = String::new();
    let mut wide = Vec::new();
    for sequence in ranges.flat_map(|(low, high)| Utf8Sequences::new(low, high)) {
        let bytes = sequence
            .as_slice()
            .iter()
            .map(|range| format!("\\x{:02X}-\\x{:02X}", range.start, range.end));
        if sequence.len() == 1 {
            ascii.extend(bytes)
        } else {
            wide.push(bytes.map(|range| format!("[{range}]")).collect())
        }
    }
    wide.extend((!ascii.is_empty()).then(|| format!("[{ascii}]")));
    format!("({})", wide.join("|"))
}
