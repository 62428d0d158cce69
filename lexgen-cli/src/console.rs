//! How commands end, and how they print diagnostics.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use lexgen_core::{Diagnostic, Limits, Reading, Report, Subject};
use serde_json::{Value, json};

use crate::arguments::{Common, MessageFormat, Notation};
use crate::progress::{self, Progress};

/// The exit status.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Fine = 0,
    Finding = 1,
    Trouble = 2,
}

impl Status {
    pub fn finding_if(found: bool) -> Status {
        if found { Status::Finding } else { Status::Fine }
    }
}

/// Why a command stopped early.
pub enum Failure {
    /// A subject has errors, or a file could not be read or written.
    Report(Report),
    /// Bad usage, or unreadable input.
    Message(String),
    /// Standard output could not be written.
    Output(io::Error),
}

pub type Outcome = Result<Status, Failure>;

impl From<Report> for Failure {
    fn from(report: Report) -> Failure {
        Failure::Report(report)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Output(error)
    }
}

/// What a request that a subject cannot meet becomes.
impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Failure {
        Failure::Message(error.to_string())
    }
}

/// The options that every command has, and the place where its diagnostics go.
pub struct Console {
    pub limits: Limits,
    pub json: bool,
    /// Whether JSON diagnostics are the command's result, and so go to standard output.
    pub json_is_result: bool,
}

/// What messages call standard input.
pub const STDIN: &str = "<stdin>";

pub fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

impl Console {
    pub fn new(common: &Common) -> Console {
        match common.color {
            clap::ColorChoice::Auto => {}
            clap::ColorChoice::Always => anstream::ColorChoice::Always.write_global(),
            clap::ColorChoice::Never => anstream::ColorChoice::Never.write_global(),
        }
        let mut limits = Limits::default();
        // The parser of the option has tried each of them.
        for (name, value) in &common.limit {
            _ = limits.set(name, *value);
        }
        Console {
            limits,
            json: common.message_format == MessageFormat::Json,
            json_is_result: false,
        }
    }

    pub fn open(&self, path: &Path, notation: &Notation) -> Result<Subject, Failure> {
        self.subject(notation, |reading| {
            if is_dash(path) {
                reading.read(STDIN, io::stdin().lock())
            } else {
                reading.open(path)
            }
        })
    }

    pub fn pattern(&self, pattern: &str, notation: &Notation) -> Result<Subject, Failure> {
        self.subject(notation, |reading| reading.pattern(pattern))
    }

    fn subject(
        &self,
        notation: &Notation,
        read: impl FnOnce(Reading) -> Result<Subject, Report>,
    ) -> Result<Subject, Failure> {
        let mut reading = Reading::default();
        reading.limits = self.limits;
        reading.alphabet = notation.alphabet.clone();
        reading.textbook = notation.textbook;
        let mut subject = read(reading)?;
        notation
            .allow
            .iter()
            .try_for_each(|name| subject.allow(name))?;
        Ok(subject)
    }

    /// Runs `work`, which prints nothing. If that takes long, a terminal shows its stage meanwhile.
    pub fn with_progress<T>(&self, work: impl FnOnce(&Progress) -> T) -> T {
        let is_watched = io::stderr().is_terminal() && !self.json;
        progress::run(is_watched.then(io::stderr), progress::PATIENCE, work)
    }

    /// The same for work with one `stage`.
    pub fn during<T>(&self, stage: &'static str, work: impl FnOnce() -> T) -> T {
        self.with_progress(|progress| {
            progress.enter(stage);
            work()
        })
    }

    /// Prints diagnostics. There is nowhere to report that this failed.
    pub fn report(&self, report: &Report) {
        if self.json {
            for diagnostic in report.diagnostics() {
                self.json_line(&to_json(report, diagnostic));
            }
        } else {
            _ = anstream::stderr().write_all(report.render(true).as_bytes());
        }
    }

    pub fn error(&self, message: &str) {
        self.message("error", 91, message);
    }

    pub fn warning(&self, message: &str) {
        self.message("warning", 93, message);
    }

    /// Prints lines that are neither a result nor a fault.
    pub fn note(&self, lines: &str) {
        if self.json {
            self.json_line(&json!({ "severity": "note", "message": lines.trim_end() }));
        } else {
            _ = io::stderr().write_all(lines.as_bytes());
        }
    }

    fn message(&self, severity: &str, color: u8, message: &str) {
        if self.json {
            self.json_line(&json!({ "severity": severity, "message": message }));
        } else {
            let lines: Vec<String> = message.lines().map(escape_controls).collect();
            _ = writeln!(
                anstream::stderr(),
                "\x1b[1;{color}m{severity}\x1b[0m: {}",
                lines.join("\n")
            );
        }
    }

    fn json_line(&self, value: &Value) {
        let line = json_text(value);
        _ = if self.json_is_result {
            writeln!(io::stdout(), "{line}")
        } else {
            writeln!(io::stderr(), "{line}")
        };
    }
}

fn to_json(report: &Report, diagnostic: &Diagnostic) -> Value {
    let location = report.location(diagnostic);
    let location = location.as_ref();
    json!({
        "severity": if diagnostic.is_error() { "error" } else { "warning" },
        "message": diagnostic.message(),
        "name": diagnostic.warning_name(),
        "file": location.map(|location| location.path.to_string_lossy()),
        "line": location.map(|location| location.start.0),
        "column": location.map(|location| location.start.1),
        "end_line": location.map(|location| location.end.0),
        "end_column": location.map(|location| location.end.1),
        "help": diagnostic.advice(),
    })
}

/// Whether a terminal would act on a character, rather than show it.
pub fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

pub fn escape_controls(text: &str) -> String {
    escape_with(text, |c| c.escape_default().to_string())
}

/// JSON on one line. JSON itself lets some control characters stand, and this does not.
pub fn json_text(value: &Value) -> String {
    escape_with(&value.to_string(), |c| format!("\\u{:04x}", c as u32))
}

fn escape_with(text: &str, escape: impl Fn(char) -> String) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        if is_control(c) {
            escaped += &escape(c);
        } else {
            escaped.push(c);
        }
    }
    escaped
}
