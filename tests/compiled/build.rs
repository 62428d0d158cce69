//! Generates the scanners of `specs/`, the random specs, the seeded lexers, and the random enums for lexgen and logos.

#[allow(dead_code)]
#[path = "src/model.rs"]
mod model;
#[allow(dead_code)]
#[path = "../../lexgen-core/tests/core/seeded/mod.rs"]
mod seeded;

use std::path::PathBuf;

use fastrand::Rng;
use lexgen_core::{Build, Subject};

use seeded::description::Form;
use seeded::source::{source, state_name};

const ENUMS: usize = 40;
const SEEDED_ENUMS: u64 = 32;
const SEEDED_SPECS: u64 = 8;

/// The attributes and variants of an enum, with `ATTRIBUTE` in place of `lexer` or `logos`.
fn random_enum(rng: &mut Rng) -> String {
    fn regex(rng: &mut Rng, depth: usize) -> String {
        let atoms = [
            "a", "b", "c", "ab", "é", "[ab]", "[a-c€]", "[^a ]", "(?i:b)",
        ];
        match if depth == 0 { 0 } else { rng.u8(..7) } {
            0 | 1 => atoms[rng.usize(..atoms.len())].to_owned(),
            2 | 3 => regex(rng, depth - 1) + &regex(rng, depth - 1),
            4 => format!("({}|{})", regex(rng, depth - 1), regex(rng, depth - 1)),
            _ => format!(
                "({}){}",
                regex(rng, depth - 1),
                ["*", "+", "?", "{2}", "{1,3}"][rng.usize(..5)]
            ),
        }
    }
    let variant = |index: usize, rng: &mut Rng| {
        let options = [
            "",
            "",
            "",
            ", priority = 3",
            ", priority = 7",
            ", ignore(case)",
            ", callback = |lex| lex.span().len() != 2",
        ][rng.usize(..7)];
        match rng.u8(..3) {
            0 => {
                format!(
                    "#[token({:?}{options})] V{index},",
                    ["a", "ab", "abc", "é", "cé", "bb", "€a"][rng.usize(..7)]
                )
            }
            _ => format!(
                "#[regex({:?}, allow_greedy = true{options})] V{index},",
                regex(rng, 3)
            ),
        }
    };
    let variants: String = (0..rng.usize(2..7))
        .map(|index| variant(index, rng))
        .collect();
    format!("#[ATTRIBUTE(skip \" +\")] pub enum Token {{ {variants} }}")
}

/// A module for each seeded lexer, and the lists `ENUMS` and `SPECS` of their runners.
fn seeded_lexers() -> Result<String, Box<dyn std::error::Error>> {
    let (mut modules, mut enums, mut specs) = (String::new(), String::new(), String::new());
    let forms = [(Form::Enum, SEEDED_ENUMS), (Form::Spec, SEEDED_SPECS)];
    for (form, seed) in forms
        .into_iter()
        .flat_map(|(form, count)| (0..count).map(move |seed| (form, seed)))
    {
        let lexer = seeded::lexers::lexer(seed, form);
        let input = if lexer.bytes { "as_bytes" } else { "as_text" };
        let states: Vec<String> = (0..lexer.state_count)
            .map(|state| state_name(&lexer, state))
            .collect();
        let states = format!("[{}]", states.join(", "));
        match form {
            Form::Enum => {
                // A variant whose rules are all skipped is never made.
                modules += &format!(
                    "#[allow(dead_code)] mod enum{seed} {{\n{}}}\n",
                    source(&lexer)
                );
                let states = if lexer.state_count > 1 {
                    format!(", {states}")
                } else {
                    String::new()
                };
                enums += &format!("enum_runner!(enum{seed}, {input}{states}),\n");
            }
            Form::Spec => {
                let build = Build::new("seeded.lex").no_unsafe(seed % 2 == 1);
                let generated = build.generate_from(source(&lexer).as_bytes())?;
                modules += &format!("mod spec{seed} {{\n{}}}\n", generated.code());
                specs += &format!("spec_runner!(spec{seed}, {input}, {states}),\n");
            }
        }
    }
    Ok(format!(
        "{modules}pub const ENUMS: &[Runner] = &[{enums}];\npub const SPECS: &[Runner] = &[{specs}];\n"
    ))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let out = PathBuf::from(std::env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?);
    println!("cargo:rerun-if-changed=specs");
    for entry in std::fs::read_dir("specs")? {
        let spec: PathBuf = entry?.path();
        Build::new(&spec)
            .link_runtime(spec.to_string_lossy().contains("linked"))
            .run()?;
    }

    let (mut modules, mut runners) = (String::new(), String::new());
    for seed in 0..model::COMPILED_SPECS {
        let spec = model::spec(&model::random_rules(seed));
        let generated = Build::new("random.lex")
            .no_unsafe(seed % 2 == 1)
            .generate_from(spec.as_bytes())?;
        modules += &format!("mod s{seed} {{\n{}}}\n", generated.code());
        runners += &format!("runner!(s{seed}),");
    }
    std::fs::write(
        out.join("random_specs.rs"),
        format!("{modules}const RUNNERS: &[Runner] = &[{runners}];"),
    )?;

    std::fs::write(out.join("seeded_lexers.rs"), seeded_lexers()?)?;

    // Enums with a tie or an empty match compile under neither.
    let rng = &mut Rng::with_seed(1);
    let ours = |body: &str| {
        format!(
            "#[derive(lexgen::Lexer, Debug)] #[lexer(allow(never_match))] {}",
            body.replace("ATTRIBUTE", "lexer")
        )
    };
    let compiles = |body: &String| {
        Subject::spec("random.rs", &ours(body)).is_ok_and(|subject| subject.compile().is_ok())
    };
    let (mut modules, mut pairs) = (String::new(), String::new());
    for (index, body) in std::iter::repeat_with(|| random_enum(rng))
        .filter(compiles)
        .take(ENUMS)
        .enumerate()
    {
        let theirs = format!(
            "#[derive(logos::Logos, Debug)] {}",
            body.replace("ATTRIBUTE", "logos")
        );
        modules += &format!(
            "mod ours{index} {{ {} }}\n#[allow(dead_code)] mod theirs{index} {{ {theirs} }}\n",
            ours(&body)
        );
        pairs += &format!("({body:?}, items!(lexgen, ours{index}), items!(logos, theirs{index})),");
    }
    Ok(std::fs::write(
        out.join("random_enums.rs"),
        format!("{modules}const PAIRS: &[(&str, Items, Items)] = &[{pairs}];"),
    )?)
}
