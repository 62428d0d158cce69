//! `lexgen scan`. Input is read and printed piece by piece, so it may be a pipe without end.

use std::collections::HashSet;
use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, Read, Write};

use lexgen_core::{Grammar, Match, Scan, ScanErrorKind, TextReader};
use serde_json::Value;

use crate::arguments::{self, ScanFormat};
use crate::console::{
    Console, Failure, Outcome, STDIN, Status, escape_controls, is_dash, json_text,
};

/// The foreground colours that rules take in turn.
const COLORS: [u8; 10] = [32, 33, 34, 35, 36, 92, 93, 94, 95, 96];

pub fn run(arguments: &arguments::Scan, console: &Console) -> Outcome {
    let from_stdin = is_dash(&arguments.input);
    if from_stdin && is_dash(&arguments.spec) {
        return Err(Failure::Message(
            "the spec and the input cannot both come from standard input".to_owned(),
        ));
    }
    let compiled = console
        .open(&arguments.spec, &arguments::Notation::default())?
        .compile()?;
    let mut scan = compiled.scanner();
    arguments
        .state
        .iter()
        .try_for_each(|state| scan.begin(state))?;
    if arguments.stay {
        scan.stay();
    }

    let name = if from_stdin {
        STDIN.into()
    } else {
        arguments.input.to_string_lossy()
    };
    let unreadable = |error: io::Error| Failure::Message(format!("cannot read `{name}`: {error}"));
    let raw: Box<dyn Read> = if from_stdin {
        Box::new(io::stdin().lock())
    } else {
        Box::new(File::open(&arguments.input).map_err(unreadable)?)
    };
    let mut input: Box<dyn Read> = if compiled.grammar().is_utf8() {
        Box::new(TextReader::new(raw))
    } else {
        raw
    };

    let mut printer = Printer::new(compiled.grammar(), arguments.format)?;
    let mut buffer: Vec<u8> = vec![0; 64 * 1024];
    let mut errors = Vec::new();
    let mut told: HashSet<usize> = HashSet::new();
    loop {
        let read = input.read(&mut buffer);
        match &read {
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            Ok(0) | Err(_) => scan.finish(),
            Ok(count) => scan.feed(&buffer[..*count]),
        }
        while let Some(found) = scan.next() {
            printer.print(&found, &scan)?;
            let rule = found
                .rule
                .ok()
                .map(|id| (id.index(), &compiled.grammar().rules()[id.index()]));
            if let Some((index, rule)) = rule.filter(|(index, rule)| {
                rule.has_hidden_moves() && !arguments.stay && told.insert(*index)
            }) {
                printer.out.flush()?;
                let (line, column) = scan.line_col();
                let number = index + 1;
                let label = rule.label();
                console.warning(&format!(
                    "{name}:{line}:{column}: the code of rule {number} (`{label}`) may change the lexical state, which `scan` cannot follow"
                ));
            }
            // The output shows each error; a message gives the cause of the first of each kind.
            if let Some(kind) = found.rule.err().filter(|kind| !errors.contains(kind)) {
                printer.out.flush()?;
                errors.push(kind);
                console.error(&format!(
                    "{name}:{}:{}: {}",
                    scan.line_col().0,
                    scan.line_col().1,
                    explain(kind)
                ));
            }
        }
        printer.out.flush()?;
        if read.map_err(unreadable)? == 0 {
            return Ok(Status::finding_if(!errors.is_empty()));
        }
    }
}

fn explain(kind: ScanErrorKind) -> &'static str {
    match kind {
        ScanErrorKind::InvalidUtf8 => {
            "the input is not UTF-8; convert it from its legacy code page, or scan it with `%bytes`"
        }
        ScanErrorKind::TokenTooLong => "a token passes the size limit",
        _ => "no rule matches the input",
    }
}

fn quoted(text: &[u8]) -> String {
    std::str::from_utf8(text).map_or_else(
        |_| format!("\"{}\"", text.escape_ascii()),
        |text| format!("{text:?}"),
    )
}

struct Printer {
    out: BufWriter<io::StdoutLock<'static>>,
    format: ScanFormat,
    colored: bool,
    /// What the table calls each rule, padded.
    rules: Vec<String>,
    rule_width: usize,
    state_width: usize,
}

impl Printer {
    fn new(grammar: &Grammar, format: ScanFormat) -> io::Result<Printer> {
        let label = |(index, rule): (usize, &lexgen_core::Rule)| {
            format!("{} {}", index + 1, rule.label())
                .chars()
                .take(28)
                .collect()
        };
        let rules: Vec<String> = grammar.rules().iter().enumerate().map(label).collect();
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

    fn print(&mut self, found: &Match<'_>, scan: &Scan<'_>) -> io::Result<()> {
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
                    write!(
                        out,
                        "\x1b[{}m",
                        rule.map_or("1;97;41".to_owned(), |index| COLORS[index % COLORS.len()]
                            .to_string())
                    )?;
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
