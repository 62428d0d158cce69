//! From a spec and its automata to one Rust file without dependencies.
//!
//! The file is the user's code, the scanner, and a private module `yy` with the tables and the runtime. Generated
//! code names all it needs through `yy`, so the user's names cannot shadow it.

mod action;
pub(crate) mod build;
mod declarations;
mod dispatch;
mod layout;
mod runtime;
pub(crate) mod rust;
mod slips;
mod template;

use self::declarations::Declarations;
use self::dispatch::Actions;
use self::layout::indent;
use self::runtime::runtime;
use self::template::Template;
use crate::Compiled;
use crate::diagnostic::Diagnostic;
use crate::files::sources::Sources;
use crate::front::spec::Spec;
use crate::tables::Optimizations;
use crate::tables::source::{Shape, automaton_source};

/// What the generated file may use.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Target {
    pub no_std: bool,
    pub no_unsafe: bool,
    /// Whether the runtime is that of the package `lexgen-rs`, and no copy.
    pub is_linked: bool,
}

/// The user's code, checked and in the form in which it goes into the file.
pub(crate) struct Code {
    declarations: Declarations,
    actions: Actions,
}

impl Code {
    pub fn new(spec: &Spec, sources: &Sources, target: Target) -> Result<Code, Vec<Diagnostic>> {
        let mut errors: Vec<Diagnostic> = Vec::new();
        let declarations = Declarations::new(spec, sources, target, &mut errors);
        let actions = Actions::new(spec, sources, &declarations, &mut errors);
        if errors.is_empty() {
            Ok(Code {
                declarations,
                actions,
            })
        } else {
            Err(rust::with_porting_advice(errors, spec, sources))
        }
    }

    pub fn file(
        &self,
        spec: &Spec,
        sources: &Sources,
        compiled: &Compiled,
        target: Target,
    ) -> String {
        let streams = !target.no_std && self.declarations.can_stream;
        let mut template = Template::default();
        template
            .flag("streams", streams)
            .flag("std", !target.no_std)
            .flag("bytes", !spec.grammar.utf8);
        template
            .flag("linked", target.is_linked)
            .flag("tokens", target.is_linked && !target.no_std);
        template
            .flag("standalone", spec.options.standalone.is_some())
            .flag("debug", spec.options.debug.is_some());
        template.flag(
            "main",
            spec.options.standalone.or(spec.options.debug).is_some(),
        );
        template
            .set("Text", if spec.grammar.utf8 { "str" } else { "[u8]" })
            .set("spec", sources.files[0].name());
        template.set("versions", crate::versions());
        template.set(
            "stream_name",
            if streams {
                format!(", {}Stream", self.declarations.class)
            } else {
                String::new()
            },
        );
        self.declarations.fill(&mut template);
        self.actions.fill(&mut template, compiled);

        let tables = compiled.tables_for(&self.actions.numbers, Optimizations::default());
        let shape = Shape {
            name: "Dfa",
            runtime: "self",
            has_states: true,
            can_stall: true,
            doubts_skips: false,
            is_file: true,
            group_names: spec
                .grammar
                .rules
                .iter()
                .flat_map(|rule| &rule.groups)
                .map(|name| (name.clone(), None))
                .collect(),
        };
        template.set(
            "automaton",
            indent(automaton_source(&tables, &shape).trim_end(), 1),
        );
        let mut parts: Vec<&str> = tables.parts();
        let optional = [
            (streams, "streams"),
            (self.declarations.explains_no_stream, "no streams"),
            (self.declarations.emits, "emit"),
        ];
        parts.extend(
            optional
                .into_iter()
                .filter(|part| part.0)
                .map(|part| part.1),
        );
        template.set("runtime", runtime(target, &parts));
        let parts = [
            include_str!("templates/scanner.rs.in"),
            include_str!("templates/main.rs.in"),
            include_str!("templates/support.rs.in"),
        ];
        template.render(&parts.concat())
    }
}
