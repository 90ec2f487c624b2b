//! A plan leg by leg, with its running totals.

use super::instance::Instance;
use super::parts::Route;
use super::point::Point;
use super::tour;
use crate::words::{count, short};

/// The way from one stop to the next.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Leg {
    /// From 1. A tour without a depot is one route.
    pub route: usize,
    pub from: Point,
    pub to: Point,
    pub length: f64,
    /// Of its route so far, on arrival.
    pub total: f64,
    /// The same, with the length of the stops before it.
    pub duration: f64,
}

impl Instance {
    /// The depot does not count.
    pub fn stop_count(&self, walk: &[Point]) -> usize {
        walk.iter().filter(|&&stop| Some(stop) != self.round.depot).count()
    }

    /// Against its limits: "5 of 6 stops, 312.4 of 400 km".
    pub fn route_in_words(&self, Route { stops, length }: &Route) -> String {
        let limits = self.round.limits;
        let count = match limits.max_stops {
            Some(max) => format!("{} of {}", stops.len(), count(max, "stop")),
            None => count(stops.len(), "stop"),
        };
        let Some(max) = limits.max_length else {
            return format!("{count}, length {}", self.length_in_words(*length));
        };
        let with_stops = if limits.stop_length > 0.0 { " with its stops" } else { "" };
        let duration = short(limits.duration(stops.len(), *length));
        format!("{count}, length {duration} of {}{with_stops}", self.length_in_words(max))
    }

    /// Beginning at the depot, if the walk has it.
    pub fn legs(&self, walk: &[Point]) -> Vec<Leg> {
        let (mut walk, round) = (walk.to_vec(), &self.round);
        let first = walk.iter().position(|&stop| Some(stop) == round.depot);
        walk.rotate_left(first.unwrap_or(0));
        let (mut route, mut stops, mut total) = (0, 0, 0.0);
        let leg = |[from, to]: [Point; 2]| {
            let begins = route == 0 || Some(from) == round.depot;
            (route, stops, total) = if begins { (route + 1, 0, 0.0) } else { (route, stops + 1, total) };
            let length = self.distance(from, to);
            total += length;
            Leg { route, from, to, length, total, duration: round.limits.duration(stops, total) }
        };
        tour::edges(&walk).filter(|&[from, to]| from != to || walk.len() == 1).map(leg).collect()
    }
}
