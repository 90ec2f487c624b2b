//! Finds the points near a point, exactly, in any metric.
//!
//! Each point is projected to a plane, where an R-tree finds candidates; true distances then decide.

use std::cmp::Ordering;

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::metric::Metric;
use super::point::Point;
use super::space::Space;

pub(crate) struct SpatialIndex<'a> {
    space: &'a Space,
    lookup: Lookup,
}

enum Lookup {
    Tree(Projection, RTree<GeomWithData<[f64; 2], Point>>),
    Scan(Vec<Point>),
}

/// Up to this many points, a tree costs more than it saves.
const MAX_SCANNED: usize = 64;

impl<'a> SpatialIndex<'a> {
    pub fn new(space: &'a Space, members: &[Point]) -> Self {
        let lookup = match Projection::of(space) {
            Some(projection) if members.len() > MAX_SCANNED => {
                let entries =
                    members.iter().map(|&p| GeomWithData::new(projection.project(space, p), p)).collect();
                Lookup::Tree(projection, RTree::bulk_load(entries))
            }
            _ => Lookup::Scan(members.to_vec()),
        };
        Self { space, lookup }
    }

    /// The members at most `radius` from `centre`, in ascending order.
    pub fn within(&self, centre: Point, radius: f64) -> Vec<Point> {
        let mut found: Vec<Point> = self.each_within(centre, radius).collect();
        found.sort_unstable();
        found
    }

    /// Some member that is at most `radius` from `centre`.
    pub fn any_within(&self, centre: Point, radius: f64) -> Option<Point> {
        self.each_within(centre, radius).next()
    }

    fn each_within(&self, centre: Point, radius: f64) -> impl Iterator<Item = Point> {
        let (scanned, located) = match &self.lookup {
            Lookup::Scan(members) => (&members[..], None),
            Lookup::Tree(projection, tree) => {
                let at = projection.project(self.space, centre);
                (&[][..], Some(tree.locate_within_distance(at, projection.squared_span(radius))))
            }
        };
        let candidates = scanned.iter().chain(located.into_iter().flatten().map(|entry| &entry.data));
        candidates.copied().filter(move |&point| self.space.distance(centre, point) <= radius)
    }

    /// The `count` other members nearest to `centre`, with their distances. The lower number wins a tie.
    pub fn nearest(&self, centre: Point, count: usize) -> Vec<(Point, f64)> {
        self.nearest_among(centre, count, usize::MAX)
    }

    /// The same for a heuristic, which gives up on a great many ties instead of looking at them all.
    pub fn nearby(&self, centre: Point, count: usize) -> Vec<(Point, f64)> {
        self.nearest_among(centre, count, 4 * count + 16)
    }

    fn nearest_among(&self, centre: Point, count: usize, max_examined: usize) -> Vec<(Point, f64)> {
        if count == 0 {
            return Vec::new();
        }
        let measured = |point: Point| (point, self.space.distance(centre, point));
        let mut found: Vec<(Point, f64)> = Vec::new();
        match &self.lookup {
            Lookup::Scan(members) => {
                found.extend(members.iter().copied().filter(|&p| p != centre).map(measured))
            }
            Lookup::Tree(projection, tree) => {
                let mut span = 0.0;
                let by_projection =
                    tree.nearest_neighbor_iter_with_distance_2(projection.project(self.space, centre));
                for (entry, squared) in
                    by_projection.filter(|(entry, _)| entry.data != centre).take(max_examined)
                {
                    let (point, distance) = measured(entry.data);
                    if found.len() < count {
                        span = projection.squared_span(distance).max(span);
                    } else if squared > span {
                        break;
                    }
                    found.push((point, distance));
                }
            }
        }
        keep_least(&mut found, count, |a, b| a.1.total_cmp(&b.1).then(a.0.cmp(&b.0)));
        found
    }
}

