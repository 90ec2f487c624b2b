//! GACS: an ant colony system whose ants build their tours by GENI, on costs that pheromone lowers.

use std::sync::Arc;

use super::{Algorithm, Family, KUBIK};
use crate::model::{Edge, Point};
use crate::moves::colony::pheromone::{LocalUpdate, lay, reinforce};
use crate::moves::colony::steps::{Choice, ranked};
use crate::moves::colony::{self, FIRST_TRAIL, IterationAnts, Walk, chances, first_trail, transition};
use crate::moves::cover::stops_to_order;
use crate::moves::geni::moves::Ranking;
use crate::moves::geni::{P, Stops, begin, geni};
use crate::search::{Depth, Line, Network, Parameter, Search, Stopped, Trails, procedure};

pub(crate) fn algorithm() -> Algorithm {
    Algorithm {
        revision: 1,
        title: "GENI ant colony (GACS)".into(),
        summary: "Ants build tours by GENI insertions, to which edges with much pheromone look shorter.",
        reference: KUBIK,
        family: Family::Ordering,
        max_stops: 20_000,
        parameters: &[&ANTS, &Q0, &RANKS, &GAMMA, &ALPHA, &RHO, &FIRST_TRAIL, &P],
        strong_trails: STRONG_TRAILS,
        lists_candidates: true,
        ..Algorithm::new("gacs", GACS.code, run)
    }
}

/// With its usual seven neighbours GENI is so good that the first ants leave nothing to learn.
const STRONG_TRAILS: &[(&str, &str)] =
    &[("first_trail", "1/nl"), ("q0", "0.7"), ("gamma", "2"), ("alpha", "0.05"), ("rho", "0.03"), ("p", "2")];

pub(super) const ANTS: Parameter = colony::ants(10);
pub(super) const Q0: Parameter = colony::q0(0.98);
pub(super) const ALPHA: Parameter = colony::alpha(0.25);
pub(super) const RHO: Parameter = colony::rho(0.75);
pub(super) const RANKS: Parameter = Parameter::count(
    "ranks",
    "Ranks",
    "An exploring ant draws from this many of the cheapest insertions, by rank.",
    5,
    1..=50,
);
pub(super) const GAMMA: Parameter = Parameter::real(
    "gamma",
    "Discount γ",
    "An edge of length c looks c / (1 + γτ/τmax) long to an ant.",
    0.5,
    0.0..=100.0,
);

procedure! { GACS "GENI ant colony system":
    "fix the n stops" => fix,
    "τ₀ ← 1 / length of GENI" => first_trail,
    "repeat n times" => repeat,
    "  for each ant: s ← GeniAnt" => ant in Build,
    "    on s: τ ← (1 − ρ)τ + ρτ₀" => local_update in Learn,
    "  on best: τ ← (1 − α)τ" => evaporate in Learn,
    "  on best: τ ← τ + α / length" => deposit in Learn,
    "return best",
}

procedure! { GENI_ANT "GeniAnt":
    "s ← a random point" => first,
    "for the rest, in random order",
    "  rank on c / (1 + γτ/τmax)" => rank,
    "  insert: cheapest, or by rank" => insert,
    "return s" => end,
}

fn run(search: &mut Search) -> Result<(), Stopped> {
    let stops = stops_to_order(search, GACS.fix)?;
    order(search, &stops, None)
}

/// The colony on a feasible set of stops. Inside another method, two `callers` stand for its ants and its learning.
pub(super) fn order(search: &mut Search, stops: &[Point], callers: Option<[Line; 2]>) -> Result<(), Stopped> {
    let (ants, alpha, rho) =
        (search.settings.count(&ANTS), search.settings.real(&ALPHA), search.settings.real(&RHO));
    let network = Arc::new(Network::among(search, stops)?);
    search.at(callers.map_or(GACS.first_trail, |[build, _]| build));
    let first = geni(search, stops, Stops::Feasible)?;
    let mut best = Walk { stops: first.stops().to_vec(), length: first.length() };
    let first_level = first_trail(search, stops.len(), best.length);
    let mut trails = Trails::on_edges(network.clone(), first_level);
    lay(search, GACS.first_trail, &trails);

    let [build, learn] = callers.unwrap_or([GACS.ant; 2]);
    while search.next_iteration(stops.len() as u64)? {
        let mut iteration = IterationAnts::EMPTY;
        search.at(build);
        for _ in 0..ants {
            let walk = geni_ant(search, stops, &network, &trails)?;
            iteration.add(search, &walk, GENI_ANT.end, true);
            LocalUpdate { rho, first_level }.on_walk(search, GACS.local_update, &mut trails, &walk);
        }
        best.replace_if_shorter(&iteration.best);
        search.at(learn);
        reinforce(search, [GACS.evaporate, GACS.deposit], &mut trails, &best, alpha);
        iteration.end_iteration(search, callers.map_or(GACS.repeat, |_| learn), &trails, &best);
    }
    Ok(())
}

fn geni_ant(
    search: &mut Search,
    stops: &[Point],
    network: &Network,
    trails: &Trails,
) -> Result<Walk, Stopped> {
    let settings = search.settings;
    let (p, ranks, q0, gamma) =
        (settings.count(&P), settings.count(&RANKS), Some(settings.real(&Q0)), settings.real(&GAMMA));
    let distances = search.data.distances();
    let strongest = trails.range().1.max(trails.elsewhere);
    let discount = |level: f64| 1.0 / (1.0 + gamma * level / strongest);
    let discounted = |(&[a, b], &level): (&Edge, &f64)| distances.between(a, b) * discount(level);
    let costs: Vec<f64> = network.edges.iter().zip(&trails.levels).map(discounted).collect();
    let elsewhere = discount(trails.elsewhere);
    let cost = |a, b| {
        network.slot(a, b).map_or_else(|| distances.between(a, b) * elsewhere, |slot| costs[slot as usize])
    };

    let (mut tour, rest) = begin(search, stops, GENI_ANT.first);
    for point in rest {
        let ranking = tour.insertions(point, p, cost, Ranking::of(ranks));
        search.tick(ranking.priced + tour.stops().len())?;
        let weights: Vec<f64> = (1..=ranking.moves.len()).rev().map(|rank| rank as f64).collect();
        search.emit(Depth::Candidate, GENI_ANT.rank, || {
            let sides = ranking.moves.iter().map(|option| tour.sides(option));
            ranked(point, sides.zip(chances(q0, &weights)).collect())
        });
        let (place, choice) = transition(&mut search.random, q0, &weights);
        search.emit(Depth::Move, GENI_ANT.insert, || {
            tour.describe(&ranking.moves[place]).step(Some(match choice {
                Choice::Exploited => "The ant exploited: the best-looking move,".to_owned(),
                _ => format!("The ant explored and drew option {}:", place + 1),
            }))
        });
        tour.make(&ranking.moves[place]);
    }
    Ok(Walk { stops: tour.stops().to_vec(), length: tour.length() })
}
