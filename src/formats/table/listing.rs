//! The rows of a table that are its points, and the checks that they really are.

use std::collections::HashMap;

use super::cells::{Origin, Row, Table, UNSAVED_FORMULA};
use super::columns::{choosing, skipping};
use super::meaning::find_columns;
use super::numbers::{Numbers, is_number};
use super::outline::{is_diagonal, is_remark};
use super::{Choices, Columns, Field, Outline};
use crate::error::{Message, Result, Warnings, fail};
use crate::model::{MAX_POINTS, ON_THIS_PLATFORM};
use crate::words::{count, list, quoted};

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
        let columns = find_columns(table, &outline, chosen, warnings)?;
        let (left_out, rows): (Vec<Row>, Vec<Row>) =
            outline.body(table).partition(|&row| columns.leaves_out(row, chosen));
        if let Some(number) =
            chosen.skipped.iter().find(|&&number| left_out.iter().all(|row| row.number != number))
        {
            fail!("{number} cannot be left out, since no point is in that line or row");
        }
        if outline.square_from.is_some() && !left_out.is_empty() {
            fail!("a row of a matrix cannot be left out");
        }
        let shapes = Vec::from_iter(left_out.iter().filter(|row| !chosen.skipped.contains(&row.number)));
        if !shapes.is_empty() {
            warnings.push(format!(
                "what is not a point is left out: {}",
                list(shapes.iter().map(|row| row.place()))
            ));
        }
        if rows.len() > MAX_POINTS {
            fail!("the table is above the limit of {MAX_POINTS} points{ON_THIS_PLATFORM}");
        }
        let mut listing = Self { table, outline, columns, rows, names: Vec::new() };
        listing.names = match (
            columns[Field::Name],
            listing.header().filter(|_| outline.square_from.is_some() && !chosen.has_column_for(Field::Name)),
        ) {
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
        self.check_formulas()?;
        self.check_ids(chosen, warnings)?;
        self.warn_about_rows(warnings);
        Ok(())
    }

    fn check_formulas(&self) -> Result<()> {
        let always_read = Field::ALL.iter().filter(|&&field| field != Field::Population);
        for (field, column) in always_read.filter_map(|&field| Some((field, self.columns[field]?))) {
            if let Some(row) = self.rows.iter().find(|row| row.cell(column) == UNSAVED_FORMULA) {
                let advice = "open the file in a spreadsheet and save it";
                return Err(row.error(format!("the {field} is a formula without a saved value; {advice}")));
            }
        }
        Ok(())
    }

    /// A row with too many or too few cells is probably out of line with its columns.
    pub fn check_widths(&self, warnings: &mut Warnings) -> Result<()> {
        let (origin @ (Origin::Text(_) | Origin::List), None) = (self.table.origin, self.outline.square_from)
        else {
            return Ok(());
        };
        let (model, what) =
            self.header().map_or((self.rows[0], "the first row"), |header| (header, "the header"));
        let width = if self.header().is_some() { model.width } else { model.end() };
        if let Some(row) = self.rows.iter().find(|row| row.end() > width) {
            let advice = match origin {
                Origin::Text(b',') => "; a name or number with a comma in it needs quotation marks",
                Origin::Text(b' ') => "; a name with a space in it needs quotation marks",
                _ => "",
            };
            return Err(
                row.error(format!("there are {}, but {width} in {what}{advice}", count(row.end(), "cell")))
            );
        }
        if let Some(row) =
            self.rows.iter().find(|row| row.width < model.end()).filter(|_| self.outline.labels.is_none())
        {
            let cause =
                format!("{} has fewer cells than {what}, so those at its end count as empty", row.place());
            warnings.push(Message::new(cause, skipping([*row])));
        }
        Ok(())
    }

    /// Rows that may not be what they are taken for.
    fn warn_about_rows(&self, warnings: &mut Warnings) {
        let top = self.outline.header.unwrap_or(self.outline.first_row);
        let is_mostly_numbers =
            |row: &Row| 2 * row.filled().filter(|(_, cell)| is_number(cell)).count() > row.filled().count();
        if let Some(row) = self
            .table
            .rows(0)
            .take(top)
            .find(|row| !is_remark(*row) && (self.header().is_none() || is_mostly_numbers(row)))
        {
            warnings.push(format!("{} is taken for a title, and not for a point", row.place()));
        }
        let has_unsure_names = self.table.origin == Origin::Text(b' ') && self.outline.square_from == Some(0);
        let is_word = |name: &String| name.len() > 1 && name.chars().all(char::is_lowercase);
        if let Some(header) = self.header().filter(|_| has_unsure_names && self.names.iter().any(is_word)) {
            let cause = format!("{} is read as the names of the points, but may be a remark", header.place());
            warnings.push(Message::new(cause, choosing("use no names", [(Field::Name, None)])));
        }
        let is_bare_list =
            self.header().is_none() && !self.outline.is_certain && self.table.origin != Origin::List;
        if is_bare_list && could_be_heading(&self.rows) {
            let cause = format!("{} is read as a point, but may be a header", self.rows[0].place());
            warnings.push(Message::new(cause, skipping([self.rows[0]])));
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
            Some((row, word)) => Err(row
                .error(format!("{} looks like a sum and not a point", quoted(word)))
                .with_remedy(skipping([row]))),
            None => Ok(()),
        }
    }

    fn check_ids(&self, chosen: &Choices, warnings: &mut Warnings) -> Result<()> {
        let Some(column) = self.columns.id else { return Ok(()) };
        let (is_name, mut seen) = (self.columns[Field::Name] == Some(column), HashMap::new());
        if is_name && self.header().is_none() && !chosen.has_column_for(Field::X) {
            self.check_bare_ids(column, warnings)?;
        }
        for &row in self.rows.iter().filter(|row| !row.cell(column).is_empty()) {
            let id = row.cell(column);
            if let Some(earlier) = seen.insert(id, row) {
                let cause = format!("the id {} is used twice, first in {}", quoted(id), earlier.place());
                if is_name {
                    return Err(row.error(cause));
                }
                warnings.push(Message::new(format!("{}: {cause}", row.place()), skipping([row])));
                break;
            }
        }
        Ok(())
    }

    /// Three bare columns may as well be x, y and z, or x, y and a prize. Ids count the rows, with few gaps if any.
    fn check_bare_ids(&self, column: usize, warnings: &mut Warnings) -> Result<()> {
        let remedy = choosing(
            "read the first two as x and y",
            [(Field::X, Some(column)), (Field::Y, Some(column + 1))],
        );
        let numbered =
            self.rows.iter().filter_map(|&row| Some((row, row.cell(column).replace(',', ".").parse().ok()?)));
        let ids: Vec<(Row, f64)> = numbered.collect();
        let cause = "three columns without a header are id, x and y";
        if let Some((row, _)) = ids.iter().find(|(_, id)| id.fract() != 0.0) {
            return Err(row
                .error(format!("{cause}, but {} is no id", quoted(row.cell(column))))
                .with_remedy(remedy));
        }
        let (low, high) =
            ids.iter().fold((f64::MAX, f64::MIN), |(low, high), &(_, id)| (id.min(low), id.max(high)));
        let room = if ids.is_sorted_by(|a, b| a.1 < b.1) { 2 * ids.len() } else { ids.len() };
        if high - low >= room as f64 {
            warnings.push(Message::new(format!("{cause}, but the first does not look like ids"), remedy));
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
