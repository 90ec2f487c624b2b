//! CTACS: one colony chooses the stops, and a second puts them in order.

use super::scacs::{self, CHOOSE_STOPS, ColumnColony};
use super::{Algorithm, KUBIK, gacs};
use crate::model::ProblemData;
use crate::moves::colony::pheromone::snapshot;
use crate::moves::colony::{FIRST_TRAIL, IterationAnts};
use crate::moves::cover::steps::only_chosen;
use crate::moves::geni::{P, Stops, cheapest_insertion, geni};
use crate::search::{Depth, Effect, Event, Parameter, Search, Series, Stopped, procedure};
use crate::words::{count, short};

pub(crate) fn algorithm() -> Algorithm {
    Algorithm {
        revision: 1,
        title: "Two ant colonies (CTACS)".into(),
        summary: "One colony chooses stops that cover W at a small detour from T; a second puts them in order.",
        reference: KUBIK,
        max_stops: 20_000,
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
        strong_trails: STRONG_TRAILS,
        lists_candidates: true,
        ..Algorithm::new("ctacs", CTACS.code, run)
    }
}

/// A low first trail that deposits can outgrow, ants that explore, and trails that change slowly enough to be watched.
const STRONG_TRAILS: &[(&str, &str)] = &[
    ("first_trail", "1/nl"),
    ("cover_rounds", "30"),
    ("cover_ants", "10"),
    ("cover_beta", "0.5"),
    ("cover_q0", "0.2"),
    ("cover_alpha", "0.05"),
    ("cover_rho", "0.03"),
    ("q0", "0.7"),
    ("gamma", "2"),
    ("alpha", "0.05"),
    ("rho", "0.03"),
    ("p", "2"),
];

const ROUNDS: Parameter = Parameter::automatic_count(
    "cover_rounds",
    "Cover: rounds",
    "The iterations of the colony that chooses stops. The automatic number is one for each optional stop. \
     A budget counts only those of the second colony.",
    1_000_000,
);
const ANTS: Parameter = scacs::ANTS.renamed("cover_ants", "Cover: ants");
const BETA: Parameter = scacs::BETA.renamed("cover_beta", "Cover: greed β");
const Q0: Parameter = scacs::Q0.renamed("cover_q0", "Cover: q₀");
const ALPHA: Parameter = scacs::ALPHA.renamed("cover_alpha", "Cover: global α");
const RHO: Parameter = scacs::RHO.renamed("cover_rho", "Cover: local ρ");

procedure! { CTACS "CTACS":
    "s ← GENI(T)" => geni in Build,
    "price each stop by its detour" => price in Build,
    "for each round",
    "  ants choose stops to cover W" => choose in Build,
    "  the best stops get pheromone" => mark_stops in Learn,
    "for each iteration",
    "  ants order the best stops" => order in Build,
    "  the best edges get pheromone" => mark_edges in Learn,
    "return best",
}

fn run(search: &mut Search) -> Result<(), Stopped> {
    let data = search.data;
    let mut costs = vec![0.0; data.size()];
    if data.required.is_empty() {
        // With no tour to make a detour from, every stop costs the same.
        data.optional().for_each(|point| costs[point] = 1.0);
    } else if data.instance.has_choice_of_stops() {
        search.at(CTACS.geni);
        let tour = geni(search, &data.required, Stops::Partial)?;
        for point in data.optional() {
            costs[point] = cheapest_insertion(search, &tour, point)?.cost.max(0.0);
        }
    }
    let (stops, dearest) = (data.optional().count(), costs.iter().copied().fold(0.0, f64::max));
    search.emit(Depth::Phase, CTACS.price, || priced(stops, dearest));

    search.at(CTACS.choose);
    let mut colony = ColumnColony::new(search, CHOOSE_STOPS.code, costs, [&ANTS, &BETA, &Q0, &ALPHA, &RHO])?;
    let rounds = Some(search.settings.count(&ROUNDS)).filter(|&rounds| rounds > 0).unwrap_or(stops.max(1));
    for round in 1..=rounds {
        search.at(CTACS.choose);
        let ants = colony.send_ants(search)?;
        search.at(CTACS.mark_stops);
        colony.reinforce_best(search);
        search
            .emit(Depth::Iteration, CTACS.mark_stops, || round_ended(data, [round, rounds], &colony, &ants));
        // The rounds can take long, and a run that is stopped in them should still have a tour.
        if round == 1 {
            search.at(CTACS.order);
            geni(search, &colony.best.stops, Stops::Feasible)?;
        }
    }
    gacs::order(search, &colony.best.stops, Some([CTACS.order, CTACS.mark_edges]))
}

fn priced(stops: usize, dearest: f64) -> Event {
    let (stops, dearest) = (count(stops, "optional stop"), short(dearest));
    Event::note(move |_| format!("Each of {stops} now costs its detour from this tour, at most {dearest}."))
}

/// With the best choice so far.
fn round_ended(
    data: &ProblemData,
    [round, rounds]: [usize; 2],
    colony: &ColumnColony,
    ants: &IterationAnts,
) -> Event {
    let (best, levels) = (&colony.best, &colony.trails.levels);
    let on_best: f64 =
        best.stops.iter().filter(|&&stop| !data.is_required(stop)).map(|&stop| levels[stop]).sum();
    let on_all: f64 = data.optional().map(|stop| levels[stop]).sum();
    let concentration = (on_all > 0.0).then(|| Effect::Sample(Series::Concentration, on_best / on_all));
    let effects = only_chosen(&best.stops).into_iter().chain([snapshot(&colony.trails)]).chain(concentration);
    let (stops, cost, mean) = (count(best.stops.len(), "stop"), short(best.length), short(ants.mean()));
    ants.summary(effects, move |_| {
        format!(
            "In round {round} of {rounds} the mean ant paid {mean} in detours; the best {stops} so far cost {cost}."
        )
    })
}
