//! Finds blossoms: a set whose border a solution crosses by an odd number of almost whole edges, and hardly otherwise.
//!
//! The method is that of Letchford, Reinelt and Theis: minimum cuts, with each edge weighed by how fractional it is.
//! Among groups of nodes, it finds combs.

use super::cut::{Cut, Witness};
use super::graph::{Graph, Node};
use super::shrinking::ShrunkGraph;
use super::support::{EPSILON, Network, Support, links_of};

const MIN_VIOLATION: f64 = 0.02;
const SHRINKING_PASSES: usize = 6;

/// Returns cuts that are likely to be violated, and the work done.
pub(super) fn separate(graph: &Graph, support: &Support) -> (Vec<Cut>, usize) {
    let mut shrunk = ShrunkGraph::new(graph, support);
    let (mut cuts, mut work) = among_groups(graph, &shrunk);
    for _ in 0..SHRINKING_PASSES {
        if !shrunk.shrink(&support.visits) {
            break;
        }
        let (combs, more_work) = among_groups(graph, &shrunk);
        cuts.extend(combs);
        work += more_work;
    }
    (cuts, work)
}

fn among_groups(graph: &Graph, shrunk: &ShrunkGraph) -> (Vec<Cut>, usize) {
    let edges = shrunk.edges();
    let weights = edges.iter().map(|&(edge, used)| (edge, used.min(1.0 - used)));
    let mut network = Network::new(graph.size(), weights.filter(|&(_, weight)| weight > EPSILON));
    let (mut parents, mut handles) = (vec![0; graph.size()], Vec::new());
    for component in network.components() {
        // Gusfield's way to meet a minimum cut between every two nodes.
        component.iter().for_each(|&node| parents[node] = component[0]);
        for &node in &component[1..] {
            let parent = parents[node];
            if let Some(side) = network.cut_below(1.0 - MIN_VIOLATION, &[node], |other| other == parent) {
                for &member in side {
                    parents[member] = if parents[member] == parent { node } else { parents[member] };
                }
                handles.extend((side.len() > 2).then(|| side.to_vec()));
            }
        }
        handles.push(component);
    }
    let links = links_of(graph.size(), &edges);
    let cuts = handles.iter().filter_map(|handle| blossom(graph, &shrunk.groups, &links, handle)).collect();
    (cuts, network.work + edges.len() + handles.iter().map(Vec::len).sum::<usize>())
}

/// The teeth are the crossing edges that are more than half used, with one more or fewer if their number is even.
fn blossom(graph: &Graph, groups: &[Vec<Node>], links: &[Vec<(Node, f64)>], handle: &[Node]) -> Option<Cut> {
    let mut is_in_handle = vec![false; graph.size()];
    handle.iter().flat_map(|&group| &groups[group]).for_each(|&node| is_in_handle[node] = true);
    let edges = handle.iter().flat_map(|&a| links[a].iter().map(move |&(b, used)| ([a, b], used)));
    let crossing = Vec::from_iter(edges.filter(|([_, b], _)| !is_in_handle[*b]));
    let mut is_tooth: Vec<bool> = crossing.iter().map(|&(_, used)| used > 0.5).collect();
    if is_tooth.iter().filter(|&&is_tooth| is_tooth).count().is_multiple_of(2) {
        let nearest_half = (0..crossing.len())
            .min_by(|&a, &b| (crossing[a].1 - 0.5).abs().total_cmp(&(crossing[b].1 - 0.5).abs()))?;
        is_tooth[nearest_half] ^= true;
    }
    let slack_of = |(&(_, used), &is_tooth): (&(_, f64), &bool)| if is_tooth { 1.0 - used } else { used };
    let slack: f64 = crossing.iter().zip(&is_tooth).map(slack_of).sum();
    let teeth = crossing.iter().zip(is_tooth).filter(|(_, is_tooth)| *is_tooth);
    let teeth = teeth.map(|(&(ends, _), _)| (tooth(graph, groups, ends), ends.map(Witness::Visit)));
    (slack < 1.0 - MIN_VIOLATION).then(|| Cut::comb(&is_in_handle, teeth.collect()))
}

/// Both groups, if every tour must leave them. Two nodes alone it always must.
fn tooth(graph: &Graph, groups: &[Vec<Node>], ends: [Node; 2]) -> Vec<Node> {
    let both = ends.map(|end| groups[end].as_slice()).concat();
    let has_stop_outside = (0..graph.size()).any(|node| graph.is_required[node] && !both.contains(&node));
    if has_stop_outside { both } else { ends.to_vec() }
}
