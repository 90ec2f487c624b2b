//! What the steps of the heuristics carry.

use std::sync::Arc;

use crate::model::{Edge, Point};

/// A point put between two neighbouring stops. For the first stop, all three are the same.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Insertion {
    pub point: Point,
    pub between: Edge,
    pub cost: f64,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Change {
    /// The kind of move, as the subject of a sentence.
    pub by: &'static str,
    pub purpose: Purpose,
    pub tour: Arc<[Point]>,
    pub left: Option<Point>,
    pub entered: Option<Point>,
    pub from: f64,
    pub to: f64,
    pub is_feasible: bool,
}

/// One tour of an evolutionary algorithm.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Member {
    pub class: Class,
    pub tour: Arc<[Point]>,
    pub length: f64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Class {
    Elite,
    B,
    C,
}

/// One use of a reduction rule on `point`, and the other point that is the reason for it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Removal {
    pub rule: Rule,
    pub point: Point,
    pub because: Option<Point>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rule {
    /// i: an optional point becomes required, as the only coverer of some w.
    Forced,
    /// ii: a point of W is covered by T.
    Covered,
    /// iii: a point of W is covered by whatever covers another.
    Dominated,
    /// iv: an optional point covers nothing.
    Useless,
}

/// Why a point joins the tour.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Reason {
    Random,
    Required,
    /// It covers this many points that were uncovered.
    Covers(usize),
    /// It covers this point, which had lost its cover.
    Repairs(Point),
    /// It was just dropped, but nothing else covers this point.
    SoleCoverer(Point),
    /// The user supplied the tour.
    Given,
    /// It is the shortest that a search has seen.
    Shortest,
    /// A proof must show that no tour is shorter.
    ToBeat,
    /// It was drawn from a candidate list.
    Shortlisted,
    /// The same, and it goes to the end of the tour.
    Next,
    /// It is the black nearest to a random white.
    Nearest,
    /// It is a black, without which a chain of this many whites would break a limit.
    EndsChain {
        whites: usize,
    },
    /// It is a tour of the whites, to be walked in this direction.
    Walk,
    /// It joins runs of whites through the blacks.
    Joined,
    /// It is the first or the second of the two tours that a construction gave.
    OneOfTwo(usize),
    /// It is what the shake gave, from which each search begins.
    Shaken,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Score {
    /// The distance to the farthest stop; up to `limit` qualifies.
    Farthest { limit: f64 },
    /// Uncovered points that it would cover, plus one if it is required.
    Gain,
    /// The same, but plus the size of W if it is required; from `least` up qualifies.
    Benefit { least: f64 },
    /// Whatever the method measures; up to `limit` qualifies.
    Least { measure: &'static str, limit: f64 },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Improve,
    Shake,
    Perturb,
    Repair,
    Relink,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verdict {
    NewBest,
    Better,
    /// No better than its rival, and accepted all the same.
    Tolerated,
    Rejected,
    /// Rejected for breaking a constraint.
    Broken,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Reconnection {
    pub shape: Shape,
    pub point: Point,
    /// The stops that the textbook names, each with its subscript.
    pub named: Vec<(&'static str, Point)>,
    pub removed: Vec<Edge>,
    pub added: Vec<Edge>,
    /// The ends of each reversed path, and a stop that is on none of them.
    pub reversed: Vec<Edge>,
    pub unmoved: Point,
    pub change: f64,
    /// How an ant chose this move, and its place among the cheapest, from 1.
    pub choice: Option<(Choice, usize)>,
}

/// The kinds of GENI move: plain, type I and type II.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    Insert,
    InsertI,
    InsertII,
    Remove,
    RemoveI,
    RemoveII,
}

impl Shape {
    pub fn inserts(self) -> bool {
        matches!(self, Self::Insert | Self::InsertI | Self::InsertII)
    }
}

/// How an ant decided.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Choice {
    /// By weight, as such an ant always does.
    Drawn,
    Exploited,
    Explored,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Motive {
    /// It has the least value of this formula.
    Least(&'static str),
    Ant(Choice),
}

/// Why pheromone changed.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Cause {
    LocalUpdate,
    Evaporation,
    /// By whom.
    Deposit(&'static str),
    Bounds,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct ColonyReport {
    pub best_ant: Arc<[Point]>,
    pub length: f64,
    pub mean: f64,
    /// The share of all pheromone that lies on the best solution so far.
    pub concentration: f64,
}

/// What `auto` is busy with.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Activity {
    Starting,
    Breeding {
        member: usize,
        of: usize,
    },
    Crossing {
        generation: usize,
        members: usize,
    },
    Polishing,
    /// Annealing a black-and-white tour, at this share of the first temperature.
    Balancing {
        heat: f64,
    },
    Regions {
        round: usize,
        done: usize,
        of: usize,
    },
    /// How many points the sample holds, and how many others its tour left uncovered.
    Sampling {
        sample: usize,
        missed: usize,
    },
}
