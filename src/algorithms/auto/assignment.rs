//! The cheapest way to give each stop a successor, by the Hungarian method, and a tour patched together from it.

use super::costs::Costs;
use super::graph::{Cost, Node, Tick};
use crate::search::Stopped;

pub(super) struct Assignment {
    pub next: Vec<Node>,
    /// What leaving and what entering each node costs anyway. Less these, no leg is below 0, and those of `next` are 0.
    pub potentials: [Vec<Cost>; 2],
}

impl Assignment {
    /// Each node in turn gets a successor along a shortest augmenting path. There are at least two.
    pub fn cheapest(costs: &Costs, size: usize, tick: Tick) -> Result<Self, Stopped> {
        let (mut leaving, mut entering) = (vec![0; size], vec![0; size]);
        let (mut next, mut previous) = (vec![0; size], vec![None; size]);
        for start in 0..size {
            let (mut ways, mut reached_from) = (vec![Cost::MAX; size], vec![start; size]);
            let (mut open, mut closed) = (Vec::from_iter(0..size), Vec::new());
            let (mut from, mut so_far) = (start, 0);
            let mut end = loop {
                for &to in open.iter().filter(|&&to| to != from) {
                    let way = so_far + costs.between(from, to) - leaving[from] - entering[to];
                    if way < ways[to] {
                        (ways[to], reached_from[to]) = (way, from);
                    }
                }
                tick(open.len())?;
                let nearest =
                    (0..open.len()).min_by_key(|&place| (ways[open[place]], previous[open[place]].is_some()));
                let to = open.swap_remove(nearest.expect("a node is free"));
                so_far = ways[to];
                let Some(holder) = previous[to] else { break to };
                closed.push((holder, to));
                from = holder;
            };
            leaving[start] += so_far;
            for (holder, to) in closed {
                leaving[holder] += so_far - ways[to];
                entering[to] -= so_far - ways[to];
            }
            while previous[end].is_none_or(|holder| next[holder] != end || holder != start) {
                let from = reached_from[end];
                previous[end] = Some(from);
                let freed = std::mem::replace(&mut next[from], end);
                end = if from == start { end } else { freed };
            }
        }
        Ok(Self { next, potentials: [leaving, entering] })
    }

    /// Karp's patching: the cycles, longest first, each join the tour by their cheapest exchange of two legs.
    pub fn patched(&self, costs: &Costs) -> Vec<Node> {
        let (mut cycles, mut is_placed) = (Vec::new(), vec![false; self.next.len()]);
        for first in 0..self.next.len() {
            let walk = std::iter::successors(Some(first), |&node| Some(self.next[node]));
            cycles.push(Vec::from_iter(
                walk.take_while(|&node| !std::mem::replace(&mut is_placed[node], true)),
            ));
        }
        cycles.retain(|cycle| !cycle.is_empty());
        cycles.sort_by_key(|cycle| std::cmp::Reverse(cycle.len()));
        let joined = |mut tour: Vec<Node>, mut cycle: Vec<Node>| {
            let change = |&(i, j): &(usize, usize)| {
                let [(a, b), (c, d)] =
                    [(&tour, i), (&cycle, j)].map(|(ring, at)| (ring[at], ring[(at + 1) % ring.len()]));
                costs.between(a, d) + costs.between(c, b) - costs.between(a, b) - costs.between(c, d)
            };
            let pairs = (0..tour.len()).flat_map(|i| (0..cycle.len()).map(move |j| (i, j)));
            let (i, j) = pairs.min_by_key(change).expect("both have a leg");
            cycle.rotate_left(j + 1);
            tour.splice(i + 1..i + 1, cycle);
            tour
        };
        cycles.into_iter().reduce(joined).expect("there is a cycle")
    }
}
