//! Where two tours differ and what each difference costs, and what each stop of a tour is there for.

use serde::{Deserialize, Serialize};

use super::coverage::Coverage;
use super::instance::Instance;
use super::parts::Part;
use super::point::Point;
use super::tour::{self, Edge};

/// One place where two tours part: edges that only one of them has, and that hang together. Each pair holds the
/// first tour's share and the second's. Two covers differ column by column, without edges.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Difference {
    pub edges: [Vec<Edge>; 2],
    /// Those that the other tour does not visit at all.
    pub stops: [Vec<Point>; 2],
    pub lengths: [f64; 2],
}

impl Difference {
    /// How much longer the second tour is here. Over all differences, it sums to that of the whole tours.
    pub fn change(&self) -> f64 {
        self.lengths[1] - self.lengths[0]
    }

    pub fn touches(&self, point: Point) -> bool {
        self.edges.iter().flatten().flatten().any(|&end| end == point)
    }
}

/// What a stop costs its tour, and what would be lost without it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct StopShare {
    pub stop: Point,
    /// The stops before and after it.
    pub between: Edge,
    /// What going straight from one to the other would save; or the cost of a column.
    pub detour: f64,
    /// The points that no other stop of the tour covers.
    pub dependents: Vec<Point>,
}

impl Instance {
    /// The largest change first.
    pub fn differences(&self, tours: [&[Point]; 2]) -> Vec<Difference> {
        let is_cover = self.set_covering().is_some();
        let is_directed = self.has(Part::Directions);
        let edges = tours.map(|tour| if is_cover { Vec::new() } else { sorted_edges(tour, is_directed) });
        let own_edges = [0, 1].map(|side| without(&edges[side], &edges[1 - side]));
        let stops = tours.map(|tour| sorted(tour.iter().copied()));
        let mut groups = Groups(self.points().collect());
        own_edges.iter().flatten().for_each(|&edge| groups.join(edge));

        let mut found = std::collections::BTreeMap::<Point, Difference>::new();
        for side in [0, 1] {
            for &[a, b] in &own_edges[side] {
                let difference = found.entry(groups.root(a)).or_default();
                difference.edges[side].push([a, b]);
                difference.lengths[side] += self.distance(a, b);
            }
            for stop in without(&stops[side], &stops[1 - side]) {
                let difference = found.entry(groups.root(stop)).or_default();
                difference.stops[side].push(stop);
                difference.lengths[side] += self.set_covering().map_or(0.0, |table| table.cost(stop));
            }
        }
        let mut differences = Vec::from_iter(found.into_values());
        differences.sort_by(|a, b| b.change().abs().total_cmp(&a.change().abs()));
        differences
    }

    /// For each stop, in the tour's order.
    pub fn stop_shares(&self, tour: &[Point]) -> Vec<StopShare> {
        let (mut stops, targets) = (sorted(tour.iter().copied()), self.those_that(Self::must_cover));
        stops.dedup();
        let (coverage, mut dependents) =
            (Coverage::new(self, &stops, &targets), vec![Vec::new(); self.size()]);
        for &target in &targets {
            if let [only] = *coverage.coverers_of(target) {
                dependents[only].push(target);
            }
        }
        let share = |(place, &stop): (usize, &Point)| {
            let between = [tour.len() - 1, 1].map(|ahead| tour[(place + ahead) % tour.len()]);
            let detour =
                self.set_covering().map_or_else(|| self.detour(between, stop), |table| table.cost(stop));
            StopShare { stop, between, detour, dependents: dependents[stop].clone() }
        };
        tour.iter().enumerate().map(share).collect()
    }
}

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort_unstable();
    items
}

fn sorted_edges(tour: &[Point], is_directed: bool) -> Vec<Edge> {
    let edge = |[a, b]: Edge| if is_directed { [a, b] } else { [a.min(b), a.max(b)] };
    sorted(tour::edges(tour).filter(|[a, b]| a != b).map(edge))
}

/// Both are sorted. Each of `others` cancels only one item, since a tour of two stops has its edge twice.
fn without<T: Ord + Copy>(items: &[T], others: &[T]) -> Vec<T> {
    let mut others = others.iter().peekable();
    let is_own = |item: &T| {
        while others.next_if(|&other| other < item).is_some() {}
        others.next_if_eq(&item).is_none()
    };
    items.iter().copied().filter(is_own).collect()
}

/// Union-find: each point's parent.
struct Groups(Vec<Point>);

impl Groups {
    fn root(&mut self, mut point: Point) -> Point {
        while self.0[point] != point {
            let grandparent = self.0[self.0[point].index()];
            (self.0[point], point) = (grandparent, grandparent);
        }
        point
    }

    fn join(&mut self, edge: Edge) {
        let [a, b] = edge.map(|end| self.root(end));
        self.0[a] = b;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Problem, Reach, Role, Space};
    use crate::search::Random;
    use crate::testing::{set_covering_instance, tiny_of_any_problem};

    #[test]
    fn an_exchanged_stop_and_a_crossing_are_two_differences() {
        let corners = [[0, 0], [5, 12], [10, 0], [12, 0], [16, 0], [16, 3], [12, 3], [0, 9], [5, 0]];
        let space = Space::plane(corners.map(|at| at.map(f64::from)));
        let instance =
            Instance::new("", Problem::Ctp, space, &[Role::Optional; 9], Reach::Radius(0.0)).unwrap();
        let [a, b] = [[0, 1, 2, 3, 4, 5, 6, 7], [0, 8, 2, 3, 5, 4, 6, 7]].map(|tour| tour.map(Point));
        let [first, second] = &instance.differences([&a, &b])[..] else { panic!("there are two") };
        assert_eq!((&first.stops, first.lengths), (&[vec![Point(1)], vec![Point(8)]], [26.0, 10.0]));
        assert_eq!((&second.stops, second.lengths), (&[vec![], vec![]], [8.0, 10.0]));
        let mut backwards = a;
        backwards.reverse();
        assert_eq!(instance.differences([&a, &backwards]), []);
    }

    #[test]
    fn differences_sum_to_the_whole_and_shares_tell_what_dropping_a_stop_does() {
        let mut random = Random::new(1);
        for instance in (0..200).map(tiny_of_any_problem).chain([set_covering_instance()]) {
            let mut possible = instance.those_that(Instance::may_visit);
            let [a, b] = [(); 2].map(|()| {
                let size = random.between(0, possible.len());
                random.sample(&mut possible, size).to_vec()
            });
            let sum: f64 = instance.differences([&a, &b]).iter().map(Difference::change).sum();
            assert!((instance.length(&a) + sum - instance.length(&b)).abs() < 1e-7, "{a:?} {b:?}");
            for StopShare { stop, detour, dependents, .. } in instance.stop_shares(&a) {
                let rest = Vec::from_iter(a.iter().copied().filter(|&other| other != stop));
                let (before, after) = (instance.covered_by(&a), instance.covered_by(&rest));
                assert_eq!(dependents, instance.those_that(|_, point| before[point] && !after[point]));
                assert!((instance.length(&a) - detour - instance.length(&rest)).abs() < 1e-7);
            }
        }
    }
}
