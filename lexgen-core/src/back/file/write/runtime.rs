//! The runtime of a scanner: an import of the library, or a copy of the files that the scanner
//! needs.
//!
//! `lexgen_runtime::embed` says which files belong to which part. A file is copied whole, and
//! only its layout and its paths change:
//!
//! - Each `mod name;` becomes `mod name { .. }`.
//! - Each `crate::` becomes as many `super::` as lead to the module `yy`.
//! - Empty lines and half of each margin go, to keep the file small. So do comments, except those
//!   that say why `unsafe` is sound.

use lexgen_runtime::embed::{self, Part};

use super::plan::{Plan, each, when};

/// The modules of the runtime, as items of the module `yy`.
pub(super) fn text(plan: &Plan<'_>) -> String {
    let has_std = !plan.target.no_std;
    if plan.target.is_linked {
        let further = when(has_std, ", stream, tokens, Otherwise, Probe");
        return format!("    pub use ::lexgen::__private::{{engine, spec{further}}};");
    }
    let parts = plan.parts();
    let modules = each(read("lib.rs"), |piece| match piece {
        Piece::Module(declaration) => copy(&declaration, &parts, 1),
        Piece::Line(_) => String::new(),
    });
    let crates = when(has_std, "extern crate alloc;\nextern crate std;\n");
    format!(
        "\
// The rest is the part of lexgen's runtime that this scanner can reach. Its source has the
// comments.
{crates}{}",
        modules.trim_end()
    )
}

/// A line of a file, or one of its `mod` declarations.
enum Piece {
    Line(&'static str),
    Module(Declaration),
}

/// `#[cfg(..)] #[path = ".."] pub mod name;`.
struct Declaration {
    /// The lines of its attributes, other than `path`.
    attributes: Vec<&'static str>,
    /// `pub mod name`.
    head: &'static str,
    /// The path of its file.
    file: String,
}

/// The module in braces, or nothing if it belongs to a part that is not among `parts`. It lies
/// `depth` modules below `yy`.
fn copy(declaration: &Declaration, parts: &[Part], depth: usize) -> String {
    let Declaration {
        attributes,
        head,
        file,
    } = declaration;
    let mut text = match embed::FILES.iter().find(|(_, path)| path == file) {
        Some((part, _)) if !parts.contains(part) => return String::new(),
        // The part has made the choice that a `cfg` makes in the library.
        Some(_) => String::new(),
        None => each(attributes, |line| format!("{line}\n")),
    };
    text += &format!("{head} {{\n");
    let root = "super::".repeat(depth);
    for piece in read(file) {
        match piece {
            Piece::Module(child) => text += &copy(&child, parts, depth + 1),
            Piece::Line("") => {}
            Piece::Line(line) => text += &narrowed(line).replace("crate::", &root),
        }
    }
    format!("{}\n}}\n\n", text.trim_end())
}

/// `line` with half its margin, and a line break. A margin in a string follows a `\`, and means
/// nothing.
fn narrowed(line: &str) -> String {
    let margin = line.len() - line.trim_start().len();
    format!("{}\n", &line[margin / 2..])
}

/// The pieces of the runtime's file at `path`, without its comments.
fn read(path: &str) -> Vec<Piece> {
    let source = embed::source(path).expect("the compiler has found each file that is declared");
    let folder = &path[..path.rfind('/').map_or(0, |slash| slash + 1)];
    let mut pieces = Vec::new();
    // The attributes wait here, until it is known whether they belong to a declaration.
    let mut attributes: Vec<&str> = Vec::new();
    for line in without_comments(source) {
        let is_in_attribute = attributes.last().is_some_and(|last| !last.ends_with(']'));
        if line.starts_with("#[") || is_in_attribute {
            attributes.push(line);
        } else if let Some(declaration) = declaration(line, &attributes, folder) {
            attributes.clear();
            pieces.push(Piece::Module(declaration));
        } else {
            pieces.extend(attributes.drain(..).chain([line]).map(Piece::Line));
        }
    }
    pieces
}

/// The declaration on `line`, if it is one. Only a `mod.rs` or a file that is named by `path`
/// declares modules, so their files lie in its own `folder`.
fn declaration(
    line: &'static str,
    attributes: &[&'static str],
    folder: &str,
) -> Option<Declaration> {
    let head = line.strip_suffix(';')?;
    let (visibility, name) = head.split_once("mod ")?;
    if !matches!(visibility, "" | "pub " | "pub(super) ") {
        return None;
    }
    let path_in = |line: &&'static str| line.strip_prefix("#[path = \"")?.strip_suffix("\"]");
    let file = match attributes.iter().find_map(path_in) {
        Some(path) => format!("{folder}{path}"),
        None if embed::source(&format!("{folder}{name}.rs")).is_some() => {
            format!("{folder}{name}.rs")
        }
        None => format!("{folder}{name}/mod.rs"),
    };
    let others = attributes.iter().filter(|line| path_in(line).is_none());
    Some(Declaration {
        attributes: others.copied().collect(),
        head,
        file,
    })
}

/// The lines that are no comments, and the comments that start with `SAFETY`.
fn without_comments(source: &str) -> impl Iterator<Item = &str> {
    let mut is_in_reason = false;
    source.lines().filter(move |line| {
        let code = line.trim_start();
        is_in_reason = code.starts_with("// SAFETY") || is_in_reason && code.starts_with("// ");
        is_in_reason || !code.starts_with("//")
    })
}
