//! The `main` of a spec with `%standalone` or `%debug`.

use core::fmt::Debug;

use crate::engine::input::{position::Position, text::Text};
use crate::std::io::{self, ErrorKind, Read, Write};
pub use crate::std::process::ExitCode;
use crate::std::{
    env, eprintln, format, fs::File, path::PathBuf, process, string::String, vec::Vec,
};

/// A kind of input that can be read whole.
pub trait Whole: Text {
    /// Reads all of `reader`, and calls `scan` on that.
    fn read(reader: &mut dyn Read, scan: impl Fn(&Self) -> bool) -> io::Result<bool>;
}

impl Whole for str {
    fn read(reader: &mut dyn Read, scan: impl Fn(&str) -> bool) -> io::Result<bool> {
        Ok(scan(&io::read_to_string(reader)?))
    }
}

impl Whole for [u8] {
    fn read(reader: &mut dyn Read, scan: impl Fn(&[u8]) -> bool) -> io::Result<bool> {
        let mut bytes = Vec::new();
        reader.read_to_end(&mut bytes)?;
        Ok(scan(&bytes))
    }
}

/// Calls `scan` on each file that the command line names, or on standard input. `scan` returns
/// whether there was no error item. The exit status is 1 if there was one, and 2 if a file could
/// not be read.
pub fn scan_arguments<T: Whole + ?Sized>(scan: impl Fn(&T) -> bool) -> ExitCode {
    let mut paths: Vec<PathBuf> = env::args_os().skip(1).map(Into::into).collect();
    if paths.is_empty() {
        paths.push("-".into());
    }
    let mut status = 0;
    for path in paths {
        let is_clean = match path.as_os_str() == "-" {
            true => T::read(&mut io::stdin(), &scan),
            false => File::open(&path).and_then(|mut file| T::read(&mut file, &scan)),
        };
        match is_clean {
            Ok(is_clean) => status = status.max(u8::from(!is_clean)),
            Err(error) => {
                eprintln!("cannot read {}: {error}", path.display());
                status = 2;
            }
        }
    }
    ExitCode::from(status)
}

/// Prints an item with its place and its text, as `%debug` does.
pub fn print_item(at: Position, text: &(impl Text + ?Sized), item: &impl Debug) {
    let (line, column) = (at.line + 1, at.column + 1);
    let text = String::from_utf8_lossy(text.bytes());
    echo(format!("{line}:{column} {text:?} {item:?}\n").as_str());
}

/// Reports an item if it is an error, as `%standalone` does.
pub fn print_error<T>(at: Position, item: &Result<T, impl Debug>) {
    if let Err(error) = item {
        eprintln!("{}:{}: {error:?}", at.line + 1, at.column + 1);
    }
}

/// Copies text to standard output. A closed pipe ends the program quietly.
pub fn echo(text: &(impl Text + ?Sized)) {
    if let Err(error) = io::stdout().write_all(text.bytes()) {
        let is_closed = error.kind() == ErrorKind::BrokenPipe;
        process::exit(if is_closed { 0 } else { 2 });
    }
}

/// Drops the value of an action, in a program without a `%type`.
pub fn discard<T>(_: T) -> Option<()> {
    None
}
