use lexgen_core::{Limits, Subject};

use super::{applied, with_cursor};

const HEAD: &str = "%%\n%xstate STRING\nDigit = [0-9]\n";

fn labels(file: &str, text: &str) -> Vec<String> {
    let (document, offset) = with_cursor(file, text);
    let all = document.completions(0, offset).into_iter();
    all.map(|found| found.label).collect()
}

/// The lines after `HEAD`, once the completion `label` is taken.
#[track_caller]
fn completed(lines: &str, label: &str) -> String {
    let text = format!("{HEAD}{lines}");
    let (document, offset) = with_cursor("a.lex", &text);
    let all = document.completions(0, offset);
    let found = all.iter().find(|found| found.label == label);
    let found = found.unwrap_or_else(|| panic!("{lines}: {all:?}"));
    applied(&text.replace('‸', ""), &[(found.span, found.text.clone())]).split_off(HEAD.len())
}

#[test]
fn each_kind_of_name_is_completed_where_it_belongs() {
    for (typed, label, expected) in [
        ("N = {‸\n%%", "Digit", "N = {Digit\n%%"),
        ("N = [a{D‸}]\n%%", "Digit", "N = [a{Digit}]\n%%"),
        ("%%\n{Di‸} { }", "Digit", "%%\n{Digit} { }"),
        ("%%\na {Di‸", "Digit", "%%\na {Digit"),
        ("%%\n<‸", "STRING", "%%\n<STRING"),
        (
            "%%\n<STRING, Y‸> a { }",
            "YYINITIAL",
            "%%\n<STRING, YYINITIAL> a { }",
        ),
        ("%%\n<<E‸", "<<EOF>>", "%%\n<<EOF>>"),
        ("%cl‸\n%%", "%class", "%class\n%%"),
        ("%no-w‸\n%%", "%no-warn", "%no-warn\n%%"),
        ("%%\n  %‸", "%beats_longer", "%%\n  %beats_longer"),
        (
            "%suppress never-‸\n%%",
            "never-match",
            "%suppress never-match\n%%",
        ),
        ("%%\n[\\p{Gr‸}] { }", "Greek", "%%\n[\\p{Greek}] { }"),
        ("%%\n\\P{Block:Ar‸", "Block:Arrows", "%%\n\\P{Block:Arrows"),
        ("%%\na { self.‸ }", "yytext", "%%\na { self.yytext }"),
        ("%%\na { 1-yyl‸ }", "yyline", "%%\na { 1-self.yyline }"),
        (
            "%%\na { self.yybegin(‸",
            "STRING",
            "%%\na { self.yybegin(STRING",
        ),
        (
            "%%\na { if s == ST‸ }",
            "STRING",
            "%%\na { if s == STRING }",
        ),
    ] {
        assert_eq!(completed(typed, label), expected);
    }
}

#[test]
fn nothing_is_offered_in_strings_comments_and_other_values() {
    for rule in [
        "\"{‸\" { }",
        "// {‸",
        "a { \"yy‸\" }",
        "a { text.‸ }",
        "a { let s‸ }",
        "ab‸ { }",
        "\\{‸ { }",
    ] {
        assert_eq!(
            labels("a.lex", &format!("{HEAD}%%\n{rule}")),
            [""; 0],
            "{rule}"
        );
    }
    let states = labels("a.lex", &format!("{HEAD}%%\na {{ self.yybegin(‸) }}"));
    assert_eq!(states, ["YYINITIAL", "STRING"]);
}

#[test]
fn each_language_has_its_own_words() {
    let has = |file, text, label: &str| labels(file, text).iter().any(|found| found == label);
    assert!(has("a.l", "%‸\n%%\na ;", "%option") && !has("a.l", "%‸\n%%\na ;", "%class"));
    assert!(has("a.l", "D [0-9]\n%%\n{‸ ;", "D"));
    assert!(has("a.l", "%x S\n%%\na BEGIN ‸", "S") && has("a.l", "%%\na yy‸", "yyleng"));
    assert!(has("a.flex", "%%\n%‸\n%%", "%cup") && !has("a.flex", "%%\n%‸\n%%", "%field"));
    assert!(has("a.flex", "%%\n%%\na { yy‸ }", "yycharat"));
}

#[test]
fn all_that_is_offered_exists() {
    let properties = labels("a.lex", "%%\n%%\n\\p{‸");
    assert!(properties.len() > 500, "{}", properties.len());
    // Looking up a block takes a while, and all of them come from one list.
    let blocks = properties.iter().filter(|name| name.starts_with("Block:"));
    let others = properties.iter().filter(|name| !name.starts_with("Block:"));
    for name in others.chain(blocks.step_by(40)) {
        Subject::pattern(&format!("\\p{{{name}}}"), Limits::default()).unwrap();
    }
    for file in ["a.lex", "a.flex"] {
        for directive in labels(file, "%%\n%‸\n%%") {
            let report = Subject::spec(file, &format!("%%\n{directive}\n%%\na {{ }}")).err();
            assert!(
                !format!("{report:?}").contains("unknown directive"),
                "{directive}"
            );
        }
    }
}

#[test]
fn all_directives_and_methods_of_the_manual_are_offered() {
    let manual = include_str!("../../../../docs/specs.md");
    let mut offered = labels("a.lex", "%%\n%‸\n%%");
    offered.extend(labels("a.lex", "%%\n%%\na { self.‸ }"));
    let cells = manual
        .lines()
        .filter_map(|line| line.strip_prefix("| `")?.split('|').next());
    let names = cells.flat_map(|cell| cell.split('`').step_by(2));
    let names = names.filter_map(|name| name.split([' ', '(']).next());
    let names: Vec<&str> = names
        .filter(|name| name.starts_with("yy") || name.starts_with('%'))
        .collect();
    assert!(names.len() > 45, "{names:?}");
    for name in names
        .into_iter()
        .filter(|name| !matches!(*name, "%s" | "%x"))
    {
        assert!(offered.iter().any(|found| found == name), "{name}");
    }
}
