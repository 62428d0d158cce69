//! One way to open all that can be analysed: specs, token enums, patterns, automata and grammars.

pub(crate) mod answers;
pub(crate) mod enums;

use std::io::Read;
use std::path::Path;

use crate::deep_stack::with_deep_stack;
use crate::diagnostic::{Diagnostic, Lint};
use crate::files::report::Report;
use crate::files::sources::Sources;
use crate::front::flex::{self, Dialect};
use crate::front::textbook::findings::Findings;
pub use crate::front::textbook::reading::Reading;
use crate::front::textbook::{automaton, reading, right_linear};
use crate::model::charset::CharSet;
use crate::model::grammar::{Ambiguity, Grammar, PatternSyntax};
use crate::model::limits::Limits;
use crate::{Compiled, Rule};

/// A lexer or a language, read from a file or a pattern. Code in it is opaque, so it may be Java.
///
/// ```
/// use lexgen_core::Subject;
///
/// let subject = Subject::spec("demo.lex", "%%\n%%\n[^]+ { }\nif { }")?;
/// let report = subject.check(&subject.compile()?);
/// assert_eq!(report.diagnostics()[0].warning_name(), Some("never-match"));
/// # Ok::<(), lexgen_core::Report>(())
/// ```
#[derive(Clone, Debug)]
pub struct Subject {
    grammar: Grammar,
    sources: Sources,
    warnings: Vec<Diagnostic>,
    is_lexer: bool,
}

impl Subject {
    /// Opens a file. Its ending says what it is: `.rs` a token enum, `.fsm` an automaton,
    /// `.grammar` a right-linear grammar, `.l` or `.ll` a flex file, and any other a spec. Of
    /// several token enums in a file, `lexer.rs::Token` names one.
    pub fn open(path: impl AsRef<Path>, limits: Limits) -> Result<Subject, Report> {
        Reading {
            limits,
            ..Reading::default()
        }
        .open(path)
    }

    /// Like [`open`](Self::open), with the text from `reader`.
    pub fn read(
        path: impl AsRef<Path>,
        reader: impl Read,
        limits: Limits,
    ) -> Result<Subject, Report> {
        Reading {
            limits,
            ..Reading::default()
        }
        .read(path, reader)
    }

    /// Like [`open`](Self::open), with the text at hand and the default limits.
    pub fn spec(path: impl AsRef<Path>, text: &str) -> Result<Subject, Report> {
        Subject::read(path, text.as_bytes(), Limits::default())
    }

    /// Reads a pattern in the syntax of specs.
    pub fn pattern(pattern: &str, limits: Limits) -> Result<Subject, Report> {
        Reading {
            limits,
            ..Reading::default()
        }
        .pattern(pattern)
    }

    /// The rules. A pattern, an automaton or a right-linear grammar is one rule.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// Whether this is a spec or a token enum, rather than a plain language.
    pub fn is_lexer(&self) -> bool {
        self.is_lexer
    }

    /// Suppresses the warnings of this name.
    pub fn allow(&mut self, warning: &str) -> Result<(), Diagnostic> {
        let lints = Lint::named(warning)?;
        self.warnings
            .retain(|found| found.lint.is_none_or(|lint| !lints.contains(&lint)));
        self.grammar.allowed.extend(lints);
        Ok(())
    }

    /// Builds every automaton. Fails on a limit, and on what the derive would refuse, such as a
    /// tie.
    pub fn compile(&self) -> Result<Compiled, Report> {
        let compiled = crate::compile(self.grammar.clone()).map_err(|error| self.report(error))?;
        let mut errors = if self.grammar.ambiguity == Ambiguity::Refused {
            crate::lint::check(&compiled)
        } else {
            Vec::new()
        };
        errors.retain(Diagnostic::is_error);
        if errors.is_empty() {
            Ok(compiled)
        } else {
            Err(Report::new(&self.sources, errors))
        }
    }

    /// The warnings about a pattern, an automaton or a right-linear grammar. Those of a lexer come
    /// from [`check`](Self::check).
    #[doc(hidden)]
    pub fn notation_warnings(&self) -> Report {
        Report::new(
            &self.sources,
            self.warnings.iter().filter(|_| !self.is_lexer).cloned(),
        )
    }

    /// All warnings about this subject, whose automata are `compiled`.
    pub fn check(&self, compiled: &Compiled) -> Report {
        let found = if self.is_lexer {
            compiled.check()
        } else {
            Vec::new()
        };
        Report::new(&self.sources, self.warnings.iter().cloned().chain(found))
    }

