//! Compares lexgen with its peers. See `docs/performance.md` for the method.

mod alphabet;
mod builds;
mod generation;
mod groups;
mod inputs;
mod parallel;
mod pipe;
mod process;
mod processors;
mod rebuilds;
mod scanning;
mod seeded;
mod server_log;
mod styles;
mod table;
mod table_share;
mod timing;
mod tokens;
mod words;

// Clippy takes the options of two `skip`s for duplicates.
#[allow(clippy::duplicated_attributes)]
mod lexers {
    include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
}

use std::path::PathBuf;
use std::process::ExitCode;

const USAGE: &str = "usage: lexgen-bench [[--rounds N] [--only NAME] FILE... | --processors [FILE...] \
    | --styles [FILTER] | --builds | --rebuilds | --alphabet | --generation | --groups \
    | --parallel | --pipe | --tokens | --words]";

type Fallible<T> = Result<T, Box<dyn std::error::Error>>;

fn scan(arguments: &[PathBuf]) -> Fallible<()> {
    let mut options = scanning::Options::default();
    let mut arguments = arguments.iter();
    while let Some(argument) = arguments.next() {
        let mut value = || arguments.next().and_then(|value| value.to_str());
        match argument.to_str() {
            Some("--only") => {
                let name = value().ok_or("--only needs the name of a language")?;
                options.only = Some(name.to_owned());
            }
            Some("--rounds") => {
                let rounds = value().and_then(|value| value.parse().ok());
                options.rounds = Some(rounds.ok_or("--rounds needs a number from 1")?);
            }
            Some(option) if option.starts_with('-') => return Err(USAGE.into()),
            _ => options.files.push(argument.clone()),
        }
    }
    scanning::run(&options)
}

fn main() -> ExitCode {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let filter = arguments
        .get(1)
        .map(|second| second.to_string_lossy().into_owned())
        .unwrap_or_default();
    let result = match arguments.first().and_then(|first| first.to_str()) {
        Some("--alphabet") => alphabet::run(),
        Some("--builds") => builds::run(),
        Some("--generation") => generation::run(),
        Some("--groups") => groups::run(),
        Some("--parallel") => parallel::run(),
        Some("--pipe") => pipe::run(),
        Some("--processors") => processors::run(&arguments[1..]),
        Some("--rebuilds") => rebuilds::run(),
        Some("--styles") => styles::run(&filter),
        Some("--tokens") => tokens::run(),
        Some("--words") => words::run(),
        Some(pipe::READER) => pipe::read(),
        _ => scan(&arguments),
    };
    if let Err(error) = result {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
