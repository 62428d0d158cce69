//! What `lexgen regex`, `match` and `equiv` print.

use lexgen_core::PatternOptions;
use lexgen_core::internal::{acceptance, equivalence, spelled_word, state_list, trace_lines};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::refusal::Refusal;
use crate::source::Opened;

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Method {
    Elimination,
    Kleene,
    Arden,
    Brzozowski,
}

/// The options of `lexgen regex`.
#[derive(Deserialize, Tsify)]
pub struct Conversion {
    method: Method,
    order: String,
    steps: bool,
    rule: Option<usize>,
    state: Option<String>,
}

pub fn pattern(opened: &Opened, conversion: &Conversion) -> Result<String, Refusal> {
    let subject = opened.subject()?;
    // This refuses what the derive would, such as a tie. A plain language may do without its DFA.
    if subject.is_lexer() {
        opened.compiled()?;
    }
    let mut options = PatternOptions::default();
    options.method = match conversion.method {
        Method::Elimination => lexgen_core::Method::Elimination,
        Method::Kleene => lexgen_core::Method::Kleene,
        Method::Arden => lexgen_core::Method::Arden,
        Method::Brzozowski => lexgen_core::Method::Brzozowski,
    };
    options.order = state_list(&conversion.order);
    options.steps = conversion.steps;
    options.rule = opened.rule(conversion.rule)?;
    options.state = conversion.state.clone();
    Ok(subject.grammar().to_pattern(&options)? + "\n")
}

/// The trace, the runs and the verdict. If there are too many runs to list, it says so in their
/// place.
pub fn runs(opened: &Opened, word: &str) -> Result<String, Refusal> {
    let (subject, nfa) = (opened.subject()?, opened.nfa()?);
    let word = spelled_word(subject.grammar(), word);
    let runs = nfa.runs(word).unwrap_or_else(|error| error.to_string());
    let (_, verdict) = acceptance(subject, nfa, word);
    let lines = trace_lines(nfa, word).chain([runs.trim_end().to_owned(), verdict]);
    Ok(lines.map(|line| line + "\n").collect())
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Comparison {
    is_same: bool,
    verdict: String,
    /// A shortest input on which they differ, if there is one and it is UTF-8.
    counterexample: Option<String>,
    /// The lexical state in which they differ on that.
    state: Option<String>,
    /// Whether tokens were compared, rather than languages.
    has_tokens: bool,
}

pub fn compare(first: &Opened, second: &Opened) -> Result<Comparison, Refusal> {
    let subjects = [first.subject()?, second.subject()?];
    let (difference, verdict) = equivalence(subjects, [first.compiled()?, second.compiled()?])?;
    let input = difference.as_ref().and_then(|found| found.input.as_ref());
    Ok(Comparison {
        is_same: difference.is_none(),
        verdict,
        counterexample: input.and_then(|input| String::from_utf8(input.bytes().to_vec()).ok()),
        state: difference.and_then(|found| found.state),
        has_tokens: subjects.iter().all(|subject| subject.is_lexer()),
    })
}
