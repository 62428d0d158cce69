//! Generates the scanners of `specs/`, the random specs, and the random enums for lexgen and logos.

#[allow(dead_code)]
#[path = "src/model.rs"]
mod model;
#[allow(dead_code)]
#[path = "../../lexgen-core/tests/core/realistic.rs"]
mod realistic;

use std::path::PathBuf;

use fastrand::Rng;
use lexgen_core::{Build, Subject};

const ENUMS: usize = 40;

/// The attributes and variants of an enum, with `ATTRIBUTE` in place of `lexer` or `logos`.
fn random_enum(rng: &mut Rng) -> String {
    fn regex(rng: &mut Rng, depth: usize) -> String {
        let atoms = ["a", "b", "c", "ab", "é", "[ab]", "[a-c€]", "[^a ]", "(?i:b)"];
        match if depth == 0 { 0 } else { rng.u8(..7) } {
            0 | 1 => atoms[rng.usize(..atoms.len())].to_owned(),
            2 | 3 => regex(rng, depth - 1) + &regex(rng, depth - 1),
            4 => format!("({}|{})", regex(rng, depth - 1), regex(rng, depth - 1)),
            _ => format!("({}){}", regex(rng, depth - 1), ["*", "+", "?", "{2}", "{1,3}"][rng.usize(..5)]),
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
                format!("#[token({:?}{options})] V{index},", ["a", "ab", "abc", "é", "cé", "bb", "€a"][rng.usize(..7)])
            }
            _ => format!("#[regex({:?}, allow_greedy = true{options})] V{index},", regex(rng, 3)),
        }
    };
    let variants: String = (0..rng.usize(2..7)).map(|index| variant(index, rng)).collect();
    format!("#[ATTRIBUTE(skip \" +\")] pub enum Token {{ {variants} }}")
}

fn realistic_enums() -> String {
    let rng = &mut Rng::with_seed(2);
    let (mut modules, mut lexers) = (String::new(), String::new());
    for index in 0..ENUMS {
        let (mut skips, mut variants) = (String::new(), String::new());
        for (number, (regex, skipped)) in realistic::rules(rng).into_iter().enumerate() {
            let arguments = format!("{regex:?}, priority = {}", 99 - number);
            match skipped {
                true => skips += &format!(", skip({arguments})"),
                false => variants += &format!("#[regex({arguments})] V{number},"),
            }
        }
        let source = format!(
            "#[derive(lexgen::Lexer, Debug)] #[lexer(allow(never_match){skips})] pub enum Token {{ {variants} }}"
        );
        modules += &format!("#[allow(clippy::duplicated_attributes)] mod lexer{index} {{ {source} }}\n");
        lexers += &format!("({source:?}, runner!(lexer{index})),");
    }
    format!("{modules}const LEXERS: &[(&str, Runner)] = &[{lexers}];")
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let out = PathBuf::from(std::env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?);
    println!("cargo:rerun-if-changed=specs");
    for entry in std::fs::read_dir("specs")? {
        Build::new(entry?.path()).run()?;
    }

    let (mut modules, mut runners) = (String::new(), String::new());
    for seed in 0..model::COMPILED_SPECS {
        let spec = model::spec(&model::random_rules(seed));
        let generated = Build::new("random.lex").no_unsafe(seed % 2 == 1).generate_from(spec.as_bytes())?;
        modules += &format!("mod s{seed} {{\n{}}}\n", generated.code());
        runners += &format!("runner!(s{seed}),");
    }
    std::fs::write(out.join("random_specs.rs"), format!("{modules}const RUNNERS: &[Runner] = &[{runners}];"))?;

    std::fs::write(out.join("realistic_enums.rs"), realistic_enums())?;

    // Enums with a tie or an empty match compile under neither.
    let rng = &mut Rng::with_seed(1);
    let ours = |body: &str| {
        format!("#[derive(lexgen::Lexer, Debug)] #[lexer(allow(never_match))] {}", body.replace("ATTRIBUTE", "lexer"))
    };
    let compiles =
        |body: &String| Subject::spec("random.rs", &ours(body)).is_ok_and(|subject| subject.compile().is_ok());
    let (mut modules, mut pairs) = (String::new(), String::new());
    for (index, body) in std::iter::repeat_with(|| random_enum(rng)).filter(compiles).take(ENUMS).enumerate() {
        let theirs = format!("#[derive(logos::Logos, Debug)] {}", body.replace("ATTRIBUTE", "logos"));
        modules +=
            &format!("mod ours{index} {{ {} }}\n#[allow(dead_code)] mod theirs{index} {{ {theirs} }}\n", ours(&body));
        pairs += &format!("({body:?}, items!(lexgen, ours{index}), items!(logos, theirs{index})),");
    }
    Ok(std::fs::write(
        out.join("random_enums.rs"),
        format!("{modules}const PAIRS: &[(&str, Items, Items)] = &[{pairs}];"),
    )?)
}
