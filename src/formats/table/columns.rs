//! Which column holds what.

use std::ops::{Index, IndexMut};

use super::cells::{Row, TOP_ROWS, Table};
use super::field::{Field, column_with_heading, normalised};
use super::numbers::is_number;
use super::outline::numbers_in;
use super::{Choices, Outline};
use crate::error::{Error, Message, Remedy, Result, fail};
use crate::words::{count, list, quoted};

/// The column of each field, from 0.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Columns {
    of_field: [Option<usize>; Field::ALL.len()],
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
    pub fn find(
        table: &Table,
        outline: &Outline,
        chosen: &Choices,
        warnings: &mut Vec<Message>,
    ) -> Result<Self> {
        let header = outline.header.filter(|_| outline.square_from.is_none()).map(|place| table.row(place));
        let is_chosen = |field: Field| chosen.columns.iter().any(|(its, _)| *its == field);
        let mut columns = Self::default();
        for (field, column) in &chosen.columns {
            columns[*field] = Self::called(column, table, header)?;
        }
        let has_any = |columns: &Self, pair: [Field; 2]| pair.iter().any(|&field| columns[field].is_some());
        let [on_plane, on_globe] = [Field::PLANE, Field::GLOBE].map(|pair| has_any(&columns, pair));
        if on_plane && on_globe {
            fail!("choose either x and y, or latitude and longitude");
        }
        let guessed = match header {
            Some(header) => Self::by_headings(header, is_chosen)?,
            None if outline.square_from.is_none() => outline
                .body(table)
                .find(|&row| numbers_in(row) > 1)
                .map_or_else(Self::default, Self::by_order),
            None => Self::default(),
        };
        let uses_globe = on_globe
            || !on_plane && Field::GLOBE.iter().all(|&field| guessed[field].is_some() && !is_chosen(field));
        if uses_globe && !on_globe && Field::PLANE.iter().all(|&field| guessed[field].is_some()) {
            warnings.push("latitude and longitude are used, and not x and y".into());
        }
        let unused = if uses_globe { Field::PLANE } else { Field::GLOBE };
        for field in Field::ALL.into_iter().filter(|&field| !is_chosen(field) && !unused.contains(&field)) {
            let guess = guessed[field].or(outline.labels.filter(|_| field == Field::Name));
            columns[field] = guess.filter(|&column| columns.field_of(column).is_none());
        }
        if let Some(shared) = Field::ALL.into_iter().find(|&field| {
            field.is_position()
                && columns[field].is_some_and(|column| columns.field_of(column) != Some(field))
        }) {
            fail!("the column of {shared} is already that of the other coordinate");
        }
        Ok(Self { id: guessed.id, ..columns })
    }

    /// By its heading, or by its number as in "3" or "#3".
    fn called(name: &str, table: &Table, header: Option<Row>) -> Result<Option<usize>> {
        if name.is_empty() {
            return Ok(None);
        }
        let width = table.rows(0).map(|row| row.width).max().unwrap_or(0);
        let numbered =
            name.trim_start_matches('#').parse::<usize>().ok().filter(|number| (1..=width).contains(number));
        let by_heading = header
            .and_then(|header| column_with_heading(header, name))
            .filter(|_| !name.starts_with('#') || numbered.is_none());
        match (by_heading.or(numbered.map(|number| number - 1)), header) {
            (Some(column), _) => Ok(Some(column)),
            (None, Some(header)) => {
                Err(header.error(format!("there is no column {}, only {}", quoted(name), headings(header))))
            }
            (None, None) => {
                fail!("there is no column {}; without a header, they are 1 to {width}", quoted(name))
            }
        }
    }

    fn by_headings(header: Row, is_chosen: impl Fn(Field) -> bool) -> Result<Self> {
        let cells: Vec<(usize, String)> =
            header.filled().map(|(column, cell)| (column, normalised(cell))).collect();
        let among = |headings: &[&str]| -> Vec<usize> {
            let matching = cells.iter().filter(|(_, cell)| headings.contains(&cell.as_str()));
            matching.map(|&(column, _)| column).collect()
        };
        let mut columns = Self { id: among(&["id"]).first().copied(), ..Self::default() };
        for field in Field::ALL.into_iter().filter(|&field| !is_chosen(field)) {
            columns[field] = match (field, among(field.headings()).as_slice()) {
                (Field::Name, _) => {
                    field.headings().iter().find_map(|heading| among(&[heading]).first().copied())
                }
                (_, &[first, second, ..]) => {
                    let cause = format!("columns {} and {} could both be the {field}", first + 1, second + 1);
                    let remedy = Remedy::ChooseColumn { field: field.to_string(), example: first + 1 };
                    return Err(header.error(cause).with_remedy(remedy));
                }
                (_, found) => found.first().copied(),
            };
        }
        Ok(columns)
    }

    /// Without a header: x y, or id x y.
    fn by_order(first_row: Row) -> Self {
        let mut columns = Self::default();
        let (start, end) = (first_row.filled().next().map_or(0, |(column, _)| column), first_row.end());
        if (2..=3).contains(&(end - start)) {
            (columns[Field::X], columns[Field::Y]) = (Some(end - 2), Some(end - 1));
            columns[Field::Name] = (end - start == 3).then_some(start);
            columns.id = columns[Field::Name].filter(|&column| is_number(first_row.cell(column)));
        }
        columns
    }

    pub fn field_of(&self, column: usize) -> Option<Field> {
        Field::ALL.into_iter().find(|&field| self[field] == Some(column))
    }

    /// The columns of both coordinates, if there are both: x and y, or longitude and latitude.
    pub(super) fn pair(&self, fields: [Field; 2]) -> Option<[usize; 2]> {
        Some([self[fields[0]]?, self[fields[1]]?])
    }
}

fn headings(header: Row) -> String {
    list(header.filled().map(|(_, cell)| quoted(cell)))
}

/// For a table in which neither positions nor distances were found.
pub(super) fn missing_position_error(table: &Table, outline: &Outline, columns: &Columns) -> Error {
    for [found, lacking] in [Field::PLANE, Field::GLOBE].into_iter().flat_map(|[a, b]| [[a, b], [b, a]]) {
        if columns[found].is_some() {
            return Error::new(format!("{found} has a column, but {lacking} has none"))
                .with_remedy(Remedy::ChooseColumn { field: lacking.to_string(), example: 3 });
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
                "a table of {} and {} without a header is neither x y, nor id x y, nor a square matrix with \
                 zeros on its diagonal",
                count(rows, "row"),
                count(row.filled().count(), "column")
            )).with_remedy(Remedy::AddHeaderOrChooseColumns)
        }
    }
}
