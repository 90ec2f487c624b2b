//! Straight-line distances, the commonest kind, worked out without a branch.

use crate::model::{Metric, Point, Space};

/// Adding this to a number leaves no room for a fraction, so taking it away again has rounded the number.
const NO_FRACTION: f64 = (1u64 << 52) as f64;

pub(super) struct Plane {
    at: Vec<[f64; 2]>,
    /// Added before rounding to the nearest, so that a half goes up, or every fraction does.
    bias: f64,
    /// 0 if distances are not rounded.
    rounder: f64,
}

impl Plane {
    /// None in any other metric.
    pub fn of(space: &Space, points: &[Point]) -> Option<Self> {
        let Space::Coordinates { metric, at, .. } = space else { return None };
        let (bias, rounder) = match metric {
            Metric::Real | Metric::Euclidean | Metric::Ceiling if space.is_metric() => (0.0, 0.0),
            Metric::Euclidean => (1e-9, NO_FRACTION),
            Metric::Ceiling => (0.5 - 1e-9, NO_FRACTION),
            _ => return None,
        };
        Some(Self { at: points.iter().map(|&point| [at[point][0], at[point][1]]).collect(), bias, rounder })
    }

    /// As seen from the place `origin`, so that few digits are enough.
    pub fn roughly(&self, place: usize, origin: usize) -> [f32; 2] {
        [0, 1].map(|axis| (self.at[place][axis] - self.at[origin][axis]) as f32)
    }

    /// Between two places in `points`.
    #[inline(always)]
    pub fn distance(&self, a: usize, b: usize) -> f64 {
        let [dx, dy] = [self.at[a][0] - self.at[b][0], self.at[a][1] - self.at[b][1]];
        (dx * dx + dy * dy).sqrt() + self.bias + self.rounder - self.rounder
    }
}