    /// A diagnostic about this subject's grammar, together with its source.
    pub fn report(&self, diagnostic: Diagnostic) -> Report {
        Report::new(&self.sources, [diagnostic])
    }
}

impl Reading {
    /// Like [`Subject::open`].
    pub fn open(&self, path: impl AsRef<Path>) -> Result<Subject, Report> {
        let (path, name) = file_and_enum(path.as_ref());
        let mut sources = Sources::default();
        let file = sources
            .load(path, &self.limits)
            .map_err(|error| Report::new(&sources, [error]))?;
        with_deep_stack(|| self.file(sources, file, name))
    }

    /// Like [`Subject::read`].
    pub fn read(&self, path: impl AsRef<Path>, reader: impl Read) -> Result<Subject, Report> {
        let (path, name) = file_and_enum(path.as_ref());
        let mut sources = Sources::default();
        let file = sources
            .read(path, reader, &self.limits)
            .map_err(|error| Report::new(&sources, [error]))?;
        with_deep_stack(|| self.file(sources, file, name))
    }

    /// Like [`Subject::pattern`].
    pub fn pattern(&self, pattern: &str) -> Result<Subject, Report> {
        let mut sources = Sources::default();
        let file = sources.add(Path::new("<pattern>"), pattern);
        let read = with_deep_stack(|| self.lone_pattern(&sources, file));
        let read = read.map_err(|errors| Report::new(&sources, errors))?;
        self.language(read, sources)
    }

    /// Reads a file by the front end that its ending names.
    fn file(
        &self,
        mut sources: Sources,
        file: usize,
        name: Option<&str>,
    ) -> Result<Subject, Report> {
        let (grammar, diagnostics) = match FileKind::of(&sources.files[file].path) {
            FileKind::Enum => enums::read(&sources, file, name, self.limits),
            FileKind::Automaton => {
                return self.language(automaton::read(&sources, file, self), sources);
            }
            FileKind::Grammar => {
                return self.language(right_linear::read(&sources, file, self), sources);
            }
            FileKind::Sections => match flex::read(&mut sources, file, self.limits, false) {
                Dialect::Spec(spec) => (spec.grammar, spec.diagnostics),
                Dialect::Flex(flex) => (flex.grammar, flex.diagnostics),
            },
        };
        self.finish(
            Subject {
                grammar,
                sources,
                warnings: diagnostics,
                is_lexer: true,
            },
            self.alphabet.as_deref().map(reading::alphabet),
        )
    }

    /// The subject of a pattern, an automaton or a right-linear grammar.
    fn language(
        &self,
        (rule, findings): (Rule, Findings),
        sources: Sources,
    ) -> Result<Subject, Report> {
        let (universe, warnings) = findings.finish(&sources, self.textbook);
        let grammar = Grammar {
            rules: vec![rule],
            limits: self.limits,
            ..Grammar::default()
        };
        self.finish(
            Subject {
                grammar,
                sources,
                warnings,
                is_lexer: false,
            },
            universe,
        )
    }

    /// Fails if reading the subject gave errors, and else applies the alphabet and the notation.
    fn finish(&self, mut subject: Subject, universe: Option<CharSet>) -> Result<Subject, Report> {
        if subject.warnings.iter().any(Diagnostic::is_error) {
            return Err(Report::new(&subject.sources, subject.warnings));
        }
        if let Some(universe) = universe {
            subject.grammar.universe = subject.grammar.universe.intersection(&universe);
        }
        if self.textbook {
            subject.grammar.printed_syntax = PatternSyntax::Textbook;
        }
        Ok(subject)
    }
}

/// What a file holds, as far as its ending tells.
pub(crate) enum FileKind {
    Enum,
    Automaton,
    Grammar,
    /// A spec or a flex file.
    Sections,
}

impl FileKind {
    pub fn of(path: &Path) -> FileKind {
        let ending = path.extension().unwrap_or_default();
        match ending.to_string_lossy().to_lowercase().as_str() {
            "rs" => FileKind::Enum,
            "fsm" => FileKind::Automaton,
            "grammar" => FileKind::Grammar,
            _ => FileKind::Sections,
        }
    }
}

/// Splits `lexer.rs::Token` into the file and the name of the enum. Any other path is just a file.
pub(crate) fn file_and_enum(path: &Path) -> (&Path, Option<&str>) {
    if let Some(text) = path.to_str()
        && let Some(at) = text.rfind(".rs::")
    {
        let (file, name) = text.split_at(at + ".rs".len());
        return (Path::new(file), name.strip_prefix("::"));
    }
    (path, None)
}
