//! Tours that improve one another by crossover, while keeping as many different edges as they can.

use super::crossover::{Crossover, Genome, Swap};
use super::graph::{Cost, Graph, Node};
use crate::search::Random;

/// A pair has so many children; more in a very small population, which has little else to choose from.
const CHILDREN: usize = 12;
const CHILDREN_OF_FEW: usize = 200;
/// A child that costs no diversity counts as costing this much.
const MIN_ENTROPY: f64 = 0.01;

pub(super) struct Population<'a> {
    graph: &'a Graph<'a>,
    pub members: Vec<Genome>,
    crossover: Crossover,
    /// For each node, its edges to higher nodes, each with the number of members that have it.
    frequencies: Vec<Vec<(u32, u32)>>,
    /// An edge's share of the entropy, by its frequency.
    entropies: Vec<f64>,
    chosen: Vec<Swap>,
    chosen_members: Vec<(Node, usize)>,
}

impl<'a> Population<'a> {
    pub fn new(graph: &'a Graph, members: Vec<Genome>) -> Self {
        let share = |frequency: usize| frequency as f64 / members.len() as f64;
        let entropies = (0..members.len() + 3)
            .map(|frequency| -share(frequency) * libm::log(share(frequency.max(1))))
            .collect();
        let frequencies = vec![Vec::new(); graph.size()];
        let mut population = Self {
            graph,
            members: Vec::new(),
            crossover: Crossover::default(),
            frequencies,
            entropies,
            chosen: Vec::new(),
            chosen_members: Vec::new(),
        };
        for order in members.iter().map(|member| &member.order) {
            for (&a, &b) in order.iter().zip(order.iter().cycle().skip(1)) {
                population.count_edge(Swap { edge: [a, b], is_added: true });
            }
        }
        Self { members, ..population }
    }

    pub fn best(&self) -> &Genome {
        self.members.iter().min_by_key(|member| member.cost).expect("a population has members")
    }

    pub fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.crossover.work)
    }

    /// Replaces a member by the child, with its successor, that gains most for the diversity it costs.
    pub fn cross(&mut self, member: usize, random: &mut Random) -> bool {
        let mate = (member + 1) % self.members.len();
        let cycles = self.crossover.find_cycles(&self.members[member], &self.members[mate], random);
        let mut best: Option<(f64, Cost)> = None;
        for cycle in 0..cycles.min(CHILDREN.max(CHILDREN_OF_FEW / self.members.len().pow(2))) {
            let change = self.crossover.child(self.graph, &mut self.members[member], cycle);
            let Some(change) = change.filter(|&change| change < 0) else { continue };
            // A copy of the mate would add nothing to the population.
            if cycles == 1 && self.members.len() > 2 {
                break;
            }
            let swaps = std::mem::take(&mut self.crossover.swaps);
            let lost_entropy: f64 = -swaps.iter().map(|&swap| self.count_edge(swap)).sum::<f64>();
            for swap in swaps.iter().rev() {
                self.count_edge(swap.inverse());
            }
            let merit = -change as f64 / lost_entropy.max(MIN_ENTROPY);
            if best.is_none_or(|(most, _)| merit > most) {
                best = Some((merit, change));
                self.chosen.clone_from(&swaps);
                self.chosen_members.clone_from(&self.crossover.layers.changes);
            }
            self.crossover.swaps = swaps;
        }
        let Some((_, change)) = best else { return false };
        let chosen = std::mem::take(&mut self.chosen);
        for &swap in &chosen {
            self.count_edge(swap);
        }
        self.members[member].adopt(self.graph, &chosen, &self.chosen_members, change);
        self.crossover.work += self.members[member].order.len() as u64 / 8;
        self.chosen = chosen;
        true
    }

    /// Counts an edge in or out, and returns the change in entropy.
    fn count_edge(&mut self, Swap { edge: [a, b], is_added }: Swap) -> f64 {
        if a == b {
            return 0.0;
        }
        let (edges, other) = (&mut self.frequencies[a.min(b) as Node], a.max(b));
        let place = edges.iter().position(|&(end, _)| end == other).unwrap_or_else(|| {
            edges.push((other, 0));
            edges.len() - 1
        });
        let before = edges[place].1;
        edges[place].1 = if is_added { before + 1 } else { before - 1 };
        self.entropies[edges[place].1 as usize] - self.entropies[before as usize]
    }
}
