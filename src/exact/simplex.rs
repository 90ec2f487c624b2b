//! The dual simplex method, with steepest edges and long steps (see Koberstein, 2005).
//!
//! Every variable has two limits. So any basis gives a bound, once each other variable is at the limit that its
//! reduced cost prefers. A pivot takes a basic variable that is beyond a limit out of the basis, and raises that bound.
//! After a cut or a decision, a few pivots from the old basis are enough.

use std::sync::Arc;

use super::basis::{Basis, Status};
use super::lp::{Column, Duals, Failure, Program, Row};
use crate::search::{Random, Search};

/// How far a value may be beyond a limit, and a reduced cost on the wrong side of 0.
const VALUE_TOLERANCE: f64 = 1e-8;
const COST_TOLERANCE: f64 = 1e-9;
const MIN_PIVOT: f64 = 1e-9;
/// The basis is factored anew after so many pivots.
const MAX_AGE: usize = 60;
/// After so many pivots that raise nothing, the costs are disturbed for a while.
const MAX_IDLE: usize = 100;
/// So many operations count as one unit of the heuristics' work.
const OPERATIONS_PER_WORK: usize = 10;

/// A program with a solution, which is optimal after [`Self::solve`]. Its variables are numbered as the program's.
#[derive(Clone)]
pub(super) struct Simplex {
    pub program: Arc<Program>,
    pub values: Vec<f64>,
    pub statuses: Vec<Status>,
    pub objective: f64,
    limits: Vec<[f64; 2]>,
    reduced_costs: Vec<f64>,
    /// Which way each variable can move off its limit: 1, −1, or 0 if it is basic or fixed.
    ways: Vec<f64>,
    /// For a basic variable, about the squared length of its row of the inverse.
    pub weights: Vec<f64>,
    basis: Basis,
    /// The most that is added to a cost, to break ties.
    disturbance: f64,
}

/// A variable that can enter: the size of its pivot, and how far its reduced cost is from 0.
#[derive(Clone, Copy)]
struct Candidate {
    variable: usize,
    pivot: f64,
    room: f64,
}

impl Simplex {
    pub fn new(columns: &[Column], rows: Vec<Arc<Row>>, mut statuses: Vec<Status>) -> Self {
        let (program, limits) = Program::new(columns, rows);
        let mut simplex = Self {
            basis: Basis::new(&program, &mut statuses),
            program: Arc::new(program),
            values: vec![0.0; limits.len()],
            reduced_costs: vec![0.0; limits.len()],
            ways: vec![0.0; limits.len()],
            weights: vec![1.0; limits.len()],
            objective: 0.0,
            disturbance: 0.0,
            statuses,
            limits,
        };
        simplex.recompute();
        simplex
    }

    pub fn is_free(&self, variable: usize) -> bool {
        self.limits[variable][0] < self.limits[variable][1]
    }

    pub fn fix(&mut self, column: usize, value: f64) {
        self.set_limits(column, [value; 2]);
    }

    /// Asks that a row's sum be at least `bound`.
    pub fn demand(&mut self, row: usize, bound: f64) {
        let slack = self.program.costs.len() + row;
        self.set_limits(slack, [self.limits[slack][0].min(-bound), -bound]);
    }

    fn set_limits(&mut self, variable: usize, limits: [f64; 2]) {
        self.limits[variable] = limits;
        if self.statuses[variable] != Status::Basic {
            self.move_to_limits(&[(variable, self.statuses[variable])]);
        }
    }

    pub fn duals(&self) -> Duals {
        let of_slacks = &self.reduced_costs[self.program.costs.len()..];
        self.program.bound_from(&Vec::from_iter(of_slacks.iter().map(|reduced| -reduced)), &self.limits, 1.0)
    }

    pub fn solve(&mut self, search: &mut Search) -> Result<(), Failure> {
        search.tick((self.basis.work()[0] + 8 * self.program.size()) / OPERATIONS_PER_WORK)?;
        let is_solved = self.solve_until(search, f64::INFINITY, 1000 + 20 * self.values.len())?;
        if is_solved { Ok(()) } else { Err(Failure::Numerical) }
    }

    /// Gives up at an objective of `enough`, or after so many `pivots`. Says whether the solution is optimal.
    pub fn solve_until(&mut self, search: &mut Search, enough: f64, pivots: usize) -> Result<bool, Failure> {
        #[cfg(test)]
        super::tests::sabotage()?;
        let (mut idle, mut next_disturbance) = (0, 1e-4);
        for _ in 0..pivots {
            let before = self.objective;
            match self.leaving() {
                _ if before >= enough => break,
                Some(place) => search.tick(self.pivot(place)? / OPERATIONS_PER_WORK)?,
                None if self.disturbance == 0.0 => return Ok(true),
                None => self.disturb(0.0),
            }
            idle = if self.objective > before + COST_TOLERANCE { 0 } else { idle + 1 };
            if idle > MAX_IDLE {
                self.disturb(next_disturbance);
                (idle, next_disturbance) = (0, next_disturbance / 10.0);
            }
        }
        Ok(false)
    }

