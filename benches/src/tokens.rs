//! `Tokens`: making them beside logos, and an edit beside a full scan.

use std::hint::black_box;

use lexgen::Tokens;
use logos::Logos;
use styles_common::Language;

use crate::Fallible;
use crate::inputs::{MEGABYTE, Packages, repeated};
use crate::lexers::{c, c_logos};
use crate::table::{print_header, print_row};
use crate::timing::best_seconds;

/// The places at which a character is typed, and deleted again.
const PLACES: usize = 200;

pub fn run() -> Fallible<()> {
    let packages = Packages::find()?;
    let code = repeated(&packages.sample(Language::C)?, 10 * MEGABYTE);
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
    Ok(())
}

/// The mean time of an edit, and that of a full scan.
fn edit_and_scan(text: &str) -> (f64, f64) {
    let mut tokens = Tokens::<c::Token>::new(text);
    let places = (0..PLACES)
        .map(|index| text.len() / PLACES * index)
        .filter(|&at| text.is_char_boundary(at));
    let mut seconds = Vec::new();
    for at in places {
        let typed = [&text[..at], "x", &text[at..]].concat();
        // Deleting it again lets the next round start from the same text.
        let mut type_and_delete = || {
            black_box(tokens.edit(&typed, at..at, 1));
            black_box(tokens.edit(text, at..at + 1, 0));
        };
        let [both] = best_seconds([&mut type_and_delete]);
        seconds.push(both / 2.0);
    }
    let [scan] = best_seconds([&mut || _ = black_box(Tokens::<c::Token>::new(text))]);
    (seconds.iter().sum::<f64>() / seconds.len() as f64, scan)
}
