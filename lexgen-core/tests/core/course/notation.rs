//! The operators, sets and names of lectures, and the warnings for what is read as letters.

use fastrand::Rng;
use lexgen_core::{Stage, Subject};

use super::{are_same, fsm, read, table, textbook, warnings};
use crate::languages::words;

fn plain(pattern: &str) -> Subject {
    read("", pattern, false, None).unwrap()
}

/// An automaton with one edge, in a textbook's notation.
fn edge(head: &str, label: &str) -> Subject {
    let text = format!("{head}\nstart p\naccept q\np -> q : {label}");
    read("a.fsm", &text, true, None).unwrap()
}

#[test]
fn operators_and_sets_mean_what_lectures_mean() {
    for (text, meaning) in [
        ("a* ∩ aa", "aa"),
        ("a + b ∩ c", "a"),
        ("ab* ∩ a*b ∩ (a+b)^2", "ab"),
        ("a ∩ ∅", "[]"),
        ("a⋆b^⋆c^{*}d^{+}", "a*b*c*d+"),
        ("(0+1)^2", "[01][01]"),
        ("a^0 b^{12} c² d¹⁰ e^ 3", "b{12}ccd{10}eee"),
        ("0^2 1", "001"),
        ("{0,1}*", "[01]*"),
        ("{a, bb, ε}{c}", "(a|bb)?c"),
        ("{a,(b|c)d} + {}", "a|bd|cd"),
        ("1·{0,1}", "1[01]"),
        ("1({0,1})", "1[01]"),
        ("1{0, 1}", "1[01]"),
        ("1{1,0}", "1[01]"),
        ("a{2,3}b{2,}}", r"aaa?bbb*\}"),
    ] {
        assert!(are_same(&textbook(text), &plain(meaning)), "{text}");
        assert_eq!(warnings(&textbook(text)), [""; 0], "{text}");
    }
    for (text, meaning) in [("¬(a*)", "a*b[ab]*"), ("¬a* ∩ Σ", "b"), ("¬¬a b", "ab")] {
        let subject = read("", text, true, Some("ab")).unwrap();
        assert!(are_same(&subject, &plain(meaning)), "{text}");
    }
}

/// A pattern over `a` and `b`, and which of `words` it has, by the definitions on sets.
fn random_pattern(rng: &mut Rng, depth: usize, words: &[String]) -> (String, Vec<bool>) {
    let each = |has: &dyn Fn(&str) -> bool| words.iter().map(|word| has(word)).collect();
    if depth == 0 {
        let atoms = [
            ("a", &["a"][..]),
            ("b", &["b"]),
            ("ε", &[""]),
            ("{a,bb}", &["a", "bb"]),
        ];
        let (text, members) = atoms[rng.usize(..4)];
        return (text.to_owned(), each(&|word| members.contains(&word)));
    }
    let [(r, in_r), (s, in_s)] = [(); 2].map(|()| random_pattern(rng, depth - 1, words));
    let has = |set: &[bool], word: &str| set[words.iter().position(|own| own == word).unwrap()];
    let splits = |first: &[bool], second: &[bool], word: &str| {
        (0..=word.len()).any(|at| has(first, &word[..at]) && has(second, &word[at..]))
    };
    match rng.usize(..7) {
        0 => (
            format!("({r} ∪ {s})"),
            each(&|w| has(&in_r, w) || has(&in_s, w)),
        ),
        1 | 2 => (
            format!("({r} ∩ {s})"),
            each(&|w| has(&in_r, w) && has(&in_s, w)),
        ),
        3 => (format!("(¬{r})"), each(&|w| !has(&in_r, w))),
        4 => (format!("({r}·{s})"), each(&|w| splits(&in_r, &in_s, w))),
        5 => (format!("({r}²)"), each(&|w| splits(&in_r, &in_r, w))),
        _ => {
            let mut star: Vec<bool> = each(&str::is_empty);
            for _ in 0..4 {
                star = each(&|w| w.is_empty() || splits(&in_r, &star, w));
            }
            (format!("({r}⋆)"), star)
        }
    }
}

#[test]
fn random_patterns_have_the_words_that_their_definitions_give() {
    let mut rng = Rng::with_seed(26);
    let mut words = words(4);
    words.retain(|word| word.chars().all(|c| "ab".contains(c)));
    for _ in 0..150 {
        let (text, expected) = random_pattern(&mut rng, 3, &words);
        let subject = read("", &text, true, Some("ab")).unwrap();
        let compiled = subject.compile().unwrap();
        let accepts = |word: &String| compiled.dfa().winner(word).is_some();
        assert_eq!(
            words.iter().map(accepts).collect::<Vec<_>>(),
            expected,
            "{text}"
        );
        // The steps fail if their products are not those that were built.
        super::steps(&subject, Stage::Nfa);
    }
}

