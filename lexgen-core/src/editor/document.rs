//! A file as an editor has it, together with the files that it includes. It may have any errors.

use std::path::Path;
use std::sync::OnceLock;

use super::canvas::{Canvas, Highlight, Style};
use super::layout::{Layout, Part, lay_out, parts_of_flex, parts_of_spec};
use super::patterns::Notation;
use crate::back::file::code::Code;
use crate::back::file::rust::java_in;
use crate::back::file::target::Target;
use crate::compiled::Compiled;
use crate::deep_stack::with_deep_stack;
use crate::diagnostic::{Diagnostic, Span};
use crate::files::report::Report;
use crate::files::sources::Sources;
use crate::files::unsaved::Unsaved;
use crate::front::flex::syntax::Item;
use crate::front::flex::{self, Dialect, Flex};
use crate::front::spec::Spec;
use crate::model::grammar::Grammar;
use crate::model::limits::Limits;
use crate::syntax::code::CodeSyntax;

/// The language of a document's code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum CodeLanguage {
    #[default]
    Rust,
    /// That of a JFlex file.
    Java,
    /// That of a flex file.
    C,
}

impl CodeLanguage {
    pub fn notation(self) -> Notation {
        match self {
            CodeLanguage::C => Notation::Flex,
            CodeLanguage::Rust | CodeLanguage::Java => Notation::Spec,
        }
    }

    /// That of Rust serves for Java, as it does for the parser.
    pub fn code_syntax(self) -> CodeSyntax {
        match self {
            CodeLanguage::C => CodeSyntax::CAndJava,
            CodeLanguage::Rust | CodeLanguage::Java => CodeSyntax::Rust,
        }
    }
}

/// What a rule has beyond the grammar.
pub(super) struct WrittenRule {
    /// The states in which it applies, for `<<EOF>>` too.
    pub states: Vec<usize>,
    /// For a rule with `|`, that of a later one.
    pub action: Option<Span>,
}

/// A spec, a JFlex file or a flex file. Its spans count as those of diagnostics do: without a
/// byte-order mark, and with one byte for each line end.
#[derive(Default)]
pub struct Document {
    pub(super) sources: Sources,
    pub(super) language: CodeLanguage,
    /// A faulty rule is left out of it, and a faulty macro matches nothing.
    pub(super) grammar: Grammar,
    /// One for each rule of the grammar.
    pub(super) rules: Vec<WrittenRule>,
    /// All that a spec or a JFlex file says.
    pub(super) spec: Option<Box<Spec>>,
    /// One for each file.
    pub(super) layouts: Vec<Layout>,
    /// The name and the pattern of each macro.
    pub(super) definitions: Vec<(Span, Span)>,
    /// The names of states that the parser has met outside the code.
    pub(super) state_names: Vec<Span>,
    /// What the parser has to say.
    pub(super) diagnostics: Vec<Diagnostic>,
    lexer: OnceLock<Result<Compiled, Diagnostic>>,
    report: OnceLock<Report>,
}

impl Document {
    /// Reads the file at `path`. For it and for those that it includes, `unsaved` goes first.
    pub fn open(path: &Path, limits: Limits, unsaved: &Unsaved) -> Document {
        let mut sources = Sources {
            unsaved: unsaved.clone(),
            ..Sources::default()
        };
        match sources.load(path, &limits) {
            Ok(_) => Document::parse(sources, limits),
            Err(error) => {
                if sources.files.is_empty() {
                    sources.add(path, "");
                }
                Document {
                    sources,
                    layouts: vec![Layout::new()],
                    diagnostics: vec![error],
                    ..Document::default()
                }
            }
        }
    }

    /// Reads `text`, as if it were in a file at `path`.
    pub fn read(path: &Path, text: &str, limits: Limits) -> Document {
        let mut sources = Sources::default();
        sources.add(path, text);
        Document::parse(sources, limits)
    }

    fn parse(mut sources: Sources, limits: Limits) -> Document {
        with_deep_stack(|| match flex::read(&mut sources, 0, limits, false) {
            Dialect::Spec(spec) => Document::of_spec(spec, sources),
            Dialect::Flex(flex) => Document::of_flex(*flex, sources),
        })
    }

    fn of_spec(spec: Box<Spec>, sources: Sources) -> Document {
        let first = &sources.files[0];
        let all = Span {
            file: 0,
            start: 0,
            end: first.text.len(),
        };
        let ending = first.path.extension().unwrap_or_default();
        let is_java = ending == "flex" || ending == "jflex" || java_in(&spec, &sources).is_some();
        let rules = spec.grammar.rules.iter().zip(&spec.code);
        let rules = rules.map(|(rule, code)| WrittenRule {
            states: if rule.is_end_of_input() {
                states_ended_by(&spec, code.written)
            } else {
                rule.states.clone()
            },
            action: code.written,
        });
        Document {
            rules: rules.collect(),
            language: if is_java {
                CodeLanguage::Java
            } else {
                CodeLanguage::Rust
            },
            grammar: spec.grammar.clone(),
            layouts: layouts(&sources, parts_of_spec(&spec, all), Notation::Spec),
            definitions: spec.options.definitions.clone(),
            state_names: spec.options.state_names.clone(),
            diagnostics: spec.diagnostics.clone(),
            spec: Some(spec),
            sources,
            ..Document::default()
        }
    }

