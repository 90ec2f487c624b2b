//! `auto`: our own method, which follows no paper but whatever measures fastest.
//!
//! From the bottom up: a [`graph`] and a [`tour`] on it; [`lin_kernighan`], [`stop_moves`], [`set_moves`] and a
//! [`prize_exchange`], which an [`annealer`] applies after each kick; [`crossover`] within a [`population`]; an [`island`]
//! that uses both. Islands search the [`whole`] instance, a [`sampling`] of it, or by [`regions`] the [`cells`] of a
//! long tour, according to a [`schedule`].
//!
//! Four kinds of instance have a worker of their own, which [`batches`] runs. Set covering goes to [`columns`],
//! black-and-white tours to [`chains`], one-way roads without a choice of stops to [`directed`], and other rounds to [`round`].

mod activity;
mod annealer;
mod assignment;
mod batches;
mod cells;
mod chains;
mod columns;
mod costs;
mod cover_state;
mod crossover;
mod directed;
mod first_tour;
mod graph;
mod island;
mod lin_kernighan;
mod neighbours;
mod penalty_annealer;
mod plane;
mod population;
mod prize_exchange;
mod regions;
mod round;
mod sampling;
mod schedule;
mod set_moves;
mod sets;
mod stop_moves;
mod tour;
mod whole;

#[cfg(test)]
mod tests;

use self::activity::{AUTO, Activity};
use super::Algorithm;
use crate::exact::enumeration;
use crate::model::{ChainLimits, Coverage, Part, ProblemData};
use crate::search::{Search, Stopped};
pub(crate) use round::trace_front;

pub(crate) fn algorithm() -> Algorithm {
    Algorithm {
        revision: 2,
        title: "Auto".into(),
        summary: "The fastest here: Lin-Kernighan and exchanges of stops under annealing, with crossover between good tours.",
        reference: "Our own design",
        honours: super::EVERY_PART,
        reduces: true,
        ..Algorithm::new("auto", AUTO.code, run)
    }
}

pub(super) fn run(search: &mut Search) -> Result<(), Stopped> {
    let data @ ProblemData { instance, .. } = search.data;
    if instance.has_round_rules() && enumeration::is_small_enough(data) {
        enumeration::try_every_plan(search)?;
        let best = search.best.as_ref().map(|best| best.tour.clone());
        best.into_iter().for_each(|tour| Activity::Enumerating.show(search, || tour));
        return Ok(());
    }
    run_heuristic(search)
}

fn run_heuristic(search: &mut Search) -> Result<(), Stopped> {
    let data @ ProblemData { instance, .. } = search.data;
    if instance.has(Part::Columns) {
        return columns::search_columns(search);
    }
    if instance.has(Part::Routes) || instance.has_round_rules() && instance.has_choice_of_stops() {
        return round::search_round(search);
    }
    let stops = match search.start {
        Some(start) => start.to_vec(),
        None => first_tour::first_tour(search)?,
    };
    if data.instance.chain_limits() != ChainLimits::default() {
        return chains::search_chains(search, stops);
    }
    if instance.has_round_rules() {
        return directed::search_directed(search, stops);
    }
    search.offer(data.instance.length(&stops), || stops.clone());
    Activity::Starting.show(search, || stops.clone());
    if !search.next_iteration(u64::MAX)? {
        return Ok(());
    }

    if let Coverage::OnDemand { .. } = data.coverage {
        return sampling::search_samples(search, stops);
    }
    let kind = schedule::Kind::of(data);
    if stops.len() > kind.longest_whole_tour() {
        let stops = regions::descend_on_whole_tour(search, stops)?;
        regions::search_regions(search, stops, kind)
    } else {
        whole::search_whole(search, stops)
    }
}
