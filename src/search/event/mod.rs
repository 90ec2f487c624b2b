//! The vocabulary of steps, shared by all methods: what changed, as data. Captions are written from it later.

mod parts;
mod proof;

use std::sync::Arc;

pub(crate) use parts::*;
pub(crate) use proof::*;

use super::{Ground, TrailChange, Trails};
use crate::model::{Edge, Point, is_shorter};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Event {
    NewBest {
        tour: Arc<[Point]>,
        length: f64,
    },

    Removed(Removal),
    /// The sizes of T, V\T and W, before and after the reductions.
    Reduced {
        before: [usize; 3],
        after: [usize; 3],
    },

    /// The tour is emptied and begins anew with these stops.
    Began {
        tour: Arc<[Point]>,
        reason: Reason,
    },
    /// The points from which the next stop is chosen, with their scores.
    Shortlisted {
        score: Score,
        candidates: Vec<(Point, f64)>,
        out_of: usize,
    },
    Inserted {
        insertion: Insertion,
        reason: Reason,
    },
    Pruned {
        stop: Point,
        saving: f64,
    },
    Constructed {
        stops: usize,
        length: f64,
    },

    Dropped {
        stops: Vec<Point>,
        purpose: Purpose,
    },
    /// A DropAdd that was tried and undone.
    Refused {
        dropped: Vec<Point>,
        inserted: Vec<Insertion>,
        change: f64,
    },
    /// A DropAdd of `k` stops is complete, and kept.
    Improved {
        k: usize,
        from: f64,
        to: f64,
    },
    /// No DropAdd of `k` stops was found that helps.
    Exhausted {
        k: usize,
        tries: usize,
    },
    Rewired {
        removed: Vec<Edge>,
        added: Vec<Edge>,
        purpose: Purpose,
        from: f64,
        to: f64,
    },
    Descended {
        moves: usize,
        from: f64,
        to: f64,
    },
    /// The tour was disturbed on purpose, and is feasible again.
    Disturbed {
        purpose: Purpose,
        from: f64,
        to: f64,
    },
    /// A candidate tour was compared with a rival; `back_to` is the tour that replaces a loser.
    Judged {
        candidate: f64,
        rival: f64,
        verdict: Verdict,
        back_to: Option<Arc<[Point]>>,
    },

    DrewAlpha {
        alpha: f64,
        probability: f64,
    },
    /// Each α with its probability.
    Weighed {
        alphas: Vec<(f64, f64)>,
    },

    /// A GENI move.
    Reconnected(Box<Reconnection>),
    /// Taking a stop out and putting it back gave the shortest tour yet.
    Restrung {
        length: f64,
        is_feasible: bool,
    },
    /// A set of stops has been put in order.
    Ordered {
        stops: usize,
        length: f64,
        is_feasible: bool,
    },

    /// These stops are chosen for good, and only their order is sought.
    StopsFixed {
        stops: Arc<[Point]>,
        is_greedy: bool,
    },
    /// Each optional stop was given a cost.
    Priced {
        stops: usize,
        dearest: f64,
    },
    /// The choice of columns, or stops, begins anew with these.
    ChoiceBegan {
        columns: Arc<[Point]>,
        ant: Option<usize>,
    },
    Chosen {
        column: Point,
        cost: f64,
        new_rows: u32,
        motive: Motive,
    },
    /// They were redundant, or else they overlapped.
    Unchosen {
        columns: Vec<Point>,
        are_redundant: bool,
    },
    Covered {
        columns: usize,
        cost: f64,
    },

    TrailsLaid(Box<Trails>),
    TrailsChanged {
        ground: Ground,
        cause: Cause,
        change: TrailChange,
    },
    /// The tour becomes an open path.
    AntSetOut {
        ant: usize,
        from: Point,
    },
    /// The stops or columns that an ant is likeliest to take next, with their chances.
    Options {
        from: Option<Point>,
        likeliest: Vec<(Point, f64)>,
        out_of: usize,
    },
    /// The insertions that an ant chooses from: the stops on either side, and the chance.
    Ranked {
        point: Point,
        options: Vec<(Edge, f64)>,
    },
    AntWalked {
        from: Point,
        to: Point,
        choice: Choice,
        chance: f64,
    },
    AntReturned {
        from: Point,
        to: Point,
    },
    AntFinished {
        ant: usize,
        length: f64,
        is_feasible: bool,
    },
    /// An iteration of a colony that only chooses stops, with the best choice so far.
    RoundEnded {
        round: usize,
        columns: Arc<[Point]>,
        cost: f64,
        mean: f64,
    },
    ColonyEnded(ColonyReport),

    /// A move of a named neighbourhood was made. The tour may be broken before it, and after.
    Changed(Box<Change>),
    /// Such a move was priced, and not made.
    Declined {
        by: &'static str,
        tour: Arc<[Point]>,
        change: f64,
        breaks_a_limit: bool,
    },
    /// A descent by random moves has run out of tries.
    Sampled {
        moves: usize,
        from: f64,
        to: f64,
    },
    Population(Arc<[Member]>),
    RelinkingBegan {
        base: Arc<[Point]>,
        guide: Arc<[Point]>,
        difference: f64,
    },
    /// With the best tour found along the way.
    RelinkingEnded {
        steps: usize,
        tour: Arc<[Point]>,
        length: f64,
    },
    /// The tour of the whites was cut into runs, each of which needs a black.
    Cut {
        runs: usize,
        blacks: usize,
    },
    Repaired {
        moves: usize,
        length: f64,
        is_feasible: bool,
    },
    /// How many edges the edge rules delete, and of how many, unless there are too many to count.
    EdgesRemoved(Option<[usize; 2]>),

    /// No tour is shorter. Like a new best tour, this is only bookkeeping.
    Bounded {
        bound: f64,
    },
    Relaxed(Arc<Fractional>),
    Separated(Box<CutReport>),
    /// Pricing found edges that would lower the program's length.
    EdgesAdded {
        added: usize,
        now: usize,
    },
    /// `is_all` says that no other edge can be in a shorter tour.
    EdgesKept {
        kept: usize,
        of: usize,
        is_all: bool,
    },
    BranchOpened {
        number: usize,
        bound: f64,
    },
    Branched(Box<Decision>),
    BranchClosed {
        number: usize,
        bound: f64,
        closure: Closure,
    },
    Modelled {
        variables: usize,
        constraints: usize,
    },
    /// How far a solver has got with its own tree.
    NodesSolved {
        nodes: u64,
    },

    /// Where a search too fast to follow move by move has got to.
    Searched {
        activity: Activity,
        tour: Arc<[Point]>,
    },

    /// Iteration 0 is whatever comes before the main loop.
    IterationEnded {
        length: f64,
    },
    /// It ended without a feasible tour.
    IterationFailed,
    /// A sentence for the user, which the last step repeats.
    Noted(String),
    /// The best tour becomes the current one.
    Finished {
        cut_short: bool,
    },
}

