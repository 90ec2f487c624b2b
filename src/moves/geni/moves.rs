//! GENI moves (Gendreau, Hertz and Laporte, 1992): insert or remove a stop while reconnecting the tour near it.
//!
//! Places are counted from the stop vᵢ, which is 0, in either direction round a tour of n stops.

use super::steps::{Reconnection, Shape};
use crate::model::{Edge, Point, keep_least, tour};
use crate::moves::ArrayTour;

#[derive(Debug, Clone, Copy)]
pub(crate) struct GeniMove {
    pub shape: Shape,
    /// The stop that comes or goes.
    pub point: Point,
    pub cost: f64,
    view: View,
    j: usize,
    k: usize,
    l: usize,
}

/// Where place 0 is in the array, and which way places count.
#[derive(Debug, Clone, Copy)]
struct View {
    origin: usize,
    forwards: bool,
}

/// The cheapest few distinct moves seen, cheapest first.
pub(crate) struct Ranking {
    pub moves: Vec<GeniMove>,
    /// How many were priced.
    pub priced: usize,
    size: usize,
    /// Of every move that was ever let in.
    fingerprints: Vec<u64>,
    /// What a move must beat to get in.
    bar: f64,
}

impl Ranking {
    pub fn of(size: usize) -> Self {
        Self::below(f64::INFINITY, size)
    }

    /// For moves that cost less than `bar`.
    pub fn below(bar: f64, size: usize) -> Self {
        Self {
            moves: Vec::with_capacity(size + 1),
            priced: 0,
            size,
            fingerprints: Vec::with_capacity(32),
            bar,
        }
    }

    #[inline]
    fn consider(&mut self, tour: &ArrayTour, candidate: GeniMove) {
        self.priced += 1;
        if candidate.cost < self.bar {
            self.admit(tour, candidate);
        }
    }

    /// Several choices of places can give one tour, which must take only one rank.
    #[inline(never)]
    fn admit(&mut self, tour: &ArrayTour, candidate: GeniMove) {
        let fingerprint = tour.fingerprint(&candidate);
        if !self.fingerprints.contains(&fingerprint) {
            self.fingerprints.push(fingerprint);
            self.moves.insert(self.moves.partition_point(|other| other.cost <= candidate.cost), candidate);
            self.moves.truncate(self.size);
            self.bar = self.moves.get(self.size - 1).map_or(self.bar, |last| last.cost);
        }
    }
}

