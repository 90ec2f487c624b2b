//! From the cells of a table to an instance.

use super::cells::{Row, Table};
use super::columns::missing_position_error;
use super::listing::Listing;
use super::numbers::Numbers;
use super::{Choices, Field, Roles, distances};
use crate::error::{Message, Remedy, Result, Warnings, fail};
use crate::model::{Instance, Metric, Overrides, People, PopulationUse, Problem, Reach, Role, Round, Space};
use crate::words::{list, quoted, rounded_up};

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
    let people =
        People { populations: listing.populations(chosen, overrides, warnings)?, ..People::default() };
    let cover_matrix =
        chosen.cover_distances.as_ref().map(|path| distances::from_file(path, &listing, chosen, warnings));
    let cover_space = cover_matrix.transpose()?.map(|matrix| Space::Listed { matrix, drawn_at: None }.into());
    if cover_space.is_some() && problem == Problem::Tsp {
        fail!("distances for the cover need a radius");
    }
    let are_only_numbers =
        listing.names.iter().zip(1usize..).all(|(name, number)| *name == number.to_string());
    let mut instance = Instance::new("", problem, space, &roles, Reach::Radius(0.0))?
        .with_prizes(prizes, 0.0)?
        .with_places(if are_only_numbers { Vec::new() } else { listing.names }, is_drawn_on_globe)?
        .with_cover_space(cover_space)?
        .with_round(Round { people, ..Round::default() })?;
    warn_of_visited_targets(&instance, chosen, overrides, warnings);

    if overrides.radius.is_none()
        && !overrides.wants_only_points
        && problem == Problem::Ctp
        && roles.contains(&Role::Cover)
    {
        let with_stops = Overrides {
            depot: overrides.depot.clone(),
            must_stop: overrides.must_stop.clone(),
            no_stop: overrides.no_stop.clone(),
            ..Overrides::default()
        };
        let pinned = (with_stops != Overrides::default())
            .then(|| instance.clone().overridden(&with_stops))
            .transpose()?;
        let radius = pinned.as_ref().unwrap_or(&instance).least_radius();
        if radius.is_infinite() {
            fail!("no radius covers every point of W, since some have no road to any stop; give a radius");
        }
        instance = instance.with_radius(radius)?;
        let cause = format!(
            "no radius is given, so it is {}, the least that covers every point of W",
            rounded_up(radius)
        );
        warnings.push(Message::new(cause, Remedy::GiveRadius));
    }
    Ok(instance)
}

/// Without a column of roles any place may be a stop, which is seldom what giving one the role W means.
fn warn_of_visited_targets(
    instance: &Instance,
    chosen: &Choices,
    overrides: &Overrides,
    warnings: &mut Warnings,
) {
    let is_barred = |who: &str| {
        overrides.no_stop.iter().any(|name| instance.point_called(name) == instance.point_called(who))
    };
    for (who, _) in chosen.roles.iter().filter(|(_, role)| *role == Role::Cover) {
        if instance.may_visit_targets() && !is_barred(who) {
            let cause =
                format!("{} must be covered, but like every place here it may still be a stop", quoted(who));
            warnings.push(Message::new(cause, Remedy::BarStop { who: who.clone() }));
        }
    }
}

impl Listing<'_> {
    /// Empty unless they are wanted, since the column may hold anything.
    fn populations(
        &self,
        chosen: &Choices,
        overrides: &Overrides,
        warnings: &mut Warnings,
    ) -> Result<Vec<f64>> {
        let is_chosen = chosen.has_column_for(Field::Population);
        let wanted = if is_chosen { PopulationUse::Needed } else { overrides.population_use() };
        match (self.columns[Field::Population], wanted) {
            (None, PopulationUse::Needed) if !is_chosen => {
                let cause = "no column is called population, so each point counts as one";
                warnings
                    .push(Message::new(cause, Remedy::ChooseColumn { field: Field::Population.to_string() }));
                Ok(Vec::new())
            }
            (None, _) | (_, PopulationUse::Unused) => Ok(Vec::new()),
            (Some(column), PopulationUse::Needed) => self.populations_in(column, chosen, warnings),
            (Some(column), PopulationUse::IfNumbers) => {
                Ok(self.populations_in(column, chosen, warnings).unwrap_or_else(|cause| {
                    warnings.push(format!("the populations are left out: {cause}"));
                    Vec::new()
                }))
            }
        }
    }

    fn populations_in(&self, column: usize, chosen: &Choices, warnings: &mut Warnings) -> Result<Vec<f64>> {
        // Unless all are whole, the coordinates show which mark is the decimal one.
        let coordinates =
            Field::PLANE.into_iter().chain(Field::GLOBE).filter_map(|field| self.columns[field]);
        let numbers = match Numbers::of_counts(self.rows.iter().copied(), column) {
            Some(counts) if chosen.decimal.is_none() => counts,
            _ => self.numbers(&Vec::from_iter([column].into_iter().chain(coordinates)), chosen, warnings)?,
        };
        let is_empty = |row: &Row| row.cell(column).is_empty();
        let population = |row: &Row| {
            if is_empty(row) { Ok(1.0) } else { numbers.non_negative(*row, column, "the population") }
        };
        let populations = self.rows.iter().map(population).collect::<Result<_>>()?;
        if self.rows.iter().any(is_empty) {
            let places = list(self.rows.iter().filter(|row| is_empty(row)).map(|row| row.place()));
            warnings.push(format!("a missing population counts as one: {places}"));
        }
        Ok(populations)
    }

    fn prizes(&self, numbers: &Numbers) -> Result<Vec<f64>> {
        let Some(column) = self.columns[Field::Prize] else { return Ok(Vec::new()) };
        let prize = |&row: &Row| {
            if row.cell(column).is_empty() { Ok(0.0) } else { numbers.non_negative(row, column, "the prize") }
        };
        self.rows.iter().map(prize).collect()
    }
}
