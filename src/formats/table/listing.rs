//! The rows of a table that are its points, and the checks that they really are.

use std::collections::HashMap;

use super::cells::{Origin, Row, Table};
use super::numbers::{Numbers, is_number};
use super::outline::is_diagonal;
use super::{Choices, Columns, Field, Outline, role_called};
use crate::error::{Result, Warnings, fail};
use crate::model::MAX_POINTS;
use crate::words::{count, quoted};

/// A table with its outline and columns found.
pub(super) struct Listing<'a> {
    pub table: &'a Table,
    pub outline: Outline,
    pub columns: Columns,
    /// One for each point.
    pub rows: Vec<Row<'a>>,
    /// Empty, or one for each point.
    pub names: Vec<String>,
}

impl<'a> Listing<'a> {
    pub fn of(table: &'a Table, chosen: &Choices, warnings: &mut Warnings) -> Result<Self> {
        let outline = Outline::of(table, chosen);
        let columns = Columns::find(table, &outline, chosen, &mut warnings.0)?;
        let rows: Vec<Row> = outline.body(table).collect();
        if rows.len() > MAX_POINTS {
            fail!("the table is above the limit of {MAX_POINTS} points");
        }
        let mut listing = Self { table, outline, columns, rows, names: Vec::new() };
        listing.names =
            match (columns[Field::Name], listing.header().filter(|_| outline.square_from.is_some())) {
                (Some(column), _) => listing.texts(column),
                (None, Some(header)) => last_headings(header, listing.rows.len()),
                (None, None) => Vec::new(),
            };
        if listing.names.iter().all(String::is_empty) {
            listing.names.clear();
        }
        Ok(listing)
    }

