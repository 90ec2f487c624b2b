//! What a construction or an ant chooses its next stop from.

use serde::{Deserialize, Serialize};

use crate::model::{Edge, Point};
use crate::transfer;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct CandidateList {
    /// What the values are.
    #[serde(with = "transfer::static_text")]
    pub measure: transfer::StaticText,
    /// Every candidate with its value, in no order: few lists are ever looked at.
    pub values: Vec<(Point, f64)>,
    /// Where the choice is among insertions of one point: the stops on either side of each.
    pub places: Vec<Edge>,
    pub prefers_greatest: bool,
    /// Without one, the values are the chances of being chosen.
    pub threshold: Option<Threshold>,
}

/// The next stop is drawn from those whose value is no worse than the limit, which α sets.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Threshold {
    pub alpha: f64,
    pub limit: f64,
}

impl CandidateList {
    /// The least scores are the best.
    pub fn restricted(measure: &'static str, scores: &[(Point, f64)], alpha: f64, limit: f64) -> Self {
        let threshold = Some(Threshold { alpha, limit });
        Self { measure, values: scores.to_vec(), places: Vec::new(), prefers_greatest: false, threshold }
    }

    /// For scores that are benefits with a minus sign.
    pub fn negated(mut self) -> Self {
        let limit = self.threshold.as_mut().map(|threshold| &mut threshold.limit);
        self.values.iter_mut().map(|(_, value)| value).chain(limit).for_each(|value| *value = 0.0 - *value);
        Self { prefers_greatest: !self.prefers_greatest, ..self }
    }

    pub fn of_chances(values: Vec<(Point, f64)>) -> Self {
        Self { measure: "chance", values, places: Vec::new(), prefers_greatest: true, threshold: None }
    }

    /// Indices of the values, the best first.
    pub fn ranking(&self) -> Vec<usize> {
        let sign = if self.prefers_greatest { -1.0 } else { 1.0 };
        let mut ranking = Vec::from_iter(0..self.values.len());
        ranking.sort_by(|&a, &b| (sign * self.values[a].1).total_cmp(&(sign * self.values[b].1)));
        ranking
    }

    /// Whether a candidate of this value can be drawn.
    pub fn admits(&self, value: f64) -> bool {
        self.threshold
            .is_none_or(|it| if self.prefers_greatest { value >= it.limit } else { value <= it.limit })
    }

    pub(super) fn heap_bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&*self.values) + size_of_val(&*self.places)
    }
}
