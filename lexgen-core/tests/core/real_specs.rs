//! What real JFlex files do, and the slips that real specs have.

use icu_properties::{CodePointMapData, props::GeneralCategory};
use lexgen_core::{Build, Subject};

use crate::scanning::{shown, spec};

fn whole(text: &str, input: &str) -> String {
    shown(
        &Subject::spec("test.lex", text).unwrap().compile().unwrap(),
        input,
    )
}

/// Each warning but that of unmatched input, as `name@line:column`.
fn warnings(declarations: &str, rules: &str) -> Vec<String> {
    let subject = Subject::spec(
        "test.lex",
        &format!("%%\n%suppress unmatched-input {declarations}\n%%\n{rules}"),
    )
    .unwrap();
    let report = subject.check(&subject.compile().unwrap());
    let show = |found: &lexgen_core::Diagnostic| {
        let (line, column) = report.location(found).unwrap().start;
        format!("{}@{line}:{column}", found.warning_name().unwrap())
    };
    report.diagnostics().iter().map(show).collect()
}

fn matches(class: &str, input: &str) -> String {
    let lexer = spec("", &format!("{class} {{ }}"));
    input
        .chars()
        .filter(|c| lexer.dfa().winner(&c.to_string()).is_some())
        .collect()
}

#[test]
fn blanks_and_carets_after_a_class_operator() {
    assert_eq!(
        shown(&spec("", r"[\w && \p{Lu}]+ { }"), "A B"),
        "1:A ?:  1:B"
    );
    assert_eq!(matches(r"[a \w]", "a b!"), "a b");
    assert_eq!(
        [
            matches("[a-z&&^m]", "am^"),
            matches("[a-z--^m]", "am^"),
            matches("[a^--^]", "a^")
        ],
        ["a", "m", "a"]
    );
}

#[test]
fn no_text_after_a_directive_is_dropped_in_silence() {
    assert_eq!(shown(&spec("%line %caseless", "a { }"), "A"), "1:A");
    assert_eq!(
        shown(
            &spec(
                "%class A %buffer 9 %x S %column B = b",
                "{B} { }\n<S> c { }"
            ),
            "b"
        ),
        "1:b"
    );
    assert_eq!(warnings("\n%line up", "a { }"), ["ignored-text@3:7"]);
    assert_eq!(
        warnings("\n%unicode 6.3", "a { }"),
        ["unicode-version@3:10"]
    );
    assert_eq!(warnings("\n%unicode 16.0", "a { }"), [""; 0]);
}

#[test]
fn the_comments_of_java_do_not_nest_and_those_of_rust_do() {
    let java = "a { /* saw /* */ }\nb { }\nc { // ends at */\n}";
    assert_eq!(
        (shown(&spec("", java), "abc"), warnings("", java)),
        ("1:a 2:b 3:c".into(), vec!["unclear-comment@4:3".into()])
    );
    assert!(
        Build::new("test.lex")
            .generate_from(format!("%%\n%%\n{java}").as_bytes())
            .is_ok()
    );
    let rust = "a { /* /* */ } */ }\nb { }";
    assert_eq!(
        (shown(&spec("", rust), "ab"), warnings("", rust)),
        ("1:a 2:b".into(), vec![])
    );
}

#[test]
fn what_jflex_reads_is_read() {
    assert_eq!(
        shown(&spec("", "a] { }\nb} { }\n} { }"), "a]b}}"),
        "1:a] 2:b} 3:}"
    );
    assert_eq!(shown(&spec("R = a{R}", "b { }"), "b"), "1:b");
    assert_eq!(
        shown(
            &spec("%{\n%} end of code\n%eofval{\n%eofval};", "b { }"),
            "b"
        ),
        "1:b"
    );
    assert_eq!(
        whole("/*\n  %%\n*/\n%%\n%{\n/*\n %}\n*/\n%}\n%%\nb { }", "b"),
        "1:b"
    );
    assert_eq!(whole("  %%\n  %{\n  %}\n%%\nb { }", "b"), "1:b");
    assert_eq!(
        shown(&spec("%8bit", "\\u{61\n62} | \"\\u20ac\" { }"), "ab€"),
        "1:ab ?:€"
    );
    assert_eq!(
        shown(
            &spec(
                "A$ = a\n$B =\n// why\nb\n// and\nc\nC = d",
                "{A$}{$B}{C} { }"
            ),
            "abcd"
        ),
        "1:abcd"
    );
}

#[test]
fn enumerated_properties_and_aliases() {
    assert_eq!(matches(r"\p{LB:Complex_Context}", "aก一"), "ก");
    assert_eq!(
        matches(r"[\p{ea=W}&&\p{Hangul_Syllable_Type:LV}]", "a가각"),
        "가"
    );
    assert_eq!(matches(r"\p{Blk:HalfAndFullForms}", "aＡ"), "Ａ");
    assert_eq!(matches(r"\p{WB:Other}", "a1 #一"), "#一");
    assert_eq!(matches(r"\p{scx=Unknown}", "a\u{378}"), "\u{378}");
    assert_eq!(
        matches(r"\p{Block:No_Block}", "a\u{378}\u{2FE0}"),
        "\u{2FE0}"
    );
    let error = Subject::pattern(r"\p{LB:Complex_Contxt}", Default::default()).unwrap_err();
    assert!(
        error
            .to_string()
            .contains("did you mean `Complex_Context`?")
    );
}

