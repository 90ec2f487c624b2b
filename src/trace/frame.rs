//! The state of a run at one step, rebuilt from the steps alone.

use std::sync::Arc;

use super::SearchTree;
use super::progress::{Curve, Sample};
use crate::model::{Point, tour};
use crate::search::{Event, Fractional, Insertion, Member, Pheromone, Rule, Step};

#[derive(Debug, Clone, Default, PartialEq)]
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
    /// Each α with its probability.
    pub alphas: Vec<(f64, f64)>,
    /// The α drawn for this iteration.
    pub alpha: Option<f64>,
    /// The lengths that the tour has had in this iteration.
    pub trail: Curve,
    /// What the reductions did, in order.
    pub reduced: Arc<Vec<(Point, Rule)>>,
    /// What the user should be told at the end.
    pub notes: Vec<String>,
}

/// What the cursor rests on.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Moment {
    pub step: Step,
    pub frame: Frame,
    /// The tour at the previous step of the depth being watched, so that the change can be shown.
    pub before: Vec<Point>,
}

impl Frame {
    pub fn apply(&mut self, step: &Step) {
        self.tree.apply(&step.event);
        match &step.event {
            Event::Noted(sentence) => self.notes.push(sentence.clone()),
            Event::Bounded { bound } => self.bound = Some(*bound),
            Event::Relaxed(solution) => (self.fractional, self.tour) = (Some(solution.clone()), Vec::new()),
            Event::BranchOpened { number: 2.., .. } => self.fractional = None,
            Event::NewBest { tour, length } => self.best = Some((tour.clone(), *length)),
            Event::Removed(removal) => Arc::make_mut(&mut self.reduced).push((removal.point, removal.rule)),
            Event::Began { tour, .. }
            | Event::Searched { tour, .. }
            | Event::Judged { back_to: Some(tour), .. } => self.tour = tour.to_vec(),
            Event::Changed(change) => self.tour = change.tour.to_vec(),
            Event::Population(members) => self.population = members.clone(),
            Event::RelinkingBegan { base, guide, .. } => {
                (self.tour, self.guide) = (base.to_vec(), guide.clone())
            }
            Event::RelinkingEnded { tour, .. } => (self.tour, self.guide) = (tour.to_vec(), [].into()),
            Event::Inserted { insertion, .. } => insert(&mut self.tour, insertion),
            Event::Pruned { stop, .. } => remove(&mut self.tour, &[*stop]),
            Event::Dropped { stops, .. } => remove(&mut self.tour, stops),
            Event::Rewired { removed, added, .. } => self.tour = tour::rewired(&self.tour, removed, added),
            Event::DrewAlpha { alpha, .. } => (self.alpha, self.tour) = (Some(*alpha), Vec::new()),
            Event::Weighed { alphas } => self.alphas.clone_from(alphas),
            Event::Reconnected(change) => {
                self.tour = tour::rewired(&self.tour, &change.removed, &change.added)
            }
            Event::StopsFixed { stops: columns, .. }
            | Event::ChoiceBegan { columns, .. }
            | Event::RoundEnded { columns, .. } => (self.chosen, self.tour) = (columns.to_vec(), Vec::new()),
            Event::Chosen { column, .. } => self.chosen.push(*column),
            Event::Unchosen { columns, .. } => {
                [&mut self.chosen, &mut self.tour].into_iter().for_each(|stops| remove(stops, columns))
            }
            Event::TrailsLaid(trails) => {
                Arc::make_mut(&mut self.pheromone).on_mut(trails.ground()).clone_from(trails)
            }
            Event::TrailsChanged { ground, change, .. } => {
                Arc::make_mut(&mut self.pheromone).on_mut(*ground).apply(change)
            }
            Event::AntSetOut { from, .. } => (self.tour, self.is_open) = (vec![*from], true),
            Event::AntWalked { to, .. } => self.tour.push(*to),
            Event::AntReturned { .. } => self.is_open = false,
            Event::ColonyEnded(report) if self.pheromone.edges.network.is_some() => {
                self.tour = report.best_ant.to_vec()
            }
            Event::ColonyEnded(report) => self.chosen = report.best_ant.to_vec(),
            Event::Finished { .. } => {
                self.tour = self.best.as_ref().map_or(Vec::new(), |(tour, _)| tour.to_vec());
                (self.chosen, self.guide, self.is_open) = (Vec::new(), [].into(), false);
                self.fractional = None;
            }
            _ => {}
        }
        if self.trail.last().is_some_and(|last| last.stamp.iteration != step.stamp.iteration) {
            self.trail = Curve::default();
        }
        if let Some(length) = step.event.settled_length() {
            self.trail.push(Sample { stamp: step.stamp, value: length });
        }
    }

    /// The tour, followed by any chosen stops that are not on it.
    pub fn stops(&self) -> Vec<Point> {
        let on_tour: std::collections::BTreeSet<&Point> =
            self.tour.iter().filter(|_| !self.chosen.is_empty()).collect();
        self.tour.iter().chain(self.chosen.iter().filter(|stop| !on_tour.contains(stop))).copied().collect()
    }

    /// The tour that a refused DropAdd would have given.
    pub fn tour_if(&self, dropped: &[Point], inserted: &[Insertion]) -> Vec<Point> {
        let mut tour = self.tour.clone();
        remove(&mut tour, dropped);
        inserted.iter().for_each(|insertion| insert(&mut tour, insertion));
        tour
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>()
            + size_of_val(&*self.tour)
            + size_of_val(&*self.chosen)
            + size_of_val(&*self.pheromone.edges.levels)
            + size_of_val(&*self.pheromone.points.levels)
            + size_of_val(&*self.alphas)
            + size_of_val(self.trail.samples())
            + size_of_val(self.reduced.as_slice())
    }
}

fn remove(tour: &mut Vec<Point>, stops: &[Point]) {
    tour.retain(|stop| !stops.contains(stop));
}

fn insert(tour: &mut Vec<Point>, &Insertion { point, between: [a, b], .. }: &Insertion) {
    let place = tour::edges(tour).position(|edge| edge == [a, b] || edge == [b, a]);
    tour.insert(place.map_or(0, |place| place + 1), point);
}
