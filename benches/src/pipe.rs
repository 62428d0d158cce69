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

/// The number of tokens and the end of the last one.
macro_rules! scan {
    ($new:expr) => {{
        let (mut lexer, mut sum, mut count, mut end) = ($new, 0, 0usize, 0);
        while let Some(token) = lexer.next() {
            end = lexer.span().end;
            (sum, count) = (fold(sum, token.map_or(999, |token| token as usize), lexer.span().start, end), count + 1);
        }
        black_box(sum);
        (count, end)
    }};
}

pub fn run() -> Fallible<()> {
    let text = Packages::find()?.rust()? + "\nend\n";
    let copies = BYTES.div_ceil(text.len());
    let (piped, report) = {
        let mut child =
            Command::new(std::env::current_exe()?).arg(READER).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let (mut pipe, start) = (child.stdin.take().ok_or("the child has no standard input")?, Instant::now());
        (0..copies).try_for_each(|_| pipe.write_all(text.as_bytes()))?;
        drop(pipe);
        let report = String::from_utf8(child.wait_with_output()?.stdout)?;
        (start.elapsed().as_secs_f64(), report)
    };

    let start = Instant::now();
    let tokens: usize = (0..copies).map(|_| scan!(Token::lexer(black_box(&text))).0).sum();
    let in_memory = start.elapsed().as_secs_f64();
    let expected = format!("{tokens} {} ", copies * text.len() - 1);
    let rest = report.strip_prefix(&expected).and_then(|rest| rest.split_once(' '));
    let (waiting, peak) = rest.ok_or(format!("expected the token count and last offset {expected}but got {report}"))?;
    let scanning = piped - waiting.parse::<f64>()?;

    let megabytes = (copies * text.len()) as f64 / 1e6;
    print_header("5 GB through a pipe", &["result"]);
    print_row("in memory, MB/s", [format!("{:.0}", megabytes / in_memory)]);
    print_row("from the pipe, MB/s", [format!("{:.0}", megabytes / piped)]);
    print_row("without the time in `read`, MB/s", [format!("{:.0}", megabytes / scanning)]);
    print_row("that, as a ratio to in memory", [format!("{:.2}", in_memory / scanning)]);
    print_row("peak resident memory", [peak.trim()]);
    print_row("last offset, checked", [copies * text.len() - 1]);
    Ok(())
}

/// Standard input, and the seconds spent reading it.
struct Timed<'a>(&'a mut f64);

impl Read for Timed<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let start = Instant::now();
        std::io::stdin().read(buffer).inspect(|_| *self.0 += start.elapsed().as_secs_f64())
    }
}

pub fn read() -> Fallible<()> {
    let mut waiting = 0.0;
    let (count, end) = scan!(Token::from_reader(Timed(&mut waiting)));
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    println!(
        "{count} {end} {waiting} {}",
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap_or("unknown").trim()
    );
    Ok(())
}
