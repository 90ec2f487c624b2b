//! The small tables that come with a plan, optima.csv and times.csv, as spreadsheets save them.

use std::path::Path;

use crate::error::{Error, Result, fail};
use crate::formats::read_text;
use crate::model::MAX_MAGNITUDE;
use crate::words::{list, quoted};

pub(super) struct Row<'a> {
    header: &'a [String],
    cells: &'a csv::StringRecord,
    has_semicolons: bool,
}

/// Visits each row under the first line that names all the `needed` columns, in any order and letter case.
pub(super) fn read(path: &Path, needed: &[&str], mut visit: impl FnMut(&Row) -> Result<()>) -> Result<()> {
    let text = read_text(path)?;
    for delimiter in [b',', b';', b'\t'] {
        let mut layout = csv::ReaderBuilder::new();
        layout.delimiter(delimiter).has_headers(false).flexible(true).trim(csv::Trim::All);
        let mut records = layout.from_reader(text.as_bytes()).into_records().flatten();
        let names = |record: csv::StringRecord| {
            Vec::from_iter(record.iter().map(|name| name.to_lowercase().replace([' ', '-'], "_")))
        };
        let is_header =
            |names: &Vec<String>| needed.iter().all(|column| names.iter().any(|name| name == column));
        let Some(header) = records.by_ref().map(names).find(is_header) else { continue };
        for cells in records.filter(|cells| cells.iter().any(|cell| !cell.is_empty())) {
            let line = cells.position().map_or(0, |position| position.line() as usize);
            let visited = match cells.iter().skip(header.len()).all(str::is_empty) {
                true => visit(&Row { header: &header, cells: &cells, has_semicolons: delimiter == b';' }),
                false => {
                    Err(Error::new("this row has more cells than the header; is there a comma in a number?"))
                }
            };
            visited.map_err(|error| Error::at_line(line, error).in_file(path))?;
        }
        return Ok(());
    }
    Err(Error::new(format!("no line names the columns {}", list(needed))).in_file(path))
}

impl Row<'_> {
    /// Nothing if the table has no such column.
    pub fn text(&self, column: &str) -> Option<&str> {
        let place = self.header.iter().position(|name| name == column)?;
        Some(self.cells.get(place).unwrap_or_default())
    }

    /// Nothing if the cell is empty too.
    pub fn number(&self, column: &str) -> Result<Option<f64>> {
        let Some(text) = self.text(column).filter(|text| !text.is_empty()) else { return Ok(None) };
        // If the separator is a semicolon, the decimal mark is a comma.
        let other_mark = if self.has_semicolons { '.' } else { ',' };
        if text.split_once(other_mark).is_some_and(|(whole, rest)| {
            (1..=3).contains(&whole.len()) && !whole.starts_with('0') && rest.len() == 3
        }) {
            fail!(
                "{} in the column {column} may or may not group thousands; add a 0 or drop the mark",
                quoted(text)
            );
        }
        match ungrouped(text).replace(',', ".").parse() {
            Ok(number) if (0.0..=MAX_MAGNITUDE).contains(&number) => Ok(Some(number)),
            _ => fail!("{} in the column {column} is not a number of 0 or more", quoted(text)),
        }
    }
}

/// Without the spaces that group thousands, or the marks that do so before a different decimal mark.
fn ungrouped(text: &str) -> String {
    let (whole, fraction) = text.split_at(text.rfind(['.', ',']).unwrap_or(text.len()));
    let is_separator = |c: char| c.is_whitespace() || ".,".contains(c) && !fraction.starts_with(c);
    let groups: Vec<&str> = whole.split(is_separator).collect();
    if groups[1..].iter().all(|group| group.len() == 3) {
        groups.concat() + fraction
    } else {
        text.to_owned()
    }
}
