//! Whole-number costs from one node to another, for the searches that know directions and missing roads.

use std::ops::Range;

use super::graph::{Cost, Node};
use crate::model::{EARTH_RADIUS, Metric, Point, Space};

const MAX_NODES_FOR_TABLE: usize = 1500;
/// Above every cost of a plan, and still safe to add to.
const UNLIMITED: Cost = 1 << 61;

pub(super) struct Costs<'a> {
    space: &'a Space,
    points: Vec<Point>,
    scale: f64,
    table: Vec<Cost>,
    /// In a plane, each point, and whether distances are rounded.
    plane: (Vec<[f64; 2]>, bool),
    /// On a globe, each point as a unit vector, from which a distance takes one call and not five.
    vectors: Vec<[f64; 3]>,
    /// What a missing road costs. Any plan on real roads costs less.
    pub no_road: Cost,
    /// No leg costs more.
    pub greatest: Cost,
    /// A plan of such a length calls for finer costs.
    too_short: Range<f64>,
}

impl<'a> Costs<'a> {
    /// The scale leaves room for two legs and `stop_length` at every point. Where that would be too coarse for the
    /// length `to_beat`, every leg that is far longer counts as a missing road.
    pub fn new(space: &'a Space, points: &[Point], stop_length: f64, to_beat: Option<f64>) -> Self {
        let farthest = |&from: &Point| points.iter().map(|&to| space.distance(from, to)).fold(0.0, f64::max);
        let longest = match space {
            Space::Coordinates { .. } => {
                2.0 * farthest(&points[0]) + if space.is_metric() { 0.0 } else { 2.0 }
            }
            Space::Listed { .. } => {
                points.iter().map(farthest).fold(0.0, f64::max).min(space.length_of_no_road())
            }
        };
        let to_beat = to_beat.filter(|_| matches!(space, Space::Listed { .. }));
        let [no_road, longest] = match to_beat {
            Some(length) if too_short_beside(longest).contains(&length) => [2.0 * length; 2],
            _ => [space.length_of_no_road(), longest],
        };
        let longest_plan = ((2.0 * longest + stop_length) * points.len() as f64).max(1e-200);
        let scale = libm::exp2((59.0 - libm::log2(longest_plan)).floor());
        let vectors = match space {
            Space::Coordinates { metric: Metric::GreatCircle, at, .. } => {
                points.iter().map(|&point| unit_vector(at[point])).collect()
            }
            _ => Vec::new(),
        };
        let plane = match space {
            Space::Coordinates { metric: metric @ (Metric::Real | Metric::Euclidean), at, .. } => {
                (points.iter().map(|&point| [at[point][0], at[point][1]]).collect(), metric.rounds())
            }
            _ => (Vec::new(), false),
        };
        let [no_road, greatest] = [no_road, longest].map(|it| ((it * scale) as Cost).min(UNLIMITED));
        let mut costs = Self {
            space,
            points: points.to_vec(),
            scale,
            table: Vec::new(),
            plane,
            vectors,
            no_road,
            greatest,
            too_short: to_beat.map_or(0.0..0.0, |_| too_short_beside(longest)),
        };
        if let size @ ..=MAX_NODES_FOR_TABLE = points.len() {
            costs.table = (0..size * size).map(|cell| costs.computed(cell / size, cell % size)).collect();
        }
        costs
    }

    pub fn is_too_coarse_for(&self, length: f64) -> bool {
        self.too_short.contains(&length)
    }

    /// How many times as long a cost takes as one from a table.
    pub fn slowness(&self) -> usize {
        match (self.table.is_empty(), self.plane.0.is_empty()) {
            (false, _) => 1,
            (true, false) => 3,
            (true, true) => 5,
        }
    }

    /// Whether every cost is only a lookup.
    pub fn are_listed(&self) -> bool {
        !self.table.is_empty() || matches!(self.space, Space::Listed { .. })
    }

    #[inline(always)]
    pub fn between(&self, from: Node, to: Node) -> Cost {
        match self.table.get(from * self.points.len() + to) {
            Some(&cost) => cost,
            None => self.computed(from, to),
        }
    }

    #[inline(always)]
    fn computed(&self, from: Node, to: Node) -> Cost {
        let (at, is_rounded) = &self.plane;
        let (Some(a), Some(b)) = (at.get(from), at.get(to)) else { return self.in_any_metric(from, to) };
        let distance = ((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])).sqrt();
        (if *is_rounded { (distance + 0.5) as i64 as f64 } else { distance } * self.scale) as Cost
    }

    #[inline(never)]
    fn in_any_metric(&self, from: Node, to: Node) -> Cost {
        let distance = match (self.vectors.get(from), self.vectors.get(to)) {
            (Some(a), Some(b)) => {
                let [x, y, z] = [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
                2.0 * EARTH_RADIUS * libm::asin(((x * x + y * y + z * z).sqrt() / 2.0).min(1.0))
            }
            _ => self.space.distance(self.points[from], self.points[to]),
        };
        self.scaled(distance).min(self.no_road)
    }

    pub fn scaled(&self, length: f64) -> Cost {
        ((length * self.scale) as Cost).min(UNLIMITED)
    }

    pub fn length(&self, cost: Cost) -> f64 {
        cost as f64 / self.scale
    }
}

fn too_short_beside(longest_leg: f64) -> Range<f64> {
    1e-190..longest_leg / 1e6
}

fn unit_vector([latitude, longitude, _]: [f64; 3]) -> [f64; 3] {
    let [(north, across), (east, ahead)] =
        [latitude, longitude].map(|angle| libm::sincos(angle.to_radians()));
    [across * ahead, across * east, north]
}
