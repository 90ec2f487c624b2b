//! A long tour, searched cell by cell. Each thread has a path of the tour with fixed ends, and the cells of that path.

use super::activity::{Activity, Reached};
use super::cells::Cells;
use super::graph::{Graph, Subproblem, Tick};
use super::island::{self, Island, Report};
use crate::model::{Point, ProblemData};
use crate::search::{Random, Search, Stopped, Tell};

/// The first rounds only anneal, with so many kicks for each stop. Without a limit there are no others.
const KICKS: [f64; 3] = [0.1, 0.3, 0.6];
/// Later rounds breed a population in each cell, with ever more effort.
const FIRST_EFFORT: f64 = 8.0;
const MAX_EFFORT: f64 = 256.0;
/// The stops of a cell, and the fewest that are worth a thread.
const CELL: usize = 2000;
const SHORTEST_PATH: usize = 500;
const WORK_BETWEEN_MESSAGES: usize = 50_000;
/// A helper is heard only when the first cell is done, so its messages for a whole cell must fit.
const LEAD: usize = 8192;

enum Message {
    Work(usize),
    Path(Vec<Point>),
}

/// A longer tour goes to cells. Adding and dropping stops shifts an array, so with a choice of stops that comes sooner.
pub(super) fn longest_whole_tour(data: &ProblemData) -> usize {
    (if data.optional().next().is_some() { tune!("WHOLE", 3000) } else { tune!("WHOLE", 8000) }) as usize
}

pub(super) fn search_regions(search: &mut Search, mut stops: Vec<Point>) -> Result<(), Stopped> {
    let (data, mut effort) = (search.data, None);
    for round in 1.. {
        let shift = search.random.below(stops.len());
        stops.rotate_left(shift);
        let threads = search.threads.min(stops.len() / SHORTEST_PATH).max(1);
        let mut paths = Vec::from_iter(stops.chunks(stops.len().div_ceil(threads)).map(<[Point]>::to_vec));
        let sched = Vec::from_iter(std::env::var("S").unwrap_or("2000:8:0".into()).split('/').map(|s| Vec::from_iter(s.split(':').map(|x| x.parse::<f64>().unwrap())))); // TUNE
        let (mut cell, mut only_order) = (CELL, false);
        if round > KICKS.len() {
            let r = round - 1 - KICKS.len();
            let (s, g) = (&sched[r % sched.len()], tune!("CGROW", 2).powi((r / sched.len()) as i32));
            (cell, only_order) = ((s[0] * g.powf(tune!("CG2", 0))) as usize, s[2] < 0.0);
            effort = Some(island::Effort { members: (s[1] * g) as usize, kicks: s[2].max(0.0), polish: 0.01 * s[1] * g });
        }
        let count = paths[0].len().div_ceil(cell);
        let cells = Cells::new(data, &paths, count, &mut search.random);
        let kicks = KICKS.get(round - 1).copied().unwrap_or(0.0) * tune!("K0", 1);

        for turn in 0..count {
            let improve = |path: usize, random, tick: Tick| {
                let number = path * count + turn;
                let (part, outside) = cells.open(data, number, &paths[path]);
                let (part, effort) = if only_order { (Subproblem { fixed: part.fixed, ..Subproblem::order_of(part.stops) }, effort) } else { (part, effort) };
                let kicks = (kicks * cells.cells[number].stops as f64) as usize;
                Ok(outside.around(&island::improve(data, part, kicks, effort, random, tick)?))
            };
            paths = on_threads(search, paths.len(), improve)?;
            stops = paths.concat();
            let length = data.instance.length(&stops);
            search.offer(length, || stops.clone());

            let activity = Activity::Regions { round, done: (turn + 1) * paths.len(), of: cells.cells.len() };
            activity.end_iteration(search, length, Reached::NextOptimum, || stops.clone());
            if !search.next_iteration_if(round < KICKS.len() || turn + 1 < count)? {
                return Ok(());
            }
        }
        if let Ok(f) = std::env::var("DUMP") && let crate::model::Space::Coordinates { at, .. } = data.instance.space() { std::fs::write(f, stops.iter().map(|&s| format!("{} {}\n", at[s][0], at[s][1])).collect::<String>()).unwrap(); } // TUNE
        if tune!("LOG", 0) > 0.0 { eprintln!("ROUND {round} x: {} at {}", search.best_length(), search.stamp().seconds); } // TUNE
    }
    Ok(())
}

fn on_threads(
    search: &mut Search,
    paths: usize,
    improve: impl Fn(usize, Random, Tick) -> Result<Vec<Point>, Stopped> + Sync,
) -> Result<Vec<Vec<Point>>, Stopped> {
    let helper = |number: usize, random, send: Tell<Message>| {
        let mut unsent = 0;
        let mut tick = |work| {
            unsent += work;
            if unsent < WORK_BETWEEN_MESSAGES {
                Ok(())
            } else {
                send(Message::Work(std::mem::take(&mut unsent)))
            }
        };
        send(Message::Path(improve(number + 1, random, &mut tick)?))
    };
    search.with_helper_threads(paths - 1, LEAD, helper, |search, helpers| {
        let random = search.random.fork();
        let mut paths = vec![improve(0, random, &mut |work| search.tick(work))?];
        for message in helpers.iter_mut().flatten() {
            match message {
                Message::Work(work) => search.tick(work)?,
                Message::Path(path) => paths.push(path),
            }
        }
        Ok(paths)
    })
}

/// Lin-Kernighan over the whole tour, once: pieces alone cannot mend what is wrong between them.
pub(super) fn descend_on_whole_tour(search: &mut Search, stops: Vec<Point>) -> Result<Vec<Point>, Stopped> {
    /// Offering a vast tour takes time of its own, so it is done after this much work for each stop.
    const WORK_BETWEEN_OFFERS: u64 = 20;
    let (instance, random) = (search.data.instance, search.random.fork());
    let graph = Graph::new(search.data, Subproblem::order_of(stops), &mut |work| search.tick(work))?;
    let mut unoffered = 0;
    let mut listener = |report: Report| {
        unoffered += report.work;
        if unoffered > WORK_BETWEEN_OFFERS * graph.size() as u64 {
            let stops = graph.stops(&report.best.order);
            search.offer(instance.length(&stops), || stops);
            unoffered = 0;
        }
        search.tick(report.work as usize).map(|()| None)
    };
    let mut island = Island::new(&graph, random, &mut listener);
    Ok(graph.stops(&island.anneal(island.best.order.clone(), 0, Activity::Polishing)?.order))
}
