//! Which column holds what, and the errors and remedies that speak of columns. `meaning` finds them.

use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};
use strum::EnumCount;

use super::cells::{Row, TOP_ROWS, Table};
use super::coordinates::is_other_shape;
use super::field::Field;
use super::{Choices, Outline};
use crate::error::{Error, Remedy};
use crate::words::{count, list, quoted};

/// The column of each field, from 0.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Columns {
    of_field: [Option<usize>; Field::COUNT],
    /// It need not be the one that gives the names.
    pub(super) id: Option<usize>,
}

impl Index<Field> for Columns {
    type Output = Option<usize>;

    fn index(&self, field: Field) -> &Option<usize> {
        &self.of_field[field as usize]
    }
}

impl IndexMut<Field> for Columns {
    fn index_mut(&mut self, field: Field) -> &mut Option<usize> {
        &mut self.of_field[field as usize]
    }
}

impl Columns {
    pub fn field_of(&self, column: usize) -> Option<Field> {
        Field::ALL.iter().copied().find(|&field| self[field] == Some(column))
    }

    /// The columns of these fields, if each has one.
    pub fn all<const N: usize>(&self, fields: [Field; N]) -> Option<[usize; N]> {
        fields
            .iter()
            .all(|&field| self[field].is_some())
            .then(|| fields.map(|field| self[field].unwrap_or(0)))
    }

    /// How the table says where its points are, unless it has only a matrix.
    pub fn layout(&self) -> Option<&'static [Field]> {
        Field::LAYOUTS.into_iter().find(|layout| layout.iter().all(|&field| self[field].is_some()))
    }

    pub(super) fn with_both_coordinates(&self) -> Option<usize> {
        Field::IN_ONE_CELL.into_iter().find_map(|field| self[field])
    }

    /// Whether this row of the table's body is no point: the user has left it out, or it is a line or an area.
    pub fn leaves_out(&self, row: Row, chosen: &Choices) -> bool {
        chosen.skipped.contains(&row.number)
            || self.with_both_coordinates().is_some_and(|column| is_other_shape(row.cell(column)))
    }
}

/// The remedy that gives these fields these columns.
pub(super) fn choosing<const N: usize>(
    advice: impl Into<String>,
    columns: [(Field, Option<usize>); N],
) -> Remedy {
    let named = |(field, column): (Field, Option<usize>)| {
        (field.to_string(), column.map_or(String::new(), |column| (column + 1).to_string()))
    };
    Remedy::SetColumns { advice: advice.into(), columns: columns.map(named).to_vec() }
}

/// The remedy that leaves out these rows, or as many as a message can name.
pub(super) fn skipping<'a>(rows: impl IntoIterator<Item = Row<'a>>) -> Remedy {
    Remedy::SkipRows(rows.into_iter().take(20).map(|row| row.number).collect())
}

pub(super) fn headings(header: Row) -> String {
    list(header.filled().map(|(_, cell)| quoted(cell)))
}

/// For a table in which neither positions nor distances were found.
pub(super) fn missing_position_error(table: &Table, outline: &Outline, columns: &Columns) -> Error {
    for layout in Field::LAYOUTS {
        let [found, lacking] =
            [true, false].map(|has| layout.iter().find(|&&field| columns[field].is_some() == has));
        if let (Some(found), Some(lacking)) = (found, lacking) {
            return Error::new(format!("{found} has a column, but {lacking} has none"))
                .with_remedy(Remedy::ChooseColumn { field: lacking.to_string() });
        }
    }
    match outline.header.map(|place| table.row(place)) {
        Some(header) if header.filled().count() == 1 => header.error(format!(
            "{} begins no format that covertour reads; a table needs columns x and y, or latitude and longitude, named within its first {TOP_ROWS} rows",
            headings(header)
        )),
        Some(header) => header.error(format!(
            "x and y, or latitude and longitude, are not both among the headings {}",
            headings(header)
        )).with_remedy(Remedy::RenameOrChooseColumns),
        None => {
            let (row, rows) = (table.row(outline.first_row), table.height() - outline.first_row);
            row.error(format!(
                "a table of {} and {} without a header is neither x y, nor id x y, nor a square matrix",
                count(rows, "row"),
                count(row.filled().count(), "column")
            )).with_remedy(Remedy::AddHeaderOrChooseColumns)
        }
    }
}
