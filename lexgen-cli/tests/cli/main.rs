//! Tests of the `lexgen` command, in one binary.

mod explain;
mod generate;
mod habits;
mod sandbox;
mod scan;
