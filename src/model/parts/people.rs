//! Who lives at each point of W, and how many of them must be covered where not all must.

use serde::{Deserialize, Serialize};

use crate::error::{Result, fail};
use crate::model::fault::Fault;
use crate::model::limits::{SLACK, checked_limit};
use crate::model::point::Point;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct People {
    /// Empty, which counts 1 everywhere, or one for each point.
    pub populations: Vec<f64>,
    /// This share of W's population must be covered, instead of all.
    pub min_share: Option<f64>,
    /// The most that all routes together may measure. The best plan covers most people, and then is shortest.
    pub budget: Option<f64>,
}

impl People {
    pub(in crate::model) fn validate(&self) -> Result<()> {
        self.populations.iter().try_for_each(|&people| checked_limit("a population", people).map(drop))?;
        if let Some(share) = self.min_share.filter(|share| !(0.0..=1.0).contains(share)) {
            fail!("the covered share must be from 0 to 1, such as 0.9 for 90%, not {share}");
        }
        self.budget.into_iter().try_for_each(|budget| checked_limit("the total length", budget).map(drop))
    }

    /// Whether some of W may be left out.
    pub fn allow_partial_cover(&self) -> bool {
        self.min_share.is_some() || self.budget.is_some()
    }

    pub fn at(&self, point: Point) -> f64 {
        self.populations.get(point.index()).copied().unwrap_or(1.0)
    }

    pub fn total(&self, points: impl Iterator<Item = Point>) -> f64 {
        points.fold(0.0, |sum, point| sum + self.at(point))
    }

    /// Whether so many are the share that is wanted of the whole `population`.
    pub fn are_enough(&self, covered: f64, population: f64) -> bool {
        covered * SLACK >= self.min_share.unwrap_or(0.0) * population
    }

    pub(in crate::model) fn check(
        &self,
        covered: f64,
        population: f64,
        length: f64,
        faults: &mut Vec<Fault>,
    ) {
        if let Some(share) = self.min_share.filter(|_| !self.are_enough(covered, population)) {
            faults.push(Fault::PeopleShort { covered, wanted: share * population });
        }
        if let Some(budget) = self.budget.filter(|budget| length > budget * SLACK) {
            faults.push(Fault::OverBudget { length, budget });
        }
    }
}
