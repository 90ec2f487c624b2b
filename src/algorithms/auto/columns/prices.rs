//! Lagrangian prices for the rows. They give a bound, and show the few columns that a good cover is likely to use.
//!
//! If each row pays its price, a column costs only its reduced cost. No cover is cheaper than all the prices plus all
//! the negative reduced costs. The volume algorithm (Barahona and Anbil, 2000) raises that bound, on a core of columns
//! that is chosen anew from time to time (Caprara, Fischetti and Toth, 1999).

use super::table::Table;

/// The steps between two looks at all columns.
const STEPS: usize = 40;
/// For each row, the core keeps so many of its columns, and gets so many of the cheapest.
const KEPT: usize = 6;
const NEW: usize = 5;
/// The least and the greatest part of a new direction in the mix.
const MIX: [f64; 2] = [0.02, 0.2];

pub(super) struct Prices {
    pub of_rows: Vec<f64>,
    pub reduced_costs: Vec<f64>,
    /// No cover of the table costs less, with the columns that are taken already.
    pub bound: f64,
    /// How much each row has lately been short of being covered once.
    direction: Vec<f64>,
    /// The share of the gap that a step aims to close.
    step_size: f64,
    /// The columns that the steps look at.
    core: Vec<usize>,
}

impl Prices {
    /// Each row pays its share of the column that is cheapest for each of its rows.
    pub fn first(table: &Table) -> Self {
        let mut of_rows = vec![f64::INFINITY; table.rows];
        for column in &table.columns {
            let share = column.cost / column.rows.len() as f64;
            column.rows.iter().for_each(|&row| of_rows[row as usize] = of_rows[row as usize].min(share));
        }
        Self::new(table, of_rows)
    }

    pub fn new(table: &Table, of_rows: Vec<f64>) -> Self {
        let direction = vec![0.0; table.rows];
        let mut prices = Self {
            of_rows,
            reduced_costs: Vec::new(),
            bound: 0.0,
            core: Vec::new(),
            direction,
            step_size: 0.1,
        };
        prices.price_all(table);
        prices
    }

    fn price_all(&mut self, table: &Table) {
        self.reduced_costs = table.columns.iter().map(|column| column.reduced_cost(&self.of_rows)).collect();
        let savings: f64 = self.reduced_costs.iter().map(|reduced| reduced.min(0.0)).sum();
        self.bound = table.taken_cost + self.of_rows.iter().sum::<f64>() + savings;
    }

    /// Takes some steps towards a bound of `aim`, and returns the work.
    pub fn improve(&mut self, table: &Table, aim: f64) -> usize {
        self.renew_core(table);
        let (mut trial, mut shortfalls) = (self.of_rows.clone(), vec![0.0; table.rows]);
        let (mut bound, mut failures) = (self.bound_on_core(table, &trial, &mut shortfalls), 0);
        for _ in 0..STEPS {
            let free = |(&way, &price): (&f64, &f64)| if price > 0.0 || way > 0.0 { way * way } else { 0.0 };
            let norm: f64 = self.direction.iter().zip(&self.of_rows).map(free).sum();
            let step = self.step_size * (aim - bound).clamp(1e-3 * aim, 0.02 * aim) / norm.max(1e-9);
            for ((trial, price), way) in trial.iter_mut().zip(&self.of_rows).zip(&self.direction) {
                *trial = (price + step * way).max(0.0);
            }
            let value = self.bound_on_core(table, &trial, &mut shortfalls);
            let agrees = self.turn_towards(&shortfalls, norm == 0.0);
            if value > bound {
                (bound, failures) = (value, 0);
                self.of_rows.clone_from(&trial);
                self.step_size = (self.step_size * if agrees { 1.1 } else { 1.0 }).min(2.0);
            } else {
                failures += 1;
                self.step_size = (self.step_size * if failures % 10 == 0 { 0.66 } else { 1.0 }).max(1e-4);
            }
        }
        self.price_all(table);
        let in_core: usize = self.core.iter().map(|&place| table.columns[place].rows.len()).sum();
        (STEPS * (in_core + 4 * table.rows) + 3 * table.entries()) / 8
    }

    fn renew_core(&mut self, table: &Table) {
        self.core.sort_by(|&a, &b| self.reduced_costs[a].total_cmp(&self.reduced_costs[b]));
        self.core.truncate(KEPT * table.rows);
        self.core.extend(table.core(&self.reduced_costs, NEW));
        self.core.sort_unstable();
        self.core.dedup();
    }

    /// Also notes how much each row is short of being covered once by the columns of negative reduced cost.
    fn bound_on_core(&self, table: &Table, prices: &[f64], shortfalls: &mut [f64]) -> f64 {
        let mut bound = table.taken_cost + prices.iter().sum::<f64>();
        shortfalls.fill(1.0);
        for column in self.core.iter().map(|&place| &table.columns[place]) {
            let reduced = column.reduced_cost(prices);
            if reduced < 0.0 {
                bound += reduced;
                column.rows.iter().for_each(|&row| shortfalls[row as usize] -= 1.0);
            }
        }
        bound
    }

    /// Takes the shortest mix of the old direction and the new, within limits. Says whether the two agree.
    fn turn_towards(&mut self, shortfalls: &[f64], is_first: bool) -> bool {
        let (mut along, mut apart, mut agreement) = (0.0, 0.0, 0.0);
        for (&old, &new) in self.direction.iter().zip(shortfalls) {
            along += old * (old - new);
            apart += (old - new) * (old - new);
            agreement += old * new;
        }
        let mix = if is_first { 1.0 } else { (along / apart.max(1e-9)).clamp(MIX[0], MIX[1]) };
        self.direction.iter_mut().zip(shortfalls).for_each(|(old, new)| *old += mix * (new - *old));
        agreement >= 0.0
    }
}
