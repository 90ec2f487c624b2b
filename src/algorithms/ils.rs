//! Iterated local search: keep one tour, kick it, improve it, and decide whether to go on from there.

use super::{Algorithm, Family, MOTTA_OCHI};
use crate::model::{Part, is_shorter};
use crate::moves::Route;
use crate::moves::construction::greedy_cover;
use crate::moves::descent::{
    DROP_SETS, IDLE_ROUNDS, LARGEST_DROP, TRIES_PER_STOP, TWO_OPT, keep_better, vnd, vns,
};
use crate::moves::perturbation::{MOST_EDGES, MOST_STOPS, PERTURBATION, perturb};
use crate::search::{Depth, Event, Parameter, Procedure, Search, Stopped, Verdict};

pub(crate) static ALGORITHM: Algorithm = Algorithm {
    name: "ils",
    revision: 1,
    title: "ILS",
    summary: "Keeps one tour. Each iteration kicks it at random, improves the result, and keeps the better of the two.",
    reference: MOTTA_OCHI,
    family: Family::Covering,
    most_stops: 200_000,
    honours: &[Part::Cover],
    needs: None,
    parameters: &[
        &ACCEPTANCE,
        &PERTURBATION,
        &MOST_STOPS,
        &MOST_EDGES,
        &GAMMA,
        &IDLE_ROUNDS,
        &LARGEST_DROP,
        &DROP_SETS,
        &TRIES_PER_STOP,
        &TWO_OPT,
    ],
    iterations: Some(ITERATIONS),
    reduces: false,
    pseudo_code: &ILS,
    run,
};

const ITERATIONS: u64 = 150;

static ACCEPTANCE: Parameter = Parameter::choice(
    "acceptance",
    "Acceptance",
    "\"better\" moves on only to a shorter tour. \"printed\" is the rule as the paper prints it, \
              which moves on every time: a random walk.",
    &["better", "printed"],
);

pub(super) static GAMMA: Parameter = Parameter::count(
    "gamma",
    "Random starts γ",
    "The first tour begins with this many random points; the rest are chosen greedily.",
    3,
    1..=1000,
);

static ILS: Procedure = Procedure {
    name: "Iterated local search",
    lines: &[
        "s ← GreedyCover(γ)",
        "s ← VNS(s)",
        "repeat",
        "  s′ ← Perturb(s)",
        "  s′ ← VND(s′)",
        "  if s′ is accepted: s ← s′",
        "return best",
    ],
};

fn run(search: &mut Search) -> Result<(), Stopped> {
    search.at(ILS.line(1));
    let mut current = match search.start {
        Some(tour) => Route::through(search.task, tour),
        None => greedy_cover(search, search.settings.count(&GAMMA))?,
    };
    search.at(ILS.line(2));
    vns(search, &mut current)?;
    search.emit(Depth::Iteration, ILS.line(3), || Event::IterationEnded { length: current.length() });

    while search.next_iteration(ITERATIONS)? {
        let best_before = search.best_length();
        let mut candidate = current.clone();
        search.at(ILS.line(4));
        perturb(search, &mut candidate)?;
        search.at(ILS.line(5));
        vnd(search, &mut candidate)?;

        let length = candidate.length();
        // The paper compares the perturbed tour with its own descent, which always wins.
        if search.settings.choice(&ACCEPTANCE) == "printed" && !is_shorter(length, current.length()) {
            let (rival, verdict) = (current.length(), Verdict::Tolerated);
            search.emit(Depth::Phase, ILS.line(6), || Event::Judged {
                candidate: length,
                rival,
                verdict,
                back_to: None,
            });
            current = candidate;
        } else {
            keep_better(search, Depth::Phase, ILS.line(6), &mut current, candidate, best_before);
        }
        search.emit(Depth::Iteration, ILS.line(3), || Event::IterationEnded { length });
    }
    Ok(())
}
