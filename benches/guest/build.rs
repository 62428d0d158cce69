//! Generates each grammar's lexer under lexgen.

use std::path::PathBuf;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo:rerun-if-changed=build.rs");
    let out = PathBuf::from(std::env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?);
    Ok(std::fs::write(
        out.join("scans.rs"),
        grammars::print::guest_scans("lexgen::Lexer", "lexer"),
    )?)
}
