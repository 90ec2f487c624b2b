//! What the linear program of a branch is built from. It is small, so that many branches can wait.

use std::sync::Arc;

use super::basis::Status;
use super::cut::Cut;
use super::graph::{Graph, Node};

#[derive(Clone)]
pub(super) struct Plan {
    /// In ascending order. Each edge is a column, after those of the nodes. Last come the rows that may be left out.
    pub edges: Arc<[[Node; 2]]>,
    /// For each node and edge, its value in every tour that is still of interest.
    pub decided: Vec<Option<bool>>,
    pub cuts: Vec<Arc<Cut>>,
    /// Where the solver begins: a status for each column, and then for each row. The cuts are the last rows.
    pub statuses: Vec<Status>,
}

impl Plan {
    pub fn new(graph: &Graph, edges: Vec<[Node; 2]>) -> Self {
        let mut decided =
            Vec::from_iter(graph.is_required.iter().map(|&is_required| is_required.then_some(true)));
        decided.resize(graph.size() + edges.len(), None);
        let mut statuses = vec![Status::Low; decided.len() + graph.people.len()];
        statuses.extend(std::iter::repeat_n(Status::Basic, graph.size() + graph.rows.len() + 2));
        Self { edges: edges.into(), decided, cuts: Vec::new(), statuses }
    }

    pub fn add(&mut self, cut: Arc<Cut>) {
        self.cuts.push(cut);
        self.statuses.push(Status::Basic);
    }

    /// Has these edges instead, and those of the basis. One that is left out is decided against.
    pub fn set_edges(&mut self, size: usize, wanted: impl Iterator<Item = [Node; 2]>) {
        let columns = size..self.decided.len();
        let basic =
            self.edges.iter().zip(&self.statuses[size..]).filter(|(_, status)| **status == Status::Basic);
        let mut edges =
            Vec::from_iter(wanted.map(|edge| (edge, false)).chain(basic.map(|(&edge, _)| (edge, true))));
        edges.sort();
        edges.dedup_by_key(|(edge, _)| *edge);
        let (mut decided, mut statuses, mut old) = (Vec::new(), Vec::new(), 0);
        for &(edge, is_unwanted) in &edges {
            old += self.edges[old..].iter().take_while(|&&other| other < edge).count();
            let column = (self.edges.get(old) == Some(&edge)).then_some(size + old);
            decided.push(if is_unwanted {
                Some(false)
            } else {
                column.and_then(|column| self.decided[column])
            });
            statuses.push(column.map_or(Status::Low, |column| self.statuses[column]));
        }
        self.edges = edges.into_iter().map(|(edge, _)| edge).collect();
        self.decided.splice(columns.clone(), decided);
        self.statuses.splice(columns, statuses);
    }

    /// Drops the edges that have been decided against.
    pub fn trim(&mut self, size: usize) {
        let (nodes, edges) = self.decided.split_at(size);
        let is_alive = |&(edge, decided): &(&[Node; 2], &Option<bool>)| {
            *decided == Some(true) || decided.is_none() && edge.iter().all(|&end| nodes[end] != Some(false))
        };
        let alive = Vec::from_iter(self.edges.iter().zip(edges).filter(is_alive).map(|(&edge, _)| edge));
        self.set_edges(size, alive.into_iter());
    }

    /// Whether the stops that are left can give the prize and reach the people. The solver would overlook a tiny shortfall.
    pub fn can_suffice(&self, graph: &Graph) -> bool {
        let is_lost = |row: &[Node]| row.iter().all(|&node| self.decided[node] == Some(false));
        let lost = graph.people.iter().zip(&graph.rows).filter(|(_, row)| is_lost(row));
        self.prize(graph, true) >= 1.0 - 1e-12 && lost.map(|(share, _)| share).sum::<f64>() <= 1.0 + 1e-12
    }

    /// The share of the prize that is collected, if all the stops that are not yet decided are `taken` or not.
    pub fn prize(&self, graph: &Graph, taken: bool) -> f64 {
        let shares = graph.prizes.iter().zip(&self.decided).filter(|(_, decided)| decided.unwrap_or(taken));
        if graph.prizes.is_empty() { 1.0 } else { shares.map(|(share, _)| share).sum() }
    }
}
