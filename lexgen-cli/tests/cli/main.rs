//! Tests of the `lexgen` command, in one binary.

mod generate;
mod sandbox;
mod scan;
