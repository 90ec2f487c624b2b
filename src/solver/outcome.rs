//! What a run has found.

use crate::model::Obstacle;
use crate::search::{Best, Stamp};

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Outcome {
    pub answer: Answer,
    /// No tour is shorter. With a proof it is the length of the best.
    pub bound: Option<f64>,
    /// No tour within the budget covers more people. Then `bound` speaks only of the tours that cover so many.
    pub covered_bound: Option<f64>,
    pub ended: Stamp,
    /// Sentences for the user: why there is no proof, or that the tour was built in a hurry.
    pub notes: Vec<String>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Answer {
    /// A tour that has passed the check, in canonical form.
    Feasible(Best),
    /// None exists.
    Infeasible(Obstacle),
    /// None was found.
    Unknown,
}

impl Outcome {
    pub fn is_optimal(&self) -> bool {
        self.best().is_some_and(|best| self.bound == Some(best.length))
    }

    /// Under a budget there is none, since a tour that covers fewer people may well be shorter.
    pub fn lower_bound(&self) -> Option<f64> {
        self.bound.filter(|_| self.covered_bound.is_none())
    }

    pub fn best(&self) -> Option<&Best> {
        match &self.answer {
            Answer::Feasible(best) => Some(best),
            _ => None,
        }
    }
}
