//! Compares lexgen with its peers. See `docs/performance.md` for the method.

mod alphabet;
mod builds;
mod generation;
mod groups;
mod inputs;
mod pipe;
mod process;
mod processors;
mod scanning;
mod seeded;
mod server_log;
mod styles;
mod table;
mod timing;
mod tokens;

// Clippy takes the options of two `skip`s for duplicates.
#[allow(clippy::duplicated_attributes)]
mod lexers {
    include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
}

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;

const USAGE: &str = "usage: lexgen-bench [[--rounds N] FILE... | --processors [FILE...] | --styles [FILTER] | --builds \
    | --alphabet | --generation | --groups | --pipe | --tokens]";

type Fallible<T> = Result<T, Box<dyn std::error::Error>>;

/// `arguments` are the number of rounds, and then files.
fn scan_in_rounds(arguments: &[PathBuf]) -> Fallible<()> {
    let rounds: Option<NonZeroUsize> = arguments.first().and_then(|first| first.to_str()?.parse().ok());
    let rounds: NonZeroUsize = rounds.ok_or("--rounds needs a number from 1")?;
    scanning::run(&arguments[1..], rounds.get())
}

fn main() -> ExitCode {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let filter: String = arguments.get(1).map(|second| second.to_string_lossy().into_owned()).unwrap_or_default();
    let result = match arguments.first().and_then(|first| first.to_str()) {
        Some("--alphabet") => alphabet::run(),
        Some("--builds") => builds::run(),
        Some("--generation") => generation::run(),
        Some("--groups") => groups::run(),
        Some("--pipe") => pipe::run(),
        Some("--processors") => processors::run(&arguments[1..]),
        Some("--rounds") => scan_in_rounds(&arguments[1..]),
        Some("--styles") => styles::run(&filter),
        Some("--tokens") => tokens::run(),
        Some(pipe::READER) => pipe::read(),
        Some(option) if option.starts_with('-') => Err(USAGE.into()),
        _ => scanning::run(&arguments, scanning::ROUNDS),
    };
    result.map_err(|error| eprintln!("error: {error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
