//! What a problem is: points, distances, who covers whom, and when a tour is feasible.

mod chains;
mod check;
mod coverage;
mod distances;
mod instance;
mod metric;
mod places;
mod point;
mod prizes;
mod space;
mod spatial;
mod task;
pub(crate) mod tour;

pub(crate) use chains::Chain;
pub(crate) use check::{Fault, Inspection, Obstacle};
pub(crate) use coverage::Coverage;
pub(crate) use distances::Distances;

pub(crate) use instance::{Instance, Overrides, Problem, Reach, Role, checked_limit};
pub(crate) use metric::{EARTH_RADIUS, Metric};
pub(crate) use point::Point;
pub(crate) use prizes::{Prize, Prizes};
pub(crate) use space::{MAX_MAGNITUDE, MAX_POINTS, Matrix, Space, check_matrix_size};
pub(crate) use spatial::SpatialIndex;
pub(crate) use task::Task;
pub(crate) use tour::Edge;

/// A limit holds up to this factor, so that a point exactly on a circle is covered.
pub(crate) const SLACK: f64 = 1.0 + 1e-9;

/// Whether `length` beats `other` by more than rounding noise, on which a search would cycle.
#[inline]
pub(crate) fn is_shorter(length: f64, other: f64) -> bool {
    length < other * (1.0 - 1e-12)
}
