//! A black-and-white tour: a short tour that ignores the limits, then one annealer for each thread.

use super::activity::Activity;
use super::batches::{Batch, Found, Patience, Worker, search_in_batches};
use super::directed;
use super::graph::Subproblem;
use super::island::improve;
use super::penalty_annealer::PenaltyAnnealer;
use crate::model::{Instance, Point, Score, is_shorter};
use crate::moves::black_white::Chains;
use crate::search::{Search, Stopped};

const KICKS_PER_STOP: usize = 3;
const MAX_KICKS: usize = 10_000;
const BATCH: usize = 50_000;
/// Without a limit, the search ends after a spell without improvement that grows with the square of the size.
const PATIENCE_PER_PAIR: usize = 4000;
const MAX_PATIENCE: usize = 40_000_000;
const MAX_WORK: usize = 120_000_000;

pub(super) fn search_chains(search: &mut Search, stops: Vec<Point>) -> Result<(), Stopped> {
    let (data, size) = (search.data, stops.len());
    search.prepare_distances()?;
    let mut first = Chains::through(data, stops);
    // Should the time be too short for the rest, there may at least be this tour.
    Chains::through(data, with_blacks_spread(data.instance, first.stops())).offer_to(search);
    if search.start.is_none() {
        let (stops, kicks) = (first.stops().to_vec(), (KICKS_PER_STOP * size).min(MAX_KICKS));
        first.reorder(match data.instance.has_round_rules() {
            true => directed::ordered(search, stops)?,
            false => {
                improve(data, Subproblem::order_of(stops), kicks, None, search.random.fork(), &mut |work| {
                    search.tick(work)
                })?
            }
        });
        Chains::through(data, with_blacks_spread(data.instance, first.stops())).offer_to(search);
    }

    let patience = Patience { idle: (PATIENCE_PER_PAIR * size * size).min(MAX_PATIENCE), total: MAX_WORK };
    let offer = |search: &mut Search, found: Found| {
        found.into_iter().any(|(score, tour)| search.offer(score.length, || tour))
    };
    search_in_batches(search, patience, |random| PenaltyAnnealer::new(first.clone(), random), offer)
}

impl Worker for PenaltyAnnealer<'_> {
    fn batch(&mut self) -> Batch {
        let (before, mut work) = (self.best.as_ref().map_or(f64::INFINITY, |best| best.1), 0);
        while work < BATCH.min(200 * self.tour.stops().len()) {
            work += self.advance();
        }
        let best = self.best.clone().filter(|best| is_shorter(best.1, before));
        Batch {
            work,
            found: Vec::from_iter(best.map(|(tour, length)| (Score { covered: 0.0, length }, tour))),
        }
    }

    fn state(&self) -> (Activity, f64) {
        (Activity::Penalising { heat: self.heat() }, self.tour.length)
    }

    fn tour(&self) -> Vec<Point> {
        self.tour.stops().to_vec()
    }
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
