//! The whole way from a spec file to a scanner file, for build scripts and the command line.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use super::code::Code;
use super::target::Target;
use super::write::file_text;
use crate::deep_stack::with_deep_stack;
use crate::diagnostic::Diagnostic;
use crate::files::output;
use crate::files::report::Report;
use crate::files::sources::{Sources, is_same_file, shown};
use crate::front::flex::{self, Dialect};
use crate::model::limits::Limits;

/// Generates a scanner from a spec. In `build.rs`:
///
/// ```no_run
/// fn main() -> Result<(), Box<dyn std::error::Error>> {
///     lexgen_core::Build::new("src/calc.lex").run()?;
///     Ok(())
/// }
/// ```
///
/// Then, in the crate: `include!(concat!(env!("OUT_DIR"), "/calc.rs"));`.
#[derive(Clone, Debug)]
#[must_use = "call `run` to generate the scanner"]
pub struct Build {
    spec: PathBuf,
    output: Option<PathBuf>,
    target: Target,
    limits: Limits,
}

/// A scanner that has not been written anywhere yet. See [`Build::generate_from`].
///
/// ```
/// let generated = lexgen_core::Build::new("demo.lex").generate_from("%%\n%int\n%%\na { 1 }\na { 2 }".as_bytes())?;
/// assert_eq!(generated.warnings().diagnostics()[0].warning_name(), Some("never-match"));
/// assert!(!generated.is_written("demo.rs"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Generated {
    code: String,
    warnings: Report,
}

impl Build {
    /// A build of the spec at this path.
    pub fn new(spec: impl AsRef<Path>) -> Build {
        Build {
            spec: spec.as_ref().to_owned(),
            output: None,
            target: Target::default(),
            limits: Limits::default(),
        }
    }

    /// Sets the file that [`run`](Self::run) writes. The default is the spec's name, with `.rs`, in
    /// `$OUT_DIR`.
    pub fn output(self, path: impl AsRef<Path>) -> Build {
        Build {
            output: Some(path.as_ref().to_owned()),
            ..self
        }
    }

    /// Whether the scanner uses `core` alone. It then cannot stream, and saves at most 32 lexical
    /// states.
    pub fn no_std(mut self, no_std: bool) -> Build {
        self.target.no_std = no_std;
        self
    }

    /// Whether the scanner has only the portable scan loop, which has no `unsafe`.
    pub fn no_unsafe(mut self, no_unsafe: bool) -> Build {
        self.target.no_unsafe = no_unsafe;
        self
    }

    /// Whether the scanner depends on the package `lexgen-rs`, of this version, in place of
    /// carrying the runtime. It is then short, and has a `Tokens` type. The features of that
    /// package say what the runtime may use.
    pub fn link_runtime(mut self, link_runtime: bool) -> Build {
        self.target.is_linked = link_runtime;
        self
    }

    /// Sets the limits, which `%limit` in the spec can change again.
    pub fn limits(self, limits: Limits) -> Build {
        Build { limits, ..self }
    }

    /// Writes the scanner, and tells cargo about warnings and about the files to watch. Returns the
    /// scanner's path. Refuses a file to which it has written another spec.
    pub fn run(&self) -> Result<PathBuf, Report> {
        let generated = self.generate();
        let includes: Vec<&Path> = generated
            .as_ref()
            .map_or_else(|report| report, Generated::warnings)
            .paths()
            .skip(1)
            .collect();
        // cargo reads lines, so it cannot be told of a path that has a line break.
        for input in [&*self.spec]
            .into_iter()
            .chain(includes)
            .filter_map(Path::to_str)
            .filter(|path| !path.contains('\n'))
        {
            println!("cargo:rerun-if-changed={input}");
        }
        let generated = generated?;
        generated
            .warnings
            .to_string()
            .lines()
            .for_each(|line| println!("cargo:warning={line}"));
        let in_out_dir = || {
            Some(
                Path::new(&std::env::var_os("OUT_DIR")?)
                    .join(self.spec.file_name()?)
                    .with_extension("rs"),
            )
        };
        let path = self.output.clone().or_else(in_out_dir);
        let path = path.ok_or_else(|| {
            Report::io(
                "OUT_DIR is not set: call this from build.rs, or name a file with `output`"
                    .to_owned(),
            )
        })?;
        self.claim(&path)?;
        generated.write(&path).map(|()| path)
    }

