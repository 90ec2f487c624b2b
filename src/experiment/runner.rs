//! Does the runs that a folder still lacks, on many threads, storing each as it ends.

use std::collections::HashSet;
use std::path::Path;
use std::str::FromStr;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::journal::{self, Journal};
use super::key::Key;
use super::manifest::{MANIFEST_FILE, Manifest, Method};
use super::paths::make_folder;
use super::record::{Record, Status};
use super::results::Results;
use super::setup::Experiment;
use super::single_run::PlannedRun;
use super::{migration, report};
use crate::error::{Error, Result, fail};
use crate::formats::{extension, format_instance, io_error, write_atomically};
use crate::platform::Instant;
use crate::search::Random;
use crate::words::{list, quoted};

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
        let valid = numbers.filter(|&(number, count)| (1..=count).contains(&number));
        valid
            .map(|(number, count)| Self { number, count })
            .ok_or("it must be I/N with I from 1 to N, such as 2/8")
    }
}

pub(crate) struct RunOptions<'a> {
    pub shard: Shard,
    pub threads: usize,
    pub retries_failed: bool,
    /// The labels of methods whose stored runs are all made again.
    pub reruns: &'a [String],
    /// Once it is set, unfinished runs are abandoned.
    pub stop: &'a AtomicBool,
}

/// How far a shard has come.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct RunCounts {
    pub planned: usize,
    /// Found in the folder at the start.
    pub earlier: usize,
    pub new: usize,
    /// Among the new ones.
    pub failed: usize,
    pub seconds: f64,
}

impl RunCounts {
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
    /// `report` is called at the start, and after each run is stored.
    pub fn run(
        &self,
        folder: &Path,
        options: &RunOptions,
        report: impl Fn(RunCounts) + Sync,
    ) -> Result<RunCounts> {
        let folder = &std::path::absolute(folder).map_err(io_error("found", folder))?;
        let reruns = self.keys_labelled(options.reruns)?;
        self.prepare_folder(folder)?;
        let mut runs = self.runs(options.shard);
        let total = runs.len();
        let stored = Results::of(self.manifest.clone(), folder)?;
        let mut withdrawn = Vec::new();
        runs.retain(|planned| {
            let record = stored.instances[planned.case].run(planned.method, planned.seed);
            if record.is_some() && reruns.contains(&self.manifest.methods[planned.method].key) {
                withdrawn.push(self.record_of(*planned, Record { withdraws: true, ..Record::default() }));
                return true;
            }
            record.is_none_or(|record| record.status == Status::Failed && options.retries_failed)
        });
        drop(stored);
        let counts = RunCounts { planned: total, earlier: total - runs.len(), ..RunCounts::default() };
        report(counts);
        if runs.is_empty() {
            return Ok(counts);
        }

        // All at once, so that a rerun that is interrupted leaves no mixture of old and new.
        let mut journal = Journal::begin(folder, options.threads)?;
        journal.append(&Vec::from_iter(withdrawn.iter().flat_map(journal::line_of)))?;
        let (shared, started) = (Mutex::new((journal, counts)), Instant::now());
        let run_and_store = |&planned: &PlannedRun| {
            let Some(record) = self.attempt(planned, folder, options.stop) else { return Ok(()) };
            let line = journal::line_of(&record);
            let (journal, counts) = &mut *shared.lock().unwrap_or_else(PoisonError::into_inner);
            journal.append(&line)?;
            counts.new += 1;
            counts.failed += usize::from(record.status == Status::Failed);
            counts.seconds = started.elapsed().as_secs_f64();
            report(*counts);
            Ok(())
        };
        let wanted = runs.iter().take_while(|_| !options.stop.load(Ordering::Relaxed));
        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(options.threads).build().map_err(Error::new)?;
        pool.install(|| wanted.par_bridge().try_for_each(run_and_store)).map_err(|error: Error| {
            Error::new(format!("{error}; the stored runs are safe, and the same command goes on from them"))
        })?;
        let (mut journal, counts) = shared.into_inner().unwrap_or_else(PoisonError::into_inner);
        journal.sync().map(|()| counts)
    }

    /// The label of a grid stands for all its methods.
    fn keys_labelled(&self, labels: &[String]) -> Result<HashSet<&Key>> {
        let (methods, mut keys) = (&self.manifest.methods, HashSet::new());
        for label in labels {
            let is_meant = |method: &&Method| {
                method.label == *label
                    || method.grid_point.as_ref().is_some_and(|point| point.family == *label)
            };
            if !methods.iter().any(|method| is_meant(&method)) {
                let all = list(methods.iter().map(|method| quoted(&method.label)));
                fail!("no method is labelled {}; the plan has {all}", quoted(label));
            }
            keys.extend(methods.iter().filter(is_meant).map(|method| &method.key));
        }
        Ok(keys)
    }

    /// Makes the folder describe this experiment. Several shards may do so at once.
    fn prepare_folder(&self, folder: &Path) -> Result<()> {
        let stored = folder.join(MANIFEST_FILE).exists().then(|| Manifest::read(folder)).transpose()?;
        report::check_folder(folder, &self.inputs, stored.is_some())?;
        make_folder(&folder.join(journal::FOLDER))?;
        make_folder(&folder.join("instances"))?;
        if let Some(old) = stored.as_ref().filter(|stored| stored.version == 1) {
            migration::migrate(old, folder)?;
        }
        for (case, instance) in self.manifest.cases.iter().zip(&self.instances) {
            let copy = folder.join(&case.file);
            if !copy.exists() {
                write_atomically(&copy, format_instance(&extension(&copy), instance)?.as_bytes())?;
            }
        }
        if stored.as_ref() != Some(&self.manifest) {
            report::remove_files(folder, &HashSet::new())?;
            let text = serde_json::to_vec_pretty(&self.manifest).map_err(Error::new)?;
            write_atomically(&folder.join(MANIFEST_FILE), &text)?;
        }
        Ok(())
    }

    /// Seed by seed, so that the tables fill evenly. Within a seed they are shuffled, the same way every time, so that
    /// each method meets every shard, and busy and quiet times alike.
    fn runs(&self, shard: Shard) -> Vec<PlannedRun> {
        let Manifest { cases, methods, .. } = &self.manifest;
        let (mut random, mut runs) = (Random::new(0), Vec::new());
        for seed in 1..=methods.iter().map(|method| method.seeds).max().unwrap_or(0) {
            let (first, mut seen) = (runs.len(), HashSet::new());
            for method in
                (0..methods.len()).filter(|&at| seed <= methods[at].seeds && seen.insert(&methods[at].key))
            {
                runs.extend((0..cases.len()).map(|case| PlannedRun { case, method, seed }));
            }
            random.sample(&mut runs[first..], usize::MAX);
        }
        runs.into_iter().skip(shard.number - 1).step_by(shard.count).collect()
    }
}
