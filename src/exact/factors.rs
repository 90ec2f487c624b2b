//! A basis as the product of two sparse triangles, L and U, with which the simplex method solves its equations.

use super::lp::Program;

/// Smaller numbers are rounding errors.
pub(super) const NOISE: f64 = 1e-12;
const MIN_PIVOT: f64 = 1e-10;
/// For the sake of sparsity, a pivot may be this small beside the greatest of its column.
const THRESHOLD: f64 = 0.1;
const DONE: u32 = u32::MAX;

type Entries = Vec<(u32, f64)>;

/// One step of Gaussian elimination.
struct Step {
    row: usize,
    pivot: f64,
    /// The column's entries in earlier rows; and in later ones, divided by the pivot.
    upper: Entries,
    lower: Entries,
}

/// Each basic variable has the place of the row in which it was the pivot. A basic slack has its own row, and no step.
pub(super) struct Factors {
    steps: Vec<Step>,
    pub size: usize,
    pub work: usize,
}

impl Factors {
    /// Eliminates the `tight` rows with the `columns`, and returns the row of each column. One that depends on the
    /// others has none. Unless all are matched, the factors are of no use.
    pub fn new(program: &Program, columns: &[usize], is_tight: &[bool]) -> (Self, Vec<Option<usize>>) {
        let mut rest = Rest::new(program, columns, is_tight);
        let (mut steps, mut rows) = (Vec::with_capacity(columns.len()), vec![None; columns.len()]);
        while let Some((row, column)) = rest.choose_pivot() {
            steps.push(rest.eliminate(row, column));
            rows[column] = Some(row);
        }
        let size = steps.iter().map(|step| 4 + step.upper.len() + step.lower.len()).sum();
        (Self { steps, size, work: rest.work + 4 * size }, rows)
    }

    /// Turns a column into the basic variables that add up to it.
    pub fn solve(&self, vector: &mut [f64]) {
        let subtract = |vector: &mut [f64], entries: &Entries, times: f64| {
            entries.iter().for_each(|&(row, value)| vector[row as usize] -= times * value);
        };
        for step in &self.steps {
            if !step.lower.is_empty() && vector[step.row].abs() > NOISE {
                subtract(vector, &step.lower, vector[step.row]);
            }
        }
        for step in self.steps.iter().rev() {
            if vector[step.row].abs() > NOISE {
                vector[step.row] /= step.pivot;
                subtract(vector, &step.upper, vector[step.row]);
            } else {
                vector[step.row] = 0.0;
            }
        }
    }

    /// Turns a value for each basic variable into the multiples of the rows that add up to those.
    pub fn solve_transposed(&self, vector: &mut [f64]) {
        let product = |vector: &[f64], entries: &Entries| {
            entries.iter().fold(0.0, |sum, &(row, value)| sum + value * vector[row as usize])
        };
        for step in &self.steps {
            vector[step.row] = (vector[step.row] - product(vector, &step.upper)) / step.pivot;
        }
        for step in self.steps.iter().rev() {
            let value = vector[step.row] - product(vector, &step.lower);
            vector[step.row] = if value.abs() > NOISE { value } else { 0.0 };
        }
    }
}

/// What is still to be eliminated.
struct Rest {
    columns: Vec<Entries>,
    /// Each column's entries in the rows that are done.
    uppers: Vec<Entries>,
    /// The columns that have had an entry in each row.
    in_row: Vec<Vec<u32>>,
    row_counts: Vec<u32>,
    column_counts: Vec<u32>,
    /// A value for each row, all 0 between steps.
    scratch: Vec<f64>,
    work: usize,
}

