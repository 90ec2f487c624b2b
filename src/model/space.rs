//! Where the points are, or at least how far apart.

use serde::{Deserialize, Serialize};

use super::metric::Metric;
use super::point::Point;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) enum Space {
    /// Distances follow from coordinates, whose third is 0 in a two-dimensional metric.
    Coordinates { metric: Metric, at: Vec<[f64; 3]>, unrounded: bool },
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

    pub fn size(&self) -> usize {
        match self {
            Self::Coordinates { at, .. } => at.len(),
            Self::Listed { matrix, .. } => matrix.size,
        }
    }

    /// A point's x and y; on a globe, its longitude and latitude in decimal degrees.
    pub fn position(&self, point: Point) -> Option<[f64; 2]> {
        match self {
            Self::Coordinates { metric, at, .. } if metric.globe_radius().is_some() => {
                Some([at[point][1], at[point][0]].map(|angle| metric.degrees(angle)))
            }
            Self::Coordinates { at, .. } => Some([at[point][0], at[point][1]]),
            Self::Listed { drawn_at, .. } => drawn_at.as_ref().map(|at| at[point]),
        }
    }

    pub fn is_directed(&self) -> bool {
        matches!(self, Self::Listed { matrix, .. } if !matrix.above.is_empty())
    }

    pub fn has_missing_roads(&self) -> bool {
        matches!(self, Self::Listed { matrix, .. } if matrix.has_missing_roads)
    }

    /// A finite length to put in place of a missing road: more than any plan on real roads measures.
    pub fn length_of_no_road(&self) -> f64 {
        let Self::Listed { matrix: Matrix { size, below, above, has_missing_roads: true }, .. } = self else {
            return f64::INFINITY;
        };
        let longest = below.iter().chain(above).copied().filter(|road| road.is_finite()).fold(0.0, f64::max);
        2.0 * *size as f64 * if longest > 0.0 { longest } else { 1.0 }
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
                let make = if self.is_directed() { Matrix::directed } else { Matrix::symmetric };
                Self::Listed {
                    matrix: make(points.len(), |from, to| self.distance(points[from], points[to])),
                    drawn_at: drawn_at.as_ref().map(|at| points.iter().map(|&point| at[point]).collect()),
                }
            }
        }
    }

    pub fn stop_rounding(&mut self) {
        match self {
            Self::Coordinates { metric: metric @ (Metric::Euclidean | Metric::Ceiling), .. } => {
                *metric = Metric::Real;
            }
            Self::Coordinates { metric, unrounded, .. } => *unrounded = metric.rounds(),
            Self::Listed { .. } => {}
        }
    }
}

/// The distance from each row's point to each column's. It is infinite where there is no road.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Matrix {
    size: usize,
    /// The part of each row that lies before the diagonal, end to end.
    below: Vec<f64>,
    /// The same distances the other way, or empty if they are all equal.
    above: Vec<f64>,
    has_missing_roads: bool,
}

impl Matrix {
    pub fn zeros(size: usize) -> Self {
        Self::symmetric(size, |_, _| 0.0)
    }

    /// From the part of each row that lies before the diagonal, end to end, and the same distances the other way.
    /// `above` may be empty if they are the same.
    pub fn from_rows(size: usize, below: Vec<f64>, above: Vec<f64>) -> Self {
        let above = if above == below { Vec::new() } else { above };
        let has_missing_roads = below.iter().chain(&above).any(|distance| distance.is_infinite());
        Self { size, below, above, has_missing_roads }
    }

    /// `distance` is asked for each row and each earlier column, in that order.
    pub fn symmetric(size: usize, mut distance: impl FnMut(usize, usize) -> f64) -> Self {
        let cells = (0..size).flat_map(|row| (0..row).map(move |column| (row, column)));
        Self::from_rows(size, cells.map(|(row, column)| distance(row, column)).collect(), Vec::new())
    }

    pub fn directed(size: usize, mut distance: impl FnMut(usize, usize) -> f64) -> Self {
        let above = Self::symmetric(size, |row, column| distance(column, row)).below;
        Self::from_rows(size, Self::symmetric(size, distance).below, above)
    }

    #[inline]
    pub fn get(&self, row: usize, column: usize) -> f64 {
        let cells = if self.above.is_empty() || row > column { &self.below } else { &self.above };
        cells[Self::cell(row, column)]
    }

    /// Both ways, in a symmetric matrix.
    pub fn set(&mut self, row: usize, column: usize, value: f64) {
        self.below[Self::cell(row, column)] = value;
        self.has_missing_roads |= value.is_infinite();
    }

    /// The place of a pair among the rows that lie end to end.
    #[inline]
    pub fn cell(row: usize, column: usize) -> usize {
        debug_assert_ne!(row, column);
        let (low, high) = (row.min(column), row.max(column));
        high * (high - 1) / 2 + low
    }
}
