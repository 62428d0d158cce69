//! Scanning speed. All lexers run in turn in each round, and the best round of each counts.

use std::hint::black_box;
use std::path::PathBuf;
use std::time::Instant;

use grammars::consume::{Engine, Input};

use crate::Fallible;
use crate::inputs::{Packages, Workload, short_inputs};

const ROUNDS: usize = 31;
/// The first is the one that the others are compared with.
const COLUMNS: [&str; 7] = ["logos", "derive", "file", "portable", "reader", "re2c", "flex"];

type Consumer = fn(&Engine) -> fn(&mut Input) -> u64;

pub fn run(files: &[PathBuf]) -> Fallible<()> {
    let workloads = Packages::find()?.workloads(files)?;
    println!("logos in MB/s, and the others as ratios to it. derive, file, portable and reader are lexgen.");
    table("Kind and span", &workloads, &COLUMNS, |engine| engine.fold)?;
    table("Branching on the kind", &workloads, &COLUMNS, |engine| engine.branch)?;
    let short: Vec<Workload> =
        workloads.iter().take(6).filter(|workload| workload.grammar != "text").map(short_inputs).collect();
    table("Inputs under 100 bytes", &short, &COLUMNS[..4], |engine| engine.fold)?;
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
    Ok(())
}

fn table(title: &str, workloads: &[Workload], columns: &[&str], consumer: Consumer) -> Fallible<()> {
    let row = |name: &str, cells: Vec<String>| {
        println!("| {name:<24} |{}", cells.iter().map(|cell| format!(" {cell:>8} |")).collect::<String>())
    };
    let ratio = |ratio: Option<f64>| ratio.map_or("-".to_owned(), |ratio| format!("{ratio:.2}"));
    println!();
    row(title, columns.iter().map(|column| column.to_string()).collect());
    row("---", vec!["---:".to_owned(); columns.len()]);
    let mut all: Vec<Vec<Option<f64>>> = Vec::new();
    for workload in workloads {
        let speeds = measure(workload, columns, consumer)?;
        let base = speeds[0].ok_or("logos always takes part")?;
        let ratios: Vec<Option<f64>> = speeds[1..].iter().map(|speed| speed.map(|speed| speed / base)).collect();
        row(&workload.name, std::iter::once(format!("{base:.0}")).chain(ratios.iter().copied().map(ratio)).collect());
        all.push(ratios);
    }
    let mean = |column: usize| {
        all.iter()
            .map(|ratios| ratios[column].map(f64::ln))
            .sum::<Option<f64>>()
            .map(|sum| (sum / all.len() as f64).exp())
    };
    row("geometric mean", std::iter::once(String::new()).chain((0..columns.len() - 1).map(mean).map(ratio)).collect());
    Ok(())
}

/// The speed of each column's lexer in MB/s, once all have given the same tokens.
fn measure(workload: &Workload, columns: &[&str], consumer: Consumer) -> Fallible<Vec<Option<f64>>> {
    let all = peers::ENGINES.iter().chain(crate::lexers::ENGINES).filter(|engine| engine.grammar == workload.grammar);
    let engines: Vec<Option<&Engine>> =
        columns.iter().map(|&name| all.clone().find(|engine| engine.name == name)).collect();
    let mut input = Input::new(workload.texts.clone());
    let checksums: Vec<(&str, u64)> =
        engines.iter().flatten().map(|engine| (engine.name, consumer(engine)(&mut input))).collect();
    if checksums.iter().any(|checksum| checksum.1 != checksums[0].1) {
        return Err(format!("the lexers disagree on {}: {checksums:x?}", workload.name).into());
    }
    let megabytes = workload.texts.iter().map(String::len).sum::<usize>() as f64 / 1e6;
    let mut speeds: Vec<Option<f64>> = vec![None; columns.len()];
    for _ in 0..ROUNDS {
        for (engine, speed) in engines.iter().zip(&mut speeds) {
            let Some(engine) = engine else { continue };
            let start = Instant::now();
            black_box(consumer(engine)(black_box(&mut input)));
            *speed = Some((megabytes / start.elapsed().as_secs_f64()).max(speed.unwrap_or(0.0)));
        }
    }
    Ok(speeds)
}
