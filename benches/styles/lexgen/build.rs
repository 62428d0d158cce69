//! Ports each module of `styles-logos` that has no namesake in `src`, and generates the scanner of `xml.lex`.

use std::path::{Path, PathBuf};

const LOGOS_SOURCES: &str = "../logos/src";

/// The renames of `docs/from-logos.md`, in the order in which they apply.
const RENAMES: [(&str, &str); 6] = [
    ("derive(Logos", "derive(lexgen::Lexer"),
    ("#[logos(", "#[lexer("),
    ("logos::", "lexgen::"),
    // `Token::lexer` needs no trait in scope.
    ("use lexgen::Logos;", ""),
    (", Logos", ""),
    ("{Logos, ", "{"),
];

fn port(source: &str) -> String {
    let mut ported = source.to_owned();
    for (old, new) in RENAMES {
        ported = ported.replace(old, new);
    }
    ported
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo:rerun-if-changed={LOGOS_SOURCES}");
    println!("cargo:rerun-if-changed=src");
    let out = PathBuf::from(std::env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?);
    let mut declarations = Vec::new();
    for entry in std::fs::read_dir(LOGOS_SOURCES)? {
        let file = entry?.file_name().to_string_lossy().into_owned();
        let Some(module) = file.strip_suffix(".rs") else {
            continue;
        };
        if Path::new("src").join(&file).exists() {
            continue;
        }
        let source = std::fs::read_to_string(Path::new(LOGOS_SOURCES).join(&file))?;
        let path = out.join(&file);
        std::fs::write(&path, port(&source))?;
        declarations.push(format!("#[path = {path:?}]\nmod {module};\n"));
    }
    declarations.sort();
    std::fs::write(out.join("ported.rs"), declarations.concat())?;
    lexgen_core::Build::new("src/xml.lex").run()?;
    Ok(())
}
