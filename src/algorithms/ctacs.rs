//! CTACS: one colony chooses the stops, and a second puts them in order.

use super::scacs::{self, ColumnColony};
use super::{Algorithm, KUBIK, gacs, h1_ctp};
use crate::moves::colony::FIRST_TRAIL;
use crate::moves::genius::{P, Stops, cheapest_insertion, geni};
use crate::search::{Depth, Event, Parameter, Procedure, Search, Stopped};

pub(crate) static ALGORITHM: Algorithm = Algorithm {
    name: "ctacs",
    revision: 1,
    title: "Two ant colonies (CTACS)",
    summary: "One colony chooses stops that cover W at a small detour from T; a second puts them in order.",
    reference: KUBIK,
    most_stops: 20_000,
    parameters: &[
        &ROUNDS,
        &scacs::HEURISTIC,
        &ANTS,
        &BETA,
        &Q0,
        &ALPHA,
        &RHO,
        &scacs::PRUNE,
        &gacs::ANTS,
        &gacs::Q0,
        &gacs::RANKS,
        &gacs::GAMMA,
        &gacs::ALPHA,
        &gacs::RHO,
        &FIRST_TRAIL,
        &P,
    ],
    iterations: None,
    pseudo_code: &CTACS,
    run,
    ..h1_ctp::ALGORITHM
};

static ROUNDS: Parameter = Parameter::count(
    "cover_rounds",
    "Cover: rounds",
    "The iterations of the colony that chooses stops; 0 means one for each optional stop. A budget counts only those of the second colony.",
    0,
    0..=1_000_000,
);
static ANTS: Parameter = scacs::ANTS.renamed("cover_ants", "Cover: ants");
static BETA: Parameter = scacs::BETA.renamed("cover_beta", "Cover: greed β");
static Q0: Parameter = scacs::Q0.renamed("cover_q0", "Cover: q₀");
static ALPHA: Parameter = scacs::ALPHA.renamed("cover_alpha", "Cover: global α");
static RHO: Parameter = scacs::RHO.renamed("cover_rho", "Cover: local ρ");

static CTACS: Procedure = Procedure {
    name: "CTACS",
    lines: &[
        "s ← GENI(T)",
        "price each stop's insertion",
        "level 1: ants choose stops",
        "level 2: ants order them",
        "return best",
    ],
};

fn run(search: &mut Search) -> Result<(), Stopped> {
    let task = search.task;
    let mut costs = vec![0.0; task.size()];
    if task.required.is_empty() {
        // With no tour to make a detour from, every stop costs the same.
        task.optional().for_each(|point| costs[point] = 1.0);
    } else if task.instance.has_choice_of_stops() {
        search.at(CTACS.line(1));
        let ring = geni(search, &task.required, Stops::Partial)?;
        for point in task.optional() {
            costs[point] = cheapest_insertion(search, &ring, point)?.cost.max(0.0);
        }
    }
    let (stops, dearest) = (task.optional().count(), costs.iter().copied().fold(0.0, f64::max));
    search.emit(Depth::Phase, CTACS.line(2), || Event::Priced { stops, dearest });

    search.at(CTACS.line(3));
    let mut colony =
        ColumnColony::new(search, costs, [&scacs::HEURISTIC, &ANTS, &BETA, &Q0, &ALPHA, &RHO], false)?;
    let rounds = Some(search.settings.count(&ROUNDS)).filter(|&rounds| rounds > 0).unwrap_or(stops.max(1));
    for round in 1..=rounds {
        let swarm = colony.iterate(search)?;
        let (columns, cost, mean) = (&colony.best.stops, colony.best.length, swarm.mean());
        search.emit(Depth::Iteration, scacs::ROUND, || Event::RoundEnded {
            round,
            columns: columns.as_slice().into(),
            cost,
            mean,
        });
        // The rounds can take long, and a run that is stopped in them should still have a tour.
        if round == 1 {
            geni(search, &colony.best.stops, Stops::Feasible)?;
        }
    }
    gacs::order(search, &colony.best.stops, Some(CTACS.line(4)))
}
