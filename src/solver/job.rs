//! A method with everything that it is told.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::methods::{find, fitting};
use crate::algorithms::Algorithm;
use crate::error::{Error, Result, fail};
use crate::model::{Instance, Part, Point};
use crate::search::{Limits, Settings};
use crate::words::choices;

pub(crate) fn all_cores() -> usize {
    std::thread::available_parallelism().map_or(1, std::num::NonZero::get)
}

/// Everything that decides a run, apart from its instance.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(into = "SentJob", try_from = "SentJob")]
pub(crate) struct Job {
    pub algorithm: Arc<Algorithm>,
    pub settings: Settings,
    pub seed: u64,
    pub threads: usize,
    pub limits: Limits,
    pub reduce: bool,
    pub start: Option<Vec<Point>>,
}

/// For a browser's worker, which finds the method by its name.
#[derive(Serialize, Deserialize)]
struct SentJob {
    algorithm: String,
    settings: Vec<(String, String)>,
    seed: u64,
    threads: usize,
    limits: Limits,
    reduce: bool,
    start: Option<Vec<Point>>,
}

impl From<Job> for SentJob {
    fn from(Job { algorithm, settings, seed, threads, limits, reduce, start }: Job) -> Self {
        let (algorithm, settings) = (algorithm.name.clone(), settings.as_text().collect());
        Self { algorithm, settings, seed, threads, limits, reduce, start }
    }
}

impl TryFrom<SentJob> for Job {
    type Error = Error;

    fn try_from(
        SentJob { algorithm, settings, seed, threads, limits, reduce, start }: SentJob,
    ) -> Result<Self> {
        let mut job = Self { seed, threads, limits, reduce, start, ..Self::new(find(&algorithm)?) };
        settings.iter().try_for_each(|(name, value)| job.settings.set(name, value)).map(|()| job)
    }
}

impl Job {
    pub fn new(algorithm: impl Into<Arc<Algorithm>>) -> Self {
        let algorithm = algorithm.into();
        Self {
            settings: Settings::defaults(algorithm.parameters),
            seed: 1,
            threads: 1,
            limits: Limits::default(),
            reduce: algorithm.reduces,
            start: None,
            algorithm,
        }
    }

    /// With the settings under which a colony's trails stand out, and the usual ones otherwise.
    #[cfg(any(test, feature = "gui"))]
    pub fn with_strong_trails(self) -> Self {
        let mut settings = Settings::defaults(self.algorithm.parameters);
        for (name, value) in self.algorithm.strong_trails {
            settings.set(name, value).expect("these settings are tested");
        }
        Self { settings, ..self }
    }

    /// Refuses a method that does not suit the instance, and names those that do.
    pub(super) fn check_method(&self, instance: &Instance) -> Result<()> {
        let Algorithm { name, max_stops, .. } = &*self.algorithm;
        let (problem, stops) = (instance.problem(), instance.those_that(Instance::may_visit).len());
        let able = || fitting(instance).filter(|other| stops <= other.max_stops);
        let others = || choices(able().map(|other| other.name.clone()));
        if !self.algorithm.fits(instance) {
            let is_lacking = |part: &Part| instance.has(*part) && !self.algorithm.honours.contains(part);
            if let Some(part) = Part::OF_ROUNDS.into_iter().find(is_lacking) {
                fail!("{name} does not handle {part}; these do: {}", others());
            }
            fail!("{name} does not solve the {problem} problem; these do: {}", others());
        }
        if stops > *max_stops {
            fail!(
                "{name} handles at most {max_stops} possible stops, and this instance has {stops}; these can: {}",
                others()
            );
        }
        Ok(())
    }

    /// Refuses a method or a start that does not suit the instance.
    pub fn check(&self, instance: &Instance) -> Result<()> {
        self.check_method(instance)?;
        match self.start.as_ref().and_then(|start| instance.inspect(start).faults.into_iter().next()) {
            Some(fault) => fail!("the tour to start from is not feasible: {fault}"),
            None => Ok(()),
        }
    }
}
