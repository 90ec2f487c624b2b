//! Moves on black-and-white tours: those of Bourgeois, Laporte and Semet, and of Maciel, Martinhon and Ochi.

mod chains;
pub(crate) mod construction;
pub(crate) mod descent;
mod repair;
pub(crate) mod steps;

pub(crate) use chains::{Chains, Excess};
