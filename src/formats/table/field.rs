//! What a column can hold, and the headings that say so.

use super::cells::Row;
use super::numbers::is_number;

#[derive(Debug, Clone, Copy, PartialEq, clap::ValueEnum, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Field {
    X,
    Y,
    #[value(alias = "lon")]
    Longitude,
    #[value(alias = "lat")]
    Latitude,
    Name,
    Role,
    Prize,
}

impl Field {
    pub const ALL: [Self; 7] =
        [Self::X, Self::Y, Self::Longitude, Self::Latitude, Self::Name, Self::Role, Self::Prize];
    pub const PLANE: [Self; 2] = [Self::X, Self::Y];
    pub const GLOBE: [Self; 2] = [Self::Longitude, Self::Latitude];

    /// Of several columns that could give the name, the earliest here does.
    pub(super) fn headings(self) -> &'static [&'static str] {
        match self {
            Self::X => &["x", "xcoord", "xcoordinate"],
            Self::Y => &["y", "ycoord", "ycoordinate"],
            Self::Longitude => &["longitude", "lon", "lng", "long"],
            Self::Latitude => &["latitude", "lat"],
            Self::Name => &["name", "label", "city", "town", "place", "nome", "nombre", "nom", "id"],
            Self::Role => &["role"],
            Self::Prize => &["prize"],
        }
    }

    pub(super) fn of_heading(cell: &str) -> Option<Self> {
        let heading = normalised(cell);
        Self::ALL.into_iter().find(|field| field.headings().contains(&heading.as_str()))
    }

    pub fn is_position(self) -> bool {
        Self::PLANE.contains(&self) || Self::GLOBE.contains(&self)
    }
}

/// A heading without its capitals, punctuation and unit: "X coord. (km)" is "xcoord".
pub(super) fn normalised(heading: &str) -> String {
    heading
        .chars()
        .take_while(|c| !"([".contains(*c))
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

pub(super) fn column_with_heading(header: Row, heading: &str) -> Option<usize> {
    header.filled().find(|(_, cell)| cell.to_lowercase() == heading.to_lowercase()).map(|(column, _)| column)
}

/// Whether this row has the headings of both coordinates, be they the usual ones or those `chosen`.
pub(super) fn names_position(row: Row, chosen: &[(Field, String)]) -> bool {
    let usual: Vec<Field> = row.filled().filter_map(|(_, cell)| Field::of_heading(cell)).collect();
    let is_chosen = |field| {
        chosen.iter().any(|(its, heading)| {
            *its == field && !is_number(heading) && column_with_heading(row, heading).is_some()
        })
    };
    [Field::PLANE, Field::GLOBE]
        .iter()
        .any(|pair| pair.iter().all(|&field| usual.contains(&field) || is_chosen(field)))
}
