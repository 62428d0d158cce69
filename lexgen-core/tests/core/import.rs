//! What `Import` writes and says.

use lexgen_core::internal::ImportOptions;
use lexgen_core::{Import, Subject};

use crate::flex::{STATES, tokens};

pub fn import(name: &str, text: &str) -> Import {
    Import::read(name, text.as_bytes(), Default::default()).unwrap()
}

/// The last line of the spec for a file with this one rule.
fn rule(name: &str, rule: &str) -> String {
    let head = if name.ends_with(".l") {
        "%option nodefault\n%x X\n%%\n"
    } else {
        "%%\n%x X\n%%\n"
    };
    import(name, &format!("{head}{rule}\n"))
        .spec()
        .rsplit("%%\n")
        .next()
        .unwrap()
        .trim_end()
        .to_owned()
}

#[test]
fn patterns_keep_their_form_where_specs_allow_it() {
    for (old, new) in [
        (r#""a\"b"|[_a-z]{2,}"#, r#""a\"b"|[_a-z]{2,}"#),
        (r"!~\w\ <\b", r#"\!\~w" "\<\x08"#),
        (r#"[]"[&&{]"#, r#"[\]\"\[&\&\{]"#),
        ("[[:alpha:]_]{-}[x]", "[[a-zA-Z_]--[x]]"),
        ("(?i:if)", "([iI][fF])"),
        ("<*>a/b", "<YYINITIAL, X>a/b"),
        // No rule of flex wins with an empty match, unless it has trailing context.
        ("[a-z]*", "[a-z]+"),
        ("a?|b{0,3}|c", "a|b{1,3}|c"),
        ("a*b?", "(a+b?|b)"),
        ("a*/b", "a*/b"),
    ] {
        assert_eq!(rule("a.l", &format!("{old} ;")), format!("{new} {{ }}"));
    }
}

#[test]
fn what_cannot_be_carried_over_is_named_with_its_line() {
    let summary = import(
        "a.l",
        "%%\na REJECT;\nb {\n  unput('x');\n  input = 1; }\nc input();\n%%\nf() { yy_switch_to_buffer(b); }",
    )
    .summary()
    .to_owned();
    for expected in [
        "a.l:2: `REJECT`",
        "a.l:4: `unput`",
        "a.l:6: `input`",
        "a.l:8: `yy_switch_to_buffer`",
        "flex copies unmatched input",
    ] {
        assert!(summary.contains(expected), "{summary}");
    }
    assert!(!summary.contains("a.l:5"), "{summary}");
}

#[test]
fn text_is_scanned_only_where_it_means_the_same() {
    for (rules, is_text) in [
        ("[a-z]+ ;", true),
        ("#.* ;\n\"é\" ;", true),
        ("\\\"[^\"]*\\\" ;", true),
        ("[a-z\\x80-\\xff]+ ;", true),
        (". ;", false),
        ("'[^']' ;", false),
        ("\\xE9 ;", false),
        ("[^a]+ yyless(1);", false),
        ("#[^a]+ yyless(1);", true),
        ("[\\xC2-\\xDF][\\x80-\\xBF] ;", true),
        ("[^<]{1,1000} ;", false),
        ("(([^<]{1,10}){1,10}){1,10} ;", false),
        ("(a[^<]*){20} ;", true),
        ("([\\xC2-\\xDF][\\x80-\\xBF]){20} ;", true),
    ] {
        assert_eq!(
            !import("a.l", &format!("%%\n{rules}"))
                .spec()
                .contains("%bytes"),
            is_text,
            "{rules}"
        );
    }
    // The Kelvin sign is a `k` in Unicode's case folding.
    let caseless = Subject::spec("a.lex", import("a.l", "%option caseless\n%%\nk ;").spec())
        .unwrap()
        .compile()
        .unwrap();
    assert_eq!(tokens(&caseless, "K\u{212A}"), r"1:K ?:\xe2\x84\xaa");
}

#[test]
fn comments_names_and_states_are_kept() {
    let new = import("a.l", STATES);
    for kept in [
        "/* A header. */\n",
        "// static int depth;",
        "%xstate INNER, DEEP",
        "    /* A remark. */\n    <DEEP> {\n        a   |\n",
        "// int main()",
    ] {
        assert!(new.spec().contains(kept), "{}", new.spec());
    }
    let lexer = Subject::spec("a.lex", new.spec())
        .unwrap()
        .compile()
        .unwrap();
    assert_eq!(
        tokens(&lexer, "aocicapbpqqza"),
        "?:a 1:o 9:c 2:i ?:c 4:a 3:p 5:b ?:p 6:q ?:q 7:z ?:a"
    );
    assert!(
        import("a.l", "/*\n%%\n*/\n%%\na ;")
            .spec()
            .starts_with("/*\n %%\n*/")
    );
    let renamed = import(
        "a.l",
        "%x type\nA-B a\nA_B b\n%%\n<type>{A-B}{A_B} ; /* /* */",
    );
    assert!(
        renamed
            .spec()
            .contains("<IN_TYPE>{A_B_}{A_B} { } /* / * */"),
        "{}",
        renamed.spec()
    );
}

#[test]
fn java_directives_go_and_includes_come_in() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("macros"), "%line\nD = [0-9]\n").unwrap();
    let java = "package a;\n%%\n%cup %class Calc\n%implements B\n%include macros\n%eofval{\n  return sym.EOF;\n%eofval}\n%%\n{D} { return 1; }\n";
    std::fs::write(folder.path().join("a.flex"), java).unwrap();
    let new = Import::open(folder.path().join("a.flex"), Default::default()).unwrap();
    let expected = "%%\n%type Token\n %class Calc\nD = [0-9]\n%eofval{\n{ Token::EOF }\n%eofval}\n%%\n{D} { Token::Code(1) }\n";
    assert!(new.spec().ends_with(expected), "{}", new.spec());
    assert!(
        Import::read("a.lex", new.spec().as_bytes(), Default::default())
            .unwrap_err()
            .to_string()
            .contains("a lexgen spec already")
    );
}

fn as_text(text: &str) -> Import {
    let options = ImportOptions {
        limits: Default::default(),
        text: true,
        progress: &|_| {},
    };
    options.read("a.l".as_ref(), text.as_bytes()).unwrap()
}

fn tokens_of(name: &str, source: &str, input: &str) -> String {
    tokens(
        &Subject::spec(name, source).unwrap().compile().unwrap(),
        input,
    )
}

fn warnings(import: &Import) -> Vec<String> {
    let subject = Subject::spec("a.lex", import.spec()).unwrap();
    let report = subject.check(&subject.compile().unwrap());
    let names = report
        .diagnostics()
        .iter()
        .filter_map(|found| found.warning_name());
    names.map(str::to_owned).collect()
}

#[test]
fn the_default_rule_of_flex_beats_an_empty_match() {
    let old = "%x ARG\n%%\n\"@\" BEGIN(ARG);\n<ARG>[a-z]* { BEGIN(INITIAL); return NAME; }\n[0-9] return DIGIT;";
    let new = import("a.l", old);
    for (name, source) in [("a.l", old), ("a.lex", new.spec())] {
        assert_eq!(tokens_of(name, source, "@12ab3"), "1:@ ?:1 ?:2 2:ab 3:3");
    }
    assert!(new.summary().starts_with("proved"));
    // This is the one form of an empty match that the spec keeps.
    let summary = import("a.l", "%%\nx ;\na*/b? ;").summary().to_owned();
    assert!(
        !summary.contains("proved") && summary.contains("a.l:3 can match nothing"),
        "{summary}"
    );
}

#[test]
fn the_reason_for_bytes_shows_both_sides() {
    for (rule, reason) in [
        (
            ".",
            r#"on "À" the old file takes "\xc3", and a spec over text takes "À""#,
        ),
        (
            "[^a]{2} ;\n.",
            r#"on "À" the old file and a spec over text choose different rules"#,
        ),
        (
            "[^<]{1,1000}",
            "the rule at a.l:2 counts bytes in the old file, and characters in a spec",
        ),
    ] {
        let new = import("a.l", &format!("%%\n{rule} ;"));
        assert!(new.summary().contains(reason), "{}", new.summary());
    }
}

#[test]
fn an_action_for_the_end_that_counts_on_running_again_is_named() {
    let summary = |action: &str| {
        let file = format!("%{{\nint depth;\n%}}\n%%\na ;\n<<EOF>> {{ {action} }}");
        import("a.l", &file).summary().to_owned()
    };
    let note = "a.l:6: an action for the end of input runs only once";
    assert!(summary("if (depth > 0) { depth--; return DEDENT; } yyterminate();").contains(note));
    assert!(!summary("if (depth > 0) return ERROR; yyterminate();").contains(note));
}

#[test]
fn text_can_be_asked_for() {
    let new = as_text("%%\n[a-z\\x80-\\xff]+ ;\n'[^']' ;\n[0-9][^0-9] yyless(2);\n. ;");
    assert_eq!(
        tokens_of("a.lex", new.spec(), "мир'ж'-"),
        r"1:\xd0\xbc\xd0\xb8\xd1\x80 2:\'\xd0\xb6\' 4:-"
    );
    // The first rule leaves nothing beyond ASCII to the last.
    let expected = [
        "proved: on all ASCII text, each rule matches what it matched in a.l",
        "beyond ASCII, this changes:",
        r#"  a.l:3: on "'À'" the old file takes nothing by this rule, and a spec over text takes "'À'""#,
        r#"  a.l:4: on "0À" the old file takes "0\xc3", and a spec over text takes "0À""#,
        "  a.l:4: the action counts bytes in the old file, and characters in a spec over text",
    ];
    assert_eq!(new.summary().lines().take(5).collect::<Vec<_>>(), expected);
    assert!(new.spec().contains("self.yyless(self.bytes_of_first(2));"));
    // Where nothing changes, it says no less than without the flag.
    assert!(
        as_text("%%\n[^a]+ ;")
            .summary()
            .starts_with("proved: on all UTF-8 text")
    );
    let many: String = (0..100).map(|number| format!("{number}:. ;\n")).collect();
    let summary = as_text(&format!("%option nodefault\n%%\n{many}"))
        .summary()
        .to_owned();
    assert!(
        summary.lines().count() == 9 && summary.contains("(95 places)"),
        "{summary}"
    );
}

#[test]
fn high_bytes_become_the_characters_that_they_were_meant_for() {
    for (old, new) in [
        (r"[\200-\277_\300-\377]", r"[_\x80-\u{10FFFF}]"),
        (r"[^\x00-\x7F]", r"[^\x00-\x7F]"),
        ("[а-яё]", "[а-яё]"),
        (r"[\xC0-\xFF]", "[À-ÿ]"),
        (r"\xD0[\xB0-\xBF]x", "[а-п]x"),
        (r"[\xE4-\xE8][\x80-\xBF]{2}", "[䀀-迿]"),
        (
            r"[\xC0-\xFF][\x80-\xBF]*",
            r"[\x80-\u{D7FF}\u{E000}-\u{10FFFF}]",
        ),
        (r"[\xD0\xE4][\x80-\xBF]{1,2}", "[Ѐ-п䀀-俿]"),
        ("café?s", "caf[é]s"),
        ("a語+", "a[語]"),
    ] {
        let spec = as_text(&format!("%option nodefault\n%%\n{old} ;"))
            .spec()
            .to_owned();
        assert!(spec.ends_with(&format!("\n{new} {{ }}\n")), "{spec}");
    }
}

#[test]
fn an_earlier_unicode_lacks_the_later_letters() {
    // U+1C90 came with Unicode 11.
    let old = |version: &str| {
        format!("%%\n%unicode {version}\n%%\n\\p{{WB:ALetter}}+ {{ }}\n\\p{{WB:Other}} {{ }}\n")
    };
    let lengths = |source: &str| {
        tokens_of("a.lex", source, "აᲐა")
            .split(' ')
            .map(|token| &token[..1])
            .collect::<String>()
    };
    for (version, rules, claim) in [
        ("9.0", "121", "checked"),
        ("9", "121", "checked"),
        ("11.0", "1", "checked"),
        ("", "1", "proved"),
    ] {
        let new = import("a.flex", &old(version));
        assert_eq!([lengths(&old(version)), lengths(new.spec())], [rules; 2]);
        assert!(new.summary().starts_with(claim), "{}", new.summary());
    }
    assert_eq!(
        tokens_of("a.lex", "%%\n%unicode 9.0\n%caseless\n%%\nა { }", "Ა"),
        r"?:\xe1\xb2\x90"
    );
    assert!(
        import("a.flex", "%%\n%unicode 9.0\n%%\na { }")
            .summary()
            .starts_with("proved")
    );
}

#[test]
fn a_definition_that_no_rule_needs_causes_no_warning() {
    let new = import(
        "a.l",
        "L [a-z]\nTAG {L}+\\$\nBLANKS \" \"*\nIDLE x\n%%\n{TAG} ;\n{BLANKS} ;\n.|\\n ;",
    );
    assert_eq!(warnings(&new), [""; 0], "{}", new.spec());
    assert!(new.spec().contains("\nL = [a-z]\n") && new.spec().contains("// IDLE = x"));
}

#[test]
fn the_summary_has_a_line_for_each_cause_and_the_commonest_first() {
    let rules: String = (0..1000)
        .map(|number| format!("k{number} v{}++;\n", number.min(4)))
        .collect();
    let new = import(
        "a.l",
        &format!("%option nodefault\n%%\na REJECT;\nb f(); g();\n{rules}"),
    );
    let lines: Vec<&str> = new.summary().lines().skip(1).collect();
    assert_eq!(
        lines[..4],
        [
            "translated 1 of 1002 actions",
            "left to do by hand:",
            "  a.l:5, 6, 7, .. (1000 places): a `todo!` for a name that the file does not declare: `v4`, `v0`, `v1`, ..",
            "  a.l:4: a method whose body is a `todo!`: `f`, `g`",
        ]
    );
    assert!(lines.len() == 5 && lines[4].starts_with("  a.l:3: `REJECT`"));
}
