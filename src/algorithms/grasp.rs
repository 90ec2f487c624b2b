//! Reactive GRASP: build many different tours, improve each, and learn how much randomness pays.

use super::{Algorithm, Family, MOTTA_OCHI};
use crate::model::{Part, is_shorter};
use crate::moves::construction::imd_maxmin;
use crate::moves::descent::{DROP_SETS, LARGEST_DROP, TRIES_PER_STOP, TWO_OPT, vnd};
use crate::moves::reactive::{ALPHA_MAX, ALPHA_MIN, ALPHAS, Alphas, BLOCK};
use crate::search::{Depth, Event, Line, Procedure, Search, Stopped, Verdict};

pub(crate) static ALGORITHM: Algorithm = Algorithm {
    name: "grasp",
    revision: 1,
    title: "GRASP",
    summary: "Builds a new, partly random tour in each iteration, improves it, and learns how much randomness pays.",
    reference: MOTTA_OCHI,
    family: Family::Covering,
    most_stops: 200_000,
    honours: &[Part::Cover],
    needs: None,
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
    reduces: false,
    pseudo_code: &GRASP,
    run,
};

pub(super) const ITERATIONS: u64 = 150;

static GRASP: Procedure = Procedure {
    name: "Reactive GRASP",
    lines: &[
        "all α are equally likely",
        "repeat",
        "  draw α",
        "  s ← IMD-MaxMin(α)",
        "  s ← VND(s)",
        "  if s < best: best ← s",
        "  each block: reweigh α",
        "return best",
    ],
};

fn run(search: &mut Search) -> Result<(), Stopped> {
    let mut alphas = Alphas::new(search.settings);
    alphas.announce(search, GRASP.line(1));
    while search.next_iteration(ITERATIONS)? {
        let best_before = search.best_length();
        let alpha = alphas.draw(search, GRASP.line(3));
        search.at(GRASP.line(4));
        let mut route = imd_maxmin(search, alpha)?;
        search.at(GRASP.line(5));
        vnd(search, &mut route)?;
        report_verdict(search, route.length(), best_before, GRASP.line(6));
        alphas.learn(search, route.length(), GRASP.line(7));
        search.emit(Depth::Iteration, GRASP.line(2), || Event::IterationEnded { length: route.length() });
    }
    Ok(())
}

/// Says whether the iteration beat the best before it. The search itself has kept the best all along.
pub(super) fn report_verdict(search: &mut Search, length: f64, best_before: f64, line: Line) {
    let verdict = if is_shorter(length, best_before) { Verdict::NewBest } else { Verdict::Rejected };
    search.emit(Depth::Phase, line, || Event::Judged {
        candidate: length,
        rival: best_before,
        verdict,
        back_to: None,
    });
}
