//! For stops that each cover a vast number of points: solve for a sample of those, and add the ones that are missed.

use super::activity::{Activity, Reached};
use super::first_tour::complete_cover;
use super::graph::Subproblem;
use super::island::improve;
use crate::model::{Point, SLACK, SpatialIndex, tour};
use crate::search::{Search, Stopped};

/// Without a limit, the search ends after this many rounds without a shorter tour, or this many in all.
const IDLE_ROUNDS: usize = 10;
const MAX_ROUNDS: usize = 60;
const MIN_SPARE: usize = 600;
const SPARE_PER_STOP: usize = 4;
/// The sample keeps only the latest points, this many for each stop and a few more.
const SAMPLE_PER_STOP: usize = 12;

pub(super) fn search_samples(search: &mut Search, mut stops: Vec<Point>) -> Result<(), Stopped> {
    let (instance, mut sample, mut idle) = (search.data.instance, Vec::new(), 0);
    for round in 1.. {
        sample.extend((0..2 * stops.len()).map(|_| search.random.pick(&search.data.to_cover)));
        sample.drain(..sample.len().saturating_sub(SAMPLE_PER_STOP * stops.len() + 100));
        stops = solve_for(search, stops, &sample)?;
        let covered = instance.covered_by(&stops);
        let mut missed: Vec<Point> =
            search.data.to_cover.iter().copied().filter(|&target| !covered[target]).collect();
        sample.extend(search.random.sample(&mut missed, 2 * stops.len()));

        let mut all = stops.clone();
        sample.extend(complete_cover(search, &mut all)?);
        for &point in &all[stops.len()..] {
            let detour = |edge| instance.detour(edge, point);
            let cheapest = tour::edges(&stops).map(detour).enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
            stops.insert(cheapest.map_or(0, |(place, _)| place + 1), point);
            search.tick(stops.len())?;
        }

        let length = instance.length(&stops);
        idle = if search.offer(length, || stops.clone()) { 0 } else { idle + 1 };
        let activity = Activity::Sampling { sample: sample.len(), missed: missed.len() };
        activity.end_iteration(search, length, Reached::Nothing, || stops.clone());
        if !search.next_iteration_if(idle < IDLE_ROUNDS && round < MAX_ROUNDS)? {
            break;
        }
    }
    Ok(())
}

/// A short tour that covers the sample, through the present stops and a random few others.
fn solve_for(search: &mut Search, stops: Vec<Point>, sample: &[Point]) -> Result<Vec<Point>, Stopped> {
    let (data, random) = (search.data, search.random.fork());
    let mut unvisited = data.visitable.clone();
    let mut points =
        search.random.sample(&mut unvisited, MIN_SPARE.max(SPARE_PER_STOP * stops.len())).to_vec();
    let mut sorted_stops = stops.clone();
    sorted_stops.sort_unstable();
    points.retain(|point| sorted_stops.binary_search(point).is_err());
    let spare = points.clone();
    points.extend(&stops);

    let index = SpatialIndex::new(data.instance.space(), &points);
    let radius = data.instance.radius().expect("only a radius is looked up on demand") * SLACK;
    let rows = sample.iter().map(|&target| index.within(target, radius)).collect();
    let kicks = 100 + 3 * stops.len();
    let part = Subproblem { stops, spare, rows, prize: data.prizes.needed, ..Subproblem::default() };
    improve(data, part, kicks, None, random, &mut |work| search.tick(work))
}
