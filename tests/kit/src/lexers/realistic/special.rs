//! Rules for which a pattern is not enough: look-around, fallbacks, `beats_longer`, kept text and shared states.

use super::Builder;
use super::vocabulary::{LONG_LOOKAHEADS, LOOKBEHINDS, OPEN_ENDED, OPENERS, PREFIXES};
use crate::{Change, Form};

impl Builder {
    /// Adds a few such rules to each lexical state. They go first, so that they win where they apply.
    pub(super) fn special_rules(&mut self) {
        let earlier = self.draft.rules.len();
        let last = self.draft.state_count - 1;
        for state in 0..=last {
            self.state = state;
            for _ in 0..self.rng.usize(1..=3) {
                self.special_rule();
            }
            if self.one_in(2) {
                self.add(r"[\s\S]+").is_fallback = true;
            }
        }
        if last > 0 {
            self.add("%%").states.clear();
            // Only the last state has an empty match, and none inherits from it, so they make no circle.
            if self.one_in(2) {
                let rule = self.add(" *");
                rule.skipped = true;
                rule.change = Some(Change::Begin(0));
            }
            if self.draft.form == Form::Enum {
                let child = self.rng.usize(1..=last);
                self.draft.parents.push((child, self.rng.usize(..child)));
            }
        }
        self.draft.rules.rotate_left(earlier);
    }

    fn special_rule(&mut self) {
        match self.rng.usize(..8) {
            0 | 1 => {
                let (regex, ahead) = self.pick(LONG_LOOKAHEADS);
                // It is left open whether the symbol that settles a lookahead counts toward the limit.
                if self.draft.token_limit.is_none() && (ahead.is_ascii() || !self.draft.bytes) {
                    self.add(regex).not_followed_by = Some(ahead.to_owned());
                }
            }
            2 => {
                let (class, regex) = self.pick(LOOKBEHINDS);
                self.add(regex).preceded_by = Some(class.to_owned());
            }
            3 => {
                let (class, regex) = self.pick(LOOKBEHINDS);
                self.add(regex).not_preceded_by = Some(class.to_owned());
            }
            4 | 5 => {
                let (opener, longer) = self.pick(OPENERS);
                self.add(opener).beats_longer = true;
                self.add(longer);
            }
            6 => {
                let regex = self.pick(OPEN_ENDED);
                self.add(regex);
            }
            _ => {
                let regex = self.pick(PREFIXES);
                let rule = self.add(regex);
                rule.skipped = true;
                rule.keeps_text = true;
            }
        }
    }
}
