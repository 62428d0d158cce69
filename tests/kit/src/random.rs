//! Seeded random regexes and texts.

use fastrand::Rng;

/// Characters that the atoms tell apart, with each length of UTF-8.
pub const CHARS: [&str; 9] = ["a", "b", "c", "A", " ", "\n", "é", "€", "😀"];
pub const ATOMS: [&str; 14] = [
    "a",
    "b",
    "c",
    "ab",
    "é",
    " ",
    "[ab]",
    "[^a]",
    "[a-c😀]",
    ".",
    r"\p{Lu}",
    "(?i:a)",
    "[€é]",
    r"\s",
];
pub const GREEDY: [&str; 6] = ["*", "+", "?", "{2}", "{1,3}", "{2,}"];

pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

/// A regex whose operators nest at most `depth` deep.
pub fn regex(rng: &mut Rng, depth: usize, atoms: &[&str], repeats: &[&str]) -> String {
    let part = |rng: &mut Rng| regex(rng, depth - 1, atoms, repeats);
    match if depth == 0 { 0 } else { rng.u8(..8) } {
        0 => pick(rng, atoms).to_owned(),
        1..=3 => part(rng) + &part(rng),
        4 | 5 => format!("({}|{})", part(rng), part(rng)),
        _ => format!("({}){}", part(rng), pick(rng, repeats)),
    }
}

/// A regex that cannot match the empty string.
pub fn token_regex(rng: &mut Rng, atoms: &[&str], repeats: &[&str]) -> String {
    let rest = regex(rng, 3, atoms, repeats);
    let nonempty = pick(rng, &ATOMS);
    if rng.bool() {
        rest + nonempty
    } else {
        nonempty.to_owned() + &rest
    }
}

/// Up to `most` of `pieces`, joined.
pub fn text(rng: &mut Rng, pieces: &[&str], most: usize) -> String {
    (0..rng.usize(..=most)).map(|_| pick(rng, pieces)).collect()
}
