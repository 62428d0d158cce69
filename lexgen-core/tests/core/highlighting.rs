//! What an editor gets: styles, and the places of rules and diagnostics.

use std::path::Path;

use fastrand::Rng;
use lexgen_core::internal::{
    Highlight, diagnostic_place, expansion, highlight, highlight_pattern, related_places,
    rule_place,
};
use lexgen_core::{Reading, Subject};

fn reading(textbook: bool) -> Reading {
    let mut reading = Reading::default();
    reading.textbook = textbook;
    reading
}

/// The text with each styled piece as `‹Style piece›`.
fn marked(text: &str, pieces: Vec<Highlight>) -> String {
    let mut marked = text.to_owned();
    for (range, style) in pieces.into_iter().rev() {
        marked.replace_range(range.clone(), &format!("‹{style:?} {}›", &text[range]));
    }
    marked
}

/// Checks a text that is given with its expected marks.
#[track_caller]
fn check(name: &str, textbook: bool, expected: &str) {
    let mut parts = expected.split('‹');
    let first = parts.next().unwrap().to_owned();
    let text = parts.fold(first, |text, part| {
        text + &part.split_once(' ').unwrap().1.replace('›', "")
    });
    let pieces = match name {
        "" => highlight_pattern(&reading(textbook), &text),
        _ => highlight(&reading(textbook), Path::new(name), &text),
    };
    assert_eq!(marked(&text, pieces), expected);
}

#[test]
fn a_spec_has_code_directives_macros_and_rules() {
    check(
        "a.lex",
        false,
        r#"‹Keyword enum› ‹Type Token› {} ‹Comment // é›
‹Directive %%›
‹Directive %type› ‹Type Token›
‹Directive %xstate› ‹State A›
‹Directive %init{› ‹Keyword let› a = ‹Number 1›; ‹Directive %init}›
‹Macro Digit› = ‹Class [0-9[^"]]› ‹Comment /* a /* b */ */›
‹Directive %%›
‹Macro {Digit}›‹Number {2}› ‹String "é{"›‹Operator +›  { ‹Type Digit› }
‹State <A>› {
  ‹Directive %beats_longer› ‹Macro (?<n>› ‹Class \p{Greek}›‹Operator )› a ‹Operator |›
  ‹Directive <<EOF>>› { ‹Keyword return› ‹String '}'›; }
}"#,
    );
}

#[test]
fn an_error_spoils_only_its_own_line() {
    check(
        "a.lex",
        false,
        r#"‹Directive %%›
‹Directive %clas› ‹Type A›
‹Directive %%›
‹Class [a-z { A }›
‹String "open { B }›
b‹Operator *› { ‹Keyword self› }"#,
    );
}

#[test]
fn flex_has_classes_and_comments_of_its_own() {
    check(
        "a.l",
        false,
        r#"‹Directive %{›
#‹Directive include› ‹String "a.h"›
‹Directive %}›
‹Directive %x› ‹State C›
‹Macro D› ‹Class [][[:digit:]]›x
‹Directive %%›
‹State <C>›‹Macro {D}›~‹Operator /›‹Class .›  ‹Keyword return› ‹Number 1›; ‹Comment /* /* */›
‹Directive %%›
‹Keyword int› a;"#,
    );
}

#[test]
fn an_enum_is_rust() {
    check(
        "a.rs::A",
        false,
        r##"‹Keyword enum› ‹Type A›<‹Keyword 's›> { #[‹Directive regex›(‹String r#"""#›)] ‹Type B› }"##,
    );
}

#[test]
fn automata_grammars_and_patterns_follow_their_notation() {
    check(
        "a.fsm",
        false,
        "‹Directive alphabet› ab ‹Comment # c›\n‹Directive start› {‹State p›,‹State q›}\n\
         ‹State start› ‹Operator ->› ‹State é› ‹Operator :› #‹Operator +›",
    );
    check(
        "a.grammar",
        true,
        "‹State S› ‹Operator →› 0‹State S› ‹Operator |› 1T ‹Operator |› ‹Class ε›",
    );
    check(
        "",
        true,
        "‹Class Σ›‹Operator *› ‹Operator ∩› ‹Operator {›0‹Operator }›.",
    );
    check("", false, "Σ‹Operator *› ∩ ‹Number {0}›‹Class .\\x41›1");
}

#[test]
fn any_text_gets_pieces_that_lie_between_its_characters() {
    let words = "%%|\n%%\n|\n|\n| |%|{|}|%{|%}|%init{|%x A|<|>|<A>|[|]|\"|'|\\|\\p{|\\u|é|𝔸|a|=|/*|*/|//|(?<|\
        #|:|->|→|start|alphabet|\\x|{ }|<<EOF>>";
    let words: Vec<_> = words.split('|').collect();
    let rng = &mut Rng::with_seed(1);
    let mut count = 0;
    for _ in 0..1500 {
        let start = ["", "%%\n", "%%\n%%\n"][rng.usize(..3)];
        let rest = (0..rng.usize(..25)).map(|_| words[rng.usize(..words.len())]);
        let text: String = [start].into_iter().chain(rest).collect();
        let reading = reading(rng.bool());
        let files = ["a.lex", "a.l", "a.rs", "a.fsm", "a.grammar"];
        let files = files.map(|name| highlight(&reading, Path::new(name), &text));
        for pieces in files
            .into_iter()
            .chain([highlight_pattern(&reading, &text)])
        {
            assert!(
                pieces
                    .iter()
                    .all(|piece| text.get(piece.0.clone()).is_some()),
                "{text:?}"
            );
            count += pieces.len();
        }
    }
    assert!(count > 10_000, "{count}");
}

#[test]
fn rules_and_diagnostics_have_places_in_bytes() {
    let text = "// é\n%%\n%%\n[^]+ { }\nif { }";
    let subject = Subject::spec("a.lex", text).unwrap();
    assert_eq!(rule_place(&subject.grammar().rules()[1]), Some(21..23));
    let report = subject.check(&subject.compile().unwrap());
    let warning = &report.diagnostics()[0];
    let related: Vec<_> = related_places(warning).collect();
    assert_eq!(diagnostic_place(warning), Some(21..23));
    assert_eq!(related, [(12..16, "this rule wins on \"if\"")]);
}

#[test]
fn a_name_after_the_path_chooses_among_the_enums_of_a_text() {
    let text = r#"#[derive(Lexer)] enum A { #[token("a")] First }
        #[derive(Lexer)] enum B { #[token("b")] Second }"#;
    let subject = Subject::spec("a.rs::B", text).unwrap();
    assert_eq!(subject.grammar().rules()[0].name(), "Second");
    let code = expansion(Path::new("a.rs::B"), text).unwrap();
    assert!(code.contains("Second") && !code.contains("First"));
}
