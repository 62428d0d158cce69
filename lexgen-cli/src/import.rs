//! `lexgen import`.

use std::io::{self, Write};

use lexgen_core::Import;

use crate::arguments;
use crate::console::{Console, Outcome, STDIN, Status, is_dash};

pub fn run(arguments: &arguments::Import, console: &Console) -> Outcome {
    let import = if is_dash(&arguments.file) {
        Import::read(STDIN, io::stdin().lock(), console.limits)?
    } else {
        Import::open(&arguments.file, console.limits)?
    };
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
