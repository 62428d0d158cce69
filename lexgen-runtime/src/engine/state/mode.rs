//! All that makes a step unusual, in one byte, so that the usual step has one test to make.

/// How far the fast tiers may read while a long failure is known. They could run into it again
/// without noticing.
const REACH_NEAR_FAILURE: usize = 64;

/// A set of the flags below.
#[derive(Clone, Copy)]
pub struct Mode(u8);

impl Mode {
    /// No flag.
    pub const PLAIN: Mode = Mode(0);
    /// More input may follow.
    pub const PARTIAL: Mode = Mode(1);
    /// The next match is to be added to the current one.
    pub const EXTENDS: Mode = Mode(2);
    /// Each step is to give `Step::Emitted`.
    pub const HALTED: Mode = Mode(4);
    /// A long failure is known.
    pub const KNOWS_FAILURE: Mode = Mode(8);
    /// In a lexer without lexical states, the rule for the end of input has run.
    pub const ENDED: Mode = Mode(16);
    /// An action needs more input to find the end of its token.
    pub const STARVED: Mode = Mode(32);
    /// An action has taken its token past the limit.
    pub const OVERLONG: Mode = Mode(64);
    /// An action is running that can be taken back, and run again with more input.
    pub const TENTATIVE: Mode = Mode(128);

    /// Either of the flags under which an action gives no item.
    pub const CUT_SHORT: Mode = Mode(Mode::STARVED.0 | Mode::OVERLONG.0);
    /// Any of the flags under which a step is for the exact tier alone.
    pub const HELD: Mode = Mode(Mode::EXTENDS.0 | Mode::HALTED.0 | Mode::CUT_SHORT.0);

    /// Whether one of `flags` is set.
    #[inline(always)]
    pub fn has(self, flags: Mode) -> bool {
        self.0 & flags.0 != 0
    }

    /// Sets or clears `flags`.
    #[inline(always)]
    pub fn set(&mut self, flags: Mode, is_set: bool) {
        self.0 = if is_set {
            self.0 | flags.0
        } else {
            self.0 & !flags.0
        };
    }

    /// Those of `flags` that are set.
    #[inline(always)]
    pub fn only(self, flags: Mode) -> Mode {
        Mode(self.0 & flags.0)
    }

    /// The most bytes that the fast tiers may read in the next step, if there is a bound. To them
    /// the input ends there, and the exact tier takes what does not fit. So they need no other test
    /// for any of these flags.
    #[inline(always)]
    pub fn reach(self) -> Option<usize> {
        match self.0 & (Mode::HELD.0 | Mode::KNOWS_FAILURE.0) {
            0 => None,
            flags if flags == Mode::KNOWS_FAILURE.0 => Some(REACH_NEAR_FAILURE),
            _ => Some(0),
        }
    }
}
