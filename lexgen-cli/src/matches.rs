//! Prints the matches of `lexgen scan`: as a table, as coloured text or as JSON.

use std::io::{self, BufWriter, Write};

use lexgen_core::{Grammar, Match, Scan, ScanErrorKind};
use serde_json::Value;

use crate::arguments::ScanFormat;
use crate::console::{escape_controls, json_text};
use crate::rules::cell;

/// The foreground colours that rules take in turn.
const COLORS: [u8; 10] = [32, 33, 34, 35, 36, 92, 93, 94, 95, 96];

fn quoted(text: &[u8]) -> String {
    std::str::from_utf8(text).map_or_else(
        |_| format!("\"{}\"", text.escape_ascii()),
        |text| format!("{text:?}"),
    )
}

pub struct Printer {
    out: BufWriter<io::StdoutLock<'static>>,
    format: ScanFormat,
    colored: bool,
    /// What the table calls each rule, padded.
    rules: Vec<String>,
    rule_width: usize,
    state_width: usize,
}

impl Printer {
    pub fn new(grammar: &Grammar, format: ScanFormat) -> io::Result<Printer> {
        let numbered = grammar.rules().iter().enumerate();
        let rules: Vec<String> = numbered.map(|(index, rule)| cell(index, rule)).collect();
        let rule_width = rules
            .iter()
            .map(|rule| rule.chars().count())
            .fold("no match".len(), usize::max);
        let state_width = grammar
            .states()
            .map(|state| state.chars().count())
            .fold("state".len(), usize::max);
        let colored = anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never;
        let mut out = BufWriter::with_capacity(64 * 1024, io::stdout().lock());
        if format == ScanFormat::Table {
            writeln!(
                out,
                "line:column  {:state_width$}  {:rule_width$}  text",
                "state", "rule"
            )?;
        }
        Ok(Printer {
            out,
            format,
            colored,
            rules,
            rule_width,
            state_width,
        })
    }

    /// Writes out what is buffered. It is called before each diagnostic, so that the two streams
    /// stay in order.
    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    /// Prints `found`, which is the last match of `scan`.
    pub fn print(&mut self, found: &Match<'_>, scan: &Scan<'_>) -> io::Result<()> {
        let Printer {
            out,
            rule_width,
            state_width,
            ..
        } = self;
        let rule = found.rule.ok().map(|rule| rule.index());
        let text = if found.rule == Err(ScanErrorKind::InvalidUtf8) {
            "\u{FFFD}".into()
        } else {
            String::from_utf8_lossy(scan.text())
        };
        match self.format {
            ScanFormat::Json => {
                let rule = Value::from(rule.map(|index| index + 1));
                let text = json_text(&text.into());
                let Match { state, span, .. } = found;
                let member = |(name, text): (&str, &[u8])| {
                    (name.to_owned(), Value::from(String::from_utf8_lossy(text)))
                };
                let groups: serde_json::Map<String, Value> =
                    scan.groups().into_iter().map(member).collect();
                let groups = if groups.is_empty() {
                    String::new()
                } else {
                    format!(r#","groups":{}"#, json_text(&groups.into()))
                };
                writeln!(
                    out,
                    r#"{{"rule":{rule},"state":"{state}","start":{},"end":{},"text":{text}{groups}}}"#,
                    span.start, span.end
                )
            }
            ScanFormat::Table => {
                let (line, column) = scan.line_col();
                let rule = rule.map_or("no match", |index| &self.rules[index]);
                write!(
                    out,
                    "{line:>4}:{column:<6}  {:state_width$}  {rule:rule_width$}  ",
                    found.state
                )?;
                let groups: String = scan
                    .groups()
                    .iter()
                    .map(|(name, text)| format!("  {name}={}", quoted(text)))
                    .collect();
                let is_invalid = found.rule == Err(ScanErrorKind::InvalidUtf8);
                writeln!(
                    out,
                    "{}{groups}",
                    quoted(if is_invalid {
                        text.as_bytes()
                    } else {
                        scan.text()
                    })
                )
            }
            ScanFormat::Color => {
                if self.colored {
                    match rule {
                        Some(index) => write!(out, "\x1b[{}m", COLORS[index % COLORS.len()])?,
                        // An error is bold, white on red.
                        None => out.write_all(b"\x1b[1;97;41m")?,
                    }
                }
                for piece in text.split_inclusive(['\n', '\t']) {
                    let body = piece.trim_end_matches(['\n', '\t']);
                    write!(
                        out,
                        "{}{}",
                        escape_controls(body.strip_suffix('\r').unwrap_or(body)),
                        &piece[body.len()..]
                    )?;
                }
                out.write_all(if self.colored { b"\x1b[0m" } else { b"" })
            }
        }
    }
}
