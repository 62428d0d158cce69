//! Times a few tasks in turn, so that all get their samples from the same stretch of time.

use std::time::Instant;

const ROUNDS: usize = 40;

/// The best time of each task.
pub fn best_seconds<const N: usize>(mut tasks: [&mut dyn FnMut(); N]) -> [f64; N] {
    let mut best: [f64; N] = [f64::INFINITY; N];
    for _ in 0..ROUNDS {
        for (task, best) in tasks.iter_mut().zip(&mut best) {
            let start = Instant::now();
            task();
            *best = best.min(start.elapsed().as_secs_f64());
        }
    }
    best
}
