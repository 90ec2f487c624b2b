//! What a set of stops covers and collects.

use super::graph::{Graph, Node};
use crate::model::Prize;

#[derive(Clone)]
pub(super) struct CoverState {
    /// The prize beyond what is needed.
    pub surplus: Prize,
    counts: Vec<u32>,
    /// For each row, the exclusive or of its stops: the stop itself, where there is only one.
    xors: Vec<u32>,
    /// For each stop, how many rows it alone covers.
    sole_rows: Vec<u32>,
}

impl CoverState {
    pub fn empty(graph: &Graph) -> Self {
        let rows = graph.coverers_of.len();
        Self {
            surplus: -graph.prize_needed,
            counts: vec![0; rows],
            xors: vec![0; rows],
            sole_rows: vec![0; graph.size()],
        }
    }

    #[inline]
    pub fn count(&self, row: u32) -> u32 {
        self.counts[row as usize]
    }

    #[inline]
    pub fn is_redundant(&self, stop: Node) -> bool {
        self.sole_rows[stop] == 0
    }

    /// Calls `on_relief` for each stop that is no longer the only coverer of some row.
    #[inline]
    pub fn add(&mut self, graph: &Graph, node: Node, mut on_relief: impl FnMut(Node)) {
        self.surplus += graph.prize(node);
        for &row in &graph.rows_of[node] {
            let owner = self.xors[row as usize] as Node;
            match self.counts[row as usize] {
                0 => self.sole_rows[node] += 1,
                1 => {
                    self.sole_rows[owner] -= 1;
                    on_relief(owner);
                }
                _ => {}
            }
            self.counts[row as usize] += 1;
            self.xors[row as usize] ^= node as u32;
        }
    }

    #[inline]
    pub fn remove(&mut self, graph: &Graph, stop: Node) {
        self.sole_rows[stop] = 0;
        self.surplus -= graph.prize(stop);
        for &row in &graph.rows_of[stop] {
            self.counts[row as usize] -= 1;
            self.xors[row as usize] ^= stop as u32;
            if self.counts[row as usize] == 1 {
                self.sole_rows[self.xors[row as usize] as Node] += 1;
            }
        }
    }
}
