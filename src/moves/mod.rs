//! Ways to build and change a solution, shared by the algorithms. Each family has a folder, with its own captions.

pub(crate) mod black_white;
pub(crate) mod colony;
pub(crate) mod constraints;
pub(crate) mod cover;
pub(crate) mod drop_add;
pub(crate) mod geni;
mod insertion;
pub(crate) mod prize;
mod quick_tour;
mod route;
pub(crate) mod splice;
pub(crate) mod steps;

pub(crate) use quick_tour::quick_tour;
pub(crate) use route::Route;
