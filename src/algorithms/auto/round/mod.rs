//! Rounds: routes with limits, one-way and missing roads, and a share of the people or a budget.
//!
//! From the bottom up: a [`network`] is the problem in numbers, and a [`plan`] is routes on it. [`prices`] turn every
//! limit into a cost. A [`rebuilder`] ruins a part of the plan and recreates it by [`insertion`] and [`two_opt`]. The
//! [`annealer`] decides whether to keep that, by its [`schedule`]. The [`first_plan`] is one long tour, cut into routes.

mod annealer;
mod first_plan;
mod insertion;
mod network;
mod plan;
mod prices;
mod rebuilder;
mod schedule;
mod two_opt;

use super::batches::{Found, Patience, offer_checked, search_in_batches};
use super::first_tour::first_tour;
use crate::model::{Front, Part};
use crate::search::{Search, Stopped};
use annealer::Annealer;
use network::Network;

/// Without a limit, the search ends after a spell without improvement that grows with the square of the size.
const PATIENCE_PER_PAIR: usize = 2000;
const PATIENCE: [usize; 2] = [2_000_000, 60_000_000];
const MAX_WORK: usize = 85_000_000;
/// Both are at least this for each possible stop, since a cycle of cooling improves nothing until it is nearly over.
const WORK_PER_STOP: usize = 6000;
/// A front gets this many times the work of one plan.
const WORK_FOR_FRONT: usize = 5;

pub(super) fn search_round(search: &mut Search) -> Result<(), Stopped> {
    anneal(search, false, offer_checked)
}

/// Plans for every share of the people, as far as the search has got when it ends. The instance must ask for none.
pub(crate) fn trace_front(search: &mut Search) -> Front {
    let (mut all, mut aims) = (Front::default(), Vec::new());
    _ = anneal(search, true, |search, found| {
        // Only a search that has a tour may end.
        search.offer(found[0].0.length, || found[0].1.clone());
        aims = found.iter().map(|(score, _)| score.covered).collect();
        found.into_iter().fold(false, |is_better, (score, walk)| all.insert(score, || walk) | is_better)
    });
    let mut front = Front::default();
    all.spread(Front::POINTS, &aims)
        .into_iter()
        .for_each(|(score, walk)| _ = front.insert(*score, || walk.clone()));
    front
}

fn anneal(
    search: &mut Search,
    wants_front: bool,
    mut offer: impl FnMut(&mut Search, Found) -> bool,
) -> Result<(), Stopped> {
    let data = search.data;
    let tour = first_tour(search)?;
    let tour = first_plan::shortened(search, tour)?;
    let (size, factor) = (data.visitable.len(), if wants_front { WORK_FOR_FRONT } else { 1 });
    // Choosing among the people takes longer than serving them all.
    let per_pair = PATIENCE_PER_PAIR * if data.instance.has(Part::Routes) { 1 } else { 2 };
    let patience = Patience {
        idle: factor * (per_pair * size * size).clamp(PATIENCE[0], PATIENCE[1]).max(WORK_PER_STOP * size),
        total: factor * MAX_WORK.max(WORK_PER_STOP * size),
    };
    // A longer plan may be the better one if it reaches more people.
    let is_by_length = !wants_front && !data.instance.has(Part::Budget);
    loop {
        let network = Network::new(search, &tour, is_by_length.then(|| search.best_length()))?;
        let first = Annealer::new(&network, first_plan::cut(&network, &tour), search.start, wants_front);
        search_in_batches(search, patience, |random| first.clone().with_random(random), &mut offer)?;
        if !network.costs.is_too_coarse_for(search.best_length()) {
            return Ok(());
        }
    }
}
