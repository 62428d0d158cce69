//! Writes a JFlex file as a spec. Its text stays as it is, except for the code and some directives.

use super::comments::{comments, has_code};
use super::draft::Draft;
use super::names;
use super::translate::{OldCode, Translator};
use crate::diagnostic::Span;
use crate::files::sources::Sources;
use crate::front::spec::Spec;
use crate::front::spec::options::Directive;
use crate::syntax::code::{CodeSyntax, Kind};

/// The directives that mean here what they mean in JFlex.
const KEPT: &str = "public caseless ignorecase standalone debug bytes newline unicode 16bit 7bit \
    8bit full s state states x xstate xstates limit warn no-warn suppress";

/// What takes the place of some text.
enum Edit {
    Text(String),
    /// The text of an included file.
    File(usize),
}

/// The code of `spec`, which is Java.
fn old_code<'t>(spec: &'t Spec, sources: &'t Sources) -> OldCode<'t> {
    let mut actions = Vec::new();
    let mut later_rules = &spec.grammar.rules[..];
    for sharing in spec.code.chunk_by(|a, b| a.written == b.written) {
        let rules;
        (rules, later_rules) = later_rules.split_at(sharing.len());
        actions.extend(sharing[0].written.map(|action| (action, rules)));
    }
    let directives = spec.options.directives.iter();
    OldCode {
        sources,
        grammar: &spec.grammar,
        options: Default::default(),
        directives: directives
            .map(|directive| directive.name.as_str())
            .collect(),
        blocks: spec.options.methods.clone(),
        in_yylex: Vec::new(),
        actions,
    }
}

pub(super) fn write(spec: &Spec, sources: &Sources) -> Draft {
    let old = old_code(spec, sources);
    let mut translator = Translator::new(&old, spec.grammar.utf8);
    let mut edits: Vec<(Span, Edit)> = Vec::new();
    for &(action, rules) in &old.actions {
        let mut block = translator.action(
            action,
            rules,
            indentation(sources, rules[rules.len() - 1].span.unwrap_or(action)),
        );
        // A comment at its end would hide what follows it on the line.
        if !block.ends_with('}') && !sources.files[action.file].text[action.end..].starts_with('\n')
        {
            block.push('\n');
        }
        edits.push((action, Edit::Text(block)));
    }
    for directive in &spec.options.directives {
        edits.extend(
            replacement(directive, spec, &mut translator).map(|edit| (directive.span, edit)),
        );
    }
    let renamed = |span: &Span| {
        spec.grammar
            .find_state(sources.text(*span))
            .map(|state| translator.states()[state].clone())
    };
    edits.extend(
        spec.options
            .state_names
            .iter()
            .filter_map(|span| Some((*span, Edit::Text(renamed(span)?)))),
    );

    let user_code = spec.user_code.unwrap_or(Span {
        file: 0,
        start: 0,
        end: 0,
    });
    let java = sources.text(user_code);
    let remarks = CodeSyntax::CAndJava
        .tokens(java)
        .find(|token| token.kind != Kind::Comment)
        .map_or(java.len(), |token| token.range.start);
    let mut parts = vec![comments(&java[..remarks])];
    if has_code(java) {
        parts.push(translator.other_code(
            Span {
                start: user_code.start + remarks,
                ..user_code
            },
            "",
        ));
    }
    parts.retain(|part| !part.is_empty());
    parts.push(format!(
        "{}%%\n{}",
        translator.types(),
        translator.directives()
    ));
    let after = &sources.files[0].text[user_code.end..];
    let separator_end = user_code.end + after.find('\n').map_or(after.len(), |at| at + 1);
    edits.push((
        Span {
            end: separator_end,
            ..user_code
        },
        Edit::Text(parts.join("\n\n")),
    ));
    edits.sort_by_key(|edit| edit.0);
    let text = edited(sources, 0, &edits);
    translator.finish(text)
}

/// What a directive becomes, unless it stays.
fn replacement(
    directive: &Directive,
    spec: &Spec,
    translator: &mut Translator<'_>,
) -> Option<Edit> {
    let sources = translator.sources();
    let class = spec.options.class.map(|span| sources.text(span));
    Some(Edit::Text(
        match (directive.name.as_str(), directive.code) {
            ("include", _) => return directive.file.map(Edit::File),
            ("eofval", Some(code)) => {
                let block = translator.action(code, &[], "");
                format!("%eofval{{\n{block}\n%eofval}}")
            }
            (name @ ("init" | "eof"), Some(code)) => translator.whole_block(name, code),
            ("", Some(code)) => translator.other_code(code, ""),
            ("ctorarg", _) => translator.other_code(directive.span, ""),
            ("class", _)
                if class.is_some_and(|name| {
                    name == "Scanner"
                        || names::is_free(name)
                            && !translator.states().iter().any(|state| state == name)
                }) =>
            {
                return None;
            }
            ("token_size_limit", _) if spec.grammar.token_limit.is_some() => return None,
            (name, _) if KEPT.split_whitespace().any(|kept| kept == name) => return None,
            _ => String::new(),
        },
    ))
}

/// The blanks at the start of the line of `span`.
fn indentation(sources: &Sources, span: Span) -> &str {
    let file = &sources.files[span.file];
    let line = &file.text[file.line(span.start).1..span.start];
    &line[..line.len() - line.trim_start().len()]
}

/// The text of `file` after `edits`, which are in order. A line that an edit has emptied goes.
fn edited(sources: &Sources, file: usize, edits: &[(Span, Edit)]) -> String {
    let old = &sources.files[file].text;
    let mut text = String::new();
    let mut copied = 0;
    for (span, edit) in edits.iter().filter(|edit| edit.0.file == file) {
        text += &old[copied.min(span.start)..span.start];
        copied = span.end;
        let new = match edit {
            Edit::Text(new) => new.clone(),
            Edit::File(included) => edited(sources, *included, edits).trim_end().to_owned(),
        };
        let before = text.trim_end_matches([' ', '\t']);
        let after = old[copied..].trim_start_matches([' ', '\t']);
        if new.is_empty()
            && (before.is_empty() || before.ends_with('\n'))
            && after.starts_with('\n')
        {
            text.truncate(before.len());
            copied = old.len() - after.len() + 1;
        }
        text += &new;
        // Another directive may follow on the line of one that has become a comment.
        if new.starts_with("//") && !new.ends_with('\n') && !after.starts_with('\n') {
            text.push('\n');
        }
    }
    text + &old[copied..]
}
