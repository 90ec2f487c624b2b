//! GRASP for black-and-white tours: a randomised C3 and the repair, then VND, or VND′ with its perturbation.

use super::{Algorithm, MACIEL, bw_constructions};
use crate::model::{Point, is_shorter};
use crate::moves::black_white::Chains;
use crate::moves::black_white::construction::{improve_each, randomised_c3};
use crate::moves::black_white::descent::{Neighbourhood, vnd};
use crate::moves::geni::P;
use crate::moves::steps::{iteration_ended, judged};
use crate::search::{Depth, Parameter, Search, Stopped, procedure};

pub(crate) fn plain() -> Algorithm {
    Algorithm {
        revision: 2,
        title: "GRASP 1".into(),
        summary: "Each iteration builds a new tour by a randomised C3, repairs it, and descends through five neighbourhoods.",
        reference: MACIEL,
        parameters: &[&ALPHA, &P],
        iterations: Some(ITERATIONS),
        lists_candidates: true,
        ..bw_constructions::by_c1().variant("bw-grasp1", GRASP.code, |search| run(search, vnd))
    }
}

pub(crate) fn perturbing() -> Algorithm {
    Algorithm {
        revision: 2,
        title: "GRASP 2".into(),
        summary: "As GRASP 1, but at each local optimum it swaps a few stops at random and descends again.",
        parameters: &[&ALPHA, &SWAPS, &P],
        ..plain().variant("bw-grasp2", GRASP.code, |search| run(search, perturbed_vnd))
    }
}

const ITERATIONS: u64 = 100;

const ALPHA: Parameter = Parameter::real(
    "alpha",
    "Randomness α",
    "A chain ends with one of the blacks whose insertion costs at most min + α(max − min).",
    0.05,
    0.0..=1.0,
);

const SWAPS: Parameter =
    Parameter::count("swaps", "Swaps NT", "How many random feasible swaps perturb a tour.", 3, 1..=1000);

procedure! { GRASP "GRASP":
    "repeat" => repeat,
    "  s ← Repair(C3(α))" => construct in Build,
    "  for each feasible s: descend" => descend in Descend,
    "return best",
}

procedure! { PERTURBED_VND "VND′(s)":
    "s ← VND(s)",
    "repeat",
    "  s′ ← NT random feasible swaps" => swap in Perturb,
    "  s′ ← VND(s′)",
    "  if s′ < s: s ← s′, else return s" => accept,
}

fn run(
    search: &mut Search,
    descend: fn(&mut Search, &mut Chains) -> Result<(), Stopped>,
) -> Result<(), Stopped> {
    while search.next_iteration(ITERATIONS)? {
        search.at(GRASP.construct);
        let mut tours = randomised_c3(search, Some(search.settings.real(&ALPHA)))?;
        search.at(GRASP.descend);
        let reached = improve_each(search, &mut tours, GRASP.descend, descend)?;
        search.emit(Depth::Iteration, GRASP.repeat, || iteration_ended(reached));
    }
    Ok(())
}

fn perturbed_vnd(search: &mut Search, tour: &mut Chains) -> Result<(), Stopped> {
    vnd(search, tour)?;
    loop {
        let (best_before, mut candidate) = (search.best_length(), tour.clone());
        for _ in 0..search.settings.count(&SWAPS) {
            let has_moved = |&&stop: &&Point| candidate.place_of(stop) != tour.place_of(stop);
            let swapped: Vec<Point> = tour.stops().iter().filter(has_moved).copied().collect();
            Neighbourhood::Swap.perturb(search, &mut candidate, &swapped, PERTURBED_VND.swap)?;
        }
        vnd(search, &mut candidate)?;
        search.emit(Depth::Phase, PERTURBED_VND.accept, || {
            judged(candidate.length, tour.length, best_before, tour.stops())
        });
        if !is_shorter(candidate.length, tour.length) {
            return Ok(());
        }
        *tour = candidate;
    }
}
