//! From the graph of a lexical state to the body of its function. For `[0-9]+(\.[0-9]+)?`,
//! shortened:
//!
//! ```text
//! 'b3: { 'b2: { 'b1: {
//!     match peek(input, at) {
//!         '0'..='9' => { at += 1; break 'b1 }
//!         _ => return Progress::NONE,
//!     }
//! }
//!     at = skip_few(input, at, &SET0);
//!     match peek(input, at) {
//!         '.' => { last = Progress::token(0, at); at += 1; break 'b2 }
//!         _ => return Progress::token(0, at),
//!     }
//! }
//!     match peek(input, at) {
//!         '0'..='9' => { at += 1; break 'b3 }
//!         END => return Progress::walk(4, at),
//!         _ => return last.back_from(4, at),
//!     }
//! }
//!     ..
//! ```
//!
//! The code of all nodes has the same margin, since the blocks only serve as the targets of jumps.

use std::fmt::Write;

use super::graph::{Arm, Node, Role, Target};
use super::layout::{Part, layout};
use super::lead::{Lead, Space};
use super::{DirectCode, StateCode, TableFacts};
use crate::tables::byte_dfa::Accept;
use crate::tables::byteset::ByteSet;
use crate::tables::sets::{SetId, Sets};

/// Runs of a set this small, such as digits, are mostly short.
const FEW_BYTES: u32 = 12;
/// Runs of a set no larger than this are words, and not free text.
const BYTES_OF_WORDS: u32 = 80;
/// Runs that only one or two bytes end, such as comments, are mostly long.
const MANY_BYTES: u32 = 254;
/// But not those that one of these ends, as strings and the text of markup are.
const COMMENT_TEXT: ByteSet = ByteSet::of(b"\"'<,");

/// The statements of the function for one lexical state. Its parameters are `__input`, `__start`
/// and `__skips`.
pub(in crate::tables) fn body(
    tables: TableFacts<'_>,
    direct: &DirectCode,
    lexical_state: usize,
) -> String {
    let code = &direct.states[lexical_state];
    let mut emitter = Emitter {
        tables,
        sets: &direct.sets,
        code,
        lexical_state,
        loops: Vec::new(),
        text: String::new(),
    };
    let parts = layout(&code.graph);
    emitter.line(0, "let mut __at = *__start;");
    emitter.line(0, "'token: loop {");
    emitter.line(1, "let (mut __last, mut __head) = (Progress::NONE, 0);");
    if code.keywords.view().is_some() {
        emitter.line(1, "let __found = 'keyword: {");
        emitter.scope(&[], &parts);
        emitter.line(1, "};");
        emitter.line(
            1,
            &format!("return KEYWORDS{lexical_state}.refine(__found, __input, *__start);"),
        );
    } else {
        emitter.scope(&[], &parts);
    }
    emitter.line(0, "}");
    emitter.text
}

/// Writes the function of one lexical state.
struct Emitter<'a> {
    tables: TableFacts<'a>,
    sets: &'a Sets,
    code: &'a StateCode,
    lexical_state: usize,
    /// For each sequence around the current node, the heads of the loop that it is the body of, and
    /// its parts.
    loops: Vec<(&'a [usize], &'a [Part])>,
    text: String,
}

impl<'a> Emitter<'a> {
    fn line(&mut self, depth: usize, line: &str) {
        _ = writeln!(self.text, "{:margin$}{line}", "", margin = 8 + 2 * depth);
    }

