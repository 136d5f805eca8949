//! Signs of life on standard error: a bar on a terminal, and a line now and then in a log.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{HumanDuration, ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::output;

/// (first wait, later waits). Work that ends within the first shows nothing.
const ON_TERMINAL: (Duration, Duration) = (Duration::from_millis(500), Duration::from_millis(100));
const IN_LOG: (Duration, Duration) = (Duration::from_secs(5), Duration::from_secs(30));

/// Shows that some work goes on, until it is dropped.
pub(crate) struct Progress {
    bar: ProgressBar,
    watcher: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    /// `label` says what goes on, as in "checking minors".
    pub(crate) fn new(label: &str) -> Self {
        let bar = ProgressBar::hidden().with_message(label.to_owned());
        let (stop, stopped) = mpsc::channel();
        let shown = bar.clone();
        let watch = move || {
            let on_terminal = io::stderr().is_terminal();
            let (mut wait, later) = if on_terminal { ON_TERMINAL } else { IN_LOG };
            while stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                if on_terminal {
                    draw(&shown)
                } else {
                    log(&shown)
                }
                wait = later;
            }
        };
        // Without a thread the work still runs, only silently.
        let watcher = thread::Builder::new()
            .spawn(watch)
            .ok()
            .map(|thread| (stop, thread));
        Self { bar, watcher }
    }

    /// Until this is called, only the time so far is shown.
    pub(crate) fn set(&self, done: u64, total: u64) {
        if self.bar.length() != Some(total) {
            self.bar.set_length(total);
        }
        self.bar.set_position(done);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.watcher.take() {
            drop(stop);
            let _ = thread.join();
        }
        self.bar.finish_and_clear();
    }
}

fn draw(bar: &ProgressBar) {
    let template = match bar.length() {
        Some(_) => "{msg} {wide_bar} {percent}%, about {eta} left",
        None => "{spinner} {msg} ({elapsed})",
    };
    if let Ok(style) = ProgressStyle::with_template(template) {
        bar.set_style(style);
    }
    if bar.is_hidden() {
        bar.set_draw_target(ProgressDrawTarget::stderr());
    }
    bar.tick();
}

fn log(bar: &ProgressBar) {
    let state = match bar.length() {
        Some(total) if bar.position() > 0 => format!(
            "{:.0}%, about {} left",
            100.0 * bar.position() as f64 / total.max(1) as f64,
            HumanDuration(bar.eta())
        ),
        _ => format!("{} so far", HumanDuration(bar.elapsed())),
    };
    output::note(format_args!("{}: {state}", bar.message()));
}
