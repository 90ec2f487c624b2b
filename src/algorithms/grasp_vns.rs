//! GRASP1 and GRASP2 of the reductions paper: construction by benefit, then VNS. GRASP2 also learns its α.

use super::Algorithm;
use super::grasp::{self, ITERATIONS};
use crate::moves::drop_add::construction::by_benefit;
use crate::moves::drop_add::descent::{self, DROP_SETS, IDLE_ROUNDS, TRIES_PER_STOP, TWO_OPT, vns};
use crate::moves::drop_add::reactive::{ALPHA_MAX, ALPHA_MIN, ALPHAS, Alphas, BLOCK};
use crate::moves::steps::{compared_with_best, iteration_ended};
use crate::search::{Depth, Line, Parameter, Search, Stopped, procedure};

pub(crate) fn fixed() -> Algorithm {
    Algorithm {
        revision: 1,
        title: "GRASP1".into(),
        summary: "After the reductions, builds tours from the points that cover most, and improves each by VNS.",
        reference: "L. C. S. Motta, L. S. Ochi and L. T. Nogueira, \
        Improving performance of algorithms for the covering tour problem by applying reduction rules",
        parameters: &[&ALPHA, &IDLE_ROUNDS, &LARGEST_DROP, &DROP_SETS, &TRIES_PER_STOP, &TWO_OPT],
        reduces: true,
        ..grasp::algorithm().variant("grasp1", GRASP1.code, grasp1)
    }
}

pub(crate) fn reactive() -> Algorithm {
    Algorithm {
        revision: 1,
        title: "GRASP2".into(),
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
        ..fixed().variant("grasp2", GRASP2.code, grasp2)
    }
}

const ALPHA: Parameter = Parameter::real(
    "alpha",
    "Randomness α",
    "At 0 only the best candidate may be drawn; at 1, any.",
    0.3,
    0.0..=1.0,
);
const LARGEST_DROP: Parameter = descent::LARGEST_DROP.with_default(3);

procedure! { GRASP1 "GRASP1":
    "repeat" => repeat,
    "  s ← ByBenefit(α)" => construct in Build,
    "  s ← VNS(s)" => improve in Descend,
    "  if s < best: best ← s" => keep in Accept,
    "return best",
}

procedure! { GRASP2 "GRASP2":
    "all α are equally likely" => start,
    "repeat" => repeat,
    "  draw α" => draw in Build,
    "  s ← ByBenefit(α)" => construct in Build,
    "  s ← VNS(s)" => improve in Descend,
    "  if s < best: best ← s" => keep in Accept,
    "  each block: reweigh α" => reweigh in Learn,
    "return best",
}

fn grasp1(search: &mut Search) -> Result<(), Stopped> {
    let alpha = search.settings.real(&ALPHA);
    while search.next_iteration(ITERATIONS)? {
        let length = build_and_improve(search, alpha, [GRASP1.construct, GRASP1.improve, GRASP1.keep])?;
        search.emit(Depth::Iteration, GRASP1.repeat, || iteration_ended(length));
    }
    Ok(())
}

fn grasp2(search: &mut Search) -> Result<(), Stopped> {
    let mut alphas = Alphas::new(search.settings);
    alphas.announce(search, GRASP2.start);
    while search.next_iteration(ITERATIONS)? {
        let alpha = alphas.draw(search, GRASP2.draw);
        let length = build_and_improve(search, alpha, [GRASP2.construct, GRASP2.improve, GRASP2.keep])?;
        alphas.learn(search, length, GRASP2.reweigh);
        search.emit(Depth::Iteration, GRASP2.repeat, || iteration_ended(length));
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
    search.emit(Depth::Phase, judge, || compared_with_best(route.length(), best_before));
    Ok(route.length())
}
