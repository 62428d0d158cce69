//! Ten times the input takes about ten times the steps, on the inputs that make back-up quadratic.

use fastrand::Rng;
use lexgen_core::{Compiled, StateId, Subject};
use test_kit::{Description, Pattern};

use crate::scanning::{lexer, oracle_tokens, spec, tokens};

/// The bytes read by a scan that is fed `chunk` bytes at a time.
fn steps(lexer: &Compiled, input: &str, chunk: usize) -> usize {
    let mut scan = lexer.scanner();
    for piece in input.as_bytes().chunks(chunk) {
        scan.feed(piece);
        scan.by_ref().for_each(drop);
    }
    scan.finish();
    scan.by_ref().for_each(drop);
    lexgen_core::internal::bytes_read(&scan)
}

#[track_caller]
fn assert_linear(lexer: &Compiled, unit: &str) {
    assert_linear_from(1000, lexer, unit);
}

/// Compares `count` units with ten times as many.
#[track_caller]
fn assert_linear_from(count: usize, lexer: &Compiled, unit: &str) {
    for chunk in [usize::MAX, 1, 7] {
        let [short, long] =
            [count, 10 * count].map(|count| steps(lexer, &unit.repeat(count), chunk));
        assert!(
            long >= 10 * count * unit.len() && long <= 11 * short,
            "{short} steps, then {long}, in chunks of {chunk}"
        );
    }
}

#[test]
fn unclosed_comments() {
    assert_linear(&spec("", "\"/*\" ~\"*/\" { }\n[/* ] { }"), "/* ");
    assert_linear(
        &lexer(&[r"(?s)/\*.*?\*/", "[/* é]", "[a-z]+"]),
        "/* é word ",
    );
}

#[test]
fn a_short_rule_beside_a_long_one_that_never_ends() {
    assert_linear(&lexer(&["a", "a+b"]), "a");
    assert_linear(&lexer(&["ж", "ж+b"]), "ж");
    assert_linear(&lexer(&["a", r"a+\bb", r"\Ba+c"]), "a");
}

#[test]
fn unmatched_input() {
    assert_linear(&lexer(&["a+b"]), "a");
    assert_linear(&lexer(&["a{50}b"]), "a");
}

#[test]
fn interleaved_failures() {
    assert_linear(&lexer(&["(aa)+x", "(aaa)+y", "a"]), "a");
    assert_linear(&lexer(&["(a{7})+x", "(a{11})+y"]), "a");
}

#[test]
fn failures_beyond_trailing_context_and_across_lexical_states() {
    assert_linear(&spec("", "a / b { }\nb { }\nab [^]* x { }"), "ab");
    assert_linear(
        &spec(
            "%x S",
            "a { yybegin(S); }\na+ x { }\n<S> a { yybegin(YYINITIAL); }\n<S> a+ y { }",
        ),
        "a",
    );
}

#[test]
fn a_token_that_spans_many_reads_is_not_read_again() {
    let (lexer, input) = (
        lexer(&[r#""([^"\\]|\\.)*""#]),
        format!("\"{}\"", r"ab\n".repeat(5000)),
    );
    let steps = steps(&lexer, &input, 1);
    assert!((input.len()..2 * input.len()).contains(&steps), "{steps}");
}

/// Matches by a plain walk of the DFA, which remembers nothing. On long failed searches it is much faster than
/// `Pattern::regex`.
fn longest_by_dfa(rule: &str) -> Pattern {
    let lexer = lexer(&[rule]);
    Pattern::engine(move |input, start| {
        let dfa = lexer.dfa();
        let mut state = dfa.initial();
        let mut end = None;
        for (offset, c) in input[start..].char_indices() {
            state = dfa.next_state(state, c);
            if state == StateId::DEAD {
                break;
            }
            if dfa.accepted(state).is_some() {
                end = Some(start + offset + c.len_utf8());
            }
        }
        end
    })
}

#[test]
fn remembered_failures_change_no_token() {
    let rng = &mut Rng::with_seed(11);
    let choices = [
        "a",
        "b",
        "(aa)+x",
        "(aaa)+y",
        "a[ab]*z",
        "(ab|a)+é",
        "b[^z]*zz",
        "a{40}",
        "(a|b)*bbbbb",
    ];
    for _ in 0..150 {
        let rules: Vec<&str> = (0..rng.usize(1..6))
            .map(|_| choices[rng.usize(..choices.len())])
            .collect();
        let symbol = |rng: &mut Rng| {
            if rng.u8(..60) == 0 {
                ["x", "y", "z", "é"][rng.usize(..4)]
            } else {
                ["a", "a", "a", "a", "b"][rng.usize(..5)]
            }
        };
        let input: String = (0..500).map(|_| symbol(rng)).collect();
        let description = Description::of_patterns(rules.iter().map(|rule| longest_by_dfa(rule)));
        assert_eq!(
            tokens(&lexer(&rules), &input),
            oracle_tokens(&description, &input),
            "{rules:?} on {input}"
        );
    }
}

fn derived(variants: &str) -> Compiled {
    let source = format!("#[derive(Lexer)] #[lexer(states(A, B))] enum T {{ {variants} }}");
    Subject::spec("t.rs", &source).unwrap().compile().unwrap()
}

#[test]
fn a_fallback_among_unclosed_comments_and_strings() {
    let rules = r#""/*" ~"*/" { }
        \"{3} [^]* \"{3} x { }
        ";" { }
        <<OTHER>> { }"#;
    let variants = r#"#[regex(r"(?s)/\*.*?\*/")] Comment, #[regex("(?s)\"{3}.*\"{3}x")] Text,
        #[token(";")] End, #[lexer(fallback)] Other"#;
    for lexer in [spec("", rules), derived(variants)] {
        // One run, and many.
        for unit in ["/* é ", "\"\"\" ", "/* ; ", "a \"\"\"/* ;"] {
            assert_linear_from(200, &lexer, unit);
        }
    }
}

#[test]
fn a_fallback_that_changes_the_state_reads_only_the_shortest_match_after_it() {
    let rules = "a [^]* { }\n_+ ; { }\n<YYINITIAL> <<OTHER>> { yybegin(S); }\n<S> a { yybegin(YYINITIAL); }";
    let lexer = spec("%x S", rules);
    // The long failure at the start of each run takes it to the exact tier, whose reads are counted.
    let unit = "_".repeat(40) + "a";
    let [short, long] = [100, 1000].map(|count| steps(&lexer, &unit.repeat(count), usize::MAX));
    assert!(
        long >= 41_000 && long <= 11 * short,
        "{short} steps, then {long}"
    );
}

#[test]
fn a_long_run_of_a_fallback_is_not_read_again_after_each_piece() {
    let lexer = spec("", "\"{{\" { }\n<<OTHER>> { }");
    assert_linear(&lexer, "text");
    assert_linear(&lexer, "a{");
}

#[test]
fn a_fallback_searches_no_further_than_the_token_limit() {
    assert_linear(
        &spec("%token_size_limit 8", "\"{{\" { }\n<<OTHER>> { }"),
        "text",
    );
}
