//! One run of an experiment, by whichever kind of method.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use super::command::Call;
use super::manifest::Kind;
use super::record::{Effort, Improvement, Record, Status};
use super::setup::Experiment;
use crate::error::{Error, Result};
use crate::model::Instance;
use crate::platform::Instant;
use crate::search::{Depth, Observer, Stamp, Step, Stopped};
use crate::solver::{self, Job};

/// Of the improvements that come within this factor of work, only the last is kept.
const RESOLUTION: f64 = 1.01;

/// By indices in the manifest.
#[derive(Debug, Clone, Copy)]
pub(super) struct PlannedRun {
    pub case: usize,
    pub method: usize,
    pub seed: u64,
}

impl Experiment {
    /// A failure, even a panic, is a result too. There is none if the run was told to stop.
    pub(super) fn attempt(&self, planned: PlannedRun, folder: &Path, stop: &AtomicBool) -> Option<Record> {
        let (case, method) = (&self.manifest.cases[planned.case], &self.manifest.methods[planned.method]);
        let (instance, seed, started) = (&self.instances[planned.case], planned.seed, Instant::now());
        let mut recorder = Recorder {
            stop,
            improvements: Vec::new(),
            merged_since: 0,
            cut_short: false,
            was_stopped: false,
        };
        let run = || match (&method.kind, method.job(case, seed)?) {
            (_, Some(job)) => recorder.solve(instance, &job),
            (Kind::Command { words, folder: home }, _) => {
                let (instance_file, time_limit) = (&folder.join(&case.file), method.budget.time_limit);
                Call { words, folder: home, instance, instance_file, seed, time_limit, stop }.run()
            }
            _ => self.tours[planned.method].check(planned.case, seed, instance),
        };
        let result =
            catch_unwind(AssertUnwindSafe(run)).unwrap_or_else(|panic| Err(Error::of_panic(&*panic)));
        // An interrupted command may still write a tour, but its run is not finished.
        if recorder.was_stopped || matches!(method.kind, Kind::Command { .. }) && stop.load(Ordering::Relaxed)
        {
            return None;
        }
        let record =
            result.unwrap_or_else(|error| Record::of_failure(&error, started.elapsed().as_secs_f64()));
        Some(Record { case: case.key.clone(), method: method.key.clone(), seed, ..record })
    }
}

struct Recorder<'a> {
    stop: &'a AtomicBool,
    improvements: Vec<Improvement>,
    /// The work at the first of the improvements that were merged into the latest.
    merged_since: u64,
    cut_short: bool,
    was_stopped: bool,
}

impl Recorder<'_> {
    fn solve(&mut self, instance: &Instance, job: &Job) -> Result<Record> {
        let outcome = solver::solve(instance, job, self)?;
        let (ended, best) = (outcome.ended, outcome.best());
        let mut improvements = std::mem::take(&mut self.improvements);
        improvements.pop();
        improvements.extend(best.map(|best| Improvement { stamp: best.found, length: best.length }));
        let (steps, iterations, work) = (ended.position, ended.iteration, ended.work);
        Ok(Record {
            status: Status::of(&outcome),
            lower_bound: outcome.bound,
            length: best.map(|best| best.length),
            seconds: ended.seconds,
            effort: Some(Effort { steps, iterations, work, cut_short: self.cut_short }),
            improvements,
            tour: best.iter().flat_map(|best| &best.tour).map(|stop| stop.number()).collect(),
            ..Record::default()
        })
    }
}

impl Observer for Recorder<'_> {
    fn depth(&self) -> Option<Depth> {
        Some(Depth::Iteration)
    }

    fn step(&mut self, Step { stamp, event, .. }: Step) {
        if let Some((_, length)) = event.best() {
            if self.improvements.len() > 1 && stamp.work as f64 <= self.merged_since as f64 * RESOLUTION {
                self.improvements.pop();
            } else {
                self.merged_since = stamp.work;
            }
            self.improvements.push(Improvement { stamp, length });
        }
        self.cut_short |= event.cut_short() == Some(true);
    }

    fn poll(&mut self, _now: Stamp) -> Result<(), Stopped> {
        self.was_stopped = self.stop.load(Ordering::Relaxed);
        if self.was_stopped { Err(Stopped) } else { Ok(()) }
    }
}
