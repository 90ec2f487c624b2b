//! Which of two feasible tours is better.

use std::cmp::Ordering;

use super::instance::Instance;
use super::limits::is_shorter;
use super::parts::Part;
use super::point::Point;

/// More people covered is better, and then a shorter tour. People count only under a budget, and are 0 otherwise.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Score {
    pub covered: f64,
    pub length: f64,
}

impl Score {
    /// By more than rounding noise.
    pub fn beats(self, other: Self) -> bool {
        is_shorter(other.covered, self.covered)
            || !is_shorter(self.covered, other.covered) && is_shorter(self.length, other.length)
    }

    /// The better one first.
    pub fn order(&self, other: &Self) -> Ordering {
        other.covered.total_cmp(&self.covered).then(self.length.total_cmp(&other.length))
    }
}

impl Instance {
    pub fn score(&self, tour: &[Point], length: f64) -> Score {
        Score { covered: if self.has(Part::Budget) { self.covered_population(tour) } else { 0.0 }, length }
    }
}
