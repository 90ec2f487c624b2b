//! Variable neighbourhood search for black-and-white tours, from each of the three constructions.

use super::{Algorithm, MACIEL, bw_constructions};
use crate::model::is_shorter;
use crate::moves::black_white::Chains;
use crate::moves::black_white::construction::{Construction, c1, c2, c3, improve_each};
use crate::moves::black_white::descent::Neighbourhood;
use crate::moves::black_white::steps::back_to_perturbed;
use crate::moves::steps::{iteration_ended, judged};
use crate::search::{Depth, Effect, Search, Stopped, procedure};

pub(crate) fn from_c1() -> Algorithm {
    Algorithm {
        revision: 2,
        title: "VNS 1".into(),
        summary: "From C1's repaired tour, perturbs once in each iteration and then searches five neighbourhoods.",
        reference: MACIEL,
        iterations: Some(ITERATIONS),
        ..bw_constructions::by_c1().variant("bw-vns1", VNS.code, |search| run(search, c1))
    }
}

pub(crate) fn from_c2() -> Algorithm {
    Algorithm {
        revision: 2,
        title: "VNS 2".into(),
        summary: "From C2's two repaired tours, perturbs once in each iteration and then searches five neighbourhoods.",
        ..from_c1().variant("bw-vns2", VNS.code, |search| run(search, c2))
    }
}

pub(crate) fn from_c3() -> Algorithm {
    Algorithm {
        revision: 2,
        title: "VNS 3".into(),
        summary: "From C3's two repaired tours, perturbs once in each iteration and then searches five neighbourhoods.",
        ..from_c1().variant("bw-vns3", VNS.code, |search| run(search, c3))
    }
}

const ITERATIONS: u64 = 100;

procedure! { VNS "Variable neighbourhood search":
    "repeat" => repeat,
    "  if there is no s yet",
    "    s ← Repair(a construction)" => construct in Build,
    "  for each feasible s" => each,
    "    s′ ← one random move on s" => perturb in Perturb,
    "    for k ← 1 to 5" => next_k,
    "      s″ ← search Nk from s′" => search in Descend,
    "      if s″ < s: s, s′ ← s″, k ← 1" => accept in Accept,
    "return best",
}

fn run(search: &mut Search, construct: Construction) -> Result<(), Stopped> {
    let mut tours = Vec::from_iter(search.start.map(|start| Chains::through(search.data, start.to_vec())));
    while search.next_iteration(ITERATIONS)? {
        if tours.is_empty() {
            search.at(VNS.construct);
            tours = construct(search)?;
        }
        let reached = improve_each(search, &mut tours, VNS.each, perturb_and_search)?;
        search.emit(Depth::Iteration, VNS.repeat, || iteration_ended(reached));
        // The paper constructs once. Only a run with a budget of its own tries again.
        if tours.is_empty() && search.follows_own_rule() {
            break;
        }
    }
    Ok(())
}

fn perturb_and_search(search: &mut Search, current: &mut Chains) -> Result<(), Stopped> {
    let (mut best_before, mut perturbed) = (search.best_length(), current.clone());
    search.random.pick(&Neighbourhood::ALL).perturb(search, &mut perturbed, &[], VNS.perturb)?;
    let mut k = 0;
    while let Some(neighbourhood) = Neighbourhood::ALL.get(k) {
        if k > 0 {
            search.emit(Depth::Move, VNS.next_k, || back_to_perturbed(perturbed.stops()));
        }
        let mut candidate = perturbed.clone();
        neighbourhood.improve(search, &mut candidate, VNS.search)?;
        search.emit(Depth::Phase, VNS.accept, || {
            let optimum = Effect::optimum(candidate.stops(), Some(perturbed.length), candidate.length);
            judged(candidate.length, current.length, best_before, current.stops()).with([optimum])
        });
        if is_shorter(candidate.length, current.length) {
            *current = candidate;
            (best_before, perturbed, k) = (search.best_length(), current.clone(), 0);
        } else {
            k += 1;
        }
    }
    Ok(())
}
