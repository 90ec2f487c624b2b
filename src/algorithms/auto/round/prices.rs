//! Every limit as a cost, so that a plan may break one for a while. Each price rises while its limit is broken.

use super::network::{Network, Weight};
use super::plan::Totals;
use crate::algorithms::auto::graph::Cost;

/// By how much a price changes in one step.
const STEP: f64 = 0.04;
/// The price of a route's excess is steered so that the limit is broken about this share of the time.
const SHARE_TOO_LONG: f64 = 0.3;
const EXCESS_PRICES: [f64; 2] = [0.05, 1e4];

#[derive(Clone)]
pub(super) struct Prices {
    /// The weight that is wanted. Under a budget it is all.
    pub needed: Weight,
    needed_prize: i64,
    budget: Cost,
    /// In units of cost: for a unit of weight, of prize and of a route's excess.
    pub weight: f64,
    prize: f64,
    excess: f64,
    /// A unit of slack counts for this share of a unit that is lacking. That lets a plan gain in one place what it
    /// will give up in another.
    pub slack: f64,
    /// How much of each stop's toll counts. Tolls lead a hot plan to stops near the depot, and fade as it cools.
    pub toll: f64,
    /// The price of weight is steered so that too little is covered about this share of the time.
    pub share_short: f64,
    /// Of the weight and of the prize. At these, the least of either pays for any detour.
    ranges: [[f64; 2]; 2],
    is_partial: bool,
}

impl Prices {
    pub fn new(network: &Network) -> Self {
        let is_partial = network.data.instance.allows_partial_cover();
        let detour = 4.0 * network.costs.greatest.max(1) as f64 * EXCESS_PRICES[1];
        let least_weight = network.weights.iter().copied().min().unwrap_or(1) as f64;
        let least_prize = (0..network.size).map(|node| network.prize(node)).filter(|&prize| prize > 0).min();
        let [weights, prizes] =
            [(network.total_weight, least_weight), (network.needed_prize, least_prize.unwrap_or(1) as f64)]
                .map(|(all, least)| [1e-9 * detour / (all as f64).max(least), detour / least]);
        Self {
            needed: if network.budget.is_some() { network.total_weight } else { network.needed_weight },
            needed_prize: network.needed_prize.max(0),
            budget: network.budget.unwrap_or(Cost::MAX),
            weight: weights[1],
            prize: network.costs.greatest as f64 / network.needed_prize.max(1) as f64,
            excess: 10.0,
            slack: 0.5,
            toll: 0.0,
            share_short: 0.5,
            ranges: [weights, prizes],
            is_partial,
        }
    }

    /// Lower is better.
    #[inline]
    pub fn value(&self, totals: Totals) -> f64 {
        self.of_travel(totals.length, totals.excess)
            + self.of_lack(totals.covered, totals.prize)
            + self.toll * totals.tolls as f64
    }

    #[inline]
    pub fn of_travel(&self, length: Cost, excess: Cost) -> f64 {
        let over_budget = if length > self.budget { (length - self.budget) as f64 } else { 0.0 };
        length as f64 + (1.0 / self.slack.max(0.2) - 1.0) * over_budget + self.excess * excess as f64
    }

    #[inline]
    pub fn of_lack(&self, covered: Weight, prize: i64) -> f64 {
        let lack = |missing: i64| missing as f64 * if missing > 0 { 1.0 } else { self.slack };
        let of_prize = if self.needed_prize > 0 { self.prize * lack(self.needed_prize - prize) } else { 0.0 };
        self.weight * lack(self.needed - covered) + of_prize
    }

    /// What a unit of excess adds to a route's cost.
    #[inline]
    pub fn of_excess(&self) -> f64 {
        self.excess
    }

    pub fn steer(&mut self, totals: Totals) {
        let steered = |price: f64, is_broken: bool, share_broken: f64, [low, high]: [f64; 2]| {
            let step = STEP * if is_broken { 1.0 - share_broken } else { -share_broken };
            (price * (1.0 + step)).clamp(low, high)
        };
        self.excess = steered(self.excess, totals.excess > 0, SHARE_TOO_LONG, EXCESS_PRICES);
        self.prize = steered(self.prize, totals.prize < self.needed_prize, 0.5, self.ranges[1]);
        if self.is_partial {
            let wants_more = totals.covered < self.needed && totals.length <= self.budget;
            self.weight = steered(self.weight, wants_more, self.share_short, self.ranges[0]);
        }
    }
}
