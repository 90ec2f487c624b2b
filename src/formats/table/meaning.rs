//! The one place that decides what the columns of a table mean, whatever file it came from.
//!
//! The user's choices come first, then whole headings, then words within headings, and last the cells themselves.

use super::cells::{Row, TOP_ROWS, Table};
use super::columns::{Columns, choosing, headings};
use super::coordinates::{self, degrees, hemisphere};
use super::field::{Field, column_with_heading, normalised, words};
use super::numbers::{is_distance, is_number};
use super::outline::coordinates_in;
use super::{Choices, Outline, role_called};
use crate::error::{Error, Message, Result, Warnings, fail};
use crate::formats::degrees::{are_within_globe, look_like_degrees};
use crate::words::quoted;

struct Finder<'a> {
    header: Option<Row<'a>>,
    /// One for each column, perhaps empty.
    headings: Vec<&'a str>,
    /// The first rows of points.
    sample: Vec<Row<'a>>,
    chosen: &'a Choices,
    columns: Columns,
    warnings: &'a mut Warnings,
}

pub(crate) fn find_columns(
    table: &Table,
    outline: &Outline,
    chosen: &Choices,
    warnings: &mut Warnings,
) -> Result<Columns> {
    // The header of a square matrix names points, not fields.
    let header = outline.header.filter(|_| outline.square_from.is_none()).map(|place| table.row(place));
    let sample: Vec<Row> = outline.body(table).take(TOP_ROWS).collect();
    let width = sample.iter().chain(&header).map(|row| row.end()).max().unwrap_or(0);
    let headings = (0..width).map(|column| header.map_or("", |_| outline.heading(table, column))).collect();
    let mut finder = Finder { header, headings, sample, chosen, columns: Columns::default(), warnings };
    finder.take_chosen(table)?;
    finder.find_layout(outline)?;
    finder.find_the_rest(outline)?;
    Ok(finder.columns)
}

