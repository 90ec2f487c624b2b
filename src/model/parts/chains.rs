//! The chains of a black-and-white tour, and the two tests of Maciel, Martinhon and Ochi that rule out every tour.

use serde::{Deserialize, Serialize};

use crate::error::{Result, fail};
use crate::model::fault::{Fault, Obstacle};
use crate::model::limits::{MAX_MATRIX_POINTS, SLACK, checked_limit};
use crate::model::point::Point;
use crate::model::space::Space;
use crate::model::spatial::SpatialIndex;

/// The way from one black stop to the next.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Chain {
    /// The place in the tour of the black that it begins with.
    pub start: usize,
    pub end: Point,
    pub whites: usize,
    pub length: f64,
}

impl Chain {
    /// The places of its first black and of its whites, in a tour of `size` stops. Each begins one of its edges.
    pub fn places(self, size: usize) -> impl Iterator<Item = usize> + Clone {
        (self.start..=self.start + self.whites).map(move |place| place % size)
    }
}

/// The most that one chain may hold and measure.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct ChainLimits {
    pub max_whites: Option<usize>,
    pub max_length: Option<f64>,
}

impl ChainLimits {
    pub fn is_too_full(&self, whites: usize) -> bool {
        self.max_whites.is_some_and(|max| whites > max)
    }

    pub fn is_too_long(&self, length: f64) -> bool {
        self.max_length.is_some_and(|max| length > max * SLACK)
    }

    pub fn allow(&self, whites: usize, length: f64) -> bool {
        !self.is_too_full(whites) && !self.is_too_long(length)
    }

    pub fn is_broken(&self, chain: &Chain) -> bool {
        !self.allow(chain.whites, chain.length)
    }

    /// Whether a chain of at least this length is too long, in whichever order its edges are added up.
    pub fn rules_out(&self, least_length: f64) -> bool {
        self.is_too_long(least_length * (1.0 - 1e-12))
    }
}

/// By default there are no blacks, and so no chains.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Chains {
    is_black: Vec<bool>,
    limits: ChainLimits,
}

impl Chains {
    pub fn new(is_black: Vec<bool>) -> Result<Self> {
        if !is_black.contains(&true) {
            fail!("a black-and-white TSP needs at least one BLACK point");
        }
        Ok(Self { is_black, limits: ChainLimits::default() })
    }

    pub fn set_limits(&mut self, limits: ChainLimits) -> Result<()> {
        limits.max_length.map(|length| checked_limit("the length of a chain", length)).transpose()?;
        self.limits = limits;
        Ok(())
    }

    pub fn limits(&self) -> ChainLimits {
        self.limits
    }

    #[inline]
    pub fn is_black(&self, point: Point) -> bool {
        self.is_black.get(point.index()) == Some(&true)
    }

    fn blacks(&self) -> Vec<Point> {
        Point::all(self.is_black.len()).filter(|&point| self.is_black[point]).collect()
    }

    /// In the order of the tour. Without a black stop there are none.
    pub fn of(&self, space: &Space, tour: &[Point]) -> Vec<Chain> {
        let chain_from = |start: usize| {
            let mut chain = Chain { start, end: tour[start], whites: 0, length: 0.0 };
            for &stop in tour[start + 1..].iter().chain(tour) {
                chain.length += space.distance(std::mem::replace(&mut chain.end, stop), stop);
                if self.is_black(stop) {
                    break;
                }
                chain.whites += 1;
            }
            chain
        };
        (0..tour.len()).filter(|&place| self.is_black(tour[place])).map(chain_from).collect()
    }

    pub fn check(&self, space: &Space, tour: &[Point], faults: &mut Vec<Fault>) -> Vec<Chain> {
        let chains = self.of(space, tour);
        let broken = chains.iter().filter(|chain| self.limits.is_broken(chain));
        faults.extend(broken.map(|&Chain { end, whites, length, .. }| Fault::Chain { end, whites, length }));
        chains
    }

    /// The count test and the length test. Passing both does not prove that a tour exists.
    pub fn obstacle(&self, space: &Space) -> Option<Obstacle> {
        let blacks = self.blacks().len();
        let whites = space.size() - blacks;
        if let Some(max) = self.limits.max_whites.filter(|&max| whites > max.saturating_mul(blacks)) {
            return Some(Obstacle::TooManyWhites { whites, blacks, max });
        }
        let max = self.limits.max_length?;
        let too_long = |ways: Vec<[f64; 2]>| {
            let mut least_chains =
                Point::all(space.size()).zip(ways).map(|(point, [first, second])| (point, first + second));
            least_chains.find(|&(_, length)| self.limits.rules_out(length))
        };
        // A way round is never longer than the direct one, so the slow search is needed only to confirm a failure.
        too_long(self.direct_ways_to_black(space))?;
        let (point, length) = too_long(self.ways_to_black(space))?;
        Some(Obstacle::ChainTooLong { point, length, max })
    }

    /// For each white, the least that its chain can measure towards two different blacks. A lone black counts twice.
    pub fn ways_to_black(&self, space: &Space) -> Vec<[f64; 2]> {
        match space.is_metric() {
            true => self.direct_ways_to_black(space),
            false if space.size() <= MAX_MATRIX_POINTS => self.shortest_ways_to_black(space),
            false => vec![[0.0; 2]; space.size()],
        }
    }

    fn direct_ways_to_black(&self, space: &Space) -> Vec<[f64; 2]> {
        let blacks = SpatialIndex::new(space, &self.blacks());
        let ways = |point: Point| match *blacks.nearest(point, if self.is_black(point) { 0 } else { 2 }) {
            [(_, only)] => [only; 2],
            [(_, first), (_, second)] => [first, second],
            _ => [0.0; 2],
        };
        Point::all(space.size()).map(ways).collect()
    }

    /// Without the triangle inequality, a way through other whites can be the shorter one. This is Dijkstra's method
    /// from all blacks at once, in which each white is settled twice, from two different blacks. Each leg counts in its
    /// shorter direction.
    fn shortest_ways_to_black(&self, space: &Space) -> Vec<[f64; 2]> {
        let (blacks, whites): (Vec<Point>, Vec<Point>) =
            Point::all(space.size()).partition(|&point| self.is_black(point));
        let mut ways = vec![[(f64::INFINITY, None); 2]; space.size()];
        let spread = |ways: &mut Vec<[(f64, Option<Point>); 2]>, from: Point, (so_far, black)| {
            for &white in &whites {
                let (way, [first, second]) = (
                    (so_far + space.distance(from, white).min(space.distance(white, from)), black),
                    &mut ways[white],
                );
                if way.0 < first.0 {
                    *second = if first.1 == black { *second } else { *first };
                    *first = way;
                } else if way.0 < second.0 && first.1 != black {
                    *second = way;
                }
            }
        };
        blacks.iter().for_each(|&black| spread(&mut ways, black, (0.0, Some(black))));
        let (sides, mut settled) = (blacks.len().min(2), vec![0; space.size()]);
        while let Some((white, way)) = whites
            .iter()
            .filter(|&&white| settled[white] < sides)
            .map(|&white| (white, ways[white][settled[white]]))
            .min_by(|a, b| a.1.0.total_cmp(&b.1.0))
        {
            settled[white] += 1;
            spread(&mut ways, white, way);
        }
        let lengths =
            |point| [0, sides - 1].map(|side| if self.is_black(point) { 0.0 } else { ways[point][side].0 });
        Point::all(space.size()).map(lengths).collect()
    }
}
