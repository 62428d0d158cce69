//! What an editor shows when the mouse rests on a rule or on a macro.

use super::document::Document;
use super::names::NameKind;
use super::samples::{Sampler, Sampling};
use crate::automata::example::Paths;
use crate::compiled::Compiled;
use crate::diagnostic::{Span, clip};
use crate::model::grammar::{Grammar, RuleId};

const SAMPLING: Sampling = Sampling {
    count: 5,
    seed: 0,
    state: None,
};
/// The most rules that are listed as taking text from one.
const MOST_RIVALS: usize = 8;
/// The most characters of a macro's pattern.
const LONGEST_PATTERN: usize = 2000;

/// The explanation of a place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    /// What it is about.
    pub span: Span,
    /// In the order in which they are shown.
    pub paragraphs: Vec<Paragraph>,
}

/// A piece of a [`Hover`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Paragraph {
    /// A sentence of lexgen's, with at most the name of a state in it.
    Prose(String),
    /// Lines with the user's text, to be shown as they are.
    Code(String),
}

impl Document {
    /// The explanation of the macro and of the rule at an offset of a file. `lexer` is called only
    /// for a rule, and gives [`Document::lexer`] or the same automata.
    pub fn hover<'c>(
        &self,
        file: usize,
        offset: usize,
        lexer: impl FnOnce() -> Option<&'c Compiled>,
    ) -> Option<Hover> {
        let of_rule = rule_hover(&self.grammar, file, offset, lexer).map(|mut hover| {
            if self.has_errors() {
                let caveat = "This leaves out what has errors.";
                hover.paragraphs.push(Paragraph::Prose(caveat.to_owned()));
            }
            hover
        });
        let Some(mut hover) = self.macro_hover(file, offset) else {
            return of_rule;
        };
        let paragraphs = of_rule.into_iter().flat_map(|hover| hover.paragraphs);
        hover.paragraphs.extend(paragraphs);
        Some(hover)
    }

    fn macro_hover(&self, file: usize, offset: usize) -> Option<Hover> {
        let name = self.name_at(file, offset);
        let span = name.filter(|name| name.kind == NameKind::Macro)?.span;
        let pattern = clip(
            self.text(self.pattern_of(self.text(span))?),
            LONGEST_PATTERN,
        );
        let equals = if self.grammar.is_flex() { "" } else { " =" };
        let definition = format!("{}{equals} {pattern}", self.text(span));
        Some(Hover {
            span,
            paragraphs: vec![Paragraph::Code(definition)],
        })
    }
}

/// The explanation of the rule whose pattern is at an offset of a file. `lexer` gives the automata
/// of `grammar`, unless they cannot be built.
pub fn rule_hover<'c>(
    grammar: &Grammar,
    file: usize,
    offset: usize,
    lexer: impl FnOnce() -> Option<&'c Compiled>,
) -> Option<Hover> {
    let is_here = |span: &Span| span.file == file && (span.start..span.end).contains(&offset);
    let mut rules = grammar.rules.iter().zip((0..).map(RuleId));
    let (span, rule) = rules.find_map(|(rule, id)| Some((rule.span.filter(is_here)?, id)))?;
    let paragraphs = match lexer() {
        Some(lexer) => [wins(lexer, rule), losses(lexer, rule)].concat(),
        None => vec![Paragraph::Prose(format!(
            "Rule {} has no examples, since the automaton cannot be built.",
            rule.index() + 1
        ))],
    };
    Some(Hover { span, paragraphs })
}

fn wins(lexer: &Compiled, rule: RuleId) -> Vec<Paragraph> {
    let samples = Sampler::new(lexer, true).draw(rule, SAMPLING);
    let number = rule.index() + 1;
    if samples.texts.is_empty() {
        return vec![Paragraph::Prose(if samples.is_end_of_input {
            format!("Rule {number} matches the end of input.")
        } else if samples.is_cut_short {
            format!("No text was found on which rule {number} wins.")
        } else {
            format!("Rule {number} wins on no text.")
        })];
    }
    let state = match samples.state {
        0 => String::new(),
        state => format!(", in the state `{}`,", lexer.grammar.states[state].name),
    };
    let texts: Vec<String> = samples.texts.iter().map(ToString::to_string).collect();
    vec![
        Paragraph::Prose(format!("Rule {number} wins{state} on:")),
        Paragraph::Code(texts.join("\n")),
    ]
}

/// The rules that win on a text which `rule` matches too, each with a shortest such text.
fn losses(lexer: &Compiled, rule: RuleId) -> Vec<Paragraph> {
    let (grammar, dfa) = (&lexer.grammar, &lexer.subset);
    let losses = dfa.losses_of(rule);
    let count = losses.clone().count();
    if count == 0 {
        return Vec::new();
    }
    let paths = Paths::new(dfa, 0..grammar.states.len(), dfa.alphabet.contexts);
    let lines = losses.take(MOST_RIVALS).map(|(rival, (state, after))| {
        let example = paths.example(state, after);
        let label = grammar.rules[rival.index()].label();
        format!("{example} goes to rule {}: {label}", rival.index() + 1)
    });
    let more = (count > MOST_RIVALS).then(|| format!("and {} more", count - MOST_RIVALS));
    vec![
        Paragraph::Prose("Other rules take text from it:".to_owned()),
        Paragraph::Code(lines.chain(more).collect::<Vec<String>>().join("\n")),
    ]
}
