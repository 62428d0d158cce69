//! Generates lexgen's lexers: each grammar by derive, as a standalone file, and as one without `unsafe`.

use std::path::PathBuf;

/// One more rule for the lexers of `src/parallel.rs`, which says what it is for.
const WAIT_RULE: &str =
    r#"#[lexer(skip("\x01", |_| crate::parallel::wait_for_workers(), priority = 1000))]"#;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo:rerun-if-changed=build.rs");
    let out = PathBuf::from(std::env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?);
    let mut code = String::new();
    let mut engines = String::new();
    let mut counters = String::new();
    for grammar in &grammars::GRAMMARS {
        let name = grammar.name;
        let token_enum = grammar.token_enum("lexgen::Lexer", "lexer");
        code += &format!("pub mod {name} {{ {token_enum} }}\n");
        if ["c", "csv", "json"].contains(&name) {
            let waiting = token_enum.replace("pub enum", &format!("{WAIT_RULE} pub enum"));
            code += &format!("pub mod {name}_waiting {{ {waiting} }}\n");
        }
        if name == "c" {
            code += &format!(
                "pub mod c_logos {{ {} }}\n",
                grammar.token_enum("logos::Logos", "logos")
            );
        }
        for (form, no_unsafe) in [("file", false), ("portable", true)] {
            let generated = lexgen_core::Build::new("bench.lex")
                .no_unsafe(no_unsafe)
                .generate_from(grammar.spec().as_bytes())?;
            code += &format!("mod {name}_{form} {{\n{}}}\n", generated.code());
        }
        let lexers = [
            ("derive", format!("{name}::Token::lexer(text)")),
            ("file", format!("{name}_file::Scanner::new(text)")),
            ("portable", format!("{name}_portable::Scanner::new(text)")),
            (
                "reader",
                format!("{name}::Token::from_reader(text.as_bytes())"),
            ),
        ];
        for (engine, new) in lexers {
            engines += &format!("grammars::engine!({engine:?}, {name:?}, |text| {new}),\n");
        }
        let automaton = format!("<{name}::Token as lexgen::Lex>::__automaton()");
        counters +=
            &format!("({name:?}, |text| crate::table_share::bytes_in_table({automaton}, text)),\n");
    }
    code += &format!("pub const ENGINES: &[grammars::consume::Engine] = &[\n{engines}];\n");
    code +=
        &format!("pub const COUNTERS: &[(&str, crate::table_share::Counter)] = &[\n{counters}];\n");
    Ok(std::fs::write(out.join("lexers.rs"), code)?)
}