    /// Writes `parts`, which are the body of a loop with these `heads`, or else the whole graph.
    fn scope(&mut self, heads: &'a [usize], parts: &'a [Part]) {
        self.loops.push((heads, parts));
        // Each part but the first follows a block of its own. The block of the last part is the
        // outermost.
        let labels: Vec<String> = parts[1..]
            .iter()
            .rev()
            .map(|part| format!("{}: {{", label(part)))
            .collect();
        for labels in labels.chunks(10) {
            self.line(1, &labels.join(" "));
        }
        // Rust enters a loop only at its top, so a jump to another head leaves its number in
        // `__head`.
        for head in heads.iter().skip(1) {
            self.line(2, &format!("if __head == {head} {{ break 'b{head} }}"));
        }
        for (index, part) in parts.iter().enumerate() {
            if index > 0 {
                self.line(1, &format!("}} // {}", label(part)));
            }
            match part {
                Part::Node(node) => self.node(*node),
                Part::Loop { heads, body } => {
                    self.line(1, &format!("'l{}: loop {{", heads[0]));
                    self.scope(heads, body);
                    self.line(1, "}");
                }
            }
        }
        self.loops.pop();
    }

    /// The code that goes to `node`.
    fn jump(&self, node: usize) -> String {
        let choose = |heads: &[usize]| {
            if heads.len() > 1 {
                format!("__head = {node}; ")
            } else {
                String::new()
            }
        };
        // The layout has put the target in the innermost sequence that knows it.
        for &(heads, parts) in self.loops.iter().rev() {
            if heads.contains(&node) {
                return format!("{}continue 'l{}", choose(heads), heads[0]);
            }
            for part in parts {
                match part {
                    Part::Node(other) if *other == node => return format!("break {}", label(part)),
                    Part::Loop { heads, .. } if heads.contains(&node) => {
                        return format!("{}break {}", choose(heads), label(part));
                    }
                    _ => {}
                }
            }
        }
        unreachable!("a jump goes to a later part or to a head of an enclosing loop")
    }

    /// Writes one node: its run, and the `match` on the byte after that.
    fn node(&mut self, index: usize) {
        let node = &self.code.graph.nodes[index];
        if index == 0 {
            self.lead();
        }
        if let Some(set) = node.run {
            self.line(
                2,
                &format!(
                    "__at = {}(__input, __at, &SET{});",
                    self.skip_function(set),
                    set.0
                ),
            );
        }
        let taken = if index == 0 {
            self.code.lead.common.map(|(set, _)| set)
        } else {
            node.run
        };
        self.line(2, "match peek(__input, __at) {");
        for arm in self.arms(node, taken).iter() {
            self.line(3, arm);
        }
        self.line(2, "}");
    }

    /// The short cuts before the `match` of the first node.
    fn lead(&mut self) {
        let Lead {
            space,
            common,
            singles,
        } = &self.code.lead;
        let plain = "Lead::at(__input, __at)";
        let lead = space.map_or(plain.to_owned(), |Space { action, exits }| {
            let exits = exits.map_or("None".to_owned(), |set| format!("Some(&SET{})", set.0));
            let lead = format!("Lead::after_space(__input, &mut __at, {exits})");
            if self.is_surely_skipped(action) {
                lead
            } else {
                format!("if __skips {{ {lead} }} else {{ {plain} }}")
            }
        });
        self.line(2, &format!("let __lead = {lead};"));
        self.line(2, "*__start = __at;");
        self.line(2, "if let Some(__lead) = __lead {");
        let mut lines = Vec::new();
        if let Some((set, node)) = common {
            lines.push(format!(
                "if SET{}.contains(__lead.first) {{ __at += 1; {} }}",
                set.0,
                self.jump(*node)
            ));
        }
        if singles.is_some() {
            let action = format!("SINGLES{}.action(__lead)", self.lexical_state);
            lines.push(format!(
                "if let Some(__action) = {action} {{ return Progress::token(__action, __at + 1) }}"
            ));
        }
        for line in lines.iter() {
            self.line(3, line);
        }
        match common {
            Some((set, node)) => {
                let test = format!("is_in(__input, __at, &SET{})", set.0);
                self.line(
                    2,
                    &format!("}} else if {test} {{ __at += 1; {} }}", self.jump(*node)),
                );
            }
            None => self.line(2, "}"),
        }
    }

