//! The steps in a lexical state with a fallback, which takes the text up to the next place where a
//! rule matches.
//!
//! In the exact tier, each place gets a walk of its own. The cursor remembers those that fail after
//! a long way, as it does between tokens, so the search stays linear.

use super::{exact::Pause, fields::Cursor};
use crate::engine::automaton::Automaton;
use crate::engine::scan::exact::{Goal, Verdict};
use crate::engine::scan::run::{Fallback, skip};
use crate::engine::scan::{bytewise, direct::Progress};
use crate::engine::state::mode::Mode;

impl<A: Automaton> Cursor<A> {
    /// `bytewise::walk`, and then `bytewise::other_text` where that is needed.
    pub(super) fn walk_or_fall_back(
        &self,
        input: &[u8],
        start: &mut usize,
        stop: usize,
    ) -> Progress {
        let (tables, state) = (self.automaton.tables(), self.lexical_state());
        let progress = bytewise::walk(tables, state, input, start, stop);
        if progress.is_token() {
            return progress;
        }
        let Some(fallback) = self.automaton.fallback(state) else {
            return progress;
        };
        bytewise::other_text(tables, (state, fallback), input, *start, stop).unwrap_or(progress)
    }

    /// Like `run_exact_tier`, but where no rule matches it gives the match of the fallback.
    pub(super) fn match_or_fall_back(
        &mut self,
        input: &[u8],
        pause: &mut Option<Pause>,
    ) -> (Verdict, usize) {
        let automaton = self.automaton.clone();
        let (start, state) = (self.end, self.lexical_state());
        let Some(Fallback { action, passed }) = automaton.fallback(state) else {
            return self.run_exact_tier(input, Goal::Longest, 0, pause);
        };
        let tables = automaton.tables();
        let beyond_limit = start.saturating_add(tables.token_limit).saturating_add(1);
        let own_pause = pause.filter(|pause| pause.is_for(start, state));
        let mut length = own_pause.map_or(0, |pause| pause.passed);
        let mut furthest = start;
        while length <= tables.token_limit {
            let at = start + length;
            if at == input.len() && !self.mode.has(Mode::PARTIAL) {
                break;
            }
            let goal = match length {
                0 => Goal::LongestOrNothing,
                _ => Goal::Any,
            };
            let (verdict, read) = self.run_exact_tier(input, goal, length, pause);
            furthest = furthest.max(read);
            match verdict {
                Verdict::Unmatched(symbol) => {
                    let allowed = &input[..beyond_limit.clamp(at + symbol, input.len())];
                    length = tables.boundary(input, skip(allowed, at + symbol, &passed)) - start;
                    self.automaton.count(start + length - at);
                }
                Verdict::Match { .. } | Verdict::TooLong(_) if length > 0 => break,
                _ => return (verdict, furthest),
            }
        }
        // The caller makes an error of a run that has passed the limit.
        let verdict = Verdict::Match {
            outcome: action,
            length,
        };
        (verdict, furthest)
    }
}
