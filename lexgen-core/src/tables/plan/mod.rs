//! From a minimal DFA to the plan of each lexical state; `lexgen_runtime::plan` says what a plan is.
//!
//! All is read off the automaton, not the patterns, so it holds however the rules are written. The DFA itself stays
//! whole, and decides whatever a plan leaves open.
//!
//! | Module | Finds |
//! | --- | --- |
//! | `blanks` | the whitespace that can be skipped without looking at its matches |
//! | `proposals` | sets of bytes whose runs may be tokens |
//! | `graph`, `leads` | what the DFA does with every run of one set |
//! | `cost`, `choice` | the sets that save the most |
//! | `stand_ins` | the ASCII letters that the DFA treats like other characters |
//! | `encode`, `hash` | the tables that the runtime reads |
//! | `verify` | whether those tables agree with the DFA, in tests |

mod blanks;
pub(super) mod choice;
pub(super) mod cost;
pub(super) mod encode;
mod graph;
mod hash;
pub(super) mod leads;
mod proposals;
pub(super) mod stand_ins;
#[cfg(feature = "verify")]
pub(super) mod verify;
