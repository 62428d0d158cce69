//! The frame of a spec: its three sections, and macro definitions.

use super::lower::Lowering;
use super::other_kinds::automaton_or_grammar;
use super::parsed::Spec;
use super::parser::Parser;
use super::pattern_parser::{PatternParser, Place};
use super::rule_list::RuleList;
use super::slips::slips_in_code;
use super::syntax::Macro;
use crate::diagnostic::{Diagnostic, Lint, Remedy, Span, merged, shorten};

impl Parser<'_> {
    /// The spec, and the first action whose end depends on whether comments nest.
    pub fn spec(mut self) -> (Spec, Option<Span>) {
        let user_code = self.user_code();
        let list = if user_code.is_some() && self.declarations() {
            // No rule can start in the second section.
            self.gaps.clear();
            self.rules()
        } else {
            RuleList::default()
        };
        // After an error some rules are missing, so a macro may only seem unused.
        let complete = self
            .diagnostics
            .iter()
            .all(|diagnostic| !diagnostic.is_error());
        let mut lowering = Lowering::new(&self.macros, &self.grammar, &self.options);
        let rules = list.lower(&mut lowering, self.sources, &self.state_numbers);
        let uses_properties = lowering.has_used_properties();
        lowering.unused_macros(complete);
        self.diagnostics.append(&mut lowering.diagnostics);
        self.options.uses_properties = uses_properties;
        if complete {
            self.diagnostics.extend(list.shadowed_ends());
            self.diagnostics.extend(self.slips_in_patterns(&list));
        }
        let mut repeatable_warnings = std::mem::take(&mut self.repeatable_warnings);
        repeatable_warnings.sort_by(|a, b| a.message().cmp(b.message()));
        self.diagnostics.extend(
            repeatable_warnings
                .chunk_by(|a, b| a.message() == b.message())
                .filter_map(|same| merged(same.to_vec())),
        );
        self.diagnostics.retain(|diagnostic| {
            diagnostic
                .lint
                .is_none_or(|lint| !self.grammar.allowed.contains(&lint))
        });
        self.grammar.rules = rules;
        for rule in &mut self.grammar.rules {
            rule.does_nothing &= self.options.each.is_empty();
        }
        let (code, end_rules) =
            list.into_code(&mut self.grammar, self.options.eof_value, self.sources);
        let mut spec = Spec {
            grammar: self.grammar,
            options: self.options,
            user_code,
            code,
            end_rules,
            diagnostics: self.diagnostics,
        };
        if !spec.diagnostics.iter().any(Diagnostic::is_error) {
            let slips = slips_in_code(&spec, self.sources);
            spec.diagnostics.extend(slips);
        }
        (spec, self.unclear_action)
    }

    /// Reads the first section and the `%%` after it.
    fn user_code(&mut self) -> Option<Span> {
        // JFlex knows only a `%%` at the start of a line, so an indented one beside two of them is
        // part of the code.
        let may_be_indented = self
            .reader
            .rest()
            .lines()
            .filter(|line| line.starts_with("%%"))
            .nth(1)
            .is_none();
        while self.reader.peek().is_some() {
            let code = self.reader.since(0);
            if may_be_indented {
                self.reader.skip_blanks();
            }
            if self.reader.eat("%%") {
                self.reader.skip_line();
                return Some(code);
            }
            self.reader.skip_line();
            self.reader.bump();
        }
        self.reader.at = 0;
        match automaton_or_grammar(&self.reader.source) {
            Some(error) => self.diagnostics.push(error.at(self.reader.here())),
            None => self.missing_separator("this file has no `%%` line"),
        }
        None
    }

    fn missing_separator(&mut self, message: &str) {
        let help = "a spec is user code, a line `%%`, options and macros, another line `%%`, \
            and then the rules";
        let error = Diagnostic::error(message).at(self.reader.here()).help(help);
        self.diagnostics
            .push(error.help("if this is a flex file, `lexgen import` turns it into a spec"));
    }

    /// Reads the second section. Returns whether the third follows.
    fn declarations(&mut self) -> bool {
        let separator = self.reader.clone();
        while self.next_item() {
            if self.reader.eat("%%") {
                self.reader.skip_line();
                return true;
            }
            let result = if self.reader.sees("%") {
                self.directive()
            } else {
                self.definition()
            };
            if let Err(error) = result {
                self.diagnostics.push(error);
                self.reader.skip_line();
            }
        }
        self.reader = separator;
        self.missing_separator("the second `%%` line is missing");
        false
    }

    /// Moves past the `=` after the name of a macro to its pattern. Returns whether there is one.
    fn equals_sign(&mut self) -> Result<bool, Diagnostic> {
        if !self.reader.ahead(true).sees("=") {
            return Ok(false);
        }
        self.reader.skip_space(true)?;
        self.reader.bump();
        let next = self.reader.ahead(true);
        let is_indented = ["\n ", "\n\t"]
            .iter()
            .any(|start| self.reader.ahead(false).sees(start));
        if is_indented || !next.sees("%") && !next.sees_definition() {
            self.reader.skip_space(true)?;
        }
        Ok(true)
    }

    /// Reads `name = pattern`. A faulty macro is still defined, so that its uses are not reported
    /// too.
    fn definition(&mut self) -> Result<(), Diagnostic> {
        let Some(span) = self.reader.name() else {
            let error = Diagnostic::error("expected a directive, a macro definition or `%%`")
                .at(self.reader.here());
            return Err(error.help("rules come after the second `%%` line"));
        };
        let name = self.reader.text(span).to_owned();
        let has_equals = self.equals_sign()?;
        self.reader.skip_blanks();
        #[cfg(feature = "editor")]
        let start = self.reader.at;
        let body = if has_equals {
            PatternParser::new(
                &mut self.reader,
                Place::Macro,
                &self.macros,
                &self.grammar.limits,
            )
            .rule()
        } else {
            let pattern = self.reader.skip_line();
            let help = format!(
                "unlike in flex, a definition has one: `{} = {}`",
                shorten(&name),
                shorten(self.reader.text(pattern).trim())
            );
            Err(Diagnostic::error(format!(
                "expected `=` after the macro name `{}`",
                shorten(&name)
            ))
            .at(span)
            .help(help)
            .remedy(Remedy::Surround("", " =")))
        };
        #[cfg(feature = "editor")]
        {
            let mut line = self.reader.clone();
            line.skip_line();
            let pattern = body.as_ref().map_or(line.since(start), |body| body.span);
            self.options.definitions.push((span, pattern));
        }
        let error = body.as_ref().err().cloned();
        self.repeatable_warnings
            .extend(body.iter().flat_map(|body| body.warnings.clone()));
        if let Some(first) = self.macros.insert(
            name.clone(),
            Macro {
                name: span,
                plain: body.iter().flat_map(|body| body.plain.clone()).collect(),
                body: body.ok().map(|body| body.head),
            },
        ) {
            let message = format!(
                "the macro `{}` is defined again, and this definition holds for all its uses",
                shorten(&name)
            );
            self.diagnostics.push(
                Diagnostic::warning(Lint::RedefinedMacro, message)
                    .at(span)
                    .label(first.name, "first defined here"),
            );
        }
        error.map_or(Ok(()), Err)
    }
}
