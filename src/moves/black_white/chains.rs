//! A black-and-white tour with running totals, from which the chains after any [`Splice`] are known in constant time.

use std::ops::{Add, Sub};

use crate::model::{ChainLimits, Point, ProblemData, SLACK, is_shorter};
use crate::moves::ArrayTour;
use crate::moves::splice::{Piece, Splice};
use crate::moves::steps::{Change, Purpose, moved};
use crate::search::{Depth, Line, Search};

/// Whites and length: what a part of a chain holds, or by how much chains exceed their limits in all.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Excess {
    pub whites: f64,
    pub length: f64,
}

type Load = Excess;

impl Excess {
    #[inline]
    pub fn is_none(self) -> bool {
        self == Self::default()
    }
}

impl Add for Excess {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { whites: self.whites + other.whites, length: self.length + other.length }
    }
}

impl Sub for Excess {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self { whites: self.whites - other.whites, length: self.length - other.length }
    }
}

/// The totals at one place of the tour, counted from its first.
#[derive(Clone, Copy, Default)]
struct Mark {
    along: f64,
    /// Of the chains that lie wholly before this place.
    excess: Excess,
    /// The places of the nearest blacks, this place included. Each means nothing where there is none.
    black_before: u32,
    black_after: u32,
}

#[derive(Clone)]
pub(crate) struct Chains<'a> {
    pub data: &'a ProblemData<'a>,
    pub array: ArrayTour<'a>,
    pub length: f64,
    pub excess: Excess,
    limits: Load,
    marks: Vec<Mark>,
}

impl<'a> Chains<'a> {
    /// `tour` visits every point.
    pub fn through(data: &'a ProblemData, tour: Vec<Point>) -> Self {
        let ChainLimits { max_whites, max_length } = data.instance.chain_limits();
        let mut chains = Self {
            data,
            array: ArrayTour::through(data, &[]),
            length: 0.0,
            excess: Excess::default(),
            limits: Load {
                whites: max_whites.map_or(f64::INFINITY, |max| max as f64),
                // Half of the slack is left for the rounding of running totals.
                length: max_length.map_or(f64::INFINITY, |max| max * (1.0 + SLACK) / 2.0),
            },
            marks: vec![Mark::default(); tour.len()],
        };
        chains.reorder(tour);
        chains
    }

    #[inline]
    pub fn stops(&self) -> &[Point] {
        &self.array.order
    }

    #[inline]
    pub fn place_of(&self, stop: Point) -> usize {
        self.array.places[stop] as usize
    }

    pub fn is_feasible(&self) -> bool {
        self.excess.is_none()
    }

    /// Adds the other tour up afresh. Where huge distances cancel in a change, rounding can pass for a gain.
    pub(super) fn is_longer_than(&self, other: &[Point]) -> bool {
        is_shorter(self.array.distances.length(other), self.length)
    }

    #[inline]
    pub fn change_by(&self, splice: &Splice) -> f64 {
        splice.change(&self.array.order, self.array.distances)
    }

    /// Walks the new tour piece by piece. Only the chains at the joints need to be added up again.
    #[inline]
    pub fn excess_after(&self, splice: &Splice) -> Excess {
        let edge = |from: usize, to: usize| Load {
            whites: 0.0,
            length: self.array.distances.between(self.array.order[from], self.array.order[to]),
        };
        let (mut excess, mut open, mut before_first_black, mut ends) =
            (Excess::default(), Load::default(), None, None);
        splice.pieces(self.array.order.len()).for_each(|piece| {
            let [entry, exit] = piece.ends();
            let (_, last) = ends.get_or_insert((entry, entry));
            open = open + edge(std::mem::replace(last, exit), entry);
            let Some([head, inner, tail]) = self.parts(piece) else {
                return open = open + self.load(piece.low, piece.high) + Load { whites: 1.0, length: 0.0 };
            };
            match before_first_black {
                None => before_first_black = Some(open + head),
                Some(_) => excess = excess + self.excess_of(open + head),
            }
            (excess, open) = (excess + inner, tail);
        });
        let (first, last) = ends.expect("a tour has stops");
        excess + self.excess_of(open + edge(last, first) + before_first_black.expect("a tour has a black"))
    }

    /// The load before a piece's first black, the excess of its whole chains, and the load after its last black.
    #[inline]
    fn parts(&self, Piece { low, high, is_turned }: Piece) -> Option<[Excess; 3]> {
        let (first, last) = (self.marks[low].black_after as usize, self.marks[high].black_before as usize);
        (first <= high).then(|| {
            let (head, tail) = (self.load(low, first), self.load(last, high));
            let inner = self.marks[last].excess - self.marks[first].excess;
            if is_turned { [tail, inner, head] } else { [head, inner, tail] }
        })
    }

