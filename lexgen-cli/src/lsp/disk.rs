//! Finds the specs on disk that may include a file, since that file does not name them.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};

/// The endings of specs.
pub const ENDINGS: [&str; 3] = ["lex", "flex", "jflex"];
/// A workspace may be the whole home folder.
const MOST_ENTRIES: usize = 50_000;

/// The specs with an `%include` in `folders`, down to `depth` levels below them. Links to folders
/// are not followed.
pub fn including_specs(folders: impl IntoIterator<Item = PathBuf>, depth: usize) -> Vec<PathBuf> {
    let mut open: VecDeque<(PathBuf, usize)> =
        folders.into_iter().map(|folder| (folder, 0)).collect();
    let mut specs = Vec::new();
    let mut room = MOST_ENTRIES;
    while let Some((folder, level)) = open.pop_front() {
        for entry in std::fs::read_dir(folder)
            .into_iter()
            .flatten()
            .flatten()
            .take(room)
        {
            room -= 1;
            let path = entry.path();
            if !entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                specs.extend(is_including_spec(&path).then_some(path));
            } else if level < depth && holds_sources(&entry.file_name().to_string_lossy()) {
                open.push_back((path, level + 1));
            }
        }
    }
    specs
}

fn holds_sources(folder: &str) -> bool {
    !folder.starts_with('.') && !matches!(folder, "target" | "node_modules")
}

fn is_including_spec(path: &Path) -> bool {
    // Reading a pipe would wait for ever.
    path.extension()
        .is_some_and(|ending| ENDINGS.iter().any(|known| ending == *known))
        && path.is_file()
        && std::fs::read(path)
            .is_ok_and(|bytes| String::from_utf8_lossy(&bytes).contains("%include"))
}
