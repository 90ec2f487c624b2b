//! A long tour, searched piece by piece. Each piece is a path with fixed ends, so pieces can go to different threads.

use super::activity::{Activity, Reached};
use super::graph::{Graph, Scope, Subproblem, Tick};
use super::island::{Island, Report, polish};
use crate::model::{Point, Prize, ProblemData, SpatialIndex};
use crate::search::{Random, Search, Stopped, Tell};

/// Without a limit, the whole tour is gone over this many times.
const ROUNDS: usize = 4;
/// Kicks for each stop in the first round, and how much longer each later one is, up to a point.
const FIRST_KICKS: f64 = 0.1;
const GROWTH: f64 = 1.6;
const MAX_KICKS: f64 = 8.0;
const WORK_BETWEEN_MESSAGES: usize = 50_000;
/// A helper is heard only when the first piece is done, so its messages for a whole piece must fit.
const LEAD: usize = 8192;
const NO_PIECE: u32 = u32::MAX;

enum Message {
    Work(usize),
    Path(Vec<Point>),
}

/// The most stops in a piece. Adding and dropping stops shifts an array, so pieces with a choice are shorter.
pub(super) fn longest_piece(data: &ProblemData) -> usize {
    if data.optional().next().is_some() { 3000 } else { 8000 }
}

pub(super) fn search_regions(search: &mut Search, mut stops: Vec<Point>) -> Result<(), Stopped> {
    let (data, mut kicks) = (search.data, FIRST_KICKS);
    for round in 1.. {
        let shift = search.random.below(stops.len());
        stops.rotate_left(shift);
        let count = stops.len().div_ceil(longest_piece(data));
        let count = count.next_multiple_of(search.threads).min(count.max(stops.len() / 500));
        let mut pieces = split(data, &stops, count);
        let mut paths: Vec<Vec<Point>> = pieces.iter().map(|piece| piece.stops.clone()).collect();

        for first in (0..count).step_by(search.threads) {
            let group = &mut pieces[first..count.min(first + search.threads)];
            let improved = improve_each(search, group, kicks)?;
            paths.splice(first..first + improved.len(), improved);
            stops = paths.concat();
            let length = data.instance.length(&stops);
            search.offer(length, || stops.clone());

            let activity = Activity::Regions { round, done: first + group.len(), of: count };
            activity.end_iteration(search, length, Reached::NextOptimum, || stops.clone());
            let is_last = round >= ROUNDS && first + group.len() == count;
            if !search.next_iteration_if(!is_last)? {
                return Ok(());
            }
        }
        kicks = MAX_KICKS.min(kicks * GROWTH);
    }
    Ok(())
}

struct Piece {
    stops: Vec<Point>,
    spare: Vec<Point>,
    /// The points that this piece must keep covered, whatever the others do.
    targets: Vec<Point>,
    /// The prize that it must keep collecting.
    prize: Prize,
}

/// Each point to cover goes to the piece of its nearest stop, and each unvisited point to one piece that it can serve.
fn split(data: &ProblemData, stops: &[Point], count: usize) -> Vec<Piece> {
    let surplus = (data.prizes.total(stops) - data.prizes.needed).max(0) / count as Prize;
    let mut pieces = Vec::new();
    let mut owners = vec![NO_PIECE; data.size()];
    for number in 0..count {
        let stops = stops[number * stops.len() / count..(number + 1) * stops.len() / count].to_vec();
        stops.iter().for_each(|&stop| owners[stop] = number as u32);
        let prize = data.prizes.total(&stops) - surplus;
        pieces.push(Piece { stops, spare: Vec::new(), targets: Vec::new(), prize });
    }
    let mut is_taken: Vec<bool> = owners.iter().map(|&number| number != NO_PIECE).collect();
    for &target in &data.to_cover {
        let coverers = data.coverage.coverers_of(target);
        let visited = coverers.iter().filter(|&&stop| owners[stop] != NO_PIECE);
        let rank = |&stop: &Point| (!data.is_required(stop), data.instance.distance(stop, target).to_bits());
        let owner =
            &mut pieces[owners[visited.copied().min_by_key(rank).expect("the tour is feasible")] as usize];
        owner.targets.push(target);
        owner.spare.extend(coverers.iter().filter(|&&point| !std::mem::replace(&mut is_taken[point], true)));
    }
    if data.prizes.needed > 0 {
        let index = SpatialIndex::new(data.instance.space(), stops);
        for point in data.optional().filter(|&point| !is_taken[point]) {
            pieces[owners[index.nearby(point, 1)[0].0] as usize].spare.push(point);
        }
    }
    pieces
}

fn improve_each(search: &mut Search, group: &[Piece], kicks: f64) -> Result<Vec<Vec<Point>>, Stopped> {
    let data = search.data;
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
        send(Message::Path(improve(data, &group[number + 1], kicks, random, &mut tick)?))
    };
    search.with_helper_threads(group.len() - 1, LEAD, helper, |search, helpers| {
        let random = search.random.fork();
        let mut paths = vec![improve(data, &group[0], kicks, random, &mut |work| search.tick(work))?];
        for message in helpers.iter_mut().flatten() {
            match message {
                Message::Work(work) => search.tick(work)?,
                Message::Path(path) => paths.push(path),
            }
        }
        Ok(paths)
    })
}

fn improve(
    data: &ProblemData,
    piece: &Piece,
    kicks: f64,
    random: Random,
    tick: Tick,
) -> Result<Vec<Point>, Stopped> {
    let rows = piece.targets.iter().map(|&target| data.coverage.coverers_of(target).into_owned()).collect();
    let (stops, spare) = (piece.stops.clone(), piece.spare.clone());
    let part = Subproblem { stops, scope: Scope::Path, spare, rows, prize: piece.prize };
    polish(data, part, (kicks * piece.stops.len() as f64) as usize, random, tick)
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
