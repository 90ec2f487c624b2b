//! What a real round adds to a problem: a depot with its routes, the people, and stops that are pinned or barred.

use serde::{Deserialize, Serialize};

use super::parts::{People, RouteLimits};
use super::point::Point;

/// Plain data, which `Instance::with_round` validates. By default it adds nothing.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Round {
    pub depot: Option<Point>,
    pub limits: RouteLimits,
    pub people: People,
    /// Whatever their roles say. In an instance, both lists are in ascending order.
    pub must_stop: Vec<Point>,
    pub no_stop: Vec<Point>,
}

impl Round {
    pub fn bars(&self, point: Point) -> bool {
        self.no_stop.binary_search(&point).is_ok()
    }

    pub fn pins(&self, point: Point) -> bool {
        self.must_stop.binary_search(&point).is_ok()
    }

    /// For an instance of only the `kept` points, which are in ascending order. The routes go with their depot.
    pub fn of_only(&self, kept: &[Point]) -> Self {
        let renumbered = |point: &Point| kept.binary_search(point).ok().map(Point::at);
        let depot = self.depot.as_ref().and_then(renumbered);
        let populations = kept.iter().filter_map(|point| self.people.populations.get(point.index()).copied());
        Self {
            depot,
            limits: if depot.is_some() { self.limits } else { RouteLimits::default() },
            people: People { populations: populations.collect(), ..self.people },
            must_stop: self.must_stop.iter().filter_map(renumbered).collect(),
            no_stop: self.no_stop.iter().filter_map(renumbered).collect(),
        }
    }
}
