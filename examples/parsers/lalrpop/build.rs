fn main() -> Result<(), Box<dyn std::error::Error>> {
    lexgen_core::Build::new("src/scanner.lex").run()?;
    lalrpop::Configuration::new()
        .emit_rerun_directives(true)
        .set_in_dir("src")
        .process()
}
