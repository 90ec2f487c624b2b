//! A black-and-white tour: a short tour that ignores the limits, then one annealer for each thread.

use super::activity::{Activity, Reached};
use super::graph::Subproblem;
use super::island::polish;
use super::penalty_annealer::PenaltyAnnealer;
use crate::model::{Instance, Point, is_shorter};
use crate::moves::black_white::Chains;
use crate::search::{Search, Stopped};

const KICKS_PER_STOP: usize = 3;
const MAX_KICKS: usize = 10_000;
const BATCH: usize = 50_000;
const LEAD: usize = 64;
/// Without a limit, the search ends after a spell without improvement that grows with the square of the size.
const PATIENCE_PER_PAIR: usize = 4000;
const MAX_PATIENCE: usize = 40_000_000;
const MAX_WORK: usize = 120_000_000;

/// What a thread did in one batch: its work, and its best tour with its length if that is new.
type Batch = (usize, Option<(Vec<Point>, f64)>);

pub(super) fn search_chains(search: &mut Search, stops: Vec<Point>) -> Result<(), Stopped> {
    let (data, size) = (search.data, stops.len());
    search.prepare_distances()?;
    let mut first = Chains::through(data, stops);
    // Should the time be too short for the rest, there may at least be this tour.
    Chains::through(data, with_blacks_spread(data.instance, first.stops())).offer_to(search);
    if search.start.is_none() {
        let (part, random) = (Subproblem::order_of(first.stops().to_vec()), search.random.fork());
        let kicks = (KICKS_PER_STOP * size).min(MAX_KICKS);
        first.reorder(polish(data, part, kicks, random, &mut |work| search.tick(work))?);
        Chains::through(data, with_blacks_spread(data.instance, first.stops())).offer_to(search);
    }

    let helper = |_, random, send: &dyn Fn(Batch) -> Result<(), Stopped>| {
        let mut annealer = PenaltyAnnealer::new(first.clone(), random);
        loop {
            send(batch(&mut annealer, size))?;
        }
    };
    search.with_helper_threads(search.threads - 1, LEAD, helper, |search, helpers| {
        let mut annealer = PenaltyAnnealer::new(first.clone(), search.random.fork());
        let patience = (PATIENCE_PER_PAIR * size * size).min(MAX_PATIENCE);
        let (mut spent, mut improved_at) = (0, 0);
        while search.next_iteration_if(spent - improved_at < patience && spent < MAX_WORK)? {
            let own = batch(&mut annealer, size);
            spent += own.0;
            let others = helpers.iter().filter_map(|helper| helper.recv().ok());
            for (work, best) in [own].into_iter().chain(others) {
                if best.is_some_and(|(tour, length)| search.offer(length, || tour)) {
                    improved_at = spent;
                }
                search.tick(work)?;
            }
            let tour = &annealer.tour;
            let activity = Activity::Penalising { heat: annealer.heat() };
            activity.end_iteration(search, tour.length, Reached::Nothing, || tour.stops().to_vec());
        }
        Ok(())
    })
}

fn batch(annealer: &mut PenaltyAnnealer, size: usize) -> Batch {
    let (before, mut work) = (annealer.best.as_ref().map_or(f64::INFINITY, |best| best.1), 0);
    while work < BATCH.min(200 * size) {
        work += annealer.advance();
    }
    (work, annealer.best.clone().filter(|best| is_shorter(best.1, before)))
}

/// The same order of whites and of blacks, with each black moved just so far that no chain is too full.
fn with_blacks_spread(instance: &Instance, tour: &[Point]) -> Vec<Point> {
    let chains = instance.chains(tour);
    let max_whites = instance.chain_limits().max_whites.unwrap_or(usize::MAX).min(tour.len());
    let from_black = tour.iter().cycle().skip(chains[0].start).take(tour.len());
    let whites: Vec<Point> = from_black.copied().filter(|&stop| !instance.is_black(stop)).collect();
    let (mut spread, mut passed, mut placed) = (Vec::with_capacity(tour.len()), 0, 0);
    for (chain, later_chains) in chains.iter().zip((0..chains.len()).rev()) {
        passed += chain.whites;
        let min_end = whites.len().saturating_sub(max_whites * later_chains);
        let end = passed.max(min_end).min(placed + max_whites).max(placed);
        spread.push(tour[chain.start]);
        spread.extend(&whites[std::mem::replace(&mut placed, end)..end]);
    }
    spread
}
