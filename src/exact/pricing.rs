//! The reduced cost of every edge of the complete graph, which turns a sparse program's bound into one for all tours.

use super::graph::Node;
use super::relaxation::Relaxation;
use crate::search::{Search, Stopped};

pub(super) struct Pricing {
    /// No tour costs less.
    pub bound: f64,
    /// The same for the tours on the program's own edges.
    pub sparse_bound: f64,
    /// The most promising edges, best first, each with its reduced cost and those of the visits that it needs.
    pub edges: Vec<(f64, [Node; 2])>,
    /// No other edge has less.
    pub rest: f64,
}

/// Keeps at most `max` edges, of those whose reduced cost is below `limit`.
pub(super) fn price(
    search: &mut Search,
    relaxation: &Relaxation,
    mut limit: f64,
    max: usize,
) -> Result<Pricing, Stopped> {
    let (graph, duals, cuts) = (relaxation.graph, relaxation.lp.duals(), &relaxation.plan.cuts);
    let size = graph.size();
    // An edge crosses a border once for each end inside, less twice if both are.
    let (mut potentials, mut sets_of) = (duals.of_rows[..size].to_vec(), vec![Vec::new(); size]);
    let duals_of_cuts = &duals.of_rows[duals.of_rows.len() - cuts.len()..];
    let cuts = cuts.iter().zip(&relaxation.cut_rows);
    for ((cut, (row, _)), &dual) in cuts.zip(duals_of_cuts).filter(|(_, dual)| **dual > 0.0) {
        for (set, &counts_inside) in cut.sets.iter().zip(&row.counts_inside) {
            for (place, &node) in set.iter().enumerate() {
                potentials[node] += if counts_inside { 0.0 } else { dual };
                sets_of[node].push((&set[..place], dual));
            }
        }
    }
    let mut own_edges = vec![Vec::new(); size];
    relaxation.plan.edges.iter().for_each(|&[a, b]| own_edges[a.max(b)].push(a.min(b)));
    let penalty = |node: Node| if graph.is_required[node] { 0.0 } else { duals.reduced_costs[node].max(0.0) };

    let (mut bound, mut edges, mut reduced) = (duals.bound, Vec::new(), Vec::new());
    for a in 0..size {
        reduced.clear();
        reduced.extend((0..a).map(|b| graph.cost(a, b) - potentials[a] - potentials[b]));
        for &(lower_members, dual) in &sets_of[a] {
            lower_members.iter().for_each(|&b| reduced[b] += 2.0 * dual);
        }
        search.tick((a + sets_of[a].iter().map(|(members, _)| members.len()).sum::<usize>()) / 8)?;
        // The program's bound has already counted its own edges.
        bound += reduced.iter().map(|reduced| reduced.min(0.0)).sum::<f64>()
            - own_edges[a].iter().map(|&b| reduced[b].min(0.0)).sum::<f64>();
        let with_visits = |(b, &reduced): (Node, &f64)| {
            (if reduced < 0.0 { reduced } else { reduced + penalty(a) + penalty(b) }, [b, a])
        };
        edges.extend(reduced.iter().enumerate().map(with_visits).filter(|&(reduced, _)| reduced < limit));
        if edges.len() > 2 * max || a + 1 == size {
            edges.sort_by(|a, b| a.0.total_cmp(&b.0));
            limit = edges.get(max).map_or(limit, |&(reduced, _)| reduced);
            edges.truncate(max);
        }
    }
    Ok(Pricing { bound, sparse_bound: duals.bound, edges, rest: limit })
}
