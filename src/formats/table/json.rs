//! JSON: GeoJSON's points, OSRM's table of distances, and a list of records as pandas writes it.

use serde::Deserialize;
use serde_json::{Map, Value};

use super::cells::{Origin, Table};
use super::records::{self, Record};
use crate::error::{Error, Result, Warnings, fail};
use crate::model::check_matrix_size;
use crate::words::quoted;

type Rows = Vec<Vec<Option<f64>>>;

/// The `geojson` crate refuses a whole file for one empty point, which the standard allows.
#[derive(Deserialize)]
struct Document {
    features: Option<Vec<Feature>>,
    #[serde(alias = "distance_matrix", alias = "matrix")]
    distances: Option<Value>,
    durations: Option<Value>,
    #[serde(flatten)]
    rest: Map<String, Value>,
}

#[derive(Deserialize)]
struct Feature {
    id: Option<Value>,
    geometry: Option<Geometry>,
    properties: Option<Map<String, Value>>,
}

#[derive(Deserialize)]
struct Geometry {
    #[serde(rename = "type")]
    kind: String,
    #[serde(default)]
    coordinates: Value,
    #[serde(default)]
    geometries: Vec<Geometry>,
}

fn read<T: serde::de::DeserializeOwned>(text: &str) -> Result<T> {
    serde_json::from_str(text).map_err(unreadable)
}

fn unreadable(error: serde_json::Error) -> Error {
    Error::new(format!("this is not GeoJSON, a table of distances or a list of records: {error}"))
}

pub(super) fn parse(text: &str, warnings: &mut Warnings) -> Result<Vec<Table>> {
    if text.trim_start().starts_with('[') {
        let record =
            |object: Map<_, _>| Record { positions: Vec::new(), properties: object.into_iter().collect() };
        let records = read::<Vec<_>>(text)?.into_iter().map(record).collect();
        return Ok(vec![records::table(records, "record", false, warnings)?]);
    }
    let Document { features, distances, durations, rest } = read(text)?;
    let features = match (features, rest.get("type").and_then(Value::as_str)) {
        (Some(features), _) => features,
        (None, Some("Feature")) => vec![read(text)?],
        _ if distances.is_some() || durations.is_some() => {
            let named = [("distances", distances), ("durations", durations)].into_iter();
            return named.filter_map(|(name, rows)| Some(matrix(name, rows?, &rest))).collect();
        }
        _ => vec![Feature { id: None, geometry: Some(read(text)?), properties: None }],
    };
    check_coordinate_system(&rest)?;
    let records = features.into_iter().zip(1usize..).map(|(feature, number)| {
        record(feature).ok_or_else(|| {
            Error::new(format!("feature {number}: a position needs a longitude and a latitude"))
        })
    });
    Ok(vec![records::table(records.collect::<Result<_>>()?, "feature", true, warnings)?])
}

/// Files from before the standard may name a projection, whose metres would be taken for degrees.
fn check_coordinate_system(members: &Map<String, Value>) -> Result<()> {
    // WGS 84 with and without heights, and the datums within metres of it: NAD83, ETRS89, SIRGAS 2000 and GDA.
    const IN_DEGREES: [&str; 10] =
        ["CRS84", "CRS84h", "4326", "4979", "4269", "4258", "4937", "4674", "4283", "7844"];
    let name = members.get("crs").and_then(|system| system["properties"]["name"].as_str());
    match name.filter(|name| !IN_DEGREES.iter().any(|code| name.rsplit([':', '/']).next() == Some(code))) {
        Some(name) => {
            fail!("the coordinate system {} is not supported; export it as WGS 84 (EPSG:4326)", quoted(name))
        }
        None => Ok(()),
    }
}

/// A feature's own id serves as a property, unless there is one of that name.
fn record(Feature { id, geometry, properties }: Feature) -> Option<Record> {
    let mut properties = properties.unwrap_or_default();
    if let Some(id) = id {
        properties.entry("id").or_insert(id);
    }
    let coordinates = geometry.iter().flat_map(points);
    let given = coordinates
        .filter(|at| !at.is_null() && !at.as_array().is_some_and(|at| at.iter().all(Value::is_null)));
    Some(Record {
        positions: given.map(position).collect::<Option<_>>()?,
        properties: properties.into_iter().collect(),
    })
}

fn points(geometry: &Geometry) -> Vec<&Value> {
    match (geometry.kind.as_str(), &geometry.coordinates) {
        ("MultiPoint", Value::Array(points)) => points.iter().collect(),
        ("Point" | "MultiPoint", point) => vec![point],
        _ => geometry.geometries.iter().flat_map(points).collect(),
    }
}

fn position(coordinates: &Value) -> Option<[f64; 2]> {
    Some([coordinates[0].as_f64()?, coordinates[1].as_f64()?])
}

/// A row for each of the `sources`, with its distances under the ids.
fn matrix(name: &str, rows: Value, members: &Map<String, Value>) -> Result<Table> {
    let rows: Rows = serde_json::from_value(rows).map_err(unreadable)?;
    check_matrix_size(rows.len())?;
    let [sources, destinations] = ["sources", "destinations"]
        .map(|key| members.get(key).and_then(Value::as_array).map_or(&[][..], Vec::as_slice));
    let differ = sources.iter().zip(destinations).any(|(from, to)| from["location"] != to["location"]);
    if differ || rows.iter().any(|row| row.len() != rows.len()) {
        fail!("the {name} must go from each point to each, so the sources must also be the destinations");
    }
    let located = |source: &Value| position(&source["location"]);
    let positions =
        sources.iter().map(located).collect::<Option<Vec<_>>>().filter(|all| all.len() == rows.len());
    let headings = if positions.is_some() { &["id", "name", "longitude", "latitude"][..] } else { &["id"] };
    let mut table = Table::new(name, Origin::Records("row"));
    let ids = (1..=rows.len()).map(|id| id.to_string());
    table.push_row(0, headings.iter().map(|&heading| heading.to_owned()).chain(ids.clone()))?;
    for (place, (row, id)) in rows.iter().zip(ids).enumerate() {
        let about = positions.iter().flat_map(|positions| {
            let name = sources[place]["name"].as_str().unwrap_or_default().to_owned();
            [name].into_iter().chain(positions[place].map(|angle| angle.to_string()))
        });
        let cells = row.iter().map(|cell| cell.map_or("null".to_owned(), |distance| distance.to_string()));
        table.push_row(place + 1, [id].into_iter().chain(about).chain(cells))?;
    }
    Ok(table)
}
