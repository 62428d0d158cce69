//! Definition, references and rename.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::Arc;

use lexgen_core::Diagnostic;
use lexgen_core::internal::{Name, NameKind};
use lsp_types::{
    GotoDefinitionParams, GotoDefinitionResponse, Location, Position, PrepareRenameResponse,
    ReferenceParams, RenameParams, TextDocumentPositionParams, WorkspaceEdit,
};

use super::snapshot::Snapshot;
use super::subject::{Subject, workspace_edit};

/// A macro or a state, in all subjects that share it.
struct Symbol {
    kind: NameKind,
    name: String,
    subjects: Vec<Arc<Subject>>,
    /// Each place once, with whether it is a definition.
    places: BTreeMap<(PathBuf, Position), (Location, bool)>,
}

impl Symbol {
    /// The symbol at `place`. If it stands in an included file, it is shared by all specs that
    /// include that, and so on through their other includes.
    fn at(snapshot: &Snapshot, place: &TextDocumentPositionParams) -> Option<Symbol> {
        let files = snapshot.files_at(&place.text_document.uri);
        let (subject, name) = name_at(&files, place.position)?;
        let mut symbol = Symbol {
            kind: name.kind,
            name: subject.document.text(name.span).to_owned(),
            subjects: Vec::new(),
            places: BTreeMap::new(),
        };
        let mut seen_files = BTreeSet::new();
        let mut open = vec![subject];
        while let Some(subject) = open.pop() {
            if symbol
                .subjects
                .iter()
                .any(|seen| Arc::ptr_eq(seen, &subject))
            {
                continue;
            }
            for found in subject.document.occurrences(symbol.kind, &symbol.name) {
                let file = &subject.files[found.span.file].identity;
                if found.span.file > 0 && seen_files.insert(file.clone()) {
                    open.extend(snapshot.subjects_of(file));
                }
                let location = subject.location(found.span)?;
                let key = (file.clone(), location.range.start);
                symbol.places.insert(key, (location, found.is_definition));
            }
            symbol.subjects.push(subject);
        }
        Some(symbol)
    }
}

/// The name at `position` of one file, in the first of its subjects in which it is one. A state may
/// be unknown to another.
fn name_at(files: &[(Arc<Subject>, usize)], position: Position) -> Option<(Arc<Subject>, Name)> {
    files.iter().find_map(|(subject, file)| {
        let offset = subject.files[*file].positions.offset(position);
        Some((subject.clone(), subject.document.name_at(*file, offset)?))
    })
}

pub fn definition(
    snapshot: &Snapshot,
    params: GotoDefinitionParams,
) -> Result<Option<GotoDefinitionResponse>, Diagnostic> {
    let place = params.text_document_position_params;
    let files = snapshot.files_at(&place.text_document.uri);
    let Some((first, name)) = name_at(&files, place.position) else {
        return Ok(None);
    };
    // In an included file, each spec that includes it may have its own definition.
    let mut locations: Vec<Location> = Vec::new();
    for (subject, _) in files {
        let all = subject
            .document
            .occurrences(name.kind, first.document.text(name.span));
        let definitions = all.iter().filter(|found| found.is_definition);
        for location in definitions.filter_map(|found| subject.location(found.span)) {
            if !locations.contains(&location) {
                locations.push(location);
            }
        }
    }
    Ok((!locations.is_empty()).then_some(GotoDefinitionResponse::Array(locations)))
}

pub fn references(
    snapshot: &Snapshot,
    params: ReferenceParams,
) -> Result<Option<Vec<Location>>, Diagnostic> {
    let symbol = Symbol::at(&snapshot.afresh(), &params.text_document_position);
    Ok(symbol.map(|symbol| {
        let places = symbol.places.into_values();
        places
            .filter(|&(_, is_definition)| params.context.include_declaration || !is_definition)
            .map(|(location, _)| location)
            .collect()
    }))
}

pub fn prepare_rename(
    snapshot: &Snapshot,
    place: TextDocumentPositionParams,
) -> Result<Option<PrepareRenameResponse>, Diagnostic> {
    let files = snapshot.files_at(&place.text_document.uri);
    let Some((subject, name)) = name_at(&files, place.position) else {
        return Ok(None);
    };
    let document = &subject.document;
    document.check_old_name(name.kind, document.text(name.span))?;
    Ok(Some(PrepareRenameResponse::Range(subject.range(name.span))))
}

pub fn rename(
    snapshot: &Snapshot,
    params: RenameParams,
) -> Result<Option<WorkspaceEdit>, Diagnostic> {
    // A file may have changed on disk without a word from the editor, and old places would spoil
    // it.
    let Some(symbol) = Symbol::at(&snapshot.afresh(), &params.text_document_position) else {
        return Ok(None);
    };
    let new = params.new_name;
    for subject in symbol.subjects.iter().filter(|_| new != symbol.name) {
        subject.document.check_old_name(symbol.kind, &symbol.name)?;
        subject.document.check_new_name(symbol.kind, &new)?;
    }
    let places = symbol.places.into_values();
    Ok(Some(workspace_edit(
        places.map(|(location, _)| (location, new.clone())),
    )))
}
