//! The positions of a table's points, and the doubts about them.

use super::cells::Row;
use super::columns::{choosing, skipping};
use super::coordinates::{angle, halves, hemisphere, wkt_point};
use super::listing::Listing;
use super::numbers::{Mark, Numbers, is_not};
use super::{Choices, Field};
use crate::error::{Message, Result, Warnings};
use crate::formats::degrees::{STRAY_ORIGIN, are_within_globe, look_like_degrees, stray_origins};
use crate::model::{MAX_MAGNITUDE, Metric};
use crate::words::quoted;

impl Listing<'_> {
    pub fn is_on_globe(&self) -> bool {
        matches!(self.columns.layout(), Some([Field::Longitude | Field::LatLon | Field::LonLat, ..]))
    }

    /// Longitude comes first, as x does.
    pub fn positions(&self, numbers: &Numbers) -> Result<Option<Vec<[f64; 2]>>> {
        let Some(layout) = self.columns.layout().filter(|&layout| layout != Field::PAIRS) else {
            return Ok(None);
        };
        let columns = Vec::from_iter(layout.iter().filter_map(|&field| self.columns[field]));
        let lacks_position = |row: &Row| columns.iter().any(|&column| row.cell(column).is_empty());
        let position = |&row: &Row| {
            let position = match *columns {
                [x, y] if layout == Field::PLANE => {
                    numbers.read(row, x, "x").and_then(|x| Ok([x, numbers.read(row, y, "y")?]))
                }
                [east, north] => self.on_globe(row, [row.cell(east), row.cell(north)]),
                _ => self.in_one_cell(row, row.cell(columns[0]), layout[0]),
            };
            position.map_err(|error| match lacks_position(&row) {
                true => error.with_remedy(skipping(self.rows.iter().copied().filter(lacks_position))),
                false => error,
            })
        };
        self.rows.iter().map(position).collect::<Result<_>>().map(Some)
    }

    fn in_one_cell(&self, row: Row, text: &str, field: Field) -> Result<[f64; 2]> {
        let unreadable = || is_not(row, text, "the position", "two coordinates");
        let [first, second] = halves(text).ok_or_else(unreadable)?;
        let number = |half: &str| Mark::is_in(half).read(half).filter(|value| value.abs() <= MAX_MAGNITUDE);
        match field {
            Field::LatLon => self.on_globe(row, [&second, &first]),
            Field::LonLat => self.on_globe(row, [&first, &second]),
            _ => number(&first).zip(number(&second)).map(Into::into).ok_or_else(unreadable),
        }
    }

    fn on_globe(&self, row: Row, [east, north]: [&str; 2]) -> Result<[f64; 2]> {
        let signed = |text: &str, what: &str, sides: [char; 2], letters: Field| {
            let angle = angle(row, text, what, sides)?;
            let letter = self.columns[letters].map_or("", |column| row.cell(column));
            match hemisphere(letter) {
                _ if letter.is_empty() && (self.columns[letters].is_none() || angle <= 0.0) => Ok(angle),
                Some(side) if side == sides[1] => Ok(0.0 - angle.abs()),
                Some(side) if side == sides[0] && angle >= 0.0 => Ok(angle),
                Some(side) if side == sides[0] => {
                    Err(row.error(format!("{what} is negative, but marked {}", quoted(letter))))
                }
                _ => Err(is_not(
                    row,
                    letter,
                    &format!("the hemisphere of {what}"),
                    &format!("{} or {}", sides[0], sides[1]),
                )),
            }
            .map_err(|error| error.with_remedy(choosing("do not use those letters", [(letters, None)])))
        };
        let latitude = signed(north, "the latitude", ['N', 'S'], Field::NorthSouth)?;
        let longitude = signed(east, "the longitude", ['E', 'W'], Field::EastWest)?;
        if latitude.abs() > 90.0 {
            let error = row.error(format!("the latitude {latitude} is beyond ±90"));
            let (columns, advice) = (self.columns, "swap latitude and longitude");
            let remedy = match columns.layout() {
                _ if latitude.abs() > 180.0 || longitude.abs() > 90.0 => return Err(error),
                Some([Field::LatLon]) => choosing(advice, [(Field::LonLat, columns[Field::LatLon])]),
                Some([Field::LonLat]) => choosing(advice, [(Field::LatLon, columns[Field::LonLat])]),
                _ => choosing(
                    advice,
                    [
                        (Field::Latitude, columns[Field::Longitude]),
                        (Field::Longitude, columns[Field::Latitude]),
                    ],
                ),
            };
            return Err(error.with_remedy(remedy));
        }
        Metric::GreatCircle.check_position([latitude, longitude, 0.0]).map_err(|cause| row.error(cause))?;
        Ok([longitude, latitude])
    }

    /// For positions from which the distances follow.
    pub fn warn_about(&self, positions: &[[f64; 2]], chosen: &Choices, warnings: &mut Warnings) {
        let strays = stray_origins(positions, self.is_on_globe());
        if let Some(&first) = strays.first() {
            let remedy = skipping(strays.iter().map(|&place| self.rows[place]));
            let others =
                if strays.len() > 1 { format!(" and {} more", strays.len() - 1) } else { String::new() };
            warnings
                .push(Message::new(format!("{}{others}: {STRAY_ORIGIN}", self.rows[first].place()), remedy));
        }
        let is_guess = !Field::PLANE.iter().chain(&[Field::Xy]).any(|&field| chosen.has_column_for(field));
        if is_guess && !self.is_on_globe() && look_like_degrees(positions.iter().copied()) {
            // Bare pairs usually have the latitude first, and a heading x means the longitude.
            let is_latitude_first = !are_within_globe(positions.iter().copied())
                || self.header().is_none() && are_within_globe(positions.iter().map(|&[a, b]| [b, a]));
            let (advice, [first, second], both) = match is_latitude_first {
                true => (
                    "read them as latitude and longitude",
                    [Field::Latitude, Field::Longitude],
                    Field::LatLon,
                ),
                false => ("read them as longitude and latitude", Field::GLOBE, Field::LonLat),
            };
            let remedy = match self.columns[Field::Xy] {
                None => choosing(advice, [(first, self.columns[Field::X]), (second, self.columns[Field::Y])]),
                column => choosing(advice, [(both, column)]),
            };
            warnings.push(Message::new(
                "the positions look like degrees, but are read as x and y in a plane",
                remedy,
            ));
        }
        let height = |row: &Row| wkt_point(row.cell(self.columns[Field::Xy]?))?.z;
        if self.rows.iter().any(|row| height(row) != height(&self.rows[0])) {
            warnings.push("the points have a z, which is not used; give x, y and z a column each");
        }
    }
}
