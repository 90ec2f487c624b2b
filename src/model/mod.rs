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

mod round;

mod instance;

mod builder;

mod places;

mod overrides;

mod service;

mod itinerary;

mod score;

mod front;

mod round_obstacles;

mod check;

mod limit;

mod coverage;

mod comparison;

mod distances;

mod prize_units;

mod problem_data;

pub(crate) use check::Inspection;
pub(crate) use comparison::{Difference, StopShare};
pub(crate) use coverage::Coverage;
pub(crate) use distances::Distances;
pub(crate) use fault::{Fault, Obstacle};
pub(crate) use front::Front;
pub(crate) use instance::Instance;
pub(crate) use itinerary::Leg;
pub(crate) use limit::Limit;
pub(crate) use limits::{
    MAX_MAGNITUDE, MAX_POINTS, ON_THIS_PLATFORM, SLACK, check_matrix_size, checked_distance, checked_limit,
    is_shorter,
};
pub(crate) use metric::{EARTH_RADIUS, Metric};
pub(crate) use overrides::{Overrides, PopulationUse};
pub(crate) use parts::{Chain, ChainLimits, Part, People, Reach, Route, RouteLimits};
pub(crate) use point::Point;
pub(crate) use prize_units::Prize;
pub(crate) use problem::{Problem, Role};
pub(crate) use problem_data::ProblemData;
pub(crate) use round::Round;
pub(crate) use score::Score;
pub(crate) use service::Service;
pub(crate) use set_covering::SetCovering;
pub(crate) use space::{Matrix, Space};
pub(crate) use spatial::{SpatialIndex, keep_least};
pub(crate) use tour::Edge;
