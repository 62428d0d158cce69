//! How long a crate takes to build again after an edit of its token enum, for each grammar, with cargo's defaults.

use std::path::PathBuf;

use grammars::{GRAMMARS, Grammar};

use crate::Fallible;
use crate::process::{PATIENCE, cargo, repository, seconds, user_crate};
use crate::table::{SUMMARIES, print_header, print_row};

const ROUNDS: usize = 2;
const PROFILES: [&str; 2] = ["dev", "release"];
const COLUMNS: [&str; 6] = [
    "debug: logos",
    "lexgen",
    "ratio",
    "release: logos",
    "lexgen",
    "ratio",
];

const MAIN: &str = r#"fn main() {
    let text = std::env::args().collect::<String>();
    let mut lexer = Token::lexer(&text);
    while let Some(token) = lexer.next() {
        println!("{:?} {:?}", token.map(|token| token as usize), lexer.span());
    }
}
"#;

struct UserCrate {
    folder: PathBuf,
    derive: &'static str,
    attribute: &'static str,
    edits: usize,
}

impl UserCrate {
    /// Builds the dependencies, so that no rebuild includes them.
    fn new(
        name: &str,
        dependency: &str,
        derive: &'static str,
        attribute: &'static str,
    ) -> Fallible<UserCrate> {
        let folder = user_crate(name, dependency)?;
        std::fs::write(folder.join("src/main.rs"), "fn main() {}\n")?;
        for profile in PROFILES {
            if !cargo(&folder, &["build", "--profile", profile])
                .status()?
                .success()
            {
                return Err(format!("cannot build the dependencies of {name}").into());
            }
        }
        Ok(UserCrate {
            folder,
            derive,
            attribute,
            edits: 0,
        })
    }

    /// The seconds that a build with `grammar` takes. One more keyword is spelled differently each time, as in an edit.
    fn build(&mut self, grammar: &Grammar, profile: &str) -> Fallible<f64> {
        self.edits += 1;
        let keywords = format!("{} edit{}", grammar.keywords, self.edits % 10).leak();
        let derive = self.derive;
        let edited = Grammar {
            keywords,
            ..*grammar
        };
        let token_enum = edited.token_enum(derive, self.attribute);
        let program = format!("#![allow(unused_imports)]\nuse {derive};\n{token_enum}{MAIN}");
        std::fs::write(self.folder.join("src/main.rs"), program)?;
        seconds(&mut cargo(&self.folder, &["build", "--profile", profile]))
    }
}

/// The best seconds of each crate.
fn measure(crates: &mut [UserCrate; 2], grammar: &Grammar, profile: &str) -> Fallible<[f64; 2]> {
    // Otherwise the first round would replace another grammar, with nothing for an incremental build to reuse.
    if profile == "dev" {
        for user in crates.iter_mut() {
            user.build(grammar, profile)?;
        }
    }
    let mut best = [f64::INFINITY; 2];
    for _ in 0..ROUNDS {
        for (user, best) in crates.iter_mut().zip(&mut best) {
            *best = best.min(user.build(grammar, profile)?);
        }
    }
    Ok(best)
}

pub fn run() -> Fallible<()> {
    let ours = format!("lexgen-rs = {{ path = {:?} }}", repository());
    let mut crates = [
        UserCrate::new(
            "rebuilds-logos",
            "logos = \"=0.16.2\"",
            "logos::Logos",
            "logos",
        )?,
        UserCrate::new("rebuilds-lexgen", &ours, "lexgen::Lexer", "lexer")?,
    ];
    println!("A ratio above 1 means that lexgen builds faster. The best of {ROUNDS} rounds.");
    print_header("Seconds to rebuild", &COLUMNS);
    let mut ratios: [Vec<f64>; PROFILES.len()] = Default::default();
    for grammar in &GRAMMARS {
        let mut cells = Vec::new();
        for (profile, ratios) in PROFILES.iter().zip(&mut ratios) {
            let [logos, lexgen] = measure(&mut crates, grammar, profile)?;
            let over = if logos == PATIENCE { "> " } else { "" };
            let ratio = logos / lexgen;
            cells.extend([
                format!("{over}{logos:.2}"),
                format!("{lexgen:.2}"),
                format!("{over}{ratio:.2}"),
            ]);
            ratios.push(ratio);
        }
        print_row(grammar.name, cells);
    }
    for (name, summary) in SUMMARIES {
        let cells = |ratios: &Vec<f64>| {
            [
                String::new(),
                String::new(),
                format!("{:.2}", summary(ratios)),
            ]
        };
        print_row(name, ratios.iter().flat_map(cells));
    }
    Ok(())
}
