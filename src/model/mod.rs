//! What a problem is: points, distances, the rules that a tour must keep, and the one check of them.

// Each file uses only those before it.
mod limits;

mod point;

mod metric;

mod space;

mod spatial;

pub(crate) mod tour;

mod fault;

mod parts;

mod set_covering;

mod problem;

mod instance;

mod builder;

mod check;

mod places;

mod coverage;

mod comparison;

mod distances;

mod prize_units;

mod problem_data;

pub(crate) use builder::Overrides;
pub(crate) use check::Inspection;
pub(crate) use comparison::{Difference, StopShare};
pub(crate) use coverage::Coverage;
pub(crate) use distances::Distances;
pub(crate) use fault::{Fault, Obstacle};
pub(crate) use instance::Instance;
pub(crate) use limits::{MAX_MAGNITUDE, MAX_POINTS, SLACK, check_matrix_size, checked_limit, is_shorter};
pub(crate) use metric::{EARTH_RADIUS, Metric};
pub(crate) use parts::{Chain, ChainLimits, Part, Reach};
pub(crate) use point::Point;
pub(crate) use prize_units::Prize;
pub(crate) use problem::{Problem, Role};
pub(crate) use problem_data::ProblemData;
pub(crate) use set_covering::SetCovering;
pub(crate) use space::{Matrix, Space};
pub(crate) use spatial::{SpatialIndex, keep_least};
pub(crate) use tour::Edge;
