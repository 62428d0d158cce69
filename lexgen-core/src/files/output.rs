//! Writes a file so that it is whole or untouched.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Whether `path` holds `text`, whatever line ends a checkout gave it.
pub(crate) fn holds(path: &Path, text: &str) -> bool {
    let plausible = fs::metadata(path).is_ok_and(|file| file.is_file() && file.len() <= 2 * text.len() as u64);
    plausible && fs::read_to_string(path).is_ok_and(|old| old.replace("\r\n", "\n") == text)
}

/// Replaces the file by renaming a finished one over it. An unchanged file keeps its time stamp.
pub(crate) fn write(path: &Path, text: &str) -> io::Result<()> {
    if holds(path, text) {
        return Ok(());
    }
    let old = fs::metadata(path).ok();
    // A device or a pipe must not be replaced by a file.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, text);
    }
    // Writes through a symbolic link, not over it.
    let target: PathBuf = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let draft = target.with_file_name(format!(".lexgen-{}-{:?}.tmp", std::process::id(), std::thread::current().id()));
    let mut file = fs::File::create_new(&draft)?;
    let written = file
        .write_all(text.as_bytes())
        .and_then(|()| old.map_or(Ok(()), |old| file.set_permissions(old.permissions())))
        .and_then(|()| file.sync_all());
    drop(file);
    written.and_then(|()| fs::rename(&draft, &target)).inspect_err(|_| _ = fs::remove_file(&draft))
}
