//! A long tour, searched cell by cell. Each thread has a path of the tour with fixed ends, and the cells of that path.

use super::activity::{Activity, Reached};
use super::cells::Cells;
use super::graph::{Graph, Subproblem, Tick};
use super::island::{self, Island, Report};
use super::schedule::{FIRST_KICKS, Kind, Round};
use super::whole::{MAX_WORK, search_whole};
use crate::model::{Point, ProblemData};
use crate::search::{Random, Search, Stopped, Tell};

/// Without a limit, a longer tour gets only the first rounds, and a shorter one ends after so many idle ones.
const LONGEST_PATIENT_TOUR: usize = 3000;
const IDLE_ROUNDS: usize = 4;
/// Threads share a path rather than have a shorter one.
const SHORTEST_PATH: usize = 1000;
const WORK_BETWEEN_MESSAGES: usize = 50_000;
/// A helper is heard only between cells, so its messages for a whole cell must fit.
const LEAD: usize = 65_536;

enum Message {
    Work(usize),
    Path(Vec<Point>),
}

pub(super) fn search_regions(search: &mut Search, mut stops: Vec<Point>, kind: Kind) -> Result<(), Stopped> {
    let mut improved_in = 0;
    for number in 1.. {
        // It may have begun with far more stops than it needs.
        if stops.len() < kind.longest_whole_tour() / 2 {
            return search_whole(search, stops);
        }
        let is_patient = stops.len() <= LONGEST_PATIENT_TOUR
            && number - improved_in <= IDLE_ROUNDS
            && search.stamp().work < MAX_WORK * search.threads as u64;
        if search.follows_own_rule() && number > FIRST_KICKS.len() && !is_patient {
            break;
        }
        let (before, shift) = (search.best_length(), search.random.below(stops.len()));
        stops.rotate_left(shift);
        if !search_cells(search, &mut stops, &kind.round(number))? {
            break;
        }
        improved_in = if search.best_length() < before { number } else { improved_in };
    }
    Ok(())
}

/// One round. Says whether the search may go on.
fn search_cells(search: &mut Search, stops: &mut Vec<Point>, round: &Round) -> Result<bool, Stopped> {
    let (data, count) = (search.data, search.threads.min(stops.len() / SHORTEST_PATH).max(1));
    let paths = Vec::from_iter(stops.chunks(stops.len().div_ceil(count)).map(<[Point]>::to_vec));
    let turns = (paths[0].len() as f64 / round.cell).ceil() as usize;
    let cells = Cells::new(data, &paths, turns, &mut search.random);
    let improve = |thread: usize, turn, path: &[Point], random: &mut Random, tick: Tick| {
        let number = thread % paths.len() * turns + turn;
        let (part, outside) = cells.open(data, number, path);
        let kicks = (round.kicks * cells.cells[number].stops as f64) as usize;
        Ok(outside.around(&island::improve(data, part, kicks, round.effort, random.fork(), tick)?))
    };
    let helper = |number: usize, mut random, send: Tell<Message>| {
        let (mut path, mut unsent) = (paths[(number + 1) % paths.len()].clone(), 0);
        for turn in 0..turns {
            path = improve(number + 1, turn, &path, &mut random, &mut |work| {
                unsent += work;
                if unsent < WORK_BETWEEN_MESSAGES {
                    Ok(())
                } else {
                    send(Message::Work(std::mem::take(&mut unsent)))
                }
            })?;
            send(Message::Path(path.clone()))?;
        }
        Ok(())
    };
    search.with_helper_threads(search.threads - 1, LEAD, helper, |search, helpers| {
        let (mut random, mut own) = (search.random.fork(), paths[0].clone());
        for turn in 0..turns {
            own = improve(0, turn, &own, &mut random, &mut |work| search.tick(work))?;
            let mut results = vec![own.clone()];
            for helper in helpers.iter_mut() {
                results.push(next_path(search, helper)?);
            }
            *stops = shortest_of_each(data, results, paths.len());
            let length = data.instance.length(stops);
            search.offer(length, || stops.clone());

            let activity = Activity::Regions {
                round: round.number,
                done: (turn + 1) * paths.len(),
                of: cells.cells.len(),
            };
            activity.end_iteration(search, length, Reached::NextOptimum, || stops.clone());
            if !search.next_iteration(u64::MAX)? {
                return Ok(false);
            }
        }
        Ok(true)
    })
}

fn next_path(search: &mut Search, helper: &mut impl Iterator<Item = Message>) -> Result<Vec<Point>, Stopped> {
    loop {
        match helper.next().ok_or(Stopped)? {
            Message::Work(work) => search.tick(work)?,
            Message::Path(path) => return Ok(path),
        }
    }
}

/// The tour of so many paths, from what each thread has made of its own.
fn shortest_of_each(data: &ProblemData, mut results: Vec<Vec<Point>>, paths: usize) -> Vec<Point> {
    for (other, path) in results.split_off(paths).into_iter().zip((0..paths).cycle()) {
        if data.instance.length(&other) < data.instance.length(&results[path]) {
            results[path] = other;
        }
    }
    results.concat()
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
