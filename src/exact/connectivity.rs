//! Finds the sets that a solution enters too little for the stops, or the coverers, that they hold.

use super::cut::Cut;
use super::graph::{Graph, Node};
use super::support::{EPSILON, Network, Support};

/// A flow that falls short by less than this is not worth a cut.
const MIN_SHORTFALL: f64 = 1e-3;
/// Where no stop is certain, flows go to the coverers of this many points in turn, until there are cuts enough.
const ROOT_ROWS: usize = 4;

/// Returns cuts that are likely to be violated, and the work done. A whole solution with subtours always gives some.
pub(super) fn separate(graph: &Graph, support: &Support) -> (Vec<Cut>, usize) {
    let mut finder = Finder::new(graph, support);
    for &([a, b], used) in &support.edges {
        let (end, other) = if support.visits[a] < support.visits[b] { (a, b) } else { (b, a) };
        if used > support.visits[end] + MIN_SHORTFALL {
            finder.cuts.push(Cut::of_edge(end, other));
        }
    }
    let components = finder.network.components();
    if components.len() > 1 {
        components.iter().for_each(|component| finder.add(component, &[], &[]));
    }

    let mut visited: Vec<Node> = (0..graph.size()).filter(|&node| support.visits[node] > EPSILON).collect();
    visited.sort_by(|&a, &b| support.visits[b].total_cmp(&support.visits[a]));
    let root = visited.iter().copied().find(|&node| graph.is_required[node]).or(visited.first().copied());
    root.into_iter().for_each(|root| finder.flow_to(&[root], support.visits[root], &visited));
    if root.is_none_or(|root| !graph.is_required[root]) {
        for row in (0..graph.rows.len()).step_by(graph.rows.len().div_ceil(ROOT_ROWS).max(1)) {
            if finder.cuts.len() <= graph.size() / 2 {
                finder.flow_to(&graph.rows[row], support.cover_of(row), &visited);
            }
        }
    }
    let work = finder.network.work + finder.cuts.len() * graph.size();
    (finder.cuts, work)
}

struct Finder<'a> {
    graph: &'a Graph<'a>,
    support: &'a Support,
    network: Network,
    nearest_visited: Vec<Node>,
    cuts: Vec<Cut>,
}

impl<'a> Finder<'a> {
    fn new(graph: &'a Graph, support: &'a Support) -> Self {
        let network = Network::new(graph.size(), support.edges.iter().copied());
        Self { graph, support, network, nearest_visited: nearest_visited(graph, support), cuts: Vec::new() }
    }

    /// Sends flow to the `root`, which holds a stop with this `certainty`, from each row and each visited node.
    ///
    /// The nodes come most visited first. One that has been dealt with joins the root, which keeps later flows short.
    fn flow_to(&mut self, root: &[Node], certainty: f64, visited: &[Node]) {
        let mut is_root = vec![false; self.graph.size()];
        root.iter().for_each(|&node| is_root[node] = true);
        let (sure, unsure) =
            visited.split_at(visited.partition_point(|&node| self.support.visits[node] > 1.0 - EPSILON));
        let (visits, rows) = (&self.support.visits, &self.graph.rows);
        let single = |node: &'_ Node| (vec![*node], visits[*node]);
        let support = self.support;
        let rows = rows.iter().enumerate().map(|(row, coverers)| (coverers.clone(), support.cover_of(row)));
        let groups = support.groups.iter().map(|group| (group.clone(), 1.0));
        for (sources, visit) in
            sure.iter().map(single).chain(groups).chain(rows).chain(unsure.iter().map(single))
        {
            if sources.iter().any(|&node| is_root[node]) {
                continue;
            }
            let enough = 2.0 * (visit + certainty - 1.0) - MIN_SHORTFALL;
            if let Some(set) =
                self.network.cut_below(enough, &sources, |node| is_root[node]).map(<[Node]>::to_vec)
            {
                self.add(&set, &sources, root);
            }
            if let [only] = *sources {
                is_root[only] = true;
            }
        }
    }

    fn add(&mut self, set: &[Node], included: &[Node], excluded: &[Node]) {
        let mut is_inside = with_unvisited(set, &self.nearest_visited);
        included.iter().for_each(|&node| is_inside[node] = true);
        excluded.iter().for_each(|&node| is_inside[node] = false);
        self.cuts.extend(Cut::across(self.graph, self.support, &is_inside));
    }
}

/// For each node, the nearest that the solution visits. Unvisited nodes take that node's side of a cut, since the
/// next solution would otherwise meet the cut by a short detour through one of them.
pub(super) fn nearest_visited(graph: &Graph, support: &Support) -> Vec<Node> {
    let host = |node: Node| {
        let mut near = std::iter::once(node).chain(graph.neighbours[node].iter().copied());
        near.find(|&near| support.visits[near] > EPSILON)
    };
    (0..graph.size()).map(|node| host(node).unwrap_or(node)).collect()
}

fn with_unvisited(set: &[Node], nearest_visited: &[Node]) -> Vec<bool> {
    let mut is_member = vec![false; nearest_visited.len()];
    set.iter().for_each(|&node| is_member[node] = true);
    nearest_visited.iter().map(|&host| is_member[host]).collect()
}