    fn disturb(&mut self, disturbance: f64) {
        self.disturbance = disturbance;
        self.recompute();
    }

    /// Works out all values afresh, which rids them of rounding errors.
    fn recompute(&mut self) {
        let (columns, mut random) = (self.program.costs.len(), Random::new(0));
        let mut costs = self.program.costs.clone();
        if self.disturbance > 0.0 {
            costs.iter_mut().for_each(|cost| *cost += self.disturbance * random.unit());
        }
        costs.resize(self.values.len(), 0.0);
        let mut duals = Vec::from_iter(self.basis.variables.iter().map(|&variable| -costs[variable]));
        self.basis.solve_transposed(&mut duals);
        self.reduced_costs.clone_from(&costs);
        self.program.add_rows(&duals, &mut self.reduced_costs);

        let mut basic_values = vec![0.0; self.values.len() - columns];
        for variable in 0..self.values.len() {
            let status = match self.statuses[variable] {
                Status::Basic => {
                    self.ways[variable] = 0.0;
                    continue;
                }
                _ if self.reduced_costs[variable] > 10.0 * COST_TOLERANCE => Status::Low,
                _ if self.reduced_costs[variable] < -10.0 * COST_TOLERANCE => Status::High,
                status => status,
            };
            self.put_at(variable, status);
            self.add_column(variable, -self.values[variable], &mut basic_values);
        }
        self.basis.solve(&mut basic_values);
        self.basis
            .variables
            .iter()
            .zip(basic_values)
            .for_each(|(&variable, value)| self.values[variable] = value);
        self.objective = costs.iter().zip(&self.values).map(|(cost, value)| cost * value).sum();
    }

    fn put_at(&mut self, variable: usize, status: Status) {
        let is_high = status == Status::High;
        self.statuses[variable] = status;
        self.values[variable] = self.limits[variable][usize::from(is_high)];
        self.ways[variable] = f64::from(self.is_free(variable)) * if is_high { -1.0 } else { 1.0 };
    }

    #[inline]
    fn add_column(&self, variable: usize, times: f64, sums: &mut [f64]) {
        if times != 0.0 {
            self.program
                .entries_of(variable)
                .iter()
                .for_each(|&(row, factor)| sums[row as usize] += times * factor);
        }
    }

    /// Puts variables that are not basic at one of their limits, and lets the basic ones make up for that.
    fn move_to_limits(&mut self, moves: &[(usize, Status)]) {
        let mut changes = vec![0.0; self.basis.variables.len()];
        for &(variable, status) in moves {
            let old = self.values[variable];
            self.put_at(variable, status);
            self.add_column(variable, self.values[variable] - old, &mut changes);
            self.objective += self.reduced_costs[variable] * (self.values[variable] - old);
        }
        if changes.iter().any(|&change| change != 0.0) {
            self.basis.solve(&mut changes);
            self.basis
                .variables
                .iter()
                .zip(changes)
                .for_each(|(&variable, change)| self.values[variable] -= change);
        }
    }

    /// How far a variable is above its limits, or if negative below them.
    #[inline]
    fn excess(&self, variable: usize) -> f64 {
        let (value, [low, high]) = (self.values[variable], self.limits[variable]);
        if value < low {
            value - low
        } else if value > high {
            value - high
        } else {
            0.0
        }
    }

    /// The place of the basic variable whose excess raises the bound most steeply.
    fn leaving(&self) -> Option<usize> {
        let (mut best, mut steepest) = (None, 0.0);
        for (place, &variable) in self.basis.variables.iter().enumerate() {
            let excess = self.excess(variable);
            if excess * excess > steepest * self.weights[variable] && excess.abs() > VALUE_TOLERANCE {
                (best, steepest) = (Some(place), excess * excess / self.weights[variable]);
            }
        }
        best
    }

