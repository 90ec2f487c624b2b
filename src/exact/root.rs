//! The first stage of a proof: cuts and pricing in turn, for a bound on all tours and a short list of edges.

use super::graph::{Graph, Node};
use super::lp::Failure;
use super::plan::Plan;
use super::pricing::price;
use super::relaxation::Relaxation;
use super::{BRANCH_AND_CUT, steps};
use crate::model::tour;
use crate::search::{Depth, Search};

/// The first edges join each node to so many nearest nodes, and so many nearest stops of the best tour.
const NEAREST_NODES: usize = 8;
const NEAREST_STOPS: usize = 4;
/// Cuts go on while five rounds close this share of the gap.
const WORTH_CUTTING: f64 = 0.1;
/// While missing edges matter more than cuts, they are added after so many rounds.
const ROUNDS_WITH_FEW_EDGES: usize = 4;
/// Edges are added only while they might lower the bound by this share of the gap that is left.
const WORTH_PRICING: f64 = 0.1;

/// Says when rounds of cuts no longer raise a bound enough.
pub(super) struct Stall {
    objectives: Vec<f64>,
    rounds: usize,
    share: f64,
}

impl Stall {
    /// Cuts stall when so many `rounds` together close less than this `share` of the gap.
    pub fn after(rounds: usize, share: f64) -> Self {
        Self { objectives: Vec::new(), rounds, share }
    }

    /// A whole solution with subtours cannot be branched on, so it never stalls.
    pub fn is_reached(&mut self, relaxation: &Relaxation, cutoff: f64) -> bool {
        let now = relaxation.lp.objective;
        self.objectives.push(now);
        let earlier = self.objectives.iter().rev().nth(self.rounds);
        earlier.is_some_and(|earlier| now - earlier < self.share * (cutoff - earlier))
            && !relaxation.support().is_whole()
    }
}

pub(crate) struct Root<'a> {
    relaxation: Relaxation<'a>,
}

/// The edges that a shorter tour can use, or the most promising of them.
pub(crate) struct Core {
    pub(super) plan: Plan,
    pub(super) bound: f64,
    /// No tour that uses another edge costs less.
    pub(super) ceiling: f64,
}

impl<'a> Root<'a> {
    pub fn solve(search: &mut Search, graph: &'a Graph) -> Result<Self, Failure> {
        search.at(BRANCH_AND_CUT.root);
        let mut relaxation = Relaxation::solve(search, graph, Plan::new(graph, first_edges(search, graph)))?;
        let (mut stall, mut rounds_lacking_edges) = (Stall::after(5, WORTH_CUTTING), 0);
        loop {
            let pricing = price(search, &relaxation, -1e-7, 2 * graph.size())?;
            graph.prove(search, pricing.bound);
            relaxation.report(search);
            let cutoff = graph.cutoff(search);
            let cuts = if pricing.sparse_bound < cutoff { relaxation.separate(search)? } else { Vec::new() };
            if pricing.bound >= cutoff {
                return Ok(Self { relaxation });
            }
            let (gap, missing) = (cutoff - pricing.sparse_bound, pricing.sparse_bound - pricing.bound);
            rounds_lacking_edges += usize::from(missing > gap);
            if rounds_lacking_edges < ROUNDS_WITH_FEW_EDGES
                && !cuts.is_empty()
                && !stall.is_reached(&relaxation, cutoff)
            {
                relaxation.add_cuts(search, cuts)?;
                continue;
            }

            let edges = &relaxation.plan.edges;
            let wider = sorted(edges.iter().copied().chain(pricing.edges.iter().map(|&(_, edge)| edge)));
            if wider.len() == edges.len() || missing < WORTH_PRICING * gap {
                return Ok(Self { relaxation });
            }
            search.emit(Depth::Phase, BRANCH_AND_CUT.add_edges, || {
                steps::edges_added(wider.len() - edges.len(), wider.len())
            });
            relaxation.plan.set_edges(graph.size(), wider.into_iter());
            relaxation = Relaxation::solve(search, graph, relaxation.plan)?;
            (stall, rounds_lacking_edges) = (Stall::after(5, WORTH_CUTTING), 0);
        }
    }

    /// Keeps at most `max` edges.
    pub fn core(&self, search: &mut Search, max: usize) -> Result<Core, Failure> {
        let graph = self.relaxation.graph;
        let bound = price(search, &self.relaxation, f64::NEG_INFINITY, 0)?.bound;
        let pricing = price(search, &self.relaxation, graph.cutoff(search) - bound, max)?;
        let edges = sorted(pricing.edges.iter().map(|&(_, edge)| edge));
        let (kept, of) = (edges.len(), graph.size() * (graph.size() - 1) / 2);
        search.emit(Depth::Phase, BRANCH_AND_CUT.delete_edges, || steps::edges_kept(kept, of, kept < max));
        let ceiling = if kept < max { f64::INFINITY } else { bound + pricing.rest };
        let mut plan = self.relaxation.plan.clone();
        plan.set_edges(graph.size(), edges.into_iter());
        Ok(Core { plan, bound, ceiling })
    }
}

/// They hold a tour, so that the program always has a solution: the best, or else one through every node.
fn first_edges(search: &Search, graph: &Graph) -> Vec<[Node; 2]> {
    let best = match &search.best {
        Some(best) if best.tour.len() > 2 => &best.tour,
        _ => graph.points,
    };
    let mut is_stop = vec![false; graph.size()];
    best.iter().for_each(|&stop| is_stop[graph.node_of(stop)] = true);
    let near = |node: Node| {
        let (all, is_stop) = (graph.neighbours[node].iter().copied(), &is_stop);
        let stops = all.clone().filter(move |&near| is_stop[near]).take(NEAREST_STOPS);
        all.take(NEAREST_NODES).chain(stops).map(move |near| [node, near])
    };
    let of_best = tour::edges(best).map(|edge| edge.map(|stop| graph.node_of(stop)));
    sorted(of_best.chain((0..graph.size()).flat_map(near)))
}

fn sorted(edges: impl Iterator<Item = [Node; 2]>) -> Vec<[Node; 2]> {
    let mut edges: Vec<_> = edges.map(|[a, b]| [a.min(b), a.max(b)]).collect();
    edges.sort_unstable();
    edges.dedup();
    edges
}
