//! What the editor of the rules shows: styles, problems, and where each rule is.

use lexgen_core::internal::{
    diagnostic_place, highlight, highlight_pattern, related_places, rule_place, rule_title,
};
use lexgen_core::{Diagnostic, Report, Rule, Subject};
use serde::Serialize;
use tsify::Tsify;

use crate::offsets::Offsets;
use crate::source::{Opened, Source};

/// The start, the end and the name of the style of each piece, in order.
#[derive(Serialize, Tsify)]
pub struct Highlights(Vec<(u32, u32, String)>);

pub fn highlights(source: &Source) -> Highlights {
    // Bad limits are reported by `check`.
    let reading = source.reading().unwrap_or_default();
    let pieces = match source.path() {
        Some(path) => highlight(&reading, &path, &source.text),
        None => highlight_pattern(&reading, &source.text),
    };
    let offsets = Offsets::of_rules(&source.text);
    let pieces = pieces.into_iter().map(|(bytes, style)| {
        let (from, to) = offsets.range(bytes);
        (from, to, format!("{style:?}").to_lowercase())
    });
    Highlights(pieces.collect())
}

#[derive(Serialize, Tsify)]
pub struct Checked {
    problems: Vec<Problem>,
    /// Absent if the text cannot be read. A lexer that passes a limit still has one.
    outline: Option<Outline>,
}

#[derive(Serialize, Tsify)]
pub struct Problem {
    /// The name of the warning. An error has none.
    warning: Option<String>,
    message: String,
    help: Vec<String>,
    place: Option<(u32, u32)>,
    related: Vec<((u32, u32), String)>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Outline {
    /// Whether it is a lexer, rather than a plain language.
    is_lexer: bool,
    states: Vec<String>,
    rules: Vec<RuleOutline>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct RuleOutline {
    /// Its pattern, or in an enum its variant and then its pattern.
    title: String,
    place: Option<(u32, u32)>,
    /// Whether its code may change the lexical state in a way that a scan cannot follow.
    has_hidden_moves: bool,
}

pub fn check(opened: &Opened, has_words: bool) -> Checked {
    let offsets = Offsets::of_rules(&opened.source.text);
    let report = report(opened, has_words).unwrap_or_else(Report::clone);
    let problems = report.diagnostics().iter();
    Checked {
        problems: problems.map(|found| problem(found, &offsets)).collect(),
        outline: (opened.subject().ok()).map(|subject| outline(subject, &offsets)),
    }
}

fn report(opened: &Opened, has_words: bool) -> Result<Report, &Report> {
    let subject = opened.subject()?;
    if has_words && !subject.is_lexer() {
        opened.nfa()?;
        return Ok(subject.notation_warnings());
    }
    Ok(subject.check(opened.compiled()?))
}

fn problem(diagnostic: &Diagnostic, offsets: &Offsets<'_>) -> Problem {
    let mut help = diagnostic.advice().to_vec();
    // This is what the standard library says of any file.
    if diagnostic
        .message()
        .ends_with("not supported on this platform")
    {
        help.push("the playground has no other files, so paste the text of that one".to_owned());
    }
    Problem {
        warning: diagnostic.warning_name().map(str::to_owned),
        message: diagnostic.message().to_owned(),
        help,
        place: diagnostic_place(diagnostic).map(|bytes| offsets.range(bytes)),
        related: related_places(diagnostic)
            .map(|(bytes, label)| (offsets.range(bytes), label.to_owned()))
            .collect(),
    }
}

fn outline(subject: &Subject, offsets: &Offsets<'_>) -> Outline {
    let rule = |rule: &Rule| RuleOutline {
        title: rule_title(rule),
        place: (rule_place(rule).filter(|_| subject.is_lexer())).map(|bytes| offsets.range(bytes)),
        has_hidden_moves: rule.has_hidden_moves(),
    };
    let grammar = subject.grammar();
    Outline {
        is_lexer: subject.is_lexer(),
        states: grammar.states().map(str::to_owned).collect(),
        rules: grammar.rules().iter().map(rule).collect(),
    }
}
