//! Edge assembly crossover (Nagata and Kobayashi), extended to tours with different stops.
//!
//! The edges in which two tours A and B differ form cycles that alternate between them. A child is A with one
//! such cycle's edges exchanged, and with the subtours so made joined up. A point that a tour does not visit
//! counts as having an edge to itself, so that a cycle can also bring in stops and leave them out.

use super::cover_state::CoverState;
use super::graph::{Cost, Graph, Node};
use super::sets::{Choices, Layers, WIDTH};
use crate::search::Random;

const NONE: u32 = u32::MAX;
const NEIGHBOURS_TRIED: usize = 10;
/// How far from each end of a new edge the members of sets are chosen anew.
const SETS_NEAR_EDGE: usize = 2;

/// A parent: a tour of at least three stops, with each node's two neighbours. A child is priced by changing those
/// links, and may then be several subtours, which no array can hold.
#[derive(Clone)]
pub(super) struct Genome {
    pub order: Vec<u32>,
    pub cost: Cost,
    pub links: Vec<[u32; 2]>,
    pub choices: Choices,
    places: Vec<u32>,
    cover: CoverState,
}

/// An edge that a child gains or loses.
#[derive(Clone, Copy)]
pub(super) struct Swap {
    pub edge: [u32; 2],
    pub is_added: bool,
}

impl Genome {
    pub fn new(graph: &Graph, mut order: Vec<u32>, cost: Cost) -> Self {
        let choices = Choices::take_from(graph, &mut order);
        let mut links: Vec<[u32; 2]> = (0..graph.size() as u32).map(|node| [node; 2]).collect();
        let mut cover = CoverState::empty(graph);
        for (place, &stop) in order.iter().enumerate() {
            links[stop as Node] =
                [order[(place + order.len() - 1) % order.len()], order[(place + 1) % order.len()]];
            cover.add(graph, stop as Node, |_| {});
        }
        let mut genome = Self { order, cost, links, choices, places: vec![NONE; graph.size()], cover };
        genome.walk_from(genome.order[0]);
        genome
    }

    /// The points that it visits, by their places in the graph.
    pub fn stops(&self) -> Vec<u32> {
        self.choices.members(&self.order)
    }

    #[inline(always)]
    fn between(&self, graph: &Graph, a: u32, b: u32) -> Cost {
        graph.cost(self.choices.of(a as Node), self.choices.of(b as Node))
    }

    /// Becomes the child that these swaps make.
    pub fn adopt(&mut self, graph: &Graph, swaps: &[Swap], members: &[(Node, usize)], change: Cost) {
        members.iter().for_each(|&(node, member)| self.choices.set(node, member));
        for &swap in swaps {
            self.relink(swap);
            self.recount(graph, swap);
            if swap.edge[0] == swap.edge[1] {
                self.places[swap.edge[0] as Node] = NONE;
            }
        }
        self.cost += change;
        let last_added = swaps.iter().rfind(|swap| swap.is_added && swap.edge[0] != swap.edge[1]);
        self.walk_from(last_added.expect("a child gains an edge").edge[0]);
    }

    fn walk_from(&mut self, start: u32) {
        self.order.clear();
        let (mut here, mut came_from) = (start, self.links[start as Node][0]);
        loop {
            self.places[here as Node] = self.order.len() as u32;
            self.order.push(here);
            let [a, b] = self.links[here as Node];
            (came_from, here) = (here, a ^ b ^ came_from);
            if here == start {
                return;
            }
        }
    }

    #[inline]
    fn relink(&mut self, Swap { edge: [a, b], is_added }: Swap) {
        for (from, to) in [(a, b), (b, a)] {
            let (old, new) = if is_added { (NONE, to) } else { (to, NONE) };
            let links = &mut self.links[from as Node];
            links[usize::from(links[0] != old)] = new;
        }
    }

    /// Says whether a row is left uncovered.
    fn recount(&mut self, graph: &Graph, Swap { edge: [a, b], is_added }: Swap) -> bool {
        let (node, leaves) = (a as Node, a == b && is_added);
        let is_broken = leaves && !self.cover.is_redundant(node);
        if leaves {
            self.cover.remove(graph, node);
        } else if a == b {
            self.cover.add(graph, node, |_| {});
        }
        is_broken
    }
}

