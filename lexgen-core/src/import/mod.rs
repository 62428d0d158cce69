//! From a flex or JFlex file to a spec.
//!
//! `from_flex` and `from_jflex` write the text, with `actions` for the code. The text is then read
//! back as any spec is, and is accepted only if it generates and provably matches what the old file
//! matched.

mod actions;
mod comments;
mod draft;
mod from_flex;
mod from_jflex;
mod names;
mod obstacles;
mod patterns;
mod values;

use std::io::Read;
use std::path::Path;

use self::actions::Translator;
use self::draft::Draft;
use crate::analysis::difference::Difference;
use crate::analysis::port::compare_patterns;
use crate::back::file::{Code, Target};
use crate::deep_stack::with_deep_stack;
use crate::diagnostic::{Diagnostic, Span};
use crate::files::output;
use crate::files::report::Report;
use crate::files::sources::{Sources, is_same_file, shown};
use crate::front::flex::{self, Dialect, Flex};
use crate::front::spec::Spec;
use crate::model::grammar::Grammar;
use crate::model::limits::Limits;

/// A flex or JFlex file as a spec, which is proved to match what that file matches.
///
/// ```
/// let flex = "%%\n[0-9]+  return NUMBER;\n[ \\n]   ;\n";
/// let import = lexgen_core::Import::read("digits.l", flex.as_bytes(), Default::default())?;
/// assert!(import.spec().contains("[0-9]+  { Token::NUMBER }"));
/// assert!(import.summary().contains("translated 2 of 2 actions"));
/// # Ok::<(), lexgen_core::Report>(())
/// ```
#[derive(Clone, Debug)]
pub struct Import {
    spec: String,
    summary: String,
    sources: Sources,
}

impl Import {
    /// Imports a file. Its content says whether it is flex's or JFlex's.
    pub fn open(path: impl AsRef<Path>, limits: Limits) -> Result<Import, Report> {
        let mut sources = Sources::default();
        let file = sources.load(path.as_ref(), &limits);
        Import::new(sources, file, limits)
    }

    /// Like [`open`](Self::open), with the text from `reader`.
    pub fn read(
        path: impl AsRef<Path>,
        reader: impl Read,
        limits: Limits,
    ) -> Result<Import, Report> {
        let mut sources = Sources::default();
        let file = sources.read(path.as_ref(), reader, &limits);
        Import::new(sources, file, limits)
    }

    fn new(
        mut sources: Sources,
        file: Result<usize, Diagnostic>,
        limits: Limits,
    ) -> Result<Import, Report> {
        let converted = with_deep_stack(|| {
            match flex::read(
                &mut sources,
                file.map_err(|error| vec![error])?,
                limits,
                true,
            ) {
                Dialect::Flex(flex) => import_flex(&flex, &sources),
                Dialect::Spec(spec) => import_jflex(&spec, &sources),
            }
        });
        let (mut draft, mut lines) = converted.map_err(|errors| Report::new(&sources, errors))?;
        lines.push(format!(
            "translated {} of {} actions",
            draft.translated, draft.actions
        ));
        if !draft.tasks.is_empty() {
            lines.push("left to do by hand:".to_owned());
        }
        draft.tasks.sort();
        draft.tasks.dedup();
        lines.extend(
            draft
                .tasks
                .iter()
                .map(|(span, task)| format!("  {}: {task}", sources.place(*span))),
        );
        Ok(Import {
            spec: draft.text,
            summary: lines.join("\n") + "\n",
            sources,
        })
    }

    /// The text of the spec.
    pub fn spec(&self) -> &str {
        &self.spec
    }

    /// Lines for the user: what was proved, and each place that is left to port by hand.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// Writes the spec atomically. It replaces a file only with `overwrite`, and never one that it
    /// was made from.
    pub fn write(&self, path: impl AsRef<Path>, overwrite: bool) -> Result<(), Report> {
        let path = path.as_ref();
        if self
            .sources
            .files
            .iter()
            .any(|input| is_same_file(&input.path, path))
        {
            return Err(Report::io(format!(
                "refusing to write the spec over `{}`, which it is made from",
                shown(path)
            )));
        }
        let written = if overwrite {
            output::write(path, &self.spec)
        } else {
            output::write_new(path, &self.spec)
        };
        written.map_err(|error| match error.kind() {
            std::io::ErrorKind::AlreadyExists => Report::io(format!(
                "`{}` exists already; to replace it, pass `--force`",
                shown(path)
            )),
            _ => Report::io(format!("cannot write `{}`: {error}", shown(path))),
        })
    }
}

