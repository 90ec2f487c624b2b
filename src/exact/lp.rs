//! The only file that knows the LP solver. Its answers guide the search, but bounds are worked out here again.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::time::Duration;

use microlp::{
    ComparisonOp, LinearExpr, OptimizationDirection, Problem, ResumeOptions, Solution, SolveOptions,
    SolveOutcome, Variable,
};

use crate::search::{Search, Stopped};

/// The solver is interrupted this often, so that a run can be stopped inside a large program.
const SLICE: Duration = Duration::from_millis(500);
/// What the solver spends on a row in a pivot, in the units in which the heuristics count their work.
const WORK_PER_ROW: usize = 8;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Column {
    pub cost: f64,
    pub low: f64,
    pub high: f64,
    /// Only an [`IntegerSearch`] heeds this.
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

    /// How far above its bound the row is.
    pub fn slack(&self, values: &[f64]) -> f64 {
        self.terms.iter().map(|&(column, factor)| factor * values[column as usize]).sum::<f64>() - self.bound
    }

    fn parts(&self, variables: &[Variable]) -> (LinearExpr, ComparisonOp) {
        let expression =
            self.terms.iter().map(|&(column, factor)| (variables[column as usize], factor)).collect();
        let comparison = match self.sense {
            Sense::AtLeast => ComparisonOp::Ge,
            Sense::Equal => ComparisonOp::Eq,
            Sense::AtMost => ComparisonOp::Le,
        };
        (expression, comparison)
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

/// A linear program to be minimised, with its solution.
#[derive(Clone)]
pub(super) struct Lp {
    pub values: Vec<f64>,
    pub rows: Vec<Rc<Row>>,
    columns: Vec<Column>,
    variables: Rc<[Variable]>,
    solution: Solution,
}

/// What the dual values of the rows prove. Any values give a valid bound, so the solver's tolerances do not matter.
pub(super) struct Duals {
    pub bound: f64,
    pub of_rows: Vec<f64>,
    /// What moving a column off its better end adds to the bound: upwards if this is positive.
    pub reduced_costs: Vec<f64>,
}

impl Lp {
    pub fn solve(search: &mut Search, columns: Vec<Column>, rows: Vec<Rc<Row>>) -> Result<Self, Failure> {
        let (problem, variables) = problem(&columns, rows.iter().map(|row| &**row), false);
        let mut options = SolveOptions::default();
        (options.time_limit, options.presolve) = (Some(SLICE), false);
        let solution = finish(search, &rows, 0, || problem.solve_with(options))?;
        Ok(Self { values: values_of(&solution), rows, columns, variables: variables.into(), solution })
    }

    pub fn with_row(mut self, search: &mut Search, row: Rc<Row>) -> Result<Self, Failure> {
        let ((expression, sense), bound, pivots) = (row.parts(&self.variables), row.bound, self.pivots());
        self.rows.push(row);
        let add = || self.solution.add_constraint(expression, sense, bound).map(|(outcome, _)| outcome);
        let solution = finish(search, &self.rows, pivots, add)?;
        Ok(Self { values: values_of(&solution), solution, ..self })
    }

    pub fn with_value(mut self, search: &mut Search, column: usize, value: f64) -> Result<Self, Failure> {
        (self.columns[column].low, self.columns[column].high) = (value, value);
        let (variable, pivots) = (self.variables[column], self.pivots());
        let solution = finish(search, &self.rows, pivots, || self.solution.fix_var(variable, value))?;
        Ok(Self { values: values_of(&solution), solution, ..self })
    }

    pub fn is_free(&self, column: usize) -> bool {
        self.columns[column].low < self.columns[column].high
    }

    pub fn objective(&self) -> f64 {
        self.solution.objective()
    }

    fn pivots(&self) -> u64 {
        self.solution.stats().lp_iterations
    }

    pub fn duals(&self) -> Duals {
        let duals = self.solution.duals().expect("a linear program has duals");
        let with_its_sign = |(row, &dual): (&Rc<Row>, &f64)| match row.sense {
            _ if !dual.is_finite() => 0.0,
            Sense::AtLeast => dual.max(0.0),
            Sense::Equal => dual,
            Sense::AtMost => dual.min(0.0),
        };
        let of_rows: Vec<f64> = self.rows.iter().zip(duals).map(with_its_sign).collect();
        let (mut reduced_costs, mut bound, mut magnitude) =
            (Vec::from_iter(self.columns.iter().map(|column| column.cost)), 0.0, 0.0);
        for (row, &dual) in self.rows.iter().zip(&of_rows).filter(|(_, dual)| **dual != 0.0) {
            row.terms.iter().for_each(|&(column, factor)| reduced_costs[column as usize] -= dual * factor);
            bound += dual * row.bound;
            magnitude += dual.abs() * row.terms.len() as f64;
        }
        for (column, &reduced) in self.columns.iter().zip(&reduced_costs) {
            bound += reduced * if reduced > 0.0 { column.low } else { column.high };
        }
        // Huge values that cancel would leave their rounding errors in the sum.
        Duals { bound: bound - 4.0 * f64::EPSILON * magnitude, of_rows, reduced_costs }
    }
}

/// The solver's own branch and bound, a few nodes at a time.
pub(crate) struct IntegerSearch {
    outcome: SolveOutcome,
    rows: usize,
    /// A node that runs out of time begins again, so the next try gets twice as long.
    time_limit: Duration,
}

impl IntegerSearch {
    pub fn start(search: &mut Search, columns: &[Column], rows: &[Row]) -> Result<Self, Failure> {
        let (problem, _) = problem(columns, rows.iter(), true);
        let mut options = SolveOptions::default();
        (options.time_limit, options.node_limit) = (Some(SLICE), Some(1));
        let outcome = without_panic(|| problem.solve_with(options))?;
        search.spend(outcome.stats().lp_iterations as usize * WORK_PER_ROW * rows.len());
        Ok(Self { outcome, rows: rows.len(), time_limit: SLICE })
    }

    /// Goes on until this many nodes have been solved in all. One at a time, they seldom run out of time.
    pub fn until(mut self, search: &mut Search, nodes: u64) -> Result<Self, Failure> {
        while self.nodes() < nodes && !self.is_finished() {
            search.poll()?;
            let (pivots, solved) = (self.outcome.stats().lp_iterations, self.nodes());
            let mut options = ResumeOptions::default();
            (options.time_limit, options.node_limit) = (Some(self.time_limit), Some(1));
            self.outcome = without_panic(|| self.outcome.resume_with(options))?;
            let new_pivots = self.outcome.stats().lp_iterations.saturating_sub(pivots);
            search.spend(new_pivots as usize * WORK_PER_ROW * self.rows);
            // The root has no bound yet, and goes on from where it was paused.
            let must_begin_again = self.nodes() == solved && self.bound().is_some();
            self.time_limit = if must_begin_again { 2 * self.time_limit } else { SLICE };
        }
        Ok(self)
    }

    pub fn best(&self) -> Option<Vec<f64>> {
        self.outcome.solution().map(values_of)
    }

    pub fn bound(&self) -> Option<f64> {
        self.outcome.stats().best_bound
    }

    pub fn nodes(&self) -> u64 {
        self.outcome.stats().nodes_solved
    }

    pub fn is_finished(&self) -> bool {
        self.outcome.is_optimal()
    }
}

fn problem<'a>(
    columns: &[Column],
    rows: impl Iterator<Item = &'a Row>,
    is_integer: bool,
) -> (Problem, Vec<Variable>) {
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let add = |column: &Column| match is_integer && column.is_integer {
        true => problem.add_integer_var(column.cost, (column.low, column.high)),
        false => problem.add_var(column.cost, (column.low, column.high)),
    };
    let variables: Vec<Variable> = columns.iter().map(add).collect();
    for row in rows {
        let (expression, sense) = row.parts(&variables);
        problem.add_constraint(expression, sense, row.bound);
    }
    (problem, variables)
}

/// Solves to the end, and counts the work: each pivot touches every row, and each start every term.
fn finish(
    search: &mut Search,
    rows: &[Rc<Row>],
    pivots_before: u64,
    begin: impl FnOnce() -> Result<SolveOutcome, microlp::Error>,
) -> Result<Solution, Failure> {
    search.tick(rows.iter().map(|row| row.terms.len()).sum())?;
    let mut outcome = without_panic(begin)?;
    loop {
        match outcome {
            SolveOutcome::Solution(solution) => {
                let pivots = solution.stats().lp_iterations.saturating_sub(pivots_before);
                search.tick(pivots as usize * WORK_PER_ROW * rows.len())?;
                return Ok(solution);
            }
            interrupted => {
                search.poll()?;
                outcome = without_panic(|| interrupted.resume())?;
            }
        }
    }
}

fn without_panic(
    call: impl FnOnce() -> Result<SolveOutcome, microlp::Error>,
) -> Result<SolveOutcome, Failure> {
    #[cfg(test)]
    super::tests::sabotage()?;
    match catch_unwind(AssertUnwindSafe(call)) {
        Ok(Ok(outcome)) => Ok(outcome),
        Ok(Err(microlp::Error::Infeasible)) => Err(Failure::Infeasible),
        _ => Err(Failure::Numerical),
    }
}

fn values_of(solution: &Solution) -> Vec<f64> {
    solution.iter().map(|(_, value)| value).collect()
}
