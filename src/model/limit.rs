//! The limits that can stand in the way of a tour, each as one number that can be read and changed.

use serde::{Deserialize, Serialize};

use super::check::Inspection;
use super::instance::Instance;
use super::limits::MAX_MAGNITUDE;
use crate::error::Result;

#[derive(Debug, Clone, Copy, PartialEq, strum::EnumIter, strum::IntoStaticStr, Serialize, Deserialize)]
#[strum(serialize_all = "SCREAMING_SNAKE_CASE")]
pub(crate) enum Limit {
    CoverRadius,
    MinPrize,
    MaxStops,
    MaxRouteLength,
    MaxRoutes,
    MinCoveredShare,
    MaxTotalLength,
}

impl Limit {
    pub fn keyword(self) -> &'static str {
        self.into()
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::CoverRadius => "radius",
            Self::MinPrize => "prize",
            Self::MaxStops => "number of stops on a route",
            Self::MaxRouteLength => "route length",
            Self::MaxRoutes => "number of routes",
            Self::MinCoveredShare => "share",
            Self::MaxTotalLength => "budget",
        }
    }

    /// Whether a lower value is the easier one.
    pub fn is_minimum(self) -> bool {
        matches!(self, Self::MinPrize | Self::MinCoveredShare)
    }

    pub fn is_count(self) -> bool {
        matches!(self, Self::MaxStops | Self::MaxRoutes)
    }

    /// The value at which it does not bind.
    pub fn easiest(self, instance: &Instance) -> f64 {
        match self {
            Self::MinPrize | Self::MinCoveredShare => 0.0,
            Self::MaxStops | Self::MaxRoutes => instance.size() as f64,
            _ => MAX_MAGNITUDE,
        }
    }

    /// If it is in force.
    pub fn value(self, instance: &Instance) -> Option<f64> {
        let (limits, people) = (instance.round().limits, &instance.round().people);
        match self {
            Self::CoverRadius => instance.radius(),
            Self::MinPrize => Some(instance.min_prize()).filter(|&prize| prize > 0.0),
            Self::MaxStops => limits.max_stops.map(|max| max as f64),
            Self::MaxRouteLength => limits.max_length,
            Self::MaxRoutes => limits.max_routes.map(|max| max as f64),
            Self::MinCoveredShare => people.min_share,
            Self::MaxTotalLength => people.budget,
        }
    }

    /// Without a value the limit is lifted, except that a radius stays.
    pub fn set(self, instance: &Instance, value: Option<f64>) -> Result<Instance> {
        let (instance, mut round) = (instance.clone(), instance.round().clone());
        match self {
            Self::CoverRadius => return value.into_iter().try_fold(instance, Instance::with_radius),
            Self::MinPrize => {
                let prizes = instance.prizes().to_vec();
                return instance.with_prizes(prizes, value.unwrap_or(0.0));
            }
            Self::MaxStops => round.limits.max_stops = value.map(|max| max as usize),
            Self::MaxRouteLength => round.limits.max_length = value,
            Self::MaxRoutes => round.limits.max_routes = value.map(|max| max as usize),
            Self::MinCoveredShare => round.people.min_share = value,
            Self::MaxTotalLength => round.people.budget = value,
        }
        instance.with_round(round)
    }

    /// The hardest value that this tour keeps. For the radius, that is the one in force.
    pub fn kept_by(self, instance: &Instance, tour: &Inspection) -> f64 {
        let limits = instance.round().limits;
        let routes = tour.routes.iter().map(|route| (route.stops.len(), route.length));
        match self {
            Self::CoverRadius => instance.radius().unwrap_or(0.0),
            Self::MinPrize => tour.prize,
            Self::MaxStops => routes.map(|(stops, _)| stops).max().unwrap_or(1) as f64,
            Self::MaxRouteLength => {
                routes.map(|(stops, length)| limits.duration(stops, length)).fold(0.0, f64::max)
            }
            Self::MaxRoutes => tour.routes.len().max(1) as f64,
            Self::MinCoveredShare => (tour.covered / instance.population()).min(1.0),
            Self::MaxTotalLength => tour.length,
        }
    }
}
