//! Watches a run for the terminal: a progress bar, and Ctrl-C.

use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering};

use indicatif::{ProgressBar, ProgressStyle};

use crate::platform::Instant;
use crate::search::{Depth, Limits, Observer, Stamp, Step, Stopped};
use crate::solver::Job;
use crate::trace::Progress;
use crate::words::short;

const RESOLUTION: u64 = 1000;
const SECONDS_BETWEEN_DRAWS: f64 = 0.1;

/// `timeout` and a closing terminal each send their signal twice, which must count as once.
const SECONDS_OF_ONE_SIGNAL: f64 = 0.5;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

pub(super) fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

/// Ctrl-C, SIGTERM or SIGHUP sets the flag, and a second one ends the program.
pub(super) fn catch_signals() -> &'static AtomicBool {
    let mut first = None;
    let interrupt = move || {
        INTERRUPTED.store(true, Ordering::Relaxed);
        if first.get_or_insert_with(Instant::now).elapsed().as_secs_f64() > SECONDS_OF_ONE_SIGNAL {
            std::process::exit(130);
        }
    };
    // `nohup` starts us with SIGHUP ignored, and ctrlc would undo that.
    let is_under_nohup = ignore_hangup();
    ctrlc::set_handler(interrupt).ok();
    if is_under_nohup {
        ignore_hangup();
    }
    &INTERRUPTED
}

/// Says whether SIGHUP was ignored already.
#[cfg(unix)]
fn ignore_hangup() -> bool {
    const SIGHUP: i32 = 1;
    const SIG_IGN: usize = 1;
    unsafe extern "C" {
        fn signal(number: i32, handler: usize) -> usize;
    }
    // SAFETY: ignoring a signal runs no code. Both constants are the same on every Unix.
    unsafe { signal(SIGHUP, SIG_IGN) == SIG_IGN }
}

#[cfg(not(unix))]
fn ignore_hangup() -> bool {
    false
}

pub(super) struct Terminal {
    /// Hides itself unless standard error is a terminal.
    bar: ProgressBar,
    limits: Limits,
    started: Instant,
    /// Followed only while the bar is shown, or if `needs_progress`.
    pub progress: Progress,
    pub needs_progress: bool,
    drawn_at: f64,
}

impl Terminal {
    pub fn new(job: &Job, started: Instant) -> Self {
        static CATCHING: Once = Once::new();
        CATCHING.call_once(|| _ = catch_signals());
        let mut limits = job.limits;
        if !limits.replace_own_rule() {
            limits.iterations = job.algorithm.iterations;
        }
        let template = if limits.replace_own_rule() {
            "{prefix} {bar:24} {percent:>3}%  {wide_msg}"
        } else {
            "{prefix} {spinner} {wide_msg}"
        };
        let style = ProgressStyle::with_template(template).expect("the template is valid");
        let bar = ProgressBar::new(RESOLUTION).with_style(style).with_prefix(job.algorithm.name.clone());
        Self { bar, limits, started, progress: Progress::default(), needs_progress: false, drawn_at: 0.0 }
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}

impl Observer for Terminal {
    fn depth(&self) -> Option<Depth> {
        self.needs_progress.then_some(Depth::Phase).or((!self.bar.is_hidden()).then_some(Depth::Iteration))
    }

    fn step(&mut self, step: Step) {
        self.progress.observe(&step);
    }

    fn poll(&mut self, now: Stamp) -> Result<(), Stopped> {
        if now.seconds >= self.drawn_at + SECONDS_BETWEEN_DRAWS {
            self.drawn_at = now.seconds;
            let best =
                self.progress.best.as_ref().map_or("none yet".to_owned(), |&(_, length)| short(length));
            self.bar.set_message(format!("iteration {}, best {best}, {:.1} s", now.iteration, now.seconds));
            self.bar.set_position((self.limits.share_spent(now) * RESOLUTION as f64) as u64);
        }
        if is_interrupted() { Err(Stopped) } else { Ok(()) }
    }

    fn started(&self) -> Instant {
        self.started
    }
}