impl Finder<'_> {
    fn take_chosen(&mut self, table: &Table) -> Result<()> {
        for (field, name) in &self.chosen.columns {
            self.columns[*field] = self.called(name, table)?;
        }
        let used = Field::ALL.iter().copied().filter(|&field| self.columns[field].is_some());
        let of_layouts = Vec::from_iter(used.filter(|field| field.layout().is_some()));
        for pair in of_layouts.windows(2) {
            if pair[0].layout() != pair[1].layout() {
                fail!("choose a column for either {} or {}, not for both", pair[0], pair[1]);
            } else if self.columns[pair[0]] == self.columns[pair[1]] {
                fail!("the column of {} is already that of the other coordinate", pair[1]);
            }
        }
        Ok(())
    }

    /// By its heading, or by its number as in "3" or "#3".
    fn called(&self, name: &str, table: &Table) -> Result<Option<usize>> {
        if name.is_empty() {
            return Ok(None);
        }
        let width = table.rows(0).map(|row| row.width).max().unwrap_or(0);
        let numbered =
            name.trim_start_matches('#').parse::<usize>().ok().filter(|number| (1..=width).contains(number));
        let by_heading = self.header.and_then(|header| column_with_heading(header, name));
        let by_heading = by_heading.filter(|_| !name.starts_with('#') || numbered.is_none());
        match (by_heading.or(numbered.map(|number| number - 1)), self.header) {
            (Some(column), _) => Ok(Some(column)),
            (None, Some(header)) => {
                Err(header.error(format!("there is no column {}, only {}", quoted(name), headings(header))))
            }
            (None, None) => {
                fail!("there is no column {}; without a header, they are 1 to {width}", quoted(name))
            }
        }
    }

    /// The columns that are still free for a field that the user has left to us, and that pass the test.
    fn free_for(&self, field: Field, test: impl Fn(usize) -> bool) -> Vec<usize> {
        let is_open = !self.chosen.has_column_for(field) && self.columns[field].is_none();
        (0..self.headings.len())
            .filter(|&column| is_open && self.columns.field_of(column).is_none() && test(column))
            .collect()
    }

    fn headed(&self, field: Field) -> Vec<usize> {
        self.free_for(field, |column| field.headings().contains(&normalised(self.headings[column]).as_str()))
    }

    fn mentions(&self, column: usize, field: Field) -> bool {
        words(self.headings[column]).iter().any(|word| field.is_meant_by(word))
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.sample.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    fn mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        2 * self.cells(column).filter(|cell| test(cell)).count() > self.cells(column).count()
    }

    /// By the whole heading, or else by a word of it if the cells agree: "long name" is no longitude.
    fn of_coordinate(&self, field: Field) -> Vec<usize> {
        let fits = |cell: &str| match field {
            Field::Latitude => degrees(cell, ['N', 'S']).is_some_and(|angle| angle.abs() <= 180.0),
            Field::Longitude => degrees(cell, ['E', 'W']).is_some_and(|angle| angle.abs() <= 360.0),
            _ => is_number(cell),
        };
        Some(self.headed(field)).filter(|columns| !columns.is_empty()).unwrap_or_else(|| {
            self.free_for(field, |column| self.mentions(column, field) && self.mostly(column, fits))
        })
    }

    fn take(&mut self, field: Field, candidates: Vec<usize>) -> Result<()> {
        if let [first, second, ..] = *candidates {
            let cause = format!("columns {} and {} could both be the {field}", first + 1, second + 1);
            let error = self.header.map_or_else(|| Error::new(&cause), |header| header.error(&cause));
            return Err(error.with_remedy(choosing("take the first", [(field, Some(first))])));
        }
        self.columns[field] = self.columns[field].or(candidates.first().copied());
        Ok(())
    }

    fn take_coordinates(&mut self, fields: [Field; 2]) -> Result<()> {
        fields.into_iter().try_for_each(|field| self.take(field, self.of_coordinate(field)))
    }

    fn find_layout(&mut self, outline: &Outline) -> Result<()> {
        let chosen = Field::ALL
            .iter()
            .filter(|&&field| self.columns[field].is_some())
            .find_map(|field| field.layout());
        let [globe, plane] =
            [Field::GLOBE, Field::PLANE].map(|pair| pair.map(|field| self.of_coordinate(field)));
        let has_both = |found: &[Vec<usize>; 2]| found.iter().all(|columns| !columns.is_empty());
        let [is_globe_headed, is_plane_headed] =
            [Field::GLOBE, Field::PLANE].map(|pair| has_both(&pair.map(|field| self.headed(field))));
        match chosen {
            Some([Field::Longitude, _]) => self.take_coordinates(Field::GLOBE),
            Some([Field::X, _]) if self.header.is_some() => self.take_coordinates(Field::PLANE),
            Some([Field::From, ..]) => self.find_pairs(outline),
            Some([_]) => Ok(()),
            None if is_globe_headed => {
                if let (true, [x, y]) = (is_plane_headed, &plane) {
                    let remedy = choosing("use x and y", [(Field::X, Some(x[0])), (Field::Y, Some(y[0]))]);
                    self.warnings
                        .push(Message::new("latitude and longitude are used, and not x and y", remedy));
                }
                self.take_coordinates(Field::GLOBE)
            }
            // As in "X (longitude)".
            None if is_plane_headed
                && has_both(&globe)
                && globe.concat().iter().all(|at| plane.concat().contains(at)) =>
            {
                self.take_coordinates(Field::GLOBE)
            }
            None if is_plane_headed => self.take_coordinates(Field::PLANE),
            // The other headings of a matrix are names, such as "Long Beach".
            _ if outline.labels.is_some() || outline.square_from.is_some() => Ok(()),
            None if outline.lists_pairs
                || [Field::From, Field::To].iter().all(|&end| !self.ends(end).is_empty()) =>
            {
                self.find_pairs(outline)
            }
            None if has_both(&globe) || has_both(&plane) => {
                self.take_coordinates(if has_both(&globe) { Field::GLOBE } else { Field::PLANE })?;
                let names = self.free_for(Field::Name, |column| self.mentions(column, Field::Name));
                let name = names.first().copied().filter(|_| {
                    self.headed(Field::Name).iter().all(|&at| normalised(self.headings[at]) == "id")
                });
                self.take(Field::Name, Vec::from_iter(name))
            }
            _ => self.find_by_cells(),
        }
    }

    /// The columns that could name one end of each pair.
    fn ends(&self, field: Field) -> Vec<usize> {
        let is_coordinate =
            |column| Field::GLOBE.iter().chain(&Field::PLANE).any(|&axis| self.mentions(column, axis));
        self.free_for(field, |column| {
            self.mentions(column, field) && !is_coordinate(column) && !self.mentions(column, Field::Distance)
        })
    }

    fn find_pairs(&mut self, outline: &Outline) -> Result<()> {
        for end in [Field::From, Field::To] {
            let mut candidates = self.ends(end);
            if candidates.is_empty() && outline.lists_pairs {
                candidates.extend(self.free_for(end, |column| self.cells(column).next().is_some()).first());
            }
            self.take(end, candidates)?;
        }
        let numeric = self.free_for(Field::Distance, |column| self.mostly(column, is_distance));
        let named =
            Vec::from_iter(numeric.iter().copied().filter(|&column| self.mentions(column, Field::Distance)));
        if self.header.is_none() && !self.chosen.has_column_for(Field::From) {
            self.warnings.push("there is no header, and the columns are read as from, to and distance");
        }
        self.take(Field::Distance, if named.is_empty() { numeric } else { named })
    }

    /// A column with both coordinates, or else bare columns: x y, id x y, or x y name.
    fn find_by_cells(&mut self) -> Result<()> {
        let of_both =
            self.free_for(Field::LatLon, |column| self.mostly(column, coordinates::is_pair_or_shape));
        let Some(&column) = of_both.first() else {
            if self.header.is_none() {
                return self.find_by_order();
            }
            // One coordinate alone shows the message which is lacking.
            let is_plane = Field::PLANE.iter().any(|&field| !self.headed(field).is_empty());
            let fields = if is_plane { Field::PLANE } else { Field::GLOBE };
            return fields.into_iter().try_for_each(|field| self.take(field, self.headed(field)));
        };
        let (field, doubt) = self.order_in_cell(column);
        self.take(field, of_both)?;
        if let Some(other) = doubt {
            let [read, instead] = [field, other].map(|field| match field {
                Field::LatLon => "latitude, then longitude",
                Field::LonLat => "longitude, then latitude",
                _ => "x and y",
            });
            let remedy = choosing(format!("read it as {instead}"), [(other, Some(column))]);
            self.warnings.push(Message::new(
                format!("column {} is read as {read}, which may be wrong", column + 1),
                remedy,
            ));
        }
        let others =
            self.free_for(Field::Name, |other| self.header.is_none() && self.cells(other).next().is_some());
        self.take(Field::Name, Vec::from_iter(others.first().copied()))
    }

    /// And the other reading, where nothing settles it.
    fn order_in_cell(&self, column: usize) -> (Field, Option<Field>) {
        let heading = self.headings[column].to_lowercase();
        let halves = Vec::from_iter(self.cells(column).filter_map(coordinates::halves));
        let angle = |half: &String| {
            degrees(half, ['N', 'S']).or_else(|| degrees(half, ['E', 'W'])).unwrap_or(f64::MAX)
        };
        let pairs = halves.iter().map(|halves| halves.each_ref().map(angle));
        let [fits_lon_lat, fits_lat_lon] =
            [are_within_globe(pairs.clone()), are_within_globe(pairs.clone().map(|[a, b]| [b, a]))];
        let has_letters =
            |sides: [char; 2]| halves.iter().any(|[first, _]| !is_number(first) && first.contains(sides));
        let is_whole = pairs.clone().flatten().all(|value| value.fract() == 0.0);
        match (heading.find("lat"), heading.find("lon").or(heading.find("lng"))) {
            _ if self.mostly(column, coordinates::is_wkt) => match fits_lon_lat {
                true => (Field::LonLat, (!look_like_degrees(pairs)).then_some(Field::Xy)),
                false => (Field::Xy, None),
            },
            _ if has_letters(['N', 'S']) => (Field::LatLon, None),
            _ if has_letters(['E', 'W']) => (Field::LonLat, None),
            (Some(lat), Some(lon)) => (if lat < lon { Field::LatLon } else { Field::LonLat }, None),
            _ if normalised(&heading) == "xy" || is_whole => (Field::Xy, None),
            _ if fits_lat_lon => (Field::LatLon, Some(if fits_lon_lat { Field::LonLat } else { Field::Xy })),
            _ if fits_lon_lat => (Field::LonLat, Some(Field::Xy)),
            _ => (Field::Xy, None),
        }
    }

    fn find_by_order(&mut self) -> Result<()> {
        let Some(row) = self.sample.iter().find(|&&row| coordinates_in(row) > 1) else { return Ok(()) };
        let (start, end) = (row.filled().next().map_or(0, |(column, _)| column), row.end());
        let is_named_last = || {
            self.mostly(start, is_number)
                && self.cells(end - 1).all(|cell| !cell.contains(|c: char| c.is_ascii_digit()))
        };
        let fields = match end - start {
            2 => &Field::PLANE[..],
            3 if is_named_last() => &[Field::X, Field::Y, Field::Name],
            3 => &[Field::Name, Field::X, Field::Y],
            _ => &[],
        };
        let has_ids = fields.first() == Some(&Field::Name) && is_number(row.cell(start));
        fields
            .iter()
            .zip(start..)
            .try_for_each(|(&field, at)| self.take(field, self.free_for(field, |column| column == at)))?;
        self.columns.id = self.columns[Field::Name].filter(|&column| has_ids && column == start);
        Ok(())
    }

    fn find_the_rest(&mut self, outline: &Outline) -> Result<()> {
        if self.columns[Field::From].is_some() {
            return Ok(());
        }
        if self.header.is_none() && self.columns[Field::Latitude].is_some() {
            let spare = self.free_for(Field::Name, |column| self.cells(column).next().is_some());
            self.columns[Field::Name] =
                self.columns[Field::Name].or(spare.first().copied().filter(|_| spare.len() == 1));
        }
        let with_heading = |heading: &str| self.headings.iter().position(|cell| normalised(cell) == heading);
        let name = Field::Name.headings().iter().find_map(|heading| with_heading(heading)).or(outline.labels);
        self.columns.id = self.columns.id.or(with_heading("id"));
        let is_free = |&column: &usize| {
            self.columns.field_of(column).is_none() && !self.chosen.has_column_for(Field::Name)
        };
        self.columns[Field::Name] = self.columns[Field::Name].or(name.filter(is_free));
        for field in [Field::Role, Field::Prize] {
            self.take(field, self.headed(field))?;
        }
        // These headings are common in tables that mean nothing by them, so they help to find nothing else.
        let with =
            |heading| self.free_for(Field::Population, |column| normalised(self.headings[column]) == heading);
        let first = ["population", "demand", "weight", "people"].into_iter().flat_map(with).next();
        self.take(Field::Population, Vec::from_iter(first))?;
        if self.columns.all(Field::GLOBE).is_some() {
            self.find_hemispheres()?;
        }
        self.warn_of_unused();
        Ok(())
    }

    /// A lone column of N and S may as well name regions, so it counts only if its heading says so.
    fn find_hemispheres(&mut self) -> Result<()> {
        let sides = [(Field::NorthSouth, "NS"), (Field::EastWest, "EWOL")];
        let found = sides.map(|(field, letters)| {
            self.free_for(field, |column| {
                self.mostly(column, |cell| hemisphere(cell).is_some_and(|side| letters.contains(side)))
            })
        });
        let has_both = found.iter().all(|columns| !columns.is_empty());
        for ((field, letters), candidates) in sides.into_iter().zip(found) {
            let is_named = |&column: &usize| {
                self.mentions(column, field) || field.is_meant_by(&normalised(self.headings[column]))
            };
            let named = Vec::from_iter(candidates.iter().copied().filter(is_named));
            match candidates.first() {
                _ if !named.is_empty() => self.take(field, named)?,
                _ if has_both => self.take(field, candidates)?,
                Some(&column)
                    if !self.mostly(column, |cell| role_called(cell).is_some())
                        || field == Field::EastWest && self.columns[Field::Role].is_some() =>
                {
                    self.warn_of(
                        column,
                        &format!("holds the letters {} or {}", &letters[..1], &letters[1..2]),
                        field,
                    )
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn warn_of_unused(&mut self) {
        let holds_roles = |column| self.sample.iter().all(|row| role_called(row.cell(column)).is_some());
        if let Some(&column) = self
            .free_for(Field::Role, |column| !self.headings[column].is_empty() && holds_roles(column))
            .first()
        {
            self.warn_of(column, "looks like roles", Field::Role);
        }
        let is_height = |column| {
            let heading = normalised(self.headings[column]);
            self.mentions(column, Field::Z) || ["height", "elevation", "altitude"].contains(&heading.as_str())
        };
        let varies = |column| {
            self.mostly(column, is_number)
                && self.cells(column).any(|cell| Some(cell) != self.cells(column).next())
        };
        let is_flat = self.columns.all(Field::PLANE).is_some();
        if let Some(&column) =
            self.free_for(Field::Z, |column| is_flat && is_height(column) && varies(column)).first()
        {
            self.warn_of(column, "looks like a third coordinate", Field::Z);
        }
        let next_to_angles = Field::GLOBE
            .into_iter()
            .filter_map(|field| Some((self.columns[field]?, self.columns[field]? + 1)));
        for (angle, next) in next_to_angles.filter(|&(_, next)| next < self.headings.len()) {
            let is_minutes =
                words(self.headings[next]).iter().any(|word| ["min", "minutes"].contains(&word.as_str()));
            if is_minutes && self.cells(angle).all(|cell| cell.parse::<i32>().is_ok()) {
                let heading = quoted(self.headings[next]);
                self.warnings.push(format!("the minutes in the column {heading} are not used; write each angle in one cell, as in 51°30′"));
                break;
            }
        }
    }

    fn warn_of(&mut self, column: usize, what: &str, field: Field) {
        let name = Some(self.headings[column])
            .filter(|heading| !heading.is_empty())
            .map_or((column + 1).to_string(), quoted);
        let remedy = choosing(format!("use it as {field}"), [(field, Some(column))]);
        self.warnings.push(Message::new(format!("the column {name} {what}, but is not used"), remedy));
    }
}
