//! A depot and populations for a random instance.

use super::recipe::RoundRecipe;
use crate::error::Result;
use crate::model::{Instance, Part, People, Point, Round, RouteLimits};
use crate::search::Random;

/// Populations are log-normal, as those of real towns roughly are: this is their median, and their spread.
const MEDIAN: f64 = 1000.0;
const SPREAD: f64 = 1.0;

impl RoundRecipe {
    /// The first point is the depot. Points that have `populations` keep them.
    pub(super) fn applied_to(self, instance: Instance, populations: &[f64], seed: u64) -> Result<Instance> {
        let mut random = Random::new(seed).fork();
        let drawn = instance.points().map(|_| (MEDIAN * libm::exp(SPREAD * random.normal())).ceil());
        let people = People {
            populations: if populations.is_empty() { drawn.collect() } else { populations.to_vec() },
            min_share: (self.covered < 100.0).then_some(self.covered / 100.0),
            budget: None,
        };
        let people = if instance.has(Part::Cover) { people } else { People::default() };
        let limits = RouteLimits { max_stops: self.max_stops, ..RouteLimits::default() };
        instance.with_round(Round { depot: Some(Point(0)), limits, people, ..Round::default() })
    }
}
