//! Scans input that arrives in pieces, keeping only the text of the match in progress. However the
//! input is cut, the items are those that the whole of it gives.
//!
//! Actions are written for a scanner that borrows its input. Between calls that scanner is
//! *parked*, on no input. The stream finds matches with the parked cursor, and lends the scanner
//! its buffer only to run an action.

pub mod awaited;
pub mod buffer;
pub mod bump;
pub mod feed;
pub mod parked;
#[cfg(feature = "std")]
pub mod reader;
