//! Local search by random moves: MDR and VNRD, and the rounds of the ILS that is built on them.

use super::{Solution, neighbourhoods, steps};
use crate::moves::steps::judged;
use crate::search::{Depth, Parameter, Search, Stopped, procedure};

pub(crate) const MDR_TRIES: Parameter = Parameter::count(
    "mdr_tries",
    "Idle MDR tries",
    "MDR ends after this many random moves in a row that do not help.",
    300,
    0..=1_000_000,
);

pub(crate) const VNRD_TRIES: Parameter = Parameter::count(
    "vnrd_tries",
    "Idle VNRD tries",
    "VNRD leaves a neighbourhood after this many of its moves in a row have not helped.",
    100,
    0..=1_000_000,
);

pub(crate) const IDLE_ROUNDS: Parameter = Parameter::count(
    "idle_rounds",
    "Idle ILS rounds",
    "The perturbation grows after this many rounds in a row without a better tour.",
    100,
    1..=1_000_000,
);

pub(crate) const KP_MIN: Parameter =
    Parameter::count("kp_min", "Least kp", "A perturbation begins as this many random moves.", 5, 1..=1000);

pub(crate) const KP_MAX: Parameter = Parameter::count(
    "kp_max",
    "Greatest kp",
    "The ILS ends when its perturbation would exceed this.",
    7,
    1..=1000,
);

pub(crate) const KP_STEP: Parameter =
    Parameter::count("kp_step", "Step of kp, δ", "How many moves the perturbation grows by.", 2, 1..=1000);

procedure! { MDR "MDR(s)":
    "until too many idle tries",
    "  draw one of N1 … N17",
    "  make a random move if better" => try_move,
    "return s" => end,
}

procedure! { VNRD "VNRD(s)":
    "for k ← 1 to 17",
    "  until too many idle tries",
    "    make a move of Nk if better" => try_move,
    "  if any helped: k ← 1",
    "return s" => end,
}

procedure! { ROUND "A round of ILS":
    "s′ ← kp random moves on s" => perturb in Perturb,
    "s′ ← descend from s′",
    "if s′ < s: s ← s′, kp ← least" => accept in Accept,
    "after too many idle rounds",
    "  kp ← kp + δ",
}

pub(crate) type Descent = fn(&mut Search, &mut Solution) -> Result<(), Stopped>;

/// The random descent: any move of any neighbourhood, kept if it is better.
pub(crate) fn mdr(search: &mut Search, solution: &mut Solution) -> Result<(), Stopped> {
    let (max_idle, from) =
        (search.settings.count(&MDR_TRIES), (solution.cost.length, solution.is_feasible()));
    let (mut idle, mut moves) = (0, 0);
    while idle < max_idle {
        let k = search.random.below(neighbourhoods::COUNT);
        (idle, moves) =
            if solution.try_move(search, k, MDR.try_move)? { (0, moves + 1) } else { (idle + 1, moves) };
    }
    search.emit(Depth::Phase, MDR.end, || steps::sampled(moves, from, solution));
    Ok(())
}

/// Variable neighbourhood descent that only samples each neighbourhood.
pub(crate) fn vnrd(search: &mut Search, solution: &mut Solution) -> Result<(), Stopped> {
    let (max_idle, from) =
        (search.settings.count(&VNRD_TRIES), (solution.cost.length, solution.is_feasible()));
    let (mut k, mut moves) = (0, 0);
    while k < neighbourhoods::COUNT {
        let (mut idle, moves_before) = (0, moves);
        while idle < max_idle {
            (idle, moves) =
                if solution.try_move(search, k, VNRD.try_move)? { (0, moves + 1) } else { (idle + 1, moves) };
        }
        k = if moves > moves_before { 0 } else { k + 1 };
    }
    search.emit(Depth::Phase, VNRD.end, || steps::sampled(moves, from, solution));
    Ok(())
}

/// The state of the paper's Algorithm 2, around a feasible solution.
pub(crate) struct Ils<'a> {
    pub current: Solution<'a>,
    /// Whether the strongest perturbation has been tried in vain. Further rounds start again from the weakest.
    pub is_exhausted: bool,
    kp: usize,
    idle: usize,
}

impl<'a> Ils<'a> {
    pub fn start(search: &mut Search, mut current: Solution<'a>) -> Result<Self, Stopped> {
        mdr(search, &mut current)?;
        Ok(Self { current, is_exhausted: false, kp: search.settings.count(&KP_MIN), idle: 0 })
    }

    /// Perturbs, descends and judges. Returns the length reached, if that tour is feasible.
    pub fn round(&mut self, search: &mut Search, descend: Descent) -> Result<Option<f64>, Stopped> {
        let (settings, best_before) = (search.settings, search.best_length());
        let mut candidate = self.current.clone();
        for _ in 0..self.kp {
            candidate.force_move(search, ROUND.perturb)?;
        }
        descend(search, &mut candidate)?;

        let reached = candidate.is_feasible().then_some(candidate.cost.length);
        let is_better = candidate.cost.beats(self.current.cost);
        search.emit(Depth::Phase, ROUND.accept, || match reached {
            Some(length) => judged(length, self.current.cost.length, best_before, self.current.stops()),
            None => steps::rejected_as_broken(candidate.cost.length, self.current.stops()),
        });
        self.idle += 1;
        if is_better {
            (self.current, self.kp, self.idle) = (candidate, settings.count(&KP_MIN), 0);
        } else if self.idle == settings.count(&IDLE_ROUNDS) {
            (self.kp, self.idle) = (self.kp + settings.count(&KP_STEP), 0);
            if self.kp > settings.count(&KP_MAX) {
                (self.kp, self.is_exhausted) = (settings.count(&KP_MIN), true);
            }
        }
        Ok(reached)
    }
}
