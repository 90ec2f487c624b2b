//! The parts of an instance. Each holds one rule and checks it.

mod chains;
mod cover;
mod prizes;
mod routes;
mod visits;

pub(super) use chains::Chains;
pub(crate) use chains::{Chain, ChainLimits};
pub(super) use cover::Cover;
pub(crate) use cover::Reach;
pub(super) use prizes::Prizes;
pub(super) use routes::Routes;
pub(super) use visits::{Visit, Visits};

/// What an instance may have beyond stops and symmetric distances. A method declares those that it honours.
#[derive(Debug, Clone, Copy, PartialEq, Eq, strum::Display, strum::EnumIter)]
pub(crate) enum Part {
    #[strum(to_string = "points to cover")]
    Cover,
    #[strum(to_string = "a least prize")]
    Prizes,
    #[strum(to_string = "limits on chains")]
    Chains,
    #[strum(to_string = "routes from a depot")]
    Routes,
    #[strum(to_string = "distances that differ by direction")]
    Directions,
    /// Set covering, whose solution is columns and not a tour.
    #[strum(to_string = "columns")]
    Columns,
}
