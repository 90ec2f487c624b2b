//! Iterated local search: keep one tour, perturb it, improve it, and decide whether to go on from there.

use strum::{EnumString, VariantNames};

use super::{Algorithm, MOTTA_OCHI};
use crate::model::is_shorter;
use crate::moves::LinkedTour;
use crate::moves::drop_add::construction::greedy_cover;
use crate::moves::drop_add::descent::{
    DROP_SETS, IDLE_ROUNDS, LARGEST_DROP, TRIES_PER_STOP, TWO_OPT, vnd, vns,
};
use crate::moves::drop_add::perturbation::{MAX_EDGES, MAX_STOPS, PERTURBATION, perturb};
use crate::moves::steps::{iteration_ended, judged, tolerated};
use crate::search::{Depth, Parameter, Search, Stopped, procedure};

pub(crate) fn algorithm() -> Algorithm {
    Algorithm {
        revision: 1,
        title: "ILS".into(),
        summary: "Keeps one tour. Each iteration perturbs it at random, improves the result, and keeps the better of the two.",
        reference: MOTTA_OCHI,
        honours: super::COVER_ON_ANY_ROADS,
        max_stops: 200_000,
        parameters: &[
            &ACCEPTANCE,
            &PERTURBATION,
            &MAX_STOPS,
            &MAX_EDGES,
            &GAMMA,
            &IDLE_ROUNDS,
            &LARGEST_DROP,
            &DROP_SETS,
            &TRIES_PER_STOP,
            &TWO_OPT,
        ],
        iterations: Some(ITERATIONS),
        ..Algorithm::new("ils", ILS.code, run)
    }
}

const ITERATIONS: u64 = 150;

const ACCEPTANCE: Parameter = Parameter::choice(
    "acceptance",
    "Acceptance",
    "\"better\" moves on only to a shorter tour. \"printed\" is the rule as the paper prints it, \
              which moves on every time: a random walk.",
    Acceptance::VARIANTS,
);

#[derive(EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
enum Acceptance {
    Better,
    Printed,
}

pub(super) const GAMMA: Parameter = Parameter::count(
    "gamma",
    "Random starts γ",
    "The first tour begins with this many random points; the rest are chosen greedily.",
    3,
    1..=1000,
);

procedure! { ILS "Iterated local search":
    "s ← GreedyCover(γ)" => construct in Build,
    "s ← VNS(s)" => vns in Descend,
    "repeat" => repeat,
    "  s′ ← Perturb(s)" => perturb in Perturb,
    "  s′ ← VND(s′)" => descend in Descend,
    "  if s′ is accepted: s ← s′" => accept in Accept,
    "return best",
}

fn run(search: &mut Search) -> Result<(), Stopped> {
    search.prepare_distances()?;
    search.at(ILS.construct);
    let mut current = match search.start {
        Some(tour) => LinkedTour::through(search.data, tour),
        None => greedy_cover(search, search.settings.count(&GAMMA))?,
    };
    search.at(ILS.vns);
    vns(search, &mut current)?;
    search.emit(Depth::Iteration, ILS.repeat, || iteration_ended(current.length()));

    while search.next_iteration(ITERATIONS)? {
        let best_before = search.best_length();
        let mut candidate = current.clone();
        search.at(ILS.perturb);
        perturb(search, &mut candidate)?;
        search.at(ILS.descend);
        vnd(search, &mut candidate)?;

        let length = candidate.length();
        let is_better = is_shorter(length, current.length());
        // The paper compares the perturbed tour with its own descent, which always wins.
        let is_accepted = is_better || matches!(search.settings.choice(&ACCEPTANCE), Acceptance::Printed);
        search.emit(Depth::Phase, ILS.accept, || match is_accepted && !is_better {
            true => tolerated(length, current.length(), &current.tour()),
            false => judged(length, current.length(), best_before, &current.tour()),
        });
        if is_accepted {
            current = candidate;
        }
        search.emit(Depth::Iteration, ILS.repeat, || iteration_ended(length));
    }
    Ok(())
}
