//! A faulty spec gets messages that name the place, the cause and the remedy.

use lexgen_core::{Build, Report, Subject};

/// Each error as `line:column message (help)`.
fn errors(report: &Report) -> Vec<String> {
    let line = |error: &lexgen_core::Diagnostic| {
        let (line, column) = report.location(error).unwrap().start;
        format!(
            "{line}:{column} {} ({})",
            error.message(),
            error.advice().join("; ")
        )
    };
    report
        .diagnostics()
        .iter()
        .filter(|diagnostic| diagnostic.is_error())
        .map(line)
        .collect()
}

/// Expects just these errors, each given as the start of its line, then `…` and a later part.
#[track_caller]
fn expect(report: Report, expected: &[&str]) {
    let found = errors(&report);
    let fits = |(found, expected): (&String, &&str)| {
        let (start, later) = expected.split_once('…').unwrap_or((expected, ""));
        found.starts_with(start) && found.contains(later)
    };
    assert!(
        found.len() == expected.len() && found.iter().zip(expected).all(fits),
        "{found:#?}"
    );
    assert!(
        report.to_string().contains(&format!(
            "bad.lex:{}\n",
            found[0].split(' ').next().unwrap()
        )),
        "{report}"
    );
}

#[track_caller]
fn reading(spec: &str, expected: &[&str]) {
    expect(Subject::spec("bad.lex", spec).unwrap_err(), expected);
}

#[track_caller]
fn generating(spec: &str, expected: &[&str]) {
    expect(
        Build::new("bad.lex")
            .generate_from(spec.as_bytes())
            .unwrap_err(),
        expected,
    );
}

#[test]
fn macros() {
    reading(
        "%%\nDigit = 1\n%%\n{Digt} { }",
        &["4:1 undefined macro `Digt`…did you mean `Digit`?"],
    );
    reading("%%\n%%\na / {B} { }", &["3:5 undefined macro `B`"]);
    reading("%%\n%%\na {B}\n  { }", &["3:3 undefined macro `B`"]);
    reading(
        "%%\nA = a{B}\nB = {A}\n%%\n{A} { }",
        &["3:5 the macro `A` is defined in terms of itself: A -> B -> A"],
    );
    reading(
        "%%\nA = a / b\n%%\n{A} { }",
        &["2:7 `/` is not allowed inside a macro…write `\\/`"],
    );
    reading(
        "%%\nA = ab\n%%\n[{A}] { }",
        &["4:2 the macro `A` is not a character class"],
    );
}

#[test]
fn unknown_names() {
    reading(
        "%%\n%x STRING\n%%\n<STRNG> a { }",
        &["4:2 unknown state `STRNG`…did you mean `STRING`?"],
    );
    reading(
        "%%\n%clas X\n%%\na { }",
        &["2:1 unknown directive `%clas`…did you mean `%class`?"],
    );
    reading(
        "%%\n%%\n\\p{Leter} { }",
        &["3:1 unknown Unicode property `Leter`…did you mean `Letter`?"],
    );
    reading(
        "%%\n%%\n\\p{Block:Cyrilic} { }",
        &["3:1 unknown Unicode property…`Block:Cyrillic`"],
    );
    reading(
        "%%\n%suppress never-matc\n%%\na { }",
        &["2:11 unknown warning…`never-match`"],
    );
}

#[test]
fn what_is_never_closed() {
    reading(
        "%%\n%%\na { if x {\n}\nb { }",
        &["3:3 this action is never closed"],
    );
    reading(
        "%%\n%%\n\"a { }\nb { }",
        &["3:1 this string is never closed"],
    );
    reading(
        "%%\n%%\né[a { }\nb { }",
        &["3:2 this class is never closed"],
    );
    reading("%%\n%%\n(a { }\nb { }", &["3:1 this `(` is never closed"]);
    reading(
        "%%\nA = (a\nB = b\n%%\n{A}{B} { }",
        &["2:5 this `(` is never closed"],
    );
    reading(
        "%%\n%%\na { }\n/* /* */",
        &["4:1 this comment is never closed"],
    );
    reading(
        "%%\n%{\nfn f() {}\n%%\na { }",
        &["2:1 this `%{` is never closed"],
    );
    reading(
        "%%\n%%\n<YYINITIAL> {\na { }",
        &["3:1 this group of rules is never closed"],
    );
}

#[test]
fn habits_from_flex() {
    reading(
        "%%\nDIGIT [0-9]\n%%\n{DIGIT} { }",
        &["2:1 expected `=` after the macro name `DIGIT`…`DIGIT = [0-9]`"],
    );
    reading(
        "%%\n%option noyywrap\n%%\na { }",
        &["2:1 unknown directive `%option`…flex"],
    );
    reading(
        "%%\n%%\n<*>a { }",
        &["3:1 expected a list of states…no `<*>`"],
    );
    reading(
        "%%\n%%\na { }\n%%\nint main() {}",
        &["4:1 a spec has only two `%%` lines"],
    );
    reading(
        "%%\n%%\na return 1;\nb { }",
        &["3:1 this rule has no action"],
    );
}

#[test]
fn malformed_patterns() {
    for (pattern, expected) in [
        ("a)", "3:2 this `)` closes nothing"),
        ("*a", "3:1 this `*` has nothing to repeat"),
        ("(a|)", "3:4 expected a pattern"),
        ("a^b", "3:2 `^` can stand only at the start"),
        ("(a/b)", "3:3 `/` can stand only once"),
        ("a$b", "3:3 a rule ends at its `$`"),
        ("[z-a]", "3:2 this range runs backwards"),
        ("a{3,1}", "3:2 the repeat counts are in the wrong order"),
        (r"\u{110000}", "3:1 this escape is above U+10FFFF"),
        (r"\u{zz}", "3:1 malformed"),
        (r"[\R]", "3:2 this escape can match several characters"),
    ] {
        reading(&format!("%%\n%%\n{pattern} {{ }}"), &[expected]);
    }
    reading(
        "%%\n%bytes\n%%\n[é] { }",
        &["4:2 U+00E9 takes several bytes"],
    );
}

