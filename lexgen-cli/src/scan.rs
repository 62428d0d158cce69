//! `lexgen scan`. Input is read and printed piece by piece, so it may be a pipe without end.

use std::collections::HashSet;
use std::fs::File;
use std::io::{self, ErrorKind, Read};

use lexgen_core::{ScanErrorKind, TextReader};

use crate::arguments;
use crate::console::{Console, Failure, Outcome, STDIN, Status, is_dash};
use crate::matches::Printer;
use crate::rules::title;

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
            // One warning for each rule is enough.
            if let Ok(id) = found.rule
                && let rule = &compiled.grammar().rules()[id.index()]
                && rule.has_hidden_moves()
                && !arguments.stay
                && told.insert(id.index())
            {
                printer.flush()?;
                let (line, column) = scan.line_col();
                let number = id.index() + 1;
                let label = title(rule);
                console.warning(&format!(
                    "{name}:{line}:{column}: the code of rule {number} (`{label}`) may change the \
                     lexical state, which `scan` cannot follow"
                ));
            }
            // The output shows each error; a message gives the cause of the first of each kind.
            if let Some(kind) = found.rule.err().filter(|kind| !errors.contains(kind)) {
                printer.flush()?;
                errors.push(kind);
                let (line, column) = scan.line_col();
                console.error(&format!("{name}:{line}:{column}: {}", explain(kind)));
            }
        }
        printer.flush()?;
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
