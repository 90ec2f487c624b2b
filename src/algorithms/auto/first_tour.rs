//! A first feasible tour in almost linear time: a greedy cover, joined by greedy edges.

use super::neighbours::triangulation;
use crate::model::{Point, ProblemData, Space, SpatialIndex, tour};
use crate::search::{Search, Stopped};

const NONE: usize = usize::MAX;
const NEIGHBOURS: usize = 5;

pub(super) fn first_tour(search: &mut Search) -> Result<Vec<Point>, Stopped> {
    let data = search.data;
    let mut stops = data.required.clone();
    complete_cover(search, &mut stops)?;
    if stops.is_empty() {
        stops.push(data.visitable[0]);
    }
    complete_prize(search, &mut stops)?;
    greedy_edges(search, &stops)
}

/// Takes the points that are nearest to a stop for their prize.
fn complete_prize(search: &mut Search, stops: &mut Vec<Point>) -> Result<(), Stopped> {
    let ProblemData { instance, prizes, .. } = search.data;
    let mut missing = prizes.needed - prizes.total(stops);
    if missing <= 0 {
        return Ok(());
    }
    let (index, mut is_stop) = (SpatialIndex::new(instance.space(), stops), vec![false; instance.size()]);
    stops.iter().for_each(|&stop| is_stop[stop] = true);
    let mut offers = Vec::new();
    for point in search.data.optional().filter(|&point| !is_stop[point] && prizes.of(point) > 0) {
        offers.push((index.nearby(point, 1)[0].1 / prizes.of(point) as f64, point));
        search.tick(NEIGHBOURS)?;
    }
    offers.sort_by(|a, b| a.0.total_cmp(&b.0));
    stops.extend(offers.iter().map(|&(_, point)| point).take_while(|&point| {
        missing -= prizes.of(point);
        missing + prizes.of(point) > 0
    }));
    Ok(())
}

/// Gives each uncovered point in reach the coverer that covers most besides. Returns those points.
pub(super) fn complete_cover(search: &mut Search, stops: &mut Vec<Point>) -> Result<Vec<Point>, Stopped> {
    /// Of a great many coverers, only so many are compared.
    const MAX_COMPARED: usize = 12;
    let ProblemData { instance, coverage, to_cover, .. } = search.data;
    let mut is_covered = if to_cover.is_empty() { Vec::new() } else { instance.covered_by(stops) };
    let mut causes = Vec::new();
    for &target in to_cover {
        let Some(coverers) =
            (!is_covered[target]).then(|| coverage.coverers_of(target)).filter(|it| !it.is_empty())
        else {
            continue;
        };
        let mut work = 0;
        let gain = |&&stop: &&Point| {
            let covered = coverage.covered_by(stop);
            work += covered.len();
            covered.iter().filter(|&&other| !is_covered[other]).count()
        };
        let compared = coverers.iter().step_by(coverers.len().div_ceil(MAX_COMPARED));
        let &chosen = compared.max_by_key(gain).expect("it has a coverer");
        coverage.covered_by(chosen).iter().for_each(|&other| is_covered[other] = true);
        stops.push(chosen);
        causes.push(target);
        search.tick(work)?;
    }
    Ok(causes)
}

/// Takes the shortest edges that leave every stop on a path, until one path is left.
fn greedy_edges(search: &mut Search, stops: &[Point]) -> Result<Vec<Point>, Stopped> {
    let space = search.data.instance.space().of_only(stops);
    let mut links = vec![[NONE; 2]; stops.len()];
    // For the end of a path, its other end.
    let mut other_end: Vec<usize> = (0..stops.len()).collect();
    let mut ends: Vec<Point> = Point::all(stops.len()).collect();
    let mut paths = stops.len();
    while paths > 1 {
        let mut edges = candidate_edges(search, &space, &ends, paths == stops.len())?;
        edges.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        for (_, [a, b]) in edges {
            if links[a][1] == NONE && links[b][1] == NONE && other_end[a] != b {
                for (from, to) in [(a, b), (b, a)] {
                    let free = usize::from(links[from][0] != NONE);
                    links[from][free] = to;
                }
                let (far_a, far_b) = (other_end[a], other_end[b]);
                (other_end[far_a], other_end[far_b], paths) = (far_b, far_a, paths - 1);
            }
        }
        ends.retain(|&end| links[end][1] == NONE);
    }
    let mut came_from = NONE;
    let walk = std::iter::successors(Some(ends[0].index()), |&here| {
        let next = links[here].into_iter().find(|&next| next != came_from && next != NONE);
        came_from = here;
        next
    });
    Ok(walk.map(|place| stops[place]).collect())
}

fn candidate_edges(
    search: &mut Search,
    space: &Space,
    ends: &[Point],
    is_first: bool,
) -> Result<Vec<(f64, [usize; 2])>, Stopped> {
    let measured = |[a, b]: [Point; 2]| (space.distance(a, b), [a.index(), b.index()]);
    let mut edges: Vec<_> =
        triangulation(space, ends).into_iter().map(|edge| measured(edge.map(|place| ends[place]))).collect();
    search.tick(edges.len())?;
    if is_first && !edges.is_empty() {
        return Ok(edges);
    }
    // The triangulation leaves out coincident points, and without coordinates there is none.
    let (index, mut ends) = (SpatialIndex::new(space, ends), ends.to_vec());
    if let Space::Coordinates { at, .. } = space {
        ends.sort_by_key(|&end| at[end].map(f64::to_bits));
    }
    for [end, following] in tour::edges(&ends) {
        let nearest = index.nearby(end, NEIGHBOURS);
        edges.extend(nearest.iter().map(|&(near, _)| measured([end, near])));
        // Where many tie, all would name the same few as nearest, and hardly any could be joined.
        edges.extend(Some(measured([end, following])).filter(|&(distance, _)| distance <= nearest[0].1));
        search.tick(NEIGHBOURS)?;
    }
    Ok(edges)
}
