//! `Tokens::new_parallel`: its speed-up on this machine, and the share of its work that only one thread can do.
//!
//! The calling thread scans from the start while helpers guess the tokens of later chunks. Then it joins their
//! chunks, and no helper can take any of that work. To time just that part, a callback at the first byte holds the
//! calling thread up until the helpers have done all they can. Its processor time outside that callback is the serial
//! work. That does not depend on how many cores the pool's threads have to share.

use std::cell::Cell;
use std::hint::black_box;

use lexgen::{Rescan, Tokens};
use rayon_core::{ThreadPoolBuilder, Yield};
use styles_common::Language;

use crate::Fallible;
use crate::inputs::{MEGABYTE, Packages, repeated};
use crate::lexers::{c_waiting, csv_waiting, json_waiting};
use crate::table::{print_header, print_row};
use crate::timing::{ROUNDS, best_seconds, thread_seconds};

/// A line on which the lexers call `wait_for_helpers`. `build.rs` gives them that rule.
const WAIT: &str = "\x01\n";
/// More threads get more chunks, so the serial share is measured for each size of pool.
const POOL_SIZES: [usize; 3] = [2, 16, 64];

thread_local! {
    /// The processor time that this thread has spent in its last `wait_for_helpers`.
    static WAITED: Cell<Option<f64>> = const { Cell::new(None) };
}

pub fn wait_for_helpers() {
    let start = thread_seconds();
    // Run the jobs that no other thread has taken yet.
    while rayon_core::yield_local() == Some(Yield::Executed) {}
    // A thread answers a broadcast only after it has finished its job.
    rayon_core::broadcast(|_| ());
    WAITED.set(Some(thread_seconds() - start));
}

pub fn run() -> Fallible<()> {
    let packages = Packages::find()?;
    let code = repeated(&packages.sample(Language::C)?, 10 * MEGABYTE);
    let json = repeated(&packages.json()?, 10 * MEGABYTE);
    let csv = repeated(&packages.sample(Language::Csv)?, 10 * MEGABYTE);
    let comment = format!("/*{}*/", code.replace("*/", "* "));

    let mut columns = vec![format!("speed-up on {}", rayon_core::current_num_threads())];
    columns.extend(POOL_SIZES.map(|threads| format!("serial % of {threads}")));
    columns.extend(POOL_SIZES.map(|threads| format!("estimate for {threads}")));
    let columns: Vec<_> = columns.iter().map(String::as_str).collect();
    print_header("10 MB, by threads", &columns);
    measure::<c_waiting::Token>("C", &code)?;
    measure::<json_waiting::Token>("JSON", &json)?;
    measure::<csv_waiting::Token>("CSV", &csv)?;
    measure::<c_waiting::Token>("C, all in one comment", &comment)
}

fn measure<T>(name: &str, text: &str) -> Fallible<()>
where
    T: for<'s> Rescan<'s, Text = str, Item: PartialEq + Send, Saved: Send>,
{
    if Tokens::<T>::new(text) != Tokens::<T>::new_parallel(text) {
        return Err(format!("the parallel tokens of {name} differ").into());
    }
    let mut alone = || _ = black_box(Tokens::<T>::new(text));
    let mut together = || _ = black_box(Tokens::<T>::new_parallel(text));
    let [alone, together] = best_seconds([&mut alone, &mut together]);

    let mut shares = Vec::new();
    let mut estimates = Vec::new();
    for threads in POOL_SIZES {
        let share = serial_seconds::<T>(text, threads)? / alone;
        shares.push(format!("{:.1}", 100.0 * share));
        // The joining comes on top of the scan, which the threads divide evenly at best.
        estimates.push(format!("{:.1}", 1.0 / (share + 1.0 / threads as f64)));
    }
    let speed_up = vec![format!("{:.2}", alone / together)];
    print_row(name, [speed_up, shares, estimates].concat());
    Ok(())
}

/// The least time that the calling thread needs, in a pool of this size, when it leaves all it can to the others.
fn serial_seconds<T>(text: &str, threads: usize) -> Fallible<f64>
where
    T: for<'s> Rescan<'s, Text = str, Item: Send, Saved: Send>,
{
    let text = format!("{WAIT}{text}");
    let pool = ThreadPoolBuilder::new().num_threads(threads).build()?;
    let once = || {
        let start = thread_seconds();
        let tokens = Tokens::<T>::new_parallel(&text);
        let seconds = thread_seconds() - start;
        // Freeing the tokens is no part of making them.
        drop(black_box(tokens));
        Some(seconds - WAITED.take()?)
    };
    let mut best = f64::INFINITY;
    for _ in 0..ROUNDS {
        best = best.min(pool.install(once).ok_or("the lexer did not wait")?);
    }
    Ok(best)
}
