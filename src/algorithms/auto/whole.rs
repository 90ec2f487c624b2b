//! A graph searched as a whole: one island for each thread, whose reports are merged in a fixed order.

use super::graph::{Cost, Graph, Subproblem, Tick};
use super::island::{Island, Report, Solution};
use crate::model::{Point, ProblemData};
use crate::search::{Search, Stopped, Tell};

/// Without a limit, the search ends after a spell without improvement that grows with the square of the size, or
/// with its cube where no geometry guides the moves.
const PATIENCE_PER_NODE_PAIR: u64 = 400;
const MIN_PATIENCE: u64 = 60_000;
const MAX_PATIENCE: u64 = 50_000_000;
pub(super) const MAX_WORK: u64 = 120_000_000;

/// Helpers may be this many batches ahead: enough to ride out uneven speeds, and soon used up in a pause.
const LEAD: usize = 64;

/// What a helper did in one batch: its work, and its best tour if that is new.
struct Batch(u64, Option<Solution>);

pub(super) fn search_whole(search: &mut Search, mut stops: Vec<Point>) -> Result<(), Stopped> {
    loop {
        let graph = whole_graph(search.data, stops, &mut |work| search.tick(work))?;
        search_islands(search, &graph)?;
        match &search.best {
            Some(best) if graph.is_too_coarse_for(best.length) => stops = best.tour.clone(),
            _ => return Ok(()),
        }
    }
}

pub(super) fn whole_graph<'a>(
    data: &'a ProblemData,
    stops: Vec<Point>,
    tick: Tick,
) -> Result<Graph<'a>, Stopped> {
    let mut is_stop = vec![false; data.size()];
    stops.iter().for_each(|&stop| is_stop[stop] = true);
    let spare = data.optional().filter(|&point| !is_stop[point]).collect();
    let rows = data.to_cover.iter().map(|&target| data.coverage.coverers_of(target).into_owned()).collect();
    Graph::new(
        data,
        Subproblem { stops, spare, rows, prize: data.prizes.needed, ..Subproblem::default() },
        tick,
    )
}

/// It also ends when the graph has become too coarse.
fn search_islands(search: &mut Search, graph: &Graph) -> Result<(), Stopped> {
    let size = graph.points.len() as u64;
    let patience =
        PATIENCE_PER_NODE_PAIR * size * size * if graph.has_great_shortcuts { size / 3 } else { 1 };
    let patience = patience.clamp(MIN_PATIENCE, MAX_PATIENCE);
    let helper = |_, random, send: Tell<Batch>| {
        let mut sent = Cost::MAX;
        let mut listener = |Report { work, best, .. }: Report| {
            let is_new = std::mem::replace(&mut sent, best.cost) > best.cost;
            send(Batch(work, is_new.then(|| best.clone()))).map(|()| None)
        };
        Island::new(graph, random, &mut listener).evolve()
    };
    search.with_helper_threads(search.threads - 1, LEAD, helper, |search, helpers| {
        let random = search.random.fork();
        let (mut offered, mut spent, mut improved_at, mut is_over) = (Cost::MAX, 0, 0, false);
        let mut listener = |report: Report| {
            let batches: Vec<Batch> = helpers.iter_mut().filter_map(Iterator::next).collect();
            let work = report.work + batches.iter().map(|batch| batch.0).sum::<u64>();
            let immigrant = batches.into_iter().filter_map(|batch| batch.1).min_by_key(|best| best.cost);
            let best =
                immigrant.as_ref().filter(|other| other.cost <= report.best.cost).unwrap_or(report.best);
            spent += report.work;
            if best.cost < offered {
                (offered, improved_at) = (best.cost, spent);
                let stops = graph.stops(&best.order);
                search.offer(search.data.instance.length(&stops), || stops);
            }

            let length = graph.length(report.current_cost as f64);
            report
                .activity
                .end_iteration(search, length, report.reached, || graph.stops(&(report.current)()));
            search.tick(work as usize)?;
            is_over = !search.next_iteration_if(spent - improved_at < patience && spent < MAX_WORK)?
                || graph.is_too_coarse_for(search.best_length());
            if is_over { Err(Stopped) } else { Ok(immigrant) }
        };
        let ended = Island::new(graph, random, &mut listener).evolve();
        if is_over { Ok(()) } else { ended }
    })
}
