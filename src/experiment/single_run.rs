//! One run of an experiment, by whichever kind of method.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use super::command::Call;
use super::key::Key;
use super::manifest::Kind;
use super::paths::{OUTPUTS_FOLDER, file_name};
use super::record::{Effort, Improvement, Record, Status, cost};
use super::setup::Experiment;
use crate::algorithms::outside;
use crate::error::{Error, Result};
use crate::formats::steps::Steps;
use crate::model::{Instance, is_shorter};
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
        let unique = |name: &str, key: &Key| format!("{}-{}", file_name(name), &key.0[..8]);
        let output = matches!(method.kind, Kind::Command { .. }).then(|| {
            format!(
                "{OUTPUTS_FOLDER}/{}/{}.{seed}",
                unique(&method.label, &method.key),
                unique(&case.name, &case.key)
            )
        });
        let mut recorder = Recorder {
            instance,
            stop,
            improvements: Vec::new(),
            merged_since: 0,
            cut_short: false,
            was_stopped: false,
        };
        let run = || match (&method.kind, method.job(case, seed)?) {
            (_, Some(job)) => recorder.solve(&job),
            (Kind::Command { words, folder: home }, _) => {
                let (instance_file, time_limit) = (&folder.join(&case.file), method.budget.time_limit);
                let kept_as = &folder.join(output.as_deref().unwrap_or_default());
                match (Call { words, folder: home, instance, instance_file, kept_as, seed, time_limit, stop })
                    .run()?
                {
                    (record, Some(steps)) => recorder.with_steps(record, steps),
                    (record, None) => Ok(record),
                }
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
        Some(self.record_of(planned, Record { output, ..record }))
    }

    pub(super) fn record_of(&self, PlannedRun { case, method, seed }: PlannedRun, record: Record) -> Record {
        let (case, method) =
            (self.manifest.cases[case].key.clone(), self.manifest.methods[method].key.clone());
        Record { case, method, seed, ..record }
    }
}

struct Recorder<'a> {
    instance: &'a Instance,
    stop: &'a AtomicBool,
    improvements: Vec<Improvement>,
    /// The work at the first of the improvements that were merged into the latest.
    merged_since: u64,
    cut_short: bool,
    was_stopped: bool,
}

impl Recorder<'_> {
    /// A command's result is the better of its tour and its steps. Steps that are timed also give its curve.
    fn with_steps(&mut self, of_tour: Record, steps: Steps) -> Result<Record> {
        let (is_timed, seconds) = (steps.given.seconds, of_tour.seconds);
        let played = self.solve(&Job::new(outside::algorithm(steps)))?;
        let when = |found: &Improvement| if is_timed { found.stamp.seconds.min(seconds) } else { seconds };
        let as_timed = |found: &Improvement| Improvement {
            stamp: Stamp { seconds: when(found), ..Stamp::default() },
            ..*found
        };
        let mut improvements = Vec::from_iter(played.improvements.iter().map(as_timed));
        let steps_seconds = is_timed.then_some(played.seconds);
        let is_better = |length: f64| played.length.is_none_or(|other| is_shorter(length, other));
        let best = if of_tour.length.is_some_and(is_better) {
            improvements.extend(&of_tour.improvements);
            of_tour
        } else {
            played
        };
        Ok(Record { seconds, steps_seconds, improvements, effort: None, ..best })
    }

    fn solve(&mut self, job: &Job) -> Result<Record> {
        let instance = self.instance;
        let outcome = solver::solve(instance, job, self)?;
        let length = outcome.best().map(|best| cost(instance, &best.tour, best.length));
        let (ended, best) = (outcome.ended, outcome.best());
        let mut improvements = std::mem::take(&mut self.improvements);
        improvements.pop();
        improvements.extend(best.zip(length).map(|(best, length)| Improvement { stamp: best.found, length }));
        let (steps, iterations, work) = (ended.position, ended.iteration, ended.work);
        Ok(Record {
            status: Status::of(&outcome),
            lower_bound: outcome.lower_bound(),
            length,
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
        if let Some((tour, length)) = event.best() {
            let length = cost(self.instance, tour, length);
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
