//! Where the points are, or at least how far apart.

use super::{Metric, Point};
use crate::error::{Result, fail};

pub(crate) const MAX_POINTS: usize = 10_000_000;
pub(crate) const MAX_MATRIX_POINTS: usize = 10_000;
/// No coordinate, distance or limit is larger, so that whole numbers stay exact and no sum overflows.
pub(crate) const MAX_MAGNITUDE: f64 = 1e15;

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Space {
    /// Distances follow from coordinates, whose third is 0 in a two-dimensional metric.
    Coordinates { metric: Metric, at: Vec<[f64; 3]>, unrounded: bool },
    /// The columns and rows of a set covering problem have no distances.
    Nowhere,
    /// Distances are listed. Positions, if any, only say where to draw.
    Listed { matrix: Matrix, drawn_at: Option<Vec<[f64; 2]>> },
}

impl Space {
    pub fn plane(positions: impl IntoIterator<Item = [f64; 2]>) -> Self {
        let at = positions.into_iter().map(|[x, y]| [x, y, 0.0]).collect();
        Self::Coordinates { metric: Metric::Real, at, unrounded: false }
    }

    /// From longitudes and latitudes, in that order.
    pub fn globe(places: impl IntoIterator<Item = [f64; 2]>) -> Self {
        let at = places.into_iter().map(|[longitude, latitude]| [latitude, longitude, 0.0]).collect();
        Self::Coordinates { metric: Metric::GreatCircle, at, unrounded: false }
    }

    #[inline]
    pub fn distance(&self, a: Point, b: Point) -> f64 {
        match self {
            _ if a == b => 0.0,
            Self::Coordinates { metric, at, unrounded } => {
                let distance = metric.measure(at[a], at[b]);
                if *unrounded { distance } else { metric.round(distance) }
            }
            Self::Listed { matrix, .. } => matrix.get(a.index(), b.index()),
            Self::Nowhere => 0.0,
        }
    }

    /// Whether the triangle inequality is certain. Rounding breaks it, and a list may.
    pub fn is_metric(&self) -> bool {
        matches!(self, Self::Coordinates { metric, unrounded, .. } if *unrounded || !metric.rounds())
    }

    /// Whether neighbours are typically so close that rounding leaves little of their distance.
    pub fn is_flattened_by_rounding(&self) -> bool {
        let Self::Coordinates { metric, at, unrounded: false } = self else { return false };
        let extent = at.iter().map(|&position| metric.measure(at[0], position)).fold(0.0, f64::max);
        metric.rounds() && extent > 0.0 && extent < (at.len() as f64).sqrt()
    }

    /// The space of some points only, numbered in the order given.
    pub fn of_only(&self, points: &[Point]) -> Self {
        match self {
            Self::Coordinates { metric, at, unrounded } => Self::Coordinates {
                metric: *metric,
                at: points.iter().map(|&point| at[point]).collect(),
                unrounded: *unrounded,
            },
            Self::Listed { drawn_at, .. } => {
                let mut matrix = Matrix::zeros(points.len());
                for (row, &a) in points.iter().enumerate() {
                    points[..row]
                        .iter()
                        .enumerate()
                        .for_each(|(column, &b)| matrix.set(row, column, self.distance(a, b)));
                }
                Self::Listed {
                    matrix,
                    drawn_at: drawn_at.as_ref().map(|at| points.iter().map(|&point| at[point]).collect()),
                }
            }
            Self::Nowhere => Self::Nowhere,
        }
    }

    pub fn stop_rounding(&mut self) {
        match self {
            Self::Coordinates { metric: metric @ (Metric::Euclidean | Metric::Ceiling), .. } => {
                *metric = Metric::Real;
            }
            Self::Coordinates { metric, unrounded, .. } => *unrounded = metric.rounds(),
            Self::Listed { .. } | Self::Nowhere => {}
        }
    }
}

/// A symmetric table, of which only the part below the diagonal is stored.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Matrix(Vec<f64>);

impl Matrix {
    pub fn zeros(size: usize) -> Self {
        Self(vec![0.0; size * size.saturating_sub(1) / 2])
    }

    /// From the part of each row that lies before the diagonal, end to end.
    pub fn from_rows(below_diagonal: Vec<f64>) -> Self {
        Self(below_diagonal)
    }

    #[inline]
    pub fn get(&self, row: usize, column: usize) -> f64 {
        self.0[Self::cell(row, column)]
    }

    pub fn set(&mut self, row: usize, column: usize, value: f64) {
        self.0[Self::cell(row, column)] = value;
    }

    #[inline]
    fn cell(row: usize, column: usize) -> usize {
        debug_assert_ne!(row, column);
        let (low, high) = (row.min(column), row.max(column));
        high * (high - 1) / 2 + low
    }
}

pub(crate) fn check_matrix_size(size: usize) -> Result<()> {
    if size > MAX_MATRIX_POINTS {
        fail!("the dimension {size} is above the limit of {MAX_MATRIX_POINTS} for a matrix");
    }
    Ok(())
}
