//! A tour that may break constraints, its penalised cost, and the moves that can be priced and made on it.

use std::borrow::Cow;

use super::NEAR;
use crate::model::{Point, ProblemData, is_shorter};
use crate::moves::ArrayTour;
use crate::moves::constraints::ConstraintState;
use crate::moves::geni::moves::{GeniMove, Ranking};
use crate::moves::splice::Splice;
use crate::moves::steps::{Change, Purpose, moved};
use crate::search::{Depth, Line, Search, Stopped};

/// The paper's f(s), with a penalty so high that any violation outweighs any length.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Cost {
    pub violation: f64,
    pub length: f64,
}

impl Cost {
    pub fn beats(self, other: Self) -> bool {
        self.violation < other.violation
            || self.violation == other.violation && is_shorter(self.length, other.length)
    }
}

/// How a stop comes or goes: between two neighbours, or by GENIUS's reconnections.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Way {
    Plain,
    Genius,
}

#[derive(Clone, Copy)]
pub(super) enum Move {
    Reorder(Splice),
    /// The same point may leave and enter.
    Exchange {
        leaves: Option<(Point, Way)>,
        enters: Option<(Point, Way)>,
    },
}

impl Move {
    /// The point that leaves the tour for good, and the one that is new to it.
    fn points(self) -> [Option<Point>; 2] {
        let Self::Exchange { leaves, enters } = self else { return [None; 2] };
        let [leaves, enters] = [leaves, enters].map(|part| part.map(|(point, _)| point));
        if leaves == enters { [None; 2] } else { [leaves, enters] }
    }
}

/// A move with its result worked out.
pub(super) struct Priced<'a> {
    pub cost: Cost,
    chosen: Move,
    /// The last part of an exchange, and the array that it is made on if an earlier part has changed that.
    last_part: Option<(Option<ArrayTour<'a>>, GeniMove)>,
}

#[derive(Clone)]
pub(crate) struct Solution<'a> {
    pub cost: Cost,
    pub(super) array: ArrayTour<'a>,
    pub(super) unvisited: Vec<Point>,
    /// For each point, a bit for each neighbourhood whose move at that point is known not to help.
    pub(super) failures: Vec<u32>,
    constraints: ConstraintState<'a>,
}

impl<'a> Solution<'a> {
    pub fn through(data: &'a ProblemData, tour: &[Point]) -> Self {
        let (array, constraints) = (ArrayTour::through(data, tour), ConstraintState::of(data, tour));
        let unvisited = data.visitable.iter().copied().filter(|&point| array.place_of(point).is_none());
        Self {
            cost: Cost { violation: constraints.violation(), length: array.length() },
            unvisited: unvisited.collect(),
            failures: vec![0; data.size()],
            array,
            constraints,
        }
    }

    pub fn stops(&self) -> &[Point] {
        self.array.stops()
    }

    pub fn is_feasible(&self) -> bool {
        self.constraints.are_met()
    }

    pub(super) fn violation_after(&mut self, chosen: Move) -> f64 {
        let [leaves, enters] = chosen.points();
        self.constraints.exchange(leaves, enters);
        let violation = self.constraints.violation();
        self.constraints.exchange(enters, leaves);
        violation
    }

    /// `violation` is what the move leaves, which is cheaper to find than its length.
    pub(super) fn price(
        &self,
        search: &mut Search,
        chosen: Move,
        violation: f64,
    ) -> Result<Priced<'a>, Stopped> {
        let distances = self.array.distances;
        let priced = |change: f64, last_part| Priced {
            cost: Cost { violation, length: self.cost.length + change },
            chosen,
            last_part,
        };
        let (leaves, enters) = match chosen {
            Move::Reorder(splice) => return Ok(priced(splice.change(self.stops(), distances), None)),
            Move::Exchange { leaves, enters } => (leaves, enters),
        };
        let p = search.settings.count(&NEAR);
        let distance = |a, b| distances.between(a, b);
        let (mut array, mut change, mut last) = (Cow::Borrowed(&self.array), 0.0, None);
        for (part, inserts) in [(leaves, false), (enters, true)] {
            let Some((point, way)) = part else { continue };
            if let Some(earlier) = &last {
                array.to_mut().make(earlier);
            }
            let cheapest = |ranking: Ranking| (ranking.moves[0], ranking.priced);
            let (best, work) = match (way, inserts) {
                (Way::Plain, false) => cheapest(array.removals(point, 0, 1)),
                (Way::Plain, true) => (array.plain_insertion(point), array.stops().len()),
                (Way::Genius, false) => cheapest(array.removals(point, p, 1)),
                (Way::Genius, true) => cheapest(array.insertions(point, p, distance, Ranking::of(1))),
            };
            search.tick(work)?;
            change += best.cost;
            last = Some(best);
        }
        let changed_array = if let Cow::Owned(array) = array { Some(array) } else { None };
        Ok(priced(change, last.map(|last| (changed_array, last))))
    }

    /// The order of the stops after a move.
    pub(super) fn tour_after(&self, priced: &Priced) -> Vec<Point> {
        match (priced.chosen, &priced.last_part) {
            (Move::Reorder(splice), _) => splice.applied(self.stops()),
            (_, Some((array, last))) => array.as_ref().unwrap_or(&self.array).tour_after(last),
            (_, None) => self.stops().to_vec(),
        }
    }

    /// Makes a move, offers the tour if it is feasible, and reports the step.
    pub(super) fn make(
        &mut self,
        search: &mut Search,
        priced: &Priced,
        by: &'static str,
        purpose: Purpose,
        line: Line,
    ) {
        let ([left, entered], from) = (priced.chosen.points(), self.cost.length);
        self.array.reorder(self.tour_after(priced));
        self.constraints.exchange(left, entered);
        self.unvisited.retain(|&point| Some(point) != entered);
        self.unvisited.extend(left);
        self.failures.fill(0);
        self.cost = Cost { violation: self.constraints.violation(), length: self.array.length() };
        self.offer_to(search);
        let depth = if purpose == Purpose::Relink { Depth::Phase } else { Depth::Move };
        search.emit(depth, line, || {
            let (to, is_feasible) = (self.cost.length, self.is_feasible());
            moved(self.stops(), Change { by, purpose, left, entered, from, to, is_feasible })
        });
    }

    pub fn offer_to(&self, search: &mut Search) {
        if self.is_feasible() {
            search.offer(self.cost.length, || self.stops().to_vec());
        }
    }
}
