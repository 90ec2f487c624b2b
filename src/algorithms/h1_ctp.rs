//! H-1-CTP: PRIMAL1 chooses the stops by their insertion costs, and GENIUS orders them after each choice.

use super::Algorithm;
use crate::model::{Point, tour};
use crate::moves::cover::steps::{choice_began, chosen, unchosen};
use crate::moves::cover::{Cover, Criterion};
use crate::moves::geni::{P, Stops, geni, unstring_and_string};
use crate::moves::steps::iteration_ended;
use crate::search::{Depth, Parameter, Search, Stopped, procedure};

pub(crate) fn algorithm() -> Algorithm {
    Algorithm {
        revision: 1,
        title: "H-1-CTP".into(),
        summary: "Adds the stop that covers most for its detour, and rebuilds the tour by GENIUS after each.",
        reference: "M. Gendreau, G. Laporte and F. Semet (1997), as used by P. Kubik (2007)",
        max_stops: 5_000,
        parameters: &[&PRUNE, &P],
        iterations: Some(2),
        ..Algorithm::new("h1-ctp", H1.code, run)
    }
}

const PRUNE: Parameter = Parameter::switch(
    "prune",
    "Drop redundant",
    "Whether each feasible tour is rid of its redundant stops, and then built again.",
    false,
);

procedure! { H1 "H-1-CTP":
    "for both orders of criteria" => each_order,
    "  H ← T" => start in Build,
    "  for f in c / log₂b, c / b, c",
    "    drop stops that overlap" => drop in Perturb,
    "    s ← GENIUS(H)" => genius in Build,
    "    if some w is uncovered:",
    "      add the least f; go to 5" => add in Build,
    "return best",
}

fn run(search: &mut Search) -> Result<(), Stopped> {
    while search.next_iteration(2)? {
        let order = Criterion::ORDERS[(search.iteration() as usize - 1) % 2];
        let mut cover = Cover::of_required(search)?;
        search.emit(Depth::Move, H1.start, || choice_began(&cover.chosen, None));
        let mut shortest = f64::INFINITY;
        for criterion in order {
            if criterion != order[0] {
                cover.remove_overlapping(search, H1.drop);
            }
            loop {
                let tour = genius(search, &cover)?;
                if cover.is_complete() && search.settings.is_on(&PRUNE) && prune(search, &mut cover, &tour) {
                    continue;
                }
                let detour = |point| detour(search, &tour, point);
                let Some(column) = cover.cheapest(criterion, detour) else {
                    shortest = shortest.min(search.data.instance.length(&tour));
                    break;
                };
                let (cost, new_rows, why) = (detour(column), cover.new_rows[column], criterion.reason());
                search.tick(cover.useful().count() * tour.len() + cover.add(column, |_, _| {}))?;
                search.emit(Depth::Phase, H1.add, || chosen(column, cost, new_rows, why));
            }
        }
        search.emit(Depth::Iteration, H1.each_order, || iteration_ended(shortest));
    }
    Ok(())
}

fn genius(search: &mut Search, cover: &Cover) -> Result<Vec<Point>, Stopped> {
    if cover.chosen.is_empty() {
        return Ok(Vec::new());
    }
    let kind = if cover.is_complete() { Stops::Feasible } else { Stops::Partial };
    search.at(H1.genius);
    let mut tour = geni(search, &cover.chosen, kind)?;
    unstring_and_string(search, &mut tour, kind)?;
    Ok(tour.stops().to_vec())
}

/// Drops the redundant stops, those that save most first, and says whether there were any.
fn prune(search: &mut Search, cover: &mut Cover, tour: &[Point]) -> bool {
    let (instance, mut savings) = (search.data.instance, vec![0.0; search.data.size()]);
    for ([before, stop], &after) in tour::edges(tour).zip(tour.iter().cycle().skip(2)) {
        savings[stop] = instance.detour([before, after], stop);
    }
    let columns = cover.remove_redundant(|stop| savings[stop]);
    let has_pruned = !columns.is_empty();
    if has_pruned {
        search.emit(Depth::Phase, H1.drop, || unchosen(columns, true));
    }
    has_pruned
}

/// The cost of the cheapest plain insertion. It is kept above zero, so that new rows still count in a ratio.
fn detour(search: &Search, tour: &[Point], point: Point) -> f64 {
    let distances = search.data.distances();
    tour::edges(tour).map(|edge| distances.detour(edge, point)).reduce(f64::min).unwrap_or(0.0).max(1e-9)
}
