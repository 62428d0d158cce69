//! Look-around, `<<EOF>>` in a pattern, `<<OTHER>>` and `%beats_longer`: what they match, and what the analyses say.

use lexgen_core::{Compiled, Diagram, DiagramOptions, Stage, Subject};

use crate::scanning::{shown, spec, subject, tokens};

/// Expects these matches, also if the input arrives a byte at a time.
#[track_caller]
fn assert_scans(rules: &str, input: &str, expected: &str) {
    let lexer = spec("", rules);
    assert_eq!(shown(&lexer, input), expected);
    let (mut scan, mut found) = (lexer.scanner(), Vec::new());
    for byte in input.bytes() {
        scan.feed([byte]);
        found.extend(scan.by_ref());
    }
    scan.finish();
    found.extend(scan);
    let found = found
        .into_iter()
        .map(|found| (found.rule.ok().map(|rule| rule.index()), found.span));
    assert_eq!(found.collect::<Vec<_>>(), tokens(&lexer, input));
}

#[test]
fn a_float_ends_with_its_dot_unless_a_dot_or_a_name_follows() {
    let rules =
        "[0-9]+ \".\" (?! \".\" | [a-z]) { }\n[0-9]+ { }\n\"..\" | \".\" { }\n[a-z]+ { }\n_ { }";
    assert_scans(
        rules,
        "1..2_1._1.e",
        "2:1 3:.. 2:2 5:_ 1:1. 5:_ 2:1 3:. 4:e",
    );
    assert_scans(rules, "1.", "1:1.");
}

#[test]
fn a_long_lookahead_holds_at_the_end_of_input_and_adds_no_length() {
    let rules = "f (?! _{0,8} \"(\") { }\nf_ { }\n[^] { }";
    assert_scans(rules, "f", "1:f");
    assert_scans(rules, "f(", "3:f 3:(");
    assert_scans(rules, "f__x", "2:f_ 3:_ 3:x");
    assert_scans(
        "a (?! bc) (?! de) { }\n[^] { }",
        "abcadeab",
        "2:a 2:b 2:c 2:a 2:d 2:e 1:a 2:b",
    );
    assert_scans(
        "a (?! \\n b) $ { }\n[^] { }",
        "a\nba\n",
        "2:a 2:\n 2:b 1:a 2:\n",
    );
}

#[test]
fn a_repeated_assertion_has_no_length() {
    assert_scans(
        "(?<= a)+ b (?! ccd) / c* { }\n[^] { }",
        "abccdabc",
        "2:a 2:b 2:c 2:c 2:d 2:a 1:b 2:c",
    );
}

#[test]
fn a_comment_ends_with_its_line_or_with_the_input() {
    let rules = "\"#\" .* (\\R | <<EOF>>) { }\n[^] { }";
    assert_scans(rules, "#x", "1:#x");
    assert_scans(rules, "#x\r\ny#", "1:#x\r\n 2:y 1:#");
}

#[test]
fn template_text_goes_up_to_the_opener() {
    assert_scans("\"{{\" { }\n<<OTHER>> { }", "a{b{{{c", "2:a{b 1:{{ 2:{c");
    assert_scans("<<OTHER>> { }", "é{", "1:é{");
}

#[test]
fn an_opener_beats_a_longer_line_comment() {
    let rules = "%beats_longer\n\"--[\" { }\n\"--\" [^\\n]* { }\n[^] { }";
    assert_scans(rules, "--[_x", "1:--[ 3:_ 3:x");
    assert_scans(rules, "--_[x", "2:--_[x");
    assert_scans(
        "abc { }\n%beats_longer a { }\n[a-c]+ { }",
        "abcab",
        "1:abc 2:a 3:b",
    );
}

