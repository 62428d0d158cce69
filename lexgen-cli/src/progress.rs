//! One line on a terminal that says what long work is doing, and that is gone when it ends.

use std::io::Write;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::{Duration, Instant};

/// How long work may take in silence.
pub const PATIENCE: Duration = Duration::from_secs(1);

/// How often the line is written again.
const TICK: Duration = Duration::from_millis(200);

/// Where work says how far it is.
pub struct Progress(Sender<&'static str>);

impl Progress {
    /// Starts a stage. Nothing is shown before the first, while input may still be typed.
    pub fn enter(&self, stage: &'static str) {
        _ = self.0.send(stage);
    }
}

/// Runs `work`, and shows its progress on `terminal` once that has lost `patience`.
pub fn run<T>(
    terminal: Option<impl Write + Send>,
    patience: Duration,
    work: impl FnOnce(&Progress) -> T,
) -> T {
    let (sender, stages) = channel();
    std::thread::scope(|scope| {
        if let Some(terminal) = terminal {
            // Without a thread the work goes on in silence.
            let watcher = std::thread::Builder::new();
            _ = watcher.spawn_scoped(scope, move || show(terminal, patience, &stages));
        }
        work(&Progress(sender))
    })
}

/// Keeps the line up to date until the sender of `stages` is dropped.
fn show(mut terminal: impl Write, patience: Duration, stages: &Receiver<&'static str>) {
    let Ok(mut stage) = stages.recv() else {
        return;
    };
    let (start, mut width) = (Instant::now(), 0);
    loop {
        if start.elapsed() >= patience {
            let line = format!("{stage}: {} s", start.elapsed().as_secs());
            width = line.len().max(width);
            _ = write!(terminal, "\r{line:width$}");
        }
        match stages.recv_timeout(TICK) {
            Ok(next) => stage = next,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    if width > 0 {
        _ = write!(terminal, "\r{:width$}\r", "");
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(patience: Duration) -> String {
        let mut terminal = Vec::new();
        run(Some(&mut terminal), patience, |progress| {
            progress.enter("reading");
            progress.enter("end");
        });
        String::from_utf8(terminal).unwrap()
    }

    #[test]
    fn long_work_shows_each_stage_and_clears_its_line() {
        let text = shown(Duration::ZERO);
        let (lines, blanks) = text.trim_end_matches('\r').rsplit_once('\r').unwrap();
        assert!(
            lines.starts_with("\rreading: ") && lines.contains("\rend: "),
            "{text:?}"
        );
        assert!(blanks.len() >= "reading: 0 s".len() && blanks.trim().is_empty());
    }

    #[test]
    fn short_work_shows_nothing() {
        assert_eq!(shown(Duration::MAX), "");
    }
}
