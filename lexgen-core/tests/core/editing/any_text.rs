//! No text and no place makes a document panic, and a construction can be interrupted.

use fastrand::Rng;
use lexgen_core::internal::Interrupt;
use test_kit::Form;
use test_kit::lexers::{flex, realistic};

use super::{applied, read};
use crate::against_oracle::seeds;

const PIECES: [&str; 24] = [
    "{",
    "}",
    "[",
    "]",
    "\"",
    "\\",
    "<",
    ">",
    "%",
    "%%",
    "\n",
    " ",
    "(",
    "|",
    "/*",
    "é",
    "😀",
    "=",
    "\\p{",
    "{D}",
    "%{",
    ",",
    "z-a",
    "%include x",
];

fn boundary(text: &str, rng: &mut Rng) -> usize {
    let end = rng.usize(..=text.len());
    (0..=end).rfind(|&at| text.is_char_boundary(at)).unwrap()
}

#[test]
fn each_question_has_an_answer_inside_the_text() {
    let mut names = 0;
    for seed in seeds(0..150) {
        let rng = &mut Rng::with_seed(seed);
        let (file, mut text) = match seed % 2 {
            0 => ("a.lex", realistic::lexer(seed, Form::Spec).source),
            _ => ("a.l", flex::lexer(seed).source),
        };
        for _ in 0..rng.usize(1..6) {
            let at = boundary(&text, rng);
            text.insert_str(at, PIECES[rng.usize(..PIECES.len())]);
        }
        let document = read(file, &text);
        let highlights = document.highlights(0);
        assert!(
            highlights.is_sorted_by(|a, b| a.0.end <= b.0.start),
            "{text}"
        );
        for entry in document.outline(0) {
            let is_within =
                entry.span.start <= entry.head.start && entry.head.end <= entry.span.end;
            assert!(is_within && !entry.name.is_empty(), "{entry:?} in {text}");
        }
        for diagnostic in document.quick_report().diagnostics() {
            for fix in document.fixes(diagnostic) {
                assert_ne!(applied(&text, &fix.edits), text, "{fix:?}");
            }
        }
        let ends = highlights.iter().map(|(range, _)| range.end - 1);
        let ends: Vec<usize> = ends
            .filter(|&at| text.is_char_boundary(at))
            .step_by(5)
            .collect();
        for offset in (0..5).map(|_| boundary(&text, rng)).chain(ends) {
            for completion in document.completions(0, offset) {
                assert!(!document.text(completion.span).contains('\n'), "{text}");
            }
            document.hover(0, offset, || None);
            if let Some(name) = document.name_at(0, offset) {
                let all = document.occurrences(name.kind, document.text(name.span));
                assert!(all.contains(&name), "{name:?} in {text}");
                names += 1;
            }
        }
    }
    assert!(names > 50, "{names}");
}

#[test]
fn an_interrupted_construction_starts_again_for_the_next_caller() {
    // A complement is built on the thread with the deep stack, and never ends within this limit.
    for pattern in ["a+", "!([ab]* a [ab]{40})"] {
        let document = read(
            "a.lex",
            &format!("%%\n%limit dfa_states 500\n%%\n{pattern} {{ }}"),
        );
        let interrupt = Interrupt::default();
        interrupt.raise();
        assert_eq!(
            interrupt.watch(|| document.lexer().is_ok()),
            None,
            "{pattern}"
        );
        let again = Interrupt::default().watch(|| document.lexer().is_ok());
        assert_eq!(again, Some(pattern == "a+"));
    }
}
