//! From the cells of a table to an instance.

use super::cells::{Row, Table};
use super::columns::missing_position_error;
use super::listing::Listing;
use super::numbers::Numbers;
use super::{Choices, Field, Roles, distances};
use crate::error::{Message, Remedy, Result, Warnings, fail};
use crate::model::{Instance, Metric, Overrides, Problem, Reach, Role, Space};
use crate::words::rounded_up;

pub(super) fn read(
    table: &Table,
    chosen: &Choices,
    overrides: &Overrides,
    warnings: &mut Warnings,
) -> Result<Instance> {
    let mut listing = Listing::of(table, chosen, warnings)?;
    let (columns, outline, is_globe) = (listing.columns, listing.outline, listing.is_on_globe());
    if columns.layout().is_none() && !outline.is_certain && chosen.distances.is_none() {
        return Err(missing_position_error(table, &outline, &columns));
    }
    listing.check(chosen, warnings)?;

    let numeric = [Field::X, Field::Y, Field::Z, Field::Prize].into_iter().filter_map(|field| columns[field]);
    let numbers = listing.numbers(&Vec::from_iter(numeric), chosen, warnings)?;
    let positions = listing.positions(&numbers)?;
    let matrix = match &chosen.distances {
        Some(_) if columns[Field::From].is_some() => fail!("this table lists distances itself"),
        Some(path) => Some(distances::from_file(path, &listing, chosen, warnings)?),
        None => distances::within(&mut listing, chosen, warnings)?,
    };
    let (problem, roles) =
        Roles::new(chosen, columns, overrides).of_all(&listing.rows, &listing.names, chosen)?;
    if let (None, Some(positions)) = (&matrix, &positions) {
        listing.warn_about(positions, chosen, warnings);
    }
    let is_drawn_on_globe = is_globe && matrix.is_some();
    let space = match (matrix, positions, columns[Field::Z]) {
        (None, Some(positions), Some(z)) if !is_globe => {
            let with_z = |(&row, [x, y]): (&Row, [f64; 2])| Ok([x, y, numbers.read(row, z, "z")?]);
            let at = listing.rows.iter().zip(positions).map(with_z).collect::<Result<_>>()?;
            Space::Coordinates { metric: Metric::Euclidean3d, at, unrounded: true }
        }
        (.., Some(_)) => fail!("z goes only with x and y, and without listed distances"),
        (Some(matrix), drawn_at, _) => Space::Listed { matrix, drawn_at },
        (None, Some(places), _) if is_globe => Space::globe(places),
        (None, Some(positions), _) => Space::plane(positions),
        (None, None, _) => return Err(missing_position_error(table, &outline, &columns)),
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
    fn prizes(&self, numbers: &Numbers) -> Result<Vec<f64>> {
        let Some(column) = self.columns[Field::Prize] else { return Ok(Vec::new()) };
        let prize = |&row: &Row| {
            if row.cell(column).is_empty() { Ok(0.0) } else { numbers.non_negative(row, column, "the prize") }
        };
        self.rows.iter().map(prize).collect()
    }
}
