//! The perturbations that carry ILS out of a local optimum.

use strum::{EnumString, VariantNames};

use super::steps;
use super::trial::DropAdd;
use crate::model::{Point, tour};
use crate::moves::LinkedTour;
use crate::moves::splice::Splice;
use crate::moves::steps::{Purpose, Reason};
use crate::search::{Depth, Parameter, Search, Stopped, procedure};

pub(crate) const PERTURBATION: Parameter = Parameter::choice(
    "perturbation",
    "Perturbation",
    "What a perturbation exchanges: stops, edges, or either at the toss of a coin.",
    Exchanged::VARIANTS,
);

#[derive(PartialEq, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
enum Exchanged {
    Either,
    Stops,
    Edges,
}

pub(crate) const MAX_STOPS: Parameter = Parameter::count(
    "most_stops",
    "Most stops perturbed",
    "A perturbation of stops exchanges between 1 and this many.",
    5,
    1..=1000,
);

pub(crate) const MAX_EDGES: Parameter = Parameter::count(
    "most_edges",
    "Most edges perturbed",
    "A perturbation of edges exchanges between 2 and this many.",
    3,
    2..=3,
);

procedure! { PERTURB "Perturb(s)":
    "either drop k random stops" => drop,
    "  add up to k random points" => add,
    "  repair T and the cover" => repair,
    "or exchange 2 or 3 edges" => exchange,
    "return s" => end,
}

pub(crate) fn perturb(search: &mut Search, route: &mut LinkedTour) -> Result<(), Stopped> {
    let from = route.length();
    let wants_edges = match search.settings.choice(&PERTURBATION) {
        Exchanged::Either => search.random.below(2) == 0,
        choice => choice == Exchanged::Edges,
    };
    // Three stops or fewer have only one order.
    if wants_edges && route.stop_count() > 3 {
        let k = search.random.between(2, search.settings.count(&MAX_EDGES));
        exchange_edges(search, route, k);
    } else {
        let k = search.random.between(1, search.settings.count(&MAX_STOPS));
        exchange_stops(search, route, k)?;
    }
    route.offer_to(search);
    let to = route.length();
    search.emit(Depth::Phase, PERTURB.end, || steps::disturbed(Purpose::Perturb, from, to));
    Ok(())
}

fn exchange_stops(search: &mut Search, route: &mut LinkedTour, k: usize) -> Result<(), Stopped> {
    let mut stops = route.tour();
    let mut unvisited: Vec<Point> = search.data.optional().filter(|&point| !route.visits(point)).collect();
    let mut change = DropAdd::default();
    let dropped = search.random.sample(&mut stops, k);
    change.drop(search, route, dropped);
    for &point in search.random.sample(&mut unvisited, k) {
        change.add(search, route, point, Reason::Random)?;
    }
    change.repair(search, route)?;
    route.measure();
    let line_for = |reason| if reason == Reason::Random { PERTURB.add } else { PERTURB.repair };
    change.report(search, Purpose::Perturb, PERTURB.drop, line_for);
    Ok(())
}

/// One random 2-opt or 3-opt move that really changes the tour.
fn exchange_edges(search: &mut Search, route: &mut LinkedTour, k: usize) {
    let (from, old) = (route.length(), route.tour());
    let mut places: Vec<usize> = (0..old.len()).collect();
    let (new, removed) = loop {
        let mut cuts = search.random.sample(&mut places, k).to_vec();
        cuts.sort_unstable();
        let splice = match *cuts {
            [a, b, c] => Splice::three_opt(&mut search.random, [a, b, c]),
            _ => Splice::two_opt(cuts[0]..cuts[1]),
        };
        let new = splice.applied(&old);
        let removed = tour::edges_not_in(&old, &new);
        if !removed.is_empty() {
            break (new, removed);
        }
    };
    route.reorder(&new);
    search.emit(Depth::Move, PERTURB.exchange, || {
        steps::rewired(removed, tour::edges_not_in(&new, &old), Purpose::Perturb, from, route.length())
            .with(route.direction())
    });
}
