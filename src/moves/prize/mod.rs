//! The moves of Silva, Mine, Ochi and Souza for prize-collecting tours, which may pass through broken ones.

pub(crate) mod construction;
pub(crate) mod descent;
mod neighbourhoods;
pub(crate) mod relinking;
mod solution;

pub(crate) use solution::Solution;

use crate::search::Parameter;

/// The paper does not give it.
pub(crate) static NEAR: Parameter = super::genius::P.with_default(4);
