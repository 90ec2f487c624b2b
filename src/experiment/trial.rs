//! One run of an experiment, by whichever kind of method.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use super::Experiment;
use super::command::Call;
use super::manifest::Kind;
use super::record::{Effort, Improvement, Record, Status};
use crate::error::{Error, Result};
use crate::model::Instance;
use crate::registry::{self, Job};
use crate::search::{Depth, Event, Observer, Stamp, Step, Stopped};

/// Of the improvements that come within this factor of work, only the last is kept.
const RESOLUTION: f64 = 1.01;

/// By places in the manifest.
#[derive(Debug, Clone, Copy)]
pub(super) struct Trial {
    pub case: usize,
    pub method: usize,
    pub seed: u64,
}

impl Experiment {
    /// A failure, even a panic, is a result too. There is none if the run was told to stop.
    pub(super) fn attempt(&self, trial: Trial, folder: &Path, stop: &AtomicBool) -> Option<Record> {
        let (case, method) = (&self.manifest.cases[trial.case], &self.manifest.methods[trial.method]);
        let (instance, seed, started) = (&self.instances[trial.case], trial.seed, Instant::now());
        let mut watcher =
            Watcher { stop, improvements: Vec::new(), burst_began: 0, cut_short: false, obeyed: false };
        let run = || match (&method.kind, method.job(case, seed)?) {
            (_, Some(job)) => watcher.solve(instance, &job),
            (Kind::Command { words, folder: home }, _) => {
                let (instance_file, time_limit) = (&folder.join(&case.file), method.budget.time_limit);
                Call { words, folder: home, instance, instance_file, seed, time_limit, stop }.run()
            }
            _ => self.tours[trial.method].check(trial.case, seed, instance),
        };
        let result =
            catch_unwind(AssertUnwindSafe(run)).unwrap_or_else(|panic| Err(Error::of_panic(&*panic)));
        // A command may answer Ctrl-C with the best that it has, which is no finished run either.
        if watcher.obeyed || matches!(method.kind, Kind::Command { .. }) && stop.load(Ordering::Relaxed) {
            return None;
        }
        let record =
            result.unwrap_or_else(|error| Record::of_failure(&error, started.elapsed().as_secs_f64()));
        Some(Record { case: case.key.clone(), method: method.key.clone(), seed, ..record })
    }
}

struct Watcher<'a> {
    stop: &'a AtomicBool,
    improvements: Vec<Improvement>,
    /// The work at the first of the improvements that the latest one stands for.
    burst_began: u64,
    cut_short: bool,
    obeyed: bool,
}

impl Watcher<'_> {
    fn solve(&mut self, instance: &Instance, job: &Job) -> Result<Record> {
        let outcome = registry::solve(instance, job, self)?;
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

impl Observer for Watcher<'_> {
    fn depth(&self) -> Option<Depth> {
        Some(Depth::Iteration)
    }

    fn step(&mut self, Step { stamp, event, .. }: Step) {
        match event {
            Event::NewBest { length, .. } => {
                if self.improvements.len() > 1 && stamp.work as f64 <= self.burst_began as f64 * RESOLUTION {
                    self.improvements.pop();
                } else {
                    self.burst_began = stamp.work;
                }
                self.improvements.push(Improvement { stamp, length });
            }
            Event::Finished { cut_short } => self.cut_short = cut_short,
            _ => {}
        }
    }

    fn pulse(&mut self, _now: Stamp) -> Result<(), Stopped> {
        self.obeyed = self.stop.load(Ordering::Relaxed);
        if self.obeyed { Err(Stopped) } else { Ok(()) }
    }
}
