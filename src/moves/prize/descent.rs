//! Local search by random moves: MDR and VNRD, and the rounds of the ILS that is built on them.

use super::{Solution, neighbourhoods};
use crate::search::{Depth, Event, Parameter, Procedure, Search, Stopped, Verdict};

pub(crate) static MDR_TRIES: Parameter = Parameter::count(
    "mdr_tries",
    "Idle MDR tries",
    "MDR ends after this many random moves in a row that do not help.",
    300,
    0..=1_000_000,
);

pub(crate) static VNRD_TRIES: Parameter = Parameter::count(
    "vnrd_tries",
    "Idle VNRD tries",
    "VNRD leaves a neighbourhood after this many of its moves in a row have not helped.",
    100,
    0..=1_000_000,
);

pub(crate) static IDLE_ROUNDS: Parameter = Parameter::count(
    "idle_rounds",
    "Idle ILS rounds",
    "The perturbation grows after this many rounds in a row without a better tour.",
    100,
    1..=1_000_000,
);

pub(crate) static KP_MIN: Parameter =
    Parameter::count("kp_min", "Least kp", "A perturbation begins as this many random moves.", 5, 1..=1000);

pub(crate) static KP_MAX: Parameter = Parameter::count(
    "kp_max",
    "Greatest kp",
    "The ILS ends when its perturbation would exceed this.",
    7,
    1..=1000,
);

pub(crate) static KP_STEP: Parameter =
    Parameter::count("kp_step", "Step of kp, δ", "How many moves the perturbation grows by.", 2, 1..=1000);

static MDR: Procedure = Procedure {
    name: "MDR(s)",
    lines: &[
        "until too many idle tries",
        "  draw one of N1 … N17",
        "  make a random move if better",
        "return s",
    ],
};

static VNRD: Procedure = Procedure {
    name: "VNRD(s)",
    lines: &[
        "for k ← 1 to 17",
        "  until too many idle tries",
        "    make a move of Nk if better",
        "  if any helped: k ← 1",
        "return s",
    ],
};

static ROUND: Procedure = Procedure {
    name: "A round of ILS",
    lines: &[
        "s′ ← kp random moves on s",
        "s′ ← descend from s′",
        "if s′ < s: s ← s′, kp ← least",
        "after too many idle rounds",
        "  kp ← kp + δ",
    ],
};

pub(crate) type Descent = fn(&mut Search, &mut Solution) -> Result<(), Stopped>;

/// The random descent: any move of any neighbourhood, kept if it is better.
pub(crate) fn mdr(search: &mut Search, solution: &mut Solution) -> Result<(), Stopped> {
    let (most_idle, from) = (search.settings.count(&MDR_TRIES), solution.cost.length);
    let (mut idle, mut moves) = (0, 0);
    while idle < most_idle {
        let k = search.random.below(neighbourhoods::COUNT);
        (idle, moves) =
            if solution.try_move(search, k, MDR.line(3))? { (0, moves + 1) } else { (idle + 1, moves) };
    }
    search.emit(Depth::Phase, MDR.last_line(), || Event::Sampled { moves, from, to: solution.cost.length });
    Ok(())
}

/// Variable neighbourhood descent that only samples each neighbourhood.
pub(crate) fn vnrd(search: &mut Search, solution: &mut Solution) -> Result<(), Stopped> {
    let (most_idle, from) = (search.settings.count(&VNRD_TRIES), solution.cost.length);
    let (mut k, mut moves) = (0, 0);
    while k < neighbourhoods::COUNT {
        let (mut idle, moves_before) = (0, moves);
        while idle < most_idle {
            (idle, moves) =
                if solution.try_move(search, k, VNRD.line(3))? { (0, moves + 1) } else { (idle + 1, moves) };
        }
        k = if moves > moves_before { 0 } else { k + 1 };
    }
    search.emit(Depth::Phase, VNRD.last_line(), || Event::Sampled { moves, from, to: solution.cost.length });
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
        let (settings, best_before, mut candidate) =
            (search.settings, search.best_length(), self.current.clone());
        for _ in 0..self.kp {
            candidate.force_move(search, ROUND.line(1))?;
        }
        descend(search, &mut candidate)?;

        let reached = candidate.is_feasible().then_some(candidate.cost.length);
        let is_better = candidate.cost.beats(self.current.cost);
        let (rival, rivals_tour) = (self.current.cost.length, || self.current.stops().into());
        search.emit(Depth::Phase, ROUND.line(3), || match reached {
            Some(length) => Event::judged(length, rival, best_before, rivals_tour),
            None => Event::Judged {
                candidate: candidate.cost.length,
                rival,
                verdict: Verdict::Broken,
                back_to: Some(rivals_tour()),
            },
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
