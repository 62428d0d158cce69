//! Does what the emitted code would, so that the tests can try the graphs of thousands of lexers
//! without compiling them.

use lexgen_runtime::engine::scan::direct::{
    Lead, Progress, character_length, goes_on, has_character,
};
use lexgen_runtime::engine::scan::{run::skip, wide};
use lexgen_runtime::engine::tables as runtime;

use super::graph::{Role, Target};
use super::{DirectCode, StateCode, TableFacts};
use crate::tables::byte_dfa::Accept;

impl DirectCode {
    /// `Automaton::direct`. `tables` and `view` describe the same tables.
    pub fn interpret(
        &self,
        tables: TableFacts<'_>,
        view: &runtime::Tables<'_>,
        lexical_state: usize,
        input: &[u8],
        start: &mut usize,
    ) -> Progress {
        let Some(code) = self.states.get(lexical_state) else {
            return Progress::NONE;
        };
        loop {
            let sets = &self.sets;
            let lead = match code.lead.space {
                Some(space) => {
                    Lead::after_space(input, start, space.exits.map(|set| sets.view(set)).as_ref())
                }
                None => Lead::at(input, *start),
            };
            let single = lead
                .zip(code.lead.singles.as_ref())
                .and_then(|(lead, singles)| singles.view().action(lead));
            if let Some(action) = single {
                return Progress::token(action, *start + 1);
            }
            let progress = self.walk_graph(tables, view, code, lexical_state, input, *start);
            // A skipped keyword that ends the input may go on.
            if !progress.is_token()
                || !tables.skipped.contains(&progress.action())
                || progress.end == input.len()
            {
                return progress;
            }
            *start = progress.end;
        }
    }

    /// Follows the graph for one match, as the code of its nodes would.
    fn walk_graph(
        &self,
        tables: TableFacts<'_>,
        view: &runtime::Tables<'_>,
        code: &StateCode,
        lexical_state: usize,
        input: &[u8],
        start: usize,
    ) -> Progress {
        let refined = |found| {
            code.keywords
                .view()
                .map_or(found, |keywords| keywords.refine(found, input, start))
        };
        let mut node = &code.graph.nodes[0];
        let mut at = start;
        let mut last = Progress::NONE;
        loop {
            at = node
                .run
                .map_or(at, |set| skip(input, at, &self.sets.view(set)));
            let state = tables.row_of[node.state.index()];
            let walk = match node.role {
                Role::Start => Progress::NONE,
                Role::Exact => Progress::walk(state, at),
                Role::StandIn => Progress::walk_unless_keyword(state, start, at),
            };
            let is_cut = |byte: u8| view.utf8 && !byte.is_ascii() && !has_character(input, at);
            let arm = node.arms.iter().find(|arm| match input.get(at) {
                Some(&byte) => arm.bytes.contains(byte) && !is_cut(byte),
                None => arm.target == Target::Stop && node.stops_at_end,
            });
            let Some(arm) = arm else { return walk };
            let length = if view.utf8 && at < input.len() {
                character_length(input, at)
            } else {
                1
            };
            match (&arm.target, arm.accept) {
                (Target::Table, _) => return Progress::walk(state, at),
                (Target::Word, _) => return wide::word(view, state, input, at),
                (Target::TableOrStop, _) if goes_on(view, state, input, at) => {
                    return Progress::walk(state, at);
                }
                (Target::Stop | Target::TableOrStop, accept) => {
                    return match accept {
                        Accept::Action(action) if code.keywords.ends_in(node.state) => {
                            refined(Progress::token(action, at))
                        }
                        Accept::Action(action) => Progress::token(action, at),
                        Accept::Nothing if node.role != Role::Start => {
                            refined(last.back_from(state, at))
                        }
                        Accept::Nothing | Accept::Trailing => walk,
                    };
                }
                (&Target::Last(action), _) => return Progress::token(action, at + length),
                (&Target::Node(next), accept) => {
                    match accept {
                        Accept::Nothing => {}
                        Accept::Action(action) => last = Progress::token(action, at),
                        Accept::Trailing => last = Progress::NONE,
                    }
                    node = &code.graph.nodes[next];
                    at += length;
                }
                (Target::Starts(starts), _) => {
                    let state = view.start_state(lexical_state, input, at);
                    let mut nodes = starts.iter().map(|&start| &code.graph.nodes[start]);
                    node = nodes
                        .find(|node| tables.row_of[node.state.index()] == state)
                        .expect("each start has a node");
                }
            }
        }
    }
}
