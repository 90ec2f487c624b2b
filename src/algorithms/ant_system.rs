//! Ant System, the first colony, and two variants that differ only in who lays pheromone.

use super::{Algorithm, Family};
use crate::moves::colony::pheromone::{Deposits, evaporate};
use crate::moves::colony::walker::Walker;
use crate::moves::colony::{self, Walk, inverse};
use crate::moves::cover::stops_to_order;
use crate::search::{Line, Parameter, Search, Stopped, procedure};

pub(crate) fn plain() -> Algorithm {
    Algorithm {
        revision: 1,
        title: "Ant System".into(),
        summary: "Ants walk from stop to stop, drawn by nearness and pheromone; each marks its tour, the more the shorter it is.",
        reference: "M. Dorigo, V. Maniezzo and A. Colorni, as described by P. Kubik (2007)",
        family: Family::Ordering,
        max_stops: 20_000,
        parameters: &[&ANTS, &ZETA, &BETA, &EVAPORATION],
        iterations: Some(ITERATIONS),
        lists_candidates: true,
        ..Algorithm::new("ant-system", AS.code, run_plain)
    }
}

pub(crate) fn elitist() -> Algorithm {
    Algorithm {
        revision: 1,
        title: "Elitist Ant System".into(),
        summary: "Ant System, in which the best tour so far gets extra pheromone in each iteration.",
        parameters: &[&ANTS, &ZETA, &BETA, &EVAPORATION, &ELITE],
        ..plain().variant("elitist-ant-system", EAS.code, run_elitist)
    }
}

pub(crate) fn ranked() -> Algorithm {
    Algorithm {
        revision: 1,
        title: "Rank-based Ant System".into(),
        summary: "Ant System, in which only the best few ants and the best tour so far lay pheromone, by rank.",
        reference: "B. Bullnheimer, R. Hartl and C. Strauss, as described by P. Kubik (2007)",
        parameters: &[&ANTS, &ZETA, &BETA, &SLOW_EVAPORATION, &RANKS],
        ..plain().variant("rank-ant-system", RAS.code, run_ranked)
    }
}

const ITERATIONS: u64 = 200;

pub(super) const ANTS: Parameter = Parameter::automatic_count(
    "ants",
    "Ants",
    "How many ants set out in each iteration. The automatic number is one for each stop.",
    10_000,
);
pub(super) const ZETA: Parameter = Parameter::real(
    "zeta",
    "Trust ζ",
    "The exponent of the pheromone τ. At 0 the ants ignore it.",
    1.0,
    0.0..=20.0,
);
pub(super) const BETA: Parameter = colony::beta(2.0);
const EVAPORATION: Parameter = evaporation(0.5);
const SLOW_EVAPORATION: Parameter = evaporation(0.1);
const ELITE: Parameter = Parameter::real(
    "elite",
    "Elite weight e / n",
    "The best tour lays as much as this many ants for each stop.",
    1.0,
    0.0..=100.0,
);
const RANKS: Parameter = Parameter::count(
    "ranks",
    "Ranks w",
    "The best tour so far has weight w, and the iteration's best ants w − 1, w − 2 and so on.",
    6,
    1..=100,
);

pub(super) const fn evaporation(default: f64) -> Parameter {
    let meaning = "The share of all pheromone that vanishes in each iteration.";
    Parameter::real("evaporation", "Evaporation", meaning, default, 0.001..=1.0)
}

procedure! { AS "Ant System":
    "fix the stops; τ ← τ₀" => start,
    "repeat" => repeat,
    "  for each ant: s ← Walk" => walk in Build,
    "  evaporate everywhere" => evaporate in Learn,
    "  each ant lays 1 / length" => deposit in Learn,
    "return best",
}

procedure! { EAS "Elitist Ant System":
    "fix the stops; τ ← τ₀" => start,
    "repeat" => repeat,
    "  for each ant: s ← Walk" => walk in Build,
    "  evaporate everywhere" => evaporate in Learn,
    "  each ant lays 1 / length" => deposit in Learn,
    "  best lays e / length" => bonus in Learn,
    "return best",
}

procedure! { RAS "Rank-based Ant System":
    "fix the stops; τ ← τ₀" => start,
    "repeat" => repeat,
    "  for each ant: s ← Walk" => walk in Build,
    "  evaporate everywhere" => evaporate in Learn,
    "  rank r lays (w − r) / length" => deposit in Learn,
    "  best lays w / length" => bonus in Learn,
    "return best",
}

#[derive(Clone, Copy)]
enum Depositors {
    All { elite: f64 },
    Ranked { w: usize },
}

pub(super) fn ant_count(search: &Search, walker: &Walker) -> usize {
    match search.settings.count(&ANTS) {
        0 => walker.stops.len(),
        ants => ants,
    }
}

fn run_plain(search: &mut Search) -> Result<(), Stopped> {
    let depositors = Depositors::All { elite: 0.0 };
    run(search, [AS.start, AS.repeat, AS.walk, AS.evaporate, AS.deposit], None, depositors)
}

fn run_elitist(search: &mut Search) -> Result<(), Stopped> {
    let depositors = Depositors::All { elite: search.settings.real(&ELITE) };
    run(search, [EAS.start, EAS.repeat, EAS.walk, EAS.evaporate, EAS.deposit], Some(EAS.bonus), depositors)
}

fn run_ranked(search: &mut Search) -> Result<(), Stopped> {
    let depositors = Depositors::Ranked { w: search.settings.count(&RANKS) };
    run(search, [RAS.start, RAS.repeat, RAS.walk, RAS.evaporate, RAS.deposit], Some(RAS.bonus), depositors)
}

fn run(
    search: &mut Search,
    [start, repeat, walk_line, evaporation, deposit]: [Line; 5],
    bonus_line: Option<Line>,
    depositors: Depositors,
) -> Result<(), Stopped> {
    let stops = stops_to_order(search, start)?;
    let n = stops.len() as f64;
    let mut walker = Walker::new(search, stops, search.settings.real(&ZETA), search.settings.real(&BETA))?;
    walker.lay_trails(search, start, inverse(n * walker.greedy_length));
    let (ants, share) = (ant_count(search, &walker), search.settings.real(&EVAPORATION));
    let mut best = Walk::NONE;

    while search.next_iteration(ITERATIONS)? {
        let mut deposits = Deposits::none(&walker.trails);
        let mut leaders: Vec<Walk> = Vec::new();
        let iteration = walker.send_ants(search, walk_line, ants, None, |trails, walk| match depositors {
            Depositors::All { .. } => deposits.add(trails, &walk, 1.0),
            Depositors::Ranked { w } => {
                leaders.insert(leaders.partition_point(|other| other.length <= walk.length), walk);
                leaders.truncate(w - 1);
            }
        })?;
        best.replace_if_shorter(&iteration.best);

        let trails = &mut walker.trails;
        evaporate(search, evaporation, trails, share);
        let (who, weight_of_best) = match depositors {
            Depositors::All { elite } => ("every ant", elite * n),
            Depositors::Ranked { w } => {
                for (walk, rank) in leaders.iter().zip(1..) {
                    deposits.add(trails, walk, (w - rank) as f64);
                }
                ("the best ants, by rank,", w as f64)
            }
        };
        deposits.lay(search, deposit, trails, who);
        if let Some(line) = bonus_line.filter(|_| weight_of_best > 0.0) {
            let mut bonus = Deposits::none(trails);
            bonus.add(trails, &best, weight_of_best);
            bonus.lay(search, line, trails, "the best so far");
        }
        iteration.end_iteration(search, repeat, trails, &best);
    }
    Ok(())
}
