//! Proofs: the parts of branch-and-cut, and the papers' integer models.
//!
//! From the bottom up: the [`simplex`] method solves an [`lp`], with a [`basis`] and its [`factors`]. A [`graph`] is the
//! problem in numbers, and the [`plan`] of a branch gives the [`rows`] of its [`relaxation`]. The [`support`] of a
//! solution is searched for a violated [`cut`] by [`connectivity`], and by [`blossoms`] after [`shrinking`]. [`pricing`]
//! answers for the edges that are left out. [`root`] and [`tree`], with its [`branching`], are the two stages of a proof.
//!
//! Beside them, [`enumeration`] settles tiny rounds, a [`budget`] is proven through shares, and [`models`] go whole to an
//! [`integer_search`].

use crate::search::procedure;

mod basis;
mod blossoms;
mod branching;
mod budget;
mod connectivity;
mod cut;
pub(crate) mod enumeration;
mod factors;
mod graph;
mod integer_search;
mod lp;
pub(crate) mod lp_file;
pub(crate) mod models;
mod plan;
mod pricing;
mod relaxation;
pub(crate) mod root;
mod rows;
mod short_tours;
mod shrinking;
mod simplex;
mod steps;
mod support;
pub(crate) mod tree;

#[cfg(test)]
mod tests;

pub(crate) use budget::prove_within_budget;
pub(crate) use graph::Graph;
pub(crate) use integer_search::IntegerSearch;
pub(crate) use lp::Failure;
pub(crate) use short_tours::try_short_tours;

/// For a run that went to its end without a proof.
pub(crate) const TOO_IMPRECISE: &str = "There is no proof, because the solver's arithmetic is not precise enough for the numbers in this instance.";
/// The solver's tolerances are absolute, so costs are scaled anew when the best tour has become this many times shorter.
pub(crate) const RESCALING_FACTOR: f64 = 10.0;

procedure! { pub(crate) BRANCH_AND_CUT "Branch-and-cut":
    "best ← a tour by auto" => start in Build,
    "Cut(a few short edges)" => root in Bound,
    "add edges that lower the bound" => add_edges in Bound,
    "delete edges too dear to pay" => delete_edges in Bound,
    "while a branch is open",
    "  Cut(the one of least bound)" => branch in Bound,
    "  if bound ≥ best: close it" => close in Branch,
    "  else split it in two" => split in Branch,
    "return best, and the bound",
}
