//! Scanning speed of lexers in the styles that people write, under logos and under lexgen. As in `scanning`, each
//! round runs every lexer once, and the best round of each counts.

use std::collections::HashMap;
use std::hint::black_box;
use std::time::{Duration, Instant};

use styles_common::{Checksum, Language, Scan};

use crate::Fallible;
use crate::inputs::{Packages, cut_at_line_end};
use crate::table::{print_header, print_row};

/// No round starts after this time.
const TIME: Duration = Duration::from_secs(10);
const MOST_ROUNDS: usize = 100;
/// A debug build scans only about this many bytes of each input.
const DEBUG_SIZE: usize = 250_000;
/// In a debug build, logos takes a stack frame for each change of state within a token.
const STACK_SIZE: usize = 256 << 20;

/// A lexer, and its best speed so far in MB/s.
struct Cell {
    scan: Scan,
    speed: f64,
}

impl Cell {
    fn measure(&mut self, text: &str) {
        // Otherwise the first lexer alone would pay for bringing the input into the cache.
        black_box(text.bytes().step_by(64).fold(0, |all, byte| all ^ byte));
        let start = Instant::now();
        black_box((self.scan)(black_box(text), Checksum::quick()));
        let megabytes: f64 = text.len() as f64 / 1e6;
        self.speed = self.speed.max(megabytes / start.elapsed().as_secs_f64());
    }
}

struct Row {
    name: &'static str,
    language: Language,
    logos: Cell,
    lexgen: Cell,
}

impl Row {
    fn ratio(&self) -> f64 {
        self.lexgen.speed / self.logos.speed
    }
}

/// Measures the rows whose names contain `filter`. Fails unless both tools give the same tokens.
pub fn run(filter: &str) -> Fallible<()> {
    let mut rows: Vec<Row> = rows(filter);
    if rows.is_empty() {
        let names: Vec<&str> = styles_logos::STYLES.iter().map(|style| style.name).collect();
        return Err(format!("no row has {filter:?} in its name. The rows are:\n{}", names.join("\n")).into());
    }
    let texts: HashMap<Language, String> = read_texts(&rows)?;
    let rounds: usize = std::thread::scope(|scope| -> Fallible<usize> {
        let builder = std::thread::Builder::new().stack_size(STACK_SIZE);
        let thread = builder.spawn_scoped(scope, || check(&rows, &texts).map(|()| measure(&mut rows, &texts)))?;
        Ok(thread.join().map_err(|_| "a lexer panicked")??)
    })?;
    println!("logos in MB/s, and lexgen as a ratio to it. The best of {rounds} rounds.");
    print(&rows);
    Ok(())
}

fn rows(filter: &str) -> Vec<Row> {
    // Both lists are compiled from one file, so they are in the same order.
    let pairs = std::iter::zip(styles_logos::STYLES, styles_lexgen::STYLES);
    pairs
        .filter(|(style, _)| style.name.contains(filter))
        .map(|(logos, lexgen)| Row {
            name: logos.name,
            language: logos.language,
            logos: Cell { scan: logos.scan, speed: 0.0 },
            lexgen: Cell { scan: lexgen.scan, speed: 0.0 },
        })
        .collect()
}

fn read_texts(rows: &[Row]) -> Fallible<HashMap<Language, String>> {
    let packages = Packages::find()?;
    let mut texts: HashMap<Language, String> = HashMap::new();
    for row in rows {
        if texts.contains_key(&row.language) {
            continue;
        }
        let mut text: String = packages.sample(row.language)?;
        if cfg!(debug_assertions) {
            cut_at_line_end(&mut text, DEBUG_SIZE);
        }
        texts.insert(row.language, text);
    }
    Ok(texts)
}

fn check(rows: &[Row], texts: &HashMap<Language, String>) -> Result<(), String> {
    let mut disagreeing: Vec<&str> = Vec::new();
    for row in rows {
        let text: &str = &texts[&row.language];
        if (row.logos.scan)(text, Checksum::thorough()) != (row.lexgen.scan)(text, Checksum::thorough()) {
            disagreeing.push(row.name);
        }
    }
    if disagreeing.is_empty() { Ok(()) } else { Err(format!("the lexers disagree on {disagreeing:?}")) }
}

/// Returns the number of rounds.
fn measure(rows: &mut [Row], texts: &HashMap<Language, String>) -> usize {
    let start = Instant::now();
    let mut rounds: usize = 0;
    while rounds < MOST_ROUNDS && start.elapsed() < TIME {
        for row in rows.iter_mut() {
            let text: &str = &texts[&row.language];
            row.logos.measure(text);
            row.lexgen.measure(text);
        }
        rounds += 1;
    }
    rounds
}

fn print(rows: &[Row]) {
    print_header(if cfg!(debug_assertions) { "Styles, debug build" } else { "Styles" }, &["logos", "lexgen"]);
    for row in rows {
        let decimals: usize = if row.logos.speed < 100.0 { 1 } else { 0 };
        print_row(row.name, [format!("{:.decimals$}", row.logos.speed), format!("{:.2}", row.ratio())]);
    }
    let sum_of_logarithms: f64 = rows.iter().map(|row| row.ratio().ln()).sum();
    let mean: f64 = (sum_of_logarithms / rows.len() as f64).exp();
    let worst: f64 = rows.iter().map(Row::ratio).fold(f64::INFINITY, f64::min);
    print_row("geometric mean", [String::new(), format!("{mean:.2}")]);
    print_row("worst case", [String::new(), format!("{worst:.2}")]);
}
