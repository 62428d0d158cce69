//! Generates the scanners of `specs/`, and the modules of the random lexers that the tests compile.

use std::path::PathBuf;

use fastrand::Rng;
use lexgen_core::{Build, Subject};
use test_kit::lexers::{dense, logos, operators, realistic};
use test_kit::{Description, Form};

type Fallible<T> = Result<T, Box<dyn std::error::Error>>;

const REALISTIC_ENUMS: u64 = 32;
const REALISTIC_SPECS: u64 = 8;
const DENSE_ENUMS: u64 = 12;
const DENSE_SPECS: u64 = 6;
const OPERATOR_SPECS: u64 = 24;
const LOGOS_ENUMS: usize = 40;

/// Of each kind of spec, the seeds below this carry a copy of the runtime. The others link it, since rustc would
/// take most of its time to check the same code again in each copy.
const STANDALONE_SPECS: u64 = 4;

fn main() -> Fallible<()> {
    println!("cargo:rerun-if-changed=specs");
    for entry in std::fs::read_dir("specs")? {
        let spec = entry?.path();
        let is_linked = spec.to_string_lossy().contains("linked");
        Build::new(&spec).link_runtime(is_linked).run()?;
    }

    let realistic_enum = |seed| realistic::lexer(seed, Form::Enum);
    let realistic_spec = |seed| realistic::lexer(seed, Form::Spec);
    let lexers = [
        runners("ENUMS", REALISTIC_ENUMS, realistic_enum)?,
        runners("SPECS", REALISTIC_SPECS, realistic_spec)?,
        runners("DENSE_ENUMS", DENSE_ENUMS, |seed| {
            dense::lexer(seed, Form::Enum)
        })?,
        runners("DENSE_SPECS", DENSE_SPECS, |seed| {
            dense::lexer(seed, Form::Spec)
        })?,
        runners("OPERATOR_SPECS", OPERATOR_SPECS, operators::lexer)?,
    ];
    let out = PathBuf::from(std::env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?);
    std::fs::write(out.join("runners.rs"), lexers.concat())?;
    std::fs::write(out.join("logos_pairs.rs"), logos_pairs())?;
    Ok(())
}

/// A module for the lexer of each seed below `count`, and the constant `name` that lists their runners.
fn runners(name: &str, count: u64, lexer_of: fn(u64) -> Description) -> Fallible<String> {
    let mut modules = String::new();
    let mut runners = String::new();
    for seed in 0..count {
        let lexer = lexer_of(seed);
        let module = format!("{}_{seed}", name.to_lowercase());
        let input = if lexer.bytes { "as_bytes" } else { "as_text" };
        let states: Vec<_> = (0..lexer.state_count)
            .map(|state| lexer.form.state_name(state))
            .collect();
        let states = format!("[{}]", states.join(", "));
        if lexer.form == Form::Enum {
            // A variant whose rules are all skipped is never made. Clippy objects to a second `more = true`.
            let allow = "#[allow(dead_code, clippy::duplicated_attributes)]";
            modules += &format!("{allow} mod {module} {{\n{}}}\n", lexer.source);
            // An enum with one lexical state has no type for its states.
            runners += &match lexer.state_count {
                1 => format!("enum_runner!({module}, {input}),\n"),
                _ => format!("enum_runner!({module}, {input}, {states}),\n"),
            };
        } else {
            modules += &format!("mod {module} {{\n{}}}\n", scanner(&lexer, seed)?);
            // Only a scanner that links the runtime has `Tokens`.
            let tokens = if seed < STANDALONE_SPECS {
                ""
            } else {
                ", ScannerTokens"
            };
            runners += &format!("spec_runner!({module}, {input}, {states}{tokens}),\n");
        }
    }
    Ok(format!(
        "{modules}pub const {name}: &[Runner] = &[{runners}];\n"
    ))
}

/// The code of a spec's scanner. Every other standalone one is without `unsafe`.
fn scanner(lexer: &Description, seed: u64) -> Fallible<String> {
    let is_standalone = seed < STANDALONE_SPECS;
    let generated = Build::new(lexer.form.file_name())
        .link_runtime(!is_standalone)
        .no_unsafe(is_standalone && seed % 2 == 1)
        .generate_from(lexer.source.as_bytes())?;
    Ok(generated.code().to_owned())
}

/// Random enums, each once for lexgen and once for logos, and the constant `PAIRS` that lists them.
fn logos_pairs() -> String {
    const OURS: &str = r#"#[derive(lexgen::Lexer, Debug)] #[lexer(skip " +", allow(never_match))]"#;
    const THEIRS: &str = r#"#[derive(logos::Logos, Debug)] #[logos(skip " +")]"#;

    // Enums with a tie or an empty match compile under neither.
    let compiles = |item: &String| {
        Subject::spec("random.rs", &format!("{OURS} {item}"))
            .is_ok_and(|subject| subject.compile().is_ok())
    };
    let rng = &mut Rng::with_seed(1);
    let enums = std::iter::repeat_with(|| logos::token_enum(rng)).filter(compiles);
    let mut modules = String::new();
    let mut pairs = String::new();
    for (index, item) in enums.take(LOGOS_ENUMS).enumerate() {
        modules += &format!("mod ours{index} {{ {OURS} {item} }}\n");
        modules += &format!("#[allow(dead_code)] mod theirs{index} {{ {THEIRS} {item} }}\n");
        pairs += &format!("({item:?}, items!(lexgen, ours{index}), items!(logos, theirs{index})),");
    }
    format!("{modules}const PAIRS: &[(&str, Items, Items)] = &[{pairs}];")
}