impl Swap {
    pub fn inverse(self) -> Self {
        Self { is_added: !self.is_added, ..self }
    }
}

/// Buffers, kept between crossovers.
#[derive(Default)]
pub(super) struct Crossover {
    /// The alternating cycles end to end, each starting with an edge of A, and where each lies.
    cycle_nodes: Vec<u32>,
    cycles: Vec<(usize, usize)>,
    /// For each node, its edges in A and in B that the other tour lacks and no cycle has used yet.
    unused: Vec<[[u32; 2]; 2]>,
    /// For each node, where it is on the walk at an even and at an odd step.
    steps: Vec<[u32; 2]>,
    /// The child at hand.
    pub swaps: Vec<Swap>,
    pub layers: Layers,
    /// The places in A after which it is cut, and the subtour that the path ending at each belongs to.
    cuts: Vec<u32>,
    subtour_of_path: Vec<u32>,
    /// The size of each subtour and one of its stops; size 0 once it has been joined to another.
    subtours: Vec<(usize, u32)>,
    members: Vec<u32>,
    is_member: Vec<bool>,
    pub work: u64,
}

impl Crossover {
    /// Finds the alternating cycles, in random order, and returns how many there are.
    pub fn find_cycles(&mut self, a: &Genome, b: &Genome, random: &mut Random) -> usize {
        let size = a.links.len();
        self.unused.resize(size, [[NONE; 2]; 2]);
        self.steps.resize(size, [NONE; 2]);
        self.is_member.resize(size, false);
        self.cycle_nodes.clear();
        self.cycles.clear();
        self.members.clear();
        for (node, (&in_a, &in_b)) in a.links.iter().zip(&b.links).enumerate() {
            if in_a != in_b && in_a != [in_b[1], in_b[0]] {
                let only = |own: [u32; 2], other: [u32; 2]| {
                    own.map(|end| if other.contains(&end) { NONE } else { end })
                };
                self.unused[node] = [only(in_a, in_b), only(in_b, in_a)];
                self.members.push(node as u32);
            }
        }
        self.work += (size / 16 + 2 * self.members.len()) as u64;
        let mut walk = Vec::new();
        for place in 0..self.members.len() {
            self.walk_from(self.members[place], &mut walk, random);
        }
        random.sample(&mut self.cycles, usize::MAX).len()
    }

    /// Walks along edges of A and B in turn, and cuts off a cycle whenever the walk meets itself in step.
    fn walk_from(&mut self, start: u32, walk: &mut Vec<u32>, random: &mut Random) {
        walk.clear();
        walk.push(start);
        self.steps[start as Node][0] = 0;
        loop {
            let (here, parent) = (walk[walk.len() - 1], (walk.len() - 1) % 2);
            let next = match self.unused[here as Node][parent] {
                [NONE, NONE] => break,
                [only, NONE] | [NONE, only] => only,
                both => random.pick(&both),
            };
            for (from, to) in [(here, next), (next, here)] {
                let ends = &mut self.unused[from as Node][parent];
                ends[usize::from(ends[0] != to)] = NONE;
            }
            let met = self.steps[next as Node][1 - parent];
            if met == NONE {
                self.steps[next as Node][1 - parent] = walk.len() as u32;
                walk.push(next);
                continue;
            }
            let (met, begin) = (met as usize, self.cycle_nodes.len());
            self.cycle_nodes.extend(&walk[met..]);
            self.cycle_nodes[begin..].rotate_left(met % 2);
            self.cycles.push((begin, self.cycle_nodes.len()));
            (met + 1..walk.len()).for_each(|step| self.steps[walk[step] as Node][step % 2] = NONE);
            walk.truncate(met + 1);
        }
        self.steps[start as Node][0] = NONE;
    }

