//! A whole integer model in the hands of a general solver. This is the only file that knows `microlp`.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use microlp::{
    ComparisonOp, LinearExpr, OptimizationDirection, Problem, ResumeOptions, Solution, SolveOptions,
    SolveOutcome, Variable,
};

use super::lp::{Column, Failure, Row, Sense};
use crate::search::Search;

/// The solver is interrupted this often, so that a run can be stopped inside a large program.
const SLICE: Duration = Duration::from_millis(500);
/// What the solver spends on a row in a pivot, in the units in which the heuristics count their work.
const WORK_PER_ROW: usize = 8;

/// The solver's own branch and bound, a few nodes at a time.
pub(crate) struct IntegerSearch {
    outcome: SolveOutcome,
    rows: usize,
    /// A node that runs out of time begins again, so the next try gets twice as long.
    time_limit: Duration,
}

impl IntegerSearch {
    pub fn start(search: &mut Search, columns: &[Column], rows: &[Row]) -> Result<Self, Failure> {
        let problem = problem(columns, rows);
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

fn problem(columns: &[Column], rows: &[Row]) -> Problem {
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let add = |column: &Column| match column.is_integer {
        true => problem.add_integer_var(column.cost, (column.low, column.high)),
        false => problem.add_var(column.cost, (column.low, column.high)),
    };
    let variables: Vec<Variable> = columns.iter().map(add).collect();
    for row in rows {
        let expression: LinearExpr =
            row.terms.iter().map(|&(column, factor)| (variables[column as usize], factor)).collect();
        let sense = match row.sense {
            Sense::AtLeast => ComparisonOp::Ge,
            Sense::Equal => ComparisonOp::Eq,
            Sense::AtMost => ComparisonOp::Le,
        };
        problem.add_constraint(expression, sense, row.bound);
    }
    problem
}

fn without_panic(
    call: impl FnOnce() -> Result<SolveOutcome, microlp::Error>,
) -> Result<SolveOutcome, Failure> {
    match catch_unwind(AssertUnwindSafe(call)) {
        Ok(Ok(outcome)) => Ok(outcome),
        Ok(Err(microlp::Error::Infeasible)) => Err(Failure::Infeasible),
        _ => Err(Failure::Numerical),
    }
}

fn values_of(solution: &Solution) -> Vec<f64> {
    solution.iter().map(|(_, value)| value).collect()
}
