//! Log lines split into five fields: by named groups, and under logos by `Regex::captures` in a callback.

use std::hint::black_box;
use std::sync::LazyLock;

use logos::Logos;
use regex::Regex;

use crate::Fallible;
use crate::table::{print_header, print_row};
use crate::timing::best_seconds;

const LINE: &str = r"^(?<date>[0-9-]+)T(?<time>[0-9:.]+)Z (?<level>[A-Z]+) +\[(?<module>[a-z_:]+)\] (?<message>[^\n]*)$";
static FIELDS: LazyLock<Regex> = LazyLock::new(|| Regex::new(LINE).expect("the pattern is valid"));

#[derive(lexgen::Lexer)]
#[lexer(skip "\n")]
enum Ours<'s> {
    #[regex(r"(?<date>[0-9-]+)T(?<time>[0-9:.]+)Z (?<level>[A-Z]+) +\[(?<module>[a-z_:]+)\] (?<message>[^\n]*)")]
    Line {
        date: &'s str,
        time: &'s str,
        level: &'s str,
        module: &'s str,
        message: &'s str,
    },
}

#[derive(Logos)]
#[logos(skip "\n")]
enum Theirs<'s> {
    #[regex(r"[0-9-]+T[0-9:.]+Z [A-Z]+ +\[[a-z_:]+\] [^\n]*", |lex| FIELDS.captures(lex.slice()).map(|found| found.extract().1), allow_greedy = true)]
    Line([&'s str; 5]),
}

fn ours(text: &str) -> impl Iterator<Item = [&str; 5]> {
    Ours::lexer(text).flatten().map(
        |Ours::Line {
             date,
             time,
             level,
             module,
             message,
         }| [date, time, level, module, message],
    )
}

fn theirs(text: &str) -> impl Iterator<Item = [&str; 5]> {
    Theirs::lexer(text)
        .flatten()
        .map(|Theirs::Line(fields)| fields)
}

pub fn run() -> Fallible<()> {
    let text = crate::server_log::text();
    if !ours(&text).eq(theirs(&text)) || ours(&text).count() != text.lines().count() {
        return Err("the lexers disagree on the fields of the log".into());
    }
    let [theirs, ours] = best_seconds([
        &mut || theirs(&text).for_each(|fields| _ = black_box(fields)),
        &mut || ours(&text).for_each(|fields| _ = black_box(fields)),
    ]);
    print_header("Named groups", &["logos", "lexgen"]);
    print_row(
        "log, five fields",
        [
            format!("{:.0}", text.len() as f64 / 1e6 / theirs),
            format!("{:.2}", theirs / ours),
        ],
    );
    Ok(())
}
