//! A set covering problem, or a part of one, in the form that is quickest to search.

use crate::model::{Point, ProblemData};

pub(super) struct Column {
    pub point: Point,
    pub cost: f64,
    pub rows: Vec<u32>,
}

impl Column {
    /// Its cost, less the prices of its rows.
    #[inline]
    pub fn reduced_cost(&self, prices: &[f64]) -> f64 {
        self.cost - self.rows.iter().map(|&row| prices[row as usize]).sum::<f64>()
    }
}

pub(super) struct Table {
    /// In the instance's order. Each covers something.
    pub columns: Vec<Column>,
    pub rows: usize,
    /// The columns that are taken already, and their cost. Their rows are gone.
    pub taken: Vec<Point>,
    pub taken_cost: f64,
    pub has_whole_costs: bool,
}

impl Table {
    pub fn of(data: &ProblemData) -> Self {
        let costs = data.instance.set_covering().expect("it has columns");
        let mut numbers = vec![0; data.size()];
        data.to_cover.iter().zip(0..).for_each(|(&row, number)| numbers[row] = number);
        let column = |&point: &Point| {
            let rows = data.coverage.covered_by(point).iter().map(|&row| numbers[row]).collect();
            Column { point, cost: costs.cost(point), rows }
        };
        let columns = Vec::from_iter(data.visitable.iter().map(column));
        let is_free = |column: &Column| column.cost == 0.0 && !column.rows.is_empty();
        let is_given = |&place: &usize| is_free(&columns[place]) || data.is_required(columns[place].point);
        let given = Vec::from_iter((0..columns.len()).filter(is_given));
        let has_whole_costs = columns.iter().all(|column| column.cost.fract() == 0.0);
        let whole =
            Self { columns, rows: data.to_cover.len(), taken: Vec::new(), taken_cost: 0.0, has_whole_costs };
        whole.after_taking(&given, 0..whole.columns.len()).0
    }

    /// What is left for the `others` once some columns are taken, and the old numbers of its rows.
    pub fn after_taking(&self, taken: &[usize], others: impl Iterator<Item = usize>) -> (Self, Vec<usize>) {
        let mut numbers = vec![Some(0); self.rows];
        let taken = taken.iter().map(|&place| &self.columns[place]);
        taken.clone().flat_map(|column| &column.rows).for_each(|&row| numbers[row as usize] = None);
        let left = Vec::from_iter((0..self.rows).filter(|&row| numbers[row].is_some()));
        left.iter().zip(0..).for_each(|(&row, number)| numbers[row] = Some(number));
        let narrowed = |place: usize| {
            let Column { point, cost, ref rows } = self.columns[place];
            let mut kept = Vec::with_capacity(rows.len());
            kept.extend(rows.iter().filter_map(|&row| numbers[row as usize]));
            (!kept.is_empty()).then_some(Column { point, cost, rows: kept })
        };
        let table = Self {
            columns: others.filter_map(narrowed).collect(),
            rows: left.len(),
            taken: self.taken.iter().copied().chain(taken.clone().map(|column| column.point)).collect(),
            taken_cost: self.taken_cost + taken.map(|column| column.cost).sum::<f64>(),
            has_whole_costs: self.has_whole_costs,
        };
        (table, left)
    }

    pub fn place_of(&self, point: Point) -> Option<usize> {
        self.columns.binary_search_by_key(&point, |column| column.point).ok()
    }

    pub fn entries(&self) -> usize {
        self.columns.iter().map(|column| column.rows.len()).sum()
    }

    /// The *core*: for each row, the `count` columns of least reduced cost, in ascending order of their places.
    pub fn core(&self, reduced_costs: &[f64], count: usize) -> Vec<usize> {
        let mut best = vec![(f64::INFINITY, usize::MAX); self.rows * count];
        let mut worst = vec![f64::INFINITY; self.rows];
        for (place, (column, &reduced)) in self.columns.iter().zip(reduced_costs).enumerate() {
            for row in column.rows.iter().map(|&row| row as usize) {
                if reduced < worst[row] {
                    let list = &mut best[row * count..][..count];
                    let rank = list.partition_point(|&(other, _)| other <= reduced);
                    list.copy_within(rank..count - 1, rank + 1);
                    list[rank] = (reduced, place);
                    worst[row] = list[count - 1].0;
                }
            }
        }
        let mut is_in_core = vec![false; self.columns.len()];
        best.iter().filter(|entry| entry.0.is_finite()).for_each(|&(_, place)| is_in_core[place] = true);
        (0..self.columns.len()).filter(|&place| is_in_core[place]).collect()
    }
}
