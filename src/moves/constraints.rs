//! How far a set of stops meets the constraints: to visit T, to cover W, and to collect the prize.

use crate::model::{Point, Prize, ProblemData};

#[derive(Clone)]
pub(crate) struct ConstraintState<'a> {
    data: &'a ProblemData<'a>,
    /// How many stops cover each point.
    cover_count: Vec<u32>,
    uncovered: usize,
    skipped: usize,
    /// The prize beyond what is needed, or below 0 what is missing.
    surplus: Prize,
}

impl<'a> ConstraintState<'a> {
    pub fn of(data: &'a ProblemData, stops: &[Point]) -> Self {
        let mut constraints = Self {
            data,
            cover_count: vec![0; data.size()],
            uncovered: data.to_cover.len(),
            skipped: data.required.len(),
            surplus: -data.prizes.needed,
        };
        stops.iter().for_each(|&stop| constraints.add(stop));
        constraints
    }

    #[inline]
    pub fn add(&mut self, stop: Point) {
        self.skipped -= usize::from(self.data.is_required(stop));
        self.surplus += self.data.prizes.of(stop);
        for &target in self.data.coverage.covered_by(stop).iter() {
            self.uncovered -= usize::from(self.cover_count[target] == 0);
            self.cover_count[target] += 1;
        }
    }

    #[inline]
    pub fn remove(&mut self, stop: Point, mut on_uncovered: impl FnMut(Point)) {
        self.skipped += usize::from(self.data.is_required(stop));
        self.surplus -= self.data.prizes.of(stop);
        for &target in self.data.coverage.covered_by(stop).iter() {
            self.cover_count[target] -= 1;
            if self.cover_count[target] == 0 {
                self.uncovered += 1;
                on_uncovered(target);
            }
        }
    }

    pub fn exchange(&mut self, leaves: Option<Point>, enters: Option<Point>) {
        leaves.into_iter().for_each(|stop| self.remove(stop, |_| {}));
        enters.into_iter().for_each(|point| self.add(point));
    }

    #[inline]
    pub fn covers(&self, target: Point) -> bool {
        self.cover_count[target] > 0
    }

    pub fn covers_all(&self) -> bool {
        self.uncovered == 0
    }

    /// Whether another stop covers any point that this one covers.
    pub fn overlaps(&self, stop: Point) -> bool {
        self.data.coverage.covered_by(stop).iter().any(|&target| self.cover_count[target] > 1)
    }

    pub fn are_met(&self) -> bool {
        self.skipped == 0 && self.uncovered == 0 && self.surplus >= 0
    }

    /// Whether all that is met stays met without this stop.
    pub fn can_spare(&self, stop: Point) -> bool {
        !self.data.is_required(stop)
            && self.data.prizes.of(stop) <= self.surplus.max(0)
            && self.data.coverage.covered_by(stop).iter().all(|&target| self.cover_count[target] > 1)
    }

    /// One for each point skipped or uncovered, and the missing share of the prize.
    pub fn violation(&self) -> f64 {
        (self.skipped + self.uncovered) as f64
            + (-self.surplus).max(0) as f64 / self.data.prizes.needed.max(1) as f64
    }

    /// The share of all constraints that this point would newly meet, where T, W and the prize each count as a whole.
    pub fn gain_of(&self, point: Point) -> f64 {
        let ProblemData { required, to_cover, coverage, prizes, .. } = self.data;
        let newly_covered = coverage.covered_by(point).iter().filter(|&&target| !self.covers(target)).count();
        f64::from(self.data.is_required(point)) / required.len().max(1) as f64
            + newly_covered as f64 / to_cover.len().max(1) as f64
            + prizes.of(point).min(-self.surplus).max(0) as f64 / prizes.needed.max(1) as f64
    }
}
