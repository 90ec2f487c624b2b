//! GACS: an ant colony system whose ants build their tours by GENI, on costs that pheromone lowers.

use std::sync::Arc;

use super::{Algorithm, KUBIK, geni::GENI};
use crate::model::Point;
use crate::moves::colony::{self, FIRST_TRAIL, Swarm, Walk, chances, first_trail, reinforce, transition};
use crate::moves::cover::stops_to_order;
use crate::moves::genius::{P, Stops, begin, geni};
use crate::search::{
    Cause, Depth, Event, Ground, Line, Network, Parameter, Procedure, Reconnection, Search, Stopped,
    TrailChange, Trails,
};

pub(crate) static ALGORITHM: Algorithm = Algorithm {
    name: "gacs",
    revision: 1,
    title: "GENI ant colony (GACS)",
    summary: "Ants build tours by GENI insertions, to which edges with much pheromone look shorter.",
    reference: KUBIK,
    most_stops: 20_000,
    parameters: &[&ANTS, &Q0, &RANKS, &GAMMA, &ALPHA, &RHO, &FIRST_TRAIL, &P],
    iterations: None,
    pseudo_code: &GACS,
    run,
    ..GENI
};

pub(super) static ANTS: Parameter = colony::ants(10);
pub(super) static Q0: Parameter = colony::q0(0.98);
pub(super) static ALPHA: Parameter = colony::alpha(0.25);
pub(super) static RHO: Parameter = colony::rho(0.75);
pub(super) static RANKS: Parameter = Parameter::count(
    "ranks",
    "Ranks",
    "An exploring ant draws from this many of the cheapest insertions, by rank.",
    5,
    1..=50,
);
pub(super) static GAMMA: Parameter = Parameter::real(
    "gamma",
    "Discount γ",
    "An edge of length c looks c / (1 + γτ/τmax) long to an ant.",
    0.5,
    0.0..=100.0,
);

static GACS: Procedure = Procedure {
    name: "GENI ant colony system",
    lines: &[
        "fix the n stops",
        "τ₀ ← 1 / length of GENI",
        "repeat n times",
        "  for each ant: s ← GeniAnt",
        "    on s: τ ← (1 − ρ)τ + ρτ₀",
        "  on best: τ ← (1 − α)τ",
        "  on best: τ ← τ + α / length",
        "return best",
    ],
};

static GENI_ANT: Procedure = Procedure {
    name: "GeniAnt",
    lines: &[
        "s ← a random point",
        "for the rest, in random order",
        "  rank on c / (1 + γτ/τmax)",
        "  insert: cheapest, or by rank",
        "return s",
    ],
};

fn run(search: &mut Search) -> Result<(), Stopped> {
    let stops = stops_to_order(search, GACS.line(1))?;
    order(search, &stops, None)
}

/// The colony on a feasible set of stops. `caller` is the line that stands for it inside another method.
pub(super) fn order(search: &mut Search, stops: &[Point], caller: Option<Line>) -> Result<(), Stopped> {
    let (ants, alpha, rho) =
        (search.settings.count(&ANTS), search.settings.real(&ALPHA), search.settings.real(&RHO));
    let network = Arc::new(Network::among(search, stops)?);
    search.at(caller.unwrap_or(GACS.line(2)));
    let first = geni(search, stops, Stops::Feasible)?;
    let mut best = Walk { stops: first.stops().to_vec(), length: first.length() };
    let first_level = first_trail(search, stops.len(), best.length);
    search.lay_trails(GACS.line(2), Trails::on_edges(network.clone(), first_level));

    while search.next_iteration(stops.len() as u64)? {
        let mut swarm = Swarm::EMPTY;
        search.at(caller.unwrap_or(GACS.line(4)));
        for _ in 0..ants {
            let walk = geni_ant(search, stops, &network)?;
            swarm.welcome(search, &walk, GENI_ANT.line(5));
            let slots = search.pheromone.edges.slots_of(&walk.stops);
            let wear = TrailChange::BlendEach { slots, keep: 1.0 - rho, add: rho * first_level };
            search.change_trails(Depth::Move, GACS.line(5), Ground::Edges, Cause::LocalUpdate, wear);
        }
        swarm.best.challenge(&mut best);
        reinforce(search, Ground::Edges, &best, alpha, [GACS.line(6), GACS.line(7)]);
        swarm.end_iteration(search, Ground::Edges, &best, GACS.line(3));
    }
    Ok(())
}

fn geni_ant(search: &mut Search, stops: &[Point], network: &Network) -> Result<Walk, Stopped> {
    let settings = search.settings;
    let (p, ranks, q0, gamma) =
        (settings.count(&P), settings.count(&RANKS), Some(settings.real(&Q0)), settings.real(&GAMMA));
    let (trails, distances) = (&search.pheromone.edges, search.task.distances());
    let strongest = trails.range().1.max(trails.elsewhere);
    let discount = |level: f64| 1.0 / (1.0 + gamma * level / strongest);
    let costs: Vec<f64> = network
        .edges
        .iter()
        .zip(&trails.levels)
        .map(|(&[a, b], &level)| distances.between(a, b) * discount(level))
        .collect();
    let elsewhere = discount(trails.elsewhere);
    let cost = |a, b| {
        network.slot(a, b).map_or_else(|| distances.between(a, b) * elsewhere, |slot| costs[slot as usize])
    };

    let (mut ring, rest) = begin(search, stops, GENI_ANT.line(1));
    for point in rest {
        let ranking = ring.insertions(point, p, cost, ranks);
        search.tick(ranking.priced + ring.stops().len())?;
        let weights: Vec<f64> = (1..=ranking.moves.len()).rev().map(|rank| rank as f64).collect();
        search.emit(Depth::Candidate, GENI_ANT.line(3), || {
            let options = ranking
                .moves
                .iter()
                .zip(chances(q0, &weights))
                .map(|(option, chance)| (ring.sides(option), chance));
            Event::Ranked { point, options: options.collect() }
        });
        let (place, choice) = transition(&mut search.random, q0, &weights);
        let described =
            || Reconnection { choice: Some((choice, place + 1)), ..ring.describe(&ranking.moves[place]) };
        search.emit(Depth::Move, GENI_ANT.line(4), || Event::Reconnected(Box::new(described())));
        ring.make(&ranking.moves[place]);
    }
    Ok(Walk { stops: ring.stops().to_vec(), length: ring.length() })
}