    pub fn header(&self) -> Option<Row<'a>> {
        self.outline.header.map(|place| self.table.row(place))
    }

    pub fn texts(&self, column: usize) -> Vec<String> {
        self.rows.iter().map(|row| row.cell(column).to_owned()).collect()
    }

    pub fn numbers(&self, columns: &[usize], chosen: &Choices, warnings: &mut Warnings) -> Result<Numbers> {
        Numbers::of(self.rows.iter().copied(), columns, self.table.origin, chosen.decimal, warnings)
    }

    /// Refuses rows that cannot be points, and warns of what may not be what it is taken for.
    pub fn check(&self, chosen: &Choices, warnings: &mut Warnings) -> Result<()> {
        if self.rows.is_empty() {
            fail!("the table has a header, but no points");
        }
        self.check_widths(warnings)?;
        self.check_last_rows()?;
        self.check_ids(warnings)?;
        self.warn_about_rows(warnings);
        let holds_roles = |column: usize| self.rows.iter().all(|row| role_called(row.cell(column)).is_some());
        let lacks_roles = self.columns[Field::Role].is_none()
            && chosen.columns.iter().all(|(field, _)| *field != Field::Role);
        let mut headings = self.header().filter(|_| lacks_roles).into_iter().flat_map(Row::filled);
        if let Some((_, heading)) =
            headings.find(|&(column, _)| self.columns.field_of(column).is_none() && holds_roles(column))
        {
            warnings.push(format!(
                "the column {} looks like roles, but is not used; name it \"role\"",
                quoted(heading)
            ));
        }
        Ok(())
    }

    /// A row with too many or too few cells is probably out of line with its columns.
    pub fn check_widths(&self, warnings: &mut Warnings) -> Result<()> {
        let (Origin::Text(delimiter), None) = (self.table.origin, self.outline.square_from) else {
            return Ok(());
        };
        let (model, what) =
            self.header().map_or((self.rows[0], "the first row"), |header| (header, "the header"));
        let width = if self.header().is_some() { model.width } else { model.end() };
        if let Some(row) = self.rows.iter().find(|row| row.end() > width) {
            let advice = match delimiter {
                b',' => "; a name or number with a comma in it needs quotation marks",
                b' ' => "; a name with a space in it needs quotation marks",
                _ => "",
            };
            return Err(
                row.error(format!("there are {}, but {width} in {what}{advice}", count(row.end(), "cell")))
            );
        }
        if let Some(row) =
            self.rows.iter().find(|row| row.width < model.end()).filter(|_| self.outline.labels.is_none())
        {
            warnings.push(format!(
                "{} has fewer cells than {what}; those at its end count as empty",
                row.place()
            ));
        }
        Ok(())
    }

    /// Rows that may not be what they are taken for.
    fn warn_about_rows(&self, warnings: &mut Warnings) {
        let top = self.outline.header.unwrap_or(self.outline.first_row);
        let is_mostly_numbers =
            |row: &Row| 2 * row.filled().filter(|(_, cell)| is_number(cell)).count() > row.filled().count();
        if let Some(row) =
            self.table.rows(0).take(top).find(|row| self.header().is_none() || is_mostly_numbers(row))
        {
            warnings.push(format!("{} is taken for a title, and not for a point", row.place()));
        }
        let is_bare_list = self.header().is_none() && self.outline.square_from.is_none();
        if is_bare_list && could_be_heading(&self.rows) {
            warnings.push(format!("{} is read as a point; if it is none, remove it", self.rows[0].place()));
        }
        if is_bare_list && could_be_matrix(&self.rows) {
            warnings
                .push("the rows are read as points; if they are distances, put the points' names above them");
        }
    }

    /// A spreadsheet's last rows may hold sums, which would pass for coordinates.
    fn check_last_rows(&self) -> Result<()> {
        let is_sum = |cell: &str| {
            let word = cell.split(['(', ':']).next().unwrap_or_default().trim().to_lowercase();
            ["total", "totals", "grand total", "sum", "mean", "average"].contains(&word.as_str())
        };
        let mut last = self.rows.iter().rev().take(3).filter_map(|&row| Some((row, row.filled().next()?.1)));
        match last.find(|(_, word)| is_sum(word)) {
            Some((row, word)) => Err(row.error(format!(
                "{} looks like a sum and not a point; remove the row, or rename it",
                quoted(word)
            ))),
            None => Ok(()),
        }
    }

    fn check_ids(&self, warnings: &mut Warnings) -> Result<()> {
        let Some(column) = self.columns.id else { return Ok(()) };
        let (is_name, mut seen) = (self.columns[Field::Name] == Some(column), HashMap::new());
        for &row in self.rows.iter().filter(|row| !row.cell(column).is_empty()) {
            let id = row.cell(column);
            if is_name
                && self.header().is_none()
                && id.replace(',', ".").parse::<f64>().is_ok_and(|id| id.fract() != 0.0)
            {
                return Err(row.error(format!(
                    "three columns without a header are id, x and y, but {} is no id; add a header",
                    quoted(id)
                )));
            }
            if let Some(earlier) = seen.insert(id, row) {
                let cause = format!("the id {} is used twice, first in {}", quoted(id), earlier.place());
                if is_name {
                    return Err(row.error(cause));
                }
                warnings.push(format!("{}: {cause}", row.place()));
                break;
            }
        }
        Ok(())
    }
}

/// Whether the first row might number the columns, count the rows, or name years.
fn could_be_heading(rows: &[Row]) -> bool {
    let wholes: Vec<usize> = rows[0].filled().filter_map(|(_, cell)| cell.parse().ok()).collect();
    match *wholes {
        [0, 1] => true,
        [count, 2] if count + 1 == rows.len() => true,
        [year @ 1900..2100, next] => next == year + 1,
        _ => false,
    }
}

/// The last `size` headings, since a corner may come before them.
pub(super) fn last_headings(header: Row, size: usize) -> Vec<String> {
    (header.end().saturating_sub(size)..header.end()).map(|column| header.cell(column).to_owned()).collect()
}

/// For rows too few to be told from points.
fn could_be_matrix(rows: &[Row]) -> bool {
    let mirrors = |(place, row): (usize, &Row)| {
        row.end() == rows.len()
            && is_diagonal(row.cell(place))
            && (0..place).all(|other| row.cell(other) == rows[other].cell(place))
    };
    rows.len() > 1 && rows.iter().enumerate().all(mirrors)
}
