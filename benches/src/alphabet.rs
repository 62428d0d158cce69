//! A lexer of thousands of Chinese words: what it takes to generate, and how it scans beside logos.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use crate::Fallible;
use crate::process::{cargo, release_command, repository, seconds, user_crate};
use crate::seeded::Seeded;
use crate::table::{print_header, print_row};

const WORDS: usize = 5000;

/// Scans the file `text`, and prints the checksum of the tokens and the best time.
const MAIN: &str = r#"
fn main() {
    let text = std::fs::read_to_string("text").unwrap();
    let (mut sum, mut best) = (0, f64::INFINITY);
    for _ in 0..20 {
        let start = std::time::Instant::now();
        sum = tokens(std::hint::black_box(&text)).fold(0_u64, |sum, kind| sum.wrapping_mul(31).wrapping_add(kind));
        best = best.min(start.elapsed().as_secs_f64());
    }
    println!("{sum} {best}");
}"#;

/// Words of two to four characters, of 4,000 different ones.
fn words(random: &mut Seeded) -> Vec<String> {
    let mut words: BTreeSet<String> = BTreeSet::new();
    while words.len() < WORDS {
        words.insert(
            (0..2 + random.below(3)).filter_map(|_| char::from_u32(0x4E00 + random.below(4000) as u32)).collect(),
        );
    }
    words.into_iter().collect()
}

fn derived(words: &[String], derive: &str, attribute: &str) -> String {
    let variants: String =
        words.iter().enumerate().map(|(index, word)| format!("#[token({word:?})] W{index},\n")).collect();
    format!(
        "use {derive};\n#[derive({derive})]\n#[{attribute}(skip \" \")]\n\
         enum Token {{ {variants} #[regex(r\"[\\u{{4E00}}-\\u{{9FFF}}a-z]+\")] Name }}\n\
         fn tokens(text: &str) -> impl Iterator<Item = u64> {{ Token::lexer(text).map(|token| token.unwrap() as u64) }}"
    )
}

pub fn run() -> Fallible<()> {
    let mut random = Seeded::new(15);
    let words: Vec<String> = words(&mut random);
    // Every fourth word is no keyword.
    let text: String = (0..300_000)
        .map(|index| format!("{}{} ", words[random.below(WORDS)], if index % 4 == 0 { "的" } else { "" }))
        .collect();
    let rules: String =
        words.iter().enumerate().map(|(index, word)| format!("{word} {{ return {index}; }}\n")).collect();
    let spec: String = format!("%%\n%type u64\n%%\n{rules}[\\u4E00-\\u9FFFa-z]+ {{ return {WORDS}; }}\n\" \" {{ }}\n");
    let from_spec: &str = "mod words;\nfn tokens(text: &str) -> impl Iterator<Item = u64> { words::Scanner::new(text).map(Result::unwrap) }";

    let ours: String = format!("lexgen-rs = {{ path = {:?} }}", repository());
    let crates: [(&str, &str, String); 3] = [
        ("logos", "logos = \"=0.16.2\"", derived(&words, "logos::Logos", "logos")),
        ("derive", &ours, derived(&words, "lexgen::Lexer", "lexer")),
        ("file", "", from_spec.to_owned()),
    ];
    let (lexgen, mut folders, mut builds): (PathBuf, Vec<PathBuf>, Vec<String>) =
        (release_command()?, Vec::new(), Vec::new());
    for (name, dependency, lexer) in crates {
        let folder: PathBuf = user_crate(&format!("words-{name}"), dependency)?;
        std::fs::write(folder.join("text"), &text)?;
        std::fs::write(folder.join("src/main.rs"), "fn main() {}")?;
        seconds(&mut cargo(&folder, &["build", "--release"]))?;
        if dependency.is_empty() {
            std::fs::write(folder.join("words.lex"), &spec)?;
            let time: f64 =
                seconds(Command::new(&lexgen).args(["words.lex", "-o", "src/words.rs"]).current_dir(&folder))?;
            println!(
                "`lexgen words.lex` takes {time:.2} s, and writes {} KB.",
                folder.join("src/words.rs").metadata()?.len() / 1000
            );
        }
        std::fs::write(folder.join("src/main.rs"), format!("#![allow(unused_imports)]\n{lexer}{MAIN}"))?;
        let start = Instant::now();
        cargo(&folder, &["build", "--release"]).status()?.success().then_some(()).ok_or("cannot build a lexer")?;
        builds.push(format!("{:.1}", start.elapsed().as_secs_f64()));
        folders.push(folder);
    }

    let (mut sums, mut best): (BTreeSet<String>, [f64; 3]) = (BTreeSet::new(), [f64::INFINITY; 3]);
    for (index, folder) in (0..5).flat_map(|_| folders.iter().enumerate()) {
        let (sum, time): (String, f64) = scan(folder)?;
        sums.insert(sum);
        best[index] = best[index].min(time);
    }
    if sums.len() > 1 {
        return Err("the lexers give different tokens".into());
    }
    print_header(&format!("{WORDS} Chinese words"), &["logos", "derive", "file"]);
    print_row("release build, seconds", builds);
    print_row(
        "scanning",
        [
            format!("{:.0}", text.len() as f64 / 1e6 / best[0]),
            format!("{:.2}", best[0] / best[1]),
            format!("{:.2}", best[0] / best[2]),
        ],
    );
    Ok(())
}

fn scan(folder: &Path) -> Fallible<(String, f64)> {
    let output: String =
        String::from_utf8(Command::new(folder.join("target/release/user")).current_dir(folder).output()?.stdout)?;
    let (sum, time): (&str, &str) = output.trim().split_once(' ').ok_or("a lexer failed")?;
    Ok((sum.to_owned(), time.parse()?))
}
