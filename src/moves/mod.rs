//! Ways to build and change a solution, shared by the algorithms. Each family has a folder, with its own captions.

mod array_tour;
pub(crate) mod black_white;
pub(crate) mod blocks;
pub(crate) mod colony;
pub(crate) mod constraints;
pub(crate) mod cover;
pub(crate) mod drop_add;
mod gains;
pub(crate) mod geni;
mod insertion;
mod linked_tour;
pub(crate) mod prize;
mod quick_tour;
pub(crate) mod splice;
pub(crate) mod steps;

pub(crate) use array_tour::ArrayTour;
pub(crate) use linked_tour::LinkedTour;
pub(crate) use quick_tour::quick_tour;
