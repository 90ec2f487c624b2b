//! GENI and its two extensions: GENIUS, which improves its tour, and mGENI, which tries again.

use super::{Algorithm, Family, KUBIK};
use crate::model::{Part, Point};
use crate::moves::cover::stops_to_order;
use crate::moves::genius::{P, Stops, geni, unstring_and_string};
use crate::search::{Depth, Event, Procedure, Search, Stopped};

pub(crate) static GENI: Algorithm = Algorithm {
    name: "geni",
    revision: 1,
    title: "GENI",
    summary: "Inserts the stops in random order, reconnecting the tour around each so that it fits best.",
    reference: "M. Gendreau, A. Hertz and G. Laporte (1992), as used by P. Kubik (2007)",
    family: Family::Ordering,
    honours: &[Part::Cover],
    needs: None,
    most_stops: 50_000,
    parameters: &[&P],
    iterations: Some(1),
    reduces: false,
    pseudo_code: &GENI_CODE,
    run: |search| repeat_geni(search, &GENI_CODE, |_| 1),
};

pub(crate) static MGENI: Algorithm = Algorithm {
    name: "mgeni",
    revision: 1,
    title: "mGENI",
    summary: "Runs GENI two and a half times for each stop, and keeps the best tour.",
    reference: KUBIK,
    iterations: None,
    pseudo_code: &MGENI_CODE,
    run: |search| repeat_geni(search, &MGENI_CODE, |stops| (5 * stops.len() as u64).div_ceil(2)),
    ..GENI
};

pub(crate) static GENIUS: Algorithm = Algorithm {
    name: "genius",
    revision: 1,
    title: "GENIUS",
    summary: "Builds a tour by GENI, then takes each stop out and puts it back in the best way.",
    pseudo_code: &GENIUS_CODE,
    run: genius,
    ..GENI
};

static GENI_CODE: Procedure =
    Procedure { name: "One run of GENI", lines: &["fix the stops", "once", "  s ← GENI", "return best"] };

static MGENI_CODE: Procedure = Procedure {
    name: "mGENI",
    lines: &["fix the n stops", "repeat 2.5n times", "  s ← GENI", "return best"],
};

static GENIUS_CODE: Procedure = Procedure {
    name: "GENIUS",
    lines: &["fix the stops", "once", "  s ← GENI", "  s ← US(s)", "return best"],
};

fn repeat_geni(
    search: &mut Search,
    code: &'static Procedure,
    runs: fn(&[Point]) -> u64,
) -> Result<(), Stopped> {
    let stops = stops_to_order(search, code.line(1))?;
    while search.next_iteration(runs(&stops))? {
        search.at(code.line(3));
        let ring = geni(search, &stops, Stops::Feasible)?;
        search.emit(Depth::Iteration, code.line(2), || Event::IterationEnded { length: ring.length() });
    }
    Ok(())
}

fn genius(search: &mut Search) -> Result<(), Stopped> {
    let stops = stops_to_order(search, GENIUS_CODE.line(1))?;
    while search.next_iteration(1)? {
        search.at(GENIUS_CODE.line(3));
        let mut ring = geni(search, &stops, Stops::Feasible)?;
        search.at(GENIUS_CODE.line(4));
        unstring_and_string(search, &mut ring, Stops::Feasible)?;
        search
            .emit(Depth::Iteration, GENIUS_CODE.line(2), || Event::IterationEnded { length: ring.length() });
    }
    Ok(())
}