/// A checked draft, and the first lines of its summary.
type Imported = Result<(Draft, Vec<String>), Vec<Diagnostic>>;

fn import_flex(flex: &Flex, sources: &Sources) -> Imported {
    let unmatched = compiled(&flex.grammar, &flex.diagnostics)?
        .check()
        .iter()
        .any(|found| found.warning_name() == Some("unmatched-input"));
    let echoes = unmatched && !flex.options.no_default || flex.grammar.rules.is_empty();
    let draft = |is_text: bool| {
        from_flex::write(
            flex,
            Translator::new(sources, &flex.grammar, is_text),
            echoes,
        )
    };
    // A spec over text is the more useful, so bytes are taken only if that cannot be proved to
    // match the same.
    let text = draft(true);
    let reason = match difference(&flex.grammar, &text) {
        Ok(None) => actions::counts_bytes(flex, sources).map(|span| {
            format!(
                "the action at {} can take part of a character",
                sources.place(span)
            )
        }),
        Ok(Some(Difference {
            input: Some(input),
            outcomes: [old, _],
            ..
        })) => Some(format!(
            "on the text {} the old file {old}",
            input.as_text()
        )),
        _ => Some("it could not be proved to mean the same as text".to_owned()),
    };
    let (draft, mut lines) = match reason {
        None => (text, vec![proved("UTF-8 text", sources)]),
        Some(reason) => (
            checked(&flex.grammar, draft(false))?,
            vec![
                proved("input", sources),
                format!("the spec scans bytes, since {reason}"),
            ],
        ),
    };
    let unmatched = "flex copies unmatched input to the output, and the spec gives an error item: \
        see the comment after its last rule";
    if echoes {
        lines.push(unmatched.to_owned());
    }
    Ok((draft, lines))
}

fn proved(inputs: &str, sources: &Sources) -> String {
    format!(
        "proved: on all {inputs}, each rule matches what it matched in {}",
        sources.files[0].name()
    )
}

fn import_jflex(spec: &Spec, sources: &Sources) -> Imported {
    compiled(&spec.grammar, &spec.diagnostics)?;
    let is_rust = |span: Span| {
        crate::syntax::code::words(sources.text(span))
            .windows(2)
            .any(|pair| pair == ["self", "."] || pair == [":", ":"])
    };
    if spec.all_code().any(is_rust) && Code::new(spec, sources, Target::default()).is_ok() {
        return Err(vec![Diagnostic::error(format!(
            "`{}` is a lexgen spec already",
            shown(&sources.files[0].path)
        ))]);
    }
    let draft = checked(
        &spec.grammar,
        from_jflex::write(
            spec,
            Translator::new(sources, &spec.grammar, spec.grammar.utf8),
        ),
    )?;
    Ok((draft, vec![proved("input", sources)]))
}

fn compiled(
    grammar: &Grammar,
    diagnostics: &[Diagnostic],
) -> Result<crate::Compiled, Vec<Diagnostic>> {
    if diagnostics.iter().any(Diagnostic::is_error) {
        return Err(diagnostics.to_vec());
    }
    crate::compile(grammar.clone()).map_err(|error| vec![error])
}

fn checked(original: &Grammar, draft: Draft) -> Result<Draft, Vec<Diagnostic>> {
    let fault = match difference(original, &draft) {
        Ok(None) => return Ok(draft),
        Ok(Some(difference)) => difference.to_string(),
        Err(error) => error.to_string(),
    };
    Err(vec![Diagnostic::error(format!(
        "the new spec did not pass its check, so it is not written: {fault}"
    ))])
}

/// What tells the draft from the original. Fails if the draft would not generate.
fn difference(original: &Grammar, draft: &Draft) -> Result<Option<Difference>, Diagnostic> {
    let mut sources = Sources::default();
    let file = sources.add(Path::new("spec"), &draft.text);
    let spec = crate::front::spec::parse(&mut sources, file, original.limits);
    let code_errors = Code::new(&spec, &sources, Target::default())
        .err()
        .unwrap_or_default();
    match spec
        .diagnostics
        .iter()
        .chain(&code_errors)
        .find(|found| found.is_error())
    {
        // Its place is in the draft, so the message has to show it.
        Some(error) => Err(Diagnostic::error(
            Report::new(&sources, [error.clone()]).to_string(),
        )),
        None => compare_patterns([original, &spec.grammar]),
    }
}
