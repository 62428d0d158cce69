//! Works out the diagnostics of the open files, and publishes them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use lexgen_core::internal::{Span, places};
use lexgen_core::{Diagnostic, Report};
use lsp_types::notification::PublishDiagnostics;
use lsp_types::{
    DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, NumberOrString,
    PublishDiagnosticsParams, Uri,
};

use super::snapshot::{Settings, Snapshot};
use super::subject::{OpenFiles, Subject};
use super::uris::uri_of;
use super::wire;

/// If the automata take longer, the other diagnostics go ahead. Otherwise that would only flicker.
const PATIENCE: Duration = Duration::from_millis(500);

/// By the identity of the file that they are in.
type Diagnostics = BTreeMap<PathBuf, Vec<lsp_types::Diagnostic>>;

/// The diagnostics of some subjects, by the identity of each one's first file.
pub type Findings = BTreeMap<PathBuf, Diagnostics>;

/// Checks the subjects of one open file, and delivers the findings once or twice. An interrupt ends
/// it without them.
pub fn check(snapshot: &Snapshot, file: &Path, deliver: impl Fn(Findings) + Sync) {
    let subjects = snapshot.subjects_of(file);
    let findings = |report_of: fn(&Subject) -> Report| -> Findings {
        let of_one = |subject: &Arc<Subject>| {
            let found = by_file(subject, &report_of(subject), &snapshot.settings);
            (subject.files[0].identity.clone(), found)
        };
        subjects.iter().map(of_one).collect()
    };
    let all = std::thread::scope(|scope| {
        let (_is_running, ended) = mpsc::channel::<()>();
        let (deliver, findings) = (&deliver, &findings);
        scope.spawn(move || {
            if ended.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                deliver(findings(|subject| subject.document.quick_report()));
            }
        });
        let all = || findings(|subject| subject.document.report().clone());
        snapshot.interrupt.watch(all)
    });
    all.into_iter().for_each(deliver);
}

fn by_file(subject: &Subject, report: &Report, settings: &Settings) -> Diagnostics {
    let mut all = Diagnostics::new();
    for diagnostic in shown(report, settings) {
        let file = &subject.files[place(diagnostic).file];
        let of_file = all.entry(file.identity.clone()).or_default();
        of_file.push(translate(subject, diagnostic));
    }
    all
}

/// The diagnostics that `--allow` does not leave out.
pub fn shown<'r>(report: &'r Report, settings: &Settings) -> impl Iterator<Item = &'r Diagnostic> {
    let is_allowed = |name: &str| settings.allowed.contains(&name);
    let all = report.diagnostics().iter();
    all.filter(move |found| !found.warning_name().is_some_and(is_allowed))
}

/// A diagnostic about the whole subject is shown at its start.
pub fn place(diagnostic: &Diagnostic) -> Span {
    let (file, start, end) = (0, 0, 0);
    places(diagnostic).0.unwrap_or(Span { file, start, end })
}

pub fn translate(subject: &Subject, diagnostic: &Diagnostic) -> lsp_types::Diagnostic {
    let related = places(diagnostic).1.iter().filter_map(|(span, label)| {
        Some(DiagnosticRelatedInformation {
            location: subject.location(*span)?,
            message: label.clone(),
        })
    });
    let name = diagnostic.warning_name();
    let is_unused = matches!(name, Some("unused-macro" | "never-match"));
    lsp_types::Diagnostic {
        range: subject.range(place(diagnostic)),
        severity: Some(match name {
            Some(_) => DiagnosticSeverity::WARNING,
            None => DiagnosticSeverity::ERROR,
        }),
        code: name.map(|name| NumberOrString::String(name.to_owned())),
        source: Some("lexgen".to_owned()),
        message: diagnostic.to_string(),
        related_information: Some(related.collect::<Vec<_>>()).filter(|all| !all.is_empty()),
        tags: is_unused.then(|| vec![DiagnosticTag::UNNECESSARY]),
        ..lsp_types::Diagnostic::default()
    }
}

/// What the editor has been told.
#[derive(Default)]
pub struct Publisher {
    /// For each open file that has been checked, its subjects.
    subjects: BTreeMap<PathBuf, Vec<PathBuf>>,
    findings: Findings,
    /// The last notification about each file.
    sent: BTreeMap<PathBuf, PublishDiagnosticsParams>,
}

impl Publisher {
    /// Takes the new findings for an open `file`, and publishes what they change.
    pub fn update(&mut self, file: PathBuf, findings: Findings, open: &OpenFiles) {
        let subjects = findings.keys().cloned().collect();
        self.subjects.insert(file.clone(), subjects);
        self.findings.extend(findings);
        self.publish(Some(file), open);
    }

    /// Takes back the diagnostics that no `open` file leads to any more.
    pub fn forget_closed(&mut self, open: &OpenFiles) {
        self.subjects.retain(|file, _| open.contains_key(file));
        self.publish(None, open);
    }

    /// The file that was `checked` gets an answer to each of its versions, even if that is the
    /// same.
    fn publish(&mut self, checked: Option<PathBuf>, open: &OpenFiles) {
        let wanted: BTreeSet<&PathBuf> = self.subjects.values().flatten().collect();
        self.findings.retain(|subject, _| wanted.contains(subject));
        let found_in = self.findings.values().flat_map(Diagnostics::keys);
        let files = found_in.chain(self.sent.keys()).chain(&checked);
        for file in files.cloned().collect::<BTreeSet<PathBuf>>() {
            let last = self.sent.get(&file);
            let open = open.get(&file);
            let uri: Option<Uri> = open.map(|open| open.uri.clone());
            let Some(uri) = uri
                .or(last.map(|last| last.uri.clone()))
                .or_else(|| uri_of(&file))
            else {
                continue;
            };
            let version = open.map(|open| open.version);
            let params = PublishDiagnosticsParams::new(uri, self.diagnostics_in(&file), version);
            let is_news = last.is_none_or(|last| {
                last.diagnostics != params.diagnostics
                    || checked.as_ref() == Some(&file) && *last != params
            });
            if is_news {
                wire::notify::<PublishDiagnostics>(params.clone());
                self.sent.insert(file, params);
            }
        }
        // A file that is opened again has lost its diagnostics, and may have the same version.
        self.sent
            .retain(|file, last| open.contains_key(file) || !last.diagnostics.is_empty());
    }

    /// A file that two specs include, or one spec twice, has each diagnostic once, though its help
    /// may differ.
    fn diagnostics_in(&self, file: &Path) -> Vec<lsp_types::Diagnostic> {
        let mut seen = BTreeSet::new();
        let all = self.findings.values().filter_map(|found| found.get(file));
        all.flatten()
            .filter(|found| seen.insert((found.range.start, found.message.lines().next())))
            .cloned()
            .collect()
    }
}
