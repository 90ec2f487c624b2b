//! What a step changes. These are all that a frame understands, whichever method made the step.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::candidates::CandidateList;
use super::trails::{TrailChange, TrailKind, Trails};
use crate::model::{Edge, Point, tour};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) enum Effect {
    /// The tour being worked on.
    Tour(Edit),
    /// Whether that tour is only a path so far.
    Open(bool),
    /// Stops or columns that are chosen, whether or not they are in order yet.
    Chosen(Edit),
    /// A tour that the search is heading for.
    Guide(Arc<[Point]>),
    /// A feasible tour and its length, better than all before.
    Best(Arc<[Point]>, f64),
    /// A descent has ended.
    Optimum(Optimum),
    /// What the local optimum of this step, or of the one just before, came from. Without it, that was a new start.
    Origin(Origin),
    /// No tour is shorter.
    Bound(f64),
    Sample(Series, f64),
    /// All trails of one kind.
    Trails(Arc<Trails>),
    TrailChange(TrailKind, TrailChange),
    /// What the next stop is chosen from. It stays on show until its phase ends.
    Candidates(Arc<CandidateList>),
    /// Each α with its probability.
    Alphas(Vec<(f64, f64)>),
    Population(Arc<[Member]>),
    /// The solution of a linear program, which stands in place of a tour.
    Fractional(Option<Arc<Fractional>>),
    Tree(TreeChange),
    Reduced(Point, Rule),
    /// The best tour becomes the current one.
    Finished {
        cut_short: bool,
    },
}

/// A feasible tour that a descent could not shorten.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Optimum {
    pub tour: Arc<[Point]>,
    pub key: TourKey,
    pub length: f64,
    /// The length from which the descent began, if it began from a feasible tour.
    pub from: Option<f64>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum Origin {
    /// The local optimum before it.
    Previous,
    Tour(TourKey),
}

/// A hash of a tour's edges, so it is the same from whichever stop and in whichever direction the tour is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct TourKey(u64);

impl TourKey {
    pub fn of(stops: &[Point]) -> Self {
        // The finaliser of SplitMix64.
        let hash = |[a, b]: Edge| {
            let bits = u64::from(a.min(b).0) << 32 | u64::from(a.max(b).0);
            let bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
            let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
            bits ^ bits >> 31
        };
        Self(tour::edges(stops).map(hash).fold(0, u64::wrapping_add))
    }
}

/// A change to a list of stops.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) enum Edit {
    Set(Arc<[Point]>),
    Clear,
    Push(Point),
    Insert(Point, Edge),
    Remove(Vec<Point>),
    Rewire { removed: Vec<Edge>, added: Vec<Edge> },
}

impl Edit {
    pub fn apply(&self, stops: &mut Vec<Point>) {
        match *self {
            Self::Set(ref new) => *stops = new.to_vec(),
            Self::Clear => stops.clear(),
            Self::Push(point) => stops.push(point),
            Self::Insert(point, [a, b]) => {
                let place_of = |wanted: Edge| tour::edges(stops).position(|edge| edge == wanted);
                let place = place_of([a, b]).or_else(|| place_of([b, a]));
                stops.insert(place.map_or(0, |place| place + 1), point);
            }
            Self::Remove(ref gone) => stops.retain(|stop| !gone.contains(stop)),
            Self::Rewire { ref removed, ref added } => *stops = tour::rewired(stops, removed, added),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Series {
    /// The length of the current tour, whenever it is feasible.
    Length,
    /// The length that an iteration reached.
    Iteration,
    /// The mean of all its tours, where an iteration makes several.
    Mean,
    /// The share of all pheromone that lies on the best solution so far.
    Concentration,
    /// The α drawn for this iteration.
    Alpha,
}

/// One tour of an evolutionary algorithm.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Member {
    pub class: Class,
    pub tour: Arc<[Point]>,
    pub length: f64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Class {
    Elite,
    B,
    C,
}

/// The solution of a linear program, which may use any share of a stop or an edge.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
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

/// A change to the tree of branch-and-bound, whose branches are numbered from 1.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum TreeChange {
    Opened {
        number: usize,
        bound: f64,
    },
    /// Into a branch without the subject and one with it.
    Split {
        parent: usize,
        subject: Subject,
        bounds: [f64; 2],
    },
    Closed {
        number: usize,
        bound: f64,
        closure: Closure,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum Closure {
    /// Its bound leaves no room for a shorter tour.
    Bounded,
    /// Its linear program has no solution.
    Empty,
    /// The solver failed on it, so its bound stays.
    GivenUp,
}

/// The reduction rules, in the order in which they are reported.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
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

impl Effect {
    pub fn tour(stops: impl Into<Arc<[Point]>>) -> Self {
        Self::Tour(Edit::Set(stops.into()))
    }

    pub fn optimum(stops: impl Into<Arc<[Point]>>, from: Option<f64>, length: f64) -> Self {
        let tour = stops.into();
        Self::Optimum(Optimum { key: TourKey::of(&tour), tour, length, from })
    }

    pub fn came_from(stops: &[Point]) -> Self {
        Self::Origin(Origin::Tour(TourKey::of(stops)))
    }

    /// Memory held beyond the effect itself.
    pub(super) fn heap_bytes(&self) -> usize {
        match self {
            Self::Tour(edit) | Self::Chosen(edit) => match edit {
                Edit::Set(stops) => size_of_val(&**stops),
                Edit::Remove(stops) => size_of_val(&**stops),
                Edit::Rewire { removed, added } => size_of_val(&**removed) + size_of_val(&**added),
                Edit::Clear | Edit::Push(_) | Edit::Insert(..) => 0,
            },
            Self::Guide(stops) | Self::Best(stops, _) => size_of_val(&**stops),
            Self::Optimum(optimum) => size_of_val(&*optimum.tour),
            Self::Trails(trails) => size_of_val(&*trails.levels),
            Self::TrailChange(_, change) => change.heap_bytes(),
            Self::Candidates(list) => list.heap_bytes(),
            Self::Alphas(alphas) => size_of_val(&**alphas),
            Self::Population(members) => {
                members.iter().map(|member| size_of::<Member>() + size_of_val(&*member.tour)).sum()
            }
            Self::Fractional(solution) => {
                solution.as_ref().map_or(0, |it| size_of_val(&*it.visits) + size_of_val(&*it.edges))
            }
            Self::Open(_)
            | Self::Origin(_)
            | Self::Bound(_)
            | Self::Sample(..)
            | Self::Tree(_)
            | Self::Reduced(..)
            | Self::Finished { .. } => 0,
        }
    }
}

/// What a branch is split on.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, strum::Display)]
pub(crate) enum Subject {
    #[strum(to_string = "stop {0}")]
    Stop(Point),
    /// Any of some points round this one.
    #[strum(to_string = "a stop near {0}")]
    Group(Point),
    #[strum(to_string = "edge {0}–{1}")]
    Edge(Point, Point),
}
