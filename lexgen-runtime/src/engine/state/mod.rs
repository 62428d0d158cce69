//! What a cursor remembers between two matches. Each file is one kind of memory, keeps its own
//! invariant, and knows nothing of the cursor.

pub mod dependencies;
pub mod empty_matches;
pub mod group_match;
pub mod lexical;
pub mod lines;
pub mod mode;
pub mod reads;
pub mod saved_count;
pub mod slot;
