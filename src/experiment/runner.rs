//! Does the runs that a folder still lacks, on many threads, storing each as it ends.

use std::collections::HashSet;
use std::path::Path;
use std::str::FromStr;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use rayon::prelude::*;

use super::journal::{self, Journal};
use super::manifest::{MANIFEST_FILE, Manifest};
use super::record::Status;
use super::results::Results;
use super::trial::Trial;
use super::{Experiment, make_folder, refusal, report};
use crate::error::{Error, Result};
use crate::formats::{write_atomically, write_instance};
use crate::search::Random;

/// One of `count` equal shares of the runs, numbered from 1.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Shard {
    number: usize,
    count: usize,
}

impl Shard {
    pub const WHOLE: Self = Self { number: 1, count: 1 };
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers =
            text.split_once('/').and_then(|(number, count)| number.parse().ok().zip(count.parse().ok()));
        let sound = numbers.filter(|&(number, count)| (1..=count).contains(&number));
        sound
            .map(|(number, count)| Self { number, count })
            .ok_or("it must be I/N with I from 1 to N, such as 2/8")
    }
}

pub(crate) struct Orders<'a> {
    pub shard: Shard,
    pub threads: usize,
    pub retries_failed: bool,
    /// Once it is set, unfinished runs are abandoned.
    pub stop: &'a AtomicBool,
}

/// How far a shard has come.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Tally {
    pub planned: usize,
    /// Found in the folder at the start.
    pub earlier: usize,
    pub new: usize,
    /// Among the new ones.
    pub failed: usize,
    pub seconds: f64,
}

impl Tally {
    pub fn done(&self) -> usize {
        self.earlier + self.new
    }

    /// "120 of 600 runs, about 3 min left".
    pub fn in_words(&self) -> String {
        let left = self.seconds * (self.planned - self.done()) as f64 / self.new as f64;
        let time = match left {
            _ if self.new == 0 || self.done() == self.planned => String::new(),
            ..100.0 => format!(", about {:.0} s left", left.max(1.0)),
            ..6000.0 => format!(", about {:.0} min left", left / 60.0),
            _ => format!(", about {:.1} h left", left / 3600.0),
        };
        let failed = if self.failed > 0 { format!(", {} failed", self.failed) } else { String::new() };
        format!("{} of {} runs{failed}{time}", self.done(), self.planned)
    }
}

impl Experiment {
    /// `report` hears of the start, and of each run once it is stored.
    pub fn run(&self, folder: &Path, orders: &Orders, report: impl Fn(Tally) + Sync) -> Result<Tally> {
        let folder = &std::path::absolute(folder).map_err(refusal("found", folder))?;
        self.move_in(folder)?;
        let mut trials = self.trials(orders.shard);
        let planned = trials.len();
        let stored = Results::of(self.manifest.clone(), folder)?;
        trials.retain(|trial| {
            let record = stored.contests[trial.case].run(trial.method, trial.seed);
            record.is_none_or(|record| record.status == Status::Failed && orders.retries_failed)
        });
        drop(stored);
        let tally = Tally { planned, earlier: planned - trials.len(), ..Tally::default() };
        report(tally);
        if trials.is_empty() {
            return Ok(tally);
        }

        let (shared, started) =
            (Mutex::new((Journal::begin(folder, orders.threads)?, tally)), Instant::now());
        let run_and_store = |&trial: &Trial| {
            let Some(record) = self.attempt(trial, folder, orders.stop) else { return Ok(()) };
            let line = journal::line_of(&record);
            let (journal, tally) = &mut *shared.lock().unwrap_or_else(PoisonError::into_inner);
            journal.append(&line)?;
            tally.new += 1;
            tally.failed += usize::from(record.status == Status::Failed);
            tally.seconds = started.elapsed().as_secs_f64();
            report(*tally);
            Ok(())
        };
        let wanted = trials.iter().take_while(|_| !orders.stop.load(Ordering::Relaxed));
        let pool = rayon::ThreadPoolBuilder::new().num_threads(orders.threads).build().map_err(Error::new)?;
        pool.install(|| wanted.par_bridge().try_for_each(run_and_store)).map_err(|error: Error| {
            Error::new(format!("{error}; the stored runs are safe, and the same command goes on from them"))
        })?;
        let (mut journal, tally) = shared.into_inner().unwrap_or_else(PoisonError::into_inner);
        journal.sync().map(|()| tally)
    }

    /// Makes the folder describe this experiment. Several shards may do so at once.
    fn move_in(&self, folder: &Path) -> Result<()> {
        let is_new = !folder.join(MANIFEST_FILE).exists();
        if is_new && !report::was_written_in(folder) {
            report::check_vacant(folder)?;
        }
        make_folder(&folder.join(journal::FOLDER))?;
        make_folder(&folder.join("instances"))?;
        for (case, instance) in self.manifest.cases.iter().zip(&self.instances) {
            let copy = folder.join(&case.file);
            if !copy.exists() {
                write_instance(&copy, instance)?;
            }
        }
        if is_new || Manifest::read(folder)? != self.manifest {
            report::withdraw(folder, &HashSet::new())?;
            let text = serde_json::to_vec_pretty(&self.manifest).map_err(Error::new)?;
            write_atomically(&folder.join(MANIFEST_FILE), &text)?;
        }
        Ok(())
    }

    /// Seed by seed, so that the tables fill evenly. Within a seed they are shuffled, the same way every time, so that
    /// no method has a shard or a spell of the machine to itself.
    fn trials(&self, shard: Shard) -> Vec<Trial> {
        let Manifest { cases, methods, .. } = &self.manifest;
        let (mut random, mut trials) = (Random::new(0), Vec::new());
        let mut seen = HashSet::new();
        let distinct_cases: Vec<usize> =
            (0..cases.len()).filter(|&case| seen.insert(&cases[case].key)).collect();
        for seed in 1..=methods.iter().map(|method| method.seeds).max().unwrap_or(0) {
            let (first, mut seen) = (trials.len(), HashSet::new());
            for method in
                (0..methods.len()).filter(|&at| seed <= methods[at].seeds && seen.insert(&methods[at].key))
            {
                trials.extend(distinct_cases.iter().map(|&case| Trial { case, method, seed }));
            }
            random.sample(&mut trials[first..], usize::MAX);
        }
        trials.into_iter().skip(shard.number - 1).step_by(shard.count).collect()
    }
}
