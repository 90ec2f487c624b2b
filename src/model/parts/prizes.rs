//! The prize of each stop, and the least that a tour must collect.

use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::model::fault::{Fault, Obstacle};
use crate::model::limits::{SLACK, checked_limit};
use crate::model::point::Point;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Prizes {
    /// Empty, or one for each point.
    values: Vec<f64>,
    min: f64,
}

impl Prizes {
    pub fn new(values: Vec<f64>, min: f64) -> Result<Self> {
        values.iter().try_for_each(|&value| checked_limit("a prize", value).map(drop))?;
        Ok(Self { values, min: checked_limit("the least prize", min)? })
    }

    pub fn values(&self) -> &[f64] {
        &self.values
    }

    pub fn min(&self) -> f64 {
        self.min
    }

    pub fn of(&self, point: Point) -> f64 {
        self.values.get(point.index()).copied().unwrap_or(0.0)
    }

    pub fn total(&self, stops: impl Iterator<Item = Point>) -> f64 {
        stops.fold(0.0, |sum, stop| sum + self.of(stop))
    }

    /// Returns the prize collected.
    pub fn check(&self, stops: impl Iterator<Item = Point>, faults: &mut Vec<Fault>) -> f64 {
        let collected = self.total(stops);
        if collected * SLACK < self.min {
            faults.push(Fault::PrizeShort { collected, wanted: self.min });
        }
        collected
    }

    pub fn obstacle(&self, possible_stops: &[Point]) -> Option<Obstacle> {
        let on_offer = self.total(possible_stops.iter().copied());
        (on_offer * SLACK < self.min).then_some(Obstacle::PrizeTooHigh { on_offer, wanted: self.min })
    }
}
