//! Tests of the `lexgen` command, in one binary.

mod check;
mod explain;
mod generate;
mod habits;
mod import;
mod import_random;
mod large_tables;
mod lsp;
#[cfg(unix)]
mod manual;
mod rule_forms;
mod runtime_parts;
mod sample;
mod sandbox;
mod scan;
