//! A set of columns that is to cover all rows. In a covering tour, the columns are V and the rows W.

pub(crate) mod steps;

use self::steps::unchosen;
use super::constraints::ConstraintState;
use super::gains::Gains;
use crate::model::{Point, ProblemData};
use crate::search::{Depth, Line, Search, Stopped};

#[derive(Clone)]
pub(crate) struct Cover<'a> {
    data: &'a ProblemData<'a>,
    /// The required columns come first, and never leave.
    pub chosen: Vec<Point>,
    constraints: ConstraintState<'a>,
    /// For each column, how many uncovered rows it covers.
    pub new_rows: Gains<'a>,
}

impl<'a> Cover<'a> {
    pub fn of_required(search: &mut Search<'a>) -> Result<Self, Stopped> {
        let (data, new_rows) = (search.data, Gains::new(search)?);
        let mut cover =
            Self { data, chosen: Vec::new(), constraints: ConstraintState::of(data, &[]), new_rows };
        data.required.iter().try_for_each(|&column| search.tick(cover.add(column, |_, _| {})))?;
        // A solution has at least one stop, even with nothing to cover.
        if cover.chosen.is_empty() && cover.is_complete() {
            cover.chosen.push(data.visitable[0]);
        }
        Ok(cover)
    }

    pub fn is_complete(&self) -> bool {
        self.constraints.covers_all()
    }

    pub fn covers(&self, row: Point) -> bool {
        self.constraints.covers(row)
    }

    /// The columns that would cover a new row.
    pub fn useful(&self) -> impl Iterator<Item = Point> {
        self.data.visitable.iter().copied().filter(|&column| self.new_rows[column] > 0)
    }

    /// Calls `on_loss(other, row)` for each column that has one new row fewer. Returns the work done.
    #[inline]
    pub fn add(&mut self, column: Point, mut on_loss: impl FnMut(Point, Point)) -> usize {
        let mut work = 0;
        self.chosen.push(column);
        for &row in self.data.coverage.covered_by(column).iter().filter(|&&row| !self.constraints.covers(row))
        {
            work += self.new_rows.cover(row, |other| on_loss(other, row));
        }
        self.constraints.add(column);
        work
    }

    fn remove(&mut self, column: Point) {
        self.chosen.retain(|&other| other != column);
        self.constraints.remove(column, |row| self.new_rows.uncover(row));
    }

    /// Removes each column that the others make needless, the dearest first, and returns them.
    pub fn remove_redundant(&mut self, cost: impl Fn(Point) -> f64) -> Vec<Point> {
        let mut columns = self.removable().to_vec();
        columns.sort_by(|&a, &b| cost(b).total_cmp(&cost(a)).then(a.cmp(&b)));
        columns.retain(|&column| self.constraints.can_spare(column).then(|| self.remove(column)).is_some());
        columns
    }

    /// For PRIMAL1: removes every column that shares a row with another.
    pub fn remove_overlapping(&mut self, search: &mut Search, line: Line) {
        let mut columns = self.removable().to_vec();
        columns.retain(|&column| self.constraints.overlaps(column));
        columns.iter().for_each(|&column| self.remove(column));
        search.emit(Depth::Phase, line, || unchosen(columns, false));
    }

    fn removable(&self) -> &[Point] {
        if self.data.to_cover.is_empty() { &[] } else { &self.chosen[self.data.required.len()..] }
    }

    /// The useful column with the least value of the criterion. A tie goes to the most new rows, then to the first.
    pub fn cheapest(&self, criterion: Criterion, cost: impl Fn(Point) -> f64) -> Option<Point> {
        let valued =
            self.useful().map(|column| (column, criterion.value(cost(column), self.new_rows[column])));
        valued
            .min_by(|a, b| a.1.total_cmp(&b.1).then(self.new_rows[b.0].cmp(&self.new_rows[a.0])))
            .map(|(column, _)| column)
    }

    /// Completes the cover by cost for each new row, quietly.
    pub fn complete_greedily(
        &mut self,
        search: &mut Search,
        cost: impl Fn(Point) -> f64 + Copy,
    ) -> Result<(), Stopped> {
        while let Some(column) = self.cheapest(Criterion::PerRow, cost) {
            search.tick(self.data.visitable.len() + self.add(column, |_, _| {}))?;
        }
        Ok(())
    }
}

/// PRIMAL1's three ways to weigh a column's cost c against its b new rows.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Criterion {
    PerLogRows,
    PerRow,
    Cost,
}

impl Criterion {
    /// The orders of the two passes: i-ii-iii, and i-iii-ii.
    pub const ORDERS: [[Self; 3]; 2] =
        [[Self::PerLogRows, Self::PerRow, Self::Cost], [Self::PerLogRows, Self::Cost, Self::PerRow]];

    /// For the caption of a column that it chose.
    pub fn reason(self) -> &'static str {
        match self {
            Self::PerLogRows => "By the least c / log₂b, added",
            Self::PerRow => "By the least c / b, added",
            Self::Cost => "By the least c, added",
        }
    }

    fn value(self, cost: f64, new_rows: u32) -> f64 {
        match self {
            Self::PerLogRows if new_rows > 2 => cost / libm::log2(f64::from(new_rows)),
            Self::PerRow => cost / f64::from(new_rows),
            Self::PerLogRows | Self::Cost => cost,
        }
    }
}

/// The stops for a method that only orders them: those of the start, else T and a greedy cover of W.
pub(crate) fn stops_to_order(search: &mut Search, line: Line) -> Result<Vec<Point>, Stopped> {
    let data = search.data;
    let stops = match search.start {
        Some(start) => start.to_vec(),
        None => {
            let mut cover = Cover::of_required(search)?;
            cover.complete_greedily(search, |_| 1.0)?;
            cover.remove_redundant(|_| 1.0);
            cover.chosen
        }
    };
    if data.instance.has_choice_of_stops() {
        let is_greedy = search.start.is_none();
        search.emit(Depth::Phase, line, || steps::stops_fixed(&stops, is_greedy));
    }
    Ok(stops)
}
