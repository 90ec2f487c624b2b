//! The parts of an instance. Each holds one rule and checks it.

mod chains;
mod cover;
mod people;
mod prizes;
mod routes;
mod visits;

pub(super) use chains::Chains;
pub(crate) use chains::{Chain, ChainLimits};
pub(super) use cover::Cover;
pub(crate) use cover::Reach;
pub(crate) use people::People;
pub(super) use prizes::Prizes;
pub(crate) use routes::{Route, RouteLimits};
pub(super) use visits::{Visit, Visits};

/// What an instance may have beyond stops and symmetric distances. A method declares those that it honours.
#[derive(Debug, Clone, Copy, PartialEq, Eq, strum::Display, strum::EnumIter, strum::VariantArray)]
pub(crate) enum Part {
    #[strum(to_string = "points to cover")]
    Cover,
    #[strum(to_string = "a least prize")]
    Prizes,
    #[strum(to_string = "limits on chains")]
    Chains,
    /// A depot alone is only a required stop, which every method honours.
    #[strum(to_string = "limits on routes")]
    Routes,
    #[strum(to_string = "distances that differ by direction")]
    Directions,
    #[strum(to_string = "legs without a road")]
    MissingRoads,
    #[strum(to_string = "a share of the people to cover")]
    Share,
    #[strum(to_string = "a budget")]
    Budget,
    /// Set covering, whose solution is columns and not a tour.
    #[strum(to_string = "columns")]
    Columns,
}

impl Part {
    /// Those that no problem's name implies.
    pub const OF_ROUNDS: [Self; 5] =
        [Self::Routes, Self::Directions, Self::MissingRoads, Self::Share, Self::Budget];

    /// For JSON.
    pub fn key(self) -> String {
        if self == Self::MissingRoads {
            "missing_roads".to_owned()
        } else {
            format!("{self:?}").to_lowercase()
        }
    }
}