    /// Returns about how many operations it took.
    fn pivot(&mut self, place: usize) -> Result<usize, Failure> {
        let (leaving, rows) = (self.basis.variables[place], self.basis.variables.len());
        let excess = self.excess(leaving);
        let (mut inverse_row, mut row) = (vec![0.0; rows], vec![0.0; self.values.len()]);
        inverse_row[place] = excess.signum();
        self.basis.solve_transposed(&mut inverse_row);
        let work = self.program.add_rows(&inverse_row, &mut row) + 3 * (self.basis.work()[1] + row.len());

        let Some((Candidate { variable: entering, .. }, passed)) = self.entering(&row, excess.abs()) else {
            return match self.program.bound_from(&inverse_row, &self.limits, 0.0).bound > 1e-11 {
                true => Err(Failure::Infeasible),
                false => self.refactor_if_aged(),
            };
        };
        let mut column = vec![0.0; rows];
        self.add_column(entering, 1.0, &mut column);
        self.basis.solve(&mut column);
        // The pivot has now been worked out in two ways.
        if (column[place] * excess.signum() - row[entering]).abs() > 1e-6 * row[entering].abs() {
            return self.refactor_if_aged();
        }
        self.move_to_limits(&passed);

        let status = if excess > 0.0 { Status::High } else { Status::Low };
        let amount = (self.values[leaving] - self.limits[leaving][usize::from(excess > 0.0)]) / column[place];
        self.basis
            .variables
            .iter()
            .zip(&column)
            .for_each(|(&variable, entry)| self.values[variable] -= amount * entry);
        self.values[entering] += amount;
        self.objective += amount * self.reduced_costs[entering];
        let step = (self.reduced_costs[entering] / row[entering]).max(0.0);
        self.reduced_costs.iter_mut().zip(&row).for_each(|(reduced, entry)| *reduced -= step * entry);
        (self.statuses[entering], self.ways[entering], self.reduced_costs[entering]) =
            (Status::Basic, 0.0, 0.0);
        self.put_at(leaving, status);

        let weight: f64 = inverse_row.iter().map(|entry| entry * entry).sum();
        self.basis.solve(&mut inverse_row);
        for ((&variable, entry), product) in self.basis.variables.iter().zip(&column).zip(inverse_row) {
            let ratio = entry / column[place];
            let changed = self.weights[variable] + ratio * (ratio * weight - 2.0 * excess.signum() * product);
            self.weights[variable] = if changed > 1e-2 { changed } else { 1e-2 };
        }
        self.weights[entering] = weight / (column[place] * column[place]);
        self.basis.exchange(place, entering, column);
        Ok(work + if self.basis.age() < MAX_AGE { 0 } else { self.refactor_if_aged()? })
    }

    fn refactor_if_aged(&mut self) -> Result<usize, Failure> {
        if self.basis.age() == 0 {
            return Err(Failure::Numerical);
        }
        self.basis = Basis::new(&self.program, &mut self.statuses);
        self.recompute();
        Ok(self.basis.work()[0] + self.program.size())
    }

    /// The ratio test. A variable is passed, and goes to its other limit, while that leaves some of the `excess`.
    /// Of those that come almost at once, the one with the greatest pivot is the safest (Harris, 1973).
    fn entering(&self, row: &[f64], mut excess: f64) -> Option<(Candidate, Vec<(usize, Status)>)> {
        let (mut able, mut count) = (vec![0; row.len()], 0);
        for ((entry, way), variable) in row.iter().zip(&self.ways).zip(0u32..) {
            able[count] = variable;
            count += usize::from(entry * way > MIN_PIVOT);
        }
        let candidate = |variable: usize| {
            let way = self.ways[variable];
            Candidate { variable, pivot: row[variable] * way, room: self.reduced_costs[variable] * way }
        };
        let mut candidates =
            Vec::from_iter(able[..count].iter().map(|&variable| candidate(variable as usize)));
        let mut passed = Vec::new();
        loop {
            let mut longest = f64::INFINITY;
            for candidate in &candidates {
                if candidate.room + COST_TOLERANCE < longest * candidate.pivot {
                    longest = (candidate.room + COST_TOLERANCE) / candidate.pivot;
                }
            }
            let is_first = |it: &Candidate| it.room <= longest * it.pivot;
            let first = Vec::from_iter(candidates.iter().copied().filter(is_first));
            let range = |variable: usize| self.limits[variable][1] - self.limits[variable][0];
            excess -= first.iter().map(|it| it.pivot * range(it.variable)).sum::<f64>();
            if excess <= VALUE_TOLERANCE || first.is_empty() {
                return Some((first.into_iter().max_by(|a, b| a.pivot.total_cmp(&b.pivot))?, passed));
            }
            candidates.retain(|it| !is_first(it));
            let other_limit =
                |variable: usize| if self.ways[variable] > 0.0 { Status::High } else { Status::Low };
            passed.extend(first.iter().map(|it| (it.variable, other_limit(it.variable))));
        }
    }
}
