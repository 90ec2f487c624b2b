//! The baselines for black-and-white tours: a construction, the repair, and 2-opt.

use super::{Algorithm, Family};
use crate::model::Part;
use crate::moves::black_white::construction::{Construction, c1, c2, c3, improve_each};
use crate::moves::black_white::descent::Neighbourhood;
use crate::moves::geni::P;
use crate::moves::steps::iteration_ended;
use crate::search::{Depth, Effect, Search, Stopped, procedure};

pub(crate) fn by_c1() -> Algorithm {
    Algorithm {
        revision: 2,
        title: "C1".into(),
        summary: "Builds a tour by GENIUS as if there were no limits, then repairs it and applies 2-opt.",
        reference: "M. Bourgeois, G. Laporte and F. Semet, as described by A. C. M. Maciel, C. A. Martinhon and L. S. Ochi",
        family: Family::BlackAndWhite,
        honours: &[Part::Chains],
        needs: Some(Part::Chains),
        max_stops: 2000,
        parameters: &[&P],
        iterations: Some(1),
        ..Algorithm::new("bw-c1", BASELINE.code, |search| run(search, c1))
    }
}

pub(crate) fn by_c2() -> Algorithm {
    Algorithm {
        revision: 2,
        title: "C2".into(),
        summary: "Cuts a tour of the whites into chains and joins them through the blacks, then repairs and applies 2-opt.",
        ..by_c1().variant("bw-c2", BASELINE.code, |search| run(search, c2))
    }
}

pub(crate) fn by_c3() -> Algorithm {
    Algorithm {
        revision: 2,
        title: "C3".into(),
        summary: "Walks a tour of the whites and inserts a black whenever a limit is near, then repairs and applies 2-opt.",
        ..by_c1().variant("bw-c3", BASELINE.code, |search| run(search, c3))
    }
}

procedure! { BASELINE "Construct, repair, 2-opt":
    "once" => once,
    "  s ← Repair(a construction)" => construct in Build,
    "  for each feasible s" => each,
    "    the best 2-opt, until no gain" => two_opt in Descend,
    "return best",
}

fn run(search: &mut Search, construct: Construction) -> Result<(), Stopped> {
    while search.next_iteration(1)? {
        search.at(BASELINE.construct);
        let mut tours = construct(search)?;
        let from = tours.iter().map(|tour| tour.length).reduce(f64::min);
        let reached = improve_each(search, &mut tours, BASELINE.each, |search, tour| {
            while Neighbourhood::BestTwoOpt.improve(search, tour, BASELINE.two_opt)? > 0 {}
            Ok(())
        })?;
        search.emit(Depth::Iteration, BASELINE.once, || {
            let shortest = tours.iter().find(|tour| Some(tour.length) == reached);
            iteration_ended(reached)
                .with(shortest.map(|tour| Effect::optimum(tour.stops(), from, tour.length)))
        });
    }
    Ok(())
}
