//! Exchanging stops for their prizes. The prize is one sum, so a stop may leave here because others enter far away.
//!
//! Drops and insertions that share no edge add up exactly, which makes the best set of them a small knapsack problem.

use super::graph::{Cost, Node};
use super::stop_moves::{cheapest_place, considered};
use super::tour::Tour;
use crate::model::Prize;
use crate::search::Random;

/// The knapsack search gives up after this many sets.
const MAX_SETS: usize = 300;

/// To drop a stop, or to insert a point.
#[derive(Clone, Copy)]
struct Offer {
    node: Node,
    /// The edges that it replaces, each by the stop that it begins at.
    edges: [Node; 2],
    cost: Cost,
    prize: Prize,
    /// Its cost less the worth of its prize, at the current rate.
    net: f64,
}

impl Offer {
    fn rate(&self) -> f64 {
        self.cost as f64 / self.prize as f64
    }
}

/// Buffers, kept between exchanges.
#[derive(Clone, Default)]
pub(super) struct PrizeExchange {
    offers: Vec<Offer>,
    chosen: Vec<Offer>,
    best: Vec<Offer>,
    best_cost: Cost,
    /// What a unit of prize is worth.
    rate: f64,
    sets: usize,
}

impl PrizeExchange {
    /// Makes the best set of drops and insertions that it finds, if that shortens the tour and keeps the prize.
    pub fn improve(&mut self, tour: &mut Tour, random: &mut Random) -> bool {
        self.list_offers(tour, random);
        self.set_rate(tour.cover.surplus);
        let rate = self.rate;
        self.offers.iter_mut().for_each(|offer| offer.net = offer.cost as f64 - rate * offer.prize as f64);
        let savings: f64 = self.offers.iter().map(|offer| offer.net.min(0.0)).sum();
        self.offers.retain(|offer| offer.net + savings < rate * tour.cover.surplus as f64);
        self.offers.sort_unstable_by(|a, b| a.net.total_cmp(&b.net).then(a.node.cmp(&b.node)));

        (self.best_cost, self.sets) = (0, 0);
        self.best.clear();
        self.extend(tour, 0, 0, tour.cover.surplus, savings);
        tour.work += self.sets as u64;
        for offer in &self.best {
            if tour.visits(offer.node) {
                tour.remove(offer.node)
            } else {
                tour.insert(offer.node, offer.edges[0])
            }
        }
        !self.best.is_empty()
    }

    fn list_offers(&mut self, tour: &mut Tour, random: &mut Random) {
        let graph = tour.graph;
        self.offers.clear();
        for node in considered(tour, random).filter(|&node| graph.prize(node) > 0) {
            tour.work += 2;
            let prize = graph.prize(node);
            if !tour.visits(node) {
                let (cost, after) = cheapest_place(tour, node, &[], Node::MAX);
                self.offers.push(Offer { node, edges: [after; 2], cost, prize, net: 0.0 });
            } else if tour.cover.is_redundant(node) && tour.len() > 1 {
                let before = tour.previous(node);
                let cost = -tour.detour(before, node, tour.next(node));
                self.offers.push(Offer { node, edges: [before, node], cost, prize: -prize, net: 0.0 });
            }
        }
    }

    /// The rate of the last point that a greedy choice among all these would take. Any rate gives a valid bound.
    fn set_rate(&mut self, surplus: Prize) {
        self.offers.sort_unstable_by(|a, b| a.rate().total_cmp(&b.rate()));
        let mut missing = -surplus - self.offers.iter().map(|offer| offer.prize.min(0)).sum::<Prize>();
        let taken = self.offers.iter().take_while(|offer| {
            missing -= offer.prize.abs();
            missing + offer.prize.abs() > 0
        });
        self.rate = taken.last().map_or(0.0, Offer::rate).max(0.0);
    }

    /// Branch and bound over the offers from `first` on, whose negative nets add up to `savings`.
    fn extend(&mut self, tour: &Tour, first: usize, cost: Cost, surplus: Prize, mut savings: f64) {
        if surplus >= 0 && cost < self.best_cost {
            self.best_cost = cost;
            self.best.clone_from(&self.chosen);
        }
        for place in first..self.offers.len() {
            let offer = self.offers[place];
            savings -= offer.net.min(0.0);
            let least = cost as f64 - self.rate * surplus as f64 + offer.net + savings;
            if least >= self.best_cost as f64 || self.sets >= MAX_SETS {
                return;
            }
            self.sets += 1;
            if self.fits(tour, &offer) {
                self.chosen.push(offer);
                self.extend(tour, place + 1, cost + offer.cost, surplus + offer.prize, savings);
                self.chosen.pop();
            }
        }
    }

    /// Whether it shares no edge with the offers chosen, and no row loses its last cover with them.
    fn fits(&self, tour: &Tour, offer: &Offer) -> bool {
        let rows_of = &tour.graph.rows_of;
        let stays_covered = |&row: &u32| {
            let drops = self.chosen.iter().filter(|other| other.prize < 0);
            drops.filter(|other| rows_of[other.node].binary_search(&row).is_ok()).count() + 1
                < tour.cover.count(row) as usize
        };
        !self.chosen.iter().any(|other| other.edges.iter().any(|edge| offer.edges.contains(edge)))
            && (offer.prize > 0 || rows_of[offer.node].iter().all(stays_covered))
    }
}
