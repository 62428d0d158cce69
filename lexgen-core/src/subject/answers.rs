//! What the command line and the playground share: how they take a question, and the words of the
//! answers of `equiv` and `match`.

use super::Subject;
use crate::analysis::difference::Difference;
use crate::analysis::graph::DiagramOptions;
use crate::automata::nfa::Nfa;
use crate::compiled::Compiled;
use crate::diagnostic::Diagnostic;
use crate::model::grammar::{Grammar, PatternSyntax, RuleId};

/// What tells two subjects apart if anything does, and the text that says so. Two lexers are
/// compared by their tokens, and any other two by their languages.
pub fn equivalence(
    subjects: [&Subject; 2],
    [first, second]: [&Compiled; 2],
) -> Result<(Option<Difference>, String), Diagnostic> {
    let (difference, sameness) = match subjects.iter().all(|subject| subject.is_lexer()) {
        true if first.grammar().is_flex() != second.grammar().is_flex() => (
            first.compare(second)?,
            "both tokenize all text alike; of their code, \
             only plain tokens and changes of state were compared",
        ),
        true => (first.compare(second)?, "both tokenize all input alike"),
        false => (
            first
                .language(None, None)?
                .compare(&second.language(None, None)?)?,
            "both have the same language",
        ),
    };
    let verdict = difference
        .as_ref()
        .map_or(format!("equivalent: {sameness}"), ToString::to_string);
    Ok((difference, verdict))
}

/// The word that `text` spells. In a textbook's notation, `ε` is the empty word.
pub fn spelled_word<'t>(grammar: &Grammar, text: &'t str) -> &'t str {
    let is_textbook = grammar.printed_syntax == PatternSyntax::Textbook;
    if is_textbook && matches!(text, "ε" | "ϵ" | "λ") {
        ""
    } else {
        text
    }
}

/// A line for the states that `nfa` is in at the start of `word`, and one after each symbol.
pub fn trace_lines(nfa: &Nfa, word: &str) -> impl Iterator<Item = String> {
    let symbols: Vec<String> = if nfa.alphabet.utf8 {
        word.chars().map(|c| format!("{c:?}")).collect()
    } else {
        word.bytes()
            .map(|byte| format!("'{}'", byte.escape_ascii()))
            .collect()
    };
    let steps = std::iter::once("start".to_owned()).chain(symbols);
    steps
        .zip(nfa.run(word))
        .map(|(symbol, states)| format!("{symbol:<5}  {{{}}}", nfa.state_names(states).join(", ")))
}

/// Whether `nfa`, which is that of `subject`, accepts `word`, and the line that says so.
pub fn acceptance(subject: &Subject, nfa: &Nfa, word: &str) -> (bool, String) {
    let winner = nfa.winner(word);
    let verdict = match winner {
        Some(rule) if subject.is_lexer() => {
            let label = subject.grammar().rules()[rule.index()].label();
            format!("accepted by rule {}: {label}", rule.index() + 1)
        }
        Some(_) => "accepted".to_owned(),
        None => "rejected".to_owned(),
    };
    (winner.is_some(), verdict)
}

/// The names in `p,{q,r}`. A comma inside brackets belongs to a name.
pub fn state_list(text: &str) -> Vec<String> {
    let mut depth = 0;
    let separates = |c: char| {
        depth += i32::from("{(".contains(c)) - i32::from("})".contains(c));
        depth == 0 && (c == ',' || c == ' ')
    };
    let names = text.split(separates).filter(|name| !name.is_empty());
    names.map(str::to_owned).collect()
}

/// The rule that users know by `number`, which counts from 1.
pub fn numbered_rule(grammar: &Grammar, number: usize) -> Result<RuleId, Diagnostic> {
    grammar.rule_id(number.wrapping_sub(1)).ok_or_else(|| {
        let last = grammar.rules().len();
        Diagnostic::error(format!(
            "there is no rule {number}: rules are numbered from 1 to {last}"
        ))
    })
}

/// An `.fsm` or `.grammar` file holds one language. Unless `options` choose one, this chooses that
/// of the initial state.
pub fn choose_one_language(grammar: &Grammar, options: &mut DiagramOptions) {
    if options.rule.is_none() && options.state.is_none() {
        options.state = grammar.states().next().map(str::to_owned);
    }
}
