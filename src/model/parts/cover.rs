//! Which points must be covered, and by whom.

use serde::{Deserialize, Serialize};

use crate::error::{Result, fail};
use crate::model::fault::{Fault, Obstacle};
use crate::model::limits::{SLACK, checked_limit};
use crate::model::point::Point;
use crate::model::space::Space;
use crate::model::spatial::{SpatialIndex, sort_by_locality};

/// Which points a stop covers, besides itself.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) enum Reach {
    /// Those from which the way to the stop is at most this long.
    Radius(f64),
    Nearest(usize),
    /// For each point, those that it covers.
    Lists(Vec<Vec<Point>>),
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Cover {
    /// For each point, whether it belongs to W.
    is_target: Vec<bool>,
    reach: Reach,
}

impl Cover {
    pub fn new(is_target: Vec<bool>, mut reach: Reach) -> Result<Self> {
        match &mut reach {
            Reach::Radius(radius) => *radius = checked_limit("the radius", *radius)?,
            Reach::Nearest(_) => {}
            Reach::Lists(lists) if lists.len() != is_target.len() => {
                fail!("{} points have {} cover lists", is_target.len(), lists.len())
            }
            Reach::Lists(lists) if lists.iter().flatten().any(|point| point.index() >= is_target.len()) => {
                fail!("a cover list names a point, and there is no such point")
            }
            Reach::Lists(lists) => lists.iter_mut().for_each(|list| {
                list.sort_unstable();
                list.dedup();
            }),
        }
        Ok(Self { is_target, reach })
    }

    pub fn reach(&self) -> &Reach {
        &self.reach
    }

    pub fn is_target(&self, point: Point) -> bool {
        self.is_target[point]
    }

    fn targets(&self) -> impl Iterator<Item = Point> {
        Point::all(self.is_target.len()).filter(|&point| self.is_target[point])
    }

    /// For each point of W, one of `stops` that covers it.
    pub fn coverers_among(&self, space: &Space, stops: &[Point]) -> Vec<Option<Point>> {
        let mut coverers = vec![None; self.is_target.len()];
        let mut cover = |stop: Point, point: Point| coverers[point] = self.is_target[point].then_some(stop);
        match &self.reach {
            _ if self.targets().next().is_none() => {}
            Reach::Radius(radius) => {
                let (stops, mut targets) = (SpatialIndex::new(space, stops), Vec::from_iter(self.targets()));
                sort_by_locality(space, &mut targets);
                for point in targets {
                    stops.any_within(point, radius * SLACK).into_iter().for_each(|stop| cover(stop, point));
                }
            }
            Reach::Nearest(count) => {
                let all = SpatialIndex::new(space, &Vec::from_iter(Point::all(space.size())));
                for &stop in stops {
                    all.nearest(stop, *count).into_iter().for_each(|(point, _)| cover(stop, point));
                }
            }
            Reach::Lists(lists) => {
                for &stop in stops {
                    lists[stop].iter().for_each(|&point| cover(stop, point));
                }
            }
        }
        stops.iter().for_each(|&stop| cover(stop, stop));
        coverers
    }

    pub fn check(&self, coverers: &[Option<Point>], faults: &mut Vec<Fault>) {
        faults.extend(self.targets().filter(|point| coverers[point.index()].is_none()).map(Fault::Uncovered));
    }

    pub fn obstacle(&self, space: &Space, possible_stops: &[Point]) -> Option<Obstacle> {
        let coverers = self.coverers_among(space, possible_stops);
        let points = Vec::from_iter(self.targets().filter(|&point| coverers[point].is_none()));
        let has_radius = matches!(self.reach, Reach::Radius(_));
        (!points.is_empty()).then(|| Obstacle::OutOfReach {
            points,
            least_radius: has_radius
                .then(|| self.least_radius(space, possible_stops))
                .filter(|radius| radius.is_finite()),
        })
    }

    /// The least radius at which these stops, in ascending order, cover all of W.
    pub fn least_radius(&self, space: &Space, stops: &[Point]) -> f64 {
        let mut targets = Vec::from_iter(self.targets().filter(|point| stops.binary_search(point).is_err()));
        sort_by_locality(space, &mut targets);
        let (stops, mut radius) = (SpatialIndex::new(space, stops), 0.0);
        for point in targets {
            if stops.any_within(point, radius).is_none() {
                radius = stops.nearest(point, 1).first().map_or(radius, |&(_, distance)| distance);
            }
        }
        radius
    }
}
