//! What a file is to hold, and the small tools that all its writers share.

use lexgen_runtime::embed::Part;

use crate::back::file::checker::Binding;
use crate::back::file::declarations::Declarations;
use crate::back::file::dispatch::Actions;
use crate::back::file::target::Target;
use crate::compiled::Compiled;
use crate::front::spec::Spec;
use crate::tables::Tables;

/// Goes above generated items that stand among the user's.
pub(super) const QUIET: &str = "\
#[rustfmt::skip]
#[allow(dead_code, private_interfaces, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]";

/// All that the text of a file depends on.
pub(super) struct Plan<'a> {
    pub spec: &'a Spec,
    pub spec_name: &'a str,
    pub declarations: &'a Declarations,
    pub actions: &'a Actions,
    pub compiled: &'a Compiled,
    pub tables: &'a Tables,
    pub target: Target,
}

impl Plan<'_> {
    /// The type of the input.
    pub fn text(&self) -> &'static str {
        if self.spec.grammar.utf8 {
            "str"
        } else {
            "[u8]"
        }
    }

    /// Whether the scanner has a stream and a reader.
    pub fn streams(&self) -> bool {
        !self.target.no_std && self.declarations.can_stream
    }

    /// Whether an action may have to wait for a stream's input.
    pub fn waits(&self) -> bool {
        self.streams() && self.declarations.bumps
    }

    /// Whether the file has a `main`.
    pub fn is_program(&self) -> bool {
        self.spec.options.standalone.is_some() || self.spec.options.debug.is_some()
    }

    /// The parts of the runtime that the file calls.
    pub fn parts(&self) -> Vec<Part> {
        let has_groups = self.actions.has_groups() || self.tables.has_groups();
        let needs = [
            (Part::Allocator, !self.target.no_std),
            (Part::NoAllocator, self.target.no_std),
            (Part::Vectors, !self.target.no_unsafe),
            (Part::NoVectors, self.target.no_unsafe),
            (Part::PlainCells, true),
            (Part::Keywords, self.tables.has_keywords()),
            (Part::Search, self.tables.has_search()),
            (Part::Fallback, self.tables.has_fallback()),
            (Part::Bump, self.declarations.bumps),
            (Part::Waiting, self.waits()),
            (Part::Groups, has_groups),
            (Part::Streams, self.streams()),
            (Part::Emit, self.declarations.emits),
            (Part::Program, self.is_program()),
        ];
        let needed = needs.into_iter().filter(|&(_, is_needed)| is_needed);
        needed.map(|(part, _)| part).collect()
    }
}

/// `text`, or nothing.
pub(super) fn when(condition: bool, text: &str) -> &str {
    if condition { text } else { "" }
}

/// The texts that `write` makes of `items`, one after the other.
pub(super) fn each<T>(items: impl IntoIterator<Item = T>, write: impl Fn(T) -> String) -> String {
    items.into_iter().map(write).collect()
}

/// Each binding as `name: Type`.
pub(super) fn parameters<'b>(bindings: impl IntoIterator<Item = &'b Binding>) -> Vec<String> {
    let parameter = |binding: &Binding| format!("{}: {}", binding.name, binding.type_);
    bindings.into_iter().map(parameter).collect()
}

/// The name of each binding.
pub(super) fn names<'b>(bindings: impl IntoIterator<Item = &'b Binding>) -> Vec<String> {
    bindings
        .into_iter()
        .map(|binding| binding.name.clone())
        .collect()
}

/// A comma before each of `items`, to follow a first parameter or argument.
pub(super) fn further(items: &[String]) -> String {
    each(items, |item| format!(", {item}"))
}
