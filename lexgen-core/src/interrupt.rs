//! Lets one thread end the construction of an automaton on another, when nobody waits for it any
//! more.
//!
//! The long loops call [`checkpoint`], which unwinds to [`Interrupt::watch`]. So no construction
//! has a parameter or an error for this, and the derive compiles none of it.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

thread_local! {
    static WATCHED: RefCell<Option<Interrupt>> = const { RefCell::new(None) };
}

/// A flag that its clones share.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

/// What [`checkpoint`] unwinds with.
struct Interrupted;

impl Interrupt {
    /// Ends the work that watches this flag, now and later.
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// The result of `work`, unless it builds an automaton while the flag is raised.
    pub fn watch<T>(&self, work: impl FnOnce() -> T) -> Option<T> {
        let outer = WATCHED.replace(Some(self.clone()));
        // What a construction leaves half done is local to it.
        let outcome = catch_unwind(AssertUnwindSafe(work));
        WATCHED.set(outer);
        match outcome {
            Ok(result) => Some(result),
            Err(cause) if cause.is::<Interrupted>() => None,
            Err(panic) => resume_unwind(panic),
        }
    }
}

pub(crate) fn checkpoint() {
    let is_raised = |interrupt: &Interrupt| interrupt.0.load(Ordering::Relaxed);
    if WATCHED.with_borrow(|watched| watched.as_ref().is_some_and(is_raised)) {
        // Unlike `panic!`, this prints nothing.
        resume_unwind(Box::new(Interrupted));
    }
}

/// `work`, made to watch on a new thread what this thread watches.
pub(crate) fn handed_over<T>(work: impl FnOnce() -> T) -> impl FnOnce() -> T {
    let watched = WATCHED.with_borrow(Clone::clone);
    move || {
        WATCHED.set(watched);
        work()
    }
}
