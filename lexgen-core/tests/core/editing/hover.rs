//! Hover, and the outline.

use lexgen_core::internal::{Entry, Paragraph};

use super::{read, with_cursor};

/// The text that the hover is about, and then its paragraphs.
fn hover(file: &str, text: &str) -> Option<Vec<String>> {
    let (document, offset) = with_cursor(file, text);
    let hover = document.hover(0, offset, || document.lexer().ok())?;
    let paragraphs = hover.paragraphs.into_iter();
    let texts = paragraphs.map(|(Paragraph::Prose(text) | Paragraph::Code(text))| text);
    let subject = document.text(hover.span).to_owned();
    Some(std::iter::once(subject).chain(texts).collect())
}

#[test]
fn a_rule_shows_its_texts_and_those_that_others_take() {
    assert_eq!(
        hover("a.lex", "%%\n%%\na { }\naaa|b { }\n‸a{1,4} { }").unwrap(),
        [
            "a{1,4}",
            "Rule 3 wins on:",
            "\"aa\"\n\"aaaa\"",
            "Other rules take text from it:",
            "\"a\" goes to rule 1: a\n\"aaa\" goes to rule 2: aaa|b",
        ]
    );
    assert_eq!(
        hover("a.l", "%x S\n%%\n<S>‸a ;").unwrap(),
        ["a", "Rule 1 wins, in the state `S`, on:", "\"a\""]
    );
}

#[test]
fn a_rule_without_texts_says_why() {
    let verdict = |text| hover("a.lex", text).unwrap().remove(1);
    assert_eq!(verdict("%%\n%%\na { }\n‸a { }"), "Rule 2 wins on no text.");
    assert_eq!(
        verdict("%%\n%%\n‸<<EOF>> { }"),
        "Rule 1 matches the end of input."
    );
    assert_eq!(
        verdict("%%\n%limit dfa_states 5\n%%\n‸abcdefgh { }"),
        "Rule 1 has no examples, since the automaton cannot be built."
    );
}

#[test]
fn a_macro_shows_the_pattern_that_holds_and_then_its_rule() {
    assert_eq!(
        hover("a.lex", "%%\n‸D = 0\nD = 1 |\n  2 // two\n%%\n{D} { }").unwrap(),
        ["D", "D = 1 |\n  2"]
    );
    assert_eq!(
        hover("a.l", "D 1\n%%\nx{‸D} ;").unwrap(),
        ["D", "D 1", "Rule 1 wins on:", "\"x1\""]
    );
    assert_eq!(hover("a.lex", "%%\nD = 1\n%%\n{D} { ‸D }"), None);
}

#[test]
fn errors_elsewhere_do_not_stop_it() {
    let found = hover("a.lex", "%%\n%clas\nD = [\n%%\n‸a | {D} { }\n[z-a] { }");
    assert_eq!(
        found.unwrap()[2..],
        ["\"a\"", "This leaves out what has errors."]
    );
}

#[test]
fn the_outline_has_macros_and_then_the_rules_of_each_state() {
    let spec = "%%\n%s A\n%x B, C\nD = [0-9]\n%%\n{D} { }\n[z-a] { }\n<B> {\n x |\n <<EOF>> { }\n}";
    let document = read("a.lex", spec);
    let shown = |entry: &Entry| {
        let children: Vec<&str> = entry.children.iter().map(|rule| &*rule.name).collect();
        format!(
            "{} {children:?} {:?}",
            entry.name,
            document.text(entry.span)
        )
    };
    assert_eq!(
        document.outline(0).iter().map(shown).collect::<Vec<_>>(),
        [
            r#"D [] "D = [0-9]""#,
            r#"YYINITIAL ["{D}"] "{D} { }""#,
            r#"A ["{D}"] "{D} { }""#,
            r#"B ["x", "<<EOF>>"] "x |\n <<EOF>> { }""#,
            r#"C [] "C""#,
        ]
    );
}

#[test]
fn a_huge_outline_has_each_rule_once() {
    let states: Vec<String> = (0..200).map(|number| format!("S{number}")).collect();
    let spec = format!("%%\n%s {}\n%%\n{}", states.join(" "), "a { }\n".repeat(101));
    let outline = read("a.lex", &spec).outline(0);
    assert_eq!(
        outline.iter().flat_map(|state| &state.children).count(),
        101
    );
}
