//! The few edges at each node that moves try to add.

use super::graph::{Cost, Graph, Node, Subproblem, Tick};
use crate::model::{Point, ProblemData, Space, SpatialIndex};
use crate::search::Stopped;

/// About this many of a node's nearest neighbours should be stops at any time.
const NEAREST_STOPS: usize = 7;
/// With prizes, whole regions are far from every stop, and come or go together.
const NEAREST_WITH_PRIZES: usize = 20;
/// A set keeps the nearest few of the sets whose first members are near its own.
const SETS_COMPARED: usize = 16;
const NEAREST_SETS: usize = 6;
const MAX_NEAREST: usize = 80;
const MAX_ENTRIES: usize = 2_000_000;

impl<'a> Graph<'a> {
    pub fn new(data: &'a ProblemData, part: Subproblem, tick: Tick) -> Result<Self, Stopped> {
        let mut graph = Self::without_neighbours(data, part);
        graph.neighbours = lists(&graph, data.instance.space(), tick)?;
        Ok(graph)
    }
}

/// The nearest nodes; and for the first stops their neighbours in a triangulation, which bridge clusters.
fn lists(graph: &Graph, space: &Space, tick: Tick) -> Result<Vec<Vec<(u32, Cost)>>, Stopped> {
    let size = graph.size();
    let nearest_stops = match graph {
        Graph { sets: Some(_), .. } => SETS_COMPARED,
        Graph { prize_needed: 1.., .. } => NEAREST_WITH_PRIZES,
        _ => NEAREST_STOPS,
    };
    let count = (nearest_stops * size / graph.first_stops)
        .min(MAX_NEAREST)
        .min(NEAREST_STOPS.max(MAX_ENTRIES / size))
        .min(size - 1);
    let mut lists =
        if graph.has_table() { from_table(graph, count) } else { from_index(graph, space, count, tick)? };
    if graph.sets.is_some() {
        for (node, list) in lists.iter_mut().enumerate() {
            list.iter_mut().for_each(|(other, cost)| *cost = least_cost(graph, node, *other as Node));
            list.sort_unstable_by_key(|&(other, cost)| (cost, other));
            list.truncate(NEAREST_SETS);
            tick(4 * count)?;
        }
    }
    for [a, b] in triangulation(space, &graph.points[..graph.first_stops]) {
        let cost = least_cost(graph, a, b);
        lists[a].push((b as u32, cost));
        lists[b].push((a as u32, cost));
    }
    for (node, list) in lists.iter_mut().enumerate() {
        list.retain(|&(other, _)| !graph.is_fixed(node, other as Node));
        list.sort_unstable_by_key(|&(other, cost)| (cost, other));
        list.dedup();
        list.shrink_to_fit();
    }
    Ok(lists)
}

/// Between two sets it is found by going to and fro, each time to the nearest member.
fn least_cost(graph: &Graph, a: Node, b: Node) -> Cost {
    let Some(sets) = &graph.sets else { return graph.cost(a, b) };
    let nearest = |(_, from): (Cost, usize), set: Node| {
        let ways =
            sets.members[set].iter().map(|&member| (graph.cost(from, member as usize), member as usize));
        ways.min().expect("a set has members")
    };
    [a.max(b), a.min(b), a.max(b)].into_iter().fold((0, a.min(b)), nearest).0
}

fn from_table(graph: &Graph, count: usize) -> Vec<Vec<(u32, Cost)>> {
    let mut row = Vec::new();
    let nearest = |node: Node| {
        row.clear();
        let others = (0..graph.size()).filter(|&other| other != node);
        row.extend(others.map(|other| (graph.cost(node, other), other as u32)));
        if count < row.len() {
            row.select_nth_unstable(count);
        }
        row[..count].iter().map(|&(cost, other)| (other, cost)).collect()
    };
    (0..graph.size()).map(nearest).collect()
}

fn from_index(
    graph: &Graph,
    space: &Space,
    count: usize,
    tick: Tick,
) -> Result<Vec<Vec<(u32, Cost)>>, Stopped> {
    let own_space = space.of_only(&graph.points[..graph.size()]);
    let index = SpatialIndex::new(&own_space, &Point::all(graph.size()).collect::<Vec<_>>());
    let nearest = |node: Node| {
        tick(4 * count)?;
        let near = index.nearby(Point::at(node), count);
        Ok(near.iter().map(|&(other, _)| (other.0, graph.cost(node, other.index()))).collect())
    };
    (0..graph.size()).map(nearest).collect()
}

/// The edges of the Delaunay triangulation, between places in `points`. None where there are no coordinates.
pub(super) fn triangulation(space: &Space, points: &[Point]) -> Vec<[usize; 2]> {
    let Space::Coordinates { at, .. } = space else { return Vec::new() };
    let positions: Vec<_> =
        points.iter().map(|&point| delaunator::Point { x: at[point][0], y: at[point][1] }).collect();
    let mesh = delaunator::triangulate(&positions);
    if mesh.is_empty() {
        // All on one line, which the hull then lists in order.
        return mesh.hull.windows(2).map(|pair| [pair[0], pair[1]]).collect();
    }
    // An inner edge is two half-edges, and one on the hull has the largest index as its twin.
    let once_each = (0..mesh.triangles.len()).filter(|&half| half < mesh.halfedges[half]);
    once_each.map(|half| [mesh.triangles[half], mesh.triangles[delaunator::next_halfedge(half)]]).collect()
}
