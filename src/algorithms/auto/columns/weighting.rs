//! Row weighting local search (Gao, Yao, Weise and Li, 2015), with costs.
//!
//! It holds columns that cost less than the best cover, and so leave some rows uncovered. Each step covers one of
//! those, and drops what is least missed. A row that stays uncovered gains weight, until it is worth covering.

use super::table::Table;
use crate::model::{Point, is_shorter};
use crate::search::Random;

/// A column that has left stays out for at least and at most so many steps.
const TENURE: [usize; 2] = [2, 4];

#[derive(Clone)]
pub(super) struct Cover {
    pub cost: f64,
    pub columns: Vec<Point>,
}

pub(super) struct Weighting {
    table: Table,
    columns_of: Vec<Vec<u32>>,
    weights: Vec<i64>,
    /// For each row: how many chosen columns cover it, and the exclusive or of those, which names the only one.
    covers: Vec<(u32, u32)>,
    /// For a chosen column, the weight that it alone covers; for another, the uncovered weight that it would cover.
    scores: Vec<i64>,
    inverse_costs: Vec<f64>,
    /// The step in which each column last came or went.
    moved: Vec<u64>,
    chosen: Vec<u32>,
    uncovered: Vec<u32>,
    /// Where each uncovered row is in that list.
    places: Vec<u32>,
    step: u64,
    pub cost: f64,
    pub work: usize,
}

impl Weighting {
    pub fn new(table: Table, weights: Vec<i64>, start: &[Point]) -> Self {
        let mut columns_of = vec![Vec::new(); table.rows];
        for (column, place) in table.columns.iter().zip(0..) {
            column.rows.iter().for_each(|&row| columns_of[row as usize].push(place));
        }
        let all_rows = Vec::from_iter(0..table.rows as u32);
        let weight_of = |rows: &[u32]| rows.iter().map(|&row| weights[row as usize]).sum();
        let mut search = Self {
            covers: vec![(0, 0); table.rows],
            scores: table.columns.iter().map(|column| weight_of(&column.rows)).collect(),
            inverse_costs: table.columns.iter().map(|column| 1.0 / column.cost).collect(),
            moved: vec![0; table.columns.len()],
            chosen: Vec::new(),
            uncovered: all_rows.clone(),
            places: all_rows,
            step: 10,
            cost: table.taken_cost,
            work: table.entries(),
            table,
            columns_of,
            weights,
        };
        for &point in start {
            search.table.place_of(point).into_iter().for_each(|column| search.add(column));
        }
        search
    }

    /// The columns in hand, which need not cover every row.
    pub fn columns(&self) -> Vec<Point> {
        let chosen = self.chosen.iter().map(|&column| self.table.columns[column as usize].point);
        self.table.taken.iter().copied().chain(chosen).collect()
    }

    /// How many columns it chooses from, and how many rows are uncovered.
    pub fn counts(&self) -> (usize, usize) {
        (self.table.columns.len(), self.uncovered.len())
    }

    /// One step towards a cover that costs less than `limit`. Returns one if it is found.
    pub fn advance(&mut self, limit: f64, random: &mut Random) -> Option<Cover> {
        self.step += 1;
        self.work += 4;
        let mut added = usize::MAX;
        if !self.uncovered.is_empty() {
            let candidates = &self.columns_of[random.pick(&self.uncovered) as usize];
            let tenure = random.between(TENURE[0], TENURE[1]) as u64;
            let is_allowed = |column: usize| self.moved[column] + tenure < self.step;
            added =
                self.best_of(candidates, 1.0, is_allowed).unwrap_or_else(|| random.pick(candidates) as usize);
            self.work += candidates.len() / 4;
            self.add(added);
        }
        loop {
            let is_found = self.uncovered.is_empty() && is_shorter(self.cost, limit);
            if !self.uncovered.is_empty() && is_shorter(self.cost, limit) {
                break;
            }
            let is_allowed = |column: usize| column != added;
            let dropped =
                self.best_of(&self.chosen, -1.0, is_allowed).or(self.chosen.first().map(|&it| it as usize));
            self.work += self.chosen.len() / 4;
            match dropped {
                Some(column) if !is_found || self.scores[column] == 0 => self.remove(column),
                _ if is_found => {
                    // Afresh, since a running sum gathers rounding errors.
                    let costs = self.chosen.iter().map(|&column| self.table.columns[column as usize].cost);
                    self.cost = self.table.taken_cost + costs.sum::<f64>();
                    return Some(Cover { cost: self.cost, columns: self.columns() });
                }
                _ => break,
            }
        }
        for &row in self.uncovered.iter().filter(|_| limit.is_finite()) {
            self.weights[row as usize] += 1;
            let columns = &self.columns_of[row as usize];
            columns.iter().for_each(|&column| self.scores[column as usize] += 1);
            self.work += columns.len() / 8;
        }
        None
    }

    /// The column with the greatest score for its cost, or with a `sign` of −1 the least. The longest unmoved wins a tie.
    #[inline]
    fn best_of(&self, columns: &[u32], sign: f64, is_allowed: impl Fn(usize) -> bool) -> Option<usize> {
        let (mut best, mut most, mut oldest) = (None, f64::NEG_INFINITY, 0);
        for column in columns.iter().map(|&column| column as usize) {
            let merit = sign * self.scores[column] as f64 * self.inverse_costs[column];
            if merit >= most && (merit > most || self.moved[column] < oldest) && is_allowed(column) {
                (best, most, oldest) = (Some(column), merit, self.moved[column]);
            }
        }
        best
    }

    fn add(&mut self, column: usize) {
        let gain = self.scores[column];
        for row in self.table.columns[column].rows.iter().map(|&row| row as usize) {
            let ((count, only), weight) = (self.covers[row], self.weights[row]);
            self.covers[row] = (count + 1, only ^ column as u32);
            if count == 1 {
                self.scores[only as usize] -= weight;
            } else if count == 0 {
                self.columns_of[row].iter().for_each(|&other| self.scores[other as usize] -= weight);
                self.work += self.columns_of[row].len() / 8;
                let place = self.places[row];
                self.places[self.uncovered[self.uncovered.len() - 1] as usize] = place;
                self.uncovered.swap_remove(place as usize);
            }
        }
        (self.scores[column], self.moved[column]) = (gain, self.step);
        self.chosen.push(column as u32);
        self.cost += self.table.columns[column].cost;
        self.work += self.table.columns[column].rows.len();
    }

    fn remove(&mut self, column: usize) {
        let loss = self.scores[column];
        for row in self.table.columns[column].rows.iter().map(|&row| row as usize) {
            let (count, only) = (self.covers[row].0 - 1, self.covers[row].1 ^ column as u32);
            let weight = self.weights[row];
            self.covers[row] = (count, only);
            if count == 1 {
                self.scores[only as usize] += weight;
            } else if count == 0 {
                self.columns_of[row].iter().for_each(|&other| self.scores[other as usize] += weight);
                self.work += self.columns_of[row].len() / 8;
                self.places[row] = self.uncovered.len() as u32;
                self.uncovered.push(row as u32);
            }
        }
        (self.scores[column], self.moved[column]) = (loss, self.step);
        self.chosen.retain(|&other| other as usize != column);
        self.cost -= self.table.columns[column].cost;
    }
}
