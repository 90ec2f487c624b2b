//! DropAdd: remove some stops, then make the tour feasible again.

use super::steps;
use crate::model::Point;
use crate::moves::linked_tour::Measures;
use crate::moves::steps::{Insertion, Purpose, Reason, inserted};
use crate::moves::{LinkedTour, insertion};
use crate::search::{Depth, Event, Line, Search, Stopped};

/// One DropAdd, written down as it is made so that it can be undone or reported. Reused to avoid allocating.
#[derive(Default)]
pub(super) struct DropAdd {
    before: Measures,
    /// Each as the insertion that would put it back.
    dropped: Vec<Insertion>,
    uncovered: Vec<Point>,
    inserted: Vec<(Insertion, Reason)>,
}

impl DropAdd {
    /// The whole move. A required stop always comes back, so its cover is never taken away.
    #[inline]
    pub fn make(
        &mut self,
        search: &mut Search,
        route: &mut LinkedTour,
        stops: &[Point],
    ) -> Result<(), Stopped> {
        self.drop(search, route, stops);
        self.repair(search, route)
    }

    #[inline]
    pub fn drop(&mut self, search: &Search, route: &mut LinkedTour, stops: &[Point]) {
        self.before = route.measures;
        self.dropped.clear();
        self.uncovered.clear();
        self.inserted.clear();
        for &stop in stops {
            self.dropped.push(route.unlink(stop));
            if !search.data.is_required(stop) {
                route.constraints.remove(stop, |target| self.uncovered.push(target));
            }
        }
    }

    #[inline]
    pub fn repair(&mut self, search: &mut Search, route: &mut LinkedTour) -> Result<(), Stopped> {
        for place in 0..self.dropped.len() {
            let stop = self.dropped[place].point;
            if search.data.is_required(stop) {
                self.add(search, route, stop, Reason::Required)?;
            }
        }
        for place in 0..self.uncovered.len() {
            let target = self.uncovered[place];
            if !route.constraints.covers(target) {
                let (stop, reason) = self.coverer_for(search, target);
                self.add(search, route, stop, reason)?;
            }
        }
        if route.stop_count() == 0 {
            self.add(search, route, self.dropped[0].point, Reason::Random)?;
        }
        search.tick(self.dropped.len())
    }

    #[inline]
    pub fn add(
        &mut self,
        search: &mut Search,
        route: &mut LinkedTour,
        point: Point,
        reason: Reason,
    ) -> Result<(), Stopped> {
        let insertion = insertion::cheapest(search, route, point)?;
        route.link(insertion);
        if !search.data.is_required(point) {
            route.constraints.add(point);
        }
        self.inserted.push((insertion, reason));
        Ok(())
    }

    /// A random coverer that was not just dropped, or failing that, one that was.
    fn coverer_for(&self, search: &mut Search, target: Point) -> (Point, Reason) {
        let coverers = search.data.coverage.coverers_of(target);
        let is_fresh = |stop: Point| self.dropped.iter().all(|dropped| dropped.point != stop);
        if !coverers.iter().copied().any(is_fresh) {
            return (search.random.pick(&coverers), Reason::SoleCoverer(target));
        }
        loop {
            let stop = search.random.pick(&coverers);
            if is_fresh(stop) {
                return (stop, Reason::Repairs(target));
            }
        }
    }

    #[inline]
    pub fn undo(&self, search: &Search, route: &mut LinkedTour) {
        for &(Insertion { point, .. }, _) in self.inserted.iter().rev() {
            route.unlink(point);
            if !search.data.is_required(point) {
                route.constraints.remove(point, |_| {});
            }
        }
        for &insertion in self.dropped.iter().rev() {
            route.link(insertion);
            if !search.data.is_required(insertion.point) {
                route.constraints.add(insertion.point);
            }
        }
        route.measures = self.before;
    }

    /// Reports a move that is kept: its drop, then each insertion, on the line that `line_for` gives its reason.
    pub fn report(
        &self,
        search: &mut Search,
        purpose: Purpose,
        drop_line: Line,
        line_for: impl Fn(Reason) -> Line,
    ) {
        search.emit(Depth::Move, drop_line, || steps::dropped(self.dropped_stops(), purpose));
        for &(insertion, reason) in &self.inserted {
            search.emit(Depth::Move, line_for(reason), || inserted(insertion, reason));
        }
    }

    pub fn refusal(&self, change: f64) -> Event {
        let inserted = self.inserted.iter().map(|&(insertion, _)| insertion).collect();
        steps::refused(self.dropped_stops(), inserted, change)
    }

    fn dropped_stops(&self) -> Vec<Point> {
        self.dropped.iter().map(|dropped| dropped.point).collect()
    }
}
