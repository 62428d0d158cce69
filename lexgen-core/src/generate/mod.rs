//! From a spec and its automata to one Rust file without dependencies.
//!
//! The file is the user's code, the scanner, and a private module `yy` with the runtime and the tables. Generated
//! code names all it needs through `yy`, so the user's names cannot shadow it.

mod action;
pub(crate) mod build;
mod declarations;
mod dispatch;
mod layout;
pub(crate) mod rust;
mod template;

use lexgen_runtime::embed;

use self::declarations::Declarations;
use self::dispatch::Actions;
use self::layout::{indent, reindent};
use self::template::Template;
use crate::Compiled;
use crate::diagnostic::Diagnostic;
use crate::files::sources::Sources;
use crate::spec::Spec;
use crate::tables::source::{Shape, automaton_source};
use crate::tables::{Optimizations, Tables};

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
            Ok(Code { declarations, actions })
        } else {
            Err(rust::with_porting_advice(errors, spec, sources))
        }
    }

    pub fn file(&self, spec: &Spec, sources: &Sources, compiled: &Compiled, target: Target) -> String {
        let streams = !target.no_std && self.declarations.can_stream;
        let mut template = Template::default();
        template.flag("streams", streams).flag("std", !target.no_std).flag("bytes", !spec.grammar.utf8);
        template.flag("linked", target.is_linked).flag("tokens", target.is_linked && !target.no_std);
        template.flag("standalone", spec.options.standalone.is_some()).flag("debug", spec.options.debug.is_some());
        template.flag("main", spec.options.standalone.or(spec.options.debug).is_some());
        template.set("Text", if spec.grammar.utf8 { "str" } else { "[u8]" }).set("spec", sources.files[0].name());
        template.set("user_code", spec.user_code.map(|code| reindent(sources.text(code), 0)).unwrap_or_default());
        self.declarations.fill(&mut template);
        self.actions.fill(&mut template, compiled);

        let tables = Tables::new(compiled, &self.actions.numbers, Optimizations::default());
        let shape = Shape { name: "Dfa", runtime: "self", has_stack: true, can_stall: true, doubts_skips: false };
        template.set("automaton", indent(automaton_source(&tables, &shape).trim_end(), 1));
        template.set("runtime", runtime(target, streams));
        let parts = [
            include_str!("templates/scanner.rs.in"),
            include_str!("templates/stream.rs.in"),
            include_str!("templates/tokens.rs.in"),
            include_str!("templates/main.rs.in"),
            include_str!("templates/support.rs.in"),
        ];
        template.render(&parts.concat())
    }
}

/// The modules of the runtime that this scanner needs, as their own source text.
fn runtime(target: Target, streams: bool) -> String {
    if target.is_linked {
        return "    pub use ::lexgen::__private::*;".to_owned();
    }
    let mut modules: Vec<(String, embed::Module)> = Vec::new();
    let memory = if target.no_std { embed::WITHOUT_ALLOC } else { embed::WITH_ALLOC };
    let groups = [embed::ALWAYS, memory, if streams { embed::STREAMING } else { &[] }];
    modules.extend(groups.concat().into_iter().map(|module| (String::new(), module)));
    if target.no_unsafe {
        modules.push((String::new(), embed::PORTABLE));
    } else {
        modules.extend(embed::WITH_VECTORS.iter().map(|&module| (String::new(), module)));
        modules.extend(embed::PROCESSORS.iter().map(|&(targets, module)| (format!("#[cfg({targets})]\n"), module)));
        let targets: Vec<&str> = embed::PROCESSORS.iter().map(|&(targets, _)| targets).collect();
        modules.push((format!("#[cfg(not(any({})))]\n", targets.join(", ")), embed::PORTABLE));
    }
    let module =
        |(condition, (name, text)): &(String, embed::Module)| indent(&(condition.clone() + &inline(name, text)), 1);
    modules.iter().map(module).collect::<Vec<String>>().join("\n\n")
}

/// The module `name` in braces, with the modules that it declares written out too.
fn inline(name: &str, text: &str) -> String {
    let mut text: String = text.trim_end().to_owned();
    for (path, nested) in embed::NESTED {
        if let Some((_, child)) = path.split_once('/').filter(|(parent, _)| *parent == name) {
            text = text.replace(&format!("pub mod {child};"), &inline(child, nested));
        }
    }
    format!("pub mod {name} {{\n{}\n}}", indent(&text, 1))
}
