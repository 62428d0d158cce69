//! A word tokenizer for all of Unicode, beside the scanner that JFlex makes of the same spec.

use std::path::Path;
use std::process::Command;

use crate::Fallible;
use crate::generation::JFLEX;
use crate::inputs::{MEGABYTE, Packages};
use crate::process::{cargo, release_command, repository, seconds, user_crate};
use crate::seeded::Seeded;
use crate::table::{print_header, print_row};

const ELEVEN: [&str; 11] = [
    "arabic", "chinese", "english", "french", "german", "greek", "hindi", "japanese", "korean",
    "russian", "thai",
];

/// Each program gets this many turns, and its best time counts.
const ROUNDS: usize = 5;

/// Does for lexgen what `WarmWords.java` does for JFlex. Under `bytes`, it too scans through a
/// reader, and checks the UTF-8 while the clock runs.
const MAIN: &str = r#"
use std::hint::black_box;
use std::time::Instant;

mod words;

fn main() {
    let mode = std::env::args().nth(1).unwrap();
    let text = std::fs::read_to_string("text").unwrap();
    if mode == "tokens" {
        let mut scanner = words::Words::new(&text);
        let mut lines = String::new();
        while let Some(kind) = scanner.next() {
            lines += &format!("{} {}\n", kind.unwrap(), scanner.yytext());
        }
        return print!("{lines}");
    }
    let begin = Instant::now();
    let mut best = f64::INFINITY;
    while begin.elapsed().as_secs() < 1 {
        let start = Instant::now();
        let text = black_box(text.as_str());
        black_box(match mode.as_str() {
            "chars" => sum_of_kinds(words::Words::new(text)),
            _ => sum_of_kinds(words::Words::from_reader(text.as_bytes())),
        });
        best = best.min(start.elapsed().as_secs_f64());
    }
    println!("{best}");
}

#[inline(never)]
fn sum_of_kinds<E>(kinds: impl Iterator<Item = Result<i32, E>>) -> i64 {
    kinds.fold(0, |sum, kind| sum.wrapping_mul(31).wrapping_add(kind.unwrap_or(0).into()))
}
"#;

pub fn run() -> Fallible<()> {
    if !Path::new(JFLEX).exists() {
        return Err("this needs Debian's package jflex, and a JDK".into());
    }
    let folder = user_crate("words", "")?;
    build(&folder)?;
    let packages = Packages::find()?;
    let columns = ["text: JFlex", "lexgen", "reader: JFlex", "lexgen"];
    print_header("Words", &columns);
    for (name, languages) in [("English", &["english"][..]), ("eleven languages", &ELEVEN)] {
        let text = mixed_sentences(&packages, languages)?;
        std::fs::write(folder.join("text"), &text)?;
        check_tokens(&folder)?;
        let mut cells = Vec::new();
        for mode in ["chars", "bytes"] {
            let [jflex, lexgen] = best_seconds(&folder, mode)?;
            cells.push(format!("{:.0}", text.len() as f64 / 1e6 / jflex));
            cells.push(format!("{:.2}", jflex / lexgen));
        }
        print_row(name, cells);
    }
    Ok(())
}

/// Generates and compiles both scanners.
fn build(folder: &Path) -> Fallible<()> {
    let sources = repository().join("benches/src");
    let spec = sources.join("words.lex");
    std::fs::write(folder.join("src/main.rs"), MAIN)?;
    let mut lexgen = Command::new(release_command()?);
    lexgen.arg(&spec).args(["-o", "src/words.rs"]);
    let mut jflex = Command::new("java");
    jflex.args(["-jar", JFLEX, "-q", "-d", "."]).arg(&spec);
    let mut javac = Command::new("javac");
    javac.args(["-d", ".", "Words.java"]);
    javac.arg(sources.join("WarmWords.java"));
    for mut command in [lexgen, cargo(folder, &["build", "--release"]), jflex, javac] {
        seconds(command.current_dir(folder))?;
    }
    Ok(())
}

/// Real sentences, each drawn from one of the `languages` at random.
fn mixed_sentences(packages: &Packages, languages: &[&str]) -> Fallible<String> {
    let texts = languages
        .iter()
        .map(|language| packages.sentences(language))
        .collect::<Fallible<Vec<String>>>()?;
    let sentences: Vec<Vec<&str>> = texts.iter().map(|text| text.lines().collect()).collect();
    let mut random = Seeded::new(29);
    let mut text = String::new();
    while text.len() < 2 * MEGABYTE {
        let of_language = &sentences[random.below(sentences.len())];
        text.extend([of_language[random.below(of_language.len())], "\n"]);
    }
    Ok(text)
}

fn check_tokens(folder: &Path) -> Fallible<()> {
    let [jflex, lexgen] = outputs(folder, "tokens")?;
    if jflex == lexgen && !jflex.is_empty() {
        return Ok(());
    }
    let first = jflex.lines().zip(lexgen.lines()).find(|(a, b)| a != b);
    Err(format!("JFlex and lexgen give different tokens: {first:?}").into())
}

/// The best times of JFlex and of lexgen.
fn best_seconds(folder: &Path, mode: &str) -> Fallible<[f64; 2]> {
    let mut best = [f64::INFINITY; 2];
    for _ in 0..ROUNDS {
        for (best, output) in best.iter_mut().zip(outputs(folder, mode)?) {
            *best = best.min(output.trim().parse()?);
        }
    }
    Ok(best)
}

/// What the programs of JFlex and of lexgen print, one after the other.
fn outputs(folder: &Path, mode: &str) -> Fallible<[String; 2]> {
    let output = |command: &mut Command| -> Fallible<String> {
        let output = command.arg(mode).current_dir(folder).output()?;
        if !output.status.success() {
            return Err(String::from_utf8_lossy(&output.stderr).into());
        }
        Ok(String::from_utf8(output.stdout)?)
    };
    Ok([
        output(Command::new("java").args(["-cp", ".", "WarmWords"]))?,
        output(&mut Command::new(folder.join("target/release/user")))?,
    ])
}
