//! The frame of a flex file and its first section: definitions, start conditions, options and code.

use super::definitions::Definitions;
use super::pattern::{PatternParser, is_blank, name};
use super::syntax::Flex;
use super::syntax::{Item, Line, Options};
use crate::diagnostic::{Diagnostic, Span, shorten};
use crate::files::sources::Sources;
use crate::model::effect::HostLanguage;
use crate::model::grammar::{Grammar, LexicalState, MAX_LEXICAL_STATES};
use crate::model::limits::Limits;
use crate::syntax::code::CodeSyntax;
use crate::syntax::reader::Reader;

/// After this many errors the text is hardly a flex file, and the parser gives up.
const MOST_ERRORS: usize = 200;

pub(super) struct Parser<'s> {
    pub sources: &'s Sources,
    pub reader: Reader,
    /// All but the rules.
    pub grammar: Grammar,
    pub inclusive_states: Vec<usize>,
    pub definitions: Definitions,
    pub options: Options,
    pub lines: Vec<Line>,
    pub diagnostics: Vec<Diagnostic>,
    pub state_names: Vec<Span>,
}

pub(super) fn parse(sources: &Sources, file: usize, limits: Limits) -> Flex {
    let mut grammar = Grammar {
        limits,
        host_language: HostLanguage::C,
        states: vec![LexicalState::new("INITIAL", None)],
        ..Grammar::default()
    };
    grammar.use_bytes();
    let mut parser = Parser {
        sources,
        reader: Reader::new(sources, file),
        grammar,
        inclusive_states: vec![0],
        definitions: Definitions::default(),
        options: Options::default(),
        lines: Vec::new(),
        diagnostics: Vec::new(),
        state_names: Vec::new(),
    };
    if parser.first_section() {
        parser.second_section();
        parser.expand_definitions();
    }
    let Parser {
        grammar,
        lines,
        options,
        diagnostics,
        state_names,
        ..
    } = parser;
    let mut flex = Flex {
        grammar,
        lines,
        options,
        diagnostics,
        state_names,
    };
    flex.lower(sources);
    flex
}

