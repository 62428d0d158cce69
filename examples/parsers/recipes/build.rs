fn main() -> Result<(), Box<dyn std::error::Error>> {
    lexgen_core::Build::new("src/includes.lex").run()?;
    Ok(())
}
