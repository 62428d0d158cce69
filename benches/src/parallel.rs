//! `Tokens::new_parallel`: its speed-up on this machine, and the share of its work that only one thread can do.
//!
//! The calling thread scans from the start while workers guess the tokens of later chunks. Then it joins their
//! chunks, and no helper can take any of that work. To time just that part, a callback at the first byte holds the
//! calling thread up until the workers have done all they can. Its processor time outside that callback is the serial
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

/// A line on which the lexers call `wait_for_workers`. `build.rs` gives them that rule.
const WAIT: &str = "\x01\n";
/// More threads get more chunks, so the serial share is measured for each size of pool.
const POOL_SIZES: [usize; 3] = [2, 16, 64];

thread_local! {
    /// The processor time that this thread has spent in its last `wait_for_workers`.
    static WAITED: Cell<Option<f64>> = const { Cell::new(None) };
}

pub fn wait_for_workers() {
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
        let share = serial_share::<T>(text, threads)?;
        shares.push(format!("{:.1}", 100.0 * share));
        // Amdahl's law. The share passes 1 where no guess is of use, and then nothing is left to divide.
        let divided = (1.0 - share).max(0.0) / threads as f64;
        estimates.push(format!("{:.1}", 1.0 / (share + divided)));
    }
    let speed_up = vec![format!("{:.2}", alone / together)];
    print_row(name, [speed_up, shares, estimates].concat());
    Ok(())
}

/// The time of the calling thread in a pool of this size, when it leaves all it can to the others, as a share of
/// the time of `Tokens::new`.
fn serial_share<T>(text: &str, threads: usize) -> Fallible<f64>
where
    T: for<'s> Rescan<'s, Text = str, Item: Send, Saved: Send>,
{
    let waiting_text = format!("{WAIT}{text}");
    let pool = ThreadPoolBuilder::new().num_threads(threads).build()?;
    let serial_seconds = || {
        let seconds = seconds_to_make(|| Tokens::<T>::new_parallel(&waiting_text));
        Some(seconds - WAITED.take()?)
    };
    let mut serial = f64::INFINITY;
    let mut whole = f64::INFINITY;
    // The two take turns, so that both get their samples from the same stretch of time.
    for _ in 0..ROUNDS {
        serial = serial.min(
            pool.install(serial_seconds)
                .ok_or("the lexer did not wait")?,
        );
        whole = whole.min(seconds_to_make(|| Tokens::<T>::new(text)));
    }
    Ok(serial / whole)
}

/// The processor time of this thread in `make`. That leaves out freeing the result.
fn seconds_to_make<R>(make: impl FnOnce() -> R) -> f64 {
    let start = thread_seconds();
    let _result = black_box(make());
    thread_seconds() - start
}
