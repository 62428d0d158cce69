//! A stack for recursion over the user's input. Limits bound its depth, but the caller's stack may
//! be small, and frames are large in the unoptimised code that macros and build scripts run.

use std::sync::Mutex;

/// Only the part that is used takes memory.
const STACK: usize = 256 << 20;

/// Runs `work` on a thread with a deep stack, or where there can be none, on this one.
pub(crate) fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    #[cfg(feature = "editor")]
    let work = crate::interrupt::handed_over(work);
    // If the thread cannot be started, its closure is dropped. The work has to outlive that, to be
    // run here.
    let work = Mutex::new(Some(work));
    let run = || {
        let work = work.lock().ok().and_then(|mut work| work.take());
        work.expect("the work runs once")()
    };
    std::thread::scope(|scope| {
        match std::thread::Builder::new()
            .stack_size(STACK)
            .spawn_scoped(scope, run)
        {
            Ok(thread) => thread
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => run(),
        }
    })
}
