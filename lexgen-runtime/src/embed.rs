//! Says which files of this crate a standalone scanner carries, and lends their text to the
//! generator.
//!
//! The generator follows the `mod` declarations from `lib.rs`, as the compiler does, and copies
//! each file whole. A file that belongs to a [`Part`] is copied only if the scanner needs that
//! part. Any other file is copied whenever its parent is. So a new file needs no entry here unless
//! it is optional.
//!
//! A file that may be copied has to keep these rules. The test `runtime_parts` checks them, by
//! compiling combinations of parts.
//!
//! - It names only files that every scanner carries, and files of its own part. Common code reaches
//!   an optional part through a method of `Automaton`, which the generator writes.
//! - Only the `mod` declaration of a part's file may test a cargo feature. The generator drops that
//!   `cfg`, since it has chosen the file already.
//! - It writes `crate::alloc` and `crate::std` for those two crates, also for their macros.
//! - It has no `#[cfg(test)]` code, which would run among the user's tests.
//! - It has no string that holds a line break, since the copy has another layout.
//! - It compiles in edition 2021 too, so it has no `let` chain.

use include_dir::{Dir, include_dir};

/// Files of the runtime that not every standalone scanner carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// A stack of lexical states of any depth, and errors that keep their message.
    Allocator,
    /// What takes the place of `Allocator` under `--no-std`.
    NoAllocator,
    /// The vector code of each processor that has some.
    Vectors,
    /// What takes the place of `Vectors` under `--no-unsafe`.
    NoVectors,
    /// The cells of a cursor that is never shared between threads. Every standalone scanner has it.
    PlainCells,
    /// The hash table that tells keywords from names.
    Keywords,
    /// The search for the start of trailing context, where both head and tail vary in length.
    Search,
    /// The quick search for the end of a fallback's match.
    Fallback,
    /// `yybump_exact` and `yybump_until`.
    Bump,
    /// What lets those two wait for input, in a scanner with `Bump` and `Streams`.
    Waiting,
    /// Named groups.
    Groups,
    /// Input that arrives in pieces. It needs `Allocator`.
    Streams,
    /// The tokens that an action adds after its own. It needs `Allocator`.
    Emit,
    /// The `main` of `%standalone` and `%debug`. It needs `Allocator`.
    Program,
    /// What only the library needs. No standalone scanner has it.
    Library,
}

/// The files of each part, by their paths in `src`. A `mod.rs` stands for its folder.
pub const FILES: &[(Part, &str)] = &[
    (Part::Allocator, "engine/platform/linked_stack.rs"),
    (Part::Allocator, "engine/platform/owned_cause.rs"),
    (Part::NoAllocator, "engine/platform/fixed_stack.rs"),
    (Part::NoAllocator, "engine/platform/empty_cause.rs"),
    (Part::Vectors, "engine/platform/vector/mod.rs"),
    (Part::NoVectors, "engine/platform/vector/safe.rs"),
    (Part::PlainCells, "engine/platform/plain_cells.rs"),
    (Part::Keywords, "engine/scan/keywords.rs"),
    (Part::Search, "engine/scan/search.rs"),
    (Part::Fallback, "engine/scan/fallback.rs"),
    (Part::Bump, "engine/attempt.rs"),
    (Part::Bump, "engine/cursor/bump.rs"),
    (Part::Bump, "engine/scan/needle.rs"),
    (Part::Waiting, "stream/awaited.rs"),
    (Part::Waiting, "stream/bump.rs"),
    (Part::Groups, "engine/cursor/groups.rs"),
    (Part::Groups, "engine/tables/groups.rs"),
    (Part::Streams, "engine/cursor/pieces.rs"),
    (Part::Streams, "engine/platform/vector/neon/utf8.rs"),
    (Part::Streams, "engine/platform/vector/validate.rs"),
    (Part::Streams, "engine/platform/vector/wasm/utf8.rs"),
    (Part::Streams, "engine/platform/vector/x86/utf8.rs"),
    (Part::Streams, "stream/mod.rs"),
    (Part::Streams, "stream/reader.rs"),
    (Part::Emit, "engine/cursor/emit.rs"),
    (Part::Emit, "spec/emit.rs"),
    (Part::Program, "spec/program.rs"),
    (Part::Library, "derived/mod.rs"),
    (Part::Library, "embed.rs"),
    (Part::Library, "engine/cursor/copies.rs"),
    (Part::Library, "engine/platform/atomic_cells.rs"),
    (Part::Library, "engine/state/dependencies.rs"),
    (Part::Library, "engine/state/saved_count.rs"),
    (Part::Library, "tokens/mod.rs"),
];

static SOURCE: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/src");

/// The text of the file at `path` in `src`, if there is one.
pub fn source(path: &str) -> Option<&'static str> {
    SOURCE.get_file(path)?.contents_utf8()
}