    /// Works out the child of one cycle, as `swaps` and a change in cost, leaving `a` as it was.
    pub fn child(&mut self, graph: &Graph, a: &mut Genome, cycle: usize) -> Option<Cost> {
        let nodes = &self.cycle_nodes[self.cycles[cycle].0..self.cycles[cycle].1];
        let edges_from = |first: usize| {
            (first..nodes.len()).step_by(2).map(|step| [nodes[step], nodes[(step + 1) % nodes.len()]])
        };
        self.swaps.clear();
        self.swaps.extend(edges_from(0).map(|edge| Swap { edge, is_added: false }));
        self.swaps.extend(edges_from(1).map(|edge| Swap { edge, is_added: true }));
        self.work += 3 * self.swaps.len() as u64;
        if !graph.optional.is_empty() {
            let mut is_broken = false;
            for &swap in &self.swaps {
                is_broken |= a.recount(graph, swap);
            }
            is_broken |= a.cover.surplus < 0;
            for swap in &self.swaps {
                a.recount(graph, swap.inverse());
            }
            if is_broken {
                return None;
            }
        }
        self.swaps.iter().for_each(|&swap| a.relink(swap));
        let is_whole = self.find_subtours(a) && self.join_subtours(graph, a);
        let saving = if is_whole && graph.sets.is_some() { self.choose_members(graph, a) } else { 0 };
        self.swaps.iter().rev().for_each(|&swap| a.relink(swap.inverse()));
        let signed = |&Swap { edge: [from, to], is_added }: &Swap| {
            a.between(graph, from, to) * if is_added { 1 } else { -1 }
        };
        is_whole.then(|| self.swaps.iter().map(signed).sum::<Cost>() - saving)
    }

    /// Finds the best members for the sets near the child's new edges, and returns what they save.
    fn choose_members(&mut self, graph: &Graph, child: &Genome) -> Cost {
        let onward =
            |from: u32, here: u32| child.links[here as Node][0] ^ child.links[here as Node][1] ^ from;
        self.members.clear();
        self.members.extend(self.swaps.iter().filter(|swap| swap.is_added).flat_map(|swap| swap.edge));
        let ends = self.members.len();
        for place in 0..ends {
            let end = self.members[place];
            for first in child.links[end as Node] {
                let (mut from, mut here) = (end, first);
                for _ in 0..SETS_NEAR_EDGE {
                    self.members.push(here);
                    (from, here) = (here, onward(from, here));
                }
            }
        }
        self.members.iter().for_each(|&node| self.is_member[node as Node] = true);
        self.layers.changes.clear();
        let mut saving = 0;
        for &start in &self.members {
            if !self.is_member[start as Node] {
                continue;
            }
            // Back to where this stretch begins, or once round the tour.
            let (mut from, mut here) = (start, child.links[start as Node][0]);
            while self.is_member[here as Node] && here != start {
                (from, here) = (here, onward(from, here));
            }
            self.is_member[here as Node] = false;
            self.layers.path.clear();
            self.layers.path.extend([here as Node, from as Node]);
            (from, here) = (here, from);
            while std::mem::take(&mut self.is_member[here as Node]) {
                (from, here) = (here, onward(from, here));
                self.layers.path.push(here as Node);
            }
            saving += self.layers.choose(graph, &child.choices, WIDTH);
        }
        self.work += std::mem::take(&mut self.layers.work);
        saving
    }

    /// Follows the new links from one path of A to the next. Fails on a subtour that cannot be handled.
    fn find_subtours(&mut self, a: &Genome) -> bool {
        let size = a.order.len() as u32;
        self.cuts.clear();
        for &Swap { edge, .. } in
            self.swaps.iter().filter(|swap| !swap.is_added && swap.edge[0] != swap.edge[1])
        {
            let [p, q] = edge.map(|node| a.places[node as Node]);
            self.cuts.push(if p.abs_diff(q) == 1 { p.min(q) } else { size - 1 });
        }
        self.cuts.sort_unstable();
        self.subtour_of_path.clear();
        self.subtour_of_path.resize(self.cuts.len(), NONE);
        self.subtours.clear();
        let mut newcomers =
            self.swaps.iter().filter(|swap| !swap.is_added && swap.edge[0] == swap.edge[1]).count();
        for path in 0..self.cuts.len() {
            let start = a.order[self.first_place(path, size) as usize];
            if self.subtour_of_path[path] != NONE || a.links[start as Node][0] == start {
                continue;
            }
            // `here` is entered from `came_from`, by an edge that is not inside a path.
            let inward = a.order[((a.places[start as Node] + 1) % size) as usize];
            let [first, second] = a.links[start as Node];
            let (mut here, mut came_from, mut stops) =
                (start, if first == inward { second } else { first }, 0);
            while stops == 0 || here != start {
                let mut exit = here;
                if a.places[here as Node] == NONE {
                    (newcomers, stops) = (newcomers - 1, stops + 1);
                } else {
                    let path = self.path_at(a.places[here as Node]);
                    let (low, high) = (self.first_place(path, size), self.cuts[path]);
                    self.subtour_of_path[path] = self.subtours.len() as u32;
                    stops += ((high + size - low) % size + 1) as usize;
                    if low != high {
                        let is_forwards = a.places[here as Node] == low;
                        let (end, inner) = if is_forwards { (high, high + size - 1) } else { (low, low + 1) };
                        (exit, came_from) = (a.order[end as usize], a.order[(inner % size) as usize]);
                    }
                }
                let [first, second] = a.links[exit as Node];
                (here, came_from) = (first ^ second ^ came_from, exit);
            }
            self.subtours.push((stops, start));
        }
        newcomers == 0 && self.subtours.iter().all(|&(stops, _)| stops >= 3)
    }

