//! Several routes from one depot. They are written as one closed walk, which names the depot before each route.

use serde::{Deserialize, Serialize};

use crate::error::{Result, fail};
use crate::model::fault::Fault;
use crate::model::limits::{SLACK, checked_limit};
use crate::model::point::Point;
use crate::model::space::Space;
use crate::model::tour;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Route {
    /// Without the depot.
    pub stops: Vec<Point>,
    pub length: f64,
}

/// With no `max_…` there is one route. With only the first two there may be any number.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct RouteLimits {
    pub max_stops: Option<usize>,
    pub max_length: Option<f64>,
    pub max_routes: Option<usize>,
    /// What each stop adds to its route's length, for `max_length` alone.
    pub stop_length: f64,
}

impl RouteLimits {
    pub(in crate::model) fn validate(&self) -> Result<()> {
        if self.max_stops == Some(0) || self.max_routes == Some(0) {
            fail!("a limit on the number of stops or routes must be at least 1");
        }
        self.max_length.map(|length| checked_limit("the length of a route", length)).transpose()?;
        checked_limit("the length of a stop", self.stop_length).map(drop)
    }

    /// Whether there is more to it than one free tour.
    pub fn are_in_force(&self) -> bool {
        self.max_stops.is_some() || self.max_length.is_some() || self.route_count() > 1
    }

    /// The most routes that a plan may have.
    pub fn route_count(&self) -> usize {
        let is_limited = self.max_stops.is_some() || self.max_length.is_some();
        self.max_routes.unwrap_or(if is_limited { usize::MAX } else { 1 })
    }

    /// What `max_length` limits.
    pub fn duration(&self, stops: usize, length: f64) -> f64 {
        length + stops as f64 * self.stop_length
    }

    pub fn allow(&self, stops: usize, length: f64) -> bool {
        self.max_stops.is_none_or(|max| stops <= max)
            && self.max_length.is_none_or(|max| self.duration(stops, length) <= max * SLACK)
    }

    pub(in crate::model) fn check(&self, routes: &[Route], faults: &mut Vec<Fault>) {
        if routes.len() > self.route_count() {
            faults.push(Fault::TooManyRoutes { routes: routes.len(), max: self.route_count() });
        }
        for (Route { stops, length }, number) in routes.iter().zip(1..) {
            if !self.allow(stops.len(), *length) {
                let (stops, duration) = (stops.len(), self.duration(stops.len(), *length));
                faults.push(Fault::Route {
                    number,
                    stops,
                    duration,
                    max_stops: self.max_stops,
                    max_length: self.max_length,
                });
            }
        }
    }
}

impl Route {
    /// There are none in a walk that misses the depot, or that stays there.
    pub(in crate::model) fn all(space: &Space, depot: Point, walk: &[Point]) -> Vec<Self> {
        let Some(first) = walk.iter().position(|&stop| stop == depot) else { return Vec::new() };
        let after_depot = [&walk[first + 1..], &walk[..first]].concat();
        let route = |stops: &[Point]| {
            let closed = [&[depot], stops].concat();
            let length = tour::edges(&closed).fold(0.0, |sum, [a, b]| sum + space.distance(a, b));
            Self { stops: stops.to_vec(), length }
        };
        after_depot.split(|&stop| stop == depot).filter(|stops| !stops.is_empty()).map(route).collect()
    }

    /// For each of `size` points, the place of the route that stops there. The depot has none.
    pub fn of_each_point(routes: &[Self], size: usize) -> Vec<Option<usize>> {
        let mut places = vec![None; size];
        for (place, route) in routes.iter().enumerate() {
            route.stops.iter().for_each(|&stop| places[stop] = Some(place));
        }
        places
    }

    /// The walk of these routes in their one standard order.
    pub(in crate::model) fn canonical(mut routes: Vec<Self>, depot: Point, is_directed: bool) -> Vec<Point> {
        routes.sort_by_cached_key(|route| route.stops.iter().copied().min());
        let mut walk = Vec::new();
        for Self { mut stops, .. } in routes {
            if !is_directed && stops.first() > stops.last() {
                stops.reverse();
            }
            walk.push(depot);
            walk.extend(stops);
        }
        if walk.is_empty() { vec![depot] } else { walk }
    }
}
