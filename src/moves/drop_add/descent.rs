//! Local search over DropAdd: variable neighbourhood descent (VND) and search (VNS).

use strum::{EnumString, VariantNames};

use super::steps;
use super::trial::DropAdd;
use super::two_opt::two_opt;
use crate::model::{Point, is_shorter};
use crate::moves::LinkedTour;
use crate::moves::steps::{Purpose, Reason, descended, descent_in_words, judged};
use crate::search::{Depth, Effect, Line, Parameter, Search, Stopped, procedure};

pub(crate) const LARGEST_DROP: Parameter = Parameter::count(
    "largest_drop",
    "Largest DropAdd",
    "The descent drops 1 stop at a time, then 2, and so on up to this many.",
    4,
    1..=10,
);

pub(crate) const TRIES_PER_STOP: Parameter = Parameter::count(
    "tries_per_stop",
    "Tries per stop",
    "How many DropAdds of each size are tried, for each stop of the tour, before the descent gives up on that size.",
    1,
    1..=1000,
);

pub(crate) const DROP_SETS: Parameter = Parameter::choice(
    "drop_sets",
    "Stops dropped",
    "Which stops the descent drops together: \"random\" ones, or \"consecutive\" ones of the tour.",
    DropSets::VARIANTS,
);

#[derive(EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
enum DropSets {
    Random,
    Consecutive,
}

pub(crate) const TWO_OPT: Parameter = Parameter::switch(
    "two_opt",
    "Closing 2-opt",
    "Whether each local search ends with 2-opt, which removes crossings that DropAdd cannot.",
    true,
);

pub(crate) const IDLE_ROUNDS: Parameter = Parameter::count(
    "idle_rounds",
    "Idle VNS rounds",
    "The VNS ends after this many rounds in a row without a shorter tour.",
    5,
    0..=1000,
);

procedure! { VND "VND(s)":
    "k ← 1",
    "while k ≤ largest DropAdd",
    "  drop k stops from s" => drop,
    "  reinsert those of T" => reinsert,
    "  cover each uncovered w" => cover,
    "  if shorter: keep it, k ← 1" => keep,
    "  else undo, try other stops" => undo,
    "  if none helps: k ← k + 1" => grow,
    "2-opt until no gain" => two_opt,
    "return s" => end,
}

procedure! { VNS "VNS(s)":
    "until too many idle rounds",
    "  for k ← 1 to largest DropAdd",
    "    s′ ← random DropAdd of k" => perturb,
    "    s′ ← VND(s′), no 2-opt",
    "    if s′ < s: s ← s′, k ← 1" => accept,
    "2-opt until no gain" => two_opt,
    "return s" => end,
}

/// Descends to a local optimum of DropAdd, then of 2-opt.
pub(crate) fn vnd(search: &mut Search, route: &mut LinkedTour) -> Result<(), Stopped> {
    let from = route.length();
    let moves = descend(search, route)? + closing_two_opt(search, route, VND.two_opt)?;
    search.emit(Depth::Phase, VND.end, || descended(moves, from, route.length(), &route.tour()));
    Ok(())
}

/// Perturbs the tour ever harder and descends again, for as long as that finds shorter ones.
pub(crate) fn vns(search: &mut Search, route: &mut LinkedTour) -> Result<(), Stopped> {
    let largest_drop = search.settings.count(&LARGEST_DROP);
    let max_idle = search.settings.count(&IDLE_ROUNDS);
    let from = route.length();
    let (mut moves, mut idle_rounds) = (0, 0);
    while idle_rounds < max_idle {
        idle_rounds += 1;
        let mut k = 1;
        while k <= largest_drop {
            let best_before = search.best_length();
            let mut candidate = route.clone();
            perturb(search, &mut candidate, k)?;
            let perturbed = candidate.length();
            moves += descend(search, &mut candidate)?;
            search.emit_optimum(VNS.accept, || {
                let optimum = Effect::optimum(candidate.tour(), Some(perturbed), candidate.length());
                judged(candidate.length(), route.length(), best_before, &route.tour()).with([optimum])
            });
            if is_shorter(candidate.length(), route.length()) {
                *route = candidate;
                (k, idle_rounds) = (1, 0);
            } else {
                k += 1;
            }
        }
    }
    let (last_tour, last_length) = (route.tour(), route.length());
    moves += closing_two_opt(search, route, VNS.two_opt)?;
    search.emit(Depth::Phase, VNS.end, || {
        let optimum = Effect::optimum(route.tour(), Some(last_length), route.length());
        descent_in_words(moves, from, route.length()).with([optimum, Effect::came_from(&last_tour)])
    });
    Ok(())
}

/// Returns the number of moves made.
fn descend(search: &mut Search, route: &mut LinkedTour) -> Result<usize, Stopped> {
    let largest_drop = search.settings.count(&LARGEST_DROP);
    let tries_per_stop = search.settings.count(&TRIES_PER_STOP);
    let mut trial = DropAdd::default();
    let (mut k, mut moves) = (1, 0);
    while k <= largest_drop.min(route.stop_count()) {
        let tries = tries_per_stop * route.stop_count();
        if first_improvement(search, route, &mut trial, k, tries)? {
            (k, moves) = (1, moves + 1);
        } else {
            search.emit(Depth::Candidate, VND.grow, || steps::exhausted(k, tries));
            k += 1;
        }
    }
    Ok(moves)
}

/// Makes the first DropAdd of `k` stops that shortens the tour: a run from each stop in turn, or random sets.
fn first_improvement(
    search: &mut Search,
    route: &mut LinkedTour,
    trial: &mut DropAdd,
    k: usize,
    tries: usize,
) -> Result<bool, Stopped> {
    let from = route.length();
    let are_consecutive = k == 1 || matches!(search.settings.choice(&DROP_SETS), DropSets::Consecutive);
    let mut stops: Vec<Point> = route.tour();
    let size = stops.len();
    if are_consecutive {
        // So that a run may pass the end of the tour.
        stops.extend_from_within(..k - 1);
    }
    for attempt in 0..tries {
        let dropped =
            if are_consecutive { &stops[attempt % size..][..k] } else { search.random.sample(&mut stops, k) };
        trial.make(search, route, dropped)?;
        if is_shorter(route.length(), from) {
            route.measure();
        }
        let to = route.length();
        if is_shorter(to, from) {
            let line_for = |reason| if reason == Reason::Required { VND.reinsert } else { VND.cover };
            trial.report(search, Purpose::Improve, VND.drop, line_for);
            route.offer_to(search);
            search.emit(Depth::Move, VND.keep, || steps::improved(k, from, to));
            return Ok(true);
        }
        trial.undo(search, route);
        search.emit(Depth::Candidate, VND.undo, || trial.refusal(to - from));
    }
    Ok(false)
}

fn perturb(search: &mut Search, route: &mut LinkedTour, k: usize) -> Result<(), Stopped> {
    let (from, mut stops) = (route.length(), route.tour());
    let mut change = DropAdd::default();
    let dropped = search.random.sample(&mut stops, k);
    change.make(search, route, dropped)?;
    route.measure();
    change.report(search, Purpose::Perturb, VNS.perturb, |_| VNS.perturb);
    route.offer_to(search);
    search.emit(Depth::Move, VNS.perturb, || steps::disturbed(Purpose::Perturb, from, route.length()));
    Ok(())
}

fn closing_two_opt(search: &mut Search, route: &mut LinkedTour, line: Line) -> Result<usize, Stopped> {
    if search.settings.is_on(&TWO_OPT) { two_opt(search, route, line) } else { Ok(0) }
}
