//! GRASP1 and GRASP2 of the reductions paper: construction by benefit, then VNS. GRASP2 also learns its α.

use super::Algorithm;
use super::grasp::{self, ITERATIONS, report_verdict};
use crate::moves::construction::by_benefit;
use crate::moves::descent::{self, DROP_SETS, IDLE_ROUNDS, TRIES_PER_STOP, TWO_OPT, vns};
use crate::moves::reactive::{ALPHA_MAX, ALPHA_MIN, ALPHAS, Alphas, BLOCK};
use crate::search::{Depth, Event, Kind, Line, Parameter, Procedure, Search, Stopped};

pub(crate) static FIXED: Algorithm = Algorithm {
    name: "grasp1",
    revision: 1,
    title: "GRASP1",
    summary: "After the reductions, builds tours from the points that cover most, and improves each by VNS.",
    reference: "L. C. S. Motta, L. S. Ochi and L. T. Nogueira, \
        Improving performance of algorithms for the covering tour problem by applying reduction rules",
    parameters: &[&ALPHA, &IDLE_ROUNDS, &LARGEST_DROP, &DROP_SETS, &TRIES_PER_STOP, &TWO_OPT],
    reduces: true,
    pseudo_code: &GRASP1,
    run: grasp1,
    ..grasp::ALGORITHM
};

pub(crate) static REACTIVE: Algorithm = Algorithm {
    name: "grasp2",
    revision: 1,
    title: "GRASP2",
    summary: "GRASP1, but it draws α anew in each iteration and learns which values pay.",
    parameters: &[
        &ALPHA_MIN,
        &ALPHA_MAX,
        &ALPHAS,
        &BLOCK,
        &IDLE_ROUNDS,
        &LARGEST_DROP,
        &DROP_SETS,
        &TRIES_PER_STOP,
        &TWO_OPT,
    ],
    pseudo_code: &GRASP2,
    run: grasp2,
    ..FIXED
};

static ALPHA: Parameter = Parameter::real(
    "alpha",
    "Randomness α",
    "At 0 only the best candidate may be drawn; at 1, any.",
    0.3,
    0.0..=1.0,
);
static LARGEST_DROP: Parameter =
    Parameter { kind: Kind::Count { default: 3, min: 1, max: 10 }, ..descent::LARGEST_DROP };

static GRASP1: Procedure = Procedure {
    name: "GRASP1",
    lines: &["repeat", "  s ← ByBenefit(α)", "  s ← VNS(s)", "  if s < best: best ← s", "return best"],
};

static GRASP2: Procedure = Procedure {
    name: "GRASP2",
    lines: &[
        "all α are equally likely",
        "repeat",
        "  draw α",
        "  s ← ByBenefit(α)",
        "  s ← VNS(s)",
        "  if s < best: best ← s",
        "  each block: reweigh α",
        "return best",
    ],
};

fn grasp1(search: &mut Search) -> Result<(), Stopped> {
    while search.next_iteration(ITERATIONS)? {
        let length =
            build_and_improve(search, search.settings.real(&ALPHA), [2, 3, 4].map(|line| GRASP1.line(line)))?;
        search.emit(Depth::Iteration, GRASP1.line(1), || Event::IterationEnded { length });
    }
    Ok(())
}

fn grasp2(search: &mut Search) -> Result<(), Stopped> {
    let mut alphas = Alphas::new(search.settings);
    alphas.announce(search, GRASP2.line(1));
    while search.next_iteration(ITERATIONS)? {
        let alpha = alphas.draw(search, GRASP2.line(3));
        let length = build_and_improve(search, alpha, [4, 5, 6].map(|line| GRASP2.line(line)))?;
        alphas.learn(search, length, GRASP2.line(7));
        search.emit(Depth::Iteration, GRASP2.line(2), || Event::IterationEnded { length });
    }
    Ok(())
}

fn build_and_improve(
    search: &mut Search,
    alpha: f64,
    [build, improve, judge]: [Line; 3],
) -> Result<f64, Stopped> {
    let best_before = search.best_length();
    search.at(build);
    let mut route = by_benefit(search, alpha)?;
    search.at(improve);
    vns(search, &mut route)?;
    report_verdict(search, route.length(), best_before, judge);
    Ok(route.length())
}
