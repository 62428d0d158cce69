//! `lexgen sample`.

use serde_json::Value;

use crate::sandbox::{CALC, Run, Sandbox};

const SPEC: &str = "%%\n%xstate S\n%%\nif { }\ni f? { }\nif { }\n<S> \\n { }\n<<EOF>> { }\n";

#[test]
fn each_sample_scans_as_its_rule() {
    let sandbox = Sandbox::with(&[("calc.lex", CALC)]);
    let mut count = 0;
    for rule in 1..=4 {
        let line = format!("lexgen sample calc.lex --rule {rule} --count 4 --seed 7");
        for sample in sandbox.run(&line, "").clean().lines() {
            let text: String = serde_json::from_str(sample).unwrap();
            let scan = sandbox.run("lexgen scan calc.lex --format json", &text);
            let found: Value = serde_json::from_str(&scan.out).unwrap();
            assert_eq!(
                (&found["rule"], &found["text"]),
                (&rule.into(), &text.into())
            );
            count += 1;
        }
    }
    assert!(count > 6, "{count}");
}

#[test]
fn without_a_rule_all_have_their_turn_and_a_heading() {
    let run = Sandbox::with(&[("a.lex", SPEC)]).run("lexgen sample a.lex", "");
    let expected = Run {
        status: 0,
        out: "\"if\"\n\"i\"\n\"\\n\"\n".to_owned(),
        err: "rule 1: if\nrule 2: i f?\nrule 3: if; it wins on no text\n\
              rule 4: \\n; in the state S\n\
              rule 5: <<EOF>>; it matches the end of input, and no text\n"
            .to_owned(),
    };
    assert_eq!(run, expected);
}

#[test]
fn one_rule_has_the_texts_that_it_has_among_all() {
    let sandbox = Sandbox::with(&[("a.lex", "%%\n%%\n[a-z]+ { }\n[0-9]+ { }")]);
    let one = |rule| sandbox.run(&format!("lexgen sample a.lex --rule {rule}"), "");
    let all = sandbox.run("lexgen sample a.lex", "").out;
    assert_eq!(all, one(1).clean() + &one(2).clean());
    assert_eq!(all.lines().count(), 10);
    assert_ne!(all, sandbox.run("lexgen sample a.lex --seed 1", "").out);
}

#[test]
fn a_language_may_have_the_empty_word() {
    let run = Sandbox::with(&[]).run("lexgen sample -e a{0,2}", "");
    assert_eq!(run.clean(), "\"\"\n\"a\"\n\"aa\"\n");
}

#[test]
fn bytes_that_are_no_text_are_said_to_be_so() {
    let run = Sandbox::with(&[("a.l", "%%\n\\xff\\x80 ;\n")]).run("lexgen sample a.l", "");
    assert_eq!(run.out, "\"ÿ\\u0080\"\n");
    run.fails(0, "each character stands for one byte");
}

#[test]
fn no_text_is_a_finding_and_no_such_rule_is_bad_usage() {
    let sandbox = Sandbox::with(&[("a.lex", SPEC)]);
    let run = |options: &str| sandbox.run(&format!("lexgen sample a.lex {options}"), "");
    run("--rule 3").fails(1, "it wins on no text");
    run("--rule 1 --state S").fails(1, "it wins on no text in that state");
    assert_eq!(run("--rule 4 --state S").clean(), "\"\\n\"\n");
    assert_eq!(run("--state S").err, "rule 4: \\n\n");
    run("--rule 6").fails(2, "there is no rule 6");
    run("--state T").fails(2, "unknown state `T`");
    run("--count 0").fails(2, "0 is not in 1..=100000");
}
