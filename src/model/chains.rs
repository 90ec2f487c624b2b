//! The chains of a black-and-white tour, and the two tests of Maciel, Martinhon and Ochi that rule out every tour.

use super::space::MAX_MATRIX_POINTS;
use super::spatial::SpatialIndex;
use super::{Instance, Obstacle, Point, Role, SLACK};

/// The way from one black stop to the next.
#[derive(Debug, Clone, Copy, PartialEq)]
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

impl Instance {
    #[inline]
    pub fn is_black(&self, point: Point) -> bool {
        self.roles[point] == Role::Black
    }

    pub fn is_too_full(&self, whites: usize) -> bool {
        self.max_whites.is_some_and(|most| whites > most)
    }

    pub fn is_too_long(&self, length: f64) -> bool {
        self.max_chain_length.is_some_and(|most| length > most * SLACK)
    }

    pub fn is_broken(&self, chain: &Chain) -> bool {
        self.is_too_full(chain.whites) || self.is_too_long(chain.length)
    }

    /// In the order of the tour. Without a black stop there are none.
    pub fn chains(&self, tour: &[Point]) -> Vec<Chain> {
        let chain_from = |start: usize| {
            let mut chain = Chain { start, end: tour[start], whites: 0, length: 0.0 };
            for &stop in tour[start + 1..].iter().chain(tour) {
                chain.length += self.distance(std::mem::replace(&mut chain.end, stop), stop);
                if self.is_black(stop) {
                    break;
                }
                chain.whites += 1;
            }
            chain
        };
        (0..tour.len()).filter(|&place| self.is_black(tour[place])).map(chain_from).collect()
    }

    /// The count test and the length test. Passing both does not prove that a tour exists.
    pub(super) fn chain_obstacle(&self) -> Option<Obstacle> {
        let (whites, blacks) = (self.count(Role::White), self.count(Role::Black));
        if let Some(most) = self.max_whites.filter(|&most| whites > most.saturating_mul(blacks)) {
            return Some(Obstacle::TooManyWhites { whites, blacks, most });
        }
        let most = self.max_chain_length?;
        let stranded = |ways: Vec<[f64; 2]>| {
            let mut least_chains =
                self.points().zip(ways).map(|(point, [first, second])| (point, first + second));
            least_chains.find(|&(_, length)| self.rules_out(length))
        };
        // A way round is never longer than the direct one, so the slow search is needed only to confirm a failure.
        stranded(self.direct_ways_to_black())?;
        stranded(self.ways_to_black()).map(|(point, length)| Obstacle::Stranded { point, length, most })
    }

    /// Whether a chain of at least this length is too long, in whichever order its edges are added up.
    pub fn rules_out(&self, least_length: f64) -> bool {
        self.is_too_long(least_length * (1.0 - 1e-12))
    }

    /// For each white, the least that its chain can measure towards two different blacks. A lone black counts twice.
    pub fn ways_to_black(&self) -> Vec<[f64; 2]> {
        match self.space.is_metric() {
            true => self.direct_ways_to_black(),
            false if self.size() <= MAX_MATRIX_POINTS => self.shortest_ways_to_black(),
            false => vec![[0.0; 2]; self.size()],
        }
    }

    fn direct_ways_to_black(&self) -> Vec<[f64; 2]> {
        let blacks = SpatialIndex::new(&self.space, &self.those_that(Self::is_black));
        let ways = |point: Point| match *blacks.nearest(point, if self.is_black(point) { 0 } else { 2 }) {
            [(_, only)] => [only; 2],
            [(_, first), (_, second)] => [first, second],
            _ => [0.0; 2],
        };
        self.points().map(ways).collect()
    }

    /// Without the triangle inequality, a way through other whites can be the shorter one. This is Dijkstra's method
    /// from all blacks at once, in which each white is settled twice, from two different blacks.
    fn shortest_ways_to_black(&self) -> Vec<[f64; 2]> {
        let (blacks, whites): (Vec<Point>, Vec<Point>) =
            self.points().partition(|&point| self.is_black(point));
        let mut ways = vec![[(f64::INFINITY, None); 2]; self.size()];
        let spread = |ways: &mut Vec<[(f64, Option<Point>); 2]>, from: Point, (so_far, black)| {
            for &white in &whites {
                let (way, [first, second]) = ((so_far + self.distance(from, white), black), &mut ways[white]);
                if way.0 < first.0 {
                    *second = if first.1 == black { *second } else { *first };
                    *first = way;
                } else if way.0 < second.0 && first.1 != black {
                    *second = way;
                }
            }
        };
        blacks.iter().for_each(|&black| spread(&mut ways, black, (0.0, Some(black))));
        let (sides, mut settled) = (blacks.len().min(2), vec![0; self.size()]);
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
        self.points().map(lengths).collect()
    }
}
