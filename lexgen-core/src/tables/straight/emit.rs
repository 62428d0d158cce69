//! From a tree of states to Rust. For `[0-9]+(\.[0-9]+)?`, shortened:
//!
//! ```text
//! match peek(input, at) {
//!     '0'..='9' => { at += 1; at = skip_few(input, at, &SET0); match peek(input, at) {
//!         '.' => { last = Stretch::token(0, at); at += 1; match peek(input, at) {
//!             '0'..='9' => { .. }
//!             END => Stretch::walk(3, at),
//!             _ => last.back_from(3, at),
//!         } }
//!         END => Stretch::walk(2, at),
//!         _ => Stretch::token(0, at),
//!     } }
//!     _ => Stretch::NONE,
//! }
//! ```

use super::super::byte_dfa::Accept;
use super::super::byteset::ByteSet;
use super::super::sets::Sets;
use super::tree::{Arm, Node, Target, Tree};

/// The code is deeply nested, so its steps are small.
const INDENT: &str = "  ";

/// Runs of a set this small, such as digits, are mostly short.
const FEW_BYTES: u32 = 12;
/// A set of this many ranges is that of a name.
const RANGES_OF_NAME: usize = 3;
/// Runs that only one or two bytes end, such as comments, are mostly long.
const MANY_BYTES: u32 = 254;
/// But not those that one of these ends, as strings and the text of markup are.
const COMMENT_TEXT: ByteSet = ByteSet::of(b"\"'<,");

pub(in super::super) struct Emitter<'a> {
    pub tree: &'a Tree,
    pub entry: usize,
    pub sets: &'a Sets,
    /// The number of each state in the tables.
    pub number: &'a [usize],
    pub utf8: bool,
}

