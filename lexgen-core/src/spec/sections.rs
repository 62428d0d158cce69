//! The frame of a spec: its three sections, macro definitions and `%include`.

use std::collections::HashMap;
use std::path::Path;

use super::Spec;
use super::directives::Options;
use super::lower::Lowering;
use super::pattern_parser::{PatternParser, Place};
use super::reader::Reader;
use super::rules::RuleList;
use super::syntax::{Macro, Macros};
use crate::diagnostic::{Diagnostic, Lint, Span, shorten};
use crate::files::sources::{Sources, is_same_file, shown};
use crate::model::grammar::Grammar;
use crate::model::limits::{Limit, Limits};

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
}

impl<'s> Parser<'s> {
    pub fn new(sources: &'s mut Sources, file: usize, limits: Limits) -> Self {
        let grammar = Grammar { limits, ..Grammar::default() };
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
        }
    }

    pub fn spec(mut self) -> Spec {
        let user_code = self.user_code();
        let list = if user_code.is_some() && self.declarations() { self.rules() } else { RuleList::default() };
        let complete = self.diagnostics.iter().all(|diagnostic| !diagnostic.is_error());
        let mut lowering = Lowering::new(&self.macros, &self.grammar, self.options.caseless);
        let rules = list.lower(&mut lowering, self.sources, &self.state_numbers);
        lowering.unused_macros(complete);
        self.diagnostics.append(&mut lowering.diagnostics);
        self.diagnostics.extend(list.shadowed_ends().into_iter().filter(|_| complete));
        self.diagnostics.retain(|diagnostic| diagnostic.lint.is_none_or(|lint| !self.grammar.allowed.contains(&lint)));
        self.grammar.rules = rules;
        let (code, end_rules) = list.into_code(&mut self.grammar, self.options.eof_value, self.sources);
        Spec { grammar: self.grammar, options: self.options, user_code, code, end_rules, diagnostics: self.diagnostics }
    }

    fn user_code(&mut self) -> Option<Span> {
        while self.reader.peek().is_some() {
            let code = self.reader.since(0);
            self.reader.skip_blanks();
            if self.reader.eat("%%") {
                self.reader.skip_line();
                return Some(code);
            }
            self.reader.skip_line();
            self.reader.bump();
        }
        self.reader.at = 0;
        self.missing_separator("this file has no `%%` line");
        None
    }

    fn missing_separator(&mut self, message: &str) {
        let help = "a spec is user code, a line `%%`, options and macros, another line `%%`, and then the rules";
        self.diagnostics.push(Diagnostic::error(message).at(self.reader.here()).help(help));
    }

    /// Moves to the next declaration or rule, out of included files that have ended. Returns whether there is one.
    pub fn next_item(&mut self) -> bool {
        while self.diagnostics.len() < MOST_ERRORS {
            self.diagnostics.extend(self.reader.skip_space(true).err());
            if self.reader.peek().is_some() {
                return true;
            }
            let Some(outer) = self.including.pop() else { return false };
            self.reader = outer;
        }
        self.diagnostics.push(Diagnostic::error("too many problems to go on").at(self.reader.here()));
        false
    }

    /// Reads the second section. Returns whether the third follows.
    fn declarations(&mut self) -> bool {
        let separator = self.reader.clone();
        while self.next_item() {
            if self.reader.eat("%%") {
                self.reader.skip_line();
                return true;
            }
            let result = if self.reader.sees("%") { self.directive() } else { self.definition() };
            if let Err(error) = result {
                self.diagnostics.push(error);
                self.reader.skip_line();
            }
        }
        self.reader = separator;
        self.missing_separator("the second `%%` line is missing");
        false
    }

    fn definition(&mut self) -> Result<(), Diagnostic> {
        let Some(span) = self.reader.name() else {
            let error = Diagnostic::error("expected a directive, a macro definition or `%%`").at(self.reader.here());
            return Err(error.help("rules come after the second `%%` line"));
        };
        let name = self.reader.text(span).to_owned();
        let body = if self.reader.ahead(true).sees("=") {
            self.reader.skip_space(true)?;
            self.reader.bump();
            if self.reader.ahead(false).rest().starts_with("\n ") || self.reader.ahead(false).rest().starts_with("\n\t")
            {
                self.reader.skip_space(true)?;
            }
            PatternParser::new(&mut self.reader, Place::Macro, &self.macros, &self.grammar.limits).rule()
        } else {
            let pattern = self.reader.skip_line();
            let help = format!(
                "unlike in flex, a definition has one: `{} = {}`",
                shorten(&name),
                shorten(self.reader.text(pattern).trim())
            );
            Err(Diagnostic::error(format!("expected `=` after the macro name `{}`", shorten(&name)))
                .at(span)
                .help(help))
        };
        let error = body.as_ref().err().cloned();
        if let Some(first) =
            self.macros.insert(name.clone(), Macro { name: span, body: body.ok().map(|body| body.head) })
        {
            let message =
                format!("the macro `{}` is defined again, and this definition holds for all its uses", shorten(&name));
            self.diagnostics.push(
                Diagnostic::warning(Lint::RedefinedMacro, message).at(span).label(first.name, "first defined here"),
            );
        }
        error.map_or(Ok(()), Err)
    }

    /// Goes on in the file that `argument` names.
    pub fn include(&mut self, argument: Span) -> Result<(), Diagnostic> {
        let name = self.reader.text(argument).trim_matches('"');
        if name.is_empty() {
            return Err(Diagnostic::error("`%include` needs the name of a file").at(argument));
        }
        let folders = [&self.reader.source, &self.sources.files[0]]
            .map(|file| file.path.parent().unwrap_or(Path::new("")).join(name));
        let path = folders.iter().find(|path| path.exists()).unwrap_or(&folders[0]);
        if self.including.iter().chain([&self.reader]).any(|open| is_same_file(&open.source.path, path)) {
            return Err(Diagnostic::error(format!("`{}` includes itself", shown(path))).at(argument));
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
            return Err(
                Diagnostic::error(format!("cannot include `{}`: it is not a regular file", shown(path))).at(argument)
            );
        }
        let file = self.sources.load(path, &self.grammar.limits).map_err(|error| error.at(argument))?;
        self.including.push(std::mem::replace(&mut self.reader, Reader::new(self.sources, file)));
        Ok(())
    }
}
