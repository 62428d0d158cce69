//! The derive against logos on other processors, with the consumer that folds kind and span. On aarch64 it counts
//! instructions under qemu, since times under emulation mean nothing. On wasm32 it takes times under node.
//!
//! `guest/` is built by Debian's compiler; `CI=true .ci/processors` installs that and the other tools.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::Fallible;
use crate::inputs::{Packages, Workload, cut_at_line_end};
use crate::process::{repository, scratch};
use crate::scanning::ROUNDS;
use crate::table::{SUMMARIES, print_header, print_row};

const CARGO: &str = "/usr/bin/cargo";
const RUSTC: &str = "/usr/bin/rustc";
const AARCH64: &str = "aarch64-unknown-linux-gnu";
const AARCH64_LIBRARY: &str = "/usr/lib/rustlib/aarch64-unknown-linux-gnu";
const AARCH64_LINKER: &str = "aarch64-linux-gnu-gcc";
const QEMU: &str = "qemu-aarch64";
const WASM32: &str = "wasm32-unknown-unknown";
const WASM32_LINKER: &str = "wasm-ld";
const CORE_SOURCE: &str = "/usr/lib/rustlib/src/rust/library/core";
const NODE: &str = "node";

/// About this many bytes of each input are scanned under qemu, which logs a line for each instruction.
const SAMPLE_SIZE: usize = 20_000;

/// The engines of `guest::checksum`.
#[derive(Clone, Copy)]
enum Engine {
    Logos,
    Lexgen,
    Nothing,
}

/// What the two lexers gave on one input, in the unit of its table.
struct Figures {
    logos: f64,
    lexgen: f64,
    /// Above 1 where lexgen does better.
    ratio: f64,
}

/// What one run under qemu did.
struct Trace {
    instructions: u64,
    checksum: Vec<u8>,
}

pub fn run(files: &[PathBuf]) -> Fallible<()> {
    let workloads = Packages::find()?.workloads(files)?;
    println!(
        "A ratio above 1 means that lexgen's derive executes fewer instructions than logos, or is faster."
    );
    let needs = [CARGO, RUSTC, AARCH64_LIBRARY, AARCH64_LINKER, QEMU];
    print("aarch64, instructions/byte", &needs, &workloads, 2, || {
        count_on_aarch64(&workloads)
    })?;
    let needs = [CARGO, RUSTC, CORE_SOURCE, WASM32_LINKER, NODE];
    for (title, flags) in [
        ("wasm32, simd128, MB/s", "-Ctarget-feature=+simd128"),
        ("wasm32, portable, MB/s", ""),
    ] {
        print(title, &needs, &workloads, 0, || {
            time_on_wasm32(&workloads, flags)
        })?;
    }
    Ok(())
}

/// Prints the table that `measure` gives, unless one of the programs and folders in `needs` is missing.
fn print(
    title: &str,
    needs: &[&str],
    workloads: &[Workload],
    decimals: usize,
    measure: impl FnOnce() -> Fallible<Vec<Figures>>,
) -> Fallible<()> {
    print_header(title, &["logos", "lexgen", "ratio"]);
    let missing: Vec<&str> = needs
        .iter()
        .copied()
        .filter(|need| !is_installed(need))
        .collect();
    if !missing.is_empty() {
        print_row("skipped", ["-"; 3]);
        println!(
            "\nNot found: {}. On Debian, `CI=true .ci/processors` installs what is needed.",
            missing.join(", ")
        );
        return Ok(());
    }
    let rows = measure()?;
    for (workload, row) in workloads.iter().zip(&rows) {
        let cells = [
            format!("{:.decimals$}", row.logos),
            format!("{:.decimals$}", row.lexgen),
            format!("{:.2}", row.ratio),
        ];
        print_row(&workload.name, cells);
    }
    let ratios: Vec<_> = rows.iter().map(|row| row.ratio).collect();
    for (name, summary) in SUMMARIES {
        print_row(name, ["", "", &format!("{:.2}", summary(&ratios))]);
    }
    Ok(())
}

/// `name` is an absolute path, or a program on the `PATH`.
fn is_installed(name: &str) -> bool {
    std::env::split_paths(&std::env::var_os("PATH").unwrap_or_default())
        .any(|folder| folder.join(name).exists())
}

/// Builds the guest for `target`, with `arguments` for cargo and `flags` for the compiler. Returns the output's folder.
fn build_guest(target: &str, arguments: &[&str], flags: &str) -> Fallible<PathBuf> {
    let output = repository().join("benches/target/processors");
    let mut cargo = Command::new(CARGO);
    cargo
        .args(arguments)
        .args(["--quiet", "--locked", "--release", "--target", target]);
    cargo
        .current_dir(repository().join("benches/guest"))
        .env("CARGO_TARGET_DIR", &output);
    cargo.env("RUSTC", RUSTC).env("RUSTFLAGS", flags);
    // For -Zbuild-std. It is set for both targets, since a change would rebuild the macros.
    cargo.env("RUSTC_BOOTSTRAP", "1");
    cargo.env(
        "CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER",
        AARCH64_LINKER,
    );
    cargo.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", WASM32_LINKER);
    if !cargo.status()?.success() {
        return Err(format!("cannot build the guest for {target}").into());
    }
    Ok(output.join(target).join("release"))
}

