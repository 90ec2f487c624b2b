//! `auto`: our own method, which follows no paper but whatever measures fastest.
//!
//! From the bottom up: a [`graph`] and a [`tour`] on it; [`lin_kernighan`], [`stop_moves`] and a [`trade`] of prizes,
//! which an [`annealer`] applies after each kick; [`crossover`] within a [`population`]; an [`island`] that uses both.
//! [`whole`], [`regions`] and [`sampling`] put islands to work, each on its own kind of instance.
//! Black-and-white tours go to [`chains`], which puts a [`balancer`] to work instead.

mod activity;
mod annealer;
mod balancer;
mod chains;
mod cover_state;
mod crossover;
mod first_tour;
mod graph;
mod island;
mod lin_kernighan;
mod neighbours;
mod population;
mod regions;
mod sampling;
mod stop_moves;
mod tour;
mod trade;
mod whole;

#[cfg(test)]
mod tests;

use std::sync::Arc;

use self::activity::{AUTO, Activity};
use super::{Algorithm, Family};
use crate::model::{ChainLimits, Coverage, MAX_POINTS, Part, Point, Task};
use crate::search::{Search, Stopped};
use graph::{Graph, Subproblem, Tick};

pub(crate) fn algorithm() -> Algorithm {
    Algorithm {
        name: "auto".into(),
        revision: 1,
        title: "Auto".into(),
        summary: "The fastest here: Lin-Kernighan and exchanges of stops under annealing, with crossover between good tours.",
        reference: "Our own design",
        family: Family::Covering,
        honours: &[Part::Cover, Part::Prizes, Part::Chains],
        needs: None,
        most_stops: MAX_POINTS,
        parameters: &[],
        iterations: None,
        reduces: true,
        pseudo_code: AUTO.code,
        run: Arc::new(run),
    }
}

pub(super) fn run(search: &mut Search) -> Result<(), Stopped> {
    let task = search.task;
    let stops = match search.start {
        Some(start) => start.to_vec(),
        None => first_tour::first_tour(search)?,
    };
    if task.instance.chain_limits() != ChainLimits::default() {
        return chains::search_chains(search, stops);
    }
    search.offer(task.instance.length(&stops), || stops.clone());
    Activity::Starting.show(search, || stops.clone());
    if !search.next_iteration(u64::MAX)? {
        return Ok(());
    }

    if let Coverage::OnDemand { .. } = task.coverage {
        sampling::search_samples(search, stops)
    } else if stops.len() > regions::longest_piece(task) {
        let stops = regions::untangle(search, stops)?;
        regions::search_regions(search, stops)
    } else {
        let graph = whole_graph(task, stops, &mut |work| search.tick(work))?;
        whole::search_whole(search, &graph)
    }
}

fn whole_graph<'a>(task: &'a Task, stops: Vec<Point>, tick: Tick) -> Result<Graph<'a>, Stopped> {
    let mut is_stop = vec![false; task.size()];
    stops.iter().for_each(|&stop| is_stop[stop] = true);
    let spare = task.optional().filter(|&point| !is_stop[point]).collect();
    let rows = task.to_cover.iter().map(|&target| task.coverage.coverers_of(target).into_owned()).collect();
    Graph::new(
        task,
        Subproblem { stops, is_path: false, spare, rows, prize: task.prizes.needed },
        |point| task.is_required(point),
        tick,
    )
}
