//! The `lexgen` command: arguments, files, printing and a language server around `lexgen-core`.
#![forbid(unsafe_code)]

mod arguments;
mod check;
mod console;
mod explain;
mod generate;
mod import;
mod lsp;
mod manual;
mod matches;
mod progress;
mod rules;
mod sample;
mod scan;

use std::io::ErrorKind;
use std::process::ExitCode;

use crate::arguments::Command;
use crate::console::{Console, Failure, Status};

fn main() -> ExitCode {
    let arguments = arguments::parse();
    let mut console = Console::new(&arguments.common);
    console.json_is_result = matches!(arguments.command, Some(Command::Check(_)));
    let outcome = match &arguments.command {
        None => generate::run(&arguments.generate, &console),
        Some(Command::Check(check)) => check::run(check, &console),
        Some(Command::Scan(scan)) => scan::run(scan, &console),
        Some(Command::Import(import)) => import::run(import, &console),
        Some(Command::Graph(graph)) => explain::graph(graph, &console),
        Some(Command::Regex(regex)) => explain::regex(regex, &console),
        Some(Command::Equiv(subjects)) => explain::equiv(subjects, &console),
        Some(Command::Match(word)) => explain::accept(word, &console),
        Some(Command::Sample(sample)) => sample::run(sample, &console),
        Some(Command::Lsp(lsp)) => lsp::run(lsp, &console),
        Some(Command::Completions { shell }) => manual::completions(*shell),
        Some(Command::Man) => manual::man_page(),
    };
    let status = outcome.unwrap_or_else(|failure| match failure {
        Failure::Report(report) => {
            console.report(&report);
            // Where 1 is an answer, it cannot also mean that there is none.
            let answers = matches!(
                arguments.command,
                Some(Command::Equiv(_) | Command::Match(_))
            );
            if report.is_io() || answers {
                Status::Trouble
            } else {
                Status::Finding
            }
        }
        Failure::Message(message) => {
            console.error(&message);
            Status::Trouble
        }
        // Whoever reads the output has seen enough.
        Failure::Output(error) if error.kind() == ErrorKind::BrokenPipe => Status::Fine,
        Failure::Output(error) => {
            console.error(&format!("cannot write the output: {error}"));
            Status::Trouble
        }
    });
    ExitCode::from(status as u8)
}