impl Rest {
    fn new(program: &Program, basic: &[usize], is_tight: &[bool]) -> Self {
        let parted = |&variable: &usize| -> (Entries, Entries) {
            let entries = program.entries_of(variable);
            let mut parts = (Vec::with_capacity(entries.len()), Vec::with_capacity(entries.len()));
            for &entry in entries {
                if is_tight[entry.0 as usize] { parts.0.push(entry) } else { parts.1.push(entry) }
            }
            parts
        };
        let (columns, uppers): (Vec<_>, Vec<_>) = basic.iter().map(parted).unzip();
        let mut row_counts = Vec::from_iter(is_tight.iter().map(|&is_tight| if is_tight { 0 } else { DONE }));
        columns.iter().flatten().for_each(|&(row, _)| row_counts[row as usize] += 1);
        let room = |&count: &u32| Vec::with_capacity(if count == DONE { 0 } else { 2 * count as usize });
        let mut in_row = Vec::from_iter(row_counts.iter().map(room));
        for (entries, column) in columns.iter().zip(0..) {
            entries.iter().for_each(|&(row, _)| in_row[row as usize].push(column));
        }
        let column_counts = columns.iter().map(|entries| entries.len() as u32).collect();
        Self {
            columns,
            uppers,
            in_row,
            row_counts,
            column_counts,
            scratch: vec![0.0; is_tight.len()],
            work: 0,
        }
    }

    /// Markowitz's rule, in the shortest row and the shortest column: the entry that can cause least fill.
    fn choose_pivot(&mut self) -> Option<(usize, usize)> {
        let shortest = |counts: &[u32]| {
            // Zero wraps round, and so comes last.
            let least = counts.iter().map(|count| count.wrapping_sub(1)).min()?.wrapping_add(1);
            counts.iter().position(|&count| count == least).filter(|_| least != DONE && least != 0)
        };
        loop {
            let column = shortest(&self.column_counts)?;
            self.work += self.columns.len() / 2;
            let in_column = |column: usize, wanted: Option<usize>| {
                let entries = &self.columns[column];
                let greatest = entries.iter().fold(0.0, |most, entry| f64::max(most, entry.1.abs()));
                let least = MIN_PIVOT.max(THRESHOLD * greatest);
                let fits = entries.iter().filter(|&&(row, value)| {
                    value.abs() >= least && wanted.is_none_or(|it| it == row as usize)
                });
                let fill =
                    |row: usize| ((self.row_counts[row] as usize - 1) * (entries.len() - 1), row, column);
                fits.map(|&(row, _)| fill(row as usize)).min()
            };
            let Some(mut best) = in_column(column, None) else {
                self.take_column(column);
                continue;
            };
            if best.0 > 0
                && let Some(row) = shortest(&self.row_counts)
            {
                let others =
                    self.in_row[row].iter().filter_map(|&other| in_column(other as usize, Some(row)));
                best = others.take(4).fold(best, Ord::min);
            }
            return Some((best.1, best.2));
        }
    }

    fn take_column(&mut self, column: usize) -> Entries {
        self.column_counts[column] = DONE;
        self.columns[column].iter().for_each(|&(row, _)| self.row_counts[row as usize] -= 1);
        std::mem::take(&mut self.columns[column])
    }

    fn eliminate(&mut self, row: usize, column: usize) -> Step {
        let take_entry = |entries: &mut Entries| {
            entries.iter().position(|entry| entry.0 as usize == row).map(|place| entries.swap_remove(place).1)
        };
        let mut lower = self.take_column(column);
        let pivot = take_entry(&mut lower).expect("the pivot is in its column");
        lower.iter_mut().for_each(|entry| entry.1 /= pivot);
        for other in std::mem::take(&mut self.in_row[row]) {
            let entries = &mut self.columns[other as usize];
            let Some(times) = take_entry(entries) else { continue };
            self.uppers[other as usize].push((row as u32, times));
            self.work += 2 * (entries.len() + lower.len());
            if !lower.is_empty() {
                lower.iter().for_each(|&(row, value)| self.scratch[row as usize] = -times * value);
                entries.retain_mut(|(row, value)| {
                    *value += std::mem::take(&mut self.scratch[*row as usize]);
                    self.row_counts[*row as usize] -= u32::from(value.abs() <= NOISE);
                    value.abs() > NOISE
                });
                for &(row, _) in &lower {
                    let fill = std::mem::take(&mut self.scratch[row as usize]);
                    if fill.abs() > NOISE {
                        entries.push((row, fill));
                        self.in_row[row as usize].push(other);
                        self.row_counts[row as usize] += 1;
                    }
                }
            }
            self.column_counts[other as usize] = entries.len() as u32;
        }
        self.row_counts[row] = DONE;
        Step { row, pivot, upper: std::mem::take(&mut self.uppers[column]), lower }
    }
}