fn grammar_index(workload: &Workload) -> Fallible<usize> {
    Ok(grammars::GRAMMARS
        .iter()
        .position(|grammar| grammar.name == workload.grammar)
        .ok_or("no such grammar")?)
}

/// Whole lines from the middle of `text`. Where lines are too long for that, its start, so as to begin with a token.
fn sample(text: &str) -> String {
    let middle = text.len().saturating_sub(SAMPLE_SIZE) / 2;
    let line_start = text
        .match_indices('\n')
        .map(|(at, _)| at + 1)
        .find(|&at| at >= middle);
    let start = line_start
        .filter(|&at| at + SAMPLE_SIZE / 2 <= text.len())
        .unwrap_or(0);
    let mut sample: String = text[start..].chars().take(2 * SAMPLE_SIZE).collect();
    cut_at_line_end(&mut sample, SAMPLE_SIZE);
    sample
}

fn count_on_aarch64(workloads: &[Workload]) -> Fallible<Vec<Figures>> {
    let program = build_guest(AARCH64, &["build"], "")?.join("guest");
    let file = scratch("aarch64")?.join("sample");
    let mut rows = Vec::new();
    for workload in workloads {
        let text = sample(&workload.texts[0]);
        std::fs::write(&file, &text)?;
        let grammar = grammar_index(workload)?;
        // Starting and reading the file take instructions too, which an idle run counts.
        let idle = trace(&program, Engine::Nothing, grammar, &file)?;
        let logos = trace(&program, Engine::Logos, grammar, &file)?;
        let lexgen = trace(&program, Engine::Lexgen, grammar, &file)?;
        if logos.checksum != lexgen.checksum {
            return Err(format!("the lexers disagree on {}", workload.name).into());
        }
        let per_byte = |run: Trace| -> f64 {
            (run.instructions as f64 - idle.instructions as f64) / text.len() as f64
        };
        let logos = per_byte(logos);
        let lexgen = per_byte(lexgen);
        rows.push(Figures {
            logos,
            lexgen,
            ratio: logos / lexgen,
        });
    }
    Ok(rows)
}

fn trace(program: &Path, engine: Engine, grammar: usize, file: &Path) -> Fallible<Trace> {
    let mut qemu = Command::new(QEMU);
    // qemu logs each block that it runs, so a block must be one instruction. Version 8.1 renamed that option.
    qemu.env("QEMU_SINGLESTEP", "1")
        .env("QEMU_ONE_INSN_PER_TB", "1")
        .args(["-d", "exec,nochain"]);
    qemu.arg(program)
        .arg((engine as usize).to_string())
        .arg(grammar.to_string())
        .arg(file);
    let mut child = qemu.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
    let mut instructions = 0;
    for line in BufReader::new(child.stderr.take().ok_or("qemu has no log")?).lines() {
        let line = line?;
        if line.starts_with("Trace ") {
            instructions += 1;
        } else {
            eprintln!("{line}");
        }
    }
    let output = child.wait_with_output()?;
    if !output.status.success() || instructions == 0 {
        return Err(format!("{qemu:?} failed").into());
    }
    Ok(Trace {
        instructions,
        checksum: output.stdout,
    })
}

fn time_on_wasm32(workloads: &[Workload], flags: &str) -> Fallible<Vec<Figures>> {
    let arguments = ["rustc", "--lib", "--crate-type=cdylib", "-Zbuild-std=core"];
    let module = build_guest(WASM32, &arguments, flags)?.join("guest.wasm");
    let folder = scratch("wasm32")?;
    let mut node = Command::new(NODE);
    // Only the optimizing compiler, so that no time depends on when node gets round to using it.
    node.arg("--no-liftoff")
        .arg(repository().join("benches/guest/time.js"))
        .arg(ROUNDS.to_string())
        .arg(module);
    for (index, workload) in workloads.iter().enumerate() {
        let file = folder.join(format!("{index} {}", workload.name));
        std::fs::write(&file, &workload.texts[0])?;
        node.arg(grammar_index(workload)?.to_string()).arg(file);
    }
    let output = node.stderr(Stdio::inherit()).output()?;
    if !output.status.success() {
        return Err("the guest failed under node".into());
    }
    let mut rows = Vec::new();
    for (workload, line) in workloads
        .iter()
        .zip(String::from_utf8(output.stdout)?.lines())
    {
        let megabytes = workload.texts[0].len() as f64 / 1e6;
        let (logos, lexgen) = line.split_once(' ').ok_or("node did not print two times")?;
        let logos = megabytes / logos.parse::<f64>()?;
        let lexgen = megabytes / lexgen.parse::<f64>()?;
        rows.push(Figures {
            logos,
            lexgen,
            ratio: lexgen / logos,
        });
    }
    Ok(rows)
}