    /// Of the stops from one place to another, of which all but one are white.
    #[inline]
    fn load(&self, from: usize, to: usize) -> Load {
        Load { whites: (to - from) as f64, length: self.marks[to].along - self.marks[from].along }
    }

    #[inline]
    fn excess_of(&self, load: Load) -> Excess {
        let over = load - self.limits;
        Excess { whites: over.whites.max(0.0), length: over.length.max(0.0) }
    }

    pub fn splice(&mut self, splice: &Splice) {
        self.reorder(splice.applied(&self.array.order));
    }

    pub fn reorder(&mut self, tour: Vec<Point>) {
        let (instance, size) = (self.data.instance, tour.len());
        let (mut mark, mut previous, mut unmarked) = (Mark::default(), tour[0], 0);
        for (place, &stop) in tour.iter().enumerate() {
            mark.along += self.array.distances.between(std::mem::replace(&mut previous, stop), stop);
            if instance.is_black(stop) {
                if unmarked > 0 {
                    let length = mark.along - self.marks[unmarked - 1].along;
                    mark.excess =
                        mark.excess + self.excess_of(Load { whites: (place - unmarked) as f64, length });
                }
                self.marks[unmarked..place].iter_mut().for_each(|white| white.black_after = place as u32);
                (mark.black_before, unmarked) = (place as u32, place + 1);
            }
            self.marks[place] =
                Mark { black_after: if unmarked > place { place as u32 } else { u32::MAX }, ..mark };
        }
        let closing = Load { whites: 0.0, length: self.array.distances.between(previous, tour[0]) };
        let round_the_end =
            self.load(unmarked - 1, size - 1) + closing + self.load(0, self.marks[0].black_after as usize);
        (self.length, self.excess) =
            (mark.along + closing.length, mark.excess + self.excess_of(round_the_end));
        self.array.reorder(tour);
    }

    /// Moves on to another tour, offers it if it is feasible, and reports the step.
    pub(super) fn make(
        &mut self,
        search: &mut Search,
        tour: Vec<Point>,
        by: &'static str,
        purpose: Purpose,
        line: Line,
    ) {
        let from = self.length;
        self.reorder(tour);
        self.offer_to(search);
        search.emit(Depth::Move, line, || {
            let (to, is_feasible) = (self.length, self.is_feasible());
            moved(self.stops(), Change { by, purpose, left: None, entered: None, from, to, is_feasible })
        });
    }

    pub fn offer_to(&self, search: &mut Search) {
        if self.is_feasible() {
            search.offer(self.length, || self.array.order.clone());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generators::Recipe;

    #[test]
    fn every_splice_predicts_its_length_and_its_chains() {
        let mut random = crate::search::Random::new(1);
        let preset = crate::generators::Preset::named("black-white").unwrap().recipe;
        for (points, black) in [(4, 25.0), (9, 50.0), (30, 10.0), (30, 40.0)] {
            let instance = Recipe { points, black, spare_whites: 0, ..preset }.generate().unwrap();
            let data = ProblemData::whole(&instance);
            let mut tour = Chains::through(&data, data.required.clone());
            let draws = [
                Splice::random_shift,
                Splice::random_swap,
                Splice::random_or_opt,
                Splice::random_two_opt,
                Splice::random_three_opt,
            ];
            for draw in draws.iter().cycle().take(2000) {
                let splice = draw(&mut random, points);
                let (length, excess) = (tour.length + tour.change_by(&splice), tour.excess_after(&splice));
                tour.splice(&splice);
                let inspection = instance.inspect(tour.stops());
                let over = |amount: f64, max: f64| (amount - max).max(0.0);
                let whites = inspection.chains.iter().map(|chain| {
                    over(chain.whites as f64, instance.chain_limits().max_whites.unwrap() as f64)
                });
                let lengths = inspection
                    .chains
                    .iter()
                    .map(|chain| over(chain.length, instance.chain_limits().max_length.unwrap()));
                assert!(
                    inspection.visited.iter().all(|&is_visited| is_visited)
                        && (inspection.length - length).abs() < 1e-7
                );
                assert_eq!((excess.whites, tour.excess.whites), (whites.clone().sum(), whites.sum()));
                assert!(
                    (excess.length - lengths.sum::<f64>()).abs() < 1e-4
                        && (excess.length - tour.excess.length).abs() < 1e-7
                );
            }
        }
    }
}
