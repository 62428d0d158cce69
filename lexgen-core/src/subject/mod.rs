//! One way to open all that can be analysed: specs, token enums, patterns, automata and grammars.

mod automaton;
mod enums;
mod lines;
mod right_linear;

use std::io::Read;
use std::path::Path;

use crate::deep_stack::with_deep_stack;
use crate::diagnostic::{Diagnostic, Lint, Span};
use crate::files::report::Report;
use crate::files::sources::Sources;
use crate::flex::{self, Dialect};
use crate::model::grammar::Grammar;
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
    /// Opens a file. Its ending says what it is: `.rs` a token enum, `.fsm` an automaton, `.grammar` a right-linear
    /// grammar, `.l` or `.ll` a flex file, and any other a spec. Of several token enums in a file, `lexer.rs::Token` names one.
    pub fn open(path: impl AsRef<Path>, limits: Limits) -> Result<Subject, Report> {
        let path = path.as_ref();
        let split = path.to_str().and_then(|text| Some(text.split_at(text.rfind(".rs::")? + ".rs".len())));
        let (path, name) = split.map_or((path, None), |(file, name)| (Path::new(file), name.strip_prefix("::")));
        let mut sources = Sources::default();
        let file = sources.load(path, &limits);
        with_deep_stack(|| Subject::new(sources, file, name, limits))
    }

    /// Like [`open`](Self::open), with the text from `reader`.
    pub fn read(path: impl AsRef<Path>, reader: impl Read, limits: Limits) -> Result<Subject, Report> {
        let mut sources = Sources::default();
        let file = sources.read(path.as_ref(), reader, &limits);
        with_deep_stack(|| Subject::new(sources, file, None, limits))
    }

    /// Like [`open`](Self::open), with the text at hand and the default limits.
    pub fn spec(path: impl AsRef<Path>, text: &str) -> Result<Subject, Report> {
        Subject::read(path, text.as_bytes(), Limits::default())
    }

    /// Reads a pattern in the syntax of specs.
    pub fn pattern(pattern: &str, limits: Limits) -> Result<Subject, Report> {
        let mut sources = Sources::default();
        let file = sources.add(Path::new("<pattern>"), pattern);
        let span = Span { file, start: 0, end: sources.files[file].text.len() };
        let rule = with_deep_stack(|| crate::spec::parse_pattern(&sources, span, limits, true));
        Subject::language(rule, sources, limits)
    }

    fn new(
        mut sources: Sources,
        file: Result<usize, Diagnostic>,
        name: Option<&str>,
        limits: Limits,
    ) -> Result<Subject, Report> {
        let file = file.map_err(|error| Report::new(&sources, [error]))?;
        let ending = sources.files[file].path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let (grammar, warnings) = match ending.as_str() {
            "rs" => enums::read(&sources, file, name, limits),
            "fsm" => return Subject::language(automaton::read(&sources, file, limits), sources, limits),
            "grammar" => return Subject::language(right_linear::read(&sources, file, limits), sources, limits),
            _ => match flex::read(&mut sources, file, limits, false) {
                Dialect::Spec(spec) => (spec.grammar, spec.diagnostics),
                Dialect::Flex(flex) => (flex.grammar, flex.diagnostics),
            },
        };
        if warnings.iter().any(Diagnostic::is_error) {
            return Err(Report::new(&sources, warnings));
        }
        Ok(Subject { grammar, sources, warnings, is_lexer: true })
    }

    fn language(rule: Result<Rule, Vec<Diagnostic>>, sources: Sources, limits: Limits) -> Result<Subject, Report> {
        let rule = rule.map_err(|errors| Report::new(&sources, errors))?;
        let grammar = Grammar { rules: vec![rule], limits, ..Grammar::default() };
        Ok(Subject { grammar, sources, warnings: Vec::new(), is_lexer: false })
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
        self.warnings.retain(|found| found.lint.is_none_or(|lint| !lints.contains(&lint)));
        self.grammar.allowed.extend(lints);
        Ok(())
    }

    /// Builds every automaton. Fails on a limit, and on what the derive would refuse, such as a tie.
    pub fn compile(&self) -> Result<Compiled, Report> {
        let compiled = crate::compile(self.grammar.clone()).map_err(|error| self.report(error))?;
        let mut errors: Vec<Diagnostic> = if self.grammar.strict { crate::lint::check(&compiled) } else { Vec::new() };
        errors.retain(Diagnostic::is_error);
        if errors.is_empty() { Ok(compiled) } else { Err(Report::new(&self.sources, errors)) }
    }

    /// All warnings about this subject, whose automata are `compiled`.
    pub fn check(&self, compiled: &Compiled) -> Report {
        let found = if self.is_lexer { compiled.check() } else { Vec::new() };
        Report::new(&self.sources, self.warnings.iter().cloned().chain(found))
    }

    /// A diagnostic about this subject's grammar, together with its source.
    pub fn report(&self, diagnostic: Diagnostic) -> Report {
        Report::new(&self.sources, [diagnostic])
    }
}
