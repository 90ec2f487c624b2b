//! The lanes of a race, repeated with many seeds at equal work.

use serde::{Deserialize, Serialize};

use super::description::lane_names;
use crate::error::Result;
use crate::model::{Instance, is_shorter};
use crate::scene::chart::DotPlot;
use crate::search::{Limits, Observer};
use crate::solver::{self, Job};
use crate::words::list;

pub(crate) const SEEDS: usize = 30;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Standings {
    lanes: Vec<Job>,
    /// What every run may spend: the most that any lane of the race itself takes.
    pub work: u64,
    /// For each seed so far, from 1, the length in each lane. It is infinite where there is no tour.
    pub lengths: Vec<Vec<f64>>,
}

impl Standings {
    pub fn new(lanes: Vec<Job>) -> Self {
        Self { lanes, work: 0, lengths: Vec::new() }
    }

    /// `on_seed` is told after each seed, and says whether to go on.
    pub fn fill(
        &mut self,
        instance: &Instance,
        observer: &mut dyn Observer,
        mut on_seed: impl FnMut(&Self) -> bool,
    ) -> Result<()> {
        for lane in &self.lanes {
            let work = match lane.limits {
                Limits { work: Some(work), iterations: None, seconds: None, .. } => work,
                _ => solver::solve(instance, lane, observer)?.ended.work,
            };
            self.work = self.work.max(work);
        }
        while self.lengths.len() < SEEDS && on_seed(self) {
            let length = |job: &Job| {
                Ok(solver::solve(instance, job, observer)?.best().map_or(f64::INFINITY, |best| best.length))
            };
            let lengths =
                self.lineup(self.lengths.len() as u64 + 1).iter().map(length).collect::<Result<_>>()?;
            self.lengths.push(lengths);
        }
        Ok(())
    }

    /// The runs of one seed.
    pub fn lineup(&self, seed: u64) -> Vec<Job> {
        let limits = Limits { work: Some(self.work), ..Limits::default() };
        self.lanes.iter().map(|lane| Job { seed, limits, ..lane.clone() }).collect()
    }

    /// The seeds on which this lane is shorter than every other.
    pub fn wins(&self, lane: usize) -> usize {
        let beaten =
            |lengths: &[f64]| lengths.iter().filter(|&&other| is_shorter(lengths[lane], other)).count();
        self.lengths.iter().filter(|lengths| beaten(lengths) + 1 == lengths.len()).count()
    }

    pub fn names(&self) -> Vec<String> {
        lane_names(&Vec::from_iter(&self.lanes))
    }

    pub fn verdict(&self) -> String {
        let mut wins = Vec::from_iter((0..).zip(self.names()).map(|(lane, name)| (self.wins(lane), name)));
        wins.sort_by_key(|&(wins, _)| std::cmp::Reverse(wins));
        let (seeds, won) = (self.lengths.len(), wins.iter().map(|(wins, _)| wins).sum::<usize>());
        let ((most, leader), others) =
            (&wins[0], wins[1..].iter().map(|(wins, name)| format!("{name} {wins}")));
        match seeds - won {
            _ if seeds == 0 => format!("Repeating with {SEEDS} seeds…"),
            _ if won == 0 => format!("All {seeds} seeds end in a tie."),
            0 => format!("{leader} wins {most} of {seeds} seeds, {}.", list(others)),
            ties => format!("{leader} wins {most} of {seeds} seeds, {}; {ties} tied.", list(others)),
        }
    }

    /// `race` is the line-up on the map. Its dots are ringed, if it has any.
    pub fn dot_plot(&self, hues: &[usize], race: &[Job], quantity: &str) -> DotPlot {
        let shown = race.first().map(|lane| lane.seed).filter(|&seed| self.lineup(seed) == race);
        DotPlot::new(&self.lengths, (self.names(), hues), (quantity, self.work), shown)
    }
}
