//! Reactive GRASP: build many different tours, improve each, and learn how much randomness pays.

use super::{Algorithm, MOTTA_OCHI};
use crate::moves::drop_add::construction::imd_maxmin;
use crate::moves::drop_add::descent::{DROP_SETS, LARGEST_DROP, TRIES_PER_STOP, TWO_OPT, vnd};
use crate::moves::drop_add::reactive::{ALPHA_MAX, ALPHA_MIN, ALPHAS, Alphas, BLOCK};
use crate::moves::steps::{compared_with_best, iteration_ended};
use crate::search::{Depth, Search, Stopped, procedure};

pub(crate) fn algorithm() -> Algorithm {
    Algorithm {
        revision: 1,
        title: "GRASP".into(),
        summary: "Builds a new, partly random tour in each iteration, improves it, and learns how much randomness pays.",
        reference: MOTTA_OCHI,
        honours: super::COVER_ON_ANY_ROADS,
        max_stops: 200_000,
        parameters: &[
            &ALPHA_MIN,
            &ALPHA_MAX,
            &ALPHAS,
            &BLOCK,
            &LARGEST_DROP,
            &DROP_SETS,
            &TRIES_PER_STOP,
            &TWO_OPT,
        ],
        iterations: Some(ITERATIONS),
        lists_candidates: true,
        ..Algorithm::new("grasp", GRASP.code, run)
    }
}

pub(super) const ITERATIONS: u64 = 150;

procedure! { GRASP "Reactive GRASP":
    "all α are equally likely" => start,
    "repeat" => repeat,
    "  draw α" => draw in Build,
    "  s ← IMD-MaxMin(α)" => construct in Build,
    "  s ← VND(s)" => descend in Descend,
    "  if s < best: best ← s" => keep in Accept,
    "  each block: reweigh α" => reweigh in Learn,
    "return best",
}

fn run(search: &mut Search) -> Result<(), Stopped> {
    let mut alphas = Alphas::new(search.settings);
    alphas.announce(search, GRASP.start);
    while search.next_iteration(ITERATIONS)? {
        let best_before = search.best_length();
        let alpha = alphas.draw(search, GRASP.draw);
        search.at(GRASP.construct);
        let mut route = imd_maxmin(search, alpha)?;
        search.at(GRASP.descend);
        vnd(search, &mut route)?;
        search.emit(Depth::Phase, GRASP.keep, || compared_with_best(route.length(), best_before));
        alphas.learn(search, route.length(), GRASP.reweigh);
        search.emit(Depth::Iteration, GRASP.repeat, || iteration_ended(route.length()));
    }
    Ok(())
}
