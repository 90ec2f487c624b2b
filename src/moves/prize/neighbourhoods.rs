//! The seventeen neighbourhoods, in the order in which VNRD explores them.

use super::solution::Way::{self, Genius, Plain};
use super::solution::{Cost, Move, Solution};
use crate::moves::splice::Splice;
use crate::moves::steps::{Purpose, declined};
use crate::search::{Depth, Line, Random, Search, Stopped};

#[derive(Clone, Copy)]
enum Kind {
    Add(Way),
    Reorder(fn(&mut Random, usize) -> Splice),
    /// Drops a stop, and adds it again.
    Readd(Way, Way),
    /// Drops a stop, and adds another point.
    Replace(Way, Way),
    Drop(Way),
}

pub(super) const COUNT: usize = 17;

static NEIGHBOURHOODS: [(&str, Kind); COUNT] = [
    ("N1, cheapest insertion,", Kind::Add(Plain)),
    ("N2, GENI insertion,", Kind::Add(Genius)),
    ("N3, a shift,", Kind::Reorder(Splice::random_shift)),
    ("N4, a swap,", Kind::Reorder(Splice::random_swap)),
    ("N5, Or-opt,", Kind::Reorder(Splice::random_or_opt)),
    ("N6, 2-opt,", Kind::Reorder(Splice::random_two_opt)),
    ("N7, 3-opt,", Kind::Reorder(Splice::random_three_opt)),
    ("N8, a drop and cheapest reinsertion,", Kind::Readd(Plain, Plain)),
    ("N9, a drop and GENI reinsertion,", Kind::Readd(Plain, Genius)),
    ("N10, unstringing and cheapest reinsertion,", Kind::Readd(Genius, Plain)),
    ("N11, unstringing and GENI reinsertion,", Kind::Readd(Genius, Genius)),
    ("N12, a drop and cheapest insertion,", Kind::Replace(Plain, Plain)),
    ("N13, a drop and GENI insertion,", Kind::Replace(Plain, Genius)),
    ("N14, unstringing and cheapest insertion,", Kind::Replace(Genius, Plain)),
    ("N15, unstringing and GENI insertion,", Kind::Replace(Genius, Genius)),
    ("N16, a drop,", Kind::Drop(Plain)),
    ("N17, unstringing,", Kind::Drop(Genius)),
];

impl Solution<'_> {
    /// Makes a random move of neighbourhood `k`, counted from 0, if it gives a better solution.
    pub(super) fn try_move(&mut self, search: &mut Search, k: usize, line: Line) -> Result<bool, Stopped> {
        search.tick(1)?;
        let (by, kind) = NEIGHBOURHOODS[k];
        let Some(chosen) = self.draw(&mut search.random, kind) else { return Ok(false) };
        // A move that one point decides fails again for as long as the tour stays the same.
        if let (Kind::Add(_) | Kind::Readd(..) | Kind::Drop(_), Move::Exchange { leaves, enters }) =
            (kind, chosen)
            && let Some((point, _)) = leaves.or(enters)
        {
            if self.failures[point] & 1 << k != 0 {
                return Ok(false);
            }
            self.failures[point] |= 1 << k;
        }
        let violation = self.violation_after(chosen);
        if violation > self.cost.violation {
            return Ok(false);
        }
        let priced = self.price(search, chosen, violation)?;
        // Where huge distances cancel in a price, rounding can pass for a gain. So the length is added up afresh.
        let measured = || Cost { length: self.array.distances.length(&self.tour_after(&priced)), violation };
        let is_better = priced.cost.beats(self.cost) && measured().beats(self.cost);
        if is_better {
            self.make(search, &priced, by, Purpose::Improve, line);
        } else {
            search.emit(Depth::Candidate, line, || {
                declined(by, self.tour_after(&priced), priced.cost.length - self.cost.length, false)
            });
        }
        Ok(is_better)
    }

    /// Makes a random move of a random neighbourhood, whatever it costs or breaks.
    pub(super) fn force_move(&mut self, search: &mut Search, line: Line) -> Result<(), Stopped> {
        let (by, kind) = search.random.pick(&NEIGHBOURHOODS);
        if let Some(chosen) = self.draw(&mut search.random, kind) {
            let violation = self.violation_after(chosen);
            let priced = self.price(search, chosen, violation)?;
            self.make(search, &priced, by, Purpose::Perturb, line);
        }
        Ok(())
    }

    /// There is no move where it would need a point that there is not, or leave no stop.
    fn draw(&self, random: &mut Random, kind: Kind) -> Option<Move> {
        let stops = self.stops();
        let leaver = |random: &mut Random, way| (stops.len() > 1).then(|| (random.pick(stops), way));
        let newcomer = |random: &mut Random, way| {
            (!self.unvisited.is_empty()).then(|| (random.pick(&self.unvisited), way))
        };
        let (leaves, enters) = match kind {
            Kind::Reorder(draw) => {
                return (stops.len() > 3).then(|| Move::Reorder(draw(random, stops.len())));
            }
            Kind::Add(way) => (None, Some(newcomer(random, way)?)),
            Kind::Readd(out, back) => {
                leaver(random, out).map(|(stop, _)| (Some((stop, out)), Some((stop, back))))?
            }
            Kind::Replace(out, way) => (Some(leaver(random, out)?), Some(newcomer(random, way)?)),
            Kind::Drop(way) => (Some(leaver(random, way)?), None),
        };
        Some(Move::Exchange { leaves, enters })
    }
}
