//! Small tables whose columns have fixed names, such as an experiment's optima.csv and times.csv.

use std::path::Path;

use super::cells::Row;
use super::field::normalised;
use super::numbers::Numbers;
use super::{Outline, delimited};
use crate::error::{Error, Remedy, Result, Warnings, fail};
use crate::formats::read_text;
use crate::words::list;

/// A row whose cells are found by their headings.
pub(crate) struct NamedRow<'a> {
    header: Row<'a>,
    row: Row<'a>,
    numbers: &'a Numbers,
}

/// Visits each row under the first one that names all the `needed` columns. Returns the warnings.
pub(crate) fn read_rows(
    path: &Path,
    needed: &[&str],
    numeric: &[&str],
    mut visit: impl FnMut(&NamedRow) -> Result<()>,
) -> Result<Vec<String>> {
    let mut warnings = Warnings::default();
    let is_header = |row: Row| needed.iter().all(|name| column_called(row, name).is_some());
    let mut read = || {
        let table = delimited::parse(&read_text(path)?, &is_header, &mut warnings)?;
        let Some(place) = table.rows(0).position(is_header) else {
            fail!("no line names the columns {}", list(needed))
        };
        let (header, mut rows) = (table.row(place), Outline::under(place).body(&table));
        let columns = Vec::from_iter(numeric.iter().filter_map(|name| column_called(header, name)));
        let numbers = &Numbers::of(rows.clone(), &columns, table.origin, None, &mut warnings)
            .map_err(|error| error.with_remedy(Remedy::RewriteNumber))?;
        rows.try_for_each(|row| {
            if row.end() > header.width {
                return Err(
                    row.error("this row has more cells than the header; is there a comma in a number?")
                );
            }
            visit(&NamedRow { header, row, numbers }).map_err(|error| error.on_line(row.number))
        })
    };
    read().map_err(|error: Error| error.in_file(path))?;
    Ok(warnings.0.iter().map(|warning| format!("{}: {}", path.display(), warning.cause)).collect())
}

/// Of "seconds (CPU)" and "seconds", the shorter heading is meant.
fn column_called(header: Row, name: &str) -> Option<usize> {
    let matching = header.filled().filter(|(_, heading)| normalised(heading) == normalised(name));
    matching.min_by_key(|(_, heading)| heading.len()).map(|(column, _)| column)
}

impl NamedRow<'_> {
    /// Nothing if the table has no such column.
    pub fn text(&self, name: &str) -> Option<&str> {
        column_called(self.header, name).map(|column| self.row.cell(column))
    }

    /// Nothing if the cell is empty too.
    pub fn number(&self, name: &str) -> Result<Option<f64>> {
        let column = column_called(self.header, name).filter(|&column| !self.row.cell(column).is_empty());
        let what = format!("in the column {name},");
        column.map(|column| self.numbers.non_negative(self.row, column, &what)).transpose()
    }
}
