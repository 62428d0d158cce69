//! Runs the README and the docs. The words after a block's opening fence say how:
//!
//! - `console`: each `$` line runs in the page's sandbox, and has to print the lines after it.
//! - `LANGUAGE NAME`: a file of that sandbox. If a command has written it, the two have to agree.
//! - `LANGUAGE FOLDER/FILE`: an excerpt from a file of the repository, which has tests of its own.
//! - `rust`: a doctest, in `tests/compiled/src/manual.rs`.
//! - `sh` and `toml`: these need cargo, so `.ci/commands` and `.ci/install` run them.
//! - `sh server`: it runs until it is stopped. The playground's tests start that server.
//! - `text`: a picture.

use std::fs::read_to_string;
use std::path::Path;

use crate::sandbox::{Sandbox, finish, repository};

/// The Markdown files of a folder, as paths from the root of the repository.
fn pages_in(folder: &str) -> Vec<String> {
    let entries = repository().join(folder).read_dir().unwrap();
    entries
        .map(|entry| format!("{folder}{}", entry.unwrap().file_name().to_str().unwrap()))
        .filter(|path| path.ends_with(".md"))
        .collect()
}

fn read(path: &str) -> String {
    read_to_string(repository().join(path)).unwrap_or_else(|error| panic!("{path}: {error}"))
}

fn run_transcript(sandbox: &Sandbox, page: &str, transcript: &str) {
    let folder = Path::new(env!("CARGO_BIN_EXE_lexgen")).parent().unwrap();
    let path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap());
    for step in format!("\n{transcript}").split("\n$ ").skip(1) {
        let (line, expected) = step.split_once('\n').unwrap_or((step, ""));
        let run = finish(
            sandbox
                .command("sh", &["-c", &format!("exec 2>&1; {line}")])
                .env("PATH", &path),
            b"",
        );
        assert!(
            run.out.trim_end() == expected.trim_end(),
            "{page}: `{line}` printed\n{}",
            run.out
        );
    }
}

#[test]
fn every_block_is_run() {
    let unindented = |text: &str| text.lines().map(str::trim).collect::<Vec<_>>().join("\n");
    for page in pages_in("docs/")
        .into_iter()
        .chain(["README.md".to_owned()])
    {
        let (sandbox, text) = (Sandbox::with(&[]), read(&page));
        for block in text.split("\n```").skip(1).step_by(2) {
            let (fence, body) = block.split_once('\n').unwrap();
            match fence.split(' ').collect::<Vec<_>>()[..] {
                ["console"] => run_transcript(&sandbox, &page, body),
                ["rust"] => assert!(
                    read("tests/compiled/src/manual.rs").contains(&page),
                    "{page} has no doctests"
                ),
                ["sh"] | ["sh", "slow" | "server"] | ["text"] => {}
                ["toml"] if page == "README.md" => {}
                [_, path] if path.contains('/') => {
                    assert!(
                        unindented(&read(path)).contains(&unindented(body)),
                        "{page}: {path} lacks\n{body}"
                    );
                }
                [_, name] if sandbox.path(name).exists() => {
                    assert!(
                        sandbox.read(name).trim_end() == body,
                        "{page}: {name} is\n{}",
                        sandbox.read(name)
                    );
                }
                [_, name] => sandbox.write(name, format!("{body}\n")),
                _ => panic!("{page}: nothing runs a block of `{fence}`"),
            }
        }
    }
}

#[test]
fn the_tutorial_builds_its_example() {
    let tutorial = read("docs/tutorial.md");
    let last_lexer = tutorial
        .rsplit("```rust\n")
        .next()
        .unwrap()
        .split("fn main")
        .next()
        .unwrap();
    assert!(read("examples/settings.rs").contains(last_lexer));
}

#[test]
fn every_link_leads_somewhere() {
    for page in [pages_in(""), pages_in("docs/")].concat() {
        let text = read(&page);
        let prose = text
            .split("\n```")
            .step_by(2)
            .flat_map(|part| part.split('`').step_by(2))
            .collect::<String>();
        for link in prose
            .split("](")
            .skip(1)
            .map(|rest| rest.split(')').next().unwrap())
        {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = repository().join(&page);
            let target = if file.is_empty() {
                target
            } else {
                target.with_file_name(file)
            };
            let is_heading = |line: &str| {
                line.starts_with("##")
                    && line
                        .trim_start_matches(['#', ' '])
                        .to_lowercase()
                        .replace(' ', "-")
                        == anchor
            };
            let has_anchor = || read_to_string(&target).unwrap().lines().any(is_heading);
            assert!(
                target.exists() && (anchor.is_empty() || has_anchor()),
                "{page}: {link}"
            );
        }
    }
}
