//! Annealing for black-and-white tours. The limits are only penalties, whose weights follow how often they are broken.

use std::ops::Range;

use crate::model::{Point, is_shorter};
use crate::moves::black_white::{Chains, Excess};
use crate::moves::splice::Splice;
use crate::search::Random;

/// The first temperature of each cycle in turn, and the last, in mean edge lengths.
const HEATS: [f64; 3] = [0.1, 0.3, 0.6];
const COLDEST: f64 = 0.03;
/// Moves tried for each stop, in the first cycle and at most. Each cycle is longer than the last.
const FIRST_MOVES: f64 = 100.0;
const MAX_MOVES: f64 = 30_000.0;
const GROWTH: f64 = 1.5;
/// Each cycle begins by shuffling a path of so many stops, for dead ends that no single move leads out of.
const SHUFFLED: usize = 8;
/// Moves between changes of the temperature and the weights.
const BATCH: usize = 500;
/// The weights are steered so that each limit is kept about this share of the time.
const SHARE_KEPT: f64 = 0.3;

pub(super) struct PenaltyAnnealer<'a> {
    pub tour: Chains<'a>,
    /// The shortest feasible tour, with its length.
    pub best: Option<(Vec<Point>, f64)>,
    random: Random,
    size: usize,
    mean_edge: f64,
    /// The length that a white too many, and a unit of length too much, count for.
    weights: Excess,
    cycle: usize,
    /// Batches done in this cycle.
    batch: usize,
}

impl<'a> PenaltyAnnealer<'a> {
    pub fn new(tour: Chains<'a>, random: Random) -> Self {
        // A first tour of length 0 may still break a limit, and gives no scale to mend it by.
        let near = tour.stops().iter().flat_map(|&stop| tour.array.distances.neighbours(stop));
        let lengths = near.map(|&(_, length)| length);
        let shortest = lengths.filter(|&length| length > 0.0).reduce(f64::min).unwrap_or(1.0);
        let mean_edge = (tour.length / tour.stops().len() as f64).max(shortest);
        let (size, weights) = (tour.stops().len(), Excess { whites: mean_edge, length: 1.0 });
        let best = tour.is_feasible().then(|| (tour.stops().to_vec(), tour.length));
        Self { tour, best, random, size, mean_edge, weights, cycle: 0, batch: 0 }
    }

    /// How much of this cycle's first temperature is left.
    pub fn heat(&self) -> f64 {
        libm::pow(COLDEST / HEATS[self.cycle % HEATS.len()], self.batch as f64 / self.batches() as f64)
    }

    fn batches(&self) -> usize {
        let moves = (FIRST_MOVES * libm::pow(GROWTH, self.cycle as f64)).min(MAX_MOVES);
        (moves as usize * self.size).div_ceil(BATCH)
    }

    /// Anneals for one batch, and returns the work done.
    pub fn advance(&mut self) -> usize {
        let temperature = self.mean_edge * HEATS[self.cycle % HEATS.len()] * self.heat();
        let made = (0..BATCH).filter(|_| self.try_move(temperature)).count();
        self.adjust_penalties();

        self.batch += 1;
        let mut order = self.tour.stops().to_vec();
        if self.batch == self.batches() {
            (self.cycle, self.batch) = (self.cycle + 1, 0);
            self.best.iter().for_each(|(best, _)| order.clone_from(best));
            let start = self.random.below(1 + self.size.saturating_sub(SHUFFLED));
            let shuffled = SHUFFLED.min(self.size);
            self.random.sample(&mut order[start..][..shuffled], shuffled);
        }
        // No move reaches round the end of the array, so the end keeps moving.
        order.rotate_left(self.random.below(self.size));
        self.tour.reorder(order);
        BATCH + (made + 1) * self.size / 8
    }

    fn adjust_penalties(&mut self) {
        let (most, step) = (100.0 * self.size as f64, 0.05);
        let steered = |weight: f64, excess: f64, unit: f64| {
            let change = if excess > 0.0 { step * SHARE_KEPT } else { -step * (1.0 - SHARE_KEPT) };
            (weight * (1.0 + change)).clamp(0.01 * unit, most * unit)
        };
        self.weights = Excess {
            whites: steered(self.weights.whites, self.tour.excess.whites, self.mean_edge),
            length: steered(self.weights.length, self.tour.excess.length, 1.0),
        };
    }

