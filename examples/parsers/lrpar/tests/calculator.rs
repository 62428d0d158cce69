//! Runs the port, and the original that it has to agree with.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

const GOOD: &str = include_str!("good.txt");
/// What the original prints for `GOOD`.
const GOOD_VALUES: &str = include_str!("good.out");
const UNCLOSED: &str = include_str!("unclosed.txt");

struct Run {
    values: String,
    errors: String,
    succeeded: bool,
}

fn run(program: &Path, input: &[u8]) -> Run {
    let mut child = Command::new(program)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(matches!(output.status.code(), Some(0 | 1)), "{output:?}");
    Run {
        values: String::from_utf8(output.stdout).unwrap(),
        errors: String::from_utf8(output.stderr).unwrap(),
        succeeded: output.status.success(),
    }
}

fn port(input: impl AsRef<[u8]>) -> Run {
    run(Path::new(env!("CARGO_BIN_EXE_with-lrpar")), input.as_ref())
}

#[test]
fn good_input_has_the_values_of_the_original() {
    let run = port(GOOD);
    assert_eq!(run.values, GOOD_VALUES);
    assert_eq!(run.errors, "");
    assert!(run.succeeded);
}

#[test]
fn a_bad_line_is_repaired_and_has_a_value() {
    let run = port(UNCLOSED);
    assert_eq!(run.errors, include_str!("unclosed.err"));
    assert_eq!(run.values, "2\n14\n25\n");
    assert!(!run.succeeded);
}

#[test]
fn every_cheapest_repair_is_suggested() {
    let run = port("1\n2 * * 3\n");
    assert_eq!(
        run.errors,
        "Parsing error at line 2 column 5. Repair sequences found:\n   \
         1: Delete *\n   \
         2: Insert NUM\n"
    );
    assert_eq!(run.values, "1\n6\n");
}

#[test]
fn a_number_that_a_repair_made_up_has_no_value() {
    let run = port("1 +\n");
    assert!(run.errors.contains("line 1 column 4"), "{}", run.errors);
    assert!(run.errors.contains("1: Insert NUM"), "{}", run.errors);
    assert_eq!(run.values, "no value\n");
}

#[test]
fn lexical_errors_are_reported_at_their_places() {
    let run = port("1\n2 € + $3\n");
    let places = Vec::from_iter(run.errors.lines().flat_map(|line| line.split(':').next()));
    assert_eq!(
        places,
        [
            "Lexing error at line 2 column 3",
            "Lexing error at line 2 column 7"
        ]
    );
    assert_eq!(run.values, "1\n5\n");
    assert!(!run.succeeded);
}

#[test]
fn numbers_out_of_range_do_not_panic() {
    assert_eq!(port("9223372036854775807 + 1\n").values, "no value\n");
    let errors = port("-9223372036854775808\n").errors;
    assert!(
        errors.starts_with("Lexing error at line 1 column 2"),
        "{errors}"
    );
    assert!(errors.contains("too large"), "{errors}");
}

#[test]
fn odd_input_does_not_panic() {
    assert!(port("").succeeded);
    assert_eq!(port("1\r\n2").values, "1\n2\n");
    assert!(!port(b"1 + \xFF\n").succeeded);
}

#[test]
fn an_error_in_deep_nesting_does_not_overflow_the_stack() {
    assert!(!port("(".repeat(100_000)).succeeded);
    assert!(!port("1+2*abs(".repeat(20_000)).succeeded);
}

#[test]
#[ignore = "needs flex, bison and cc"]
fn the_original_prints_the_expected_values() {
    let sources = Path::new(env!("CARGO_MANIFEST_DIR")).join("original");
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let script = r#"bison -d "$0/calc.y" && flex "$0/calc.l" && cc calc.tab.c lex.yy.c -o calc"#;
    let build = Command::new("sh")
        .args(["-c", script])
        .arg(sources)
        .current_dir(folder)
        .status();
    assert!(build.unwrap().success());

    let original = folder.join("calc");
    assert_eq!(run(&original, GOOD.as_bytes()).values, GOOD_VALUES);
    // The `error` rule drops the line that lrpar repairs.
    assert_eq!(run(&original, UNCLOSED.as_bytes()).values, "2\n25\n");
}
