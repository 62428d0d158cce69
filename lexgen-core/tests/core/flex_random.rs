//! Random flex files against the oracle, after `import` too, and against flex itself.

use std::process::Command;

use lexgen_core::{Import, Subject};
use test_kit::lexers::flex;
use test_kit::oracle::{self, Outcome, Token};

use crate::against_oracle::{interpreted, scan};

/// Each match as `rule:length`, with rules counted from 1. An unmatched character is `0:1` for each of its bytes,
/// so that a lexer for text shows the same as one for bytes.
fn shown(tokens: Vec<Token>) -> String {
    let show = |(outcome, span): Token| match outcome {
        Outcome::Kind(rule) => format!("{}:{} ", rule + 1, span.len()),
        _ => "0:1 ".repeat(span.len()),
    };
    tokens.into_iter().map(show).collect()
}

#[test]
fn flex_files_and_their_imports_agree_with_brute_force() {
    let mut as_text = 0;
    for seed in 0..120 {
        let lexer = &flex::lexer(seed);
        let (original, _) = interpreted(lexer);
        let import = Import::read("random.l", lexer.source.as_bytes(), Default::default()).unwrap();
        let imported = Subject::spec("random.lex", import.spec())
            .unwrap()
            .compile()
            .unwrap();
        as_text += usize::from(imported.grammar().is_utf8());
        for input in flex::inputs(seed) {
            let expected = shown(oracle::tokens(lexer, input.as_bytes()));
            for (compiled, source) in [(&original, &*lexer.source), (&imported, import.spec())] {
                let found = shown(scan(lexer, compiled, &[input.as_bytes()]));
                assert_eq!(found, expected, "{input:?}\n{source}");
            }
        }
    }
    // The sample has to hold imports of both kinds, for text and for bytes.
    assert!((10..110).contains(&as_text), "{as_text}");
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn scan_agrees_with_flex_itself() {
    let folder = tempfile::tempdir().unwrap();
    let main = r#"%%
int main(int count, char **inputs) {
    for (int index = 1; index < count; index++) {
        yy_scan_string(inputs[index]);
        BEGIN(INITIAL);
        for (int rule; (rule = yylex());) printf("%d:%d ", rule, (int) yyleng);
        puts("");
    }
}"#;
    for seed in 0..300 {
        let lexer = &flex::lexer(seed);
        let source = &lexer.source;
        let inputs = flex::inputs(seed);
        let program = format!("%{{\n#define ECHO printf(\"0:1 \")\n%}}\n{source}{main}\n");
        std::fs::write(folder.path().join("a.l"), program).unwrap();
        let output = Command::new("sh")
            .args([
                "-c",
                r#"flex -w a.l && cc -w lex.yy.c && ./a.out "$@""#,
                "sh",
            ])
            .args(&inputs)
            .current_dir(&folder)
            .output()
            .unwrap();
        assert!(output.status.success(), "{source}{output:?}");
        let (compiled, _) = interpreted(lexer);
        let line = |input: &String| shown(scan(lexer, &compiled, &[input.as_bytes()])) + "\n";
        let ours: String = inputs.iter().map(line).collect();
        let theirs = String::from_utf8(output.stdout).unwrap();
        assert_eq!(ours, theirs, "{inputs:?}\n{source}");
    }
}
