//! `lexgen import`.

use std::io::{self, Write};
use std::path::Path;

use lexgen_core::internal::ImportOptions;

use crate::arguments;
use crate::console::{Console, Outcome, STDIN, Status, is_dash};

pub fn run(arguments: &arguments::Import, console: &Console) -> Outcome {
    let import = console.with_progress(|progress| {
        let options = ImportOptions {
            limits: console.limits,
            text: arguments.text,
            progress: &|stage| progress.enter(stage),
        };
        match is_dash(&arguments.file) {
            true => options.read(Path::new(STDIN), io::stdin().lock()),
            false => options.open(&arguments.file),
        }
    })?;
    match arguments
        .output
        .as_deref()
        .filter(|output| !is_dash(output))
    {
        Some(path) => import.write(path, arguments.force)?,
        None => io::stdout().write_all(import.spec().as_bytes())?,
    }
    console.note(import.summary());
    Ok(Status::Fine)
}