#[test]
fn an_inherited_rule_beats_longer_matches_where_a_rule_of_the_state_overrides_it() {
    let source = r#"#[derive(Lexer)] #[lexer(states(Outer, Inner: Outer))] enum T {
        #[token("(", begin = Inner)] Open,
        #[token("a", priority = 3, beats_longer = true)] Inherited,
        #[token("a", priority = 3, state = Inner)] Own,
        #[regex("[a-z]+", priority = 1)] Name,
    }"#;
    let lexer = Subject::spec("t.rs", source).unwrap().compile().unwrap();
    assert_eq!(shown(&lexer, "ab(ab"), "2:a 4:b 1:( 3:a 4:b");
}

#[test]
fn a_word_is_a_keyword_only_after_a_colon() {
    let rules = "(?<= \":\") in { }\n[a-z]+ { }\n[:_] { }";
    assert_scans(rules, "a:in_in", "2:a 3:: 1:in 3:_ 2:in");
    assert_scans(rules, "in", "2:in");
    assert_scans("(?<! é) a { }\n[^] { }", "aéaa", "1:a 2:é 2:a 1:a");
}

#[test]
fn a_huge_lookahead_gives_a_lexer_or_names_the_limit() {
    let far = format!("a{}x", "-".repeat(40));
    let lexer = spec("", "a (?! [^]{0,40} x) { }\n<<OTHER>> { }");
    assert_eq!(tokens(&lexer, &far), [(Some(1), 0..42)]);
    assert_eq!(
        tokens(&lexer, far.replace('x', "-x")),
        [(Some(0), 0..1), (Some(1), 1..43)]
    );

    let lexer = spec("", "a (?! x{50000}) { }\nx+ { }");
    let first = |count: usize| tokens(&lexer, format!("a{}", "x".repeat(count))).remove(0);
    assert_eq!(
        [first(49_999), first(50_000)],
        [(Some(0), 0..1), (None, 0..1)]
    );

    for rule in ["[a-z]+ (?! x{5000}) { }", "a (?! [^]{0,40} x [^]{40}) { }"] {
        let report = subject("%limit dfa_states 6000", rule)
            .compile()
            .unwrap_err();
        assert!(
            report
                .to_string()
                .contains("the limit `dfa_states` is 6000"),
            "{report}"
        );
    }
}

fn difference(first: &Compiled, second: &Compiled) -> Option<String> {
    let difference = first.compare(second).unwrap()?;
    Some(String::from_utf8_lossy(difference.input.unwrap().bytes()).into_owned())
}

#[test]
fn a_fallback_equals_a_rule_for_the_text_between_single_characters() {
    let with =
        |opener: &str, text: &str| spec("", &format!("{opener} {{ Open }}\n{text} {{ Text }}"));
    assert_eq!(
        difference(&with("[<]", "<<OTHER>>"), &with("[<]", "[^<]+")),
        None
    );
    assert_eq!(
        difference(&with("[<]{2}", "<<OTHER>>"), &with("[<]{2}", "[^<]+")).unwrap(),
        "<"
    );
}

#[test]
fn beats_longer_equals_taking_the_text_out_of_the_longer_rule() {
    let beating = spec("", "%beats_longer ab { A }\na [a-z]* { B }");
    assert_eq!(
        difference(&beating, &spec("", "ab { A }\na ([ac-z] [a-z]*)? { B }")),
        None
    );
    assert_eq!(
        difference(&beating, &spec("", "ab { A }\na [a-z]* { B }")).unwrap(),
        "aba"
    );
}

fn warnings(rules: &str) -> Vec<String> {
    let warnings = spec("%suppress unmatched-input", rules).check();
    warnings
        .iter()
        .map(|warning| warning.message().to_owned())
        .collect()
}

