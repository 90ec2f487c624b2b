//! Path relinking: walk from one tour towards another, and search near each tour on the way.

use super::descent::mdr;
use super::solution::{Move, Priced, Way};
use super::{Solution, steps};
use crate::model::{Edge, Point, tour};
use crate::moves::splice::Splice;
use crate::moves::steps::Purpose;
use crate::search::{Depth, Search, Stopped, procedure};

procedure! { RELINK "Relink(s, guide)":
    "while s can come nearer the guide" => start,
    "  take the best such step" => step,
    "  offer MDR(copy of s) to the pool",
    "return the best copy" => end,
}

/// The share of the stops and edges of two tours that only one of them has.
pub(crate) fn difference(a: &Solution, b: &Solution) -> f64 {
    let shared_stops = a.stops().iter().filter(|&&stop| b.array.place_of(stop).is_some()).count();
    let shared =
        shared_stops + tour::edges(a.stops()).filter(|&edge| has_edge(b, edge)).count().min(b.stops().len());
    let all = 2 * (a.stops().len() + b.stops().len()) - shared;
    (all - shared) as f64 / all as f64
}

/// Hands each searched copy to `on_candidate`, and returns the best feasible one, or else the base.
pub(crate) fn relink<'a>(
    search: &mut Search,
    base: &Solution<'a>,
    guide: &Solution,
    mut on_candidate: impl FnMut(&mut Search, &Solution<'a>),
) -> Result<Solution<'a>, Stopped> {
    search.emit(Depth::Phase, RELINK.start, || {
        steps::relinking_began(base.stops(), guide.stops(), difference(base, guide))
    });
    let (mut walker, mut best, mut step_count) = (base.clone(), None::<Solution>, 0);
    // Adding a stop can break an edge of the guide, so the walk has no natural bound.
    while step_count < 3 * search.data.visitable.len() {
        let Some((by, step)) = best_step(search, &mut walker, guide)? else { break };
        walker.make(search, &step, by, Purpose::Relink, RELINK.step);
        step_count += 1;

        let mut copy = walker.clone();
        search.without_steps(|search| mdr(search, &mut copy))?;
        if copy.is_feasible() {
            on_candidate(search, &copy);
            best.take_if(|best| copy.cost.beats(best.cost));
            best.get_or_insert(copy);
        }
    }
    let best = best.unwrap_or_else(|| base.clone());
    search.emit(Depth::Phase, RELINK.end, || {
        steps::relinking_ended(step_count, best.stops(), best.cost.length)
    });
    Ok(best)
}

fn best_step<'a>(
    search: &mut Search,
    walker: &mut Solution<'a>,
    guide: &Solution,
) -> Result<Option<(&'static str, Priced<'a>)>, Stopped> {
    let mut best: Option<(&'static str, Priced)> = None;
    for (by, step) in steps_towards(walker, guide) {
        let violation = walker.violation_after(step);
        let priced = walker.price(search, step, violation)?;
        if best.as_ref().is_none_or(|(_, best)| priced.cost.beats(best.cost)) {
            best = Some((by, priced));
        }
    }
    search.tick(walker.stops().len()).map(|()| best)
}

/// Add a stop of the guide, drop one that it lacks, or make one of its edges by a 2-opt that breaks none of them.
fn steps_towards(walker: &Solution, guide: &Solution) -> Vec<(&'static str, Move)> {
    let (stops, size) = (walker.stops(), walker.stops().len());
    let only_in = |one: &Solution, other: &Solution| -> Vec<Option<(Point, Way)>> {
        let own = one.stops().iter().filter(|&&stop| other.array.place_of(stop).is_none());
        own.map(|&stop| Some((stop, Way::Plain))).collect()
    };
    let adds = only_in(guide, walker).into_iter().map(|enters| Move::Exchange { leaves: None, enters });
    let drops = only_in(walker, guide).into_iter().map(|leaves| Move::Exchange { leaves, enters: None });
    let mut steps: Vec<_> =
        adds.chain(drops.filter(|_| size > 1)).map(|step| ("A step towards the guide", step)).collect();

    let may_cut_before =
        |place: usize| !has_edge(guide, [stops[(place + size - 1) % size], stops[place % size]]);
    for edge in tour::edges(guide.stops()).filter(|&edge| !has_edge(walker, edge)) {
        let [Some(a), Some(b)] = edge.map(|stop| walker.array.place_of(stop)) else { continue };
        for path in [0, 1].map(|side| a.min(b) + side..a.max(b) + side) {
            if !path.is_empty() && may_cut_before(path.start) && may_cut_before(path.end) {
                steps.push(("A 2-opt that makes an edge of the guide", Move::Reorder(Splice::two_opt(path))));
            }
        }
    }
    steps
}

fn has_edge(solution: &Solution, edge: Edge) -> bool {
    let [Some(a), Some(b)] = edge.map(|stop| solution.array.place_of(stop)) else { return false };
    a.abs_diff(b) == 1 || a.abs_diff(b) + 1 == solution.stops().len()
}
