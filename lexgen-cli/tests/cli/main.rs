//! Tests of the `lexgen` command, in one binary.

mod explain;
mod generate;
mod habits;
#[cfg(unix)]
mod manual;
mod sandbox;
mod scan;