#[test]
fn braces_that_can_be_a_count_are_one_with_a_warning() {
    let subject = textbook("1{0,1}");
    assert!(are_same(&subject, &plain("1?")));
    let warning = "`{0,1}` is read as a count here, not as a set\n\
        help: for the set, write `({0,1})` or `(0+1)`";
    assert_eq!(warnings(&subject), [warning]);
    for (text, alphabet, count) in [
        ("a{0,1}", None, 1),
        ("0{1,2}", None, 1),
        ("1{0}", None, 1),
        ("0^21", None, 1),
        ("a{2}", Some("a2"), 1),
        ("a{0,1}", Some("ab"), 0),
        ("(0+1){3}", None, 0),
        ("1{1,}", None, 0),
        ("a^21", None, 0),
    ] {
        let subject = read("", text, true, alphabet).unwrap();
        assert_eq!(warnings(&subject).len(), count, "{text}");
    }
}

#[test]
fn a_sign_that_is_read_as_a_letter_gets_a_warning() {
    for (text, warning) in [
        (
            "a* ∖ aa",
            "`∖` is read as a letter here\nhelp: a difference is written `r ∩ ¬s`",
        ),
        ("a* - aa", "`-` is read as a letter"),
        ("a ⊕ b ⊕ c", "`⊕` is read as a letter"),
        ("a.b", "a concatenation is written"),
        ("~a", "a complement is written"),
        ("a + Λ", "the empty string is written `ε`"),
        ("Ø", "the empty language is written `∅`"),
        ("aⁿ", "an exponent is a number"),
        ("a ∩", "`∩` is read as a letter"),
        (r"a \cup b", r"`\c` is read as the letter `c`"),
        (r"a* \ aa", "a difference is written"),
        ("0◦1", "a concatenation is written"),
        ("a\u{200B}b", "it is U+200B"),
        ("0 U 1", "a union is written"),
        ("[00+11]*", "`[00+11]` is read as a class"),
        ("a + eps", "`eps` is read as 3 letters"),
    ] {
        let found = warnings(&textbook(text));
        assert!(
            found.len() == 1 && found[0].contains(warning),
            "{text}: {found:?}"
        );
    }
    for text in [
        r"a\∖b\-c",
        "(-+ε)a",
        "-a",
        r#""eps" [⊕]"#,
        "steps",
        r"[+-][a\+]",
    ] {
        assert_eq!(warnings(&textbook(text)), [""; 0], "{text}");
    }
    assert_eq!(
        warnings(&read("", "a⊕b", true, Some("ab⊕")).unwrap()),
        [""; 0]
    );
    assert!(warnings(&plain("a* ∩ aa"))[0].contains("pass `--textbook`"));
    let grammar = |text: &str| warnings(&read("a.grammar", text, true, None).unwrap());
    assert!(grammar("S → aS | ∅")[0].contains("`∅` is read as a letter"));
    assert!(grammar("S → aS | eps")[0].contains("the empty string is written `ε`"));
    for text in ["S → aS | b.", "S → (a+b)S | b", "S → a·S | b"] {
        assert!(grammar(text)[0].contains("no operator but `|`"), "{text}");
    }
    assert_eq!(grammar("S → +S | .S | 1"), [""; 0]);
    for line in ["alphabet Σ = {0,1}", "alphabet = {0,1}", "alphabet: 0 1"] {
        assert!(warnings(&edge(line, "0"))[0].contains("write just `alphabet 01`"));
    }
    assert_eq!(warnings(&edge("alphabet :=0", "0")), [""; 0]);
    assert_eq!(grammar("S → a eps\neps → b"), [""; 0]);
}

#[test]
fn a_spelled_epsilon_in_a_label_gets_a_warning_in_either_notation() {
    for label in ["eps", "epsilon", "a | Eps"] {
        for is_textbook in [false, true] {
            let text = format!("start p\naccept q\np -> q : {label}");
            let found = warnings(&read("a.fsm", &text, is_textbook, None).unwrap());
            assert!(
                found[0].contains("the empty string is written `ε`"),
                "{label}"
            );
        }
    }
    assert_eq!(warnings(&plain("eps|epsilon")), [""; 0]);
}

