//! Where each point is drawn, and what shape a stop's reach has there.

use std::f64::consts::TAU;

use libm::{cos, sin};
use serde::{Deserialize, Serialize};

use super::points::CROWD;
use super::{globe, table};
use crate::model::{Instance, Metric, Part, Point, Space};

/// Ways round missing roads are worked out among at most so many points.
const MAX_WAYS: usize = 600;

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Layout {
    pub positions: Vec<[f64; 2]>,
    /// The lower left and upper right corners.
    pub bounds: [[f64; 2]; 2],
    /// Whether the positions were made up from the distances.
    pub is_computed: bool,
    /// Whether they are on a map of the globe.
    pub is_globe: bool,
    /// All points. Where not all can be drawn, the first are.
    pub(super) by_priority: Vec<Point>,
    /// Their positions in that order, which is quicker to scan.
    pub(super) positions_by_priority: Vec<[f64; 2]>,
    /// Of the prizes, or else of the populations. Markers grow with them.
    pub(super) greatest_size: f64,
}

/// The region that a stop covers.
pub(super) enum Region {
    Circle(f64),
    Polygon(Vec<[f64; 2]>),
}

impl Region {
    pub fn width(&self) -> f64 {
        match self {
            Self::Circle(radius) => 2.0 * radius,
            Self::Polygon(corners) => {
                let across = corners.iter().map(|&[x, _]| x);
                across.clone().fold(f64::MIN, f64::max) - across.fold(f64::MAX, f64::min)
            }
        }
    }
}

impl Layout {
    pub fn of(instance: &Instance) -> Self {
        let is_globe = instance.is_on_globe();
        let positions = match (instance.set_covering(), instance.positions()) {
            (Some(covering), _) => table::positions(covering),
            (_, Some(places)) if is_globe => globe::mercator(&places),
            (_, Some(positions)) => positions,
            (_, None) => from_distances(instance),
        };
        Self::at(positions, instance)
    }

    /// In the same frame, so that the map stands still while points move.
    pub fn after_edit(&self, instance: &Instance) -> Self {
        let mut positions =
            if self.is_computed { self.positions.clone() } else { Self::of(instance).positions };
        let middle = self.bounds[0][0].midpoint(self.bounds[1][0]);
        for [x, _] in positions.iter_mut().filter(|_| self.is_globe) {
            *x -= TAU * ((*x - middle) / TAU).round();
        }
        Self { bounds: self.bounds, ..Self::at(positions, instance) }
    }

    /// The x and y of a place on the map; on a globe, its longitude and latitude in degrees.
    pub fn coordinates_at(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        if self.is_globe { [x, globe::latitude_at(y)].map(f64::to_degrees) } else { [x, y] }
    }

    fn at(positions: Vec<[f64; 2]>, instance: &Instance) -> Self {
        let by_priority = by_priority(instance);
        Self {
            positions_by_priority: by_priority.iter().map(|&point| positions[point]).collect(),
            bounds: if instance.set_covering().is_some() { table::BOUNDS } else { bounds_of(&positions) },
            positions,
            is_computed: matches!(instance.distances(), Some(Space::Listed { drawn_at: None, .. })),
            is_globe: instance.is_on_globe(),
            by_priority,
            greatest_size: sizes(instance).iter().copied().fold(0.0, f64::max),
        }
    }

    /// None where no region on the map would tell the truth; links are drawn instead.
    pub(super) fn reach_of(&self, instance: &Instance, point: Point) -> Option<Region> {
        let Space::Coordinates { metric, unrounded, .. } = *instance.distances()? else { return None };
        let radius = match instance.radius().filter(|_| instance.own_cover_space().is_none())? {
            radius if unrounded || !metric.rounds() => radius,
            radius if matches!(metric, Metric::Ceiling | Metric::Att | Metric::Geo) => radius.floor(),
            radius => radius.floor() + 0.5,
        };
        let [x, y] = self.positions[point];
        let around = |corners: [[f64; 2]; 4]| {
            Region::Polygon(corners.map(|[dx, dy]| [x + dx * radius, y + dy * radius]).to_vec())
        };
        match metric {
            Metric::Real | Metric::Euclidean | Metric::Ceiling => Some(Region::Circle(radius)),
            Metric::Att => Some(Region::Circle(radius * 10f64.sqrt())),
            Metric::Manhattan => Some(around([[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]])),
            Metric::Maximum => Some(around([[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]])),
            _ => globe::circle([x, y], radius / metric.globe_radius()?).map(Region::Polygon),
        }
    }
}

