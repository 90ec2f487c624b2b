//! The moves of Silva, Mine, Ochi and Souza for prize-collecting tours, which may pass through broken ones.

use crate::search::Parameter;

pub(crate) mod construction;
pub(crate) mod descent;
mod neighbourhoods;
pub(crate) mod relinking;
mod solution;
pub(crate) mod steps;

pub(crate) use solution::Solution;

/// The paper does not give it.
pub(crate) const NEAR: Parameter = super::geni::P.with_default(4);
