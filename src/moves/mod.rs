//! Ways to build and change a tour, shared by the algorithms.

pub(crate) mod black_white;
pub(crate) mod colony;
pub(crate) mod construction;
pub(crate) mod cover;
pub(crate) mod descent;
mod drop_add;
pub(crate) mod duties;
mod geni;
pub(crate) mod genius;
mod insertion;
pub(crate) mod perturbation;
pub(crate) mod prize;
mod quick_tour;
pub(crate) mod reactive;
mod route;
pub(crate) mod splice;
mod two_opt;
pub(crate) mod walker;

#[cfg(test)]
mod tests;

pub(crate) use quick_tour::quick_tour;
pub(crate) use route::Route;
