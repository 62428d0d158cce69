//! The copy of the runtime in a standalone scanner: the parts that it can reach, without their
//! comments.

use lexgen_runtime::embed::{self, Module};

use super::Target;

const MARKER: &str = "// Only with: ";

/// The modules of the runtime, each in braces. `parts` has the names of those optional parts that
/// are wanted.
pub(super) fn runtime(target: Target, parts: &[&str]) -> String {
    if target.is_linked {
        let modules = "automaton, cause, cursor, error, groups, hint, origin, position, scan, scanner, stack, stall, tables, text, unpack";
        let streaming: &str = if target.no_std {
            ""
        } else {
            "\n    pub use ::lexgen::__private::{Otherwise, Probe, reader, stream, tokens};"
        };
        return format!("    pub use ::lexgen::__private::{{{modules}}};{streaming}");
    }
    let streams: bool = parts.contains(&"streams");
    let memory: &[Module] = if target.no_std {
        embed::WITHOUT_ALLOC
    } else {
        embed::WITH_ALLOC
    };
    let mut modules: Vec<(String, Module)> = Vec::new();
    let mut add = |condition: String, group: &[Module]| {
        modules.extend(group.iter().map(|&module| (condition.clone(), module)))
    };
    add(
        String::new(),
        &[
            embed::ALWAYS,
            memory,
            if streams { embed::STREAMING } else { &[] },
        ]
        .concat(),
    );
    if target.no_unsafe {
        add(String::new(), &[embed::PORTABLE]);
    } else {
        add(
            String::new(),
            if streams { embed::WITH_VECTORS } else { &[] },
        );
        embed::PROCESSORS
            .iter()
            .for_each(|&(targets, module)| add(format!("#[cfg({targets})]\n"), &[module]));
        let targets: Vec<&str> = embed::PROCESSORS
            .iter()
            .map(|&(targets, _)| targets)
            .collect();
        add(
            format!("#[cfg(not(any({})))]\n", targets.join(", ")),
            &[embed::PORTABLE],
        );
    }
    let module = |(condition, (name, text)): &(String, Module)| {
        condition.clone() + &inline(name, text, parts)
    };
    modules
        .iter()
        .map(module)
        .collect::<Vec<String>>()
        .join("\n\n")
}

/// The module `name` in braces, with the modules that it declares written out too. Its lines keep
/// their margin.
fn inline(name: &str, text: &str, parts: &[&str]) -> String {
    // The macros hold the docs of the scanner's methods.
    let mut text: String = pruned(text, parts, text.contains("#[macro_export]"))
        .replace("#[macro_export]\n", "")
        .replace("pub use __", "pub(crate) use __");
    for (path, nested) in embed::NESTED {
        if let Some((_, child)) = path.split_once('/').filter(|(parent, _)| *parent == name) {
            text = text.replace(&format!("pub mod {child};"), &inline(child, nested, parts));
        }
    }
    format!("pub mod {name} {{\n{}\n}}", text.trim())
}

/// `text` without the parts that are not wanted, and without comments other than the reasons for
/// `unsafe`.
fn pruned(text: &str, parts: &[&str], keeps_docs: bool) -> String {
    let margin = |line: &str| line.len() - line.trim_start().len();
    let (mut kept, mut lines, mut is_in_reason) = (String::new(), text.lines(), false);
    while let Some(line) = lines.next() {
        let code: &str = line.trim_start();
        is_in_reason = code.starts_with("// SAFETY") || is_in_reason && code.starts_with("// ");
        if code
            .strip_prefix(MARKER)
            .is_some_and(|part| !parts.contains(&part))
        {
            // The runtime is formatted, so what follows ends at the first such line that has the
            // same margin.
            let is_end = |next: &&str| {
                margin(next) == margin(line)
                    && !next.trim_start().starts_with("//")
                    && next.ends_with([';', ',', '}'])
            };
            lines.find(is_end);
        } else if !code.starts_with("//") || is_in_reason || keeps_docs && code.starts_with("///") {
            let is_spare: bool =
                line.is_empty() && (kept.ends_with("\n\n") || kept.ends_with("{\n"));
            kept.extend([line, "\n"].into_iter().filter(|_| !is_spare));
        }
    }
    kept
}
