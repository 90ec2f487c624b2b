//! The repair F: move blacks into the chains that are too long, then whites out of those that are too full.

use super::{Chains, Excess, steps};
use crate::model::{Chain, Point};
use crate::moves::splice::Splice;
use crate::moves::steps::Purpose;
use crate::search::{Depth, Search, Stopped, procedure};

procedure! { REPAIR "Repair(s)":
    "while a chain is too long",
    "  move a spare black into it" => move_black,
    "while a chain is too full",
    "  move a white to one with room" => move_white,
    "return s, feasible or not" => end,
}

/// Each point moves at most once, so the repair may fail.
pub(super) fn repair(search: &mut Search, tour: &mut Chains) -> Result<(), Stopped> {
    let (mut has_moved, mut moves) = (vec![false; tour.stops().len()], 0);
    let stages: [(Finder, _, _); 2] = [
        (black_into_long_chain, "Moving a black into a chain that is too long", REPAIR.move_black),
        (white_out_of_full_chain, "Moving a white out of a chain that is too full", REPAIR.move_white),
    ];
    for (find, by, line) in stages {
        while let Some((place, gap)) = find(search, tour, &has_moved)? {
            has_moved[tour.stops()[place]] = true;
            tour.make(search, Splice::shift(place, gap).applied(tour.stops()), by, Purpose::Repair, line);
            moves += 1;
        }
    }
    let (length, is_feasible) = (tour.length, tour.is_feasible());
    tour.offer_to(search);
    search.emit(Depth::Phase, REPAIR.end, || steps::repaired(moves, length, is_feasible));
    Ok(())
}

/// The place of a stop, and the gap that it moves to.
type Shift = (usize, usize);
type Finder = fn(&mut Search, &Chains, &[bool]) -> Result<Option<Shift>, Stopped>;

/// A black is spare if the two chains that it separates would not be too long as one.
fn black_into_long_chain(
    search: &mut Search,
    tour: &Chains,
    has_moved: &[bool],
) -> Result<Option<Shift>, Stopped> {
    let (instance, stops) = (search.data.instance, tour.stops());
    let limits = instance.chain_limits();
    let (chains, size) = (instance.chains(stops), stops.len());
    let is_long = |chain: &Chain| limits.is_too_long(chain.length);
    let spare_blacks = |long: &Chain| {
        let pairs = chains.iter().zip(chains.iter().cycle().skip(1));
        let spare = pairs.filter(|(before, after)| {
            let sides = [size - 1, 1].map(|step| stops[(after.start + step) % size]);
            let saving = tour.array.distances.detour(sides, stops[after.start]);
            // The black at either end of the long chain may move along it, which only shifts length to its neighbour.
            [*before, *after].contains(&long) || !limits.is_too_long(before.length + after.length - saving)
        });
        let places = spare.map(|(_, after)| after.start);
        places.filter(|&place| !has_moved[stops[place].index()]).collect::<Vec<_>>()
    };
    let long_chains = |tour: &[Point]| instance.chains(tour).into_iter().filter(is_long).count();
    let stays_sound = |splice: &Splice| long_chains(&splice.applied(stops)) <= long_chains(stops);
    for long in chains.iter().filter(|chain| is_long(chain)) {
        let into_long = |black| long.places(size).map(move |place| (black, place + 1));
        let shifts = spare_blacks(long).into_iter().flat_map(into_long);
        let remaining =
            |excess: Excess| (excess.length < tour.excess.length * (1.0 - 1e-9)).then_some(excess.length);
        let best = best_shift(search, tour, shifts, remaining)?;
        if let Some(shift) = best.filter(|&(place, gap)| stays_sound(&Splice::shift(place, gap))) {
            return Ok(Some(shift));
        }
    }
    Ok(None)
}

/// The white goes to a chain of at most Q − 1 whites, which must not become too long by it.
fn white_out_of_full_chain(
    search: &mut Search,
    tour: &Chains,
    has_moved: &[bool],
) -> Result<Option<Shift>, Stopped> {
    let (instance, stops) = (search.data.instance, tour.stops());
    let limits = instance.chain_limits();
    let (chains, size) = (instance.chains(stops), stops.len());
    let with_room = chains.iter().filter(|chain| !limits.is_too_full(chain.whites + 1));
    let gaps: Vec<usize> = with_room.flat_map(|chain| chain.places(size)).map(|place| place + 1).collect();
    for full in chains.iter().filter(|chain| limits.is_too_full(chain.whites)) {
        let whites = full.places(size).skip(1).filter(|&place| !has_moved[stops[place].index()]);
        let shifts = whites.flat_map(|white| gaps.iter().map(move |&gap| (white, gap)));
        let is_no_longer = |excess: Excess| (excess.length <= tour.excess.length).then_some(0.0);
        if let Some(shift) = best_shift(search, tour, shifts, is_no_longer)? {
            return Ok(Some(shift));
        }
    }
    Ok(None)
}

/// Of the shifts that `rank` allows, the one that it ranks lowest, and among equals the cheapest.
fn best_shift(
    search: &mut Search,
    tour: &Chains,
    shifts: impl Iterator<Item = Shift>,
    rank: impl Fn(Excess) -> Option<f64>,
) -> Result<Option<Shift>, Stopped> {
    let mut best = None;
    for (place, gap) in shifts {
        search.tick(1)?;
        let splice = Splice::shift(place, gap);
        let Some(rank) = rank(tour.excess_after(&splice)) else { continue };
        // Ranks that differ only by rounding are equal.
        let score = (rank as f32, tour.change_by(&splice));
        if best.is_none_or(|(least, _)| score < least) {
            best = Some((score, (place, gap)));
        }
    }
    Ok(best.map(|(_, shift)| shift))
}
