//! `lexgen SPEC`, and what bare rustc makes of its output.

use crate::sandbox::{CALC, Sandbox, repository};

const MAIN: &str = r#"fn main() { for token in Calc::new("1.5 +?") { println!("{token:?}"); } }"#;

#[test]
fn the_file_compiles_without_warnings_as_a_module_and_included_in_both_editions() {
    let sandbox = Sandbox::with(&[("calc.lex", CALC)]);
    sandbox.write("module.rs", format!("mod calc;\nuse calc::Calc;\n{MAIN}"));
    sandbox.write(
        "included.rs",
        format!("#![forbid(unsafe_code)]\ninclude!(\"safe.rs\");\n{MAIN}"),
    );
    sandbox.run("lexgen calc.lex -o calc.rs", "").clean();
    sandbox
        .run("lexgen calc.lex -o safe.rs --no-unsafe", "")
        .clean();
    for (edition, root) in [
        (2021, "module"),
        (2024, "module"),
        (2021, "included"),
        (2024, "included"),
    ] {
        sandbox
            .run(
                &format!("rustc -D warnings --edition {edition} {root}.rs"),
                "",
            )
            .clean();
        let out = sandbox.run(&format!("./{root}"), "").clean();
        assert!(
            out.starts_with(
                "Ok(Number(1.5))\nOk(Plus)\nErr(ScanError { kind: Unmatched, span: 5..6"
            ),
            "{out}"
        );
    }
}

#[test]
fn without_std_an_action_can_find_the_end_of_its_token() {
    let spec = r#"%%
%public
%type &'s str
%token_size_limit 6
%%
"`"+      { self.yybump_until(self.yytext()).unwrap_or("unclosed") }
[0-9]     { self.yybump_exact(self.yytext().parse()?).unwrap_or("short") }
<<OTHER>> { self.yytext() }"#;
    let user = r#"fn main() {
        for item in ends_lib::ends::Scanner::new("``a```b`2cdef9ghijkl`m") {
            print!("{} ", item.unwrap_or("?"));
        }
    }"#;
    let sandbox = Sandbox::with(&[
        ("ends.lex", spec),
        ("ends_lib.rs", "#![no_std]\npub mod ends;"),
        ("user.rs", user),
    ]);
    for command in [
        "lexgen ends.lex -o ends.rs --no-std",
        "rustc -D warnings --edition 2024 --crate-type lib ends_lib.rs",
        "rustc --edition 2024 --extern ends_lib=libends_lib.rlib user.rs",
    ] {
        sandbox.run(command, "").clean();
    }
    assert_eq!(sandbox.run("./user", "").clean(), "a b cd ef ? unclosed ");
}

#[test]
fn without_std_it_needs_no_allocator_and_a_full_stack_is_an_error_item() {
    let sandbox = Sandbox::with(&[(
        "deep.lex",
        "%%\n%public\n%type u8\n%%\n\"(\" { self.yypush_state(YYINITIAL); }\n[0-9]+ { self.yytext().parse()? }",
    )]);
    sandbox.write("deep_lib.rs", "#![no_std]\npub mod deep;");
    let test = r#"let kinds: Vec<_> = deep_lib::deep::Scanner::new(&("(".repeat(33) + "7")).map(|item| item.map_err(|e| e.kind())).collect();"#;
    sandbox.write(
        "user.rs",
        format!("fn main() {{ {test} print!(\"{{kinds:?}}\"); }}"),
    );
    sandbox
        .run("lexgen deep.lex -o deep.rs --no-std", "")
        .clean();
    assert!(!sandbox.read("deep.rs").contains("extern crate"));
    sandbox
        .run(
            "rustc -D warnings --edition 2024 --crate-type lib deep_lib.rs",
            "",
        )
        .clean();
    sandbox
        .run(
            "rustc --edition 2024 --extern deep_lib=libdeep_lib.rlib user.rs",
            "",
        )
        .clean();
    assert_eq!(
        sandbox.run("./user", "").clean(),
        "[Err(StackOverflow), Ok(7)]"
    );
}

