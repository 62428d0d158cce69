//! `#[lexer(subpatterns = "file")]`, as the tools read it, and what the derive tells rustc of it.

use lexgen_core::internal::{Flavor, expand};
use lexgen_core::{Report, Subject};

const ENUM: &str = r#"
#[derive(Lexer)]
#[lexer(subpatterns = "patterns.txt")]
enum Token {
    #[regex("(?&word)")]
    Word,
}"#;

/// Opens the enum two folders below the root of a crate, with these contents of its file.
fn open(patterns: Option<&[u8]>) -> Result<Subject, Report> {
    let root = tempfile::tempdir().unwrap();
    let source = root.path().join("src/lexer/token.rs");
    std::fs::create_dir_all(source.parent().unwrap()).unwrap();
    std::fs::write(root.path().join("Cargo.toml"), "").unwrap();
    if let Some(patterns) = patterns {
        std::fs::write(root.path().join("patterns.txt"), patterns).unwrap();
    }
    Subject::spec(source.to_str().unwrap(), ENUM)
}

fn errors(patterns: Option<&[u8]>) -> Vec<String> {
    let report = open(patterns).unwrap_err();
    let messages = report.diagnostics().iter().map(|error| error.message());
    messages.map(str::to_owned).collect()
}

#[test]
fn the_path_starts_at_the_nearest_manifest_and_the_file_may_come_from_windows() {
    let patterns = "\u{FEFF}letter = [a-c]\r\n\r\nword = (?&letter)+ \r\n";
    let lexer = open(Some(patterns.as_bytes())).unwrap().compile().unwrap();
    let matches = ["abc", "abd", "a "].map(|text| lexer.dfa().winner(text).is_some());
    assert_eq!(matches, [true, false, false]);
}

#[test]
fn a_fault_names_its_file_and_line() {
    let patterns = b"# faults\nword = (\nword = a\n\nown = (?&own)\nnear = (?&wort)\n";
    assert_eq!(
        errors(Some(patterns)),
        [
            "patterns.txt:2: invalid pattern: unclosed group, at character 1 (`(`)",
            "patterns.txt:3: the subpattern `word` is defined twice",
            "patterns.txt:5: the subpattern `own` is recursive: it uses `own`",
            "patterns.txt:6: unknown subpattern `wort`",
        ]
    );
}

#[test]
fn what_cannot_be_read_is_not_reported_again_at_its_uses() {
    assert_eq!(
        errors(Some(b"word [a-z]\nblank =\n\xE9 = a\n\xE9")),
        [
            "patterns.txt:1: expected `name = pattern`, found `word [a-z]`",
            "patterns.txt:2: `blank` has no pattern",
            "patterns.txt:3: this file is not UTF-8",
        ]
    );
    let missing = errors(None);
    assert_eq!(missing.len(), 1);
    assert!(missing[0].starts_with("cannot read `patterns.txt`: "));
}

#[test]
fn the_output_of_the_derive_depends_on_the_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("patterns.txt");
    std::fs::write(&path, "word = a").unwrap();
    let source = ENUM.replace("\"patterns.txt\"", &format!("{path:?}"));
    let output = expand(source.parse().unwrap(), Flavor::Lexgen).to_string();
    assert!(output.contains(&format!("include_bytes ! ({path:?})")));
}

#[test]
fn quotes_and_a_comment_after_a_pattern_get_a_warning() {
    let warnings = |line: &str| -> Vec<String> {
        let mut subject = open(Some(format!("# from an old Mac\r{line}\r").as_bytes())).unwrap();
        subject.allow("unmatched-input").unwrap();
        let report = subject.check(&subject.compile().unwrap());
        let messages = report.diagnostics().iter().map(|found| found.message());
        messages.map(str::to_owned).collect()
    };
    let also_matches = |part: &str| {
        [format!(
            "patterns.txt:2: the subpattern `word` also matches {part}"
        )]
    };
    assert_eq!(warnings(r#"word = "[a-z]+""#), also_matches("its quotes"));
    assert_eq!(warnings(r##"word = r#"\w+"#"##), also_matches("its quotes"));
    assert_eq!(
        warnings("word = [a-z]+  # a word"),
        also_matches("its comment")
    );
    for line in [r#"word = "[^"]*""#, r#"word = ".*?""#, "word = #[a-z]+"] {
        assert_eq!(warnings(line), [""; 0], "{line}");
    }
}
