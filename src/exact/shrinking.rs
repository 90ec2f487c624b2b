//! Groups of nodes that a solution treats as one stop: it crosses a group's border just twice for each visit.

use std::collections::BTreeMap;

use super::connectivity::nearest_visited;
use super::graph::{Graph, Node};
use super::support::{EPSILON, Support};

pub(super) struct ShrunkGraph {
    /// Each group is listed under its most visited node, and holds the unvisited nodes nearby too.
    pub groups: Vec<Vec<Node>>,
    /// For each group, how much the solution goes to each other group.
    links: Vec<BTreeMap<Node, f64>>,
}

impl ShrunkGraph {
    /// With one visited node in each group.
    pub fn new(graph: &Graph, support: &Support) -> Self {
        let (mut groups, mut links) = (vec![Vec::new(); graph.size()], vec![BTreeMap::new(); graph.size()]);
        for (node, host) in nearest_visited(graph, support).into_iter().enumerate() {
            groups[host].push(node);
        }
        for &([a, b], used) in &support.edges {
            links[a].insert(b, used);
            links[b].insert(a, used);
        }
        Self { groups, links }
    }

    pub fn edges(&self) -> Vec<([Node; 2], f64)> {
        let onward = |a: Node| self.links[a].range(a..).map(move |(&b, &used)| ([a, b], used));
        (0..self.links.len()).flat_map(onward).collect()
    }

    /// One pass of Padberg and Rinaldi's rule: two groups that are fully joined become one, if together they are fully
    /// joined to a third. Returns whether any did.
    pub fn shrink(&mut self, visits: &[f64]) -> bool {
        let mut has_shrunk = false;
        for ([a, b], _) in self.edges() {
            let [host, guest] = if visits[a] < visits[b] { [b, a] } else { [a, b] };
            let link = |from: Node, to: Node| self.links[from].get(&to).copied().unwrap_or(0.0);
            let is_third = |&third: &Node| {
                third != host && link(host, third) + link(guest, third) > visits[host] - EPSILON
            };
            if link(host, guest) > visits[guest] - EPSILON && self.links[guest].keys().any(is_third) {
                self.merge(host, guest);
                has_shrunk = true;
            }
        }
        has_shrunk
    }

    fn merge(&mut self, host: Node, guest: Node) {
        let members = std::mem::take(&mut self.groups[guest]);
        self.groups[host].extend(members);
        for (other, used) in std::mem::take(&mut self.links[guest]) {
            self.links[other].remove(&guest);
            if other != host {
                *self.links[host].entry(other).or_default() += used;
                *self.links[other].entry(host).or_default() += used;
            }
        }
    }
}