/// Keeps only the `count` least items, and sorts those.
#[inline]
pub(crate) fn keep_least<T>(items: &mut Vec<T>, count: usize, order: impl Fn(&T, &T) -> Ordering + Copy) {
    if items.len() > count {
        items.select_nth_unstable_by(count, order);
        items.truncate(count);
    }
    items.sort_unstable_by(order);
}

/// Puts points that are near each other next to each other. Lookups in that order find the tree in the cache.
pub(super) fn sort_by_locality(space: &Space, points: &mut [Point]) {
    const WORTHWHILE: usize = 10_000;
    let Space::Coordinates { at, .. } = space else { return };
    if points.len() < WORTHWHILE {
        return;
    }
    let (low, high) =
        at.iter().fold((f64::MAX, f64::MIN), |(low, high), at| (low.min(at[0]), high.max(at[0])));
    let strips = (points.len() as f64).sqrt() / 8.0;
    let strip = |x: f64| ((x - low) / (high - low) * strips) as u32;
    points.sort_by_cached_key(|&point| (strip(at[point][0]), (at[point][1] as f32).to_bits()));
}

/// A map to the plane, with a bound on how far apart it can put two points.
struct Projection {
    stretch: f64,
    /// What rounding, deliberate or not, may have taken off a distance.
    margin: f64,
    /// For a globe: the latitude and longitude from above which it is seen.
    viewpoint: Option<[f64; 2]>,
}

impl Projection {
    fn of(space: &Space) -> Option<Self> {
        let Space::Coordinates { metric, at, .. } = space else { return None };
        let stretch = match metric {
            Metric::Xray1 | Metric::Xray2 => return None,
            Metric::Att => 10f64.sqrt(),
            Metric::Maximum | Metric::Maximum3d => 2f64.sqrt(),
            _ => 1.0 / metric.globe_radius().unwrap_or(1.0),
        };
        let viewpoint = metric.globe_radius().map(|_| [metric.radians(at[0][0]), metric.radians(at[0][1])]);
        let margin = match (metric.rounds(), viewpoint) {
            (true, _) => 0.5,
            (false, Some(_)) => 1e-6,
            (false, None) => 0.0,
        };
        Some(Self { stretch: stretch * (1.0 + 1e-9), margin, viewpoint })
    }

    fn project(&self, space: &Space, point: Point) -> [f64; 2] {
        use libm::{cos, sin};
        let Space::Coordinates { metric, at, .. } = space else {
            unreachable!("only coordinates are projected")
        };
        let [x, y, _] = at[point];
        let Some([above_lat, above_lon]) = self.viewpoint else { return [x, y] };
        let (lat, east) = (metric.radians(x), metric.radians(y) - above_lon);
        [cos(lat) * sin(east), cos(above_lat) * sin(lat) - sin(above_lat) * cos(lat) * cos(east)]
    }

    /// The square of the farthest that the projections of two points `distance` apart can be.
    fn squared_span(&self, distance: f64) -> f64 {
        let span = (distance + self.margin) * self.stretch;
        span * span
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Random;

    #[test]
    fn the_tree_agrees_with_a_scan_in_every_metric() {
        let mut random = Random::new(1);
        for metric in Metric::keywords().filter_map(Metric::from_keyword) {
            let height = if metric.dimensions() == 3 { 40.0 } else { 0.0 };
            let at = (0..300)
                .map(|_| {
                    [random.unit() * 160.0 - 80.0, random.unit() * 340.0 - 170.0, random.unit() * height]
                })
                .collect();
            let space = Space::Coordinates { metric, at, unrounded: false };
            let members: Vec<Point> = Point::all(300).collect();
            let tree = SpatialIndex::new(&space, &members);
            let scan = SpatialIndex { space: &space, lookup: Lookup::Scan(members.clone()) };
            for &centre in &members {
                let nearest = scan.nearest(centre, 7);
                assert_eq!(tree.nearest(centre, 7), nearest, "{metric:?}");
                assert_eq!(
                    tree.within(centre, nearest[6].1),
                    scan.within(centre, nearest[6].1),
                    "{metric:?}"
                );
            }
        }
    }
}