impl Event {
    /// The end of an iteration that may have found no feasible tour.
    pub fn iteration_reached(length: Option<f64>) -> Self {
        length.map_or(Self::IterationFailed, |length| Self::IterationEnded { length })
    }

    /// The verdict of a method that moves on only to a shorter tour.
    pub fn judged(
        candidate: f64,
        rival: f64,
        best_before: f64,
        rivals_tour: impl FnOnce() -> Arc<[Point]>,
    ) -> Self {
        let verdict = match is_shorter(candidate, rival) {
            true if is_shorter(candidate, best_before) => Verdict::NewBest,
            true => Verdict::Better,
            false => Verdict::Rejected,
        };
        Self::Judged { candidate, rival, verdict, back_to: (verdict == Verdict::Rejected).then(rivals_tour) }
    }

    /// The length of the current tour, if this event leaves it feasible.
    pub fn settled_length(&self) -> Option<f64> {
        match *self {
            Self::Constructed { length, .. }
            | Self::Covered { cost: length, .. }
            | Self::RelinkingEnded { length, .. } => Some(length),
            Self::Changed(ref change) => change.is_feasible.then_some(change.to),
            Self::Restrung { length, is_feasible }
            | Self::Ordered { length, is_feasible, .. }
            | Self::Repaired { length, is_feasible, .. }
            | Self::AntFinished { length, is_feasible, .. } => is_feasible.then_some(length),
            Self::Improved { to, .. } | Self::Rewired { to, .. } | Self::Disturbed { to, .. } => Some(to),
            _ => None,
        }
    }

    /// Memory held beyond the event itself.
    pub fn heap_bytes(&self) -> usize {
        match self {
            Self::NewBest { tour, .. }
            | Self::Began { tour, .. }
            | Self::Declined { tour, .. }
            | Self::RelinkingEnded { tour, .. }
            | Self::Judged { back_to: Some(tour), .. } => size_of_val(&**tour),
            Self::Shortlisted { candidates, .. } => size_of_val(&**candidates),
            Self::Dropped { stops, .. } => size_of_val(&**stops),
            Self::Refused { dropped, inserted, .. } => size_of_val(&**dropped) + size_of_val(&**inserted),
            Self::Rewired { removed, added, .. } => size_of_val(&**removed) + size_of_val(&**added),
            Self::Changed(change) => size_of::<Change>() + size_of_val(&*change.tour),
            Self::Population(members) => {
                members.iter().map(|member| size_of::<Member>() + size_of_val(&*member.tour)).sum()
            }
            Self::RelinkingBegan { base, guide, .. } => size_of_val(&**base) + size_of_val(&**guide),
            Self::Relaxed(solution) => size_of_val(&*solution.visits) + size_of_val(&*solution.edges),
            Self::Separated(cut) => cut.sets.iter().map(|set| size_of_val(&**set)).sum(),
            Self::Weighed { alphas } => size_of_val(&**alphas),
            Self::Searched { tour: stops, .. }
            | Self::StopsFixed { stops, .. }
            | Self::ChoiceBegan { columns: stops, .. }
            | Self::RoundEnded { columns: stops, .. }
            | Self::ColonyEnded(ColonyReport { best_ant: stops, .. }) => size_of_val(&**stops),
            Self::Unchosen { columns, .. } => size_of_val(&**columns),
            Self::Options { likeliest, .. } => size_of_val(&**likeliest),
            Self::Ranked { options, .. } => size_of_val(&**options),
            Self::Reconnected(_) => 2 * size_of::<Reconnection>(),
            Self::TrailsLaid(trails) => size_of_val(&*trails.levels),
            Self::TrailsChanged { change: TrailChange::BlendEach { slots, .. }, .. } => size_of_val(&**slots),
            Self::TrailsChanged { change: TrailChange::Add { amounts }, .. } => size_of_val(&**amounts),
            _ => 0,
        }
    }
}
