//! From the cells of a table to an instance.

use super::cells::{Row, Table};
use super::columns::missing_position_error;
use super::listing::Listing;
use super::numbers::{Numbers, angle};
use super::{Choices, Field, Roles, distances};
use crate::error::{Message, Remedy, Result, Warnings};
use crate::model::{Instance, Metric, Overrides, Problem, Reach, Role, Space};
use crate::words::rounded_up;

pub(super) fn read(
    table: &Table,
    chosen: &Choices,
    overrides: &Overrides,
    warnings: &mut Warnings,
) -> Result<Instance> {
    let listing = Listing::of(table, chosen, warnings)?;
    let Listing { columns, outline, .. } = listing;
    let is_globe = columns.pair(Field::GLOBE).is_some();
    let has_position = is_globe || columns.pair(Field::PLANE).is_some();
    if !has_position && !outline.is_certain && chosen.distances.is_none() {
        return Err(missing_position_error(table, &outline, &columns));
    }
    listing.check(chosen, warnings)?;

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
        (None, None) => return Err(missing_position_error(table, &outline, &columns)),
    };
    let prizes = listing.prizes(&numbers)?;
    let are_only_numbers =
        listing.names.iter().zip(1usize..).all(|(name, number)| *name == number.to_string());
    let mut instance = Instance::new("", problem, space, &roles, Reach::Radius(0.0))?
        .with_prizes(prizes, 0.0)?
        .with_places(if are_only_numbers { Vec::new() } else { listing.names }, is_drawn_on_globe)?;

    if overrides.radius.is_none()
        && !overrides.wants_only_points
        && problem == Problem::Ctp
        && roles.contains(&Role::Cover)
    {
        let radius = instance.least_radius();
        instance = instance.with_radius(radius)?;
        let cause = format!(
            "no radius is given, so it is {}, the least that covers every point of W",
            rounded_up(radius)
        );
        warnings.push(Message::new(cause, Remedy::GiveRadius));
    }
    Ok(instance)
}

impl Listing<'_> {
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
        let may_be_swapped = latitude.abs() <= 180.0 && longitude.abs() <= 90.0;
        let advice = if may_be_swapped { "; are latitude and longitude swapped?" } else { "" };
        return Err(row.error(format!("the latitude {latitude} is beyond ±90{advice}")));
    }
    Metric::GreatCircle.check_position([latitude, longitude, 0.0]).map_err(|cause| row.error(cause))?;
    Ok([longitude, latitude])
}