#[test]
fn the_output_is_the_same_each_time_and_from_standard_input() {
    let spec = std::fs::read_to_string(repository().join("examples/c/c.lex")).unwrap();
    let sandbox = Sandbox::with(&[("c.lex", &spec)]);
    let first = sandbox.run("lexgen c.lex", "").clean();
    assert!(first == sandbox.run("lexgen c.lex -o -", "").clean());
    assert!(
        first
            == sandbox
                .run("lexgen -", &spec)
                .clean()
                .replace("<stdin>", "c.lex")
    );
}

#[test]
fn check_fails_on_a_stale_or_missing_file() {
    let sandbox = Sandbox::with(&[("calc.lex", CALC)]);
    sandbox
        .run("lexgen calc.lex -o calc.rs --check", "")
        .fails(1, "stale");
    sandbox.run("lexgen calc.lex -o calc.rs", "").clean();
    sandbox
        .run("lexgen calc.lex -o calc.rs --check", "")
        .clean();
    sandbox.write("calc.lex", CALC.replace("[0-9]", "[0-7]"));
    sandbox
        .run("lexgen calc.lex -o calc.rs --check", "")
        .fails(1, "stale");
}

#[test]
fn a_faulty_spec_gets_a_message_like_rustcs_and_the_output_is_untouched() {
    let sandbox = Sandbox::with(&[
        ("bad.lex", "%%\nDigit = [0-9]\n%%\n\"é\" {Digt}+ { }\n"),
        ("out.rs", "old"),
    ]);
    let expected = "\
error: undefined macro `Digt`
 --> bad.lex:4:5
  |
4 | \"é\" {Digt}+ { }
  |     ^^^^^^
  |
  = help: did you mean `Digit`?
";
    sandbox
        .run("lexgen bad.lex -o out.rs", "")
        .fails(1, expected);
    assert_eq!(sandbox.read("out.rs"), "old");
    sandbox
        .run("lexgen missing.lex", "")
        .fails(2, "cannot read `missing.lex`");
}

#[test]
fn each_line_that_rustc_shows_of_the_user_code_names_its_place_in_the_spec() {
    let spec = "fn f() -> u8 { \"\" }\n%%\n%int\n%%\na { 1.5 }\nb+ {\n  self.yylenght()\n}\n";
    let sandbox = Sandbox::with(&[("typo.lex", spec)]);
    sandbox.run("lexgen typo.lex -o typo.rs", "").clean();
    let errors = sandbox
        .run("rustc --edition 2024 --crate-type lib typo.rs", "")
        .err;
    assert!(
        ["// typo.lex:1\n", "// typo.lex:5: a\n", "// typo.lex:7\n"]
            .iter()
            .all(|place| errors.contains(place)),
        "{errors}"
    );
}

#[test]
#[ignore = "needs rustfmt"]
fn rustfmt_changes_nothing_in_the_file() {
    let code = "// One\nuse std::fmt;use std::cmp; // two\n\n\n  /* three\n    four */\n/// Five\nenum  T{A}\n   // six\n";
    let sandbox = Sandbox::with(&[
        (
            "a.lex",
            &format!("{code}%%\n%type T\n%debug\n%%\na {{ T::A }}"),
        ),
        ("calc.lex", CALC),
    ]);
    for line in [
        "lexgen a.lex -o a.rs",
        "lexgen calc.lex -o a.rs",
        "lexgen calc.lex -o a.rs --link-runtime",
    ] {
        sandbox.run(line, "").clean();
        let differences = sandbox.run("rustfmt --check --edition 2024 a.rs", "");
        assert_eq!(differences.clean(), "");
    }
}

