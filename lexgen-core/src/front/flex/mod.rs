//! The flex front end: from a flex file to a `Grammar` over bytes, with flex's meanings.
//!
//! `sections` and `rules` read the lines, `pattern`, `class` and `expand` the patterns, and `lower`
//! makes the grammar. The C code is read only for its changes of state.

mod class;
mod definitions;
mod detect;
mod expand;
mod lower;
mod non_empty;
mod pattern;
mod rules;
mod sections;
pub(crate) mod syntax;

#[cfg(feature = "analysis")]
pub(crate) use self::pattern::count;
pub(crate) use self::syntax::Flex;
use crate::diagnostic::Diagnostic;
use crate::files::sources::Sources;
use crate::front::spec::Spec;

use crate::model::limits::Limits;

/// A file of three sections, in either syntax.
pub(crate) enum Dialect {
    Spec(Box<Spec>),
    Flex(Box<Flex>),
}

/// Reads a spec or a flex file. A correct spec is one, whatever its name. `is_expected` says that
/// the caller wants no spec.
pub(crate) fn read(
    sources: &mut Sources,
    file: usize,
    limits: Limits,
    is_expected: bool,
) -> Dialect {
    let spec = crate::front::spec::parse(sources, file, limits);
    if !spec.diagnostics.iter().any(Diagnostic::is_error) {
        return Dialect::Spec(Box::new(spec));
    }
    let flex = sections::parse(sources, file, limits);
    if detect::is_flex(&flex, &spec, sources, file, is_expected) {
        Dialect::Flex(Box::new(flex))
    } else {
        Dialect::Spec(Box::new(spec))
    }
}

/// The one error for a flex file in the place of a spec.
pub(crate) fn not_a_spec(sources: &Sources, file: usize) -> Diagnostic {
    let path = crate::files::sources::shown(&sources.files[file].path);
    Diagnostic::error(format!("`{path}` is a flex file, not a spec"))
        .help(format!(
            "`lexgen import {path} -o scanner.lex` turns it into one"
        ))
        .help("`lexgen check` and `lexgen scan` read the file as it is")
}