impl Emitter<'_> {
    /// The expression for the node at `index`, indented by `depth`.
    pub fn node(&self, index: usize, depth: usize) -> String {
        let node: &Node = &self.tree.nodes[index];
        let is_block: bool = node.is_continued || node.looping.is_some();
        let (margin, inner) = (INDENT.repeat(depth), INDENT.repeat(depth + usize::from(is_block)));
        let choice: String = self.choice(index, depth + usize::from(is_block));
        let skip: String = node.looping.map_or(String::new(), |set| {
            let bytes: ByteSet = self.sets.bytes(set);
            let function: &str = match bytes.len() {
                ..=FEW_BYTES => "skip_few",
                MANY_BYTES.. if COMMENT_TEXT.is_subset(bytes) => "skip_many",
                _ if !self.sets.view(set).negated && self.sets.view(set).ranges.len() >= RANGES_OF_NAME => "skip_name",
                _ => "skip",
            };
            format!("{inner}__at = {function}(__input, __at, &SET{});\n", set.0)
        });
        match node.is_continued {
            true => format!("'node{index}: loop {{\n{skip}{inner}break 'node{index} {choice};\n{margin}}}"),
            false if is_block => format!("{{\n{skip}{inner}{choice}\n{margin}}}"),
            false => choice,
        }
    }

    /// The `match` on the next byte.
    fn choice(&self, index: usize, depth: usize) -> String {
        let (node, margin) = (&self.tree.nodes[index], INDENT.repeat(depth));
        let state: usize = self.number[node.state.index()];
        let walk: String =
            if node.is_root() { "Stretch::NONE".to_owned() } else { format!("Stretch::walk({state}, __at)") };
        let stop = |accept: Accept| match accept {
            Accept::Action(action) => format!("Stretch::token({action}, __at)"),
            Accept::Nothing if !node.is_root() => format!("__last.back_from({state}, __at)"),
            Accept::Nothing | Accept::Trailing => walk.clone(),
        };
        // The arm that ends the token on the most bytes is written as `_`.
        let stops = node.arms.iter().filter(|arm| matches!(arm.target, Target::Stop));
        let default: Option<&Arm> = stops.max_by_key(|arm| arm.bytes.len());
        // After a run, the next byte is none of its set.
        let possible: ByteSet = ByteSet::ALL.without(node.looping.map_or(ByteSet::EMPTY, |set| self.sets.bytes(set)));
        let mut left: ByteSet = possible.without(default.map_or(ByteSet::EMPTY, |arm| arm.bytes));

        let mut arms: Vec<String> = Vec::new();
        for arm in node.arms.iter().filter(|arm| default.is_none_or(|default| arm.bytes != default.bytes)) {
            let code: String = match &arm.target {
                Target::Stop => stop(arm.accept),
                Target::Word(set) => format!("word(&PLANS[{}], &SET{}, __input, __at)", self.entry, set.0),
                Target::Roots(roots) => self.roots(roots, depth + 1),
                Target::Child(child) => match self.tree.nodes[*child].final_action {
                    Some(action) => format!("Stretch::token({action}, __at + {})", self.length(arm)),
                    None => self.step(arm, &self.node(*child, depth + 1)),
                },
                Target::Ancestor(ancestor) => self.step(arm, &format!("continue 'node{ancestor}")),
            };
            if self.steps_over_characters(arm) {
                // The last character of the input may be cut, and is left to the table loop.
                arms.push(format!("{} if has_character(__input, __at) => {code},", pattern(arm.bytes)));
            } else {
                arms.push(format!("{} => {code},", pattern(arm.bytes)));
                left = left.without(arm.bytes);
            }
        }
        match default.map(|arm| stop(arm.accept)).filter(|stop| *stop != walk) {
            Some(stop) if left.is_empty() => arms.extend([format!("END => {walk},"), format!("_ => {stop},")]),
            Some(stop) => arms.extend([format!("END | {} => {walk},", pattern(left)), format!("_ => {stop},")]),
            None => arms.push(format!("_ => {walk},")),
        }
        let arms: String = arms.iter().map(|arm| format!("{margin}{INDENT}{arm}\n")).collect();
        format!("match peek(__input, __at) {{\n{arms}{margin}}}")
    }

    fn steps_over_characters(&self, arm: &Arm) -> bool {
        let (Target::Child(next) | Target::Ancestor(next)) = arm.target else { return false };
        // A loop that takes all high bytes takes the rest of the character too.
        let takes_rest: bool =
            self.tree.nodes[next].looping.is_some_and(|set| self.sets.bytes(set).meets(ByteSet::HIGH));
        self.utf8 && arm.bytes.meets(ByteSet::HIGH) && !takes_rest
    }

    /// Notes the match that ends here, takes a symbol, and goes on with `next`.
    fn step(&self, arm: &Arm, next: &str) -> String {
        let note: String = match arm.accept {
            Accept::Nothing => String::new(),
            Accept::Action(action) => format!("__last = Stretch::token({action}, __at); "),
            Accept::Trailing => "__last = Stretch::NONE; ".to_owned(),
        };
        format!("{{ {note}__at += {}; {next} }}", self.length(arm))
    }

    /// The length of the symbol that `arm` takes.
    fn length(&self, arm: &Arm) -> &'static str {
        if self.steps_over_characters(arm) { "character_length(__input, __at)" } else { "1" }
    }

    fn roots(&self, roots: &[usize], depth: usize) -> String {
        let margin: String = INDENT.repeat(depth);
        let arm = |&root: &usize| {
            format!(
                "{margin}{INDENT}{} => {},\n",
                self.number[self.tree.nodes[root].state.index()],
                self.node(root, depth + 1)
            )
        };
        let (entry, arms): (usize, String) = (self.entry, roots.iter().map(arm).collect());
        format!(
            "match TABLES.start_state({entry}, __input, __at) {{\n{arms}{margin}{INDENT}_ => Stretch::NONE,\n{margin}}}"
        )
    }
}

fn pattern(bytes: ByteSet) -> String {
    let literal =
        |byte: u8| if byte.is_ascii() { format!("{:?}", char::from(byte)) } else { format!("'\\u{{{byte:X}}}'") };
    let range = |(low, high): (u8, u8)| {
        if low == high { literal(low) } else { format!("{}..={}", literal(low), literal(high)) }
    };
    bytes.ranges().into_iter().map(range).collect::<Vec<String>>().join(" | ")
}
