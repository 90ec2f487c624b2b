//! How far a run has come: its curves and its best tour, in bounded memory however long it goes on.

use std::sync::Arc;

use super::SearchTree;
use crate::model::Point;
use crate::search::{Depth, Effect, Member, Pheromone, Series, Stamp, Step};

const MAX_SAMPLES: usize = 1024;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Sample {
    pub stamp: Stamp,
    pub value: f64,
}

/// Samples whose density halves whenever there are too many. The first and the latest are always there.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Curve {
    samples: Vec<Sample>,
    halvings: u32,
    offered: u64,
}

impl Curve {
    pub fn push(&mut self, sample: Sample) {
        let latest_stays = self.offered == 0 || (self.offered - 1).is_multiple_of(1 << self.halvings);
        if !latest_stays {
            self.samples.pop();
        } else if self.samples.len() >= MAX_SAMPLES {
            self.samples = self.samples.iter().copied().step_by(2).collect();
            self.halvings += 1;
        }
        self.samples.push(sample);
        self.offered += 1;
    }

    pub fn samples(&self) -> &[Sample] {
        &self.samples
    }

    pub fn last(&self) -> Option<&Sample> {
        self.samples.last()
    }
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Progress {
    pub now: Stamp,
    /// The length that each iteration reached.
    pub currents: Curve,
    pub bests: Curve,
    /// The proven lower bound.
    pub bounds: Curve,
    pub tree: SearchTree,
    /// Where phases ended; the values mean nothing.
    pub phases: Curve,
    /// For a colony: the mean ant of each iteration, and the share of pheromone on the best solution.
    pub means: Curve,
    pub concentrations: Curve,
    pub pheromone: Arc<Pheromone>,
    pub best: Option<(Arc<[Point]>, f64)>,
    pub alphas: Vec<(f64, f64)>,
    pub population: Arc<[Member]>,
    /// Once the run has ended: whether a limit cut it short.
    pub cut_short: Option<bool>,
}

impl Progress {
    /// A step that was seen before, in an earlier pass over the run, changes nothing.
    pub fn observe(&mut self, step: &Step) {
        if step.stamp.position <= self.now.position || self.cut_short.is_some() {
            return;
        }
        let stamp = Stamp { seconds: step.stamp.seconds.max(self.now.seconds), ..step.stamp };
        self.now = stamp;
        if step.depth == Depth::Phase {
            self.phases.push(Sample { stamp, value: 0.0 });
        }
        for effect in &step.event.effects {
            let sample = |value: &f64| Sample { stamp, value: *value };
            match effect {
                Effect::Best(tour, length) => {
                    self.best = Some((tour.clone(), *length));
                    self.bests.push(sample(length));
                }
                Effect::Bound(bound) => self.bounds.push(sample(bound)),
                Effect::Sample(Series::Iteration, length) => self.currents.push(sample(length)),
                Effect::Sample(Series::Mean, length) => self.means.push(sample(length)),
                Effect::Sample(Series::Concentration, share) => self.concentrations.push(sample(share)),
                Effect::Trails(trails) => Arc::make_mut(&mut self.pheromone).set(trails),
                Effect::Alphas(alphas) => self.alphas.clone_from(alphas),
                Effect::Population(members) => self.population = members.clone(),
                Effect::Tree(change) => self.tree.apply(*change),
                Effect::Finished { cut_short } => self.cut_short = Some(*cut_short),
                // These matter only to the frame of one moment.
                Effect::Tour(_)
                | Effect::Open(_)
                | Effect::Chosen(_)
                | Effect::Guide(_)
                | Effect::Sample(Series::Length | Series::Alpha, _)
                | Effect::TrailChange(..)
                | Effect::Fractional(_)
                | Effect::Reduced(..) => {}
            }
        }
    }
}
