//! What differs between targets and builds. Where a module has several versions, they all have the
//! same items, and no code outside this folder asks which was chosen.

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
#[path = "owned_cause.rs"]
pub mod cause;
#[cfg(not(all(feature = "alloc", target_has_atomic = "ptr")))]
#[path = "empty_cause.rs"]
pub mod cause;

#[cfg(target_has_atomic = "32")]
#[path = "atomic_cells.rs"]
pub mod cells;
#[cfg(not(target_has_atomic = "32"))]
#[path = "plain_cells.rs"]
pub mod cells;

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
#[path = "linked_stack.rs"]
pub mod stack;
#[cfg(not(all(feature = "alloc", target_has_atomic = "ptr")))]
#[path = "fixed_stack.rs"]
pub mod stack;

#[cfg(not(feature = "forbid_unsafe"))]
pub mod vector;
#[cfg(feature = "forbid_unsafe")]
#[path = "vector/safe.rs"]
pub mod vector;

pub mod hint;
pub mod offset;
