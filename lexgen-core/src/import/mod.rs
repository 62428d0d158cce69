//! From a flex or JFlex file to a spec.
//!
//! `from_flex` and `from_jflex` write the text. `old_code` reads the C or Java for them, and
//! `translate` makes Rust of it. `convert` accepts the text only if it generates and provably
//! matches what the old file matched.

mod as_text;
mod characters;
mod check;
mod comments;
mod convert;
mod draft;
mod from_flex;
mod from_jflex;
mod names;
mod obstacles;
mod old_code;
mod options;
mod patterns;
mod tasks;
mod translate;

use std::io::Read;
use std::path::Path;

pub use self::options::ImportOptions;
use crate::deep_stack::with_deep_stack;
use crate::diagnostic::Diagnostic;
use crate::files::output;
use crate::files::report::Report;
use crate::files::sources::{Sources, is_same_file, shown};
use crate::front::flex::{self, Dialect};
use crate::model::limits::Limits;

/// A flex or JFlex file as a spec, which is proved to match what that file matches.
///
/// ```
/// let flex = "%%\n[0-9]+  return NUMBER;\n[ \\n]   ;\n";
/// let import = lexgen_core::Import::read("digits.l", flex.as_bytes(), Default::default())?;
/// assert!(import.spec().contains("[0-9]+  { Token::NUMBER }"));
/// assert!(import.summary().contains("translated 2 of 2 actions"));
/// # Ok::<(), lexgen_core::Report>(())
/// ```
#[derive(Clone, Debug)]
pub struct Import {
    spec: String,
    summary: String,
    sources: Sources,
}

impl Import {
    /// Imports a file. Its content says whether it is flex's or JFlex's.
    pub fn open(path: impl AsRef<Path>, limits: Limits) -> Result<Import, Report> {
        ImportOptions::usual(limits).open(path.as_ref())
    }

    /// Like [`open`](Self::open), with the text from `reader`.
    pub fn read(
        path: impl AsRef<Path>,
        reader: impl Read,
        limits: Limits,
    ) -> Result<Import, Report> {
        ImportOptions::usual(limits).read(path.as_ref(), reader)
    }

    /// The text of the spec.
    pub fn spec(&self) -> &str {
        &self.spec
    }

    /// Lines for the user: what was proved, and what is left to port by hand, by its cause.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// Writes the spec atomically. It replaces a file only with `overwrite`, and never one that it
    /// was made from.
    pub fn write(&self, path: impl AsRef<Path>, overwrite: bool) -> Result<(), Report> {
        let path = path.as_ref();
        if self
            .sources
            .files
            .iter()
            .any(|input| is_same_file(&input.path, path))
        {
            return Err(Report::io(format!(
                "refusing to write the spec over `{}`, which it is made from",
                shown(path)
            )));
        }
        let written = if overwrite {
            output::write(path, &self.spec)
        } else {
            output::write_new(path, &self.spec)
        };
        written.map_err(|error| match error.kind() {
            std::io::ErrorKind::AlreadyExists => Report::io(format!(
                "`{}` exists already; to replace it, pass `--force`",
                shown(path)
            )),
            _ => Report::io(format!("cannot write `{}`: {error}", shown(path))),
        })
    }
}

impl ImportOptions<'_> {
    fn usual(limits: Limits) -> Self {
        ImportOptions {
            limits,
            text: false,
            progress: &|_| {},
        }
    }

    /// Like [`Import::open`].
    pub fn open(&self, path: &Path) -> Result<Import, Report> {
        let mut sources = Sources::default();
        let file = sources.load(path, &self.limits);
        self.import(sources, file)
    }

    /// Like [`Import::read`].
    pub fn read(&self, path: &Path, reader: impl Read) -> Result<Import, Report> {
        let mut sources = Sources::default();
        let file = sources.read(path, reader, &self.limits);
        self.import(sources, file)
    }

    fn import(
        &self,
        mut sources: Sources,
        file: Result<usize, Diagnostic>,
    ) -> Result<Import, Report> {
        let converted = with_deep_stack(|| {
            let file = file.map_err(|error| vec![error])?;
            match flex::read(&mut sources, file, self.limits, true) {
                Dialect::Flex(flex) => convert::flex(&flex, &sources, self),
                Dialect::Spec(spec) => convert::jflex(&spec, &sources, self),
            }
        });
        let (draft, mut lines) = converted.map_err(|errors| Report::new(&sources, errors))?;
        lines.push(format!(
            "translated {} of {} actions",
            draft.translated, draft.actions
        ));
        if !draft.tasks.is_empty() {
            lines.push("left to do by hand:".to_owned());
        }
        lines.extend(tasks::lines(&draft.tasks, &sources));
        Ok(Import {
            spec: draft.text,
            summary: lines.join("\n") + "\n",
            sources,
        })
    }
}
