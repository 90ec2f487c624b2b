//! Who covers whom, in both directions.

use std::borrow::Cow;

use super::instance::Instance;
use super::limits::SLACK;
use super::parts::Reach;
use super::point::Point;
use super::spatial::SpatialIndex;

/// Beyond this many pairs, a radius is looked up on demand instead of being listed.
const MAX_LISTED_PAIRS: usize = 8_000_000;

pub(crate) enum Coverage<'a> {
    Listed { covered: Rows, coverers: Rows },
    OnDemand { radius: f64, stops: SpatialIndex<'a>, targets: SpatialIndex<'a> },
}

impl<'a> Coverage<'a> {
    /// The relation between possible `stops` and the `targets` to be covered, both in ascending order.
    pub fn new(instance: &'a Instance, stops: &[Point], targets: &[Point]) -> Self {
        Self::within_budget(instance, stops, targets, MAX_LISTED_PAIRS)
    }

    fn within_budget(instance: &'a Instance, stops: &[Point], targets: &[Point], budget: usize) -> Self {
        let size = instance.size();
        let with_itself = |stop: Point, mut others: Vec<Point>| {
            others.push(stop);
            others.retain(|point| targets.binary_search(point).is_ok());
            others.sort_unstable();
            others.dedup();
            others
        };
        let covered = match (instance.set_covering(), instance.reach().filter(|_| !targets.is_empty())) {
            (Some(table), _) => {
                Rows::collect(size, stops, |column| with_itself(column, table.rows_of(column).into()))
            }
            (_, None) => Rows::collect(size, &[], |_| Vec::new()),
            (_, Some(Reach::Lists(lists))) => {
                Rows::collect(size, stops, |stop| with_itself(stop, lists[stop].clone()))
            }
            (_, Some(Reach::Nearest(count))) => {
                let all = SpatialIndex::new(instance.cover_space(), &instance.points().collect::<Vec<_>>());
                let nearest = |stop| all.nearest(stop, *count).into_iter().map(|(point, _)| point).collect();
                Rows::collect(size, stops, |stop| with_itself(stop, nearest(stop)))
            }
            // The way counts from the target to the stop.
            (_, Some(Reach::Radius(radius))) if instance.cover_space().is_directed() => {
                let index = SpatialIndex::new(instance.cover_space(), stops);
                Rows::collect(size, targets, |target| index.within(target, radius * SLACK)).transposed()
            }
            (_, Some(Reach::Radius(radius))) => {
                let space = instance.cover_space();
                let (radius, index) = (radius * SLACK, SpatialIndex::new(space, targets));
                let may_overflow = stops.len().saturating_mul(targets.len()) > budget;
                if may_overflow && has_more_pairs(budget, stops, |stop| index.within(stop, radius).len()) {
                    return Self::OnDemand { radius, stops: SpatialIndex::new(space, stops), targets: index };
                }
                Rows::collect(size, stops, |stop| index.within(stop, radius))
            }
        };
        Self::Listed { coverers: covered.transposed(), covered }
    }

    /// The targets that `stop` covers, in ascending order.
    #[inline]
    pub fn covered_by(&self, stop: Point) -> Cow<'_, [Point]> {
        match self {
            Self::Listed { covered, .. } => covered.row(stop).into(),
            Self::OnDemand { radius, targets, .. } => targets.within(stop, *radius).into(),
        }
    }

    /// S(w): the possible stops that cover `target`, in ascending order.
    #[inline]
    pub fn coverers_of(&self, target: Point) -> Cow<'_, [Point]> {
        match self {
            Self::Listed { coverers, .. } => coverers.row(target).into(),
            Self::OnDemand { radius, stops, .. } => stops.within(target, *radius).into(),
        }
    }
}

#[cfg(feature = "gui")]
impl Instance {
    /// What a possible stop covers, or else which possible stops cover the point.
    pub fn partners_of(&self, point: Point) -> Vec<Point> {
        let is_stop = self.may_visit(point);
        let others = self.those_that(if is_stop { Self::must_cover } else { Self::may_visit });
        match (self.radius(), is_stop) {
            // One scan is quicker than building an index.
            (Some(radius), _) => {
                let space = self.cover_space();
                let way =
                    |other| if is_stop { space.distance(other, point) } else { space.distance(point, other) };
                others.into_iter().filter(|&other| way(other) <= radius * SLACK).collect()
            }
            (None, true) => Coverage::new(self, &[point], &others).covered_by(point).into(),
            (None, false) => Coverage::new(self, &others, &[point]).coverers_of(point).into(),
        }
    }
}

/// Estimated from about 200 of the stops.
fn has_more_pairs(budget: usize, stops: &[Point], count_for: impl Fn(Point) -> usize) -> bool {
    let (stride, mut pairs) = (stops.len().div_ceil(200), 0);
    stops.iter().step_by(stride).any(|&stop| {
        pairs += count_for(stop) * stride;
        pairs > budget
    })
}

/// One list of points for each point, end to end in a flat array.
pub(crate) struct Rows {
    starts: Vec<usize>,
    entries: Vec<Point>,
}

impl Rows {
    /// Only the `owners`, given in ascending order, have a row that is not empty.
    fn collect(size: usize, owners: &[Point], row_of: impl Fn(Point) -> Vec<Point>) -> Self {
        let (mut starts, mut entries) = (Vec::with_capacity(size + 1), Vec::new());
        for &owner in owners {
            starts.resize(owner.index() + 1, entries.len());
            entries.extend(row_of(owner));
        }
        starts.resize(size + 1, entries.len());
        Self { starts, entries }
    }

    #[inline]
    fn row(&self, owner: Point) -> &[Point] {
        &self.entries[self.starts[owner.index()]..self.starts[owner.index() + 1]]
    }

    fn transposed(&self) -> Self {
        let mut starts = vec![0; self.starts.len()];
        for entry in &self.entries {
            starts[entry.index() + 1] += 1;
        }
        for place in 1..starts.len() {
            starts[place] += starts[place - 1];
        }
        let (mut free, mut entries) = (starts.clone(), self.entries.clone());
        for owner in Point::all(starts.len() - 1) {
            for &entry in self.row(owner) {
                entries[free[entry]] = owner;
                free[entry] += 1;
            }
        }
        Self { starts, entries }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generators::Recipe;

    #[test]
    fn lists_and_lookups_on_demand_agree_with_the_check() {
        let instance = Recipe { points: 400, ..Recipe::default() }.generate().unwrap();
        let stops = instance.those_that(Instance::may_visit);
        let targets = instance.those_that(Instance::must_cover);
        let listed = Coverage::new(&instance, &stops, &targets);
        let on_demand = Coverage::within_budget(&instance, &stops, &targets, 0);
        assert!(matches!((&listed, &on_demand), (Coverage::Listed { .. }, Coverage::OnDemand { .. })));
        for &stop in &stops {
            let covered = instance.covered_by(&[stop]);
            assert_eq!(listed.covered_by(stop), instance.those_that(|_, point| covered[point]));
            assert_eq!(listed.covered_by(stop), on_demand.covered_by(stop));
        }
        for &target in &targets {
            assert_eq!(listed.coverers_of(target), on_demand.coverers_of(target));
        }
    }
}