#[test]
fn a_stored_automaton_keeps_the_signs_that_are_its_letters() {
    for (head, label, meaning) in [
        ("", "¬, ∩, ⋆, ²", "[¬∩⋆²]"),
        ("", "¬p, ¬*", r#""¬p"|"¬"*"#),
        ("alphabet p¬∩⋆²", "¬p∩p⋆²", r#""¬p∩p⋆²""#),
        ("alphabet ab", "¬(a*) ∩ Σ", "b"),
    ] {
        assert!(are_same(&edge(head, label), &plain(meaning)), "{label}");
    }
    let grammar = read("a.grammar", r"S → \u{x", true, None).unwrap();
    assert!(are_same(&grammar, &plain(r#""u{x""#)));
}

#[test]
fn a_printed_pattern_reads_back_without_a_warning() {
    let subject = textbook(r"a\-b\.c\²d\Λ\∩\¬e");
    let printed = subject.grammar().to_pattern(&Default::default()).unwrap();
    assert!(are_same(&subject, &textbook(&printed)), "{printed}");
    assert_eq!(warnings(&textbook(&printed)), [""; 0]);
}

#[test]
fn faulty_notation() {
    for (text, fault) in [
        ("¬(a*)", "need an alphabet"),
        ("a^n", "an exponent cannot be a variable"),
        ("a^{2", "expected `*`, `+` or a number"),
        ("a^99999999999999999999999", "the exponent is too large"),
        ("a{200000}", "the repeat count is too large"),
        ("{a, b", "this `{` is never closed"),
        ("{a,}", "expected a pattern"),
        ("{w | w}", "a set cannot have a condition"),
        (&"{".repeat(200), "nested too deeply"),
        (&["a"; 200].join("∩"), "nested too deeply"),
    ] {
        let error = read("", text, true, None).unwrap_err().to_string();
        assert!(error.contains(fault), "{text}: {error}");
    }
}

#[test]
fn a_set_as_a_label_is_one_edge() {
    let expected = ["state 0 1", "→ p {q} {q}", "* q - -"];
    assert_eq!(table(&edge("", "{0,1}"), Stage::Nfa), expected);
}

#[test]
fn a_state_may_be_named_by_a_set_or_a_pair() {
    let subsets = fsm("start {0}\naccept {10, 2}, (p,{q})\n{0} -> {2,10} : a\n\
        {10,2,2} -> ∅ : a\n{} -> (p, {q}) : a");
    let expected = [
        "state a",
        "{} {(p,{q})}",
        "→ {0} {{2,10}}",
        "* {2,10} {{}}",
        "* (p,{q}) -",
    ];
    assert_eq!(table(&subsets, Stage::Nfa), expected);
    assert_eq!(warnings(&subsets), [""; 0]);
    for (text, fault) in [
        ("start", "a.fsm:1:6"),
        ("start {0", "a.fsm:1:9"),
        ("start {0,}", "a.fsm:1:10"),
        ("start (4)", "a.fsm:1:7"),
        (
            &format!("start {}0{}", "{".repeat(17), "}".repeat(17)),
            "a.fsm:1:23",
        ),
    ] {
        let error = read("a.fsm", text, false, None).unwrap_err().to_string();
        assert!(
            error.contains("expected the name of a state") && error.contains(fault),
            "{error}"
        );
    }
}

#[test]
fn a_set_of_states_that_is_no_state_lists_them() {
    for (text, meaning) in [
        ("start p\naccept {p, q}\np -> q : a", "a?"),
        ("start {p}\naccept {}\np -> q : a", "[]"),
        ("start p\naccept {p}", "\"\""),
        ("start p\naccept {q}\np -> {p,q} : a\nq -> ∅ : b", "a+"),
        ("start p\naccept q\np -> {q} : a", "a"),
        ("start p\naccept {q,r}\np -> {q,r} : a\np -> {q,s} : b", "a"),
        (
            "start p\naccept {p,q}\np -> {p,q} : a\n{p,q} -> p : b",
            "a(ba)*",
        ),
        ("start {0}\naccept {{0}, {1}}\n{0} -> {1} : a", "a?"),
    ] {
        assert!(are_same(&fsm(text), &plain(meaning)), "{text}");
    }
    let mistyped = fsm("start p\naccept {p, r}\np -> q : a");
    assert!(warnings(&mistyped)[0].contains("no edge has the state `{p,r}`"));
    let mut limits = lexgen_core::Limits::default();
    limits.set("nfa_states", 3).unwrap();
    let error = Subject::read("a.fsm", &b"start p\np -> {p,q,r,s} : a"[..], limits).unwrap_err();
    assert!(error.to_string().contains("too many edges"), "{error}");
}

#[test]
fn an_automaton_under_another_name_gets_advice_about_its_ending() {
    let error = |name: &str, text: &str| read(name, text, false, None).unwrap_err().to_string();
    for (text, ending) in [
        ("start p\naccept q\np -> q : a", "`.fsm`"),
        ("{0} → {1} : a", "`.fsm`"),
        ("S → 0A | 1\nA → ε", "`.grammar`"),
    ] {
        let error = error("a.txt", text);
        assert!(error.contains(ending) && !error.contains("%%"), "{error}");
    }
    let rust = "fn f() -> u8 { 1 }\nfn g(\n) -> u8 {\n    2\n}";
    assert!(error("a.lex", rust).contains("no `%%` line"));
}