    /// Fails if this program has written another spec to `output`.
    fn claim(&self, output: &Path) -> Result<(), Report> {
        static SPECS: Mutex<BTreeMap<PathBuf, PathBuf>> = Mutex::new(BTreeMap::new());
        let whole = std::path::absolute(output).unwrap_or_else(|_| output.to_owned());
        let file = whole
            .parent()
            .and_then(|folder| Some(folder.canonicalize().ok()?.join(whole.file_name()?)))
            .unwrap_or(whole);
        let mut specs = SPECS.lock().unwrap_or_else(PoisonError::into_inner);
        let first = specs.entry(file).or_insert_with(|| self.spec.clone());
        if *first == self.spec || is_same_file(first, &self.spec) {
            return Ok(());
        }
        let (first, second, output) = (shown(first), shown(&self.spec), shown(output));
        Err(Report::io(format!(
            "both `{first}` and `{second}` would be written to `{output}`: give one another file with `output`"
        )))
    }

    /// Generates the scanner, without writing or printing anything.
    pub fn generate(&self) -> Result<Generated, Report> {
        let mut sources = Sources::default();
        let file = sources.load(&self.spec, &self.limits);
        with_deep_stack(|| self.finish(sources, file))
    }

    /// Like [`generate`](Self::generate), with the spec's text from `reader`. The path only names
    /// it, and leads to its includes.
    ///
    /// ```
    /// let spec = "%%\n%class Digits\n%int\n%%\n[0-9] { 1 }";
    /// let generated = lexgen_core::Build::new("digits.lex").generate_from(spec.as_bytes())?;
    /// assert!(generated.code().contains("struct Digits<'s>"));
    /// # Ok::<(), lexgen_core::Report>(())
    /// ```
    pub fn generate_from(&self, reader: impl Read) -> Result<Generated, Report> {
        let mut sources = Sources::default();
        let file = sources.read(&self.spec, reader, &self.limits);
        with_deep_stack(|| self.finish(sources, file))
    }

    fn finish(
        &self,
        mut sources: Sources,
        file: Result<usize, Diagnostic>,
    ) -> Result<Generated, Report> {
        let file = file.map_err(|error| Report::new(&sources, [error]))?;
        let Dialect::Spec(spec) = flex::read(&mut sources, file, self.limits, false) else {
            return Err(Report::new(&sources, [flex::not_a_spec(&sources, file)]));
        };
        let mut found = spec.diagnostics.clone();
        let well_formed = !found.iter().any(Diagnostic::is_error);
        let code = Code::new(&spec, &sources, self.target)
            .map_err(|errors| found.extend(errors))
            .ok();
        let compiled = well_formed
            .then(|| {
                crate::compile(spec.grammar.clone())
                    .map_err(|error| found.push(error))
                    .ok()
            })
            .flatten();
        let (Some(code), Some(compiled)) = (code, compiled) else {
            return Err(Report::new(&sources, found));
        };
        found.extend(crate::lint::check(&compiled));
        Ok(Generated {
            code: file_text(&spec, &sources, &code, &compiled, self.target),
            warnings: Report::new(&sources, found),
        })
    }
}

impl Generated {
    /// The Rust source of the scanner. The same spec always gives the same bytes.
    pub fn code(&self) -> &str {
        &self.code
    }

    /// The warnings about the spec.
    pub fn warnings(&self) -> &Report {
        &self.warnings
    }

    /// Whether the file at `path` is this scanner already.
    pub fn is_written(&self, path: impl AsRef<Path>) -> bool {
        output::holds(path.as_ref(), &self.code)
    }

    /// Writes the scanner atomically, unless the file is up to date. Refuses to replace the spec or
    /// an include.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Report> {
        let path = path.as_ref();
        if self.warnings.paths().any(|input| is_same_file(input, path)) {
            return Err(Report::io(format!(
                "refusing to write the scanner over `{}`, which it is generated from",
                shown(path)
            )));
        }
        output::write(path, &self.code)
            .map_err(|error| Report::io(format!("cannot write `{}`: {error}", shown(path))))
    }
}
