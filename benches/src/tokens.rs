//! `Tokens`: making them beside logos, an edit beside a full scan, and making them on all cores.

use std::hint::black_box;

use lexgen::{Rescan, Tokens};
use logos::Logos;
use styles_common::Language;

use crate::Fallible;
use crate::inputs::{Packages, cut_at_line_end};
use crate::lexers::{c, c_logos, json};
use crate::table::{print_header, print_row};
use crate::timing::best_seconds;

const MEGABYTE: usize = 1_000_000;
/// The places at which a character is typed, and deleted again.
const PLACES: usize = 200;

#[derive(lexgen::Lexer, PartialEq)]
enum Csv {
    #[regex(r#"[^,"\r\n]+"#)]
    Plain,
    #[regex(r#""([^"]|"")*""#)]
    Quoted,
    #[token(",")]
    Comma,
    #[regex(r"\r?\n")]
    LineEnd,
}

fn repeated(text: &str, size: usize) -> String {
    let mut long: String = text.repeat(size / text.len() + 1);
    cut_at_line_end(&mut long, size);
    long
}

pub fn run() -> Fallible<()> {
    let packages = Packages::find()?;
    let code: String = repeated(&packages.sample(Language::C)?, 10 * MEGABYTE);
    let [collected, stored] = best_seconds([
        &mut || _ = black_box(c_logos::Token::lexer(&code).spanned().collect::<Vec<_>>()),
        &mut || _ = black_box(Tokens::<c::Token>::new(&code)),
    ]);
    print_header("10 MB of C", &["logos", "lexgen"]);
    print_row(
        "stored",
        [
            format!("{:.0}", code.len() as f64 / 1e6 / collected),
            format!("{:.2}", collected / stored),
        ],
    );

    print_header("Typing a character", &["µs", "of a scan"]);
    for megabytes in [1, 10] {
        let (edit, scan) = edit_and_scan(&repeated(&code, megabytes * MEGABYTE));
        print_row(
            &format!("into {megabytes} MB"),
            [
                format!("{:.1}", edit * 1e6),
                format!("1/{:.0}", scan / edit),
            ],
        );
    }

    print_header("In parallel", &["speed-up"]);
    parallel::<c::Token>("C", &code)?;
    let licences: String = packages
        .workloads(&[])?
        .into_iter()
        .filter(|each| each.grammar == "json")
        .flat_map(|each| each.texts)
        .collect();
    parallel::<json::Token>("JSON", &repeated(&licences, 10 * MEGABYTE))?;
    parallel::<Csv>(
        "CSV",
        &repeated(&packages.sample(Language::Csv)?, 10 * MEGABYTE),
    )?;
    parallel::<c::Token>(
        "C, all in one comment",
        &format!("/*{}*/", code.replace("*/", "* ")),
    )
}

/// The mean time of an edit, and that of a full scan.
fn edit_and_scan(text: &str) -> (f64, f64) {
    let mut tokens = Tokens::<c::Token>::new(text);
    let places = (0..PLACES)
        .map(|index| text.len() / PLACES * index)
        .filter(|&at| text.is_char_boundary(at));
    let mut seconds: Vec<f64> = Vec::new();
    for at in places {
        let typed: String = [&text[..at], "x", &text[at..]].concat();
        let [both] = best_seconds([&mut || {
            _ = black_box((
                tokens.edit(&typed, at..at, 1),
                tokens.edit(text, at..at + 1, 0),
            ))
        }]);
        seconds.push(both / 2.0);
    }
    let [scan] = best_seconds([&mut || _ = black_box(Tokens::<c::Token>::new(text))]);
    (seconds.iter().sum::<f64>() / seconds.len() as f64, scan)
}

fn parallel<T>(name: &str, text: &str) -> Fallible<()>
where
    T: for<'s> Rescan<'s, Text = str, Item: PartialEq + Send, Saved: Send>,
{
    if Tokens::<T>::new(text) != Tokens::<T>::new_parallel(text) {
        return Err(format!("the parallel tokens of {name} differ").into());
    }
    let [alone, together] =
        best_seconds([&mut || _ = black_box(Tokens::<T>::new(text)), &mut || {
            _ = black_box(Tokens::<T>::new_parallel(text))
        }]);
    print_row(name, [format!("{:.2}", alone / together)]);
    Ok(())
}