    #[inline]
    fn try_move(&mut self, temperature: f64) -> bool {
        let Some(splice) = self.draw() else { return false };
        let penalty =
            |excess: Excess| self.weights.whites * excess.whites + self.weights.length * excess.length;
        // Most moves are too long to pay even if they ended every violation, and need no look at the chains.
        let at_best = self.tour.change_by(&splice) - penalty(self.tour.excess);
        if at_best > 12.0 * temperature {
            return false;
        }
        let tolerated = -temperature * libm::log(1.0 - self.random.unit());
        if at_best > tolerated || at_best + penalty(self.tour.excess_after(&splice)) > tolerated {
            return false;
        }
        // Those prices take a path that turns round for as long as before. On one-way roads it must be measured.
        let before = (splice.turns_a_path() && self.tour.array.distances.are_directed())
            .then(|| (self.tour.stops().to_vec(), self.tour.length + penalty(self.tour.excess)));
        self.tour.splice(&splice);
        if let Some((order, value)) = before
            && self.tour.length + penalty(self.tour.excess) > value + tolerated
        {
            self.tour.reorder(order);
            return true;
        }
        if self.tour.is_feasible()
            && self.best.as_ref().is_none_or(|(_, best)| is_shorter(self.tour.length, *best))
        {
            self.best = Some((self.tour.stops().to_vec(), self.tour.length));
        }
        true
    }

    /// A move that joins a random stop to a near one: 2-opt, or an exchange of two paths of which one may be empty.
    #[inline]
    fn draw(&mut self) -> Option<Splice> {
        let size = self.size;
        let a = self.random.below(size);
        let b = self.place_near(a)?;
        let draw = self.random.below(1 << 20);
        let [from_a, from_b, turns] = [1, 2, 4].map(|bit| draw & bit != 0);
        // Short paths are the likeliest, but every length up to 32 has its chance.
        let count = |bits: usize| 1 + (bits & 31) % [1, 2, 3, 4, 8, 32, 1, 3][bits >> 5 & 7];
        let (moved, displaced) = match draw >> 3 & 7 {
            0 | 1 => {
                let side = usize::from(from_a);
                return (a.abs_diff(b) > 1).then(|| Splice::two_opt(a.min(b) + side..a.max(b) + side));
            }
            2 => {
                // The far end of the path is near the stop that it will meet.
                let end = self.place_near(if from_b { b + 1 } else { b.checked_sub(1)? } % size)?;
                let gap = b + usize::from(from_b);
                let path = a.min(end)..a.max(end) + 1;
                return Splice::exchange(path.clone(), gap..gap, [(end > a) != from_b, false])
                    .filter(|_| !path.contains(&b));
            }
            3 | 4 => (count(draw >> 6), 0),
            5 | 6 => (count(draw >> 6), count(draw >> 6)),
            _ => (count(draw >> 6), 1 + (draw >> 14) % 4),
        };
        let path = run(a + usize::from(!from_a), from_a, moved, size).filter(|path| !path.contains(&b))?;
        let other = run(b + usize::from(from_b), from_b, displaced, size)?;
        let stays = other.is_empty() && (path.start == other.start || path.end == other.start);
        Splice::exchange(path, other, [from_a != from_b, turns]).filter(|_| !stays)
    }

    #[inline(always)]
    fn place_near(&mut self, place: usize) -> Option<usize> {
        let near = self.tour.array.distances.neighbours(self.tour.stops()[place]);
        let draw = self.random.below(1 << 20);
        let among = near.len().min([5, 8, 8, 12, 5, 8, 16, 48][draw & 7]);
        Some(self.tour.place_of(near.get(((draw >> 3) * among) >> 17)?.0))
    }
}

/// `count` places from a gap, forwards or backwards, if the array has that many.
#[inline]
fn run(gap: usize, forwards: bool, count: usize, size: usize) -> Option<Range<usize>> {
    if forwards {
        (gap + count <= size).then_some(gap..gap + count)
    } else {
        Some(gap.checked_sub(count)?..gap)
    }
}
