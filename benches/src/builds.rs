//! Build times and binary sizes of a small user crate, under lexgen and under logos, with cargo's defaults.

use std::path::PathBuf;

use crate::Fallible;
use crate::process::{PATIENCE, cargo, repository, seconds, user_crate};
use crate::table::{print_header, print_row};

const ROUNDS: usize = 3;
const PATTERNS: [&str; 2] = [r"\p{XID_Start}\p{XID_Continue}*", r"\pL{1,10}"];

struct UserCrate {
    folder: PathBuf,
    derive: &'static str,
    edits: usize,
}

impl UserCrate {
    fn new(name: &str, dependency: &str, derive: &'static str) -> Fallible<UserCrate> {
        let mut user = UserCrate {
            folder: user_crate(name, dependency)?,
            derive,
            edits: 0,
        };
        user.write(None)?;
        seconds(&mut cargo(&user.folder, &["fetch"]))?;
        Ok(user)
    }

    /// Writes a program with a lexer for `pattern`, or with none. Another token changes each time, as in an edit.
    fn write(&mut self, pattern: Option<&str>) -> Fallible<()> {
        self.edits += 1;
        let derive = self.derive;
        let edit = "+".repeat(self.edits % 4 + 1);
        let (lexer, count) = match pattern {
            Some(pattern) => (
                format!(
                    "use {derive};\n#[derive({derive})]\nenum Token {{ #[regex({pattern:?})] Name, #[token({edit:?})] Plus }}"
                ),
                "Token::lexer(&text).count()",
            ),
            None => (String::new(), "text.len()"),
        };
        let main = format!(
            "fn main() {{ let text = std::env::args().collect::<String>(); println!(\"{edit}{{}}\", {count}); }}"
        );
        Ok(std::fs::write(
            self.folder.join("src/main.rs"),
            format!("#![allow(unused_imports)]\n{lexer}\n{main}\n"),
        )?)
    }

    fn build(&mut self, pattern: Option<&str>, profile: &str) -> Fallible<f64> {
        self.write(pattern)?;
        seconds(&mut cargo(&self.folder, &["build", "--profile", profile]))
    }

    fn size(&mut self, pattern: Option<&str>) -> Fallible<f64> {
        self.build(pattern, "release")?;
        let program = format!("target/release/user{}", std::env::consts::EXE_SUFFIX);
        Ok(self.folder.join(program).metadata()?.len() as f64 / 1000.0)
    }
}

pub fn run() -> Fallible<()> {
    let ours = format!("lexgen-rs = {{ path = {:?} }}", repository());
    let mut crates = [
        UserCrate::new("logos", "logos = \"=0.16.2\"", "logos::Logos")?,
        UserCrate::new("lexgen", &ours, "lexgen::Lexer")?,
    ];
    let mut compare = |name: &str,
                       rounds: usize,
                       measure: &dyn Fn(&mut UserCrate) -> Fallible<f64>|
     -> Fallible<()> {
        let mut best = [f64::INFINITY; 2];
        for _ in 0..rounds {
            for (user, best) in crates.iter_mut().zip(&mut best) {
                *best = best.min(measure(user)?);
            }
        }
        let over = if best[0] == PATIENCE { "> " } else { "" };
        print_row(
            name,
            [
                format!("{over}{:.2}", best[0]),
                format!("{:.2}", best[1]),
                format!("{over}{:.2}", best[0] / best[1]),
            ],
        );
        Ok(())
    };
    print_header("Seconds", &["logos", "lexgen", "ratio"]);
    for (profile, shown) in [("dev", "debug"), ("release", "release")] {
        compare(&format!("cold build, {shown}"), ROUNDS, &|user| {
            seconds(&mut cargo(&user.folder, &["clean"]))?;
            user.build(Some("[a-z]+"), profile)
        })?;
        compare(&format!("rebuild, no lexer, {shown}"), ROUNDS, &|user| {
            user.build(None, profile)
        })?;
        for pattern in PATTERNS {
            // logos takes up to a minute for the second pattern.
            let rounds = if pattern == PATTERNS[0] { ROUNDS } else { 1 };
            let name = format!("rebuild, `{pattern}`, {shown}");
            compare(&name, rounds, &|user| user.build(Some(pattern), profile))?;
        }
    }
    print_header("Kilobytes", &["logos", "lexgen", "ratio"]);
    compare(&format!("code and tables, `{}`", PATTERNS[0]), 1, &|user| {
        Ok(user.size(Some(PATTERNS[0]))? - user.size(None)?)
    })
}
