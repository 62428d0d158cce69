//! A pattern in the syntax of specs that stands outside any spec: after `-e`, or as the label of an
//! edge.

use super::lower::Lowering;
use super::options::Options;
use super::pattern_parser::{PatternParser, Place};
use super::syntax::Macros;
use crate::diagnostic::{Diagnostic, Span};
use crate::files::sources::Sources;
use crate::model::grammar::{Grammar, Rule};
use crate::model::limits::Limits;
use crate::syntax::reader::Reader;

/// Reads a pattern that stands alone, without macros. With `as_rule` it may have context, as a rule
/// may.
pub(crate) fn parse_pattern(
    sources: &Sources,
    span: Span,
    limits: Limits,
    as_rule: bool,
) -> Result<Rule, Vec<Diagnostic>> {
    let mut reader = Reader::within(sources, span);
    let macros = Macros::default();
    let place = if as_rule { Place::Alone } else { Place::Label };
    let syntax = PatternParser::new(&mut reader, place, &macros, &limits)
        .rule()
        .map_err(|error| vec![error])?;
    let grammar = Grammar {
        limits,
        ..Default::default()
    };
    let options = Options::default();
    let mut lowering = Lowering::new(&macros, &grammar, &options);
    let rule = lowering.rule(&syntax, sources);
    if lowering.diagnostics.is_empty() {
        Ok(rule)
    } else {
        Err(lowering.diagnostics)
    }
}
