//! The tiers of a scan, fastest first. Each hands on what it cannot decide, and the cursor calls
//! them in order. Whichever tier finds a token, it is the one that `exact` would have found.
//!
//! | Tier | Takes |
//! | --- | --- |
//! | `direct`, with `run`, `keywords` and `fallback`; or `bytewise` in a debug build | the tokens that stay within the states that have code |
//! | `table`, with `run` and `wide` | the rest of any token that needs at most a step back |
//! | `exact`, with `failures` | all else: long back-up, errors, empty matches, limits and cut input |

pub mod bytewise;
pub mod direct;
pub mod exact;
pub mod failures;
pub mod fallback;
pub mod keywords;
pub mod needle;
pub mod run;
pub mod search;
pub mod table;
pub mod wide;