    /// The function of the runtime that suits the likely length of a run of `set`.
    fn skip_function(&self, set: SetId) -> &'static str {
        let bytes = self.sets.bytes(set);
        match bytes.len() {
            ..=FEW_BYTES => "skip_few",
            MANY_BYTES.. if COMMENT_TEXT.is_subset(bytes) => "skip_many",
            ..=BYTES_OF_WORDS if self.code.lead.is_data() => "skip_regular",
            _ => "skip",
        }
    }

    /// The arms of the `match` on the next byte, which is not in the set that a run or a short cut
    /// has `taken`.
    fn arms(&self, node: &Node, taken: Option<SetId>) -> Vec<String> {
        // The arm that ends the token on the most bytes is written as `_`.
        let stops = node.arms.iter().filter(|arm| arm.target == Target::Stop);
        let default = stops.max_by_key(|arm| arm.bytes.len());
        let possible =
            ByteSet::ALL.without(taken.map_or(ByteSet::EMPTY, |set| self.sets.bytes(set)));
        // The bytes that no arm takes for sure, which go to the table loop.
        let mut left = possible.without(default.map_or(ByteSet::EMPTY, |arm| arm.bytes));

        let mut lines = Vec::new();
        for arm in node
            .arms
            .iter()
            .filter(|arm| default.is_none_or(|default| arm.bytes != default.bytes))
        {
            if !arm.bytes.meets(possible) {
                continue;
            }
            let pattern = pattern(arm.bytes.intersection(possible));
            let code = self.arm(node, arm);
            if self.reads_character(arm) {
                // The last character of the input may be cut, and is left to the table loop.
                lines.push(format!(
                    "{pattern} if has_character(__input, __at) => {{ {code} }}"
                ));
            } else {
                lines.push(format!("{pattern} => {{ {code} }}"));
                left = left.without(arm.bytes);
            }
        }
        let walk = self.walk(node);
        let stop = default.map_or(walk.clone(), |arm| self.arm(node, arm));
        let end = (!node.stops_at_end).then(|| "END".to_owned());
        let rest: Vec<String> = end
            .into_iter()
            .chain((!left.is_empty()).then(|| pattern(left)))
            .collect();
        // If `_` ends the token, what has to go to the table loop needs an arm of its own.
        if stop != walk && !rest.is_empty() {
            lines.push(format!("{} => {{ {walk} }}", rest.join(" | ")));
        }
        lines.push(format!("_ => {{ {stop} }}"));
        lines
    }

    /// The code of one arm.
    fn arm(&self, node: &Node, arm: &Arm) -> String {
        let state = self.tables.row_of[node.state.index()];
        let length = if self.reads_character(arm) {
            "character_length(__input, __at)"
        } else {
            "1"
        };
        let table = format!("return Progress::walk({state}, __at)");
        match &arm.target {
            Target::Stop => self.stop(node, arm.accept),
            Target::Last(action) => format!("__at += {length}; {}", self.token(*action)),
            Target::Node(next) => format!(
                "{}__at += {length}; {}",
                self.note(arm.accept, *next),
                self.jump(*next)
            ),
            Target::Table => table,
            Target::Word => format!("return wide::word(&TABLES, {state}, __input, __at)"),
            Target::TableOrStop => {
                format!(
                    "if goes_on(&TABLES, {state}, __input, __at) {{ {table} }} {}",
                    self.stop(node, arm.accept)
                )
            }
            Target::Starts(starts) => {
                let state =
                    |start: usize| self.tables.row_of[self.code.graph.nodes[start].state.index()];
                let arms: String = starts
                    .iter()
                    .map(|&start| format!("{} => {{ {} }} ", state(start), self.jump(start)))
                    .collect();
                format!(
                    "match TABLES.start_state({}, __input, __at) {{ {arms}_ => return Progress::NONE }}",
                    self.lexical_state
                )
            }
        }
    }

    /// The code that leaves the match to the table loop, without knowing what the next symbol does.
    fn walk(&self, node: &Node) -> String {
        let state = self.tables.row_of[node.state.index()];
        match node.role {
            Role::Start => "return Progress::NONE".to_owned(),
            Role::Exact => format!("return Progress::walk({state}, __at)"),
            Role::StandIn => {
                format!("return Progress::walk_unless_keyword({state}, *__start, __at)")
            }
        }
    }

    /// The code for a dead end in `node`.
    fn stop(&self, node: &Node, accept: Accept) -> String {
        let keywords = &self.code.keywords;
        match accept {
            Accept::Action(action) if keywords.ends_in(node.state) => {
                format!("break 'keyword Progress::token({action}, __at)")
            }
            Accept::Action(action) => self.token(action),
            Accept::Nothing if node.role != Role::Start => {
                // The last match may be a keyword.
                let exit = if keywords.view().is_some() {
                    "break 'keyword"
                } else {
                    "return"
                };
                format!(
                    "{exit} __last.back_from({}, __at)",
                    self.tables.row_of[node.state.index()]
                )
            }
            Accept::Nothing | Accept::Trailing => self.walk(node),
        }
    }

    /// The code for a match that ends at `__at`.
    fn token(&self, action: usize) -> String {
        let token = format!("return Progress::token({action}, __at)");
        match self.tables.skipped.contains(&action) {
            true if self.is_surely_skipped(action) => "continue 'token".to_owned(),
            true => format!("if __skips {{ continue 'token }} {token}"),
            false => token,
        }
    }

    /// Whether a skipped action is that of the rules without code. Of any other, only the compiler
    /// knows for sure.
    fn is_surely_skipped(&self, action: usize) -> bool {
        self.tables.skip == Some(action)
    }

    /// The code that notes the match that ends before an edge to `next`, in case no longer one is
    /// found.
    fn note(&self, accept: Accept, next: usize) -> String {
        // If the next node accepts in any case, nothing can come back to this match.
        let is_overtaken = self.code.graph.nodes[next].always_accepts;
        match accept {
            Accept::Action(action) if !is_overtaken => {
                format!("__last = Progress::token({action}, __at); ")
            }
            // Only the table loop can split this match, and no earlier one may take its place.
            Accept::Trailing if !is_overtaken => "__last = Progress::NONE; ".to_owned(),
            _ => String::new(),
        }
    }

    /// Whether `arm` needs all bytes of a character beyond ASCII.
    fn reads_character(&self, arm: &Arm) -> bool {
        let takes_high_bytes = |set: SetId| self.sets.bytes(set).meets(ByteSet::HIGH);
        let needs_it = match arm.target {
            // A run that takes all high bytes takes the rest of the character too.
            Target::Node(next) => !self.code.graph.nodes[next]
                .run
                .is_some_and(takes_high_bytes),
            Target::Last(_) | Target::TableOrStop => true,
            Target::Stop | Target::Table | Target::Word | Target::Starts(_) => false,
        };
        needs_it && self.tables.utf8 && arm.bytes.meets(ByteSet::HIGH)
    }
}

/// The label of the block that ends where `part` begins.
fn label(part: &Part) -> String {
    match part {
        Part::Node(node) => format!("'b{node}"),
        Part::Loop { heads, .. } => format!("'a{}", heads[0]),
    }
}

/// The pattern for `bytes` in a `match` on `peek`, which gives each byte as a `char`.
fn pattern(bytes: ByteSet) -> String {
    let literal = |byte: u8| {
        if byte.is_ascii() {
            format!("{:?}", char::from(byte))
        } else {
            format!("'\\u{{{byte:X}}}'")
        }
    };
    let range = |(low, high): (u8, u8)| {
        if low == high {
            literal(low)
        } else {
            format!("{}..={}", literal(low), literal(high))
        }
    };
    bytes
        .ranges()
        .into_iter()
        .map(range)
        .collect::<Vec<String>>()
        .join(" | ")
}
