//! Comparing lexers, against scanning every short input with both.

use fastrand::Rng;
use lexgen_core::{Compiled, Subject};
use test_kit::random::pick;

use crate::languages::words;
use crate::scanning::spec;

fn difference(first: &Compiled, second: &Compiled) -> Option<String> {
    first
        .compare(second)
        .unwrap()
        .map(|difference| difference.to_string())
}

#[test]
fn the_verdict_and_the_example_agree_with_scanning() {
    let patterns = [
        "a", "a+", "aa*", "ab", "[ab]", "a b?", "a / b", "a / b+", "a / bc?", "a+ / a*b", "a+ / b",
        "a / a*b", "ab / c?", "b|c", "(ab)+",
    ];
    let (rng, words) = (&mut Rng::with_seed(18), words(4));
    let mut verdicts = [0, 0];
    for _ in 0..300 {
        let mut rules: Vec<(&str, &str)> = (0..rng.usize(1..4))
            .map(|_| (pick(rng, &patterns), pick(rng, &["X", "Y"])))
            .collect();
        let first = rules.clone();
        match rng.u8(..3) {
            0 => rng.shuffle(&mut rules),
            1 => rules[0].0 = pick(rng, &patterns),
            _ => rules.push((pick(rng, &patterns), "X")),
        }
        let sides = [first, rules];
        let lexers = sides.each_ref().map(|rules| {
            spec(
                "",
                &rules
                    .iter()
                    .map(|(pattern, action)| format!("{pattern} {{ {action} }}\n"))
                    .collect::<String>(),
            )
        });
        let differs = |input: &[u8]| {
            let [a, b] = [0, 1].map(|side| {
                lexers[side]
                    .scan(input)
                    .next()
                    .and_then(|found| Some((sides[side][found.rule.ok()?.index()].1, found.span)))
            });
            a != b
        };
        let found = lexers[0]
            .compare(&lexers[1])
            .unwrap()
            .map(|difference| difference.input.unwrap().bytes().to_vec());
        assert!(found.iter().all(|input| differs(input)), "{sides:?}");
        let shortest = words
            .iter()
            .find(|word| differs(word.as_bytes()))
            .map(|word| word.chars().count());
        assert_eq!(
            found.as_ref().map(Vec::len).filter(|&length| length <= 4),
            shortest,
            "{sides:?}"
        );
        verdicts[usize::from(found.is_some())] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 50), "{verdicts:?}");
}

#[test]
fn rules_correspond_by_what_their_actions_say_and_not_by_order_or_layout() {
    let old = spec(
        "%x S",
        "a { return T::A; }\n<S> b | c { f( 1 ); /* why */ }\n[0-9] { }",
    );
    assert_eq!(
        difference(
            &old,
            &spec(
                "%x S",
                "[0-4] { }\n<S> b |\n<S> c {f(1);}\na { T::A }\n[5-9] { }"
            )
        ),
        None
    );
    let expected = "they differ in the state `S` on \"c\"\n  the first takes \"c\" by rule 2: b | c { f(1); }\n  the second matches no rule";
    assert_eq!(
        difference(
            &old,
            &spec("%x S", "a { T::A }\n<S> b { f(1); }\n[0-9] { }")
        )
        .unwrap(),
        expected
    );
}