impl Parser<'_> {
    pub fn has_more(&self) -> bool {
        self.reader.peek().is_some() && self.diagnostics.len() < MOST_ERRORS
    }

    /// Adds an item, and moves past the end of its line if nothing else stands there.
    pub fn push(&mut self, indent: Span, item: Item) {
        self.lines.push(Line { indent, item });
        self.finish_line();
    }

    fn finish_line(&mut self) {
        let mut after = self.reader.clone();
        after.take_while(is_blank);
        if after.at_line_end() {
            after.bump();
            self.reader = after;
        }
    }

    /// Returns whether the rules follow.
    fn first_section(&mut self) -> bool {
        while self.has_more() {
            let start = self.reader.at;
            let indent = self.reader.take_while(is_blank);
            if start == indent.end && self.reader.eat("%%") {
                self.reader.skip_line();
                self.push(indent, Item::Separator);
                return true;
            }
            let item = match self.code(start < indent.end) {
                Ok(None) if self.reader.sees("%") => self.directive(),
                Ok(None) => self.definition().map(Some),
                other => other,
            };
            match item {
                Ok(Some(item)) => self.push(indent, item),
                Ok(None) => self.finish_line(),
                Err(error) => {
                    self.diagnostics.push(error);
                    self.reader.skip_line();
                }
            }
        }
        if self.diagnostics.is_empty() {
            let error = Diagnostic::error("this file has no `%%` line").at(Span {
                start: 0,
                end: 0,
                ..self.reader.here()
            });
            self.diagnostics
                .push(error.help("a flex file is definitions, a line `%%`, and then the rules"));
        }
        false
    }

    /// Reads an empty line, a comment or a block of code, if one is here. With `is_code` any other
    /// line is code too.
    pub fn code(&mut self, is_code: bool) -> Result<Option<Item>, Diagnostic> {
        let opening = self.reader.here();
        if self.reader.at_line_end() {
            return Ok(Some(Item::Blank));
        }
        let code = if self.reader.sees("%{") {
            self.block()?
        } else if self.reader.sees("/*") {
            let length = self.reader.rest()[2..].find("*/");
            self.reader.at += length.map_or(self.reader.rest().len(), |length| length + 4);
            length.ok_or(
                Diagnostic::error("this comment is never closed")
                    .at(opening)
                    .help("add `*/`"),
            )?;
            self.reader.since(opening.start)
        } else if is_code || self.reader.sees("//") {
            self.reader.skip_line()
        } else {
            return Ok(None);
        };
        Ok(Some(Item::Code(code)))
    }

    /// Reads `%{ .. %}`, and returns the code in it.
    pub fn block(&mut self) -> Result<Span, Diagnostic> {
        let opening = Span {
            end: self.reader.at + 2,
            ..self.reader.here()
        };
        self.reader.at = opening.end;
        let rest = self.reader.rest();
        // A `%}` in the middle of a line may be code, so it counts only if there is no other.
        let is_closing = |&at: &usize| {
            rest[..at].trim_end_matches(is_blank).ends_with('\n')
                || rest[at + 2..]
                    .trim_start_matches(is_blank)
                    .starts_with('\n')
        };
        let length = rest
            .match_indices("%}")
            .map(|(at, _)| at)
            .find(is_closing)
            .or_else(|| rest.find("%}"));
        self.reader.at += length.or_else(|| rest.find("\n%%")).unwrap_or(rest.len());
        length.ok_or(
            Diagnostic::error("this `%{` is never closed")
                .at(opening)
                .help("end it with a line `%}`"),
        )?;
        let code = self.reader.since(opening.end);
        self.reader.skip_line();
        Ok(code)
    }

    fn definition(&mut self) -> Result<Item, Diagnostic> {
        if self.reader.sees("#")
            && self.reader.rest()[1..]
                .trim_start_matches(is_blank)
                .starts_with("line")
        {
            return Ok(Item::Code(self.reader.skip_line()));
        }
        let Some(name) = name(&mut self.reader) else {
            let error = Diagnostic::error("expected a definition, a directive or `%%`")
                .at(self.reader.here());
            return Err(error.help("code is indented, or stands between `%{` and `%}`"));
        };
        self.reader.take_while(is_blank);
        let line = self.reader.skip_line();
        let text = Span {
            end: line.start + self.reader.text(line).trim_end_matches(is_blank).len(),
            ..line
        };
        let shown = shorten(self.reader.text(name));
        if text.start == text.end {
            return Err(
                Diagnostic::error(format!("the definition of `{shown}` has no pattern")).at(name),
            );
        }
        if let Some(first) = self
            .definitions
            .texts
            .insert(self.reader.text(name).to_owned(), text)
        {
            return Err(Diagnostic::error(format!("`{shown}` is defined twice"))
                .at(name)
                .label(first, "first defined here"));
        }
        Ok(Item::Definition {
            name,
            text,
            expansion: None,
        })
    }

    fn directive(&mut self) -> Result<Option<Item>, Diagnostic> {
        let start = self.reader.at;
        self.reader.bump();
        let word = self.reader.take_while(|c| c.is_ascii_alphabetic());
        let word = self.reader.text(word).to_lowercase();
        match word.as_str() {
            // flex looks only at the first letter, so `%start` and `%State` are `%s`.
            _ if word.starts_with(['s', 'x']) => {
                return self.states(word.starts_with('s')).map(Some);
            }
            "top" => return self.top(start).map(Some),
            "option" => self.option_list(),
            // The letters size the tables of AT&T's lex.
            "pointer" | "array" | "a" | "c" | "e" | "k" | "n" | "o" | "p" | "r" => {
                _ = self.reader.skip_line()
            }
            _ => {
                let span = self.reader.since(start);
                let known = ["%option", "%s", "%x", "%top", "%pointer", "%array"];
                return Err(
                    Diagnostic::unknown("directive", self.reader.text(span), known).at(span),
                );
            }
        }
        Ok(None)
    }

    /// Reads the braces of `%top{ .. }`.
    fn top(&mut self, start: usize) -> Result<Item, Diagnostic> {
        let error = Diagnostic::error("`%top` needs a block of code in braces")
            .at(self.reader.since(start));
        self.reader.take_while(is_blank);
        if !self.reader.sees("{") {
            return Err(error);
        }
        let start = self.reader.at;
        self.reader.at += CodeSyntax::CAndJava
            .block_length(self.reader.rest())
            .ok_or(error)?;
        let block = self.reader.since(start);
        Ok(Item::Code(Span {
            start: block.start + 1,
            end: block.end - 1,
            ..block
        }))
    }

    fn states(&mut self, are_inclusive: bool) -> Result<Item, Diagnostic> {
        let mut states: Vec<usize> = Vec::new();
        loop {
            self.reader.take_while(is_blank);
            let Some(span) = name(&mut self.reader) else {
                break;
            };
            let name = self.reader.text(span);
            if self.grammar.states.len() == MAX_LEXICAL_STATES {
                return Err(Diagnostic::error(format!(
                    "a lexer can have at most {MAX_LEXICAL_STATES} lexical states"
                ))
                .at(span));
            }
            if self.grammar.find_state(name).is_some() {
                return Err(Diagnostic::error(format!(
                    "the start condition `{}` is declared twice",
                    shorten(name)
                ))
                .at(span));
            }
            states.push(self.grammar.states.len());
            self.grammar
                .states
                .push(LexicalState::new(name, Some(span)));
        }
        if are_inclusive {
            self.inclusive_states.extend(&states);
        }
        if states.is_empty() || !self.reader.at_line_end() && !self.reader.sees("/*") {
            let error =
                Diagnostic::error("expected the name of a start condition").at(self.reader.here());
            return Err(error.help("blanks separate the names, as in `%x COMMENT STRING`"));
        }
        Ok(Item::States {
            are_inclusive,
            states,
        })
    }

    fn option_list(&mut self) {
        let line = self.reader.skip_line();
        self.options.prefix = prefix(self.reader.text(line), line).or(self.options.prefix);
        let outside_strings = self.reader.text(line).split('"').step_by(2);
        for word in outside_strings
            .flat_map(str::split_whitespace)
            .map(str::to_lowercase)
        {
            // Each `no` turns the option round.
            let name = word.trim_start_matches("no");
            let is_on = (word.len() - name.len()).is_multiple_of(4);
            match name {
                "caseless" | "case-insensitive" => self.options.flags.caseless = is_on,
                "caseful" | "case-sensitive" => self.options.flags.caseless = !is_on,
                "posix-compat" => self.options.posix = is_on,
                "lex-compat" => self.options.lex = is_on,
                "yylineno" => self.options.counts_lines = is_on,
                "default" => self.options.no_default = !is_on,
                _ => {}
            }
        }
    }

    /// Reads each definition that is a pattern by itself. As in flex, a fault counts only where a
    /// rule uses it.
    fn expand_definitions(&mut self) {
        for line in &mut self.lines {
            if let Item::Definition {
                name, expansion, ..
            } = &mut line.item
            {
                let reader = Reader::within(self.sources, *name);
                let mut parser = PatternParser::new(
                    self.sources,
                    reader,
                    &mut self.definitions,
                    self.options,
                    &self.grammar.limits,
                );
                *expansion = parser.expansion(self.sources.text(*name), *name).ok();
            }
        }
    }
}

/// The value of `prefix="conf"` among the `options`, which are at `line`.
fn prefix(options: &str, line: Span) -> Option<Span> {
    let (_, after) = options.split_once("prefix")?;
    let quoted = after.trim_start().strip_prefix('=')?.trim_start();
    let (value, _) = quoted.strip_prefix('"')?.split_once('"')?;
    let start = line.end - quoted.len() + 1;
    Some(Span {
        start,
        end: start + value.len(),
        ..line
    })
}
