use std::path::Path;
use std::{env, fs};

use lrlex::DefaultLexerTypes;
use lrpar::CTParserBuilder;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    lexgen_core::Build::new("src/calc.lex").run()?;

    // lexgen tells cargo to watch the spec, so cargo no longer watches the whole package.
    println!("cargo::rerun-if-changed=src/calc.y");
    let parser = CTParserBuilder::<DefaultLexerTypes>::new()
        .grammar_in_src_dir("calc.y")?
        .build()?;

    // This takes the place of bison's header: each token's name and number.
    let mut ids = Vec::from_iter(parser.token_map());
    ids.sort();
    let path = Path::new(&env::var("OUT_DIR")?).join("token_ids.rs");
    fs::write(path, format!("{ids:?}"))?;
    Ok(())
}
