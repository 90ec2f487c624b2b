//! GENI and its two extensions: GENIUS, which improves its tour, and mGENI, which tries again.

use std::sync::Arc;

use super::{Algorithm, Family, KUBIK};
use crate::model::{Part, Point};
use crate::moves::cover::stops_to_order;
use crate::moves::geni::{P, Stops, geni, unstring_and_string};
use crate::moves::steps::iteration_ended;
use crate::search::{Depth, Line, Search, Stopped, procedure};

pub(crate) fn single() -> Algorithm {
    Algorithm {
        name: "geni".into(),
        revision: 1,
        title: "GENI".into(),
        summary: "Inserts the stops in random order, reconnecting the tour around each so that it fits best.",
        reference: "M. Gendreau, A. Hertz and G. Laporte (1992), as used by P. Kubik (2007)",
        family: Family::Ordering,
        honours: &[Part::Cover],
        needs: None,
        max_stops: 50_000,
        parameters: &[&P],
        iterations: Some(1),
        reduces: false,
        pseudo_code: GENI_CODE.code,
        run: Arc::new(|search| repeat_geni(search, [GENI_CODE.fix, GENI_CODE.repeat, GENI_CODE.geni], |_| 1)),
    }
}

pub(crate) fn repeated() -> Algorithm {
    Algorithm {
        name: "mgeni".into(),
        revision: 1,
        title: "mGENI".into(),
        summary: "Runs GENI two and a half times for each stop, and keeps the best tour.",
        reference: KUBIK,
        iterations: None,
        pseudo_code: MGENI_CODE.code,
        run: Arc::new(|search| {
            repeat_geni(search, [MGENI_CODE.fix, MGENI_CODE.repeat, MGENI_CODE.geni], |stops| {
                (5 * stops.len() as u64).div_ceil(2)
            })
        }),
        ..single()
    }
}

pub(crate) fn post_optimised() -> Algorithm {
    Algorithm {
        name: "genius".into(),
        revision: 1,
        title: "GENIUS".into(),
        summary: "Builds a tour by GENI, then takes each stop out and puts it back in the best way.",
        pseudo_code: GENIUS_CODE.code,
        run: Arc::new(genius),
        ..single()
    }
}

procedure! { GENI_CODE "One run of GENI":
    "fix the stops" => fix,
    "once" => repeat,
    "  s ← GENI" => geni,
    "return best",
}

procedure! { MGENI_CODE "mGENI":
    "fix the n stops" => fix,
    "repeat 2.5n times" => repeat,
    "  s ← GENI" => geni,
    "return best",
}

procedure! { GENIUS_CODE "GENIUS":
    "fix the stops" => fix,
    "once" => repeat,
    "  s ← GENI" => geni,
    "  s ← US(s)" => us,
    "return best",
}

fn repeat_geni(
    search: &mut Search,
    [fix, repeat, build]: [Line; 3],
    runs: fn(&[Point]) -> u64,
) -> Result<(), Stopped> {
    let stops = stops_to_order(search, fix)?;
    while search.next_iteration(runs(&stops))? {
        search.at(build);
        let ring = geni(search, &stops, Stops::Feasible)?;
        search.emit(Depth::Iteration, repeat, || iteration_ended(ring.length()));
    }
    Ok(())
}

fn genius(search: &mut Search) -> Result<(), Stopped> {
    let stops = stops_to_order(search, GENIUS_CODE.fix)?;
    while search.next_iteration(1)? {
        search.at(GENIUS_CODE.geni);
        let mut ring = geni(search, &stops, Stops::Feasible)?;
        search.at(GENIUS_CODE.us);
        unstring_and_string(search, &mut ring, Stops::Feasible)?;
        search.emit(Depth::Iteration, GENIUS_CODE.repeat, || iteration_ended(ring.length()));
    }
    Ok(())
}