#[test]
fn all_properties_come_from_one_version() {
    let ranges = CodePointMapData::<GeneralCategory>::new()
        .iter_ranges_for_value(GeneralCategory::Unassigned);
    let class: String = ranges
        .map(|range| format!("\\u{{{:X}}}-\\u{{{:X}}}", range.start(), range.end()))
        .collect();
    assert_eq!(
        spec("", &format!("[{class}] {{ }}"))
            .compare(&spec("", r"\p{Cn} { }"))
            .unwrap(),
        None
    );
    // Garay came with Unicode 16, and Sidetic with 17.
    let is_known = |name: &str| {
        ["Block", "Script"].map(|key| {
            Subject::pattern(&format!(r"\p{{{key}:{name}}}"), Default::default()).is_ok()
        })
    };
    assert_eq!(
        [is_known("Garay"), is_known("Sidetic")],
        [[true; 2], [false; 2]]
    );
    assert!(lexgen_core::versions().ends_with("(Unicode 16.0)"));
}

#[test]
fn slips_get_a_warning_for_each_kind() {
    assert_eq!(
        warnings("", "a { Token::Key(self.yytext()); }\nb { if x { B; } }"),
        ["dropped-token@4:30"]
    );
    assert_eq!(
        warnings(
            "",
            "a { Log(x); Foo.bar(); let t = Token::A; return Token::B; }"
        ),
        [""; 0]
    );
    assert_eq!(warnings("", r#""/*" .*? "*/" { }"#), ["lazy-repeat@4:8"]);
    assert_eq!(
        warnings("", "\\bif\\b { }\n\\v { }\n[\\b] | \\b | \"\\b\" { }"),
        ["plain-escape@4:1", "plain-escape@5:1"]
    );
    assert_eq!(warnings("", "%suppress plain-escape\n\\v { }"), [""; 0]);
    assert_eq!(
        warnings("", &("if |\n".repeat(59) + "else { }")),
        ["never-match@5:1"]
    );
    assert_eq!(warnings("\n%public %x S", "<S> a { }"), ["empty-state@5:5"]);
}

#[test]
fn an_empty_match_is_reported_only_if_some_input_gives_it() {
    assert_eq!(warnings("", "[^,]* { }\n\",\" { }"), [""; 0]);
    assert_eq!(warnings("", "[^,]* { }\n\",,\" { }"), ["empty-match@4:1"]);
}

#[test]
fn slips_in_actions_get_a_message_at_the_word() {
    for (action, column, message) in [
        (r#"return Err("bad");"#, 12, "write `Err(..)?`"),
        ("return None;", 12, "to give no token"),
        ("yybegin(YYINITIAL);", 5, "write `self.yybegin(..)`"),
        ("depth += 1;", 5, "write `self.depth`"),
        ("BEGIN(YYINITIAL);", 5, "write `self.yybegin(STATE)`"),
        ("let c = 'ab';", 13, "no character literal"),
    ] {
        let text =
            format!("enum Token {{ A }}\n%%\n%type Token\n%field depth: u8\n%%\na {{ {action} }}");
        let report = Build::new("test.lex")
            .generate_from(text.as_bytes())
            .unwrap_err();
        assert_eq!(
            report.location(&report.diagnostics()[0]).unwrap().start,
            (6, column),
            "{report}"
        );
        assert!(report.to_string().contains(message), "{report}");
    }
    let wraps = "%%\n%type Option<u8>\n%field depth: u8\n%%\na { let depth = 1; if depth > 0 { return None; } }";
    assert!(
        Build::new("test.lex")
            .generate_from(wraps.as_bytes())
            .is_ok()
    );
}

#[test]
fn a_build_refuses_two_specs_for_one_file() {
    let folder = tempfile::tempdir().unwrap();
    let build = |name: &str| {
        std::fs::write(
            folder.path().join(name),
            format!("%%\n%%\n\"{name}\" {{ }}"),
        )
        .unwrap();
        Build::new(folder.path().join(name))
            .output(folder.path().join("lexer.rs"))
            .run()
    };
    assert!(build("sql.lex").is_ok() && build("sql.lex").is_ok());
    let error = build("json.lex").unwrap_err().to_string();
    assert!(
        ["sql.lex", "json.lex", "`output`"]
            .iter()
            .all(|word| error.contains(word)),
        "{error}"
    );
    assert!(
        std::fs::read_to_string(folder.path().join("lexer.rs"))
            .unwrap()
            .contains("sql.lex")
    );
}
