//! Small enums that use only what logos has too. They need no description, since logos says what they mean.

use fastrand::Rng;

use crate::random::pick;

const ATOMS: [&str; 9] = [
    "a", "b", "c", "ab", "é", "[ab]", "[a-c€]", "[^a ]", "(?i:b)",
];
const REPEATS: [&str; 5] = ["*", "+", "?", "{2}", "{1,3}"];
const LITERALS: [&str; 7] = ["a", "ab", "abc", "é", "cé", "bb", "€a"];
const OPTIONS: [&str; 7] = [
    "",
    "",
    "",
    ", priority = 3",
    ", priority = 7",
    ", ignore(case)",
    ", callback = |lex| lex.span().len() != 2",
];

/// An enum `Token` without its derive and the attributes above it. It may have a tie or an empty match.
pub fn token_enum(rng: &mut Rng) -> String {
    let mut variants = String::new();
    for index in 0..rng.usize(2..7) {
        let options = pick(rng, &OPTIONS);
        let attribute = match rng.u8(..3) {
            0 => format!("token({:?}{options})", pick(rng, &LITERALS)),
            _ => format!("regex({:?}, allow_greedy = true{options})", regex(rng, 3)),
        };
        variants += &format!("#[{attribute}] V{index}, ");
    }
    format!("pub enum Token {{ {variants}}}")
}

/// It ends early more often than `random::regex`, which keeps logos quick to compile it.
fn regex(rng: &mut Rng, depth: usize) -> String {
    let part = |rng: &mut Rng| regex(rng, depth - 1);
    match if depth == 0 { 0 } else { rng.u8(..7) } {
        0 | 1 => pick(rng, &ATOMS).to_owned(),
        2 | 3 => part(rng) + &part(rng),
        4 => format!("({}|{})", part(rng), part(rng)),
        _ => format!("({}){}", part(rng), pick(rng, &REPEATS)),
    }
}
