//! From the cells of a table to an instance.

use std::collections::HashMap;

use super::cells::{Origin, Row, Table};
use super::columns::lack_of_position;
use super::numbers::{Numbers, angle, is_number};
use super::{Choices, Columns, Field, Outline, Roles, distances};
use crate::error::{Result, fail};
use crate::model::{Instance, MAX_POINTS, Metric, Overrides, Problem, Reach, Role, Space};
use crate::words::{count, precise, quoted};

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
    pub fn of(table: &'a Table, chosen: &Choices, warnings: &mut Vec<String>) -> Result<Self> {
        let outline = Outline::of(table, chosen);
        let columns = Columns::find(table, &outline, chosen, warnings)?;
        let rows: Vec<Row> = outline.body(table).collect();
        if rows.len() > MAX_POINTS {
            fail!("the table is above the limit of {MAX_POINTS} points");
        }
        let mut listing = Self { table, outline, columns, rows, names: Vec::new() };
        listing.names =
            match (columns[Field::Name], listing.header().filter(|_| outline.square_from.is_some())) {
                (Some(column), _) => listing.texts(column),
                (None, Some(header)) => distances::headings(header, listing.rows.len()),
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

    pub fn numbers(
        &self,
        columns: &[usize],
        chosen: &Choices,
        warnings: &mut Vec<String>,
    ) -> Result<Numbers> {
        Numbers::of(self.rows.iter().copied(), columns, self.table.origin, chosen.decimal, warnings)
    }

    /// A row with too many or too few cells has probably slipped against its columns.
    pub fn check_widths(&self, warnings: &mut Vec<String>) -> Result<()> {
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
    fn remark_on_rows(&self, warnings: &mut Vec<String>) {
        let top = self.outline.header.unwrap_or(self.outline.first_row);
        let is_mostly_numbers =
            |row: &Row| 2 * row.filled().filter(|(_, cell)| is_number(cell)).count() > row.filled().count();
        if let Some(row) =
            self.table.rows(0).take(top).find(|row| self.header().is_none() || is_mostly_numbers(row))
        {
            warnings.push(format!("{} is taken for a title, and not for a point", row.place()));
        }
        if self.header().is_none()
            && self.outline.square_from.is_none()
            && distances::could_be_matrix(&self.rows)
        {
            warnings.push(
                "the rows are read as points; if they are distances, put the points' names above them"
                    .to_owned(),
            );
        }
    }

    /// A spreadsheet's last row may hold sums, which would pass for coordinates.
    fn check_last_row(&self) -> Result<()> {
        let is_sum = |cell: &str| {
            ["total", "totals", "grand total", "sum", "mean", "average"]
                .contains(&cell.to_lowercase().trim_end_matches(':'))
        };
        match self.rows.last().and_then(|&row| Some((row, row.filled().next()?.1))) {
            Some((row, word)) if is_sum(word) => Err(row.error(format!(
                "{} looks like a sum and not a point; remove the row, or rename it",
                quoted(word)
            ))),
            _ => Ok(()),
        }
    }

    fn check_ids(&self, warnings: &mut Vec<String>) -> Result<()> {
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

    /// Longitude comes first, as x does.
    fn positions(&self, numbers: &Numbers) -> Result<Option<Vec<[f64; 2]>>> {
        let on_plane =
            |row: Row, [x, y]: [usize; 2]| Ok([numbers.read(row, x, "x")?, numbers.read(row, y, "y")?]);
        let rows = self.rows.iter().copied();
        match (self.columns.pair(Field::GLOBE), self.columns.pair(Field::PLANE)) {
            (Some(pair), _) => rows.map(|row| on_globe(row, pair)).collect::<Result<_>>().map(Some),
            (_, Some(pair)) => rows.map(|row| on_plane(row, pair)).collect::<Result<_>>().map(Some),
            _ => Ok(None),
        }
    }

    fn prizes(&self, numbers: &Numbers) -> Result<Vec<f64>> {
        let Some(column) = self.columns[Field::Prize] else { return Ok(Vec::new()) };
        let prize = |&row: &Row| {
            if row.cell(column).is_empty() { Ok(0.0) } else { numbers.non_negative(row, column, "the prize") }
        };
        self.rows.iter().map(prize).collect()
    }
}

fn on_globe(row: Row, [east, north]: [usize; 2]) -> Result<[f64; 2]> {
    let latitude = angle(row, north, "the latitude", ['N', 'S'])?;
    let longitude = angle(row, east, "the longitude", ['E', 'W'])?;
    if latitude.abs() > 90.0 {
        let advice = if latitude.abs() <= 180.0 && longitude.abs() <= 90.0 {
            "; are latitude and longitude swapped?"
        } else {
            ""
        };
        return Err(row.error(format!("the latitude {latitude} is beyond ±90{advice}")));
    }
    Metric::GreatCircle.check_position([latitude, longitude, 0.0]).map_err(|cause| row.error(cause))?;
    Ok([longitude, latitude])
}

pub(super) fn read(
    table: &Table,
    chosen: &Choices,
    overrides: &Overrides,
    warnings: &mut Vec<String>,
) -> Result<Instance> {
    let listing = Listing::of(table, chosen, warnings)?;
    let Listing { columns, outline, .. } = listing;
    let is_globe = columns.pair(Field::GLOBE).is_some();
    let has_position = is_globe || columns.pair(Field::PLANE).is_some();
    if !has_position && !outline.is_certain && chosen.distances.is_none() {
        return Err(lack_of_position(table, &outline));
    }
    if listing.rows.is_empty() {
        fail!("the table has a header, but no points");
    }
    listing.check_widths(warnings)?;
    listing.check_last_row()?;
    listing.check_ids(warnings)?;
    listing.remark_on_rows(warnings);

    let numeric: Vec<usize> =
        [Field::X, Field::Y, Field::Prize].into_iter().filter_map(|field| columns[field]).collect();
    let numbers = listing.numbers(&numeric, chosen, warnings)?;
    let positions = listing.positions(&numbers)?;
    let (problem, roles) = Roles::new(chosen, columns, overrides).of_all(&listing.rows, chosen)?;
    let matrix = match &chosen.distances {
        Some(path) => Some(distances::from_file(path, &listing, chosen, warnings)?),
        None => distances::within(&listing, chosen, warnings)?,
    };
    let is_drawn_on_globe = is_globe && matrix.is_some();
    let space = match (matrix, positions) {
        (Some(matrix), drawn_at) => Space::Listed { matrix, drawn_at },
        (None, Some(places)) if is_globe => Space::globe(places),
        (None, Some(positions)) => Space::plane(positions),
        (None, None) => return Err(lack_of_position(table, &outline)),
    };
    let prizes = listing.prizes(&numbers)?;
    let mut instance = Instance {
        prizes,
        names: listing.names,
        is_drawn_on_globe,
        ..Instance::new("", problem, space, roles, Reach::Radius(0.0))
    };

    if overrides.radius.is_none() && problem == Problem::Ctp && instance.roles.contains(&Role::Cover) {
        let radius = instance.least_radius();
        instance.reach = Reach::Radius(radius);
        warnings.push(format!(
            "no radius is given, so it is {}, the least that covers every point of W",
            precise(radius)
        ));
    }
    if overrides.min_prize.is_none() && !instance.prizes.is_empty() {
        warnings.push("the prizes count for nothing, since no least prize is given".to_owned());
    }
    Ok(instance)
}
