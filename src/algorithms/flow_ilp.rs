//! The papers' integer models, handed whole to a general solver, as the papers did.

use super::cut_ilp::{run_auto, show_best};
use super::{Algorithm, Family};
use crate::exact::models::{Model, SCALED_SIZE};
use crate::exact::{Failure, IntegerSearch, RESCALING_FACTOR, TOO_IMPRECISE, prove_within_budget};
use crate::model::{Fault, Part, is_shorter};
use crate::search::{Depth, Event, Limits, Search, Stopped, procedure};
use crate::words::{count, short};

pub(crate) fn algorithm() -> Algorithm {
    Algorithm {
        revision: 2,
        title: "Flow model".into(),
        summary: "Solves the papers' integer model, in which a flow forbids subtours. It suits up to about twenty stops.",
        reference: "L. C. S. Motta, L. S. Ochi and L. T. Nogueira; A. C. M. Maciel, C. A. Martinhon and L. S. Ochi",
        family: Family::Exact,
        honours: super::EVERY_TOUR_PART,
        max_stops: 100,
        reduces: true,
        ..Algorithm::new("flow-ilp", FLOW.code, run)
    }
}

procedure! { FLOW "The flow model":
    "best ← a quick tour by auto" => start in Build,
    "write down the model" => model in Bound,
    "branch and bound on it" => solve in Branch,
    "return best, and the bound",
}

/// So that a run that is stopped has a tour. The solver is not told of it.
const WORK_FOR_A_TOUR: u64 = 200_000;
const NODES_PER_ITERATION: u64 = 50;
/// The solver's own bounds hold only within its tolerances.
const MARGIN: f64 = 1e-7;

fn run(search: &mut Search) -> Result<(), Stopped> {
    run_auto(search, Limits { work: Some(WORK_FOR_A_TOUR), ..Limits::default() })?;
    show_best(search, FLOW.start);
    if search.data.instance.has(Part::Budget) {
        return prove_within_budget(search, run);
    }
    search.raise_bound(0.0);
    let mut model = Model::of(search.data, search.is_reduced).expect("so few stops make a small model");
    search.emit(Depth::Phase, FLOW.model, || {
        let variables = count(model.columns.len(), "variable");
        let constraints = count(model.rows.len(), "constraint");
        Event::note(move |_| format!("The model has {variables} and {constraints}."))
    });
    match branch_and_bound(search, &mut model) {
        Err(Failure::Stopped) => return Err(Stopped),
        Err(Failure::Infeasible) if search.best.is_none() => search.raise_bound(f64::INFINITY),
        Err(_) => search.note(TOO_IMPRECISE),
        Ok(()) => {}
    }
    Ok(())
}

/// It ends well with a proof, or at the limit on iterations.
fn branch_and_bound(search: &mut Search, model: &mut Model) -> Result<(), Failure> {
    let greatest_cost = model.columns.iter().map(|column| column.cost).fold(0.0, f64::max);
    let mut scaled_for = search.best.as_ref().map_or(greatest_cost, |best| best.length);
    let mut paused: Option<IntegerSearch> = None;
    while !search.is_proven() && search.next_iteration(u64::MAX)? {
        let solver = match paused.take() {
            Some(solver) => solver,
            None => {
                let (columns, rows) = model.scaled(scaled_for);
                IntegerSearch::start(search, &columns, &rows)?
            }
        };
        let solver = solver.until(search, NODES_PER_ITERATION * search.iteration())?;
        let tour = solver.best().and_then(|values| model.tour(&values, search.data)).unwrap_or_default();
        let inspection = search.data.instance.inspect(&tour);
        if inspection.faults.is_empty() {
            search.offer(inspection.length, || tour);
        }
        // The solver overlooks a tiny shortfall of people, and must be told to cover someone else too.
        if solver.is_finished() && matches!(inspection.faults[..], [Fault::PeopleShort { .. }]) {
            model.demand_more_than(&inspection, search.data);
            continue;
        }
        // At this scale the solver cannot tell such short tours apart, so it begins again.
        if search.best_length() < scaled_for / RESCALING_FACTOR {
            scaled_for = search.best_length();
            continue;
        }
        // If we hold a shorter tour than the solver's optimum, its proof is worth nothing.
        let is_proven = solver.is_finished()
            && inspection.faults.is_empty()
            && !is_shorter(search.best_length() * (1.0 + 1e-9), inspection.length);
        let bound = solver
            .bound()
            .map(|bound| (bound - MARGIN * (1.0 + bound.abs())) / SCALED_SIZE * scaled_for)
            .filter(|&bound| bound < search.best_length());
        search.raise_bound(if is_proven { search.best_length() } else { bound.unwrap_or(0.0) });
        search.emit(Depth::Iteration, FLOW.solve, || {
            let nodes = count(solver.nodes() as usize, "node");
            Event::note(move |now| {
                let bound = short(now.bound.unwrap_or(0.0));
                format!("After {nodes} of its tree, the solver's bound is {bound}.")
            })
        });
        if solver.is_finished() && !is_proven {
            return Err(Failure::Numerical);
        }
        paused = Some(solver);
    }
    Ok(())
}
