//! A method with everything that it is told.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::methods::{find, fitting};
use crate::algorithms::{Algorithm, outside};
use crate::error::{Error, Result, fail};
use crate::formats::steps::Steps;
use crate::model::{Instance, Part, Point};
use crate::search::{Limits, Pace, Settings};
use crate::transfer;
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
    pub pace: Pace,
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
    pace: Pace,
    #[serde(with = "transfer::optional_once")]
    steps: Option<Arc<Steps>>,
}

impl From<Job> for SentJob {
    fn from(Job { algorithm, settings, seed, threads, limits, reduce, start, pace }: Job) -> Self {
        let (steps, settings) = (algorithm.steps.clone(), settings.as_text().collect());
        Self {
            algorithm: algorithm.name.clone(),
            settings,
            seed,
            threads,
            limits,
            reduce,
            start,
            pace,
            steps,
        }
    }
}

impl TryFrom<SentJob> for Job {
    type Error = Error;

    fn try_from(sent: SentJob) -> Result<Self> {
        let SentJob { algorithm, settings, seed, threads, limits, reduce, start, pace, steps } = sent;
        let algorithm = steps.map(outside::algorithm).map_or_else(|| find(&algorithm), Ok)?;
        let mut job = Self { seed, threads, limits, reduce, start, pace, ..Self::new(algorithm) };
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
            pace: Pace::Work,
            algorithm,
        }
    }

    /// Another method on the same terms, so that the two can be compared. An outside method has none.
    pub fn with_method(&self, algorithm: Arc<Algorithm>) -> Self {
        let (new, &Self { seed, limits, threads, .. }) = (Self::new(algorithm), self);
        if new.is_outside() { new } else { Self { seed, limits, threads, ..new } }
    }

    pub fn is_outside(&self) -> bool {
        self.algorithm.steps.is_some()
    }

    /// As in "ILS, seed 3".
    pub fn title(&self, mark: &str) -> String {
        let seed = if self.is_outside() { String::new() } else { format!(", seed {}", self.seed) };
        format!("{}{mark}{seed}", self.algorithm.short_title())
    }

    /// Makes the lanes of a race go by the same thing: by work, unless there is an outside method among them.
    pub fn keep_level(lanes: &mut [Self]) {
        let is_timed = |lane: &Self| {
            lane.pace.is_timed() && lane.algorithm.steps.as_ref().is_none_or(|steps| steps.given.seconds)
        };
        let pace = match lanes.iter().any(Self::is_outside) {
            true if lanes.iter().all(is_timed) => return,
            true => Pace::Iterations,
            false => Pace::Work,
        };
        lanes.iter_mut().for_each(|lane| lane.pace = pace);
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
        if self.algorithm.steps.as_ref().is_some_and(|steps| steps.points != instance.size()) {
            fail!("these steps were read for another instance; open them again");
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
