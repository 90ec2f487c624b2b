//! The five neighbourhoods of feasible moves, and the descent through them.

use super::Chains;
use crate::model::{Point, is_shorter};
use crate::moves::geni::P;
use crate::moves::geni::moves::Ranking;
use crate::moves::splice::Splice;
use crate::moves::steps::{Purpose, declined, descended};
use crate::search::{Depth, Line, Search, Stopped, procedure};

/// A random feasible move may not exist, so drawing one is given up after this many tries for each stop.
const TRIES_PER_STOP: usize = 10;
/// How many of a stop's GENI reinsertions are checked against the limits.
const REINSERTIONS: usize = 32;

procedure! { VND "VND(s)":
    "BL1: move whites in their chain" => bl1,
    "BL2: reinsert each stop by GENI" => bl2,
    "BL3: swap two stops" => bl3,
    "the best 2-opt" => two_opt,
    "BL4: 2-opt until no gain" => bl4,
    "after any gain, start again",
    "return s" => end,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Neighbourhood {
    WithinChain,
    Reinsertion,
    Swap,
    BestTwoOpt,
    RepeatedTwoOpt,
}

impl Neighbourhood {
    pub const ALL: [Self; 5] =
        [Self::WithinChain, Self::Reinsertion, Self::Swap, Self::BestTwoOpt, Self::RepeatedTwoOpt];

    fn name(self) -> &'static str {
        match self {
            Self::WithinChain => "Moving a white within its chain",
            Self::Reinsertion => "A GENI reinsertion",
            Self::Swap => "A swap",
            Self::BestTwoOpt => "The best 2-opt",
            Self::RepeatedTwoOpt => "A 2-opt",
        }
    }

    /// Searches it once, and returns the number of moves made.
    pub fn improve(self, search: &mut Search, tour: &mut Chains, line: Line) -> Result<usize, Stopped> {
        let (size, mut moves) = (tour.stops().len(), 0);
        let two_opts = |start: usize| (start + 2..size).map(move |end| Splice::two_opt(start..end));
        let swaps = |place: usize| (0..place).map(move |other| Splice::swap(other, place));
        if size < 4 {
            return Ok(0);
        }
        if self == Self::BestTwoOpt {
            return self.make_best(search, tour, (0..size).flat_map(two_opts), line);
        }
        loop {
            let moves_before = moves;
            for (place, stop) in tour.stops().to_vec().into_iter().enumerate() {
                moves += match self {
                    Self::WithinChain => self.make_best(search, tour, shifts_in_chain(tour, stop), line)?,
                    Self::Reinsertion => self.reinsert(search, tour, stop, Purpose::Improve, line)?,
                    Self::Swap => self.make_best(search, tour, swaps(place), line)?,
                    _ => self.make_best(search, tour, two_opts(place), line)?,
                };
            }
            if self != Self::RepeatedTwoOpt || moves == moves_before {
                return Ok(moves);
            }
        }
    }

    /// Makes a random feasible move, if one is found, that leaves the `spared` stops in their places.
    pub fn perturb(
        self,
        search: &mut Search,
        tour: &mut Chains,
        spared: &[Point],
        line: Line,
    ) -> Result<(), Stopped> {
        let size = tour.stops().len();
        for _ in 0..if size < 4 { 0 } else { TRIES_PER_STOP * size } {
            search.tick(1)?;
            let stop = search.random.pick(tour.stops());
            let splice = match self {
                Self::Reinsertion if self.reinsert(search, tour, stop, Purpose::Perturb, line)? > 0 => break,
                Self::Reinsertion => continue,
                Self::WithinChain => match shifts_in_chain(tour, stop).as_slice() {
                    [] => continue,
                    shifts => search.random.pick(shifts),
                },
                Self::Swap => Splice::random_swap(&mut search.random, size),
                Self::BestTwoOpt | Self::RepeatedTwoOpt => Splice::random_two_opt(&mut search.random, size),
            };
            if tour.excess_after(&splice).is_none() {
                let new = splice.applied(tour.stops());
                if spared.iter().all(|&stop| new[tour.place_of(stop)] == stop) {
                    let by = if self == Self::BestTwoOpt { Self::RepeatedTwoOpt } else { self };
                    tour.make(search, new, by.name(), Purpose::Perturb, line);
                    break;
                }
            }
        }
        Ok(())
    }

    /// Makes the feasible splice that shortens the tour most, if there is one.
    fn make_best(
        self,
        search: &mut Search,
        tour: &mut Chains,
        splices: impl IntoIterator<Item = Splice>,
        line: Line,
    ) -> Result<usize, Stopped> {
        let (mut shortest, mut best) = (tour.length, None);
        for splice in splices {
            search.tick(1)?;
            let change = tour.change_by(&splice);
            if !is_shorter(tour.length + change, shortest) {
                continue;
            }
            if tour.excess_after(&splice).is_none() {
                (shortest, best) = (tour.length + change, Some(splice));
            } else {
                search.emit(Depth::Candidate, line, || {
                    declined(self.name(), splice.applied(tour.stops()), change, true)
                });
            }
        }
        let new = best.map(|best| best.applied(tour.stops()));
        let Some(new) = new.filter(|new| tour.is_longer_than(new)) else { return Ok(0) };
        tour.make(search, new, self.name(), Purpose::Improve, line);
        Ok(1)
    }

    /// Takes a stop out and puts it back by GENI: in the best feasible way if that helps, or in a random one to perturb.
    fn reinsert(
        self,
        search: &mut Search,
        tour: &mut Chains,
        stop: Point,
        purpose: Purpose,
        line: Line,
    ) -> Result<usize, Stopped> {
        let (instance, mut rest) = (search.data.instance, tour.array.clone());
        let removal = rest.removals(stop, 0, 1).moves[0];
        rest.make(&removal);
        let bar =
            if purpose == Purpose::Improve { -removal.cost - 1e-9 * tour.length } else { f64::INFINITY };
        let p = search.settings.count(&P);
        let distance = |a, b| rest.distances.between(a, b);
        let mut ranking = rest.insertions(stop, p, distance, Ranking::below(bar, REINSERTIONS));
        search.tick(ranking.priced + tour.stops().len())?;
        if purpose == Purpose::Perturb {
            search.random.sample(&mut ranking.moves, REINSERTIONS);
        }
        let tours = ranking.moves.iter().map(|insertion| rest.tour_after(insertion));
        let mut feasible = tours
            .filter(|new| !instance.chains(new).iter().any(|chain| instance.chain_limits().is_broken(chain)));
        let Some(new) = feasible.find(|new| purpose == Purpose::Perturb || tour.is_longer_than(new)) else {
            return Ok(0);
        };
        tour.make(search, new, self.name(), purpose, line);
        Ok(1)
    }
}

/// The moves of a white to the other gaps of its chain. A black has none.
fn shifts_in_chain(tour: &Chains, stop: Point) -> Vec<Splice> {
    let (stops, place, size) = (tour.stops(), tour.place_of(stop), tour.stops().len());
    let whites = |step: usize| {
        let places = (0..size).map(move |steps| (place + steps * step) % size);
        places.take_while(|&other| !tour.data.instance.is_black(stops[other])).skip(1)
    };
    whites(size - 1).chain(whites(1).map(|other| other + 1)).map(|gap| Splice::shift(place, gap)).collect()
}

pub(crate) fn vnd(search: &mut Search, tour: &mut Chains) -> Result<(), Stopped> {
    let (from, mut moves, mut k) = (tour.length, 0, 0);
    while let Some(neighbourhood) = Neighbourhood::ALL.get(k) {
        let made =
            neighbourhood.improve(search, tour, [VND.bl1, VND.bl2, VND.bl3, VND.two_opt, VND.bl4][k])?;
        (k, moves) = (if made > 0 { 0 } else { k + 1 }, moves + made);
    }
    search.emit(Depth::Phase, VND.end, || descended(moves, from, tour.length, tour.stops()));
    Ok(())
}
