//! What a column can hold, and the headings that say so.

use serde::{Deserialize, Serialize};
use strum::{EnumCount, VariantArray};

use super::cells::Row;
use super::numbers::is_number;

#[derive(
    Debug,
    Clone,
    Copy,
    PartialEq,
    clap::ValueEnum,
    strum::Display,
    EnumCount,
    VariantArray,
    Serialize,
    Deserialize,
)]
#[strum(serialize_all = "kebab-case")]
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
    Population,
    Z,
    /// The letters of the hemispheres.
    NorthSouth,
    EastWest,
    /// Both coordinates in one cell.
    LatLon,
    LonLat,
    #[value(name = "x-y")]
    #[strum(serialize = "x-y")]
    Xy,
    /// A row for each pair of points.
    From,
    To,
    Distance,
}

impl Field {
    pub const ALL: &[Self] = Self::VARIANTS;
    pub const PLANE: [Self; 2] = [Self::X, Self::Y];
    pub const GLOBE: [Self; 2] = [Self::Longitude, Self::Latitude];
    pub const IN_ONE_CELL: [Self; 3] = [Self::LatLon, Self::LonLat, Self::Xy];
    pub const PAIRS: [Self; 3] = [Self::From, Self::To, Self::Distance];
    /// The ways to say where the points are. A table uses one.
    pub const LAYOUTS: [&[Self]; 6] =
        [&Self::GLOBE, &Self::PLANE, &[Self::LatLon], &[Self::LonLat], &[Self::Xy], &Self::PAIRS];

    /// Whole headings. Of several columns that could give the name, the earliest here does.
    pub(super) fn headings(self) -> &'static [&'static str] {
        match self {
            Self::X => &["x", "xcoord", "xcoordinate"],
            Self::Y => &["y", "ycoord", "ycoordinate"],
            Self::Longitude => &["longitude", "lon", "lng", "long"],
            Self::Latitude => &["latitude", "lat"],
            Self::Name => &["name", "label", "city", "town", "place", "nome", "nombre", "nom", "id"],
            Self::Role => &["role"],
            Self::Prize => &["prize"],
            _ => &[],
        }
    }

    /// Whether this word of a longer heading, such as `stop_lat`, speaks of the field.
    pub(super) fn is_meant_by(self, word: &str) -> bool {
        let words = match self {
            Self::Longitude if word.starts_with("longitud") => return true,
            Self::Latitude if word.starts_with("latitud") => return true,
            Self::Z => "z zcoord zcoordinate",
            Self::Name => "name",
            Self::NorthSouth => "ns hemisphere hem lat latitude",
            Self::EastWest => "ew hemisphere hem lon lng long longitude",
            Self::From => "from origin orig source src input inputid",
            Self::To => "to destination dest dst target targetid",
            Self::Distance => {
                "distance dist cost length km kilometers kilometres miles time duration minutes"
            }
            _ => return self.headings().contains(&word),
        };
        words.split(' ').any(|other| other == word)
    }

    pub(super) fn of_heading(cell: &str) -> Option<Self> {
        let heading = normalised(cell);
        Self::ALL.iter().copied().find(|field| field.headings().contains(&heading.as_str()))
    }

    pub fn is_coordinate(self) -> bool {
        Self::PLANE.contains(&self) || Self::GLOBE.contains(&self)
    }

    pub fn layout(self) -> Option<&'static [Self]> {
        Self::LAYOUTS.into_iter().find(|layout| layout.contains(&self))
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

/// In lower case: "GPSLatitude_84 (deg)" has "gps", "latitude" and "deg".
pub(super) fn words(heading: &str) -> Vec<String> {
    let (letters, mut spaced) = (Vec::from_iter(heading.chars().take(200)), String::new());
    for (place, &letter) in letters.iter().enumerate() {
        let is_lower = |place: usize| letters.get(place).is_some_and(|other| other.is_lowercase());
        if letter.is_uppercase() && (is_lower(place.wrapping_sub(1)) || is_lower(place + 1)) {
            spaced.push(' ');
        }
        spaced.push(if letter.is_alphabetic() { letter } else { ' ' });
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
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
    Field::LAYOUTS.iter().any(|layout| layout.iter().all(|&field| usual.contains(&field) || is_chosen(field)))
}
