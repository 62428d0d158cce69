//! The short cuts of the table for characters beyond ASCII, and its one step of back-up.

use test_kit::{Description, Pattern};

use crate::scanning::{lexer, oracle_tokens, shown, spec, tokens};

/// The short cuts leave the end of input to slower code, so each input gets this after it.
const MARGIN: &str = "                    ";

#[track_caller]
fn assert_as_oracle(rules: &[&str], input: &str) {
    let description = Description::of_patterns(rules.iter().map(|rule| Pattern::regex(rule)));
    let input = format!("{input}{MARGIN}");
    let (found, expected) = (
        tokens(&lexer(rules), &input),
        oracle_tokens(&description, &input),
    );
    for (found, expected) in found.iter().zip(&expected) {
        assert_eq!(found, expected, "at {:?}", &input[expected.1.clone()]);
    }
    assert_eq!(found.len(), expected.len());
}

/// Words of `letter` with each of `others` as their second character, and as their third.
fn words_around(letter: char, others: impl Iterator<Item = char>) -> String {
    others
        .map(|other| format!("{letter}{other}{letter} {letter}{letter}{other} "))
        .collect()
}

#[test]
fn a_word_ends_at_each_character_that_its_alphabet_lacks() {
    // Ranges that start and end inside a page of 64, at its bounds, and at those of two bytes.
    let word = "[a-c\u{3A3}-\u{3F5}\u{3F7}-\u{47F}\u{5C1}-\u{5F2}\u{780}-\u{825}\
        \u{E01}-\u{E3A}\u{E40}-\u{E4E}]+";
    for letter in ['α', 'ж', 'א', '\u{7FF}', '\u{801}', 'ก'] {
        // The last of these differ from Thai in their first byte alone.
        let others = ('`'..'\u{900}')
            .chain('\u{DC0}'..'\u{EC0}')
            .chain('\u{1E00}'..'\u{1E80}');
        assert_as_oracle(&[word, " "], &words_around(letter, others));
    }
}

#[test]
fn a_word_ends_at_each_bound_of_a_large_script() {
    for (first, last) in [('一', '鿿'), ('가', '힣'), ('\u{5021}', '\u{6FFE}')] {
        let near =
            |bound: char| (bound as u32 - 130..bound as u32 + 130).filter_map(char::from_u32);
        let others = ('\u{800}'..='\u{FFFF}').step_by(251);
        let others = others.chain(near(first)).chain(near(last));
        let middle = (first..last).nth(1000).unwrap();
        let word = format!("[{first}-{last}]+");
        assert_as_oracle(&[&word, " "], &words_around(middle, others));
    }
}

#[test]
fn a_word_ends_at_each_offset_of_a_vector() {
    let letters = "éа-яก-ฮ가-힣𐐀";
    for letter in ["é", "ж", "ก", "한", "𐐀"] {
        let words = |end: &str| -> String {
            let word = |length| format!("{}{end}{letter} ", letter.repeat(length));
            (1..20).map(word).collect()
        };
        let ends = [" ", "a", "1", "«", "я", "ѐ", "ฯ", "€", "글", "😀"];
        let input = ends.map(words).concat();
        assert_as_oracle(&[&format!("[a{letters}]+"), " "], &input);
        // This loop takes no byte for sure.
        assert_as_oracle(&[&format!("[{letters}]+"), " "], &input);
        // And this one takes all text beyond ASCII, but starts with only some.
        assert_as_oracle(&["[éжก한𐐀][^ 1]*", " "], &input);
    }
}

#[test]
fn a_loop_after_the_first_64_takes_only_its_own_letters() {
    let mut rules: Vec<String> = (0..64).map(|count| format!("{count}:[а-я]+")).collect();
    rules.extend(["123:[а-в]+", "[а-я ]"].map(String::from));
    let rules: Vec<&str> = rules.iter().map(String::as_str).collect();
    assert_as_oracle(&rules, "123:абвгд 0:абвгд 63:абвгд");
}

#[test]
fn each_loop_has_its_own_letters() {
    let rules = [
        "#[^ я]*",
        "ж[а-п]*",
        "э[а-я]*",
        "л[к-я]*",
        "[а-я]",
        "ю[0-9]+",
        "ш+",
        " ",
    ];
    assert_as_oracle(&rules, "жабпр жкля лкяа лабв #абя ю12а шшшщ эабя");
}

#[test]
fn a_word_goes_on_after_its_run() {
    let rules = ["[а-я]+([.'][а-я]+)*", "[а-я]+[0-9]", "語+́*", r"[.' ]"];
    assert_as_oracle(&rules, "т.е. конец. д'арк мир1 мир.1 語語́語 мир.");
}

#[test]
fn a_word_gives_its_trailing_context_back() {
    let lexer = spec("", "ж* / ж { }\n\" \"+ { }");
    assert_eq!(tokens(&lexer, "жжж    ")[0], (Some(0), 0..4));
}

#[test]
fn a_token_limit_may_cut_the_character_after_a_word() {
    let lexer = spec("%token_size_limit 7", "[ж語]+ { }\n€ { }");
    assert_eq!(
        shown(&lexer, "жжж€語語€жж€"),
        "1:жжж 2:€ 1:語語 2:€ 1:жж 2:€"
    );
}

#[test]
fn a_step_back_finds_a_keyword_that_was_read_as_a_name() {
    let rules = ["if", "else", "while", "[a-z]+", "[a-z]+é[0-9]", "[é ]"];
    assert_as_oracle(&rules, "ifé ofé whileé ifé1");
}

#[test]
fn a_step_back_in_bytes_finds_a_keyword_that_was_read_as_a_name() {
    // So many likelier tokens leave no code for the state after `-`.
    let others: String = (b'0'..=b'Z')
        .chain(0x80..0xE0)
        .map(|byte| format!("\\x{byte:02X} [0-9]+ {{ return {byte}; }}\n"))
        .collect();
    let rules = r"i\xE9 { return 1; }
        else { return 2; }
        while { return 3; }
        [a-z\xE9]+ { return 4; }
        [a-z\xE9]+ - [0-9] { return 5; }";
    let lexer = spec("%int\n%bytes", &format!("{rules}\n{others}"));
    let found = tokens(&lexer, b"i\xE9-  ");
    assert_eq!(found[..2], [(Some(0), 0..2), (None, 2..3)]);
}

#[test]
fn a_step_back_does_not_pass_a_match_inside_a_run() {
    let lexer = lexer(&["ж", r"жя+\B", "я", " +"]);
    assert_eq!(shown(&lexer, "жяяя    "), "2:жяя 3:я 4:    ");
}

#[test]
fn back_up_of_several_steps_finds_the_longest_match() {
    let rules = ["ж", "жаб", "жабвгд", "[а-я ]"];
    assert_as_oracle(&rules, "жа жаб жабв жабвг жабвгд");
}
