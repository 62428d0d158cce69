//! The tiers of a scan, fastest first. Each hands on what it cannot decide, and `cursor` calls them in order.
//!
//! | Tier | Takes |
//! | --- | --- |
//! | `window` and `candidate` | words, keywords, numbers, operators and whitespace, by the plan of the lexical state |
//! | `straight`, or `bytewise` in a debug build | the tokens that stay within the states nearest to the start |
//! | `table` | any token that needs no back-up |
//! | `exact`, with `failures` | all else: long back-up, errors, empty matches, limits and cut input |

pub mod bytewise;
pub mod candidate;
pub mod exact;
pub mod failures;
pub mod indentation;
pub mod run;
// Only with: stand-ins
pub mod stand_in;
pub mod straight;
pub mod table;
pub mod trailing;
pub mod window;
