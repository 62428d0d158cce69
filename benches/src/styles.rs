//! Scanning speed of lexers in the styles that people write, under logos and under lexgen. As in `scanning`, each
//! round runs every lexer once, and the best round of each counts.

use std::collections::HashMap;
use std::hint::black_box;
use std::time::{Duration, Instant};

use styles_common::{Checksum, Language, Scan};

use crate::Fallible;
use crate::inputs::{Packages, cut_at_line_end};
use crate::table::{SUMMARIES, print_header, print_row};

/// No round starts after this time.
const TIME: Duration = Duration::from_secs(20);
const MOST_ROUNDS: usize = 100;
/// A debug build scans only about this many bytes of each input.
const DEBUG_SIZE: usize = 250_000;
/// In a debug build, logos takes a stack frame for each change of state within a token.
const STACK_SIZE: usize = 256 << 20;

/// A name, and the checksum that it starts from.
type Consumer = (&'static str, fn() -> Checksum);
/// What is done with each token, under the heading of its columns.
const CONSUMERS: [Consumer; 2] = [
    ("kinds", Checksum::of_kinds),
    ("fields", Checksum::of_fields),
];

/// A lexer, and its best speed so far in MB/s with each consumer.
struct Cell {
    scan: Scan,
    speeds: [f64; CONSUMERS.len()],
}

impl Cell {
    fn measure(&mut self, text: &str) {
        // Otherwise the first lexer alone would pay for bringing the input into the cache.
        black_box(text.bytes().step_by(64).fold(0, |all, byte| all ^ byte));
        for ((_, checksum), speed) in CONSUMERS.iter().zip(&mut self.speeds) {
            let start = Instant::now();
            black_box((self.scan)(black_box(text), checksum()));
            *speed = speed.max(text.len() as f64 / 1e6 / start.elapsed().as_secs_f64());
        }
    }
}

struct Row {
    name: &'static str,
    language: Language,
    logos: Cell,
    lexgen: Cell,
}

impl Row {
    fn ratio(&self, consumer: usize) -> f64 {
        self.lexgen.speeds[consumer] / self.logos.speeds[consumer]
    }
}

/// Measures the rows whose names contain `filter`. Fails unless both tools give the same tokens.
pub fn run(filter: &str) -> Fallible<()> {
    let mut rows = rows(filter);
    if rows.is_empty() {
        let names: Vec<&str> = styles_logos::STYLES
            .iter()
            .map(|style| style.name)
            .collect();
        return Err(format!(
            "no row has {filter:?} in its name. The rows are:\n{}",
            names.join("\n")
        )
        .into());
    }
    let texts = read_texts(&rows)?;
    let rounds = std::thread::scope(|scope| -> Fallible<usize> {
        let builder = std::thread::Builder::new().stack_size(STACK_SIZE);
        let thread = builder.spawn_scoped(scope, || {
            check(&rows, &texts).map(|()| measure(&mut rows, &texts))
        })?;
        Ok(thread.join().map_err(|_| "a lexer panicked")??)
    })?;
    println!("logos in MB/s, and lexgen as a ratio to it. The best of {rounds} rounds.");
    let (c, others): (Vec<Row>, Vec<Row>) =
        rows.into_iter().partition(|row| row.name.starts_with("C,"));
    print("Styles of C", &c);
    print("Other styles", &others);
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
            logos: Cell {
                scan: logos.scan,
                speeds: Default::default(),
            },
            lexgen: Cell {
                scan: lexgen.scan,
                speeds: Default::default(),
            },
        })
        .collect()
}

fn read_texts(rows: &[Row]) -> Fallible<HashMap<Language, String>> {
    let packages = Packages::find()?;
    let mut texts = HashMap::new();
    for row in rows {
        if texts.contains_key(&row.language) {
            continue;
        }
        let mut text = packages.sample(row.language)?;
        if cfg!(debug_assertions) {
            cut_at_line_end(&mut text, DEBUG_SIZE);
        }
        texts.insert(row.language, text);
    }
    Ok(texts)
}

fn check(rows: &[Row], texts: &HashMap<Language, String>) -> Result<(), String> {
    let mut disagreeing = Vec::new();
    for row in rows {
        let text = &texts[&row.language];
        if (row.logos.scan)(text, Checksum::thorough())
            != (row.lexgen.scan)(text, Checksum::thorough())
        {
            disagreeing.push(row.name);
        }
    }
    if disagreeing.is_empty() {
        Ok(())
    } else {
        Err(format!("the lexers disagree on {disagreeing:?}"))
    }
}

/// Returns the number of rounds.
fn measure(rows: &mut [Row], texts: &HashMap<Language, String>) -> usize {
    let start = Instant::now();
    let mut rounds = 0;
    while rounds < MOST_ROUNDS && start.elapsed() < TIME {
        for row in rows.iter_mut() {
            let text = &texts[&row.language];
            row.logos.measure(text);
            row.lexgen.measure(text);
        }
        rounds += 1;
    }
    rounds
}

fn print(title: &str, rows: &[Row]) {
    if rows.is_empty() {
        return;
    }
    let columns: Vec<String> = CONSUMERS
        .iter()
        .flat_map(|(name, _)| [format!("{name}: logos"), "lexgen".to_owned()])
        .collect();
    let columns: Vec<&str> = columns.iter().map(String::as_str).collect();
    let build = if cfg!(debug_assertions) {
        ", debug build"
    } else {
        ""
    };
    print_header(&format!("{title}{build}"), &columns);
    let consumers = || 0..CONSUMERS.len();
    for row in rows {
        let cells = |consumer: usize| {
            [
                format!("{:.0}", row.logos.speeds[consumer]),
                format!("{:.2}", row.ratio(consumer)),
            ]
        };
        print_row(row.name, consumers().flat_map(cells));
    }
    let ratios =
        |consumer: usize| -> Vec<f64> { rows.iter().map(|row| row.ratio(consumer)).collect() };
    for (name, summary) in SUMMARIES {
        let cells = |consumer: usize| [String::new(), format!("{:.2}", summary(&ratios(consumer)))];
        print_row(name, consumers().flat_map(cells));
    }
}
