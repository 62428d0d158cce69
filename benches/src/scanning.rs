//! Scanning speed. Each round runs every lexer on every input once, and the best round of each counts. So all get
//! their samples from the same stretch of time, which is long enough to hold quiet moments of a noisy machine.

use std::hint::black_box;
use std::iter::once;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use grammars::consume::{Engine, Input};

use crate::Fallible;
use crate::inputs::{Packages, Workload, short_inputs};
use crate::table::{SUMMARIES, print_header, print_row};
use crate::table_share::percent;

pub const ROUNDS: usize = 60;
/// No round starts after this time, unless their number is given.
const TIME: Duration = Duration::from_secs(50);
/// The first is the one that the others are compared with.
const COLUMNS: [&str; 8] = [
    "logos", "derive", "file", "portable", "reader", "re2c", "flex", "simdjson",
];
/// An index into `COLUMNS`.
const DERIVE: usize = 1;

type Scan = fn(&mut Input) -> u64;

#[derive(Default)]
pub struct Options {
    pub rounds: Option<NonZeroUsize>,
    /// The one language to measure.
    pub only: Option<String>,
    pub files: Vec<PathBuf>,
}

/// A lexer, and its best speed so far in MB/s.
#[derive(Clone, Copy)]
struct Cell {
    scan: Scan,
    speed: f64,
}

impl Cell {
    fn new(scan: Scan) -> Cell {
        Cell { scan, speed: 0.0 }
    }
}

/// One input, with a cell for each column whose tool has a lexer for it.
struct Row {
    name: String,
    counted: bool,
    input: Input,
    cells: Vec<Option<Cell>>,
}

impl Row {
    /// Fails unless all lexers give the same tokens.
    fn new(workload: &Workload, columns: &[&str], consumer: fn(&Engine) -> Scan) -> Fallible<Row> {
        let engines = peers::ENGINES
            .iter()
            .chain(crate::lexers::ENGINES)
            .filter(|engine| engine.grammar == workload.grammar);
        let cell = |&name: &&str| {
            engines
                .clone()
                .find(|engine| engine.name == name)
                .map(|engine| Cell::new(consumer(engine)))
        };
        let mut row = Row {
            name: workload.name.clone(),
            counted: workload.counted,
            input: Input::new(workload.texts.clone()),
            cells: columns.iter().map(cell).collect(),
        };
        let checksums: Vec<u64> = row
            .cells
            .iter()
            .flatten()
            .map(|cell| (cell.scan)(&mut row.input))
            .collect();
        if checksums.iter().any(|&checksum| checksum != checksums[0]) {
            return Err(format!("the lexers disagree on {}: {checksums:x?}", workload.name).into());
        }
        // Added after the comparison, since it has no checksum.
        if let Some(column) = columns.iter().position(|&name| name == "simdjson")
            && workload.grammar == "json"
        {
            row.cells[column] = peers::simdjson::parser_for(&mut row.input).map(Cell::new);
        }
        Ok(row)
    }

    fn measure(&mut self) {
        let megabytes = self.input.texts.iter().map(String::len).sum::<usize>() as f64 / 1e6;
        for Cell { scan, speed } in self.cells.iter_mut().flatten() {
            // Otherwise the first lexer alone would pay for bringing the input into the cache.
            let texts = self
                .input
                .texts
                .iter()
                .map(String::as_bytes)
                .chain([&self.input.terminated[..]]);
            black_box(
                texts
                    .flat_map(|text| text.iter().step_by(64))
                    .fold(0, |all, byte| all ^ byte),
            );
            let start = Instant::now();
            black_box(scan(black_box(&mut self.input)));
            *speed = speed.max(megabytes / start.elapsed().as_secs_f64());
        }
    }

    fn ratio(&self, column: usize) -> Option<f64> {
        Some(self.cells[column]?.speed / self.cells[0]?.speed)
    }
}

/// A figure for each row, which is mostly one lexer's ratio to logos.
struct Column {
    name: &'static str,
    figures: Vec<Option<f64>>,
    are_ratios: bool,
}

impl Column {
    fn new(name: &'static str, rows: &[Row], index: usize) -> Column {
        Column {
            name,
            figures: rows.iter().map(|row| row.ratio(index)).collect(),
            are_ratios: true,
        }
    }

    /// Absent unless the lexer ran in every row that counts.
    fn counted_ratios(&self, rows: &[Row]) -> Option<Vec<f64>> {
        let counted = rows
            .iter()
            .zip(&self.figures)
            .filter(|(row, _)| row.counted);
        counted
            .map(|(_, ratio)| ratio.filter(|_| self.are_ratios))
            .collect()
    }
}

