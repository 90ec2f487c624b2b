//! A tour as a linked list, with its length and its cover counts.
//!
//! DropAdd takes stops out and puts them back in every trial, which costs an array a pass over the tour.

use super::constraints::ConstraintState;
use crate::model::{Distances, Point, ProblemData};
use crate::moves::steps::Insertion;
use crate::search::{Effect, Search};

/// In place of a neighbour, for a point that is not a stop.
const ABSENT: Point = Point(u32::MAX);

#[derive(Clone)]
pub(crate) struct LinkedTour<'a> {
    distances: Distances<'a>,
    next: Vec<Point>,
    previous: Vec<Point>,
    /// Any one stop, from which to walk the tour.
    anchor: Point,
    stop_count: usize,
    pub(super) constraints: ConstraintState<'a>,
    pub(super) measures: Measures,
}

/// What a trial changes by arithmetic, and can put back exactly.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Measures {
    pub length: f64,
    /// No edge is longer than this.
    pub edge_bound: f64,
}

impl<'a> LinkedTour<'a> {
    pub fn empty(data: &'a ProblemData) -> Self {
        Self {
            distances: data.distances(),
            next: vec![ABSENT; data.size()],
            previous: vec![ABSENT; data.size()],
            anchor: ABSENT,
            stop_count: 0,
            constraints: ConstraintState::of(data, &[]),
            measures: Measures::default(),
        }
    }

    pub fn through(data: &'a ProblemData, tour: &[Point]) -> Self {
        let mut route = Self::empty(data);
        tour.iter().for_each(|&stop| route.constraints.add(stop));
        route.reorder(tour);
        route
    }

    pub fn length(&self) -> f64 {
        self.measures.length
    }

    #[inline]
    pub fn is_directed(&self) -> bool {
        self.distances.are_directed()
    }

    pub fn stop_count(&self) -> usize {
        self.stop_count
    }

    #[inline]
    pub fn visits(&self, point: Point) -> bool {
        self.next[point] != ABSENT
    }

    #[inline]
    pub fn next(&self, stop: Point) -> Point {
        self.next[stop]
    }

    #[inline]
    pub fn previous(&self, stop: Point) -> Point {
        self.previous[stop]
    }

    #[inline]
    pub fn distance(&self, a: Point, b: Point) -> f64 {
        self.distances.between(a, b)
    }

    #[inline]
    pub fn neighbours(&self, point: Point) -> &'a [(Point, f64)] {
        self.distances.neighbours(point)
    }

    #[inline]
    pub fn stops(&self) -> impl Iterator<Item = Point> {
        let mut stop = self.anchor;
        (0..self.stop_count).map(move |_| {
            let here = stop;
            stop = self.next[here];
            here
        })
    }

    pub fn tour(&self) -> Vec<Point> {
        self.stops().collect()
    }

    /// Whether the route stays feasible without this stop.
    pub fn can_spare(&self, stop: Point) -> bool {
        self.stop_count > 1 && self.constraints.can_spare(stop)
    }

    pub fn insert(&mut self, insertion: Insertion) {
        self.link(insertion);
        self.constraints.add(insertion.point);
    }

    pub fn remove(&mut self, stop: Point) -> Insertion {
        self.constraints.remove(stop, |_| {});
        self.unlink(stop)
    }

    /// Changes the order only, not the cover.
    #[inline]
    pub fn link(&mut self, Insertion { point, between: [before, after], cost }: Insertion) {
        self.join(before, point);
        self.join(point, after);
        self.anchor = point;
        self.stop_count += 1;
        self.measures.length += cost;
        self.allow_edge(self.distance(before, point).max(self.distance(point, after)));
    }

    /// Changes the order only, not the cover. Returns the insertion that undoes it.
    #[inline]
    pub fn unlink(&mut self, point: Point) -> Insertion {
        let (before, after) = (self.previous[point], self.next[point]);
        let shortcut = self.distance(before, after);
        let cost = self.distance(before, point) + self.distance(point, after) - shortcut;
        self.join(before, after);
        self.next[point] = ABSENT;
        self.anchor = after;
        self.stop_count -= 1;
        self.measures.length -= cost;
        self.allow_edge(shortcut);
        Insertion { point, between: [before, after], cost }
    }

    /// Visits the same stops in another order.
    pub fn reorder(&mut self, tour: &[Point]) {
        crate::model::tour::edges(tour).for_each(|[from, to]| self.join(from, to));
        (self.anchor, self.stop_count) = (tour[0], tour.len());
        self.measure();
    }

    /// Reverses the path that runs forwards from `first` to `last`, which must leave out a stop.
    pub fn reverse(&mut self, first: Point, last: Point) {
        let (before, after) = (self.previous[first], self.next[last]);
        let mut stop = first;
        while stop != after {
            std::mem::swap(&mut self.next[stop], &mut self.previous[stop]);
            stop = self.previous[stop];
        }
        self.join(before, last);
        self.join(first, after);
        self.measure();
    }

    pub fn length_with_reversed(&self, first: Point, last: Point) -> f64 {
        let mut other = self.clone();
        other.reverse(first, last);
        other.length()
    }

    /// Adds the length up afresh, so that rounding errors never accumulate.
    pub fn measure(&mut self) {
        let lengths = self.stops().map(|stop| self.distance(stop, self.next[stop]));
        self.measures = lengths.fold(Measures::default(), |so_far, edge| Measures {
            length: so_far.length + edge,
            edge_bound: so_far.edge_bound.max(edge),
        });
    }

    /// For a step that exchanges edges, which alone do not say which way round the new tour goes.
    pub fn direction(&self) -> Option<Effect> {
        self.is_directed().then(|| Effect::tour(self.tour()))
    }

    /// Offers this route, which must be feasible, as the best tour.
    pub fn offer_to(&self, search: &mut Search) -> bool {
        search.offer(self.length(), || self.tour())
    }

    #[inline]
    fn join(&mut self, from: Point, to: Point) {
        self.next[from] = to;
        self.previous[to] = from;
    }

    #[inline]
    fn allow_edge(&mut self, length: f64) {
        if length > self.measures.edge_bound {
            self.measures.edge_bound = length;
        }
    }
}
