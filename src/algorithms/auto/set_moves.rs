//! Moves in a graph of sets: choose the members of a stretch anew, and move a set.

use super::graph::{Cost, Node};
use super::sets::Layers;
use super::tour::Tour;

/// Buffers, kept between moves so that none allocates.
#[derive(Clone, Default)]
pub(super) struct SetMoves {
    layers: Layers,
}

impl SetMoves {
    /// Makes one move at `node` that shortens the tour, if there is one.
    pub fn improve(&mut self, tour: &mut Tour, node: Node) -> bool {
        let reach = tune!("REACH", 1) as usize;
        let first = (0..=reach).fold(node, |node, _| tour.previous(node));
        match tune!("ORDER", 0) as usize {
            0 => self.choose_along(tour, first, 2 * reach + 3, tune!("WIDTH", 8) as usize) || relocate(tour, node),
            1 => super::lin_kernighan::improve(tour, node) || self.choose_along(tour, first, 2 * reach + 3, tune!("WIDTH", 8) as usize) || relocate(tour, node),
            _ => self.choose_along(tour, first, 2 * reach + 3, tune!("WIDTH", 8) as usize) || super::lin_kernighan::improve(tour, node) || relocate(tour, node),
        }
    }

    /// The best members for the whole order, apart from those of two sets that are far apart.
    pub fn choose_all(&mut self, tour: &mut Tour) {
        self.choose_along(tour, tour.at(0), tour.len() + 1, tune!("FULL", 200) as usize);
        let reach = 4.min(tour.len() / 2 - 1);
        self.choose_along(tour, tour.at(tour.len() - reach), 2 * reach + 1, tune!("FULL", 200) as usize);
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
fn relocate(tour: &mut Tour, node: Node) -> bool {
    let saving = tour.detour(tour.previous(node), node, tour.next(node));
    let Some((member, after)) = cheapest_place(tour, node, saving) else { return false };
    tour.remove(node);
    tour.choose(node, member);
    tour.insert(node, after);
    true
}

/// The member, and the near node that it should follow, with the least detour below `limit`.
fn cheapest_place(tour: &mut Tour, node: Node, mut limit: Cost) -> Option<(usize, Node)> {
    let (graph, mut best, mut work) = (tour.graph, None, 0);
    let (mut seen, mut count) = ([0; 24], 0);
    let members = &graph.sets.as_ref().expect("the graph has sets").members[node];
    for &(near, least) in graph.neighbours[node].iter().take(tune!("RN", 6) as usize) {
        let near = near as Node;
        for [a, b] in [[near, tour.next(near)], [tour.previous(near), near]] {
            let (from, to) = (tour.choices.of(a), tour.choices.of(b));
            let direct = graph.cost(from, to);
            work += 1;
            if a == node || b == node || seen[..count].contains(&a) || 2 * least - direct >= limit || graph.is_fixed(a, b) {
                continue;
            }
            (seen[count], count) = (a, count + 1);
            for member in members.iter().map(|&member| member as usize) {
                let detour = graph.cost(from, member) + graph.cost(to, member) - direct;
                if detour < limit {
                    (limit, best) = (detour, Some((member, a)));
                }
            }
            work += members.len() as u64 / 2;
        }
    }
    tour.work += work;
    best
}
