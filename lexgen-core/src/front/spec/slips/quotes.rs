//! Text in single quotes, as in `'='`. Other generators read that as a string, and a spec does not.

use crate::diagnostic::{Diagnostic, Lint, Remedy, Span, shorten};
use crate::files::sources::Sources;

/// A warning if the quotes of a pattern pair up, and each pair holds what could be a keyword or an
/// operator. `plain` has the runs of the pattern that are outside strings, classes and escapes.
pub(super) fn single_quotes(sources: &Sources, plain: &[Span]) -> Option<Diagnostic> {
    let file = plain.first()?.file;
    let mut quotes = Vec::new();
    for &run in plain {
        let offsets = sources.text(run).match_indices('\'');
        quotes.extend(offsets.map(|(offset, _)| run.start + offset));
    }
    let mut first_slip = None;
    for pair in quotes.chunks(2) {
        let &[start, closing] = pair else {
            return None;
        };
        let inner = &sources.files[file].text[start + 1..closing];
        // These two are as likely a literal of the scanned language, so they decide nothing.
        if matches!(inner, "." | r"\\") {
            continue;
        }
        if !is_fixed_text(inner) {
            return None;
        }
        let end = closing + 1;
        first_slip.get_or_insert((Span { file, start, end }, inner));
    }
    let (span, inner) = first_slip?;
    let message = "single quotes make no string: this pattern matches the quotes too";
    let help = format!(
        "write `\"{}\"` for the text alone, or `\\'` for a quote",
        shorten(inner)
    );
    Some(
        Diagnostic::warning(Lint::SingleQuotes, message)
            .at(span)
            .help(help)
            .remedy((inner != "\"").then(|| Remedy::Write(format!("\"{inner}\"")))),
    )
}

/// Whether `inner` looks like one fixed text, and not like a pattern for the inside of a literal.
fn is_fixed_text(inner: &str) -> bool {
    let is_word = inner.chars().all(|c| c.is_alphanumeric() || c == '_');
    let is_operator = inner.chars().all(|c| "=<>!&|+-*/%:^~?;,#@".contains(c));
    match inner.chars().count() {
        0 => false,
        1 => true,
        _ => is_word || is_operator || matches!(inner, r"\n" | r"\r" | r"\t" | r"\r\n"),
    }
}
