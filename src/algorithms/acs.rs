//! Ant Colony System: greedy ants that wear the trails they use, and one deposit by the best tour.

use super::{Algorithm, ant_system};
use crate::moves::colony::{self, Swarm, Walk, inverse, reinforce};
use crate::moves::cover::stops_to_order;
use crate::moves::walker::{AcsRule, Walker};
use crate::search::{Ground, Parameter, Procedure, Search, Stopped};

pub(crate) static ALGORITHM: Algorithm = Algorithm {
    name: "acs",
    revision: 1,
    title: "Ant Colony System",
    summary: "Ants mostly take the best-looking edge and wear its trail down; only the best tour so far lays pheromone.",
    reference: "M. Dorigo and L. Gambardella, as described by P. Kubik (2007)",
    parameters: &[&ANTS, &BETA, &Q0, &ALPHA, &RHO],
    iterations: Some(ITERATIONS),
    pseudo_code: &ACS,
    run,
    ..ant_system::PLAIN
};

const ITERATIONS: u64 = 1000;

static ANTS: Parameter = colony::ants(10);
static BETA: Parameter = colony::beta(2.0);
static Q0: Parameter = colony::q0(0.9);
static ALPHA: Parameter = colony::alpha(0.1);
static RHO: Parameter = colony::rho(0.1);

static ACS: Procedure = Procedure {
    name: "Ant Colony System",
    lines: &[
        "fix the stops; τ ← τ₀",
        "repeat",
        "  for each ant: s ← Walk",
        "  on best: τ ← (1 − α)τ",
        "  on best: τ ← τ + α / length",
        "return best",
    ],
};

fn run(search: &mut Search) -> Result<(), Stopped> {
    let (settings, stops) = (search.settings, stops_to_order(search, ACS.line(1))?);
    let mut walker = Walker::new(search, stops, 1.0, settings.real(&BETA))?;
    let first_level = inverse(walker.stops.len() as f64 * walker.greedy_length);
    search.lay_trails(ACS.line(1), walker.trails(first_level));
    let rule = AcsRule { q0: settings.real(&Q0), rho: settings.real(&RHO), first_level };
    let mut best = Walk::NONE;

    while search.next_iteration(ITERATIONS)? {
        walker.sniff(search)?;
        let mut swarm = Swarm::EMPTY;
        search.at(ACS.line(3));
        for ant in 1..=settings.count(&ANTS) {
            let walk = walker.walk(search, ant, Some(rule))?;
            swarm.welcome(search, &walk, ACS.line(3));
        }
        swarm.best.challenge(&mut best);
        reinforce(search, Ground::Edges, &best, settings.real(&ALPHA), [ACS.line(4), ACS.line(5)]);
        swarm.end_iteration(search, Ground::Edges, &best, ACS.line(2));
    }
    Ok(())
}
