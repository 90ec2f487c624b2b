//! Branch-and-cut: `auto` finds the tour, and linear programs with ever more cuts show that none is shorter.

use super::{Algorithm, Family, auto};
use crate::exact::root::Root;
use crate::exact::tree::Tree;
use crate::exact::{
    BRANCH_AND_CUT, Failure, Graph, RESCALING_FACTOR, TOO_IMPRECISE, prove_within_budget, try_short_tours,
};
use crate::model::Part;
use crate::moves::quick_tour;
use crate::search::{Depth, Event, Limits, Line, Parameter, Search, Stopped};
use crate::words::short;

pub(crate) fn algorithm() -> Algorithm {
    Algorithm {
        revision: 3,
        title: "Branch-and-cut".into(),
        summary: "Proves a tour optimal. Linear programs give lower bounds, cuts raise them, and branching splits what is left.",
        reference: "After M. Gendreau, G. Laporte and F. Semet (1997)",
        family: Family::Exact,
        honours: &[Part::Cover, Part::Prizes, Part::Share, Part::Budget],
        max_stops: 5000,
        parameters: &[&HEURISTIC],
        reduces: true,
        ..Algorithm::new("cut-ilp", BRANCH_AND_CUT.code, run)
    }
}

const HEURISTIC: Parameter = Parameter::switch(
    "heuristic",
    "Tours by auto",
    "Whether auto looks for short tours. Without it, the proof starts from a greedy tour and must find the best itself.",
    true,
);

/// `auto` first gets this much work for each pair of possible stops, and later a share of what the proof has taken.
const FIRST_WORK_PER_PAIR: u64 = 10;
const MAX_FIRST_WORK: u64 = 20_000_000;
const SHARE_FOR_TOURS: u64 = 8;
/// The first tree has at most this many edges for each possible stop. If it needs more, the next has four times as many.
const FIRST_EDGES_PER_STOP: usize = 25;

fn run(search: &mut Search) -> Result<(), Stopped> {
    let size = search.data.visitable.len();
    look_for_tours(search, (FIRST_WORK_PER_PAIR * (size as u64).pow(2)).min(MAX_FIRST_WORK))?;
    if search.data.instance.has(Part::Budget) {
        return prove_within_budget(search, run);
    }
    // A round's search may need more than no iteration for its first tour.
    if search.best.is_none()
        && let Some(tour) = quick_tour(search.data)
    {
        search.offer(search.data.instance.length(&tour), || tour);
    }
    search.prepare_distances()?;
    try_short_tours(search)?;
    show_best(search, BRANCH_AND_CUT.start);
    while search.best_length() > 0.0 {
        let (graph, scaled_for) = (Graph::new(search)?, search.best_length());
        graph.prove_by_degrees(search);
        match prove(search, &graph) {
            Ok(()) => break,
            Err(Failure::Stopped) => return Err(Stopped),
            Err(_) if search.best_length() < scaled_for / RESCALING_FACTOR => {}
            Err(_) => {
                search.note(TOO_IMPRECISE);
                break;
            }
        }
    }
    Ok(())
}

/// It ends well with a proof, or at the limit on iterations. A failure leaves the bound where it is.
fn prove(search: &mut Search, graph: &Graph) -> Result<(), Failure> {
    if search.is_proven() || !search.next_iteration(u64::MAX)? {
        return Ok(());
    }
    let root = Root::solve(search, graph)?;
    let (mut max_edges, mut looked_at) = (FIRST_EDGES_PER_STOP * search.data.visitable.len(), 0);
    while !search.is_proven() {
        look_again(search, &mut looked_at)?;
        let mut tree = Tree::new(graph, root.core(search, max_edges)?);
        while tree.is_open() && !search.is_proven() {
            tree.advance(search)?;
            if !search.is_proven() && !search.next_iteration(u64::MAX)? {
                return Ok(());
            }
            look_again(search, &mut looked_at)?;
        }
        if !search.is_proven() && !tree.lacks_edges() {
            return Err(Failure::Numerical);
        }
        max_edges *= 4;
    }
    Ok(())
}

/// A shorter tour closes branches sooner, so `auto` has another turn each time that the work has doubled.
fn look_again(search: &mut Search, looked_at: &mut u64) -> Result<(), Stopped> {
    let work = search.stamp().work;
    if work > 2 * *looked_at && !search.is_proven() {
        look_for_tours(search, work / SHARE_FOR_TOURS)?;
        *looked_at = search.stamp().work;
    }
    Ok(())
}

fn look_for_tours(search: &mut Search, work: u64) -> Result<(), Stopped> {
    let limits = match search.settings.is_on(&HEURISTIC) {
        true => Limits { work: Some(work + 2000), ..Limits::default() },
        false => Limits { iterations: Some(0), ..Limits::default() },
    };
    run_auto(search, limits)
}

pub(super) fn run_auto(search: &mut Search, limits: Limits) -> Result<(), Stopped> {
    search.run_nested(search.data, limits, auto::run).map(drop)
}

pub(super) fn show_best(search: &mut Search, line: Line) {
    if let Some(best) = search.best.clone() {
        search.emit(Depth::Phase, line, || {
            Event::jump_to(&best.tour, |now| {
                let length = short(now.inspection.length);
                format!("The tour to beat has length {length}; the optimum is no longer.")
            })
        });
    }
}