#[test]
fn missing_parts() {
    reading("", &["1:1 this file has no `%%` line"]);
    reading("%%\nA = a", &["1:3 the second `%%` line is missing"]);
    reading("%%\n%%\n", &["2:3 this spec has no rules"]);
    reading(
        "%%\n%%\na |",
        &["3:3 this `|` stands for the action of the next rule"],
    );
    reading(
        "%%\n%include nowhere\n%%\na { }",
        &["2:10 cannot read `nowhere`"],
    );
}

#[test]
fn all_errors_come_in_one_run() {
    let spec = "%%\n%clas X\n%int\n%%\n[z-a] {\n  1\n}\n{Nope} { 2 }\n<S> a { 3 }\nb { 1 + }";
    generating(
        spec,
        &[
            "2:1 unknown directive",
            "5:2 this range",
            "8:1 undefined macro",
            "9:2 unknown state",
            "10:4 this action is not valid Rust",
        ],
    );
}

#[test]
fn faulty_rust() {
    generating(
        "%%\n%%\na { let x = 1 2; }",
        &["3:15 this action is not valid Rust"],
    );
    generating(
        "enum { }\n%%\n%%\na { }",
        &["1:6 the user code is not valid Rust"],
    );
    generating(
        "%%\n%field int depth\n%%\na { }",
        &["2:12 this `%field` is not valid Rust…`%field name: Type = value`"],
    );
    generating(
        "%%\n%class type\n%%\na { }",
        &["2:8 `type` cannot be the name of the scanner"],
    );
    generating(
        "%%\n%%\na { Token::A }",
        &["3:3 this action gives a token, but the spec has no `%type`"],
    );
}

#[test]
fn a_java_spec_gets_a_list_of_what_to_port() {
    let spec = "package demo;\n%%\n%cup\n%{\n  private int depth;\n%}\n%%\na { return new Symbol(sym.A, yytext()); }";
    generating(
        spec,
        &[
            "1:1 this spec is written for Java…`%field name: Type = value`",
            "3:1 `%cup` has a meaning only in Java…`%type`",
        ],
    );
}

/// Expects one error in these rules, which start in line 3.
#[track_caller]
fn in_rules(rules: &str, expected: &str) {
    reading(&format!("%%\n%%\n{rules}"), &[expected]);
}

#[test]
fn a_lookahead_is_bounded_and_ends_its_rule() {
    for unbounded in ["b+", "b c*", "!b", "~b", "b{2,}"] {
        in_rules(
            &format!("a (?! {unbounded}) {{ }}"),
            "3:3 the length of a negative lookahead has to be bounded…`{0,8}`",
        );
    }
    for (rule, column) in [
        ("a (?! bc) d", 3),
        ("a (?! bc) | d", 3),
        ("d | a (?! bc)", 7),
        ("(a (?! bc))+", 4),
        ("(?! ab) [a-z]+", 1),
        ("a / b (?! cd)", 7),
        ("a (?! b (?! cd))", 9),
    ] {
        in_rules(
            &format!("{rule} {{ }}"),
            &format!("3:{column} a lookahead of more than one character…`(a | b) (?! s)`"),
        );
    }
    reading(
        "%%\nM = a (?! bc)\n%%\n{M} { }",
        &["2:7 a lookahead of more than one character…out of a macro"],
    );
    in_rules(
        "a+ (?! bcd) / b+ { }",
        "3:4 this lookahead may reach beyond…a fixed length",
    );
    in_rules(
        "a (?! (?<n> b) c) { }",
        "3:10 the group `n` cannot stand…plain parentheses",
    );
    in_rules("a (?= b) { }", "3:4 there is no `(?= ..)`…`r / s`");
}

#[test]
fn a_lookbehind_takes_one_character() {
    for look in ["(?<= ab)", "(?<! a*)", "(?<= a?)", r"(?<= \R)"] {
        in_rules(
            &format!("{look} c {{ }}"),
            "3:1 a lookbehind takes one character…a lexical state",
        );
    }
    reading(
        "%%\n%bytes\n%%\n(?<= é) c { }",
        &["4:1 a lookbehind takes one character, or one byte"],
    );
}

#[test]
fn beats_longer_stands_right_before_a_rule_with_a_pattern() {
    for (rules, line) in [
        ("a { }\n%beats_longer", 4),
        ("%beats_longer <<EOF>> { }", 3),
        ("%beats_longer <<OTHER>> { }", 3),
        ("%beats_longer <YYINITIAL> {\na { }\nb { }\n}", 3),
        ("<YYINITIAL> {\na { }\n%beats_longer\n}\nb { }", 5),
    ] {
        in_rules(
            rules,
            &format!("{line}:1 no rule with a pattern follows…right before the rule"),
        );
    }
    reading(
        "%%\n%beats_longer\n%%\na { }",
        &["2:1 `%beats_longer` belongs among the rules…right before"],
    );
}

#[test]
fn a_fallback_is_a_rule_of_its_own() {
    in_rules(
        "a <<OTHER>> { }",
        "3:3 `<<OTHER>>` cannot be part of a pattern…a rule of its own",
    );
    in_rules(
        "^<<OTHER>> { }",
        "3:2 `<<OTHER>>` cannot be part of a pattern",
    );
    in_rules(
        "<<OTHER>> a { }",
        "3:1 this rule has no action…no pattern can follow",
    );
}
