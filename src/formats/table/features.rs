//! The points of a GeoJSON file as a table: longitude, latitude, and a column for each property.

use std::collections::HashMap;

use geojson::feature::Id;
use geojson::{Feature, GeoJson, GeometryValue, JsonObject, Position};
use serde_json::Value;

use super::Field;
use super::cells::{Origin, Table};
use crate::error::{Error, Result, Warnings, fail};
use crate::words::{list, quoted};

pub(super) fn parse(text: &str, warnings: &mut Warnings) -> Result<Table> {
    let unreadable = |error: serde_json::Error| Error::new(format!("this is not GeoJSON: {error}"));
    let (mut features, members) = match serde_json::from_str(text).map_err(unreadable)? {
        GeoJson::FeatureCollection(collection) => (collection.features, collection.foreign_members),
        GeoJson::Feature(feature) => (vec![feature.clone()], feature.foreign_members),
        GeoJson::Geometry(geometry) => (vec![geometry.clone().into()], geometry.foreign_members),
    };
    check_coordinate_system(members)?;
    features.iter_mut().for_each(keep_id);

    let mut table = Table::new("", Origin::Features);
    let columns = header(&features, &mut table)?;
    let mut skipped = Vec::new();
    for (feature, number) in features.iter().zip(1..) {
        let mut properties: Vec<(usize, &Value)> = feature
            .properties_iter()
            .filter_map(|(key, value)| Some((*columns.get(&key.to_lowercase())?, value)))
            .collect();
        properties.sort_by_key(|&(column, value)| (column, value.is_null()));
        properties.dedup_by_key(|&mut (column, _)| column);
        let positions = positions_of(feature);
        skipped.extend(positions.is_empty().then_some(number));
        for position in positions {
            let &[longitude, latitude, ..] = position.as_slice() else {
                fail!("feature {number}: a position needs a longitude and a latitude")
            };
            table.put(0, &longitude.to_string(), true)?;
            table.put(1, &latitude.to_string(), true)?;
            properties.iter().try_for_each(|&(column, value)| match value {
                Value::Null => Ok(()),
                Value::String(text) => table.put(column, text, false),
                other => table.put(column, &other.to_string(), other.is_number()),
            })?;
            table.finish_row(number)?;
        }
    }
    if table.height() == 1 {
        fail!("the GeoJSON holds no points; lines and areas are not read");
    }
    match skipped.len() {
        0 => {}
        1 => warnings.push(format!("feature {} is not a point, and is left out", skipped[0])),
        _ => warnings.push(format!("features {} are not points, and are left out", list(skipped))),
    }
    Ok(table)
}

/// Files from before the standard may name a projection, whose metres would be taken for degrees.
fn check_coordinate_system(members: Option<JsonObject>) -> Result<()> {
    // WGS 84, and the datums within metres of it: NAD83, ETRS89, SIRGAS 2000, GDA94 and GDA2020.
    const IN_DEGREES: [&str; 7] = ["CRS84", "4326", "4269", "4258", "4674", "4283", "7844"];
    let name = members.as_ref().and_then(|members| members.get("crs")?["properties"]["name"].as_str());
    match name.filter(|name| !IN_DEGREES.iter().any(|code| name.rsplit([':', '/']).next() == Some(code))) {
        Some(name) => {
            fail!("the coordinate system {} is not supported; export it as WGS 84 (EPSG:4326)", quoted(name))
        }
        None => Ok(()),
    }
}

/// A feature's own id serves as a property, unless there is one of that name.
fn keep_id(feature: &mut Feature) {
    match feature.id.take().filter(|_| !feature.contains_property("id")) {
        Some(Id::String(text)) => feature.set_property("id", text),
        Some(Id::Number(number)) => feature.set_property("id", number),
        None => {}
    }
}

/// Writes the first row, and gives the column of each property by its name in lower case.
fn header(features: &[Feature], table: &mut Table) -> Result<HashMap<String, usize>> {
    table.put(0, "longitude", false)?;
    table.put(1, "latitude", false)?;
    let mut columns = HashMap::new();
    let points = features.iter().filter(|feature| !positions_of(feature).is_empty());
    for (key, _) in points.flat_map(Feature::properties_iter) {
        // The geometry says where a point is, whatever its properties say.
        if !columns.contains_key(&key.to_lowercase())
            && !Field::of_heading(key).is_some_and(Field::is_position)
        {
            table.put(columns.len() + 2, key, false)?;
            columns.insert(key.to_lowercase(), columns.len() + 2);
        }
    }
    table.finish_row(0).map(|()| columns)
}

fn positions_of(feature: &Feature) -> Vec<&Position> {
    feature.geometry.iter().flat_map(|geometry| positions(&geometry.value)).collect()
}

fn positions(geometry: &GeometryValue) -> Vec<&Position> {
    match geometry {
        GeometryValue::Point { coordinates } => vec![coordinates],
        GeometryValue::MultiPoint { coordinates } => coordinates.iter().collect(),
        GeometryValue::GeometryCollection { geometries } => {
            geometries.iter().flat_map(|part| positions(&part.value)).collect()
        }
        _ => Vec::new(),
    }
}
