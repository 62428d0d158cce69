//! The state that the readers of sections, directives and rules share, and the way from one item of
//! a spec to the next.

use std::collections::HashMap;
use std::path::Path;

use super::options::{Directive, Options};
use super::syntax::Macros;
use crate::diagnostic::{Diagnostic, Span};
use crate::files::sources::{Sources, is_same_file, shown};
use crate::model::grammar::Grammar;
use crate::model::limits::{Limit, Limits};
use crate::syntax::code::CodeSyntax;
use crate::syntax::reader::Reader;

/// After this many errors the text is hardly a spec, and the parser gives up.
const MOST_ERRORS: usize = 1000;

pub(super) struct Parser<'s> {
    pub sources: &'s mut Sources,
    pub reader: Reader,
    /// The readers of the files that include the current one.
    including: Vec<Reader>,
    /// All but the rules.
    pub grammar: Grammar,
    pub options: Options,
    pub macros: Macros,
    pub state_numbers: HashMap<String, usize>,
    pub inclusive_states: Vec<usize>,
    pub diagnostics: Vec<Diagnostic>,
    /// Warnings of which those with one message become one.
    pub repeatable_warnings: Vec<Diagnostic>,
    /// How actions are read. It decides whether their comments nest, as those of Rust do and those
    /// of Java do not.
    pub code_syntax: CodeSyntax,
    /// The first action for which that matters.
    pub unclear_action: Option<Span>,
    /// The blanks and comments that were skipped where a rule could have started.
    pub gaps: Vec<Span>,
}

impl<'s> Parser<'s> {
    pub fn new(
        sources: &'s mut Sources,
        file: usize,
        limits: Limits,
        code_syntax: CodeSyntax,
    ) -> Self {
        let grammar = Grammar {
            limits,
            ..Grammar::default()
        };
        Parser {
            reader: Reader::new(sources, file),
            sources,
            including: Vec::new(),
            state_numbers: HashMap::from([(grammar.states[0].name.clone(), 0)]),
            grammar,
            options: Options::default(),
            macros: Macros::new(),
            inclusive_states: vec![0],
            diagnostics: Vec::new(),
            repeatable_warnings: Vec::new(),
            code_syntax,
            unclear_action: None,
            gaps: Vec::new(),
        }
    }

    /// Moves to the next declaration or rule, out of included files that have ended. Returns
    /// whether there is one.
    pub fn next_item(&mut self) -> bool {
        while self.diagnostics.len() < MOST_ERRORS {
            let skipped = self.skip_gap();
            self.diagnostics.extend(skipped.err());
            if self.reader.peek().is_some() {
                return true;
            }
            let Some(outer) = self.including.pop() else {
                return false;
            };
            self.reader = outer;
        }
        self.diagnostics
            .push(Diagnostic::error("too many problems to go on").at(self.reader.here()));
        false
    }

    /// Skips blanks, comments and line ends, and notes them in `gaps`.
    pub fn skip_gap(&mut self) -> Result<(), Diagnostic> {
        let start = self.reader.at;
        self.reader.skip_space(true)?;
        self.gaps.push(self.reader.since(start));
        Ok(())
    }

    /// Goes on in the file that `argument` names, after the word `%include` at `keyword`.
    pub fn include(&mut self, keyword: Span, argument: Span) -> Result<(), Diagnostic> {
        let name = self.reader.text(argument).trim_matches('"');
        if name.is_empty() {
            return Err(Diagnostic::error("`%include` needs the name of a file").at(argument));
        }
        // The file is looked for beside the one that includes it, and then beside the spec.
        let candidates = [&self.reader.source, &self.sources.files[0]]
            .map(|file| file.path.parent().unwrap_or(Path::new("")).join(name));
        let path = candidates
            .iter()
            .find(|path| self.sources.exists(path))
            .unwrap_or(&candidates[0]);
        let reads_it = |reader: &Reader| is_same_file(&reader.source.path, path);
        if reads_it(&self.reader) || self.including.iter().any(reads_it) {
            return Err(
                Diagnostic::error(format!("`{}` includes itself", shown(path))).at(argument),
            );
        }
        if self.including.len() >= self.grammar.limits.of(Limit::IncludeDepth) {
            return Err(self
                .grammar
                .limits
                .exceeded(Limit::IncludeDepth, "includes are nested too deeply")
                .at(argument));
        }
        // A pipe or a terminal could keep the generator waiting for ever.
        if path.exists() && !path.is_file() {
            return Err(Diagnostic::error(format!(
                "cannot include `{}`: it is not a regular file",
                shown(path)
            ))
            .at(argument));
        }
        let file = self
            .sources
            .load(path, &self.grammar.limits)
            .map_err(|error| error.at(argument))?;
        let span = Span {
            end: argument.end,
            ..keyword
        };
        self.options.directives.push(Directive {
            name: "include".to_owned(),
            span,
            code: None,
            file: Some(file),
        });
        self.including.push(std::mem::replace(
            &mut self.reader,
            Reader::new(self.sources, file),
        ));
        Ok(())
    }
}
