//! The part of the graph that a fractional solution uses, and flows on it.

use super::graph::Node;

/// Values nearer than this to 0 or 1 count as whole.
pub(super) const EPSILON: f64 = 1e-6;

/// An arc with less room counts as full, which saves many tiny flows.
const MIN_ROOM: f64 = 1e-4;

pub(super) struct Support {
    /// How much each node is visited.
    pub visits: Vec<f64>,
    /// The edges in use, and how much.
    pub edges: Vec<([Node; 2], f64)>,
    /// The same, at each node.
    pub links: Vec<Vec<(Node, f64)>>,
    /// How much each row is left out. It is empty where none may be.
    pub left_out: Vec<f64>,
    /// The groups in which this branch has decided to stop.
    pub groups: Vec<Vec<Node>>,
}

/// For each node, where its edges lead and how much they are used.
pub(super) fn links_of(size: usize, edges: &[([Node; 2], f64)]) -> Vec<Vec<(Node, f64)>> {
    let mut links = vec![Vec::new(); size];
    for &([a, b], used) in edges {
        links[a].push((b, used));
        links[b].push((a, used));
    }
    links
}

impl Support {
    pub fn cover_of(&self, row: usize) -> f64 {
        1.0 - self.left_out.get(row).unwrap_or(&0.0)
    }

    pub fn is_whole(&self) -> bool {
        let mut values = self.visits.iter().chain(self.edges.iter().map(|(_, used)| used));
        values.all(|&value| value.min(1.0 - value) < EPSILON)
    }

    /// The nodes of a whole solution's one cycle, in order.
    pub fn cycle(&self) -> Option<Vec<Node>> {
        let &([start, mut here], _) = self.edges.first()?;
        let mut cycle = vec![start];
        while here != start && cycle.len() < self.edges.len() {
            let came_from = cycle[cycle.len() - 1];
            cycle.push(here);
            here = self.links[here].iter().find(|&&(next, _)| next != came_from)?.0;
        }
        (cycle.len() == self.edges.len()).then_some(cycle)
    }
}

/// An undirected network, in which many small flows are sought one after another.
pub(super) struct Network {
    /// For each node, its arcs and their heads. An arc's reverse has the other last bit.
    arcs: Vec<Vec<(usize, Node)>>,
    capacities: Vec<f64>,
    residuals: Vec<f64>,
    /// The arc and the node by which the latest search reached each node.
    reached_by: Vec<Option<(usize, Node)>>,
    /// What the latest search reached.
    reached: Vec<Node>,
    pub work: usize,
}

impl Network {
    pub fn new(size: usize, edges: impl Iterator<Item = ([Node; 2], f64)>) -> Self {
        let (mut arcs, mut capacities) = (vec![Vec::new(); size], Vec::new());
        for ([a, b], capacity) in edges {
            arcs[a].push((capacities.len(), b));
            arcs[b].push((capacities.len() + 1, a));
            capacities.extend([capacity; 2]);
        }
        Self {
            arcs,
            residuals: capacities.clone(),
            capacities,
            reached_by: vec![None; size],
            reached: Vec::new(),
            work: 0,
        }
    }

    /// The connected parts that have an edge.
    pub fn components(&mut self) -> Vec<Vec<Node>> {
        let (mut is_placed, mut components) = (vec![false; self.arcs.len()], Vec::new());
        self.residuals.copy_from_slice(&self.capacities);
        for node in 0..self.arcs.len() {
            if !is_placed[node] && !self.arcs[node].is_empty() {
                self.explore(&[node], |_| false);
                self.reached.iter().for_each(|&member| is_placed[member] = true);
                components.push(self.reached.clone());
            }
        }
        components
    }

    /// If less than `enough` can flow from the sources to the sinks, the smallest set around the sources that shows it.
    pub fn cut_below(
        &mut self,
        enough: f64,
        sources: &[Node],
        is_sink: impl Fn(Node) -> bool + Copy,
    ) -> Option<&[Node]> {
        self.residuals.copy_from_slice(&self.capacities);
        let mut flow = 0.0;
        while flow < enough {
            let Some(sink) = self.explore(sources, is_sink) else { return Some(&self.reached) };
            let way_back = std::iter::successors(self.reached_by[sink], |&(_, node)| self.reached_by[node]);
            let path = way_back.take_while(|&(arc, _)| arc != usize::MAX).map(|(arc, _)| arc);
            let amount = path.clone().map(|arc| self.residuals[arc]).fold(enough, f64::min);
            for arc in path {
                self.residuals[arc] -= amount;
                self.residuals[arc ^ 1] += amount;
            }
            flow += amount;
        }
        None
    }

    /// Breadth first, over arcs with room, until a sink is found.
    fn explore(&mut self, sources: &[Node], is_sink: impl Fn(Node) -> bool) -> Option<Node> {
        self.reached.drain(..).for_each(|node| self.reached_by[node] = None);
        self.reached.extend(sources);
        sources.iter().for_each(|&source| self.reached_by[source] = Some((usize::MAX, source)));
        let mut next = 0;
        while let Some(&node) = self.reached.get(next) {
            if is_sink(node) {
                return Some(node);
            }
            for &(arc, head) in &self.arcs[node] {
                if self.residuals[arc] > MIN_ROOM && self.reached_by[head].is_none() {
                    self.reached_by[head] = Some((arc, node));
                    self.reached.push(head);
                }
            }
            (next, self.work) = (next + 1, self.work + 1);
        }
        None
    }
}
