//! Generates the scanners of `specs/`.

use lexgen_core::Build;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for name in ["borrowing", "dropping", "owning"] {
        Build::new(format!("specs/{name}.lex")).run()?;
    }
    #[cfg(feature = "second")]
    Build::new("specs/linked.lex").link_runtime(true).run()?;
    Ok(())
}
