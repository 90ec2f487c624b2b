//! Lagrangian prices for the rows. They give a bound, and show the few columns that a good cover is likely to use.
//!
//! If each row pays its price, a column costs only its reduced cost. No cover is cheaper than all the prices plus all
//! the negative reduced costs. The volume algorithm (Barahona and Anbil, 2000) raises that bound, on a core of columns
//! that is chosen anew from time to time (Caprara, Fischetti and Toth, 1999).

use super::table::Table;

pub(super) struct Prices {
    pub of_rows: Vec<f64>,
    pub reduced_costs: Vec<f64>,
    /// No cover of the table costs less, with the columns that are taken already.
    pub bound: f64,
    /// How much each row has lately been short of being covered once.
    direction: Vec<f64>,
    /// The share of the gap that a step aims to close.
    ambition: f64,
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
        let mut prices = Self { of_rows, reduced_costs: Vec::new(), bound: 0.0, core: Vec::new(), direction, ambition: tune!("AMB", 0.1) };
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
        let mut core = std::mem::take(&mut self.core);
        core.sort_by(|&a, &b| self.reduced_costs[a].total_cmp(&self.reduced_costs[b]));
        core.truncate(tune!("PKEEP", 6) as usize * table.rows);
        core.extend(table.core(&self.reduced_costs, tune!("PCORE", 5) as usize));
        core.sort_unstable();
        core.dedup();
        let savings: f64 = core.iter().map(|&place| self.reduced_costs[place].min(0.0)).sum();
        let (mut bound, mut failures) = (table.taken_cost + self.of_rows.iter().sum::<f64>() + savings, 0);
        let (mut trial, mut shortfalls) = (self.of_rows.clone(), vec![0.0; table.rows]);
        let steps = tune!("STEPS", 40) as usize;
        for _ in 0..steps {
            let free = |(&way, &price): (&f64, &f64)| if price > 0.0 || way > 0.0 { way * way } else { 0.0 };
            let norm: f64 = self.direction.iter().zip(&self.of_rows).map(free).sum();
            let step = self.ambition * (aim - bound).clamp(1e-3 * aim, tune!("AIM", 0.02) * aim) / norm.max(1e-9);
            for ((trial, price), way) in trial.iter_mut().zip(&self.of_rows).zip(&self.direction) {
                *trial = (price + step * way).max(0.0);
            }
            let mut value = table.taken_cost + trial.iter().sum::<f64>();
            shortfalls.fill(1.0);
            for column in core.iter().map(|&place| &table.columns[place]) {
                let reduced = column.reduced_cost(&trial);
                if reduced < 0.0 {
                    value += reduced;
                    column.rows.iter().for_each(|&row| shortfalls[row as usize] -= 1.0);
                }
            }
            let (mut along, mut apart, mut agreement) = (0.0, 0.0, 0.0);
            for (&old, &new) in self.direction.iter().zip(&shortfalls) {
                (along, apart) = (along + old * (old - new), apart + (old - new) * (old - new));
                agreement += old * new;
            }
            // The mix of the old direction and the new that is shortest, within limits.
            let most = tune!("MIX", 0.2);
            let mix = if norm == 0.0 { 1.0 } else { (along / apart.max(1e-9)).clamp(most / 10.0, most) };
            self.direction.iter_mut().zip(&shortfalls).for_each(|(old, new)| *old += mix * (new - *old));
            if value > bound {
                (bound, failures) = (value, 0);
                self.of_rows.clone_from(&trial);
                self.ambition = (self.ambition * if agreement >= 0.0 { 1.1 } else { 1.0 }).min(2.0);
            } else {
                failures += 1;
                if failures % tune!("FAIL", 10) as usize == 0 {
                    self.ambition = (0.66 * self.ambition).max(1e-4);
                }
            }
        }
        self.price_all(table);
        let in_core: usize = core.iter().map(|&place| table.columns[place].rows.len()).sum();
        self.core = core;
        (steps * (in_core + 4 * table.rows) + 3 * table.entries()) / 8
    }
}
