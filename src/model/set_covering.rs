//! Set covering: the cheapest columns that cover every row.
//!
//! A search numbers the columns and then the rows as points. So the methods that choose columns can also choose the
//! stops of a covering tour.

use serde::{Deserialize, Serialize};

use super::fault::{Fault, Obstacle};
use super::limits::{MAX_POINTS, checked_limit};
use super::point::Point;
use crate::error::{Result, fail};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct SetCovering {
    rows: usize,
    costs: Vec<f64>,
    /// For each column, its rows in ascending order.
    covered: Vec<Vec<Point>>,
}

impl SetCovering {
    /// Each column has a cost and a list of rows, which count from 0.
    pub fn new(rows: usize, columns: Vec<(f64, Vec<usize>)>) -> Result<Self> {
        let count = columns.len();
        if rows == 0 || count == 0 || rows.saturating_add(count) > MAX_POINTS {
            fail!("set covering needs rows and columns, at most {MAX_POINTS} in all");
        }
        let column = |(cost, mut list): (f64, Vec<usize>)| {
            list.sort_unstable();
            list.dedup();
            if list.last().is_some_and(|&row| row >= rows) {
                fail!("a column covers a row beyond the {rows} that there are");
            }
            let covered = Vec::from_iter(list.iter().map(|row| Point::at(count + row)));
            Ok((checked_limit("a cost", cost)?, covered))
        };
        let (costs, covered) = columns.into_iter().map(column).collect::<Result<_>>()?;
        Ok(Self { rows, costs, covered })
    }

    pub fn columns(&self) -> impl ExactSizeIterator<Item = Point> + Clone + use<> {
        (0..self.costs.len()).map(Point::at)
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = Point> + Clone + use<> {
        (self.costs.len()..self.costs.len() + self.rows).map(Point::at)
    }

    pub fn is_row(&self, point: Point) -> bool {
        point.index() >= self.costs.len()
    }

    /// Columns and rows are each counted from 1.
    pub fn number(&self, point: Point) -> usize {
        if self.is_row(point) { point.number() - self.costs.len() } else { point.number() }
    }

    pub fn cost(&self, column: Point) -> f64 {
        self.costs[column]
    }

    pub fn rows_of(&self, column: Point) -> &[Point] {
        &self.covered[column]
    }

    /// For each row, one of `columns` that covers it.
    pub(super) fn coverers_among(&self, columns: &[Point]) -> Vec<Option<Point>> {
        let mut coverers = vec![None; self.costs.len() + self.rows];
        for &column in columns {
            self.covered[column].iter().for_each(|&row| coverers[row] = Some(column));
        }
        coverers
    }

    /// Returns a coverer for each row that has one.
    pub(super) fn check(&self, columns: &[Point], faults: &mut Vec<Fault>) -> Vec<Option<Point>> {
        let coverers = self.coverers_among(columns);
        let uncovered = self.rows().filter(|&row| coverers[row].is_none());
        faults.extend(uncovered.map(|row| Fault::UncoveredRow(row, self.number(row))));
        coverers
    }

    pub(super) fn obstacle(&self) -> Option<Obstacle> {
        let coverers = self.coverers_among(&Vec::from_iter(self.columns()));
        let empty =
            Vec::from_iter(self.rows().filter(|&row| coverers[row].is_none()).map(|row| self.number(row)));
        (!empty.is_empty()).then_some(Obstacle::EmptyRows(empty))
    }
}
