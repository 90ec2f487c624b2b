//! What is kept of one run.

use serde::{Deserialize, Serialize};

use super::key::Key;
use crate::error::{Error, Result, fail};
use crate::formats::tour::numbers;
use crate::model::{Instance, Part, Point, SLACK};
use crate::search::{Pace, Stamp};
use crate::solver::{Answer, Outcome};

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, strum::IntoStaticStr)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Status {
    Optimal,
    Feasible,
    /// No tour exists.
    Infeasible,
    /// No tour was found.
    #[default]
    Unknown,
    Failed,
}

impl Status {
    pub fn of(outcome: &Outcome) -> Self {
        match outcome.answer {
            Answer::Feasible(_) if outcome.is_optimal() => Self::Optimal,
            Answer::Feasible(_) => Self::Feasible,
            Answer::Infeasible(_) => Self::Infeasible,
            Answer::Unknown => Self::Unknown,
        }
    }

    pub fn word(self) -> &'static str {
        self.into()
    }
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Record {
    pub case: Key,
    pub method: Key,
    pub seed: u64,
    pub status: Status,
    /// Its [`cost`].
    pub length: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lower_bound: Option<f64>,
    pub seconds: f64,
    /// Outside methods count none.
    pub effort: Option<Effort>,
    /// The best length so far, ending with `length`.
    pub improvements: Vec<Improvement>,
    /// The stops, numbered from 1.
    pub tour: Vec<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
    /// For a command whose steps are timed: the time of the last, by its own clock.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub steps_seconds: Option<f64>,
    /// For a command: its files in the output folder, without their extensions.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub output: Option<String>,
    /// It is no run, but says that the earlier attempts at this one no longer count.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub withdraws: bool,
    /// Its index among the origins of the journal.
    #[serde(skip)]
    pub origin: usize,
}

/// Where a run ended, which is enough to replay it.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Effort {
    pub steps: u64,
    pub iterations: u64,
    pub work: u64,
    pub cut_short: bool,
}

type StoredImprovement = (u64, u64, u64, f64, f64);

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(from = "StoredImprovement", into = "StoredImprovement")]
pub(crate) struct Improvement {
    pub stamp: Stamp,
    pub length: f64,
}

impl From<StoredImprovement> for Improvement {
    fn from((position, iteration, work, seconds, length): StoredImprovement) -> Self {
        Self { stamp: Pace::Work.stamp(position, iteration, work, seconds), length }
    }
}

impl From<Improvement> for StoredImprovement {
    fn from(Improvement { stamp, length }: Improvement) -> Self {
        (stamp.position, stamp.iteration, stamp.work, stamp.seconds, length)
    }
}

/// What runs are compared by: the length, or under a budget the people who are left out.
pub(crate) fn cost(instance: &Instance, tour: &[Point], length: f64) -> f64 {
    match instance.has(Part::Budget) {
        true => (instance.population() - instance.covered_population(tour)).max(0.0),
        false => length,
    }
}

impl Record {
    /// Whether it is known when it found each tour, and not only when it ended.
    pub fn has_curve(&self) -> bool {
        self.effort.is_some() || self.steps_seconds.is_some()
    }

    pub(super) fn of_failure(error: &Error, seconds: f64) -> Self {
        Self { status: Status::Failed, seconds, error: Some(error.to_string()), ..Self::default() }
    }

    /// Another program's tour is checked and measured again here.
    pub(super) fn of_outside_tour(
        instance: &Instance,
        tour: Option<Vec<Point>>,
        seconds: f64,
        seconds_to_best: f64,
    ) -> Result<Self> {
        let Some(tour) = tour.map(|tour| instance.canonical(tour)) else {
            return Ok(Self { seconds, ..Self::default() });
        };
        let inspection = instance.inspect(&tour);
        if let Some(fault) = inspection.faults.first() {
            fail!("its tour is not feasible: {fault}");
        }
        let (stamp, length) = (
            Stamp { seconds: seconds_to_best, ..Stamp::default() },
            cost(instance, &tour, inspection.length),
        );
        Ok(Self {
            status: Status::Feasible,
            length: Some(length),
            seconds,
            improvements: vec![Improvement { stamp, length }],
            tour: numbers(&tour),
            ..Self::default()
        })
    }

    pub fn ended(&self) -> Stamp {
        let (position, iteration, work) =
            self.effort.map_or((0, 0, 0), |effort| (effort.steps, effort.iterations, effort.work));
        Pace::Work.stamp(position, iteration, work, self.seconds)
    }

    pub fn seconds_to_best(&self) -> Option<f64> {
        self.improvements.last().map(|last| last.stamp.seconds)
    }

    pub fn seconds_to_reach(&self, target: f64) -> Option<f64> {
        self.improvements.iter().find(|found| found.length <= target * SLACK).map(|found| found.stamp.seconds)
    }
}