    fn of_flex(flex: Flex, mut sources: Sources) -> Document {
        // It was read as a spec first, which may have included something.
        sources.files.truncate(1);
        let definitions = flex.lines.iter().filter_map(|line| match line.item {
            Item::Definition { name, text, .. } => Some((name, text)),
            _ => None,
        });
        let rules = flex
            .rules()
            .zip(flex.actions())
            .map(|(rule, action)| WrittenRule {
                // An `<<EOF>>` rule without a list counts for the initial state.
                states: if rule.states.is_empty() {
                    vec![0]
                } else {
                    rule.states.clone()
                },
                action,
            });
        Document {
            rules: rules.collect(),
            language: CodeLanguage::C,
            layouts: layouts(&sources, parts_of_flex(&flex), Notation::Flex),
            definitions: definitions.collect(),
            grammar: flex.grammar,
            state_names: flex.state_names,
            diagnostics: flex.diagnostics,
            sources,
            ..Document::default()
        }
    }

    /// The path and the text of each file, by [`Span::file`]. One that is included twice comes
    /// twice.
    pub fn files(&self) -> impl Iterator<Item = (&Path, &str)> {
        let files = self.sources.files.iter();
        files.map(|file| (&*file.path, &*file.text))
    }

    /// The text at a place.
    pub fn text(&self, span: Span) -> &str {
        self.sources.text(span)
    }

    /// The styled pieces of a file, in order.
    pub fn highlights(&self, file: usize) -> Vec<Highlight> {
        let mut canvas = Canvas::new(&self.sources.files[file].text);
        for (range, part) in self.layouts[file].iter().cloned() {
            match part {
                Part::Code | Part::Argument => canvas.code(range, self.language.code_syntax()),
                Part::Pattern => canvas.pattern(range, self.language.notation()),
                Part::Directive => canvas.paint(range, Style::Directive),
                Part::Definition => canvas.paint(range, Style::Macro),
                Part::States => canvas.paint(range, Style::State),
            }
        }
        for span in self.states_in(file) {
            canvas.paint(span.start..span.end, Style::State);
        }
        canvas.finish()
    }

    /// The errors and warnings that need no automaton: those of the syntax, and of Rust code.
    pub fn quick_report(&self) -> Report {
        let mut found = self.diagnostics.clone();
        if let Some(spec) = self
            .spec
            .as_ref()
            .filter(|_| self.language == CodeLanguage::Rust)
        {
            let errors =
                with_deep_stack(|| Code::new(spec, &self.sources, Target::default()).err());
            found.extend(errors.into_iter().flatten());
        }
        Report::new(&self.sources, found)
    }

    /// All errors and warnings. Those about the automata wait until the syntax is right, since
    /// they would only follow from the rules that are missing.
    pub fn report(&self) -> &Report {
        self.report.get_or_init(|| {
            let mut found = self.quick_report().diagnostics().to_vec();
            if !self.has_errors() {
                match self.lexer() {
                    Ok(lexer) => found.extend(lexer.check()),
                    Err(error) => found.push(error.clone()),
                }
            }
            Report::new(&self.sources, found)
        })
    }

    /// The automata of the rules that could be read. They are built on the first call.
    pub fn lexer(&self) -> Result<&Compiled, &Diagnostic> {
        let compile = || crate::compile(self.grammar.clone());
        self.lexer.get_or_init(compile).as_ref()
    }

    /// Whether the syntax has any.
    pub(super) fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// The places of the parts of a file that are of one kind.
    pub(super) fn parts(&self, file: usize, wanted: Part) -> impl Iterator<Item = Span> {
        let parts = self.layouts[file].iter();
        parts
            .filter(move |&&(_, part)| part == wanted)
            .map(move |(range, _)| Span {
                file,
                start: range.start,
                end: range.end,
            })
    }
}

/// The states in which `action` runs at the end of input.
fn states_ended_by(spec: &Spec, action: Option<Span>) -> Vec<usize> {
    let ends = spec.end_rules.iter().filter(|end| Some(end.code) == action);
    ends.flat_map(|end| end.states.clone()).collect()
}

fn layouts(sources: &Sources, mut found: Vec<(Span, Part)>, notation: Notation) -> Vec<Layout> {
    found.sort_by_key(|&(span, _)| span);
    let first_of = |file: usize| found.partition_point(|(span, _)| span.file < file);
    let files = sources.files.iter().enumerate();
    files
        .map(|(index, file)| {
            lay_out(
                &file.text,
                &found[first_of(index)..first_of(index + 1)],
                notation,
            )
        })
        .collect()
}
