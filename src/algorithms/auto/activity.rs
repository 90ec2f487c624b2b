//! The steps of `auto`, which is too fast to follow move by move, and so says only what it is busy with.

use std::sync::Arc;

use crate::model::Point;
use crate::moves::steps::iteration_ended;
use crate::search::{Depth, Effect, Event, Line, Origin, Search, procedure};
use crate::words::{count, per_cent, short};

procedure! { pub(super) AUTO "Auto":
    "best ← greedy cover and edges" => start in Build,
    "repeat, with ever more tours",
    "  breed: descend, perturb, anneal" => breed in Descend,
    "  cross them with each other" => cross in Combine,
    "  polish the best by annealing" => polish in Descend,
    "long tours: the same in cells" => cells in Descend,
    "vast radii: cover a sample" => sample in Descend,
    "chains: anneal with penalties" => chains in Descend,
    "one-way roads: exchange paths" => paths in Descend,
    "rounds: ruin and recreate" => rounds in Descend,
    "columns: put prices on rows" => price in Learn,
    "  then weigh uncovered rows" => weigh in Descend,
    "return best",
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Activity {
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
    Penalising {
        heat: f64,
    },
    /// The same for one-way roads, and for a round.
    Exchanging {
        heat: f64,
    },
    Rebuilding {
        cycle: usize,
        heat: f64,
    },
    Enumerating,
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
    /// How many columns of the best cover are kept in this cycle, and the bound that the prices of all rows give.
    Pricing {
        cycle: usize,
        kept: usize,
        bound: f64,
    },
    /// How many columns the core has, and how many rows the ones in hand leave uncovered.
    Weighting {
        cycle: usize,
        core: usize,
        uncovered: usize,
    },
}

/// What the tour at the end of an iteration is. Of the many local optima on the way, only this one is reported.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reached {
    Nothing,
    NewOptimum,
    /// It came from the one reported before.
    NextOptimum,
}

impl Activity {
    /// Shows the tour that is being worked on.
    pub fn show(self, search: &mut Search, tour: impl FnOnce() -> Vec<Point>) {
        search.emit(Depth::Phase, self.line(), || self.event(tour().into()));
    }

    pub fn end_iteration(
        self,
        search: &mut Search,
        length: f64,
        reached: Reached,
        tour: impl FnOnce() -> Vec<Point>,
    ) {
        search.emit(Depth::Phase, self.line(), || {
            let tour: Arc<[Point]> = tour().into();
            let optimum = (reached != Reached::Nothing).then(|| Effect::optimum(tour.clone(), None, length));
            let origin = (reached == Reached::NextOptimum).then_some(Effect::Origin(Origin::Previous));
            self.event(tour).with(optimum).with(origin)
        });
        search.emit(Depth::Iteration, self.line(), || iteration_ended(length));
    }

    fn event(self, tour: Arc<[Point]>) -> Event {
        Event::new([Effect::tour(tour)], move |now| self.caption(short(now.inspection.length)))
    }

    fn line(self) -> Line {
        match self {
            Self::Starting | Self::Enumerating => AUTO.start,
            Self::Breeding { .. } => AUTO.breed,
            Self::Crossing { .. } => AUTO.cross,
            Self::Polishing => AUTO.polish,
            Self::Exchanging { .. } => AUTO.paths,
            Self::Rebuilding { .. } => AUTO.rounds,
            Self::Regions { .. } => AUTO.cells,
            Self::Sampling { .. } => AUTO.sample,
            Self::Penalising { .. } => AUTO.chains,
            Self::Pricing { .. } => AUTO.price,
            Self::Weighting { .. } => AUTO.weigh,
        }
    }

    fn caption(self, length: String) -> String {
        match self {
            Self::Starting => format!("The search starts from a tour of length {length}."),
            Self::Breeding { member, of } => {
                format!("Tour {member} of {of} in a new population has got down to {length}.")
            }
            Self::Crossing { generation, members } => {
                format!(
                    "In generation {generation} of crossing {members} tours, this one has length {length}."
                )
            }
            Self::Polishing => {
                format!("Perturbing and repairing a good tour has led to this one, of length {length}.")
            }
            Self::Penalising { heat } => format!(
                "At {} of its first temperature, annealing with penalties on the limits has a tour of length {length}.",
                per_cent(heat)
            ),
            Self::Exchanging { heat } => format!(
                "At {} of its first temperature, exchanging paths without turning them has led to length {length}.",
                per_cent(heat)
            ),
            Self::Rebuilding { cycle, heat } => format!(
                "In cycle {cycle}, at {} of its first temperature, removing and re-adding stops has led to length {length}.",
                per_cent(heat)
            ),
            Self::Enumerating => {
                format!("So few stops are possible that every plan was tried. The best has length {length}.")
            }
            Self::Regions { round, done, of } => format!(
                "In round {round}, {done} of {of} cells of the map have been searched, and the tour's length is {length}."
            ),
            Self::Pricing { cycle, kept: 0, bound } => format!(
                "In cycle {cycle}, prices on the rows show that no cover costs less than {}.",
                short(bound)
            ),
            Self::Pricing { cycle, kept, .. } => format!(
                "Cycle {cycle} keeps {} of the best cover, and puts new prices on the rows that are left.",
                count(kept, "column")
            ),
            Self::Weighting { uncovered: 0, .. } => {
                format!("These columns cover every row, and cost {length}.")
            }
            Self::Weighting { cycle, core, uncovered } => format!(
                "In cycle {cycle}, these of the {core} most promising columns cost {length} and miss {}, whose weight now grows.",
                count(uncovered, "row")
            ),
            Self::Sampling { sample, missed } => format!(
                "A tour for a sample of {sample} points missed {missed} others, and covering those too made it {length}."
            ),
        }
    }
}
