//! Linear programs, and what any values of their duals prove. So no bound rests on the solver's tolerances.

use std::sync::Arc;

use crate::search::Stopped;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Column {
    pub cost: f64,
    pub low: f64,
    pub high: f64,
    /// Only an integer search heeds this.
    pub is_integer: bool,
}

impl Column {
    /// From 0 to 1, unless it is decided.
    pub fn binary(cost: f64, decided: Option<bool>) -> Self {
        let [low, high] = [false, true].map(|free| f64::from(decided.unwrap_or(free)));
        Self { cost, low, high, is_integer: true }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, strum::Display)]
pub(crate) enum Sense {
    #[strum(to_string = ">=")]
    AtLeast,
    #[strum(to_string = "=")]
    Equal,
    #[strum(to_string = "<=")]
    AtMost,
}

/// Each column appears at most once.
#[derive(Debug, Clone)]
pub(crate) struct Row {
    pub terms: Vec<(u32, f64)>,
    pub sense: Sense,
    pub bound: f64,
}

impl Row {
    /// Adds up the terms of the same column.
    pub fn merging(mut terms: Vec<(u32, f64)>, sense: Sense, bound: f64) -> Self {
        terms.sort_by_key(|&(column, _)| column);
        let merged = terms
            .chunk_by(|a, b| a.0 == b.0)
            .map(|same| (same[0].0, same.iter().map(|(_, factor)| factor).sum()));
        Self { terms: merged.filter(|&(_, factor)| factor != 0.0).collect(), sense, bound }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Failure {
    Infeasible,
    /// The solver could not vouch for any answer.
    Numerical,
    Stopped,
}

impl From<Stopped> for Failure {
    fn from(_: Stopped) -> Self {
        Self::Stopped
    }
}

/// A program to be minimised. Its variables are the columns, and then for each row a slack: the row's sum, negated.
pub(super) struct Program {
    pub costs: Vec<f64>,
    pub rows: Vec<Arc<Row>>,
    /// The terms again, variable after variable, and where each variable's begin.
    entries: Vec<(u32, f64)>,
    starts: Vec<usize>,
}

/// What the dual values of the rows prove.
pub(super) struct Duals {
    pub bound: f64,
    pub of_rows: Vec<f64>,
    /// What moving a column off its better end adds to the bound: upwards if this is positive.
    pub reduced_costs: Vec<f64>,
}

impl Program {
    /// Also returns each variable's limits. A slack's open side gets one that no solution can reach.
    pub fn new(columns: &[Column], rows: Vec<Arc<Row>>) -> (Self, Vec<[f64; 2]>) {
        let mut limits = Vec::from_iter(columns.iter().map(|column| [column.low, column.high]));
        let mut starts = vec![0; columns.len() + rows.len() + 1];
        for (number, row) in rows.iter().enumerate() {
            let mut beyond = 1.0 + row.bound.abs();
            for &(column, factor) in &row.terms {
                starts[column as usize + 1] += 1;
                beyond += factor.abs();
            }
            starts[columns.len() + number + 1] = 1;
            limits.push(match row.sense {
                Sense::AtLeast => [-beyond, -row.bound],
                Sense::Equal => [-row.bound; 2],
                Sense::AtMost => [-row.bound, beyond],
            });
        }
        (1..starts.len()).for_each(|variable| starts[variable] += starts[variable - 1]);
        let (mut entries, mut free) = (vec![(0, 1.0); starts[starts.len() - 1]], starts.clone());
        for (row, number) in rows.iter().zip(0..) {
            for &(column, factor) in &row.terms {
                entries[free[column as usize]] = (number, factor);
                free[column as usize] += 1;
            }
            entries[starts[columns.len() + number as usize]].0 = number;
        }
        (Self { costs: columns.iter().map(|column| column.cost).collect(), rows, entries, starts }, limits)
    }

    pub fn size(&self) -> usize {
        self.entries.len()
    }

    /// The rows that a variable is in, with its factors.
    #[inline]
    pub fn entries_of(&self, variable: usize) -> &[(u32, f64)] {
        &self.entries[self.starts[variable]..self.starts[variable + 1]]
    }

    /// Adds each row, so many times, to a value for each variable. Returns how many terms that took.
    pub fn add_rows(&self, times: &[f64], sums: &mut [f64]) -> usize {
        let mut terms = 0;
        for (row, &times) in self.rows.iter().zip(times).filter(|(_, times)| **times != 0.0) {
            row.terms.iter().for_each(|&(column, factor)| sums[column as usize] += times * factor);
            terms += row.terms.len();
        }
        sums[self.costs.len()..].iter_mut().zip(times).for_each(|(sum, times)| *sum += times);
        terms
    }

    /// With a `weight` of 0 the costs do not count, and a bound above 0 shows that there is no solution.
    pub fn bound_from(&self, duals: &[f64], limits: &[[f64; 2]], weight: f64) -> Duals {
        let with_its_sign = |(row, &dual): (&Arc<Row>, &f64)| match row.sense {
            _ if !dual.is_finite() => 0.0,
            Sense::AtLeast => dual.max(0.0),
            Sense::Equal => dual,
            Sense::AtMost => dual.min(0.0),
        };
        let of_rows = Vec::from_iter(self.rows.iter().zip(duals).map(with_its_sign));
        let mut reduced_costs = vec![0.0; limits.len()];
        self.add_rows(&of_rows, &mut reduced_costs);
        let (mut bound, costs) = (0.0, self.costs.iter().chain(std::iter::repeat(&0.0)));
        for ((reduced, cost), [low, high]) in reduced_costs.iter_mut().zip(costs).zip(limits) {
            *reduced = weight * cost - *reduced;
            bound += *reduced * if *reduced > 0.0 { low } else { high };
        }
        // Huge values that cancel would leave their rounding errors in the sum.
        let magnitude: f64 =
            self.rows.iter().zip(&of_rows).map(|(row, dual)| dual.abs() * row.terms.len() as f64).sum();
        Duals { bound: bound - 4.0 * f64::EPSILON * magnitude, of_rows, reduced_costs }
    }
}
