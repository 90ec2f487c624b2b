//! The stored runs that belong to a manifest, by instance and method, and the measures that every table shares.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::journal::{self, JournalSummary};
use super::key::Key;
use super::manifest::{Case, Manifest, Reference};
use super::migration;
use super::record::{Record, Status};
use super::statistics::mean;
use crate::error::Result;
use crate::model::SLACK;

pub(crate) struct Results {
    pub folder: PathBuf,
    pub manifest: Manifest,
    /// One for each case of the manifest.
    pub instances: Vec<InstanceResults>,
    pub journal: JournalSummary,
    /// Stored runs of another plan, instance or revision, which are left out.
    pub stale: usize,
}

/// All the runs on one instance.
pub(crate) struct InstanceResults {
    pub case: Case,
    /// For each method, in the order of their seeds. Methods that differ only in label share their runs.
    pub runs: Vec<Vec<Arc<Record>>>,
    /// From the optima, or else the shortest of these runs.
    pub best_known: Option<f64>,
    rounding: f64,
    longest: f64,
}

impl Results {
    pub fn read(folder: &Path) -> Result<Self> {
        Self::of(Manifest::read(folder)?, folder)
    }

    pub fn of(manifest: Manifest, folder: &Path) -> Result<Self> {
        let old_keys = migration::old_keys(folder)?;
        let cases = indices(manifest.cases.iter().map(|case| &case.key), &old_keys);
        let methods = indices(manifest.methods.iter().map(|method| &method.key), &old_keys);
        let (mut runs, mut stale) = (vec![vec![Vec::new(); manifest.methods.len()]; manifest.cases.len()], 0);
        let journal = journal::read(folder, |record| {
            let Some((cases, methods)) = cases.get(&record.case).zip(methods.get(&record.method)) else {
                return stale += usize::from(!record.withdraws);
            };
            let record = Arc::new(record);
            for &method in
                methods.iter().filter(|&&method| (1..=manifest.methods[method].seeds).contains(&record.seed))
            {
                cases.iter().for_each(|&case| runs[case][method].push(record.clone()));
            }
        })?;
        let instances = manifest.cases.iter().cloned().zip(runs).map(InstanceResults::new).collect();
        Ok(Self { folder: folder.to_owned(), manifest, instances, journal, stale })
    }

    pub fn records(&self) -> impl Iterator<Item = &Record> {
        self.instances.iter().flat_map(InstanceResults::records)
    }
}

/// The indices at which each key occurs. An old key has those of the key that replaced it.
fn indices<'a>(
    keys: impl Iterator<Item = &'a Key>,
    old_keys: &'a [(Key, Key)],
) -> HashMap<&'a Key, BTreeSet<usize>> {
    let mut indices: HashMap<_, BTreeSet<usize>> = HashMap::new();
    for (index, key) in keys.enumerate() {
        indices.entry(key).or_default().insert(index);
    }
    for (old, new) in old_keys {
        if let Some(found) = indices.get(new).cloned() {
            indices.entry(old).or_default().extend(found);
        }
    }
    indices
}

impl InstanceResults {
    fn new((case, mut runs): (Case, Vec<Vec<Arc<Record>>>)) -> Self {
        // Of two attempts at one run the first counts, unless it failed or was withdrawn.
        for attempts in &mut runs {
            attempts.reverse();
            attempts.sort_by_key(|record| record.seed);
            let chosen = |same: &[Arc<Record>]| {
                let same = same.split(|record| record.withdraws).next()?;
                same.iter().rfind(|record| record.status != Status::Failed).or(same.first()).cloned()
            };
            *attempts = attempts.chunk_by(|a, b| a.seed == b.seed).filter_map(chosen).collect();
        }
        let lengths = || runs.iter().flatten().filter_map(|record| record.length);
        let best_known = case.reference.map(|reference| reference.length).or(lengths().reduce(f64::min));
        let rounding = case.reference.map_or(0.0, |reference| reference.rounding);
        Self { case, best_known, rounding, longest: lengths().fold(0.0, f64::max), runs }
    }

    pub fn records(&self) -> impl Iterator<Item = &Record> {
        self.runs.iter().flatten().map(Arc::as_ref)
    }

    pub fn run(&self, method: usize, seed: u64) -> Option<&Record> {
        let runs = &self.runs[method];
        runs.binary_search_by_key(&seed, |record| record.seed).ok().map(|place| &*runs[place])
    }

    /// Of the method's runs that found a tour.
    pub fn lengths(&self, method: usize) -> impl Iterator<Item = f64> {
        self.runs[method].iter().filter_map(|record| record.length)
    }

    pub fn best(&self, method: usize) -> Option<f64> {
        self.lengths(method).reduce(f64::min)
    }

    pub fn mean_excess(&self, method: usize) -> Option<f64> {
        mean(self.lengths(method).map(|length| self.excess(length)))
    }

    pub fn mean_seconds(&self, method: usize) -> Option<f64> {
        let completed = self.runs[method].iter().filter(|record| record.status != Status::Failed);
        mean(completed.map(|record| record.seconds))
    }

    /// In per cent above the best known length. A difference within its rounding counts as 0.
    pub fn excess(&self, length: f64) -> f64 {
        let best = self.best_known.unwrap_or(length);
        let is_same = (length - best).abs() <= self.rounding + best * (SLACK - 1.0);
        // A tour of one stop has no length to divide by.
        if is_same { 0.0 } else { 100.0 * (length - best) / if best > 0.0 { best } else { self.longest } }
    }

    /// The runs that reached the best known length.
    pub fn successes(&self, method: usize) -> usize {
        self.lengths(method).filter(|&length| self.excess(length) <= 0.0).count()
    }

    pub fn target(&self, target_gap: f64) -> Option<f64> {
        let best = self.best_known.map(|length| Reference { length, rounding: self.rounding, proven: false });
        self.case.target.or(best.map(|best| best.target(target_gap)))
    }

    /// When each run of the method reached the target, or infinity if it did not.
    pub fn times_to_target(&self, method: usize, target_gap: f64) -> Vec<f64> {
        let target = self.target(target_gap);
        let times = self.runs[method].iter().map(|record| record.seconds_to_reach(target?));
        times.map(|time| time.unwrap_or(f64::INFINITY)).collect()
    }

    /// What the tests compare: the excess of each run, where one without a tour lies 100 points above the longest tour.
    pub fn penalised_excesses(&self, method: usize) -> Vec<f64> {
        let penalty = self.excess(self.longest) + 100.0;
        let lengths = self.runs[method].iter().map(|record| record.length);
        lengths.map(|length| length.map_or(penalty, |length| self.excess(length))).collect()
    }
}