/// Empty, or one for each point.
pub(super) fn sizes(instance: &Instance) -> &[f64] {
    if instance.prizes().is_empty() { &instance.round().people.populations } else { instance.prizes() }
}

pub(super) fn bounds_of(positions: &[[f64; 2]]) -> [[f64; 2]; 2] {
    [f64::min, f64::max]
        .map(|pick| [0, 1].map(|axis| positions.iter().map(|at| at[axis]).reduce(pick).unwrap_or(0.0)))
}

/// A crowd is shuffled, so that its first points are a fair sample, in which a rare role has more than its share.
fn by_priority(instance: &Instance) -> Vec<Point> {
    let mut points = Vec::from_iter(instance.points());
    if points.len() > CROWD {
        let mut counts = [0u64; 5];
        instance.roles().iter().for_each(|&role| counts[role as usize] += 1);
        let shuffled = |point: Point| u64::from(point.0.wrapping_mul(0x9e37_79b9));
        points.sort_by_cached_key(|&point| shuffled(point) * counts[instance.role(point) as usize].isqrt());
    }
    points
}

/// The mean of the directions that have a road. Where neither has, the shortest way round stands in.
fn both_ways(instance: &Instance) -> impl Fn(Point, Point) -> f64 {
    let road = |a: Point, b: Point| {
        let [there, back] = [instance.distance(a, b), instance.distance(b, a)];
        if there.max(back).is_finite() { there.midpoint(back) } else { there.min(back) }
    };
    let (size, mut ways) = (instance.size(), Vec::new());
    if instance.has(Part::MissingRoads) && size <= MAX_WAYS {
        // Floyd and Warshall.
        ways = Vec::from_iter(instance.points().flat_map(|a| instance.points().map(move |b| road(a, b))));
        for (via, from) in (0..size).flat_map(|via| (0..size).map(move |from| (via, from))) {
            (0..size).for_each(|to| {
                ways[from * size + to] =
                    ways[from * size + to].min(ways[from * size + via] + ways[via * size + to])
            });
        }
    }
    let longest_road = instance.space().length_of_no_road() / (2 * size) as f64;
    move |a, b| {
        Some(ways.get(a.index() * size + b.index()).copied().unwrap_or_else(|| road(a, b)))
            .filter(|way| way.is_finite())
            .unwrap_or(longest_road)
    }
}

/// Stress majorization: each point moves, again and again, to where its distances from the others suggest.
fn from_distances(instance: &Instance) -> Vec<[f64; 2]> {
    let distance = both_ways(instance);
    let farthest = |score: &dyn Fn(Point) -> f64| {
        instance.points().max_by(|&a, &b| score(a).total_cmp(&score(b))).unwrap_or(Point(0))
    };
    let west = farthest(&|point| distance(Point(0), point));
    let east = farthest(&|point| distance(west, point));
    let north = farthest(&|point| distance(west, point) + distance(east, point));
    // A first guess from three landmarks; the wobble parts points that it would put in one place.
    let guess = |point: Point| {
        let [w, e, n] = [west, east, north].map(|landmark| distance(landmark, point));
        let wobble = 1e-3 * distance(west, east);
        [
            (w - e) / 2.0 + wobble * cos(f64::from(point.0)),
            (w + e) / 2.0 - n + wobble * sin(f64::from(point.0)),
        ]
    };
    let mut at: Vec<[f64; 2]> = instance.points().map(guess).collect();
    let size = instance.size();
    for _ in 0..(100_000_000 / (size * size)).clamp(2, 150) {
        for point in instance.points().filter(|_| size > 1) {
            let mut sum = [0.0; 2];
            for other in instance.points().filter(|&other| other != point) {
                let [dx, dy] = [at[point][0] - at[other][0], at[point][1] - at[other][1]];
                let stretch = distance(point, other) / (dx * dx + dy * dy).sqrt().max(1e-100);
                sum = [sum[0] + at[other][0] + dx * stretch, sum[1] + at[other][1] + dy * stretch];
            }
            at[point] = sum.map(|total| total / (size - 1) as f64);
        }
    }
    at
}
