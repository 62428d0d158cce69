//! Streams 5 GB of Rust through a pipe into another process, which reports its speed, memory and last offset.

use std::hint::black_box;
use std::io::{Read, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

use grammars::consume::fold;

use crate::Fallible;
use crate::inputs::Packages;
use crate::lexers::rust::Token;
use crate::table::{print_header, print_row};

/// The option that starts the reading process.
pub const READER: &str = "--pipe-reader";
const BYTES: usize = 5_000_000_000;
/// The pipe and the scan in memory take turns, each with this many copies of the text.
const COPIES: usize = 10;

/// The number of tokens and the end of the last one.
macro_rules! scan {
    ($new:expr) => {{
        let mut lexer = $new;
        let mut sum = 0;
        let mut count = 0usize;
        let mut end = 0;
        while let Some(token) = lexer.next() {
            end = lexer.span().end;
            let kind = token.map_or(999, |token| token as usize);
            sum = fold(sum, kind, lexer.span().start, end);
            count += 1;
        }
        black_box(sum);
        (count, end)
    }};
}

pub fn run() -> Fallible<()> {
    // A last word whose end is known lets the reader's last offset be checked.
    let text = Packages::find()?.rust()? + "\nend\n";
    let rounds = BYTES.div_ceil(text.len() * COPIES);
    let mut child = Command::new(std::env::current_exe()?)
        .arg(READER)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let mut pipe = child
        .stdin
        .take()
        .ok_or("the child has no standard input")?;
    let mut piped = 0.0;
    let mut in_memory = 0.0;
    let mut tokens = 0;
    for _ in 0..rounds {
        let start = Instant::now();
        (0..COPIES).try_for_each(|_| pipe.write_all(text.as_bytes()))?;
        piped += start.elapsed().as_secs_f64();
        let start = Instant::now();
        tokens += (0..COPIES)
            .map(|_| scan!(Token::lexer(black_box(&text))).0)
            .sum::<usize>();
        in_memory += start.elapsed().as_secs_f64();
    }
    drop(pipe);

    let report = String::from_utf8(child.wait_with_output()?.stdout)?;
    let bytes = rounds * COPIES * text.len();
    let expected = format!("{tokens} {} ", bytes - 1);
    let rest = report
        .strip_prefix(&expected)
        .and_then(|rest| rest.split_once(' '));
    let (scanning, peak) = rest.ok_or(format!(
        "expected the token count and last offset {expected}but got {report}"
    ))?;
    print_header("5 GB through a pipe", &["MB/s", "ratio"]);
    for (name, seconds) in [
        ("in memory", in_memory),
        ("piped", piped),
        ("piped, outside `read`", scanning.parse()?),
    ] {
        print_row(
            name,
            [
                format!("{:.0}", bytes as f64 / 1e6 / seconds),
                format!("{:.2}", in_memory / seconds),
            ],
        );
    }
    println!(
        "\nPeak resident memory: {}. The last token ends at {}, as it should.",
        peak.trim(),
        bytes - 1
    );
    Ok(())
}

/// Standard input, and the seconds spent reading it.
struct Timed<'a>(&'a mut f64);

impl Read for Timed<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let start = Instant::now();
        std::io::stdin()
            .read(buffer)
            .inspect(|_| *self.0 += start.elapsed().as_secs_f64())
    }
}

pub fn read() -> Fallible<()> {
    let start = Instant::now();
    let mut waiting = 0.0;
    let (count, end) = scan!(Token::from_reader(Timed(&mut waiting)));
    let scanning = start.elapsed().as_secs_f64() - waiting;
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    println!(
        "{count} {end} {scanning} {}",
        peak.unwrap_or("unknown").trim()
    );
    Ok(())
}
