//! A rule whose pattern starts with an unquoted `//`, as `//.* { }` does, and which is thus a comment.
//!
//! A rule that is commented out on purpose looks much the same. So the warning is only for what
//! follows `//` in real languages: the rest of the line, a `=`, or nothing.

use crate::diagnostic::{Diagnostic, Lint, Remedy, Span};
use crate::front::spec::parser::Parser;
use crate::front::spec::pattern_parser::{PatternParser, Place, sees_macro};
use crate::front::spec::rule_list::RuleList;
use crate::front::spec::syntax::{Class, Expr, Macros};
use crate::syntax::code::{Kind, tokens};
use crate::syntax::reader::Reader;

/// Each warning costs a search for the next rule, and a report shows no more than these.
const MOST_WARNINGS: usize = 100;
/// How many macros in a row are followed to see what a pattern starts with.
const MOST_EXPANSIONS: usize = 4;

/// A warning for each comment between the rules that seems meant as a rule.
pub(super) fn commented_rules(parser: &Parser<'_>, list: &RuleList) -> Vec<Diagnostic> {
    let mut slips = Vec::new();
    for &gap in &parser.gaps {
        let comments: Vec<Span> = tokens(parser.sources.text(gap))
            .filter(|token| token.kind == Kind::Comment && token.text.starts_with("//"))
            .map(|token| Span {
                start: gap.start + token.range.start,
                end: gap.start + token.range.end,
                ..gap
            })
            .collect();
        let is_slip = |&comment: &Span| is_rule(parser, comment, comments.len() == 1);
        slips.extend(comments.iter().copied().filter(is_slip));
    }
    slips.truncate(MOST_WARNINGS);
    slips.retain(|&comment| !is_allowed(list, comment));
    let warning = |comment: Span| {
        let text = parser.sources.text(comment);
        let slashes = &text[..text.find(|c| !"/!".contains(c)).unwrap_or(text.len())];
        Diagnostic::warning(Lint::CommentedRule, "this is a comment, not a rule")
            .at(comment)
            .help("to match the slashes, put them in quotes: `\"//\"`")
            .help("to keep a rule out of use, write `/* .. */` around it")
            .remedy(Remedy::Respell(
                slashes.to_owned(),
                format!("\"{slashes}\""),
            ))
    };
    slips.into_iter().map(warning).collect()
}

/// Whether `comment` is a likely rule. `is_alone` says that no other `//` comment is next to it.
fn is_rule(parser: &Parser<'_>, comment: Span, is_alone: bool) -> bool {
    let mut reader = Reader::within(parser.sources, comment);
    // Doc comments start with `///` or `//!`.
    reader.take_while(|c| c == '/');
    reader.eat("!");
    let touches_slashes = reader.peek().is_some_and(|c| !c.is_whitespace());
    reader.skip_blanks();
    if is_action(parser, &reader) {
        // Among other comments, or after a rule on its line, it is more likely a former action.
        let line_start = reader.source.line(comment.start).1;
        let before = reader.source.text[line_start..comment.start].trim_start();
        let is_first = before.is_empty() || before.starts_with('<') && !before.contains('{');
        return is_alone && is_first;
    }
    if !touches_slashes {
        return false;
    }
    let limits = &parser.grammar.limits;
    let Ok(rule) = PatternParser::new(&mut reader, Place::Rule, &parser.macros, limits).rule()
    else {
        return false;
    };
    let is_assignment = reader.text(rule.span) == "=";
    (is_assignment || starts_with_rest_of_line(&rule.head, &parser.macros))
        && (is_action(parser, &reader) || reader.sees("|"))
}

/// Whether the rest of `reader` is one block, and perhaps a comment.
fn is_action(parser: &Parser<'_>, reader: &Reader) -> bool {
    if !reader.sees("{") {
        return false;
    }
    let Some(length) = parser.code_syntax.block_length(reader.rest()) else {
        return false;
    };
    let is_macro = sees_macro(reader) && !reader.rest()[..length].contains(' ');
    let mut after = reader.clone();
    after.at += length;
    !is_macro && after.ahead(false).at_line_end()
}

/// Whether `expr` starts with something like `.*`, `[^\n]*` or `~\n`.
fn starts_with_rest_of_line(expr: &Expr, macros: &Macros) -> bool {
    match expanded(expr, macros) {
        Expr::Concat(parts) => parts
            .first()
            .is_some_and(|first| is_rest_of_line(expanded(first, macros), macros)),
        whole => is_rest_of_line(whole, macros),
    }
}

fn is_rest_of_line(expr: &Expr, macros: &Macros) -> bool {
    match expr {
        Expr::Repeat(body, _, None) => match expanded(body, macros) {
            Expr::Class(Class::Dot) => true,
            Expr::Class(Class::Not(excluded)) => has_only_line_ends(excluded),
            _ => false,
        },
        Expr::UpTo(end) => is_line_end(expanded(end, macros)),
        _ => false,
    }
}

fn is_line_end(expr: &Expr) -> bool {
    match expr {
        Expr::LineEnd => true,
        Expr::Text(symbols) => symbols.iter().all(|symbol| ends_line(symbol.value)),
        Expr::Class(class) => has_only_line_ends(class),
        Expr::Union(parts) => parts.iter().all(is_line_end),
        _ => false,
    }
}

fn has_only_line_ends(class: &Class) -> bool {
    match class {
        Class::Range(low, high, _) => ends_line(low.value) && ends_line(high.value),
        Class::Combined(parts) => {
            !parts.is_empty() && parts.iter().all(|(_, part)| has_only_line_ends(part))
        }
        _ => false,
    }
}

fn ends_line(symbol: u32) -> bool {
    matches!(symbol, 0x0A..=0x0D | 0x85 | 0x2028 | 0x2029)
}

/// The body of the macro that `expr` names, or else `expr`.
fn expanded<'s>(mut expr: &'s Expr, macros: &'s Macros) -> &'s Expr {
    for _ in 0..MOST_EXPANSIONS {
        if let Expr::Macro(name, _) = expr
            && let Some(body) = macros.get(name).and_then(|found| found.body.as_ref())
        {
            expr = body;
        }
    }
    expr
}

/// Whether a `%suppress` for the rule after `comment` names this warning.
fn is_allowed(list: &RuleList, comment: Span) -> bool {
    let is_later = |rule: Span| rule.file == comment.file && rule.start >= comment.end;
    let next = list.rules.iter().find(|rule| is_later(rule.span));
    let allowed = next.map_or(&list.allowed, |rule| &rule.allowed);
    allowed.contains(&Lint::CommentedRule)
}