/// Keeps the files from the command line and one language, which `name` gives by its row or its grammar.
fn keep_only(name: &str, workloads: &mut Vec<Workload>) -> Fallible<()> {
    let is_named = |workload: &Workload| {
        workload.name.eq_ignore_ascii_case(name) || workload.grammar.eq_ignore_ascii_case(name)
    };
    workloads.retain(|workload| !workload.counted || is_named(workload));
    if !workloads.iter().any(|workload| workload.counted) {
        let names: Vec<&str> = grammars::GRAMMARS
            .iter()
            .map(|grammar| grammar.name)
            .collect();
        return Err(format!(
            "no language is named {name:?}. The languages are: {}",
            names.join(", ")
        )
        .into());
    }
    Ok(())
}

/// Runs `round` as often as `wanted`, or else `ROUNDS` times if `TIME` allows. Returns how often.
fn repeat(wanted: Option<NonZeroUsize>, mut round: impl FnMut()) -> usize {
    let (most, time) = wanted.map_or((ROUNDS, TIME), |rounds| (rounds.get(), Duration::MAX));
    let start = Instant::now();
    let mut rounds = 0;
    while rounds < most && start.elapsed() < time {
        round();
        rounds += 1;
    }
    rounds
}

pub fn run(options: &Options) -> Fallible<()> {
    let mut workloads = Packages::find()?.workloads(&options.files)?;
    if let Some(name) = &options.only {
        keep_only(name, &mut workloads)?;
    }
    let short: Vec<Workload> = workloads
        .iter()
        .filter(|workload| workload.counted)
        .map(short_inputs)
        .collect();
    let rows = |workloads: &[Workload],
                columns: &[&str],
                consumer: fn(&Engine) -> Scan|
     -> Fallible<Vec<Row>> {
        workloads
            .iter()
            .map(|workload| Row::new(workload, columns, consumer))
            .collect()
    };
    let mut branching = rows(&workloads, &COLUMNS[..7], |engine| engine.branch)?;
    let mut folding = rows(&workloads, &COLUMNS, |engine| engine.fold)?;
    let mut by_line = rows(&short, &COLUMNS[..4], |engine| engine.fold)?;
    let rounds = repeat(options.rounds, || {
        branching
            .iter_mut()
            .chain(&mut folding)
            .chain(&mut by_line)
            .for_each(Row::measure);
    });
    println!("The best of {rounds} rounds.");
    println!(
        "logos in MB/s, and the others as ratios to it. derive, file, portable and reader are lexgen."
    );
    println!(
        "checksum is the derive's ratio under \"Kind and span\", where the consumer does not branch."
    );
    println!(
        "table is the share of the bytes that lexgen reads in its table loop, and not in direct code."
    );
    println!("simdjson does more than scan: it parses the JSON into a DOM.");
    if !options.files.is_empty() {
        println!("Files from the command line count towards neither the mean nor the worst case.");
    }
    let mut headline = columns(&branching);
    headline.push(Column::new("checksum", &folding, DERIVE));
    let figures = workloads
        .iter()
        .map(|workload| percent(workload.grammar, &workload.texts))
        .collect();
    headline.push(Column {
        name: "table, %",
        figures,
        are_ratios: false,
    });
    print("Branching on the kind", &branching, &headline);
    print("Kind and span", &folding, &columns(&folding));
    print("Inputs under 100 bytes", &by_line, &columns(&by_line));
    for tool in ["re2c", "flex"] {
        let lacks = |name: &&str| {
            !peers::ENGINES
                .iter()
                .any(|engine| engine.name == tool && engine.grammar == *name)
        };
        let missing: Vec<&str> = grammars::GRAMMARS
            .iter()
            .map(|grammar| grammar.name)
            .filter(lacks)
            .collect();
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

/// A column for each lexer but logos.
fn columns(rows: &[Row]) -> Vec<Column> {
    (1..rows[0].cells.len())
        .map(|index| Column::new(COLUMNS[index], rows, index))
        .collect()
}

fn print(title: &str, rows: &[Row], columns: &[Column]) {
    let shown = |ratio: Option<f64>| ratio.map_or("-".to_owned(), |ratio| format!("{ratio:.2}"));
    let names: Vec<&str> = once(COLUMNS[0])
        .chain(columns.iter().map(|column| column.name))
        .collect();
    print_header(title, &names);
    for (index, row) in rows.iter().enumerate() {
        let speed = row.cells[0].map_or(String::new(), |cell| format!("{:.0}", cell.speed));
        print_row(
            &row.name,
            once(speed).chain(columns.iter().map(|column| shown(column.figures[index]))),
        );
    }
    for (name, summary) in SUMMARIES {
        let cells = columns
            .iter()
            .map(|column| shown(column.counted_ratios(rows).map(|ratios| summary(&ratios))));
        print_row(name, once(String::new()).chain(cells));
    }
}
