//! An experiment under way, and the results that keep up with it.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Receiver;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use egui::Context;

use super::{Lab, typed};
use crate::error::Result;
use crate::experiment::report::{self, REPORT_FILE};
use crate::experiment::{Experiment, Orders, Report, Results, Shard, Tally};
use crate::registry::all_cores;
use crate::trace::in_background;

const PROGRESS_INTERVAL: Duration = Duration::from_millis(400);
/// Results are read again only after this many times as long as the last reading took, to leave the runs the machine.
const PATIENCE: u32 = 10;
const MOST_WARNINGS: usize = 3;

pub(super) struct Running {
    folder: PathBuf,
    stop: Arc<AtomicBool>,
    /// Nothing while the plan is being checked.
    tally: Arc<Mutex<Option<Tally>>>,
    /// How many runs the shown results had, and when they may be read again.
    shown: (Option<usize>, Instant),
    result: Receiver<Result<String>>,
}

impl Running {
    pub fn stop(&self) {
        self.stop.store(true, Ordering::Relaxed);
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.stop();
    }
}

impl Lab {
    pub fn tally(&self) -> Option<Tally> {
        *self.running.as_ref()?.tally.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn start(&mut self) {
        let (plan, home, folder) = (self.plan.clone(), self.home.clone(), typed(&self.folder));
        let (stop, tally) = (Arc::new(AtomicBool::new(false)), Arc::new(Mutex::new(None)));
        let shared = (folder.clone(), stop.clone(), tally.clone());
        let result = in_background(&self.wake, move || {
            let ((folder, stop, tally), experiment) = (shared, Experiment::of(&plan, &home)?);
            let orders =
                Orders { shard: Shard::WHOLE, threads: all_cores(), retries_failed: true, stop: &stop };
            let publish = |now| *tally.lock().unwrap_or_else(PoisonError::into_inner) = Some(now);
            experiment.run(&folder, &orders, publish)?;
            let warnings = experiment.warnings.iter().take(MOST_WARNINGS);
            let warnings: String = warnings.map(|warning| format!("\nWarning: {warning}.")).collect();
            Ok(write_report(&Results::read(&folder)?)? + &warnings)
        });
        self.running = Some(Running { folder, stop, tally, shown: (None, Instant::now()), result });
    }

    /// Keeps the results on show up with the runs.
    pub(super) fn follow(&mut self, context: &Context) {
        let done = self.tally().map(|tally| tally.done());
        let Some(running) = &mut self.running else { return };
        let (folder, ending) = (running.folder.clone(), running.result.try_recv().ok());
        let is_due = self.is_shown
            && self.reading.is_none()
            && done != running.shown.0
            && Instant::now() >= running.shown.1;
        if is_due {
            // The first reading is of another experiment than the one on show.
            self.findings.take_if(|_| running.shown.0.is_none());
            running.shown.0 = done;
        }
        if is_due || ending.is_some() && self.tally().is_some() {
            self.own_folder = Some(folder.clone());
            self.read(folder);
        }
        match ending {
            Some(message) => (self.message, self.running) = (message, None),
            None if self.is_shown => context.request_repaint_after(PROGRESS_INTERVAL),
            None => {}
        }
    }

    pub(super) fn take_in_reading(&mut self) {
        if let Some(result) = self.reading.as_ref().and_then(|reading| reading.try_recv().ok()) {
            self.reading = None;
            match result {
                Ok(findings) => {
                    let pause = (PATIENCE * findings.took).max(PROGRESS_INTERVAL);
                    self.running.iter_mut().for_each(|running| running.shown.1 = Instant::now() + pause);
                    self.findings = Some(findings);
                }
                Err(error) => self.message = Err(error),
            }
        }
    }
}

pub(super) fn write_report(results: &Results) -> Result<String> {
    report::write(results, &Report::of(results, None))?;
    Ok(format!("The report is {}", results.folder.join(REPORT_FILE).display()))
}
