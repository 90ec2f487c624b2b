//! MAX-MIN Ant System: one ant lays pheromone, and bounds keep every edge possible.

use strum::{EnumString, VariantNames};

use super::Algorithm;
use super::ant_system::{self, ANTS, BETA, ZETA, ant_count};
use crate::moves::colony::pheromone::{Deposits, clamp, evaporate, reset};
use crate::moves::colony::walker::Walker;
use crate::moves::colony::{Walk, inverse};
use crate::moves::cover::stops_to_order;
use crate::search::{Parameter, Search, Stopped, procedure};

pub(crate) fn algorithm() -> Algorithm {
    Algorithm {
        revision: 1,
        title: "MAX-MIN Ant System".into(),
        summary: "Only the best ant lays pheromone. Trails stay between two bounds, and are reset when the search stalls.",
        reference: "T. Stützle and H. Hoos, as described by P. Kubik (2007)",
        parameters: &[&ANTS, &ZETA, &BETA, &EVAPORATION, &DEPOSITOR, &PATIENCE],
        iterations: Some(ITERATIONS),
        ..ant_system::plain().variant("max-min-ant-system", MMAS.code, run)
    }
}

const ITERATIONS: u64 = 600;

const EVAPORATION: Parameter = ant_system::evaporation(0.02);
const DEPOSITOR: Parameter = Parameter::choice(
    "depositor",
    "Best of",
    "Who lays pheromone: the best ant of the iteration, or the best of the whole run.",
    Depositor::VARIANTS,
);

#[derive(EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
enum Depositor {
    Iteration,
    Run,
}

const PATIENCE: Parameter = Parameter::count(
    "patience",
    "Reset after",
    "Trails are reset after this many iterations without a shorter tour.",
    250,
    1..=1_000_000,
);

procedure! { MMAS "MAX-MIN Ant System":
    "fix the stops; τ ← τmax" => start,
    "repeat" => repeat,
    "  for each ant: s ← Walk" => walk in Build,
    "  evaporate everywhere" => evaporate in Learn,
    "  the best lays 1 / length" => deposit in Learn,
    "  keep τ in [τmin, τmax]" => clamp in Learn,
    "  if long idle: τ ← τmax" => reset in Learn,
    "return best",
}

fn run(search: &mut Search) -> Result<(), Stopped> {
    let stops = stops_to_order(search, MMAS.start)?;
    let (n, evaporation) = (stops.len() as f64, search.settings.real(&EVAPORATION));
    let mut walker = Walker::new(search, stops, search.settings.real(&ZETA), search.settings.real(&BETA))?;
    walker.lay_trails(search, MMAS.start, inverse(walker.greedy_length) / evaporation);
    let (mut best, mut idle) = (Walk::NONE, 0);

    while search.next_iteration(ITERATIONS)? {
        let iteration = walker.send_ants(search, MMAS.walk, ant_count(search, &walker), None, |_, _| {})?;
        idle = if best.replace_if_shorter(&iteration.best) { 0 } else { idle + 1 };

        let trails = &mut walker.trails;
        evaporate(search, MMAS.evaporate, trails, evaporation);
        let (depositor, who) = match search.settings.choice(&DEPOSITOR) {
            Depositor::Iteration => (&iteration.best, "the iteration's best ant"),
            Depositor::Run => (&best, "the best so far"),
        };
        let mut deposits = Deposits::none(trails);
        deposits.add(trails, depositor, 1.0);
        deposits.lay(search, MMAS.deposit, trails, who);
        let max = inverse(best.length) / evaporation;
        clamp(search, MMAS.clamp, trails, max / (2.0 * n), max);
        if idle >= search.settings.count(&PATIENCE) {
            reset(search, MMAS.reset, trails, max);
            idle = 0;
        }
        iteration.end_iteration(search, MMAS.repeat, trails, &best);
    }
    Ok(())
}