#[test]
fn a_rule_that_can_never_win_is_told_why() {
    assert_eq!(
        warnings("%beats_longer a { A }\nab { B }"),
        [r#"the rule `ab` can never win: `a` takes "a" and beats longer matches"#]
    );
    assert_eq!(warnings("%beats_longer a (?! bc) { A }\nab { B }"), [""; 0]);
    assert_eq!(
        warnings("%beats_longer a (?! bc) { A }\nabd { B }").len(),
        1
    );
    assert_eq!(
        warnings("a (?! b?) { }"),
        ["the rule `a (?! b?)` can never win: it matches nothing"]
    );
}

#[test]
fn an_idle_fallback_is_told_why() {
    assert_eq!(
        warnings("[^] { }\n<<OTHER>> { }"),
        ["the fallback `<<OTHER>>` can never win: some rule matches at every character"]
    );
    assert_eq!(
        warnings("<YYINITIAL> <<OTHER>> { }\n<<OTHER>> { }"),
        ["the fallback `<<OTHER>>` can never win: other fallbacks have all its states"]
    );
    assert_eq!(warnings("[^] (?! ab) { }\n<<OTHER>> { }"), [""; 0]);
}

#[test]
fn an_empty_match_is_found_behind_its_lookahead() {
    // It is empty only before `ba`, which takes two characters to see.
    let rule = r#"#[regex("a*", not_followed_by = r"[^b]|b[^a]|b?\z")] A"#;
    let subject = Subject::spec("t.rs", &format!("#[derive(Lexer)] enum T {{ {rule} }}")).unwrap();
    let report = subject.compile().map(drop).unwrap_err();
    assert!(
        report.to_string().contains("can match the empty string"),
        "{report}"
    );

    let rule = "a* (?! [^b] | b [^a] | b? <<EOF>>) { }";
    assert!(warnings(rule)[0].contains("can match the empty string"));
}

#[test]
fn a_match_that_is_certain_only_after_its_lookahead_leaves_nothing_to_others() {
    let complete = "[^] (?! ab) { A }\n[^] / ab { B }";
    assert_eq!(warnings(&format!("{complete}\nx* {{ C }}")), [""; 0]);
    assert_eq!(warnings("[^] { A }\nx* (?! ab) { C }"), [""; 0]);
    assert_eq!(
        warnings(&format!("{complete}\n<<OTHER>> {{ C }}")),
        ["the fallback `<<OTHER>>` can never win: some rule matches at every character"]
    );
}

#[test]
fn a_character_before_which_an_empty_match_leaves_the_state_is_not_unmatched() {
    let lexer = spec("%x S", "a { }\n(?! a) { self.yybegin(S); }\n<S> [^] { }");
    assert!(lexer.check().is_empty(), "{:?}", lexer.check());
}

#[test]
fn a_diagram_names_the_fallback_of_each_start() {
    let lexer = subject("%x S", "a { }\n<S> <<OTHER>> { }");
    let table = Diagram::new(lexer.grammar(), &Default::default())
        .unwrap()
        .to_table()
        .unwrap();
    let starts: Vec<_> = table
        .lines()
        .filter_map(|line| Some(line.split_once("starts ")?.1))
        .collect();
    assert_eq!(
        starts,
        ["YYINITIAL", "S with the fallback rule 2: <<OTHER>>"]
    );
}

#[test]
fn the_steps_to_a_dfa_with_beats_longer_are_refused_with_the_reason() {
    let lexer = subject("", "%beats_longer a { }\nab { }\n<<OTHER>> { }");
    let mut options = DiagramOptions::default();
    let error = Diagram::steps(lexer.grammar(), &options).unwrap_err();
    assert!(error.message().contains("`beats_longer`"), "{error:?}");
    for index in 0..3 {
        options.rule = lexer.grammar().rule_id(index);
        assert!(
            Diagram::steps(lexer.grammar(), &options)
                .unwrap()
                .contains("Subsets")
        );
    }
    options.rule = None;
    options.stage = Stage::EpsilonFree;
    assert!(
        Diagram::steps(lexer.grammar(), &options)
            .unwrap()
            .contains("ε-closures")
    );
}

#[test]
fn text_up_to_an_assertion_ends_where_that_first_holds() {
    let rules = "\"/*\" ~(\"*/\" | <<EOF>>) { }\n[^] { }";
    assert_scans(rules, "/*a*/b/*c*", "1:/*a*/ 2:b 1:/*c*");
    assert_scans(rules, "/*", "1:/*");
    assert_scans("a ~(?! [bc]) { }\n[^] { }", "abcdb", "1:abc 2:d 2:b");
}
