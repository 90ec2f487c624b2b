//! A table that the window, HTML, LaTeX and CSV all show alike.

use crate::formats::{as_text, format_csv};
use crate::words::short;

/// Headings that say "excess", and the names that their columns have in CSV files, which programs rely on.
const CSV_HEADINGS: [(&str, &str); 5] = [
    ("excess %", "gap %"),
    ("mean excess %", "mean gap %"),
    ("best excess %", "best gap %"),
    ("excess, %", "gap, %"),
    ("mean excess, %", "mean gap, %"),
];

pub(super) fn csv_heading(heading: &str) -> &str {
    CSV_HEADINGS.iter().find(|(shown, _)| *shown == heading).map_or(heading, |(_, stored)| stored)
}

pub(crate) struct Table {
    /// For its files.
    pub name: String,
    pub title: String,
    /// How to read it.
    pub note: String,
    pub columns: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Cell {
    pub text: String,
    /// In full, for CSV.
    pub value: Option<f64>,
    /// The best of the cells that it is compared with.
    pub is_bold: bool,
}

impl Cell {
    pub fn text(text: &str) -> Self {
        Self { text: text.to_owned(), ..Self::default() }
    }

    pub fn count(count: usize) -> Self {
        Self::number(count as f64, 0)
    }

    pub fn number(value: impl Into<Option<f64>>, decimals: usize) -> Self {
        Self::shown(value.into(), |value| format!("{value:.decimals$}"))
    }

    pub fn length(length: Option<f64>) -> Self {
        if length.is_some_and(|length| length.fract() == 0.0) {
            Self::number(length, 0)
        } else {
            Self::mean_length(length)
        }
    }

    /// Keeps its decimals even where it happens to be whole.
    pub fn mean_length(length: Option<f64>) -> Self {
        Self::shown(length, |length| if length < 1.0 { short(length) } else { format!("{length:.2}") })
    }

    pub fn seconds(seconds: Option<f64>) -> Self {
        Self::number(seconds, if seconds < Some(0.01) { 5 } else { 3 })
    }

    pub fn p(p: f64) -> Self {
        Self::shown(Some(p), |p| if p < 0.001 { format!("{p:.1e}") } else { format!("{p:.3}") })
    }

    /// In per cent.
    pub fn share(part: usize, whole: usize) -> Self {
        Self::number((whole > 0).then(|| 100.0 * part as f64 / whole as f64), 1)
    }

    pub fn is_text(&self) -> bool {
        self.value.is_none() && !self.text.is_empty()
    }

    fn shown(value: Option<f64>, text: impl Fn(f64) -> String) -> Self {
        Self { text: value.map(text).unwrap_or_default(), value, is_bold: false }
    }
}

/// Marks the least of some numbers, unless they all look alike.
pub(super) fn bold_minimum<'a>(cells: impl IntoIterator<Item = &'a mut Cell>) {
    let mut cells: Vec<&mut Cell> = cells.into_iter().collect();
    let numbers = cells.iter().filter_map(|cell| Some((cell.value?, &cell.text)));
    let Some(least) = numbers.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, text)| text.clone()) else {
        return;
    };
    if cells.iter().any(|cell| cell.text != least) {
        cells.iter_mut().for_each(|cell| cell.is_bold = cell.text == least);
    }
}

impl Table {
    pub fn new(name: &str, title: &str, note: &str, columns: &[&str], rows: Vec<Vec<Cell>>) -> Self {
        let columns = columns.iter().map(|&column| column.to_owned()).collect();
        Self { name: name.to_owned(), title: title.to_owned(), note: note.to_owned(), columns, rows }
    }

    /// Such a column is set flush left.
    pub fn is_text(&self, column: usize) -> bool {
        self.rows.first().is_some_and(|row| row[column].is_text())
    }

    pub fn csv(&self) -> Vec<u8> {
        let field = |cell: &Cell| cell.value.map_or_else(|| as_text(&cell.text), |value| value.to_string());
        let headings: Vec<&str> = self.columns.iter().map(|column| csv_heading(column)).collect();
        format_csv(&headings, self.rows.iter().map(|row| row.iter().map(field)))
    }
}
