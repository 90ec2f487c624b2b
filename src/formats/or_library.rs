//! Set covering files of the OR-Library. Both layouts begin with the numbers of rows and columns.
//!
//! Row-wise (`scp41`): all costs, then for each row its number of columns and those columns.
//! Column-wise (`rail516`): for each column its cost, its number of rows and those rows.

use std::io::{self, Write};

use super::tsplib::Word;
use crate::error::{Result, Warnings, fail};
use crate::model::{Instance, MAX_POINTS, ON_THIS_PLATFORM, Point, SetCovering};

pub(super) fn recognises(text: &str) -> bool {
    let first_line = text.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
    first_line.split_whitespace().take(2).filter(|word| word.parse::<u64>().is_ok()).count() == 2
}

/// Each with its cost and the rows that it covers, from 0.
type Columns = Vec<(f64, Vec<usize>)>;

pub(super) fn parse(text: &str, warnings: &mut Warnings) -> Result<Instance> {
    let mut words = Words { rest: Word::lines(text).flat_map(Word::split), line: 1 };
    let (rows, columns) = (words.next()?.whole()?, words.next()?.whole()?);
    if rows == 0 || columns == 0 || rows.saturating_add(columns) > MAX_POINTS {
        fail!(line words.line, "a set covering file needs rows and columns, at most {MAX_POINTS} in all{ON_THIS_PLATFORM}, not {rows} and {columns}");
    }
    let (mut by_row, mut by_column) = (words.clone(), words);
    let found = match (by_row.row_wise(rows, columns), by_column.column_wise(rows, columns)) {
        (Ok(found), other) => {
            if other.is_ok_and(|other| other != found) {
                warnings.push("the file fits both set covering layouts, and is read row by row");
            }
            found
        }
        (_, Ok(found)) => found,
        // The layout that got further is probably the one meant.
        (Err(error), _) if by_row.line >= by_column.line => return Err(error),
        (_, Err(error)) => return Err(error),
    };
    Ok(Instance::of_set_covering("", SetCovering::new(rows, found)?))
}

#[derive(Clone)]
struct Words<I> {
    rest: I,
    line: usize,
}

impl<'a, I: Iterator<Item = Word<'a>>> Words<I> {
    fn next(&mut self) -> Result<Word<'a>> {
        let Some(word) = self.rest.next() else {
            fail!(line self.line, "read as a set covering file, this ends too soon")
        };
        self.line = word.line;
        Ok(word)
    }

    /// A count, and then that many numbers from 1 to `max`, which are returned from 0.
    fn list(&mut self, what: &str, max: usize) -> Result<Vec<usize>> {
        let count = self.next()?.whole()?;
        let member = |word: Word| {
            Point::numbered(word.whole()?, max)
                .ok_or_else(|| word.is_not(&format!("a {what} of this set covering file, which has {max}")))
        };
        (0..count).map(|_| Ok(member(self.next()?)?.index())).collect()
    }

    fn row_wise(&mut self, rows: usize, columns: usize) -> Result<Columns> {
        let column = |_| Ok((self.next()?.non_negative()?, Vec::new()));
        let mut found: Columns = (0..columns).map(column).collect::<Result<_>>()?;
        for row in 0..rows {
            self.list("column", columns)?.into_iter().for_each(|column| found[column].1.push(row));
        }
        self.end(found)
    }

    fn column_wise(&mut self, rows: usize, columns: usize) -> Result<Columns> {
        let column = |_| Ok((self.next()?.non_negative()?, self.list("row", rows)?));
        let found = (0..columns).map(column).collect::<Result<_>>()?;
        self.end(found)
    }

    fn end(&mut self, found: Columns) -> Result<Columns> {
        if let Some(word) = self.rest.next() {
            fail!(line word.line, "read as a set covering file, this goes on after its last row or column");
        }
        Ok(found)
    }
}

/// Row-wise.
pub(super) fn write(out: &mut dyn Write, instance: &Instance) -> io::Result<()> {
    let table = instance.set_covering().expect("this format is chosen only for set covering");
    let mut rows = vec![Vec::new(); table.rows().len()];
    for column in table.columns() {
        table.rows_of(column).iter().for_each(|&row| rows[table.number(row) - 1].push(column));
    }
    let costs = Vec::from_iter(table.columns().map(|column| table.cost(column).to_string()));
    writeln!(out, "{} {}\n{}", rows.len(), costs.len(), costs.join(" "))?;
    rows.iter().try_for_each(|columns| {
        let listed: String = columns.iter().map(|column| format!(" {column}")).collect();
        writeln!(out, "{}{listed}", columns.len())
    })
}
