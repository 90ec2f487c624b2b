//! The moves of Motta and Ochi's GRASP and ILS, which are built on DropAdd.

pub(crate) mod construction;
pub(crate) mod descent;
pub(crate) mod perturbation;
pub(crate) mod reactive;
mod steps;
mod trial;
mod two_opt;

#[cfg(test)]
mod tests;
