//! The texts of an editor, which count in place of the files on disk.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The text of each open file. The file need not exist.
#[derive(Clone, Debug, Default)]
pub struct Unsaved(Arc<HashMap<PathBuf, Arc<str>>>);

impl Unsaved {
    pub(crate) fn text(&self, path: &Path) -> Option<Arc<str>> {
        if self.0.is_empty() {
            return None;
        }
        self.0.get(&identity(path)).cloned()
    }
}

/// From the [`identity`] of each file and its text.
impl FromIterator<(PathBuf, Arc<str>)> for Unsaved {
    fn from_iter<I: IntoIterator<Item = (PathBuf, Arc<str>)>>(texts: I) -> Unsaved {
        Unsaved(Arc::new(texts.into_iter().collect()))
    }
}

/// One path for all that name the same file, through `..` or links, also before it is first saved.
pub fn identity(path: &Path) -> PathBuf {
    let in_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    let real = path.canonicalize().ok().or_else(in_folder);
    real.unwrap_or_else(|| path.to_owned())
}
