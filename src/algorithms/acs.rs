//! Ant Colony System: greedy ants that wear the trails they use, and one deposit by the best tour.

use super::{Algorithm, ant_system};
use crate::moves::colony::pheromone::{LocalUpdate, reinforce};
use crate::moves::colony::walker::{AcsRule, Walker};
use crate::moves::colony::{self, Walk, inverse};
use crate::moves::cover::stops_to_order;
use crate::search::{Parameter, Search, Stopped, procedure};

pub(crate) fn algorithm() -> Algorithm {
    Algorithm {
        revision: 1,
        title: "Ant Colony System".into(),
        summary: "Ants mostly take the best-looking edge and wear its trail down; only the best tour so far lays pheromone.",
        reference: "M. Dorigo and L. Gambardella, as described by P. Kubik (2007)",
        parameters: &[&ANTS, &BETA, &Q0, &ALPHA, &RHO],
        iterations: Some(ITERATIONS),
        ..ant_system::plain().variant("acs", ACS.code, run)
    }
}

const ITERATIONS: u64 = 1000;

const ANTS: Parameter = colony::ants(10);
const BETA: Parameter = colony::beta(2.0);
const Q0: Parameter = colony::q0(0.9);
const ALPHA: Parameter = colony::alpha(0.1);
const RHO: Parameter = colony::rho(0.1);

procedure! { ACS "Ant Colony System":
    "fix the stops; τ ← τ₀" => start,
    "repeat" => repeat,
    "  for each ant: s ← Walk" => walk in Build,
    "  on best: τ ← (1 − α)τ" => evaporate in Learn,
    "  on best: τ ← τ + α / length" => deposit in Learn,
    "return best",
}

fn run(search: &mut Search) -> Result<(), Stopped> {
    let (settings, stops) = (search.settings, stops_to_order(search, ACS.start)?);
    let mut walker = Walker::new(search, stops, 1.0, settings.real(&BETA))?;
    let first_level = inverse(walker.stops.len() as f64 * walker.greedy_length);
    walker.lay_trails(search, ACS.start, first_level);
    let local_update = LocalUpdate { rho: settings.real(&RHO), first_level };
    let rule = AcsRule { q0: settings.real(&Q0), local_update };
    let mut best = Walk::NONE;

    while search.next_iteration(ITERATIONS)? {
        let iteration = walker.send_ants(search, ACS.walk, settings.count(&ANTS), Some(rule), |_, _| {})?;
        best.replace_if_shorter(&iteration.best);
        reinforce(search, [ACS.evaporate, ACS.deposit], &mut walker.trails, &best, settings.real(&ALPHA));
        iteration.end_iteration(search, ACS.repeat, &walker.trails, &best);
    }
    Ok(())
}
