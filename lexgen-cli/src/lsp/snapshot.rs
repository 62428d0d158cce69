//! All texts at one moment, and the subjects that have been read from them so far.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use lexgen_core::Limits;
use lexgen_core::internal::{Document, Interrupt, Unsaved, identity};
use lsp_types::{TextDocumentPositionParams, Uri};

use super::disk::including_specs;
use super::subject::{OpenFiles, Subject};
use super::uris::path_of;

/// How many folders above a file are searched for specs that include it, beside the workspace.
const FOLDERS_ABOVE: usize = 3;

#[derive(Clone)]
pub struct Settings {
    pub limits: Limits,
    /// The names of the warnings that are left out.
    pub allowed: Vec<&'static str>,
    /// Those of the workspace.
    pub folders: Vec<PathBuf>,
}

/// A subject that the first thread to need it reads, while the others wait.
type Slot = Arc<OnceLock<Arc<Subject>>>;

pub struct Snapshot {
    pub settings: Settings,
    pub open: OpenFiles,
    /// It is raised when a newer snapshot takes over.
    pub interrupt: Interrupt,
    unsaved: Unsaved,
    /// The specs with an `%include` in the workspace's folders.
    on_disk: Arc<OnceLock<Vec<PathBuf>>>,
    /// By the identity of the first file.
    subjects: Mutex<HashMap<PathBuf, Slot>>,
}

impl Snapshot {
    /// One that knows nothing of the disk yet.
    pub fn new(settings: Settings, open: OpenFiles) -> Snapshot {
        let texts = open
            .iter()
            .map(|(identity, file)| (identity.clone(), file.text.clone()));
        Snapshot {
            settings,
            unsaved: texts.collect(),
            open,
            interrupt: Interrupt::default(),
            on_disk: Arc::default(),
            subjects: Mutex::default(),
        }
    }

    /// The same texts, with the disk as it is now.
    pub fn afresh(&self) -> Snapshot {
        Snapshot::new(self.settings.clone(), self.open.clone())
    }

    /// The snapshot after an edit of one `file`. It keeps the subjects that have not read that.
    pub fn edited(&self, open: OpenFiles, file: &Path) -> Snapshot {
        let mut subjects = self.slots().clone();
        subjects.retain(|_, slot| slot.get().is_some_and(|kept| kept.index_of(file).is_none()));
        Snapshot {
            on_disk: self.on_disk.clone(),
            subjects: Mutex::new(subjects),
            ..Snapshot::new(self.settings.clone(), open)
        }
    }

    /// The subjects that the file with this identity is part of: those that include it, or else its
    /// own. There is at least one.
    pub fn subjects_of(&self, file: &Path) -> Vec<Arc<Subject>> {
        let text = self.open.get(file).map_or("", |open| &open.text);
        let separators = text.lines().filter(|line| line.starts_with("%%"));
        let is_whole = separators.count() >= 2;
        let includers = if is_whole {
            Vec::new()
        } else {
            self.includers(file)
        };
        if includers.is_empty() {
            vec![self.subject(file, file)]
        } else {
            includers
        }
    }

    /// The subjects that the file at `uri` is part of, each with the index that it has there.
    pub fn files_at(&self, uri: &Uri) -> Vec<(Arc<Subject>, usize)> {
        let file = identity(&path_of(uri));
        let with_index = |subject: Arc<Subject>| {
            let index = subject.index_of(&file).unwrap_or(0);
            (subject, index)
        };
        self.subjects_of(&file)
            .into_iter()
            .map(with_index)
            .collect()
    }

    /// The first of those.
    pub fn file_at(&self, uri: &Uri) -> (Arc<Subject>, usize) {
        self.files_at(uri).swap_remove(0)
    }

    /// The same, and an offset in that file.
    pub fn place_at(&self, place: &TextDocumentPositionParams) -> (Arc<Subject>, usize, usize) {
        let (subject, file) = self.file_at(&place.text_document.uri);
        let offset = subject.files[file].positions.offset(place.position);
        (subject, file, offset)
    }

    /// The specs that include `file`, also through others, and that none of them includes.
    fn includers(&self, file: &Path) -> Vec<Arc<Subject>> {
        let in_workspace = self
            .on_disk
            .get_or_init(|| including_specs(self.settings.folders.clone(), usize::MAX));
        let above = file.ancestors().skip(1).take(FOLDERS_ABOVE);
        let nearby = including_specs(above.map(Path::to_owned), 0);
        let open = self
            .open
            .values()
            .filter(|open| open.text.contains("%include"));
        let paths = (in_workspace.iter().chain(&nearby)).chain(open.map(|open| &open.path));
        let candidates: BTreeMap<PathBuf, &PathBuf> =
            paths.map(|path| (identity(path), path)).collect();

        let others = candidates.iter().filter(|(identity, _)| *identity != file);
        let subjects = others.map(|(identity, path)| self.subject(identity, path));
        let all: Vec<Arc<Subject>> = subjects
            .filter(|found| found.index_of(file).is_some())
            .collect();
        let is_included = |inner: &Subject| {
            let index_in = |outer: &Arc<Subject>| outer.index_of(&inner.files[0].identity);
            all.iter().filter_map(index_in).any(|index| index > 0)
        };
        all.iter()
            .filter(|found| !is_included(found))
            .cloned()
            .collect()
    }

    fn subject(&self, identity: &Path, path: &Path) -> Arc<Subject> {
        let path = self.open.get(identity).map_or(path, |open| &open.path);
        let slot = self.slots().entry(identity.to_owned()).or_default().clone();
        let read = || {
            let document = Document::open(path, self.settings.limits, &self.unsaved);
            Arc::new(Subject::new(document, &self.open))
        };
        slot.get_or_init(read).clone()
    }

    fn slots(&self) -> MutexGuard<'_, HashMap<PathBuf, Slot>> {
        self.subjects.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
