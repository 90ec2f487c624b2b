//! What a random instance is to be like.

use serde::{Deserialize, Serialize};

use crate::model::Problem;

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum, strum::Display, Serialize, Deserialize)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Scatter {
    Uniform,
    Clustered,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Recipe {
    /// A covering tour in which every point is required comes out as a travelling salesman problem.
    pub problem: Problem,
    pub points: usize,
    /// The share of T, in per cent.
    pub required: f64,
    /// The share of W, in per cent.
    pub cover: f64,
    /// The width and height of the rectangle.
    pub area: [f64; 2],
    pub scatter: Scatter,
    pub seed: u64,
    /// By default, the least that is feasible.
    pub radius: Option<f64>,
    /// In place of a radius, a stop covers this many nearest points.
    pub nearest: Option<usize>,
    /// For prize-collecting: the share of all prizes that must be collected, in per cent.
    pub prize_share: f64,
    /// For black-and-white: the share of blacks, in per cent.
    pub black: f64,
    /// How many more whites than the mean a chain may hold.
    pub spare_whites: usize,
    /// How many times as long as the mean a chain may be.
    pub gamma: f64,
    /// With it, the instance gets a depot and populations.
    pub round: Option<RoundRecipe>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct RoundRecipe {
    /// On one route. Without it there is one route.
    pub max_stops: Option<usize>,
    /// The share of the people that must be covered, in per cent.
    pub covered: f64,
}

impl RoundRecipe {
    pub const USUAL: Self = Self { max_stops: Some(6), covered: 90.0 };
    pub const WITHOUT_LIMITS: Self = Self { max_stops: None, covered: 100.0 };
}

/// So many per cent of `size`, rounded down.
pub(super) fn share(per_cent: f64, size: usize) -> usize {
    (per_cent * size as f64 / 100.0 + 1e-9) as usize
}
