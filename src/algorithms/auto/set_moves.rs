//! Moves in a graph of sets: choose the members of three sets in a row anew, reorder the sets, or move one.

use super::graph::{Cost, Node};
use super::lin_kernighan;
use super::sets::{Layers, WIDTH};
use super::tour::Tour;

/// A set may move next to one of so many near ones.
const NEAR_SETS: usize = 4;

/// Buffers, kept between moves so that none allocates.
#[derive(Clone, Default)]
pub(super) struct SetMoves {
    layers: Layers,
}

impl SetMoves {
    /// Makes one move at `node` that shortens the tour, if there is one.
    pub fn improve(&mut self, tour: &mut Tour, node: Node) -> bool {
        let first = tour.previous(tour.previous(node));
        self.choose_along(tour, first, 5, WIDTH)
            || lin_kernighan::improve(tour, node)
            || relocate(tour, node, &mut self.layers.ranked)
    }

    /// The best members for the whole order. A pass cannot change the set that it begins at, so there are two.
    pub fn choose_all(&mut self, tour: &mut Tour, width: usize) {
        for place in [0, tour.len() / 2] {
            self.choose_along(tour, tour.at(place), tour.len() + 1, width);
        }
    }

    fn choose_along(&mut self, tour: &mut Tour, first: Node, count: usize, width: usize) -> bool {
        let layers = &mut self.layers;
        layers.path.clear();
        layers.path.extend(std::iter::successors(Some(first), |&node| Some(tour.next(node))).take(count));
        let saving = layers.choose(tour.graph, &tour.choices, width);
        tour.work += std::mem::take(&mut layers.work);
        layers.changes.drain(..).for_each(|(node, member)| tour.choose(node, member));
        saving > 0
    }
}

/// Or-opt for one set, which may be visited at another member in its new place.
fn relocate(tour: &mut Tour, node: Node, ranked: &mut Vec<u32>) -> bool {
    let saving = tour.detour(tour.previous(node), node, tour.next(node));
    let Some((member, after)) = cheapest_place(tour, node, saving, ranked) else { return false };
    tour.remove(node);
    tour.choose(node, member);
    tour.insert(node, after);
    true
}

/// The member, and the near node that it should follow, with the least detour below `limit`.
fn cheapest_place(
    tour: &mut Tour,
    node: Node,
    mut limit: Cost,
    ranked: &mut Vec<u32>,
) -> Option<(usize, Node)> {
    let (graph, mut best, mut work) = (tour.graph, None, 0);
    let (mut seen, mut count) = ([0; 2 * NEAR_SETS], 0);
    let sets = graph.sets.as_ref().expect("the graph has sets");
    for &(near, least) in graph.neighbours[node].iter().take(NEAR_SETS) {
        let near = near as Node;
        for [a, b] in [[near, tour.next(near)], [tour.previous(near), near]] {
            let (from, to) = (tour.choices.of(a), tour.choices.of(b));
            let direct = graph.cost(from, to);
            work += 1;
            if a == node
                || b == node
                || seen[..count].contains(&a)
                || 2 * least - direct >= limit
                || graph.is_fixed(a, b)
            {
                continue;
            }
            (seen[count], count) = (a, count + 1);
            let members = sets.best_between(graph, node, [from, to], 1, ranked);
            for member in members.iter().map(|&member| member as usize) {
                let detour = graph.cost(from, member) + graph.cost(to, member) - direct;
                if detour < limit {
                    (limit, best) = (detour, Some((member, a)));
                }
            }
            work += (members.len() / 2 + sets.members[node].len() / 8) as u64;
        }
    }
    tour.work += work;
    best
}
