//! The variables that the simplex method solves for: their factors, and the exchanges made since.

use std::sync::Arc;

use super::factors::{Factors, NOISE};
use super::lp::Program;

/// What a variable is in a solution. These are all that is needed to go on from there, even in a changed program.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Status {
    Low,
    High,
    Basic,
}

#[derive(Clone)]
pub(super) struct Basis {
    /// One for each row.
    pub variables: Vec<usize>,
    factors: Arc<Factors>,
    /// Each exchange: its place, and the entering column in terms of the basis before it.
    exchanges: Vec<(usize, Vec<f64>)>,
}

impl Basis {
    /// Mends the `statuses` if they name too few, too many or dependent variables.
    pub fn new(program: &Program, statuses: &mut [Status]) -> Self {
        let first_slack = program.costs.len();
        loop {
            let columns =
                Vec::from_iter((0..first_slack).filter(|&column| statuses[column] == Status::Basic));
            let is_tight =
                Vec::from_iter(statuses[first_slack..].iter().map(|&status| status != Status::Basic));
            let (factors, rows) = Factors::new(program, &columns, &is_tight);
            let mut variables = Vec::from_iter(first_slack..statuses.len());
            for (&column, &row) in columns.iter().zip(&rows) {
                match row {
                    Some(row) => variables[row] = column,
                    None => statuses[column] = Status::Low,
                }
            }
            if variables.iter().all(|&variable| statuses[variable] == Status::Basic) {
                return Self { variables, factors: Arc::new(factors), exchanges: Vec::new() };
            }
            variables.iter().for_each(|&variable| statuses[variable] = Status::Basic);
        }
    }

    pub fn age(&self) -> usize {
        self.exchanges.len()
    }

    /// About how many operations it took to make, and takes to solve with.
    pub fn work(&self) -> [usize; 2] {
        [self.factors.work, self.factors.size + self.exchanges.len() * self.variables.len() / 4]
    }

    pub fn exchange(&mut self, place: usize, entering: usize, column: Vec<f64>) {
        self.variables[place] = entering;
        self.exchanges.push((place, column));
    }

    /// Turns a column into the basic variables that add up to it.
    pub fn solve(&self, vector: &mut [f64]) {
        self.factors.solve(vector);
        for (place, column) in &self.exchanges {
            if vector[*place].abs() > NOISE {
                let times = vector[*place] / column[*place];
                vector.iter_mut().zip(column).for_each(|(value, entry)| *value -= times * entry);
                vector[*place] = times;
            }
        }
    }

    /// Turns a value for each basic variable into the multiples of the rows that add up to those.
    pub fn solve_transposed(&self, vector: &mut [f64]) {
        let mut used = Vec::from_iter((0..vector.len()).filter(|&place| vector[place] != 0.0));
        for (place, column) in self.exchanges.iter().rev() {
            let own = std::mem::take(&mut vector[*place]);
            let others: f64 = used.iter().map(|&other| vector[other] * column[other]).sum();
            vector[*place] = (own - others) / column[*place];
            if !used.contains(place) {
                used.push(*place);
            }
        }
        self.factors.solve_transposed(vector);
    }
}
