//! From an old file to a checked draft, and to the lines of the summary that say what was proved.

use super::as_text::{Readings, on_ascii};
use super::check::{prove, read_back};
use super::draft::Draft;
use super::options::ImportOptions;
use super::tasks::places;
use super::{from_flex, from_jflex};
use crate::back::file::{Code, Target};
use crate::compiled::Compiled;
use crate::diagnostic::{Diagnostic, Span};
use crate::files::sources::{Sources, shown};
use crate::front::flex::Flex;
use crate::front::flex::syntax::{RuleLine, RulePattern};
use crate::front::spec::Spec;
use crate::front::spec::properties::unicode_version;
use crate::model::grammar::Grammar;
use crate::syntax::code::words;

/// A checked draft, and the first lines of its summary.
pub(super) type Converted = Result<(Draft, Vec<String>), Vec<Diagnostic>>;

const PROVING: &str = "proving that the rules match the same";

pub(super) fn flex(flex: &Flex, sources: &Sources, options: &ImportOptions<'_>) -> Converted {
    let old = &flex.grammar;
    let warnings = compiled(old, &flex.diagnostics, options)?.check();
    let is_unmatched = |found: &Diagnostic| found.warning_name() == Some("unmatched-input");
    let echoes =
        warnings.iter().any(is_unmatched) && !flex.options.no_default || old.rules.is_empty();
    let write = |is_text: bool| {
        (options.progress)("translating the actions");
        from_flex::write(flex, sources, is_text, echoes)
    };
    let claim = |inputs: &str| flex_claim(flex, inputs, sources);

    // A spec over text is the more useful, so bytes are taken only if that would change something.
    let draft = write(true);
    let new = &read_back(&draft, old.limits).map_err(one)?;
    (options.progress)("comparing bytes with text");
    let readings = Readings {
        old,
        new,
        draft: &draft,
        sources,
    };
    let (draft, mut lines) = match readings.first_change() {
        None => (draft, vec![claim("UTF-8 text")]),
        Some(change) if options.text => {
            let mut lines = vec![
                claim("ASCII text"),
                "beyond ASCII, this changes:".to_owned(),
            ];
            match readings.all_changes().map_err(one)? {
                changes if changes.is_empty() => lines.push(format!("  {change}")),
                changes => lines.extend(changes),
            }
            (options.progress)(PROVING);
            prove(&on_ascii(old), &on_ascii(new)).map_err(one)?;
            (draft, lines)
        }
        Some(change) => {
            let draft = write(false);
            (options.progress)(PROVING);
            prove(old, &read_back(&draft, old.limits).map_err(one)?).map_err(one)?;
            let reason = format!("the spec scans bytes unless you pass `--text`: {change}");
            (draft, vec![claim("input"), reason])
        }
    };
    if echoes {
        let unmatched = "flex copies unmatched input to the output, and the spec gives an error \
            item: see the comment after its last rule";
        lines.push(unmatched.to_owned());
    }
    Ok((draft, lines))
}

/// The first line of the summary for a flex file, which was compared on these `inputs`.
fn flex_claim(flex: &Flex, inputs: &str, sources: &Sources) -> String {
    let is_empty = |rule: &&RuleLine| {
        rule.pattern
            .as_ref()
            .is_some_and(RulePattern::has_empty_match)
    };
    let empty: Vec<Span> = flex
        .rules()
        .filter(is_empty)
        .map(|rule| rule.span)
        .collect();
    if empty.is_empty() {
        return format!("proved: {}", agreement(inputs, sources));
    }
    format!(
        "checked: {}, except that the rule at {} can match nothing at all, where flex takes one \
         unmatched byte",
        agreement(inputs, sources),
        places(&empty, sources)
    )
}

pub(super) fn jflex(spec: &Spec, sources: &Sources, options: &ImportOptions<'_>) -> Converted {
    let old = &spec.grammar;
    compiled(old, &spec.diagnostics, options)?;
    let is_rust = |span: Span| {
        let words = words(sources.text(span));
        words
            .windows(2)
            .any(|pair| pair == ["self", "."] || pair == [":", ":"])
    };
    if spec.all_code().any(is_rust) && Code::new(spec, sources, Target::default()).is_ok() {
        let path = shown(&sources.files[0].path);
        return Err(one(Diagnostic::error(format!(
            "`{path}` is a lexgen spec already"
        ))));
    }
    (options.progress)("translating the actions");
    let draft = from_jflex::write(spec, sources);
    (options.progress)(PROVING);
    prove(old, &read_back(&draft, old.limits).map_err(one)?).map_err(one)?;

    // Both files were read with the same data, which need not be JFlex's.
    let (agreement, own) = (agreement("input", sources), unicode_version());
    let claim = match (spec.options.uses_properties, &spec.options.unicode_version) {
        (false, _) => format!("proved: {agreement}"),
        (true, None) => format!("proved: {agreement}, given the properties of Unicode {own}"),
        (true, Some(version)) => format!(
            "checked: {agreement}, except where Unicode has changed a property of a character \
             since {}",
            version.name
        ),
    };
    Ok((draft, vec![claim]))
}

fn agreement(inputs: &str, sources: &Sources) -> String {
    let name = sources.files[0].name();
    format!("on all {inputs}, each rule matches what it matched in {name}")
}

fn compiled(
    grammar: &Grammar,
    diagnostics: &[Diagnostic],
    options: &ImportOptions<'_>,
) -> Result<Compiled, Vec<Diagnostic>> {
    if diagnostics.iter().any(Diagnostic::is_error) {
        return Err(diagnostics.to_vec());
    }
    (options.progress)("building the automaton");
    crate::compile(grammar.clone()).map_err(one)
}

fn one(error: Diagnostic) -> Vec<Diagnostic> {
    vec![error]
}
