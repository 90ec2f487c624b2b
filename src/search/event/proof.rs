//! What the steps of branch-and-cut carry.

use crate::model::{Edge, Point};

/// The solution of a linear program, which may use any share of a stop or an edge.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Fractional {
    pub visits: Vec<(Point, f64)>,
    pub edges: Vec<(Edge, f64)>,
    pub length: f64,
    pub cuts: usize,
}

impl Fractional {
    /// Whether a share is neither 0 nor 1, as far as two decimals show.
    pub fn is_partial(share: f64) -> bool {
        (0.005..0.995).contains(&share)
    }
}

/// Why a tour must cross the border of a set.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum CutKind {
    /// Each side has a stop.
    Stop,
    /// One side has every coverer of some point.
    Coverers,
    /// One side alone cannot collect the prize.
    Prize,
    /// The set is an edge, which is used more than one of its ends.
    Edge,
    /// The first set is a handle, and the others its teeth.
    Blossom,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct CutReport {
    pub kind: CutKind,
    pub sets: Vec<Vec<Point>>,
    pub crossings: f64,
    pub wanted: f64,
}

/// A branch is split in two, numbered from `first`: without a stop or an edge, and with it.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Decision {
    pub parent: usize,
    pub first: usize,
    /// For a stop, both are that stop.
    pub ends: Edge,
    pub value: f64,
    pub bounds: [f64; 2],
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Closure {
    /// Its bound leaves no room for a shorter tour.
    Bounded,
    /// Its linear program has no solution.
    Empty,
    /// The solver failed on it, so its bound stays.
    GivenUp,
}
