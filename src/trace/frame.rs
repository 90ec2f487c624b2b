//! The state of a run at one step, rebuilt from the steps alone.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::SearchTree;
use super::curve::{Curve, Sample};
use super::optima::Optima;
use crate::model::{Inspection, Instance, Part, Point, tour};
use crate::search::{
    CandidateList, Context, Depth, Effect, Explanation, Fractional, Member, Pheromone, Rule, Series, Step,
};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Frame {
    /// The tour being worked on. In the middle of a move it is not feasible.
    pub tour: Vec<Point>,
    /// Whether the tour is only the path that an ant has walked so far.
    pub is_open: bool,
    /// Stops or columns that have been chosen, whether or not they are in order yet.
    pub chosen: Vec<Point>,
    pub pheromone: Arc<Pheromone>,
    pub best: Option<(Arc<[Point]>, f64)>,
    pub bound: Option<f64>,
    /// The solution of the latest linear program, which stands in place of a tour.
    pub fractional: Option<Arc<Fractional>>,
    pub tree: SearchTree,
    pub population: Arc<[Member]>,
    /// The tour that path relinking is heading for.
    pub guide: Arc<[Point]>,
    pub candidates: Option<Arc<CandidateList>>,
    /// Each α with its probability.
    pub alphas: Vec<(f64, f64)>,
    /// The α drawn for this iteration.
    pub alpha: Option<f64>,
    /// The lengths that the tour has had in this iteration.
    pub lengths: Curve,
    pub optima: Optima,
    /// What the reductions did, in order.
    pub reduced: Arc<Vec<(Point, Rule)>>,
}

/// What the cursor rests on.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Moment {
    pub step: Step,
    pub frame: Frame,
    /// The tour at the previous step of the depth being watched, so that the change can be shown.
    pub before: Vec<Point>,
    /// For a step from a browser's worker, which cannot explain itself, once that has been fetched.
    pub explanation: Option<Explanation>,
}

impl Moment {
    pub fn new(step: Step, frame: Frame, before: Vec<Point>) -> Self {
        Self { step, frame, before, explanation: None }
    }

    pub fn is_explained(&self) -> bool {
        self.explanation.is_some() || self.step.event.can_explain()
    }

    /// `inspection` is that of its frame.
    pub fn explain(&self, instance: &Instance, inspection: &Inspection) -> Explanation {
        if let Some(explanation) = &self.explanation {
            return explanation.clone();
        }
        let Frame { tour, best, bound, pheromone, .. } = &self.frame;
        let (iteration, best) = (self.step.stamp.iteration, best.as_ref().map(|&(_, length)| length));
        self.step.event.explain(&Context {
            instance,
            iteration,
            tour,
            inspection,
            best,
            bound: *bound,
            pheromone,
        })
    }
}

impl Frame {
    pub fn apply(&mut self, step: &Step) {
        if self.lengths.last().is_some_and(|last| last.stamp.iteration != step.stamp.iteration) {
            self.lengths = Curve::default();
        }
        self.optima.observe(step);
        self.candidates.take_if(|_| step.is_shown_at(Depth::Phase));
        for effect in &step.event.effects {
            match effect {
                Effect::Tour(edit) => edit.apply(&mut self.tour),
                Effect::Open(is_open) => self.is_open = *is_open,
                Effect::Chosen(edit) => edit.apply(&mut self.chosen),
                Effect::Guide(guide) => self.guide = guide.clone(),
                Effect::Best(tour, length) => self.best = Some((tour.clone(), *length)),
                Effect::Bound(bound) => self.bound = Some(*bound),
                Effect::Sample(Series::Length, value) => {
                    self.lengths.push(Sample { stamp: step.stamp, value: *value })
                }
                Effect::Sample(Series::Alpha, alpha) => self.alpha = Some(*alpha),
                Effect::Sample(Series::Iteration | Series::Mean | Series::Concentration, _) => {}
                Effect::Optimum(_) | Effect::Origin(_) => {}
                Effect::Trails(trails) => Arc::make_mut(&mut self.pheromone).set(trails),
                Effect::TrailChange(kind, change) => {
                    Arc::make_mut(&mut self.pheromone).on_mut(*kind).apply(change)
                }
                Effect::Candidates(list) => self.candidates = Some(list.clone()),
                Effect::Alphas(alphas) => self.alphas.clone_from(alphas),
                Effect::Population(members) => self.population = members.clone(),
                Effect::Fractional(solution) => self.fractional = solution.clone(),
                Effect::Tree(change) => self.tree.apply(*change),
                Effect::Reduced(point, rule) => Arc::make_mut(&mut self.reduced).push((*point, *rule)),
                Effect::Finished { .. } => {
                    self.tour = self.best.as_ref().map_or(Vec::new(), |(tour, _)| tour.to_vec());
                    (self.chosen, self.guide, self.is_open, self.fractional) = Default::default();
                }
            }
        }
    }

    /// The tour, followed by any chosen stops that are not on it.
    pub fn stops(&self) -> Vec<Point> {
        let on_tour: std::collections::BTreeSet<&Point> =
            self.tour.iter().filter(|_| !self.chosen.is_empty()).collect();
        self.tour.iter().chain(self.chosen.iter().filter(|stop| !on_tour.contains(stop))).copied().collect()
    }

    /// The check of its stops, with the length and the prize that the map shows.
    pub fn inspect(&self, instance: &Instance) -> Inspection {
        let mut inspection = instance.inspect(&self.stops());
        if let Some(solution) = &self.fractional {
            let prizes = solution.visits.iter().map(|&(stop, share)| share * instance.prize(stop));
            inspection.prize = prizes.sum();
        }
        if !instance.has(Part::Columns) {
            let edges = tour::edges(&self.tour).take(self.tour.len() - usize::from(self.is_open));
            inspection.length = edges.fold(0.0, |sum, [a, b]| sum + instance.distance(a, b));
        }
        inspection
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>()
            + size_of_val(&*self.tour)
            + size_of_val(&*self.chosen)
            + size_of_val(&*self.pheromone.edges.levels)
            + size_of_val(&*self.pheromone.points.levels)
            + size_of_val(&*self.alphas)
            + size_of_val(self.lengths.samples())
            + size_of_val(self.optima.visits())
            + size_of_val(self.reduced.as_slice())
    }
}
