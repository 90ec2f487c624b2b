//! Variable neighbourhood search for black-and-white tours, from each of the three constructions.

use super::{Algorithm, MACIEL, bw_constructions};
use crate::moves::black_white::Chains;
use crate::moves::black_white::construction::{Construction, c1, c2, c3};
use crate::moves::black_white::descent::{Neighbourhood, keep_better};
use crate::search::{Depth, Event, Procedure, Search, Stopped};

pub(crate) static FROM_C1: Algorithm = Algorithm {
    name: "bw-vns1",
    revision: 1,
    title: "VNS 1",
    summary: "From C1's repaired tour, shakes and searches in each of five neighbourhoods in turn.",
    reference: MACIEL,
    iterations: Some(ITERATIONS),
    pseudo_code: &VNS,
    run: |search| run(search, c1),
    ..bw_constructions::C1
};

pub(crate) static FROM_C2: Algorithm = Algorithm {
    name: "bw-vns2",
    revision: 1,
    title: "VNS 2",
    summary: "From C2's repaired tour, shakes and searches in each of five neighbourhoods in turn.",
    run: |search| run(search, c2),
    ..FROM_C1
};

pub(crate) static FROM_C3: Algorithm = Algorithm {
    name: "bw-vns3",
    revision: 1,
    title: "VNS 3",
    summary: "From C3's repaired tour, shakes and searches in each of five neighbourhoods in turn.",
    run: |search| run(search, c3),
    ..FROM_C1
};

const ITERATIONS: u64 = 100;

static VNS: Procedure = Procedure {
    name: "Variable neighbourhood search",
    lines: &[
        "repeat",
        "  if there is no s yet",
        "    s ← Repair(a construction)",
        "  for k ← 1 to 5",
        "    s′ ← a random move of Nk",
        "    s′ ← search Nk from s′",
        "    if s′ < s: s ← s′, k ← 1",
        "return best",
    ],
};

fn run(search: &mut Search, construct: Construction) -> Result<(), Stopped> {
    let mut current = search.start.map(|start| Chains::through(search.task, start.to_vec()));
    while search.next_iteration(ITERATIONS)? {
        if current.is_none() {
            search.at(VNS.line(3));
            current = construct(search)?;
        }
        let mut k = 0;
        while let Some((current, neighbourhood)) = current.as_mut().zip(Neighbourhood::ALL.get(k)) {
            let (best_before, mut candidate) = (search.best_length(), current.clone());
            neighbourhood.shake(search, &mut candidate, &[], VNS.line(5))?;
            neighbourhood.improve(search, &mut candidate, VNS.line(6))?;
            k = if keep_better(search, VNS.line(7), current, candidate, best_before) { 0 } else { k + 1 };
        }
        let reached = current.as_ref().map(|tour| tour.length);
        search.emit(Depth::Iteration, VNS.line(1), || Event::iteration_reached(reached));
        // The paper constructs once. Only a run with a budget of its own tries again.
        if current.is_none() && search.follows_own_rule() {
            break;
        }
    }
    Ok(())
}
