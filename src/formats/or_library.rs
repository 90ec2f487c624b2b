//! Set covering files of the OR-Library. Both layouts begin with the numbers of rows and columns.
//!
//! Row-wise (`scp41`): all costs, then for each row its number of columns and those columns.
//! Column-wise (`rail516`): for each column its cost, its number of rows and those rows.

use std::io::{self, Write};

use super::tsplib::Word;
use crate::error::{Error, Result, fail};
use crate::model::{Instance, MAX_POINTS, Point, Problem, Reach, Role, Space};

pub(super) fn recognises(text: &str) -> bool {
    let first_line = text.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
    first_line.split_whitespace().take(2).filter(|word| word.parse::<u64>().is_ok()).count() == 2
}

#[derive(PartialEq)]
struct Columns {
    costs: Vec<f64>,
    /// For each column, the rows that it covers, from 0.
    rows: Vec<Vec<usize>>,
}

pub(super) fn parse(text: &str, warnings: &mut Vec<String>) -> Result<Instance> {
    let lines = text.lines().zip(1..).map(|(text, line)| Word { text, line });
    let mut words = Words { rest: lines.flat_map(Word::split).filter(|word| word.text != "\x1a"), line: 1 };
    let (rows, columns) = (words.next()?.whole()?, words.next()?.whole()?);
    if rows == 0 || columns == 0 || rows.saturating_add(columns) > MAX_POINTS {
        fail!(line words.line, "a set covering file needs rows and columns, at most {MAX_POINTS} in all, not {rows} and {columns}");
    }
    let (mut by_row, mut by_column) = (words.clone(), words);
    let found = match (by_row.row_wise(rows, columns), by_column.column_wise(rows, columns)) {
        (Ok(found), other) => {
            if other.is_ok_and(|other| other != found) {
                warnings.push("the file fits both set covering layouts, and is read row by row".to_owned());
            }
            found
        }
        (_, Ok(found)) => found,
        // The layout that got further is probably the one meant.
        (Err(error), _) if by_row.line >= by_column.line => return Err(error),
        (_, Err(error)) => return Err(error),
    };

    let mut lists: Vec<Vec<Point>> =
        found.rows.iter().map(|rows| rows.iter().map(|row| Point::at(columns + row)).collect()).collect();
    lists.resize(columns + rows, Vec::new());
    let roles = [vec![Role::Optional; columns], vec![Role::Cover; rows]].concat();
    Ok(Instance {
        costs: found.costs,
        ..Instance::new("", Problem::Scp, Space::Nowhere, roles, Reach::listed(lists))
    })
}

#[derive(Clone)]
struct Words<I> {
    rest: I,
    line: usize,
}

impl<'a, I: Iterator<Item = Word<'a>>> Words<I> {
    fn next(&mut self) -> Result<Word<'a>> {
        let word = self
            .rest
            .next()
            .ok_or_else(|| Error::at_line(self.line, "read as a set covering file, this ends too soon"))?;
        self.line = word.line;
        Ok(word)
    }

    /// A count, and then that many numbers from 1 to `most`, which are returned from 0.
    fn list(&mut self, what: &str, most: usize) -> Result<Vec<usize>> {
        let count = self.next()?.whole()?;
        let member = |word: Word| {
            Point::numbered(word.whole()?, most)
                .ok_or_else(|| word.is_not(&format!("a {what} of this set covering file, which has {most}")))
        };
        (0..count).map(|_| Ok(member(self.next()?)?.index())).collect()
    }

    fn row_wise(&mut self, rows: usize, columns: usize) -> Result<Columns> {
        let costs = (0..columns).map(|_| self.next()?.non_negative()).collect::<Result<_>>()?;
        let mut found = Columns { costs, rows: vec![Vec::new(); columns] };
        for row in 0..rows {
            self.list("column", columns)?.into_iter().for_each(|column| found.rows[column].push(row));
        }
        self.end(found)
    }

    fn column_wise(&mut self, rows: usize, columns: usize) -> Result<Columns> {
        let mut found = Columns { costs: Vec::new(), rows: Vec::new() };
        for _ in 0..columns {
            found.costs.push(self.next()?.non_negative()?);
            found.rows.push(self.list("row", rows)?);
        }
        self.end(found)
    }

    fn end(&mut self, found: Columns) -> Result<Columns> {
        match self.rest.next() {
            Some(word) => {
                fail!(line word.line, "read as a set covering file, this goes on after its last row or column")
            }
            None => Ok(found),
        }
    }
}

/// Row-wise.
pub(super) fn write(out: &mut dyn Write, instance: &Instance) -> io::Result<()> {
    let (columns, rows) =
        (instance.those_that(Instance::may_visit), instance.those_that(Instance::must_cover));
    let coverage = crate::model::Coverage::new(instance, &columns, &rows);
    let costs: Vec<String> = instance.costs.iter().map(f64::to_string).collect();
    writeln!(out, "{} {}\n{}", rows.len(), columns.len(), costs.join(" "))?;
    rows.iter().try_for_each(|&row| {
        let columns = coverage.coverers_of(row);
        let listed: String = columns.iter().map(|column| format!(" {column}")).collect();
        writeln!(out, "{}{listed}", columns.len())
    })
}
