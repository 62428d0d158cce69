//! Scanning speed. Each round runs every lexer on every input once, and the best round of each counts. So all get
//! their samples from the same stretch of time, which is long enough to hold quiet moments of a noisy machine.

use std::hint::black_box;
use std::path::PathBuf;
use std::time::Instant;

use grammars::consume::{Engine, Input};

use crate::Fallible;
use crate::inputs::{Packages, Workload, short_inputs};
use crate::table::{print_header, print_row};

pub const ROUNDS: usize = 60;
/// The first is the one that the others are compared with.
const COLUMNS: [&str; 8] = ["logos", "derive", "file", "portable", "reader", "re2c", "flex", "simdjson"];

type Scan = fn(&mut Input) -> u64;

/// One input, with each column's lexer and its best speed in MB/s.
struct Row {
    name: String,
    input: Input,
    cells: Vec<Option<(Scan, f64)>>,
}

impl Row {
    /// Fails unless all lexers give the same tokens.
    fn new(workload: &Workload, columns: &[&str], consumer: fn(&Engine) -> Scan) -> Fallible<Row> {
        let engines =
            peers::ENGINES.iter().chain(crate::lexers::ENGINES).filter(|engine| engine.grammar == workload.grammar);
        let cell =
            |&name: &&str| engines.clone().find(|engine| engine.name == name).map(|engine| (consumer(engine), 0.0));
        let mut row = Row {
            name: workload.name.clone(),
            input: Input::new(workload.texts.clone()),
            cells: columns.iter().map(cell).collect(),
        };
        let checksums: Vec<u64> = row.cells.iter().flatten().map(|(scan, _)| scan(&mut row.input)).collect();
        if checksums.iter().any(|&checksum| checksum != checksums[0]) {
            return Err(format!("the lexers disagree on {}: {checksums:x?}", workload.name).into());
        }
        // Added after the comparison, since it has no checksum.
        if let Some(column) = columns.iter().position(|&name| name == "simdjson")
            && workload.grammar == "json"
        {
            row.cells[column] = peers::simdjson::parser_for(&mut row.input).map(|parse| (parse, 0.0));
        }
        Ok(row)
    }

    fn measure(&mut self) {
        let megabytes = self.input.texts.iter().map(String::len).sum::<usize>() as f64 / 1e6;
        for (scan, best) in self.cells.iter_mut().flatten() {
            // Otherwise the first lexer alone would pay for bringing the input into the cache.
            let texts = self.input.texts.iter().map(String::as_bytes).chain([&self.input.terminated[..]]);
            black_box(texts.flat_map(|text| text.iter().step_by(64)).fold(0, |all, byte| all ^ byte));
            let start = Instant::now();
            black_box(scan(black_box(&mut self.input)));
            *best = best.max(megabytes / start.elapsed().as_secs_f64());
        }
    }

    fn ratio(&self, column: usize) -> Option<f64> {
        Some(self.cells[column]?.1 / self.cells[0]?.1)
    }
}

pub fn run(files: &[PathBuf], rounds: usize) -> Fallible<()> {
    let workloads = Packages::find()?.workloads(files)?;
    let short: Vec<Workload> = workloads[..workloads.len() - files.len()].iter().map(short_inputs).collect();
    let rows = |workloads: &[Workload], columns: &[&str], consumer: fn(&Engine) -> Scan| -> Fallible<Vec<Row>> {
        workloads.iter().map(|workload| Row::new(workload, columns, consumer)).collect()
    };
    let mut tables = [
        ("Kind and span", rows(&workloads, &COLUMNS, |engine| engine.fold)?),
        ("Branching on the kind", rows(&workloads, &COLUMNS[..7], |engine| engine.branch)?),
        ("Inputs under 100 bytes", rows(&short, &COLUMNS[..4], |engine| engine.fold)?),
    ];
    for _ in 0..rounds {
        tables.iter_mut().flat_map(|table| &mut table.1).for_each(Row::measure);
    }
    println!("logos in MB/s, and the others as ratios to it. derive, file, portable and reader are lexgen.");
    println!("simdjson does more than scan: it parses the JSON into a DOM.");
    tables.iter().for_each(|(title, rows)| print(title, rows));
    for tool in ["re2c", "flex"] {
        let lacks = |name: &&str| !peers::ENGINES.iter().any(|engine| engine.name == tool && engine.grammar == *name);
        let missing: Vec<&str> = grammars::GRAMMARS.iter().map(|grammar| grammar.name).filter(lacks).collect();
        if !missing.is_empty() {
            println!(
                "\nSkipped {tool} on {}: it was not installed at build time, or refused the grammar.",
                missing.join(", ")
            );
        }
    }
    if !peers::simdjson::INSTALLED {
        println!("\nSkipped simdjson: it was not installed at build time.");
    }
    Ok(())
}

fn print(title: &str, rows: &[Row]) {
    let columns = rows[0].cells.len();
    let shown = |ratio: Option<f64>| ratio.map_or("-".to_owned(), |ratio| format!("{ratio:.2}"));
    print_header(title, &COLUMNS[..columns]);
    for row in rows {
        let speed = row.cells[0].map_or(String::new(), |cell| format!("{:.0}", cell.1));
        print_row(&row.name, std::iter::once(speed).chain((1..columns).map(|column| shown(row.ratio(column)))));
    }
    let mean = |column: usize| {
        Some((rows.iter().map(|row| row.ratio(column).map(f64::ln)).sum::<Option<f64>>()? / rows.len() as f64).exp())
    };
    print_row("geometric mean", std::iter::once(String::new()).chain((1..columns).map(mean).map(shown)));
}
