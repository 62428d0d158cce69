//! From the words of an action to its statements.

use super::expressions::expression;
use super::outline::Outline;
use super::syntax::{Expr, Form, Statement};
use super::words::{Word, bracketed_length, find};

/// How deeply statements may nest. Each `else if` counts.
const DEEPEST: usize = 40;

/// The statements of an action, which may be in braces. `outline` has the macros, since the use of
/// one needs no `;`.
pub(in crate::import) fn statements<'w, 'c>(
    mut words: &'w [Word<'c>],
    outline: &Outline<'c>,
) -> Vec<Statement<'w, 'c>> {
    if let [first, inner @ .., _] = words
        && first.text == "{"
        && bracketed_length(words) == Some(words.len())
    {
        words = inner;
    }
    let mut found = Vec::new();
    while !words.is_empty() {
        let form = Form::Rest;
        let statement = first_statement(words, outline, 0).unwrap_or(Statement { words, form });
        words = &words[statement.words.len()..];
        found.push(statement);
    }
    found
}

/// The statement at the start of `words`, unless all from there on is a `Form::Rest`.
fn first_statement<'w, 'c>(
    words: &'w [Word<'c>],
    outline: &Outline<'c>,
    depth: usize,
) -> Option<Statement<'w, 'c>> {
    let text = |index: usize| words.get(index).map_or("", |word| word.text);
    let inner = |start: usize| first_statement(words.get(start..)?, outline, depth + 1);
    // The end of the brackets at `start`, and of the statement there.
    let after_brackets = |start: usize| Some(start + bracketed_length(words.get(start..)?)?);
    let after_statement = |start: usize| Some(start + inner(start)?.words.len());
    if depth > DEEPEST || text(1) == ":" {
        return None;
    }
    let (length, form) = match words.first()?.text {
        ";" => (1, Form::Block(Vec::new())),
        "{" => {
            let (mut at, mut block) = (1, Vec::new());
            while text(at) != "}" {
                let statement = inner(at)?;
                at += statement.words.len();
                block.push(statement);
            }
            (at + 1, Form::Block(block))
        }
        "if" if text(1) == "(" => {
            let condition = &words[1..after_brackets(1)?];
            let then = Box::new(inner(1 + condition.len())?);
            let mut end = 1 + condition.len() + then.words.len();
            let mut otherwise = None;
            if text(end) == "else" {
                end += 1 + otherwise.insert(Box::new(inner(end + 1)?)).words.len();
            }
            (
                end,
                Form::If {
                    condition,
                    then,
                    otherwise,
                },
            )
        }
        "switch" => (after_brackets(after_brackets(1)?)?, Form::Control),
        "for" | "while" => (after_statement(after_brackets(1)?)?, Form::Control),
        "do" => {
            let body = inner(1)?;
            let start = 1 + body.words.len();
            let end = after_brackets(start + 1).filter(|_| text(start) == "while")?;
            // `do { .. } while (0)` is how a macro spells a block.
            let is_once = end == start + 4 && text(start + 2) == "0";
            let leaves = |word: &Word<'_>| matches!(word.text, "break" | "continue");
            let form = match is_once && !body.words.iter().any(leaves) {
                true => Form::Block(vec![body]),
                false => Form::Control,
            };
            (end + usize::from(text(end) == ";"), form)
        }
        "try" => {
            let mut end = after_brackets(1)?;
            while matches!(text(end), "catch" | "finally" | "{") {
                end = after_brackets(end + usize::from(text(end) != "{"))?;
            }
            (end, Form::Control)
        }
        "else" | "}" => return None,
        _ => simple_statement(words, outline)?,
    };
    let words = &words[..length];
    (!words.iter().any(Word::is_directive)).then_some(Statement { words, form })
}

/// The length and the form of a statement that holds no other.
fn simple_statement<'w, 'c>(
    words: &'w [Word<'c>],
    outline: &Outline<'c>,
) -> Option<(usize, Form<'w, 'c>)> {
    let end = match macro_length(words, outline) {
        Some(length) => length,
        None => find(words, &[";", "}"]).unwrap_or(words.len()),
    };
    let (first, rest) = words[..end].split_first()?;
    let form = match first.text {
        "return" => expression(rest).map(Form::Return),
        "throw" => expression(rest).map(Form::Throw),
        "break" if rest.is_empty() => Some(Form::Break),
        "break" | "continue" | "goto" => Some(Form::Control),
        // It needs no parentheses.
        "BEGIN" => expression(rest)
            .map(|state| Form::Expr(Expr::Call(Expr::Name("BEGIN").into(), vec![state]))),
        _ => expression(&words[..end]).map(Form::Expr),
    };
    let has_semicolon = words.get(end).is_some_and(|word| word.text == ";");
    Some((
        end + usize::from(has_semicolon),
        form.unwrap_or(Form::Other),
    ))
}

/// The length of the use of a macro at the start of `words`, if that is a statement without a `;`.
fn macro_length(words: &[Word<'_>], outline: &Outline<'_>) -> Option<usize> {
    let used = outline
        .macros
        .get(words[0].text)
        .filter(|used| used.ends_statement)?;
    match used.parameters {
        Some(_) => Some(1 + bracketed_length(&words[1..])?),
        None => Some(1),
    }
}
