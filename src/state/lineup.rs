//! Who races: the races that come with the examples, and the line-up that an instance gets at first.

use super::examples::{EXAMPLES, Example};
use crate::algorithms::{grasp, ils};
use crate::model::Instance;
use crate::search::{Limits, Pace, Unwatched};
use crate::solver::{self, Job};

/// An example with the lanes that it was chosen for.
#[derive(Debug, PartialEq)]
pub(crate) struct ExampleRace {
    pub point: &'static str,
    pub example: &'static str,
    /// One with which the opening descent of ILS leaves its perturbations something to find.
    seed: u64,
    /// Each method with its settings.
    lanes: [(&'static str, &'static [(&'static str, &'static str)]); 2],
}

pub(crate) static EXAMPLE_RACES: [ExampleRace; 3] = [
    ExampleRace {
        point: "ILS beats GRASP",
        example: "Wide choice",
        seed: 3,
        lanes: [("grasp", &[]), ("ils", &[])],
    },
    ExampleRace {
        point: "GRASP beats ILS",
        example: "Many calls",
        seed: 1,
        lanes: [("grasp", &[]), ("ils", &[])],
    },
    ExampleRace {
        point: "A strong perturbation beats a weak one",
        example: "Deep rut",
        seed: 1,
        lanes: [
            ("ils", &[("perturbation", "stops"), ("most_stops", "2")]),
            ("ils", &[("perturbation", "stops"), ("most_stops", "30")]),
        ],
    },
];

impl ExampleRace {
    pub fn on(instance: &Instance) -> Option<&'static Self> {
        let is_on = |race: &&Self| {
            race.example == instance.name && race.file().heading("COMMENT") == instance.comment
        };
        EXAMPLE_RACES.iter().find(is_on)
    }

    /// It stays on an example that was chosen for these two.
    pub fn grasp_against_ils(open: &Instance) -> &'static Self {
        Self::on(open).filter(|race| race.lanes == EXAMPLE_RACES[0].lanes).unwrap_or(&EXAMPLE_RACES[0])
    }

    pub(super) fn file(&self) -> &'static Example {
        EXAMPLES.iter().find(|file| file.heading("NAME") == self.example).expect("the races are tested")
    }

    pub(super) fn lineup(&self) -> crate::error::Result<Vec<Job>> {
        let lane = |&(method, settings): &(&str, &[(&str, &str)])| {
            let mut job = Job { seed: self.seed, ..Job::new(solver::find(method)?) };
            settings.iter().try_for_each(|(name, value)| job.settings.set(name, value))?;
            Ok(job)
        };
        self.lanes.iter().map(lane).collect()
    }
}

/// Drops the lanes that cannot solve the instance, and makes up two: with GRASP and ILS, where those can.
pub(super) fn fit(lineup: &mut Vec<Job>, instance: &Instance, form: &Job) {
    lineup.retain(|job| job.algorithm.fits(instance));
    let usual = [grasp::algorithm().into(), ils::algorithm().into()];
    for algorithm in usual.into_iter().chain(solver::fitting(instance)) {
        let job = Job { seed: form.seed, limits: form.limits, ..Job::new(algorithm) };
        let is_new = lineup.iter().all(|lane| lane.algorithm != job.algorithm);
        if lineup.len() < 2 && is_new && job.check(instance).is_ok() {
            lineup.push(job);
        }
    }
    Job::keep_level(lineup);
}

/// Gives the lanes a pace in seconds. Each of our methods is run for up to a second, to measure its speed.
pub(crate) fn timed(instance: &Instance, lanes: Vec<Job>) -> crate::error::Result<Vec<Job>> {
    let time = |lane: Job| {
        if lane.is_outside() {
            return Ok(Job { pace: Pace::OwnSeconds, ..lane });
        }
        let brief = Job { limits: Limits { seconds: Some(1.0), ..lane.limits }, ..lane.clone() };
        let ended = solver::solve(instance, &brief, &mut Unwatched)?.ended;
        Ok(Job { pace: Pace::SecondsPerWork(ended.seconds / ended.work.max(1) as f64), ..lane })
    };
    lanes.into_iter().map(time).collect()
}
