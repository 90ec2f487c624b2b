//! What the user says in place of the file.

use serde::{Deserialize, Serialize};

use super::instance::{Costs, Instance};
use super::parts::Part;
use crate::error::{Result, fail};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Overrides {
    pub radius: Option<f64>,
    pub min_prize: Option<f64>,
    pub unrounded: bool,
    /// The optional stops must be covered too.
    pub serves_all: bool,
    /// Each point by its name, or as `#7`.
    pub depot: Option<String>,
    pub must_stop: Vec<String>,
    pub no_stop: Vec<String>,
    pub max_stops: Option<usize>,
    pub max_route_length: Option<f64>,
    pub stop_length: Option<f64>,
    pub max_routes: Option<usize>,
    pub min_covered_share: Option<f64>,
    pub max_total_length: Option<f64>,
    /// Whether a table's populations are wanted although no rule counts them.
    #[serde(skip)]
    pub populations: PopulationUse,
    /// Only the points and distances are wanted, so the file need not say how a stop covers.
    #[serde(skip)]
    pub wants_only_points: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) enum PopulationUse {
    #[default]
    Unused,
    /// A column that does not hold numbers is passed over.
    IfNumbers,
    Needed,
}

impl Overrides {
    /// For a file whose points will get new roles, and so new rules.
    pub fn for_only_points(&self) -> Self {
        Self { wants_only_points: true, unrounded: self.unrounded, ..Self::default() }
    }

    pub fn population_use(&self) -> PopulationUse {
        let is_counted = self.min_covered_share.is_some() || self.max_total_length.is_some();
        if is_counted { PopulationUse::Needed } else { self.populations }
    }
}

impl Instance {
    pub fn overridden(mut self, overrides: &Overrides) -> Result<Self> {
        if let (true, Costs::Distances(space)) = (overrides.unrounded, &mut self.costs) {
            space.stop_rounding();
        }
        if let Some(radius) = overrides.radius {
            self = self.with_radius(radius)?;
        }
        self = overrides.min_prize.into_iter().try_fold(self, Self::with_min_prize)?;
        if overrides.serves_all {
            self = self.with_every_point_served()?;
        }
        self.with_round_overridden(overrides)
    }

    fn with_round_overridden(self, overrides: &Overrides) -> Result<Self> {
        let mut round = self.round.clone();
        let called =
            |names: &[String]| names.iter().map(|name| self.point_called(name)).collect::<Result<Vec<_>>>();
        let (must_stop, no_stop) = (called(&overrides.must_stop)?, called(&overrides.no_stop)?);
        if !no_stop.is_empty() && !self.has(Part::Cover) {
            fail!("every point of a {} is a stop; a radius lets it be served from another", self.problem);
        }
        round.depot = called(overrides.depot.as_slice())?.pop().or(round.depot);
        round.must_stop.retain(|point| !no_stop.contains(point));
        round.no_stop.retain(|point| !must_stop.contains(point));
        round.must_stop.extend(must_stop);
        round.no_stop.extend(no_stop);
        let (limits, people) = (&mut round.limits, &mut round.people);
        limits.max_stops = overrides.max_stops.or(limits.max_stops);
        limits.max_length = overrides.max_route_length.or(limits.max_length);
        limits.max_routes = overrides.max_routes.or(limits.max_routes);
        limits.stop_length = overrides.stop_length.unwrap_or(limits.stop_length);
        people.min_share = overrides.min_covered_share.or(people.min_share);
        people.budget = overrides.max_total_length.or(people.budget);
        if round == self.round { Ok(self) } else { self.with_round(round) }
    }
}
