//! The lanes of a race, repeated with many seeds.

use crate::error::Result;
use crate::model::{Instance, is_shorter};
use crate::search::Observer;
use crate::solver::{self, Job};

pub(crate) const SEEDS: u64 = 30;

#[derive(Default)]
pub(crate) struct Standing {
    /// Of the seeds that found a tour.
    pub lengths: Vec<f64>,
    /// Seeds on which it was shorter than every other lane.
    pub wins: usize,
}

pub(crate) fn standings(
    instance: &Instance,
    jobs: &[Job],
    observer: &mut dyn Observer,
) -> Result<Vec<Standing>> {
    let mut standings: Vec<Standing> = jobs.iter().map(|_| Standing::default()).collect();
    for seed in 1..=SEEDS {
        let length = |job: &Job| {
            let outcome = solver::solve(instance, &Job { seed, ..job.clone() }, observer)?;
            Ok(outcome.best().map_or(f64::INFINITY, |best| best.length))
        };
        let lengths: Vec<f64> = jobs.iter().map(length).collect::<Result<_>>()?;
        for (standing, &length) in standings.iter_mut().zip(&lengths) {
            let beaten = lengths.iter().filter(|&&other| is_shorter(length, other)).count();
            standing.lengths.extend(length.is_finite().then_some(length));
            standing.wins += usize::from(beaten + 1 == lengths.len());
        }
    }
    Ok(standings)
}