#[test]
fn the_file_has_only_the_parts_of_the_runtime_that_it_can_reach() {
    let sandbox = Sandbox::with(&[(
        "a.lex",
        "%%\n%int\n%%\n[a-z]+ { 1 }\n[0-9]+ { 2 }\n\" \"+ { }",
    )]);
    let file = sandbox.run("lexgen a.lex --no-std", "").clean();
    assert!(
        [
            "fn search",
            "fn divide",
            "fn is_utf8",
            "fn refine",
            "mod stream"
        ]
        .iter()
        .all(|part| !file.contains(part))
    );
    assert!(file.contains("'0'..='9'") && file.find("=> 1, // a.lex:4") < file.find("mod yy {"));
    assert!(
        sandbox
            .run("lexgen a.lex --link-runtime", "")
            .clean()
            .lines()
            .count()
            < 450
    );
}

#[test]
fn check_says_when_the_versions_make_a_file_stale() {
    let sandbox = Sandbox::with(&[("calc.lex", CALC)]);
    let version = sandbox.run("lexgen --version", "").clean();
    let file = sandbox.run("lexgen calc.lex", "").clean();
    assert!(
        file.starts_with(&format!("// Generated by {} from", version.trim()))
            && version.contains("(Unicode 16.0)")
    );
    sandbox.write("calc.rs", file.replacen("16.0", "15.1", 1));
    sandbox
        .run("lexgen calc.lex -o calc.rs --check", "")
        .fails(1, "(Unicode 15.1), and this is lexgen");
}

#[test]
fn a_scanner_that_borrows_says_why_it_cannot_stream() {
    let sandbox = Sandbox::with(&[(
        "a.lex",
        "fn main() { Scanner::from_reader(std::io::stdin()); }\n%%\n%type &str\n%%\na { self.yytext() }",
    )]);
    sandbox.run("lexgen a.lex -o a.rs", "").clean();
    sandbox
        .run("rustc --edition 2024 a.rs", "")
        .fails(1, "this scanner cannot stream");
}

#[test]
fn standalone_copies_unmatched_text() {
    let sandbox = Sandbox::with(&[
        (
            "hello.lex",
            "%%\n%standalone\n%%\n[hH]ello { print!(\"Bye\"); }\n[0-9]+ { return 1; }",
        ),
        ("in.txt", "Hello, é42!\n"),
    ]);
    sandbox.run("lexgen hello.lex -o hello.rs", "").clean();
    sandbox
        .run("rustc -D warnings --edition 2021 hello.rs", "")
        .clean();
    assert_eq!(
        sandbox.run("./hello in.txt -", "hello").clean(),
        "Bye, é!\nBye"
    );
    sandbox
        .run("./hello none.txt", "")
        .fails(2, "cannot read none.txt");
}

#[test]
fn the_example_specs_are_programs_that_print_their_tokens() {
    let sandbox = Sandbox::with(&[]);
    let tokens = |name: &str, input: &str| {
        sandbox.write(
            "example.lex",
            std::fs::read(repository().join(format!("examples/{name}/{name}.lex"))).unwrap(),
        );
        sandbox.run("lexgen example.lex -o example.rs", "").clean();
        sandbox
            .run("rustc -D warnings --edition 2024 example.rs", "")
            .clean();
        sandbox
            .run("./example", input)
            .clean()
            .lines()
            .map(|line| line.split_once(" Ok").unwrap().1.to_owned())
            .collect::<String>()
    };
    let expected =
        r#"(Keyword("int"))(Name("π"))(Punctuator(">>="))(Float("0x1p-2"))(Character("L'x'"))"#;
    assert_eq!(
        tokens("c", "int π /* * */ >>= 0x1p-2 L'x' // end"),
        expected
    );
    let expected = r#"(StringStart)(Text("a$"))(InterpolationStart)(Symbol("{"))(Symbol("}"))(StringStart)(StringEnd)(InterpolationEnd)(StringEnd)"#;
    assert_eq!(
        tokens("interpolation", r#"/* /* */ " */ "a\$${ {} "" }""#),
        expected
    );
}
