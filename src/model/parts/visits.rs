//! Which points must, may or may not be stops.

use serde::{Deserialize, Serialize};

use crate::model::fault::Fault;
use crate::model::point::Point;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Visit {
    Required,
    Optional,
    Forbidden,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Visits(pub Vec<Visit>);

impl Visits {
    /// Returns whether each point is visited.
    pub fn check(&self, stops: impl Iterator<Item = Point>, faults: &mut Vec<Fault>) -> Vec<bool> {
        let mut stops = stops.peekable();
        faults.extend(stops.peek().is_none().then_some(Fault::NoStops));
        let mut counts = vec![0u32; self.0.len()];
        for stop in stops {
            counts[stop] += 1;
            match counts[stop] {
                1 if self.0[stop] == Visit::Forbidden => faults.push(Fault::Forbidden(stop)),
                2 => faults.push(Fault::Repeated(stop)),
                _ => {}
            }
        }
        let is_skipped = |&point: &Point| self.0[point] == Visit::Required && counts[point] == 0;
        faults.extend(Point::all(self.0.len()).filter(is_skipped).map(Fault::Skipped));
        counts.iter().map(|&count| count > 0).collect()
    }
}
