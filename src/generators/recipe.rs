//! What a random instance is to be like.

use crate::model::Problem;

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Scatter {
    Uniform,
    Clustered,
}

#[derive(Debug, Clone, Copy, PartialEq)]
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
}

/// So many per cent of `size`, rounded down.
pub(super) fn share(per_cent: f64, size: usize) -> usize {
    (per_cent * size as f64 / 100.0 + 1e-9) as usize
}
