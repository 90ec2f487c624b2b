//! How far a run has come: its curves and its best tour, in bounded memory however long it goes on.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::SearchTree;
use super::curve::{Curve, Sample};
use super::optima::Optima;
use super::phases::Phases;
use crate::model::Point;
use crate::search::{Depth, Effect, Member, Pheromone, Series, Stamp, Step};

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(crate) struct Progress {
    pub now: Stamp,
    /// The length that each iteration reached.
    pub currents: Curve,
    pub bests: Curve,
    /// The proven lower bound.
    pub bounds: Curve,
    pub tree: SearchTree,
    pub phases: Phases,
    pub optima: Optima,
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
        if step.is_shown_at(Depth::Phase) && step.phase().is_some() {
            self.phases.push(step.phase(), stamp);
        }
        self.optima.observe(step);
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
                Effect::Optimum(_) | Effect::Origin(_) => {}
                // These matter only to the frame of one moment.
                Effect::Tour(_)
                | Effect::Open(_)
                | Effect::Chosen(_)
                | Effect::Guide(_)
                | Effect::Candidates(_)
                | Effect::Sample(Series::Length | Series::Alpha, _)
                | Effect::TrailChange(..)
                | Effect::Fractional(_)
                | Effect::Reduced(..) => {}
            }
        }
    }
}
