//! The rows of a branch's linear program: two edges at a stop, the covers, the people, the prize, and the cuts.

use std::sync::Arc;

use super::cut::Cut;
use super::graph::{Graph, Node};
use super::lp::{Row, Sense};
use super::plan::Plan;

#[derive(Clone)]
pub(super) struct CutRow {
    pub row: Arc<Row>,
    /// For each set, whether the row has 2y(S) − 2x(E(S)) in place of the crossings x(δ(S)). The degrees make the
    /// two equal, so it takes the one with fewer terms.
    pub counts_inside: Vec<bool>,
}

pub(super) struct RowWriter {
    /// For each node, its neighbours and the columns of the edges to them.
    incident: Vec<Vec<(Node, u32)>>,
    /// The column that says how much the first row is left out.
    first_left_out: u32,
    /// A mark for each node and a factor for each column, all clear between rows.
    is_inside: Vec<bool>,
    factors: Vec<f64>,
}

impl RowWriter {
    pub fn new(graph: &Graph, plan: &Plan) -> Self {
        let mut incident = vec![Vec::new(); graph.size()];
        for (&[a, b], column) in plan.edges.iter().zip(graph.size() as u32..) {
            incident[a].push((b, column));
            incident[b].push((a, column));
        }
        let factors = vec![0.0; plan.decided.len() + graph.people.len()];
        Self {
            incident,
            first_left_out: plan.decided.len() as u32,
            is_inside: vec![false; graph.size()],
            factors,
        }
    }

    /// All but the cuts.
    pub fn first_rows(&self, graph: &Graph, plan: &Plan) -> Vec<Arc<Row>> {
        let degree = |node: Node| {
            let edges = self.incident[node].iter().map(|&(_, column)| (column, 1.0));
            Row { terms: edges.chain([(node as u32, -2.0)]).collect(), sense: Sense::Equal, bound: 0.0 }
        };
        let covers = graph.rows.iter().zip(self.first_left_out..).map(|(row, left_out)| {
            let columns =
                row.iter().map(|&node| node as u32).chain((!graph.people.is_empty()).then_some(left_out));
            Row { terms: columns.map(|column| (column, 1.0)).collect(), sense: Sense::AtLeast, bound: 1.0 }
        });
        let terms = (self.first_left_out..).zip(graph.people.iter().copied()).collect();
        let people = Row { terms, sense: Sense::AtMost, bound: 1.0 };
        let lacks_prize = plan.prize(graph, false) < 1.0;
        let shares = (0..).zip(graph.prizes.iter().copied()).filter(|&(_, share)| lacks_prize && share > 0.0);
        let prize = Row { terms: shares.collect(), sense: Sense::AtLeast, bound: f64::from(lacks_prize) };
        (0..graph.size()).map(degree).chain(covers).chain([people, prize]).map(Arc::new).collect()
    }

    pub fn row_of(&mut self, cut: &Cut) -> CutRow {
        let mut terms = Vec::from_iter(cut.visits.iter().map(|&(node, factor)| (node as u32, factor)));
        terms.extend(cut.rows.iter().map(|&row| (self.first_left_out + row as u32, 2.0)));
        let counts_inside = cut.sets.iter().map(|set| self.add_crossings(set, &mut terms)).collect();
        terms.iter().for_each(|&(column, factor)| self.factors[column as usize] += factor);
        terms.retain_mut(|(column, factor)| {
            *factor = std::mem::take(&mut self.factors[*column as usize]);
            *factor != 0.0
        });
        CutRow { row: Arc::new(Row { terms, sense: Sense::AtLeast, bound: cut.least }), counts_inside }
    }

    /// Says whether it has counted them by the edges inside.
    fn add_crossings(&mut self, set: &[Node], terms: &mut Vec<(u32, f64)>) -> bool {
        set.iter().for_each(|&node| self.is_inside[node] = true);
        let ends: usize = set.iter().map(|&node| self.incident[node].len()).sum();
        let inner_ends_at =
            |&node: &Node| self.incident[node].iter().filter(|&&(other, _)| self.is_inside[other]).count();
        let inner_ends: usize = set.iter().map(inner_ends_at).sum();
        let counts_inside = set.len() + inner_ends / 2 < ends - inner_ends;
        let mut count = terms.len();
        terms.resize(count + ends + 1, (0, 0.0));
        for &node in set {
            for &(other, column) in &self.incident[node] {
                terms[count] = (column, if counts_inside { -2.0 } else { 1.0 });
                count += usize::from(if counts_inside {
                    self.is_inside[other] & (other < node)
                } else {
                    !self.is_inside[other]
                });
            }
        }
        terms.truncate(count);
        terms.extend(set.iter().filter(|_| counts_inside).map(|&node| (node as u32, 2.0)));
        set.iter().for_each(|&node| self.is_inside[node] = false);
        counts_inside
    }
}
