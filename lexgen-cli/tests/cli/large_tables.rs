//! However large its tables are, a generated file leaves rustc little to evaluate.

use crate::sandbox::Sandbox;

/// The DFA has to remember the last 16 symbols, and the literal gives each state 60 more columns.
const SPEC: &str = r#"%%
%int
%%
[ab]* a [ab]{15} { return 1; }
"cdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789" { return 2; }
"#;

/// rustc has this lint for constants that take long, and `forbid` lets no file allow it.
const MAIN: &str = r#"#![forbid(long_running_const_eval)]
mod large;

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    for word in text.split(' ') {
        let mut scanner = large::Scanner::new(word);
        let is_match = matches!(scanner.next(), Some(Ok(1)));
        println!("{}", if is_match { scanner.yytext().len() } else { 0 });
    }
}"#;

#[test]
fn a_megabyte_of_tables_needs_no_long_evaluation_and_arrives_whole() {
    let sandbox = Sandbox::with(&[("large.lex", SPEC), ("main.rs", MAIN)]);
    sandbox.run("lexgen large.lex -o large.rs", "").clean();
    let file = sandbox.read("large.rs");
    let (_, data) = file.split_once("unpack::unpack(").unwrap();
    let (_, steps) = data.split_once("\", &[").unwrap();
    let (steps, _) = steps.split_once(");").unwrap();
    assert!(steps.matches('[').count() < 2000);

    let build = "rustc -D warnings --edition 2021 main.rs";
    sandbox.run(build, "").clean();
    // Each word of 17 letters, so that the scan takes every move of the first rule.
    let words: Vec<String> = (0..1 << 17)
        .map(|bits| format!("{bits:017b}").replace('0', "a").replace('1', "b"))
        .collect();
    // A match ends 15 letters after an `a`.
    let longest = |word: &String| word[..2].rfind('a').map_or(0, |at| at + 16);
    let found = sandbox.run("./main", words.join(" ")).clean();
    let found = found.lines().map(|line| line.parse::<usize>().unwrap());
    assert!(found.eq(words.iter().map(longest)));
}

#[test]
fn repetitive_tables_take_less_room_in_the_file_than_in_memory() {
    // Each state within a keyword has the row of a name, but for one move.
    let keywords: String = ('a'..='z')
        .zip(('A'..='Z').cycle().skip(1))
        .map(|(low, high)| format!("{} {{ return 1; }}\n", format!("{low}{high}").repeat(15)))
        .collect();
    let spec = format!("%%\n%int\n%%\n{keywords}[a-zA-Z]+ {{ return 2; }}\n");
    let sandbox = Sandbox::with(&[("words.lex", &spec)]);
    let file = sandbox.run("lexgen words.lex", "").clean();
    let (_, data) = file.split_once("static DATA: [u8; ").unwrap();
    let (length, text) = data.split_once(']').unwrap();
    let (text, _) = text.split_once("]);\n").unwrap();
    let length = length.parse::<usize>().unwrap();
    assert!(length > 50_000, "{length}");
    assert!(text.len() < length, "{} for {length}", text.len());
}

#[test]
#[ignore = "needs Debian's package jflex"]
fn the_scanner_for_the_java_example_of_jflex_is_under_250_kb() {
    let sandbox = Sandbox::with(&[]);
    let import = "lexgen import /usr/share/doc/jflex/examples/java/java.flex -o java.lex";
    sandbox.run(import, "");
    sandbox.run("lexgen java.lex -o java.rs", "");
    let size = sandbox.read("java.rs").len();
    assert!(size < 250_000, "{size}");
}
