//! Small programs that a release compiled. Each has to compile, without a warning, and to run as it did.
//!
//! A program here is never edited to make it pass. A release gets a module of its own, and a line in `.ci/releases`.
#![cfg(test)]
#![deny(warnings)]

#[cfg(feature = "first")]
mod first;
#[cfg(feature = "for-logos")]
mod logos_programs;
#[cfg(feature = "second")]
mod second;

use std::cell::RefCell;

thread_local!(static DROPPED: RefCell<Vec<&'static str>> = const { RefCell::new(Vec::new()) });

/// It notes when it is dropped, and cannot be cloned.
#[derive(Debug, PartialEq)]
pub(crate) struct Noisy(&'static str);

impl Drop for Noisy {
    fn drop(&mut self) {
        DROPPED.with_borrow_mut(|dropped| dropped.push(self.0));
    }
}

/// The names of all that was dropped since the last call.
fn dropped() -> Vec<&'static str> {
    DROPPED.take()
}