impl ArrayTour<'_> {
    /// Prices every insertion of `v` whose stops are among the `p` nearest, by the cost function `c`.
    pub fn insertions(
        &self,
        v: Point,
        p: usize,
        c: impl Fn(Point, Point) -> f64,
        mut ranking: Ranking,
    ) -> Ranking {
        let (n, near_v) = (self.order.len(), self.nearest(v, p));
        let mut choices_of_l = Vec::new();
        for forwards in [true, false] {
            let views: Vec<View> = near_v.iter().map(|&stop| self.view_from(stop, forwards)).collect();
            let near_next: Vec<Vec<Point>> =
                views.iter().map(|&view| self.nearest(self.at(view, 1), p)).collect();
            for (&view, near_i1) in views.iter().zip(&near_next) {
                let (at, place) = (|place| self.at(view, place), |stop| self.place(view, stop));
                let mut consider = |shape, cost, j, k, l| {
                    ranking.consider(self, GeniMove { shape, point: v, cost, view, j, k, l })
                };
                let (vi, vi1) = (at(0), at(1));
                let opening = c(vi, v) - c(vi, vi1);
                consider(Shape::Insert, opening + c(v, vi1), 0, 0, 0);

                for (&vj, near_j1) in near_v.iter().zip(&near_next).filter(|&(&vj, _)| vj != vi) {
                    let (j, vj1) = (place(vj), at(place(vj) + 1));
                    let joined = opening + c(v, vj) - c(vj, vj1);
                    // What depends on l alone is priced once for all k.
                    choices_of_l.clear();
                    for &vl in near_j1.iter().filter(|&&vl| (2..=j).contains(&place(vl))) {
                        let before_l = at(place(vl) - 1);
                        choices_of_l.push((place(vl), before_l, c(vl, vj1), c(before_l, vl)));
                    }
                    for &vk in near_i1 {
                        let k = if vk == vi { n } else { place(vk) };
                        if k <= j {
                            continue;
                        }
                        let (linked, before_k) = (joined + c(vi1, vk), at(k - 1));
                        if k < n {
                            consider(Shape::InsertI, linked + c(vj1, at(k + 1)) - c(vk, at(k + 1)), j, k, 0);
                        }
                        if k >= j + 2 {
                            let cut = linked - c(before_k, vk);
                            for &(l, before_l, added, removed) in &choices_of_l {
                                let cost = cut + added + c(before_k, before_l) - removed;
                                consider(Shape::InsertII, cost, j, k, l);
                            }
                        }
                    }
                }
            }
        }
        ranking
    }

    /// The cheapest insertion between two neighbouring stops.
    pub fn plain_insertion(&self, v: Point) -> GeniMove {
        let c = |a, b| self.distances.between(a, b);
        let (mut cost, mut origin) = (f64::INFINITY, 0);
        for (place, [a, b]) in tour::edges(&self.order).enumerate() {
            let detour = c(v, a) + c(v, b) - c(a, b);
            if detour < cost {
                (cost, origin) = (detour, place);
            }
        }
        let view = View { origin, forwards: true };
        GeniMove { shape: Shape::Insert, point: v, cost, view, j: 0, k: 0, l: 0 }
    }

    /// Prices every removal of `v`, which must not be the only stop. With a `p` of 0 there is only the plain one.
    pub fn removals(&self, v: Point, p: usize, ranks: usize) -> Ranking {
        let (n, mut ranking) = (self.order.len(), Ranking::of(ranks));
        let c = |a, b| self.distances.between(a, b);
        for view in [true, false].map(|forwards| self.view_from(v, forwards)) {
            let (at, place) = (|place| self.at(view, place), |stop| self.place(view, stop));
            let mut consider = |shape, cost, j, k, l| {
                ranking.consider(self, GeniMove { shape, point: v, cost, view, j, k, l })
            };
            let (before, after) = (at(n - 1), at(1));
            let opening = -c(before, v) - c(v, after);
            consider(Shape::Remove, opening + c(before, after), 0, 0, 0);

            let near_after = self.nearest(after, p);
            for vk in self.nearest(before, p).into_iter().filter(|&vk| vk != v) {
                let (k, vk1) = (place(vk), at(place(vk) + 1));
                let (linked, near_k1) = (opening + c(before, vk) - c(vk, vk1), self.nearest(vk1, p));
                for &vj in &near_after {
                    let (j, joined) = (place(vj), linked + c(after, vj));
                    if k < j && j + 2 <= n {
                        consider(Shape::RemoveI, joined + c(vk1, at(j + 1)) - c(vj, at(j + 1)), j, k, 0);
                    }
                    for &vl in near_k1.iter().filter(|&&vl| j >= 2 && (j..k).contains(&place(vl))) {
                        let (before_j, vl1) = (at(j - 1), at(place(vl) + 1));
                        let cost = joined + c(vl1, before_j) + c(vl, vk1) - c(before_j, vj) - c(vl, vl1);
                        consider(Shape::RemoveII, cost, j, k, place(vl));
                    }
                }
            }
        }
        ranking
    }

    pub fn make(&mut self, chosen: &GeniMove) {
        self.reorder(self.tour_after(chosen));
    }

    pub fn tour_after(&self, chosen: &GeniMove) -> Vec<Point> {
        let mut order = Vec::with_capacity(self.order.len() + 1);
        if chosen.shape.inserts() {
            order.extend([self.at(chosen.view, 0), chosen.point]);
        }
        for (first, last, is_reversed) in self.paths(chosen) {
            let start = order.len();
            order.extend((first..=last).map(|place| self.at(chosen.view, place)));
            if is_reversed {
                order[start..].reverse();
            }
        }
        order
    }

    /// The move as a picture shows it, before it is made.
    pub fn describe(&self, chosen: &GeniMove) -> Reconnection {
        let at = |place| self.at(chosen.view, place);
        let (mut removed, mut added) = (Vec::new(), Vec::new());
        self.each_edge(chosen, |edge, is_added| if is_added { added.push(edge) } else { removed.push(edge) });
        let length = |edges: &[Edge]| edges.iter().map(|&[a, b]| self.distances.between(a, b)).sum::<f64>();
        let GeniMove { j, k, l, .. } = *chosen;
        let before_i = ("i−1", self.order.len() - 1);
        let others = match chosen.shape {
            Shape::Insert => vec![],
            Shape::InsertI => vec![("j", j), ("j+1", j + 1), ("k", k), ("k+1", k + 1)],
            Shape::InsertII => {
                vec![("j", j), ("j+1", j + 1), ("k−1", k - 1), ("k", k), ("l−1", l - 1), ("l", l)]
            }
            Shape::Remove => vec![before_i],
            Shape::RemoveI => vec![before_i, ("j", j), ("j+1", j + 1), ("k", k), ("k+1", k + 1)],
            Shape::RemoveII => {
                vec![before_i, ("j−1", j - 1), ("j", j), ("k", k), ("k+1", k + 1), ("l", l), ("l+1", l + 1)]
            }
        };
        let places = [("i", 0), ("i+1", 1)].into_iter().chain(others);
        let reversed = self.paths(chosen).filter(|&(first, last, is_reversed)| is_reversed && first < last);
        Reconnection {
            shape: chosen.shape,
            point: chosen.point,
            named: places.map(|(letter, place)| (letter, at(place))).collect(),
            reversed: reversed.map(|(first, last, _)| [at(first), at(last)]).collect(),
            unmoved: at(if chosen.shape.inserts() { 0 } else { self.order.len() - 1 }),
            change: length(&added) - length(&removed),
            removed,
            added,
        }
    }

    /// The stops that an insertion would put on either side of its point.
    pub fn sides(&self, insertion: &GeniMove) -> Edge {
        [0, insertion.j.max(1)].map(|place| self.at(insertion.view, place))
    }

    /// The paths of the old tour in their new order, each as its first and last place and whether it is reversed.
    fn paths(
        &self,
        &GeniMove { shape, j, k, l, .. }: &GeniMove,
    ) -> impl Iterator<Item = (usize, usize, bool)> + use<> {
        const NONE: (usize, usize, bool) = (1, 0, false);
        let end = self.order.len() - 1;
        let paths = match shape {
            Shape::Insert | Shape::Remove => [(1, end, false), NONE, NONE, NONE],
            Shape::InsertI => [(1, j, true), (j + 1, k, true), (k + 1, end, false), NONE],
            Shape::InsertII => [(l, j, true), (j + 1, k - 1, false), (1, l - 1, true), (k, end, false)],
            Shape::RemoveI => [(1, k, true), (k + 1, j, true), (j + 1, end, false), NONE],
            Shape::RemoveII => [(l + 1, k, true), (1, j - 1, true), (j, l, false), (k + 1, end, false)],
        };
        paths.into_iter().filter(|(first, last, _)| first <= last)
    }

    /// Calls `visit(edge, is_added)` for the edges at the ends of the paths, before and after the move.
    #[inline]
    fn each_edge(&self, chosen: &GeniMove, mut visit: impl FnMut(Edge, bool)) {
        let at = |place| self.at(chosen.view, place);
        visit([at(0), at(1)], false);
        let (mut head, mut tail) = (None, None);
        if chosen.shape.inserts() {
            visit([at(0), chosen.point], true);
            (head, tail) = (Some(at(0)), Some(chosen.point));
        }
        for (first, last, is_reversed) in self.paths(chosen) {
            visit([at(last), at(last + 1)], false);
            let [start, end] = if is_reversed { [at(last), at(first)] } else { [at(first), at(last)] };
            match tail.replace(end) {
                Some(previous) => visit([previous, start], true),
                None => head = Some(start),
            }
        }
        tail.zip(head).into_iter().for_each(|(tail, head)| visit([tail, head], true));
    }

    /// Equal for two moves that give the same tour.
    fn fingerprint(&self, chosen: &GeniMove) -> u64 {
        let mut sum = 0u64;
        self.each_edge(chosen, |[a, b], is_added| {
            let mixed =
                ((u64::from(a.min(b).0) << 32) | u64::from(a.max(b).0)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let print = (mixed ^ (mixed >> 29)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
            sum = if is_added { sum.wrapping_add(print) } else { sum.wrapping_sub(print) };
        });
        sum
    }

    /// Nₚ(point): the `p` other stops nearest to it.
    fn nearest(&self, point: Point, p: usize) -> Vec<Point> {
        let listed = self.distances.neighbours(point).iter().map(|&(near, _)| near);
        let mut nearest = Vec::with_capacity(p.min(self.order.len()));
        nearest.extend(listed.filter(|&near| self.place_of(near).is_some()).take(p));
        if nearest.len() < p {
            nearest.clear();
            nearest.extend(self.order.iter().filter(|&&stop| stop != point));
            let distance = |&stop: &Point| self.distances.between(point, stop);
            keep_least(&mut nearest, p, |a, b| distance(a).total_cmp(&distance(b)).then(a.cmp(b)));
        }
        nearest
    }

    fn view_from(&self, stop: Point, forwards: bool) -> View {
        View { origin: self.places[stop] as usize, forwards }
    }

    /// `place` is at most n.
    #[inline]
    fn at(&self, View { origin, forwards }: View, place: usize) -> Point {
        let n = self.order.len();
        let index = if forwards { origin + place } else { origin + n - place };
        self.order[if index >= n { index - n } else { index }]
    }

    #[inline]
    fn place(&self, View { origin, forwards }: View, stop: Point) -> usize {
        let (n, index) = (self.order.len(), self.places[stop] as usize);
        let place = if forwards { index + n - origin } else { origin + n - index };
        if place >= n { place - n } else { place }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::generators::Recipe;
    use crate::model::ProblemData;

    /// Every tour that the table of reconnections allows, written out from its ranges of places.
    fn all_moves(tour: &ArrayTour, point: Point, inserts: bool) -> BTreeSet<Vec<Point>> {
        let n = tour.order.len();
        let origins = if inserts { tour.order.clone() } else { vec![point] };
        let mut tours = BTreeSet::new();
        for view in
            origins.iter().flat_map(|&stop| [true, false].map(|forwards| tour.view_from(stop, forwards)))
        {
            for (j, k, l) in (0..=n).flat_map(|j| (0..=n).flat_map(move |k| (0..=n).map(move |l| (j, k, l))))
            {
                for (shape, is_allowed) in [
                    (Shape::Insert, true),
                    (Shape::InsertI, 1 <= j && j < k && k < n),
                    (Shape::InsertII, 2 <= l && l <= j && j + 2 <= k),
                    (Shape::Remove, true),
                    (Shape::RemoveI, 1 <= k && k < j && j + 2 <= n),
                    (Shape::RemoveII, 2 <= j && j <= l && l < k && k + 2 <= n),
                ] {
                    if is_allowed && shape.inserts() == inserts {
                        let mut after = tour.clone();
                        after.make(&GeniMove { shape, point, cost: 0.0, view, j, k, l });
                        tours.insert(tour::canonical(after.order));
                    }
                }
            }
        }
        tours
    }

    #[test]
    fn every_move_gives_one_cycle_with_the_predicted_length() {
        let instance =
            Recipe { points: 11, required: 100.0, cover: 0.0, ..Recipe::default() }.generate().unwrap();
        let data = ProblemData::whole(&instance);
        let mut tour = ArrayTour::through(&data, &[Point(0)]);
        let mut shapes = BTreeSet::new();
        for point in instance.points().skip(1) {
            let insertions = tour.insertions(point, 20, |a, b| instance.distance(a, b), Ranking::of(100_000));
            let mut grown = tour.clone();
            grown.make(insertions.moves.last().unwrap());
            let mut cases = vec![(&tour, point, insertions)];
            cases.extend(grown.order.iter().map(|&stop| (&grown, stop, grown.removals(stop, 20, 100_000))));
            for (before, point, ranking) in cases {
                let mut tours = BTreeSet::new();
                for chosen in &ranking.moves {
                    let (mut after, described) = (before.clone(), before.describe(chosen));
                    after.make(chosen);
                    let stops = |tour: &ArrayTour| tour.order.iter().copied().collect::<BTreeSet<_>>();
                    assert_eq!(
                        stops(before).symmetric_difference(&stops(&after)).collect::<Vec<_>>(),
                        [&point]
                    );
                    assert_eq!(stops(&after).len(), after.order.len());
                    assert!((after.length() - before.length() - chosen.cost).abs() < 1e-9, "{chosen:?}");
                    assert!((described.change - chosen.cost).abs() < 1e-9);
                    let rewired =
                        tour::canonical(tour::rewired(&before.order, &described.removed, &described.added));
                    assert_eq!(rewired, tour::canonical(after.order));
                    assert!(tours.insert(rewired), "{chosen:?} is ranked twice");
                    shapes.insert(chosen.shape as usize);
                }
                assert_eq!(tours, all_moves(before, point, ranking.moves[0].shape.inserts()));
            }
            tour = grown;
        }
        assert_eq!(shapes.len(), 6);
    }
}
