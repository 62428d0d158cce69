//! Writes a file so that it is whole or untouched.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use tempfile::NamedTempFile;

/// Whether `path` holds `text`, whatever line ends a checkout gave it.
pub(crate) fn holds(path: &Path, text: &str) -> bool {
    let plausible =
        fs::metadata(path).is_ok_and(|file| file.is_file() && file.len() <= 2 * text.len() as u64);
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
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let draft = finished_draft(&target, text)?;
    old.map_or(Ok(()), |old| {
        draft.as_file().set_permissions(old.permissions())
    })?;
    draft
        .persist(&target)
        .map(drop)
        .map_err(|failure| failure.error)
}

/// Like `write`, but fails if the file exists.
pub(crate) fn write_new(path: &Path, text: &str) -> io::Result<()> {
    finished_draft(path, text)?
        .persist_noclobber(path)
        .map(drop)
        .map_err(|failure| failure.error)
}

/// A file beside `target` that holds `text`, and is removed unless it is given a name.
fn finished_draft(target: &Path, text: &str) -> io::Result<NamedTempFile> {
    // `create_new` gives it the permissions of any new file, where a temporary one would be
    // private.
    let folder = target.parent().unwrap_or(Path::new(""));
    let mut draft = tempfile::Builder::new()
        .prefix(".lexgen-")
        .make_in(folder, |path| fs::File::create_new(path))?;
    draft.write_all(text.as_bytes())?;
    draft.as_file().sync_all()?;
    Ok(draft)
}
