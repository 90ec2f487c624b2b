//! Finds blossoms: a set whose border a solution crosses by an odd number of almost whole edges, and hardly otherwise.
//!
//! The method is that of Letchford, Reinelt and Theis: minimum cuts, with each edge weighed by how fractional it is.

use super::connectivity::{hosts, with_guests};
use super::cut::{Cut, Witness};
use super::graph::{Graph, Node};
use super::support::{EPSILON, Network, Support};

const LEAST_VIOLATION: f64 = 0.02;

/// Returns violated blossoms, and the work done.
pub(super) fn separate(graph: &Graph, support: &Support) -> (Vec<Cut>, usize) {
    let weights = support.edges.iter().map(|&(edge, used)| (edge, used.min(1.0 - used)));
    let mut network = Network::new(graph.size(), weights.filter(|&(_, weight)| weight > EPSILON));
    let (hosts, mut cuts) = (hosts(graph, support), Vec::new());
    let mut parents = vec![0; graph.size()];
    for component in network.components() {
        let mut handles = vec![component.clone()];
        // Gusfield's way to meet a minimum cut between every two nodes.
        component.iter().for_each(|&node| parents[node] = component[0]);
        for &node in &component[1..] {
            let parent = parents[node];
            if let Some(side) = network.cut_below(1.0 - LEAST_VIOLATION, &[node], |other| other == parent) {
                for &member in side {
                    parents[member] = if parents[member] == parent { node } else { parents[member] };
                }
                handles.push(side.to_vec());
            }
        }
        network.work += handles.len() * support.edges.len();
        cuts.extend(
            handles
                .iter()
                .filter(|handle| handle.len() > 2)
                .filter_map(|handle| blossom(support, &with_guests(handle, &hosts))),
        );
    }
    (cuts, network.work)
}

/// The teeth are the crossing edges that are more than half used, with one more or fewer if their number is even.
fn blossom(support: &Support, is_in_handle: &[bool]) -> Option<Cut> {
    let crossing: Vec<([Node; 2], f64)> =
        support.edges.iter().copied().filter(|([a, b], _)| is_in_handle[*a] != is_in_handle[*b]).collect();
    let mut is_tooth: Vec<bool> = crossing.iter().map(|&(_, used)| used > 0.5).collect();
    if is_tooth.iter().filter(|&&is_tooth| is_tooth).count().is_multiple_of(2) {
        let nearest_half = (0..crossing.len())
            .min_by(|&a, &b| (crossing[a].1 - 0.5).abs().total_cmp(&(crossing[b].1 - 0.5).abs()))?;
        is_tooth[nearest_half] ^= true;
    }
    let slack: f64 = crossing
        .iter()
        .zip(&is_tooth)
        .map(|(&(_, used), &is_tooth)| if is_tooth { 1.0 - used } else { used })
        .sum();
    let teeth = crossing.iter().zip(is_tooth).filter(|(_, is_tooth)| *is_tooth);
    let teeth = teeth.map(|(&(ends, _), _)| (ends.to_vec(), ends.map(Witness::Visit)));
    (slack < 1.0 - LEAST_VIOLATION).then(|| Cut::comb(is_in_handle, teeth.collect()))
}
