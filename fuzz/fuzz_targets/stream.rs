//! Input in pieces, with every optimisation, gives the matches of the whole input with none.
#![no_main]

use std::sync::LazyLock;

use lexgen_core::internal::{Optimizations, tuned};
use lexgen_core::{Compiled, Subject};

const RULES: &str = r#"
if | interface | x                  { }
[a-zA-Z_é] [a-zA-Z0-9_é]*           { }
[0-9]+ ("." [0-9]+)?                { }
"=" | "==" | "=>" | "." | "..." | "/" | "*"  { }
r? \" [^\"]* \"                     { }
"/*" ~"*/"                          { }
\s+                                 { }
"#;
const CONTEXT: &str = r##"
^ "#" .* $                          { }
[a-z]+ / " "* [a-z]* "("            { yypush_state(CALL); }
<CALL> ")"                          { yypop_state(); }
"##;

/// Each lexer with all optimisations, and with none.
static LEXERS: LazyLock<Vec<(Compiled, Compiled)>> = LazyLock::new(|| {
    let pair = |(declarations, more): (&str, &str)| {
        let spec = format!("%%\n%s CALL\n{declarations}\n%%\n{RULES}{more}");
        let lexer = Subject::spec("fuzz.lex", &spec).unwrap().compile().unwrap();
        let blanks = [lexer.dfa().winner(" ").unwrap()];
        let none = Optimizations {
            finals: false,
            loops: false,
            direct: false,
            ..Default::default()
        };
        (
            tuned(&lexer, Default::default(), &blanks),
            tuned(&lexer, none, &blanks),
        )
    };
    [
        ("", ""),
        ("", CONTEXT),
        ("%caseless", ""),
        ("%token_size_limit 70", CONTEXT),
        ("%8bit", ""),
    ]
    .map(pair)
    .into()
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // The first bytes choose the lexer, and three lengths that the pieces have in turn.
    let [choice, first, second, third, input @ ..] = data else {
        return;
    };
    let (fast, plain) = &LEXERS[usize::from(*choice) % LEXERS.len()];
    let drain = |scan: &mut lexgen_core::Scan<'static>| -> Vec<_> {
        std::iter::from_fn(|| Some((scan.next()?, scan.line_col(), scan.text().to_vec()))).collect()
    };
    let mut scan = fast.scanner();
    let mut rest = input;
    let mut found = Vec::new();
    for length in [first, second, third]
        .map(|&length| usize::from(length) + 1)
        .into_iter()
        .cycle()
    {
        let Some((piece, later)) = rest.split_at_checked(length) else {
            break;
        };
        scan.feed(piece);
        found.extend(drain(&mut scan));
        rest = later;
    }
    scan.feed(rest);
    scan.finish();
    found.extend(drain(&mut scan));
    let expected = drain(&mut plain.scan(input));
    assert_eq!(found, expected);
    assert_eq!(drain(&mut fast.scan(input)), expected);
});
