//! A lexer of thousands of Chinese words: what it takes to generate, and how it scans beside logos.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Fallible;
use crate::process::{PATIENCE, cargo, release_command, repository, seconds, user_crate};
use crate::seeded::Seeded;
use crate::table::{print_header, print_row};

/// logos cannot build the larger lexer in time, so only the smaller shows how the two scan.
const COUNTS: [usize; 2] = [500, 5000];

/// Scans the file `text`, and prints the checksum of the tokens and the best time.
const MAIN: &str = r#"
fn main() {
    let text = std::fs::read_to_string("text").unwrap();
    let mut sum = 0;
let mut best = f64::INFINITY;
    for _ in 0..20 {
        let start = std::time::Instant::now();
        sum = tokens(std::hint::black_box(&text)).fold(0_u64, |sum, kind| sum.wrapping_mul(31).wrapping_add(kind));
        best = best.min(start.elapsed().as_secs_f64());
    }
    println!("{sum} {best}");
}"#;

/// Words of two to four characters, of 4,000 different ones.
fn words(random: &mut Seeded, count: usize) -> Vec<String> {
    let mut words = BTreeSet::new();
    while words.len() < count {
        words.insert(
            (0..2 + random.below(3))
                .filter_map(|_| char::from_u32(0x4E00 + random.below(4000) as u32))
                .collect(),
        );
    }
    words.into_iter().collect()
}

fn derived(words: &[String], derive: &str, attribute: &str) -> String {
    let variants: String = words
        .iter()
        .enumerate()
        .map(|(index, word)| format!("#[token({word:?})] W{index},\n"))
        .collect();
    format!(
        "use {derive};\n#[derive({derive})]\n#[{attribute}(skip \" \")]\n\
         enum Token {{ {variants} #[regex(r\"[\\u{{4E00}}-\\u{{9FFF}}a-z]+\")] Name }}\n\
         fn tokens(text: &str) -> impl Iterator<Item = u64> {{ Token::lexer(text).map(|token| token.unwrap() as u64) }}"
    )
}

pub fn run() -> Fallible<()> {
    let lexgen = release_command()?;
    let ours = format!("lexgen-rs = {{ path = {:?} }}", repository());
    let folders = [
        user_crate("words-logos", "logos = \"=0.16.2\"")?,
        user_crate("words-derive", &ours)?,
        user_crate("words-file", "")?,
    ];
    for folder in &folders {
        build(folder, "fn main() {}")?;
    }
    COUNTS
        .into_iter()
        .try_for_each(|count| compare(count, &lexgen, &folders))
}

fn build(folder: &Path, main: &str) -> Fallible<f64> {
    std::fs::write(
        folder.join("src/main.rs"),
        format!("#![allow(unused_imports)]\n{main}"),
    )?;
    seconds(&mut cargo(folder, &["build", "--release"]))
}

/// `folders` are the crates for logos, the derive and the generated file.
fn compare(count: usize, lexgen: &Path, folders: &[PathBuf; 3]) -> Fallible<()> {
    let mut random = Seeded::new(15);
    let words = words(&mut random, count);
    // Every fourth word is no keyword.
    let text: String = (0..300_000)
        .map(|index| {
            format!(
                "{}{} ",
                words[random.below(count)],
                if index % 4 == 0 { "的" } else { "" }
            )
        })
        .collect();
    let rules: String = words
        .iter()
        .enumerate()
        .map(|(index, word)| format!("{word} {{ return {index}; }}\n"))
        .collect();
    let spec = format!(
        "%%\n%type u64\n%%\n{rules}[\\u4E00-\\u9FFFa-z]+ {{ return {count}; }}\n\" \" {{ }}\n"
    );
    std::fs::write(folders[2].join("words.lex"), spec)?;
    let generation = seconds(
        Command::new(lexgen)
            .args(["words.lex", "-o", "src/words.rs"])
            .current_dir(&folders[2]),
    )?;
    let from_spec = "mod words;\nfn tokens(text: &str) -> impl Iterator<Item = u64> { words::Scanner::new(text).map(Result::unwrap) }";
    let lexers = [
        derived(&words, "logos::Logos", "logos"),
        derived(&words, "lexgen::Lexer", "lexer"),
        from_spec.to_owned(),
    ];
    let mut builds = Vec::new();
    for (folder, lexer) in folders.iter().zip(lexers) {
        std::fs::write(folder.join("text"), &text)?;
        builds.push(build(folder, &(lexer + MAIN))?);
    }

    let (mut sums, mut best) = (BTreeSet::new(), [f64::INFINITY; 3]);
    for index in (0..5)
        .flat_map(|_| 0..3)
        .filter(|&index| builds[index] < PATIENCE)
    {
        let (sum, time) = scan(&folders[index])?;
        sums.insert(sum);
        best[index] = best[index].min(time);
    }
    if sums.len() > 1 {
        return Err("the lexers give different tokens".into());
    }
    print_header(
        &format!("{count} Chinese words"),
        &["logos", "derive", "file"],
    );
    print_row(
        "release build, seconds",
        builds
            .iter()
            .map(|&time| format!("{}{time:.1}", if time < PATIENCE { "" } else { "> " })),
    );
    print_row(
        "scanning, MB/s",
        best.map(|time| {
            if time.is_finite() {
                format!("{:.0}", text.len() as f64 / 1e6 / time)
            } else {
                "-".to_owned()
            }
        }),
    );
    println!(
        "\n`lexgen words.lex` takes {generation:.2} s, and writes {} KB.",
        folders[2].join("src/words.rs").metadata()?.len() / 1000
    );
    Ok(())
}

fn scan(folder: &Path) -> Fallible<(String, f64)> {
    let output = String::from_utf8(
        Command::new(folder.join("target/release/user"))
            .current_dir(folder)
            .output()?
            .stdout,
    )?;
    let (sum, time) = output.trim().split_once(' ').ok_or("a lexer failed")?;
    Ok((sum.to_owned(), time.parse()?))
}
