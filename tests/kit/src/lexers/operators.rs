//! Small specs that nest `!`, `~`, `/`, `^` and `$` freely, and short inputs for them.

use fastrand::Rng;
use regex_syntax::hir::Look;

use crate::matcher::Matcher;
use crate::pattern::LINE_END;
use crate::{Description, Pattern, Rule};

const SYMBOLS: [char; 6] = ['a', 'a', 'b', 'é', '\n', '\r'];

/// A source of choices: each call gives a number below its argument. A fuzzer takes them from its bytes.
pub type Choose<'a> = &'a mut dyn FnMut(usize) -> usize;

/// The lexer of a seed.
pub fn lexer(seed: u64) -> Description {
    let mut rng = Rng::with_seed(seed);
    chosen_lexer(&mut |bound| rng.usize(..bound))
}

/// A spec whose tokens are the numbers of its rules. Its actions are Java as well as Rust.
pub fn chosen_lexer(choose: Choose<'_>) -> Description {
    let mut source = "%%\n%public\n%int\n%%\n".to_owned();
    let mut rules = Vec::new();
    for kind in 0..=choose(4) {
        let (text, rule) = rule(choose, kind);
        source += &format!("{text} {{ return {kind}; }}\n");
        rules.push(rule);
    }
    Description::plain(source, rules)
}

/// An input of up to 12 characters. The oracle is slow on nested complements.
pub fn input(choose: Choose<'_>) -> String {
    (0..choose(13)).map(|_| symbol(choose)).collect()
}

fn symbol(choose: Choose<'_>) -> char {
    SYMBOLS[choose(SYMBOLS.len())]
}

/// The text of a rule without its action, and its meaning.
fn rule(choose: Choose<'_>, kind: usize) -> (String, Rule) {
    let (mut text, mut head) = pattern(choose, 3);
    // An empty token would make no progress.
    if matches_empty(&head) {
        let (first_text, first) = pattern(choose, 0);
        text = format!("({first_text} {text})");
        head = first.then(head);
    }
    let followed_by = match choose(5) {
        0 => {
            text += "$";
            Some(Pattern::regex(LINE_END))
        }
        1 | 2 => {
            let (tail_text, tail) = pattern(choose, 2);
            text += &format!(" / {tail_text}");
            Some(tail)
        }
        _ => None,
    };
    if choose(5) == 0 {
        text.insert(0, '^');
        head = Pattern::Look(Look::Start).then(head);
    }
    let mut rule = Rule::new(head, kind);
    rule.followed_by = followed_by;
    (text, rule)
}

fn matches_empty(pattern: &Pattern) -> bool {
    let lexer = Description::of_patterns([]);
    Matcher::new(&lexer, b"", 0).ends(pattern, 0) == [0]
}

/// The text of a pattern, and its meaning.
fn pattern(choose: Choose<'_>, depth: usize) -> (String, Pattern) {
    // These atoms are written alike in a spec and in a regex.
    let atom = |text: String| {
        let meaning = Pattern::regex(&text);
        (text, meaning)
    };
    let choice = choose(if depth == 0 { 5 } else { 16 });
    match choice {
        0..=2 => atom(symbol(choose).escape_debug().to_string()),
        3 => atom(format!("[^{}]", symbol(choose).escape_debug())),
        4 => ("[^]".to_owned(), Pattern::any_symbol()),
        5..=10 => {
            let (left_text, left) = pattern(choose, depth - 1);
            let (right_text, right) = pattern(choose, depth - 1);
            match choice {
                5..=8 => (format!("({left_text} {right_text})"), left.then(right)),
                _ => (format!("({left_text} | {right_text})"), left.or(right)),
            }
        }
        _ => {
            let (text, body) = pattern(choose, depth - 1);
            match choice {
                11 | 12 => (format!("({text}*)"), body.repeat(0, None)),
                13 => (format!("({text}?)"), body.repeat(0, Some(1))),
                14 => (format!("(!{text})"), body.complement()),
                _ => (format!("(~{text})"), body.up_to()),
            }
        }
    }
}