    /// Where a path begins in A, which has `size` stops.
    fn first_place(&self, path: usize, size: u32) -> u32 {
        (self.cuts[(path + self.cuts.len() - 1) % self.cuts.len()] + 1) % size
    }

    fn path_at(&self, place: u32) -> usize {
        self.cuts.partition_point(|&cut| cut < place) % self.cuts.len()
    }

    /// Joins the smallest subtour to a neighbouring one by the cheapest 2-opt move, until one is left.
    fn join_subtours(&mut self, graph: &Graph, a: &mut Genome) -> bool {
        for _ in 1..self.subtours.len() {
            let live = (0..self.subtours.len()).filter(|&subtour| self.subtours[subtour].0 > 0);
            let smallest = live.min_by_key(|&subtour| self.subtours[subtour].0).expect("two are left");
            let (stops, start) = self.subtours[smallest];
            self.members.clear();
            let (mut here, mut came_from) = (start, a.links[start as Node][0]);
            for _ in 0..stops {
                self.members.push(here);
                self.is_member[here as Node] = true;
                let [first, second] = a.links[here as Node];
                (came_from, here) = (here, first ^ second ^ came_from);
            }
            let cheapest = self.cheapest_join(graph, a);
            self.members.iter().for_each(|&member| self.is_member[member as Node] = false);
            let Some([u, u2, v, v2]) = cheapest else { return false };
            for (edge, is_added) in [([u, u2], false), ([v, v2], false), ([u, v], true), ([u2, v2], true)] {
                a.relink(Swap { edge, is_added });
                self.swaps.push(Swap { edge, is_added });
            }
            let other = self.subtour_of_path[self.path_at(a.places[v as Node])];
            self.subtours[other as usize].0 += std::mem::take(&mut self.subtours[smallest].0);
            self.subtour_of_path
                .iter_mut()
                .filter(|subtour| **subtour == smallest as u32)
                .for_each(|subtour| *subtour = other);
        }
        true
    }

    /// The edges u–u₂ of the subtour and v–v₂ of another, best replaced by u–v and u₂–v₂.
    fn cheapest_join(&mut self, graph: &Graph, a: &Genome) -> Option<[u32; 4]> {
        let cost = |from: u32, to: u32| a.between(graph, from, to);
        let mut best = (Cost::MAX, None);
        for &u in &self.members {
            let is_outside = |&&(v, _): &&(u32, Cost)| {
                !self.is_member[v as Node] && a.places[v as Node] != NONE && a.links[v as Node][0] != v
            };
            let own = a.links[u as Node].map(|u2| (u2, cost(u, u2)));
            for &(v, joined) in graph.neighbours[u as Node].iter().filter(is_outside).take(NEIGHBOURS_TRIED) {
                self.work += 3;
                let joined = if graph.sets.is_some() { cost(u, v) } else { joined };
                for v2 in a.links[v as Node] {
                    let half = joined - cost(v, v2);
                    for (u2, removed) in own {
                        let change = half + cost(u2, v2) - removed;
                        if change < best.0 {
                            best = (change, Some([u, u2, v, v2]));
                        }
                    }
                }
            }
        }
        self.work += 2 * self.members.len() as u64;
        best.1
    }
}
