//! GENI and its two extensions: GENIUS, which improves its tour, and mGENI, which tries again.

use super::{Algorithm, Family, KUBIK};
use crate::model::Point;
use crate::moves::cover::stops_to_order;
use crate::moves::geni::{P, Stops, geni, unstring_and_string};
use crate::moves::steps::iteration_ended;
use crate::search::{Depth, Effect, Line, Search, Stopped, procedure};

pub(crate) fn single() -> Algorithm {
    Algorithm {
        revision: 1,
        title: "GENI".into(),
        summary: "Inserts the stops in random order, reconnecting the tour around each so that it fits best.",
        reference: "M. Gendreau, A. Hertz and G. Laporte (1992), as used by P. Kubik (2007)",
        family: Family::Ordering,
        max_stops: 50_000,
        parameters: &[&P],
        iterations: Some(1),
        ..Algorithm::new("geni", GENI.code, run_geni)
    }
}

pub(crate) fn repeated() -> Algorithm {
    Algorithm {
        revision: 1,
        title: "mGENI".into(),
        summary: "Runs GENI two and a half times for each stop, and keeps the best tour.",
        reference: KUBIK,
        iterations: None,
        ..single().variant("mgeni", MGENI.code, run_mgeni)
    }
}

pub(crate) fn post_optimised() -> Algorithm {
    Algorithm {
        revision: 1,
        title: "GENIUS".into(),
        summary: "Builds a tour by GENI, then takes each stop out and puts it back in the best way.",
        ..single().variant("genius", GENIUS.code, run_genius)
    }
}

procedure! { GENI "One run of GENI":
    "fix the stops" => fix,
    "once" => repeat,
    "  s ← GENI" => geni in Build,
    "return best",
}

procedure! { MGENI "mGENI":
    "fix the n stops" => fix,
    "repeat 2.5n times" => repeat,
    "  s ← GENI" => geni in Build,
    "return best",
}

procedure! { GENIUS "GENIUS":
    "fix the stops" => fix,
    "once" => repeat,
    "  s ← GENI" => geni in Build,
    "  s ← US(s)" => us in Descend,
    "return best",
}

fn run_geni(search: &mut Search) -> Result<(), Stopped> {
    let stops = stops_to_order(search, GENI.fix)?;
    repeat_geni(search, &stops, 1, [GENI.repeat, GENI.geni])
}

fn run_mgeni(search: &mut Search) -> Result<(), Stopped> {
    let stops = stops_to_order(search, MGENI.fix)?;
    repeat_geni(search, &stops, (5 * stops.len() as u64).div_ceil(2), [MGENI.repeat, MGENI.geni])
}

fn repeat_geni(
    search: &mut Search,
    stops: &[Point],
    runs: u64,
    [repeat, build]: [Line; 2],
) -> Result<(), Stopped> {
    while search.next_iteration(runs)? {
        search.at(build);
        let tour = geni(search, stops, Stops::Feasible)?;
        search.emit(Depth::Iteration, repeat, || iteration_ended(tour.length()));
    }
    Ok(())
}

fn run_genius(search: &mut Search) -> Result<(), Stopped> {
    let stops = stops_to_order(search, GENIUS.fix)?;
    while search.next_iteration(1)? {
        search.at(GENIUS.geni);
        let mut tour = geni(search, &stops, Stops::Feasible)?;
        search.at(GENIUS.us);
        let from = tour.length();
        unstring_and_string(search, &mut tour, Stops::Feasible)?;
        search.emit(Depth::Iteration, GENIUS.repeat, || {
            iteration_ended(tour.length()).with([Effect::optimum(tour.stops(), Some(from), tour.length())])
        });
    }
    Ok(())
}
