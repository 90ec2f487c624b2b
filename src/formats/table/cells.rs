//! The cells of a table, whatever file they came from.

use std::fmt::Display;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result, fail};
use crate::transfer;

const MAX_ROWS: usize = 10_000_000;
/// Enough for the largest matrix, with names and positions beside it.
const MAX_CELLS: usize = 110_000_000;
/// A workbook's cells can share one long text, and so hold far more than its file.
const MAX_TEXT_BYTES: usize = 1 << 30;
/// Titles and the header are looked for in this many rows.
pub(super) const TOP_ROWS: usize = 100;
/// The text of such a cell in a workbook.
pub(super) const UNSAVED_FORMULA: &str = "(a formula without a saved value)";

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(super) enum Origin {
    /// With its delimiter.
    Text(u8),
    Sheet,
    /// With what the format calls one, such as "feature".
    Records(#[serde(with = "transfer::static_text")] transfer::StaticText),
    List,
}

/// Cells are trimmed and lie end to end in one string. Empty rows are left out.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Table {
    /// Of a workbook's sheet; else empty.
    pub name: String,
    pub(super) origin: Origin,
    text: String,
    /// Where each cell begins, and the last one ends.
    bounds: Vec<u32>,
    /// Whether the file itself says that the cell is a number, so that its dot is a decimal point.
    is_typed: Vec<bool>,
    /// Each row's number in its file, and its first cell.
    rows: Vec<(usize, u32)>,
    /// The cells before this belong to finished rows.
    finished: usize,
}

impl Table {
    pub(super) fn new(name: &str, origin: Origin) -> Self {
        let (name, text) = (name.to_owned(), String::new());
        Self { name, origin, text, bounds: vec![0], is_typed: Vec::new(), rows: Vec::new(), finished: 0 }
    }

    /// Adds a cell to the unfinished row, after empty ones up to its column.
    pub(super) fn put(&mut self, column: usize, text: &str, is_typed: bool) -> Result<()> {
        let cell = self.finished + column;
        if cell < self.is_typed.len() {
            fail!("the cells are out of order");
        }
        if cell >= MAX_CELLS || self.text.len() + text.len() > MAX_TEXT_BYTES {
            fail!("the table is above the limit of {MAX_CELLS} cells or 1 GiB of text");
        }
        self.bounds.resize(cell + 1, self.text.len() as u32);
        self.is_typed.resize(cell, false);
        self.text +=
            text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\x1a'));
        self.bounds.push(self.text.len() as u32);
        self.is_typed.push(is_typed);
        Ok(())
    }

    /// A whole row, in whose numbers a dot is the decimal point.
    pub(super) fn push_row(&mut self, number: usize, cells: impl Iterator<Item = String>) -> Result<()> {
        cells.enumerate().try_for_each(|(column, cell)| self.put(column, &cell, true))?;
        self.finish_row(number)
    }

    pub(super) fn finish_row(&mut self, number: usize) -> Result<()> {
        if self.bounds[self.finished] as usize == self.text.len() {
            self.bounds.truncate(self.finished + 1);
            self.is_typed.truncate(self.finished);
            return Ok(());
        }
        if self.rows.len() > MAX_ROWS + TOP_ROWS {
            fail!("the table is above the limit of {MAX_ROWS} rows");
        }
        self.rows.push((number, self.finished as u32));
        self.finished = self.is_typed.len();
        Ok(())
    }

    pub(super) fn cell_count(&self) -> usize {
        self.is_typed.len()
    }

    pub(super) fn text_bytes(&self) -> usize {
        self.text.len()
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, place: usize) -> Row<'_> {
        let (number, first) = (self.rows[place].0, self.rows[place].1 as usize);
        let end = self.rows.get(place + 1).map_or(self.finished, |&(_, next)| next as usize);
        Row { table: self, number, first, width: end - first }
    }

    pub fn rows(&self, from: usize) -> impl Iterator<Item = Row<'_>> + Clone {
        (from..self.height()).map(|place| self.row(place))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    table: &'a Table,
    /// Its line, its row in the sheet, or its feature.
    pub number: usize,
    first: usize,
    /// With any empty cells at its end.
    pub width: usize,
}

impl<'a> Row<'a> {
    /// Beyond the row's end, cells are empty.
    pub fn cell(self, column: usize) -> &'a str {
        if column >= self.width {
            return "";
        }
        let Table { text, bounds, .. } = self.table;
        &text[bounds[self.first + column] as usize..bounds[self.first + column + 1] as usize]
    }

    pub(super) fn is_typed(self, column: usize) -> bool {
        column < self.width && self.table.is_typed[self.first + column]
    }

    /// The cells that are not empty, with their columns. There is at least one.
    pub fn filled(self) -> impl DoubleEndedIterator<Item = (usize, &'a str)> + Clone {
        (0..self.width).map(move |column| (column, self.cell(column))).filter(|(_, text)| !text.is_empty())
    }

    /// The column after the last that is filled.
    pub fn end(self) -> usize {
        self.filled().next_back().map_or(0, |(column, _)| column + 1)
    }

    /// "line 7", "row 7" or "feature 7".
    pub fn place(self) -> String {
        let noun = match self.table.origin {
            Origin::Text(_) => "line",
            Origin::Sheet | Origin::List => "row",
            Origin::Records(noun) => noun,
        };
        format!("{noun} {}", self.number)
    }

    pub(super) fn error(self, cause: impl Display) -> Error {
        self.locate(Error::new(cause))
    }

    pub(super) fn locate(self, error: Error) -> Error {
        match self.table.origin {
            Origin::Text(_) => error.on_line(self.number),
            _ => error.within(&self.place()),
        }
    }
}
