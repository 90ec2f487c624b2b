//! MAX-MIN Ant System: one ant lays pheromone, and bounds keep every edge possible.

use super::Algorithm;
use super::ant_system::{self, ANTS, BETA, ZETA, ant_count};
use crate::moves::colony::{Swarm, Walk, inverse};
use crate::moves::cover::stops_to_order;
use crate::moves::walker::{Deposits, Walker};
use crate::search::{Cause, Depth, Ground, Parameter, Procedure, Search, Stopped, TrailChange};

pub(crate) static ALGORITHM: Algorithm = Algorithm {
    name: "max-min-ant-system",
    revision: 1,
    title: "MAX-MIN Ant System",
    summary: "Only the best ant lays pheromone. Trails stay between two bounds, and are reset when the search stalls.",
    reference: "T. Stützle and H. Hoos, as described by P. Kubik (2007)",
    parameters: &[&ANTS, &ZETA, &BETA, &EVAPORATION, &DEPOSITOR, &PATIENCE],
    iterations: Some(ITERATIONS),
    pseudo_code: &MMAS,
    run,
    ..ant_system::PLAIN
};

const ITERATIONS: u64 = 600;

static EVAPORATION: Parameter = ant_system::evaporation(0.02);
static DEPOSITOR: Parameter = Parameter::choice(
    "depositor",
    "Best of",
    "Who lays pheromone: the best ant of the iteration, or the best of the whole run.",
    &["iteration", "run"],
);
static PATIENCE: Parameter = Parameter::count(
    "patience",
    "Reset after",
    "Trails are reset after this many iterations without a shorter tour.",
    250,
    1..=1_000_000,
);

static MMAS: Procedure = Procedure {
    name: "MAX-MIN Ant System",
    lines: &[
        "fix the stops; τ ← τmax",
        "repeat",
        "  for each ant: s ← Walk",
        "  evaporate everywhere",
        "  the best lays 1 / length",
        "  keep τ in [τmin, τmax]",
        "  if long idle: τ ← τmax",
        "return best",
    ],
};

fn run(search: &mut Search) -> Result<(), Stopped> {
    let stops = stops_to_order(search, MMAS.line(1))?;
    let (n, evaporation) = (stops.len() as f64, search.settings.real(&EVAPORATION));
    let mut walker = Walker::new(search, stops, search.settings.real(&ZETA), search.settings.real(&BETA))?;
    search.lay_trails(MMAS.line(1), walker.trails(inverse(walker.greedy_length) / evaporation));
    let (mut best, mut idle) = (Walk::NONE, 0);

    while search.next_iteration(ITERATIONS)? {
        walker.sniff(search)?;
        let mut swarm = Swarm::EMPTY;
        search.at(MMAS.line(3));
        for ant in 1..=ant_count(search, &walker) {
            let walk = walker.walk(search, ant, None)?;
            swarm.welcome(search, &walk, MMAS.line(3));
        }
        idle = if swarm.best.challenge(&mut best) { 0 } else { idle + 1 };

        let change = |search: &mut Search, line, cause, change| {
            search.change_trails(Depth::Phase, MMAS.line(line), Ground::Edges, cause, change)
        };
        change(search, 4, Cause::Evaporation, TrailChange::Evaporate { keep: 1.0 - evaporation });
        let (depositor, who) = match search.settings.choice(&DEPOSITOR) {
            "run" => (&best, "the best so far"),
            _ => (&swarm.best, "the iteration's best ant"),
        };
        let mut deposits = Deposits::none(search);
        deposits.add(search, depositor, 1.0);
        deposits.lay(search, MMAS.line(5), who);
        let max = inverse(best.length) / evaporation;
        change(search, 6, Cause::Bounds, TrailChange::Clamp { min: max / (2.0 * n), max });
        if idle >= search.settings.count(&PATIENCE) {
            change(search, 7, Cause::Bounds, TrailChange::Reset { level: max });
            idle = 0;
        }
        swarm.end_iteration(search, Ground::Edges, &best, MMAS.line(2));
    }
    Ok(())
}