#[test]
fn context_states_and_end_actions_count() {
    assert!(
        difference(&spec("", "^a { }"), &spec("", "a { }"))
            .unwrap()
            .contains(r#"on "a" after "a""#)
    );
    assert!(
        difference(&spec("", "a / b { }"), &spec("", "ab { }"))
            .unwrap()
            .contains("the first takes \"a\" by rule 1")
    );
    assert!(
        difference(&spec("", "a { }"), &spec("%x S", "a { }"))
            .unwrap()
            .contains("`S`\n  the first has no such state")
    );
    assert!(
        difference(&spec("", "a { }\n<<EOF>> { End }"), &spec("", "a { }"))
            .unwrap()
            .contains("the first ends with { End }")
    );
    assert!(spec("%bytes", "a { }").compare(&spec("", "a { }")).is_err());
}

#[test]
fn enums_compare_with_enums_and_with_specs() {
    let derived = |variants: &str| {
        Subject::spec(
            "t.rs",
            &format!("#[derive(Lexer)] #[lexer(skip \" \")] enum T {{ {variants} }}"),
        )
        .unwrap()
        .compile()
        .unwrap()
    };
    let lexer = derived(r#"#[token("if")] If, #[regex("[a-z]+")] Name(&'s str)"#);
    assert_eq!(
        difference(
            &lexer,
            &derived(r#"#[regex("[a-z]+", except = "if")] Name, #[regex("i[f]")] If"#)
        ),
        None
    );
    assert_eq!(
        difference(
            &lexer,
            &spec(
                "",
                "if { return T::If; }\n[a-z]+ { T::Name(self.yytext()) }\n\" \" { }"
            )
        ),
        None
    );
    assert!(
        difference(
            &lexer,
            &derived(r#"#[regex(r"if\b")] If, #[regex("[a-z]+")] Name"#)
        )
        .unwrap()
        .contains(r#"on "if0""#)
    );
}

#[test]
fn changes_of_state_callbacks_and_limits_count() {
    let derived = |options: &str, variants: &str| {
        let source = format!("#[derive(Lexer)] #[lexer({options})] enum T {{ {variants} }}");
        Subject::spec("t.rs", &source).unwrap().compile().unwrap()
    };
    let moving = |initial: &str, states: &str| {
        derived(
            states,
            &format!(
                r#"#[token("a", state = {initial}, begin = X)] A, #[token("b", state = X, begin = {initial})] B"#
            ),
        )
    };
    let with_action = |action: &str| {
        spec(
            "%x X",
            &format!("a {{ {action} }}\n<X> b {{ self.yybegin(YYINITIAL); T::B }}"),
        )
    };
    let lexer = moving("Code", "states(Code, X)");
    assert_eq!(
        difference(&lexer, &moving("Renamed", "states(Renamed, X)")),
        None
    );
    assert!(
        difference(&lexer, &moving("Code", "states(X, Code)"))
            .unwrap()
            .ends_with("second starts in the state `X`")
    );
    assert_eq!(
        difference(&lexer, &with_action("self.yybegin(X); return T::A;")),
        None
    );
    for action in [
        "T::A",
        "self.yybegin(X); T::A;",
        "self.yybegin(X); if f() { T::B } else { T::A }",
    ] {
        assert!(
            difference(&lexer, &with_action(action))
                .unwrap()
                .contains("rule 1: A, begin = X\n"),
            "{action}"
        );
    }

    let truth = |yes: bool| {
        derived(
            "",
            &format!(
                r#"#[token("t", |_| {yes})] #[token("f", |_| {})] B(bool)"#,
                !yes
            ),
        )
    };
    assert!(
        difference(&truth(true), &truth(true)).is_none()
            && difference(&truth(true), &truth(false)).is_some()
    );
    let limited = difference(&spec("%token_size_limit 3", "a+ { }"), &spec("", "a+ { }")).unwrap();
    assert_eq!(
        limited,
        "they differ\n  the first limits tokens to 3 bytes\n  the second has no token size limit"
    );
}

#[test]
fn a_rule_that_wins_only_in_some_context_has_its_language() {
    let lexer = spec("", "^a { }\na | b { }");
    let won = lexer.language(lexer.grammar().rule_id(1), None).unwrap();
    assert_eq!(won.to_pattern(Default::default()).unwrap(), "[ab]");
}

#[test]
fn an_early_difference_is_found_without_the_whole_product() {
    let language =
        |regex| lexgen_core::Language::new(&lexgen_core::Pattern::regex(regex).unwrap()).unwrap();
    let difference = language("(a{1009})*")
        .compare(&language("(a{997})*"))
        .unwrap()
        .unwrap();
    assert_eq!(
        (
            difference.input.unwrap().bytes().len(),
            &difference.outcomes[1][..]
        ),
        (997, "accepts it")
    );
}
