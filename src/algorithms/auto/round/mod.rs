//! Rounds: routes with limits, one-way and missing roads, and a share of the people or a budget.
//!
//! From the bottom up: a [`network`] is the problem in numbers, and a [`plan`] is routes on it. [`prices`] turn every
//! limit into a cost. A [`rebuilder`] ruins a part of the plan and recreates it, and the [`annealer`] decides whether to
//! keep that. The [`first_plan`] is one long tour, cut into routes.

mod annealer;
mod first_plan;
mod insertion;
mod network;
mod plan;
mod prices;
mod rebuilder;
mod two_opt;

use super::batches::{Patience, search_in_batches};
use super::first_tour::first_tour;
use crate::model::{Front, Part, Point, Score};
use crate::search::{Search, Stopped};
use annealer::Annealer;
use network::Network;

/// Without a limit, the search ends after a spell without improvement that grows with the square of the size.
const PATIENCE_PER_PAIR: usize = 2000;
const PATIENCE: [usize; 2] = [2_000_000, 60_000_000];
/// The most work is this, or so much for each possible stop if that is more.
const MAX_WORK: usize = 120_000_000;
const MAX_WORK_PER_STOP: usize = 8000;
/// A front gets this many times the work of one plan.
const WORK_FOR_FRONT: usize = 6;

pub(super) fn search_round(search: &mut Search) -> Result<(), Stopped> {
    anneal(search, false, |search, score, walk| {
        let is_feasible = search.data.instance.inspect(&walk).faults.is_empty();
        is_feasible && search.offer(score.length, || walk)
    })
}

/// Fills `front` with plans for every share of the people. The instance must ask for a share of 0.
pub(crate) fn trace_front(search: &mut Search, front: &mut Front) -> Result<(), Stopped> {
    anneal(search, true, |search, score, walk| {
        // Only a search that has a tour may end.
        search.offer(score.length, || walk.clone());
        front.insert(score, || walk)
    })
}

fn anneal(
    search: &mut Search,
    wants_front: bool,
    offer: impl FnMut(&mut Search, Score, Vec<Point>) -> bool,
) -> Result<(), Stopped> {
    let data = search.data;
    let tour = first_tour(search)?;
    let tour = first_plan::shortened(search, tour)?;
    let network = Network::new(search, &tour)?;
    let first = Annealer::new(&network, first_plan::cut(&network, &tour), search.start, wants_front);

    let (size, factor) = (data.visitable.len(), if wants_front { WORK_FOR_FRONT } else { 1 });
    // Choosing among the people takes longer than serving them all.
    let per_pair = PATIENCE_PER_PAIR * if data.instance.has(Part::Routes) { 1 } else { 2 };
    let patience = Patience {
        idle: factor * (per_pair * size * size).clamp(PATIENCE[0], PATIENCE[1]),
        total: factor * MAX_WORK.max(MAX_WORK_PER_STOP * size),
    };
    search_in_batches(search, patience, |random| first.clone().with_random(random), offer)
}
