//! Every classical way to reorder a tour, in one form: two of its paths may turn round, and may change places.

use std::ops::Range;

use crate::model::{Distances, Point};
use crate::search::Random;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Splice {
    /// The two paths are the places `cuts[0]..cuts[1]` and `cuts[2]..cuts[3]`. Either may be empty.
    cuts: [usize; 4],
    turns: [bool; 2],
    change_places: bool,
}

/// Some consecutive places of the old tour, from `low` to `high`.
#[derive(Clone, Copy)]
pub(crate) struct Piece {
    pub low: usize,
    pub high: usize,
    pub is_turned: bool,
}

impl Piece {
    /// Where the new tour enters it, and where it leaves.
    #[inline]
    pub fn ends(self) -> [usize; 2] {
        if self.is_turned { [self.high, self.low] } else { [self.low, self.high] }
    }
}

impl Splice {
    pub fn two_opt(path: Range<usize>) -> Self {
        Self { cuts: [path.start, path.end, path.end, path.end], turns: [true, false], change_places: false }
    }

    /// Two paths change places, unless they overlap. An empty one makes this a move of the other, as in Or-opt.
    #[inline]
    pub fn exchange(a: Range<usize>, b: Range<usize>, [turns_a, turns_b]: [bool; 2]) -> Option<Self> {
        let (cuts, turns) = match a.end <= b.start {
            true => ([a.start, a.end, b.start, b.end], [turns_a, turns_b]),
            false => ([b.start, b.end, a.start, a.end], [turns_b, turns_a]),
        };
        (cuts[1] <= cuts[2]).then_some(Self { cuts, turns, change_places: true })
    }

    /// The stop at `place` goes to just before the one that is now at `gap`.
    pub fn shift(place: usize, gap: usize) -> Self {
        Self::exchange(place..place + 1, gap..gap, [false; 2]).expect("a gap is never inside one stop")
    }

    /// The two places must differ.
    pub fn swap(a: usize, b: usize) -> Self {
        Self::exchange(a..a + 1, b..b + 1, [false; 2]).expect("two places do not overlap")
    }

    pub fn random_shift(random: &mut Random, size: usize) -> Self {
        Self::shift(random.below(size), random.below(size))
    }

    /// This and the next three need a tour of at least four stops.
    pub fn random_swap(random: &mut Random, size: usize) -> Self {
        let [a, b] = distinct_places(random, size);
        Self::swap(a, b)
    }

    pub fn random_or_opt(random: &mut Random, size: usize) -> Self {
        let count = random.between(2, size - 2);
        let start = random.below(size - count + 1);
        let outside = random.below(size - count);
        let gap = if outside < start { outside } else { outside + count + 1 };
        Self::exchange(start..start + count, gap..gap, [false; 2]).expect("the gap is outside the path")
    }

    pub fn random_two_opt(random: &mut Random, size: usize) -> Self {
        let [a, b] = distinct_places(random, size);
        Self::two_opt(a..b)
    }

    pub fn random_three_opt(random: &mut Random, size: usize) -> Self {
        let cuts = distinct_places(random, size);
        Self::three_opt(random, cuts)
    }

    /// One of the four ways to reconnect the tour in which all three edges before these ascending places change.
    pub fn three_opt(random: &mut Random, [a, b, c]: [usize; 3]) -> Self {
        let ways =
            [([true, true], false), ([false, false], true), ([true, false], true), ([false, true], true)];
        let (turns, change_places) = random.pick(&ways);
        Self { cuts: [a, b, b, c], turns, change_places }
    }

    #[inline]
    pub fn turns_a_path(&self) -> bool {
        self.turns.contains(&true)
    }

    /// The pieces of a tour of `size` stops, in their new order.
    #[inline]
    pub fn pieces(&self, size: usize) -> impl Iterator<Item = Piece> + use<> {
        let [a, b, c, d] = self.cuts;
        let (first, second) = ((a, b, self.turns[0]), (c, d, self.turns[1]));
        let (early, late) = if self.change_places { (second, first) } else { (first, second) };
        [(0, a, false), early, (b, c, false), late, (d, size, false)]
            .into_iter()
            .filter(|(start, end, _)| start < end)
            .map(|(low, end, is_turned)| Piece { low, high: end - 1, is_turned })
    }

    /// What it adds to the length of the tour, if a path is as long in both directions.
    #[inline]
    pub fn change(&self, tour: &[Point], distances: Distances) -> f64 {
        let edge = |from: usize, to: usize| distances.between(tour[from], tour[to]);
        let (mut change, mut ends) = (0.0, None);
        self.pieces(tour.len()).for_each(|piece| {
            let [entry, exit] = piece.ends();
            change -= edge(piece.high, if piece.high + 1 == tour.len() { 0 } else { piece.high + 1 });
            let [_, last] = ends.get_or_insert([entry; 2]);
            change += edge(std::mem::replace(last, exit), entry);
        });
        ends.map_or(0.0, |[first, last]| change + edge(last, first))
    }

    pub fn applied(&self, tour: &[Point]) -> Vec<Point> {
        let mut new = Vec::with_capacity(tour.len());
        for Piece { low, high, is_turned } in self.pieces(tour.len()) {
            if is_turned {
                new.extend(tour[low..=high].iter().rev());
            } else {
                new.extend_from_slice(&tour[low..=high]);
            }
        }
        new
    }
}

/// In ascending order.
fn distinct_places<const N: usize>(random: &mut Random, size: usize) -> [usize; N] {
    loop {
        let mut places = [0; N].map(|_| random.below(size));
        places.sort_unstable();
        if places.is_sorted_by(|a, b| a < b) {
            return places;
        }
    }
}
