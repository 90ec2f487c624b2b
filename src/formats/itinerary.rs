//! A tour for other programs: as a table of its stops, and as GeoJSON for a map.

use geojson::{Feature, FeatureCollection, GeometryValue};
use serde_json::{Value, json};

use super::table::{Row, Tables};
use super::tsplib::Word;
use crate::error::{Error, Result, fail};
use crate::model::{Coverage, Instance, Point, Problem, tour};

/// Keeps a spreadsheet from taking a cell of CSV for a formula.
pub(crate) fn as_text(cell: &str) -> String {
    if cell.starts_with(['=', '+', '-', '@', '\t', '\r']) { format!("'{cell}") } else { cell.to_owned() }
}

/// Refuses a format that cannot describe a solution of this instance.
pub(super) fn check(extension: &str, instance: &Instance) -> Result<()> {
    match extension {
        "csv" if instance.problem == Problem::Scp => fail!("a set of columns is saved as .tour"),
        "geojson" if !instance.is_on_globe() => {
            fail!("GeoJSON needs latitudes and longitudes, which this instance lacks; use .csv or .tour")
        }
        _ => Ok(()),
    }
}

pub(super) fn recognises(text: &str) -> bool {
    text.get(..5).is_some_and(|start| start.eq_ignore_ascii_case("order"))
}

struct Stop {
    point: Point,
    /// The distance on to the next stop.
    leg: f64,
    /// The names of the other points of W that it covers.
    covers: Vec<String>,
}

fn stops(instance: &Instance, tour: &[Point]) -> Vec<Stop> {
    let mut ascending = tour.to_vec();
    ascending.sort_unstable();
    ascending.dedup();
    let coverage = Coverage::new(instance, &ascending, &instance.those_that(Instance::must_cover));
    let stop = |[point, next]: [Point; 2]| {
        let covered = coverage.covered_by(point);
        let covers = covered.iter().filter(|&&other| other != point).map(|&other| instance.name_of(other));
        Stop { point, leg: instance.distance(point, next), covers: covers.collect() }
    };
    tour::edges(tour).map(stop).collect()
}

pub(super) fn csv(instance: &Instance, tour: &[Point]) -> Result<String> {
    let axes = if instance.is_on_globe() { ["longitude", "latitude"] } else { ["x", "y"] };
    let mut table = csv::Writer::from_writer(Vec::new());
    table.write_record(["order", "point", "name", "leg", "covers", axes[0], axes[1]]).map_err(Error::new)?;
    for (Stop { point, leg, covers }, order) in stops(instance, tour).into_iter().zip(1usize..) {
        let [x, y] =
            instance.position(point).map_or_else(Default::default, |at| at.map(|value| value.to_string()));
        let [name, covers] = [instance.name_of(point), covers.join("; ")].map(|text| as_text(&text));
        table
            .write_record([order.to_string(), point.to_string(), name, leg.to_string(), covers, x, y])
            .map_err(Error::new)?;
    }
    let text = String::from_utf8(table.into_inner().map_err(Error::new)?).map_err(Error::new)?;
    // Without a byte-order mark, Excel garbles every accent.
    Ok(if text.is_ascii() { text } else { format!("\u{feff}{text}") })
}

/// By its first two columns, so it may have been through a spreadsheet and sorted there.
pub(super) fn parse_csv(text: &str, size: usize) -> Result<Vec<Point>> {
    let tables = Tables::of_text(text)?;
    if !tables.sheets[0].row(0).cell(1).eq_ignore_ascii_case("point") {
        fail!("as a table, a tour begins with the columns \"order\" and \"point\"");
    }
    let stop = |row: Row| {
        let [order, point] = [0, 1].map(|column| Word { text: row.cell(column), line: row.number });
        Ok((order.whole()?, point.point(size)?))
    };
    let mut stops: Vec<(usize, Point)> = tables.sheets[0].rows(1).map(stop).collect::<Result<_>>()?;
    stops.sort_by_key(|&(order, _)| order);
    Ok(stops.into_iter().map(|(_, point)| point).collect())
}

/// The route, and then every point in the order of the instance. Stops have an `order`.
pub(super) fn geojson(instance: &Instance, tour: &[Point]) -> String {
    let place = |point: Point| {
        let [longitude, latitude] = instance.position(point).unwrap_or_default();
        [if longitude.abs() > 180.0 { longitude - 360f64.copysign(longitude) } else { longitude }, latitude]
    };
    let mut properties: Vec<Value> = instance
        .points()
        .map(|point| {
            json!({"point": point.number(), "name": instance.name_of(point), "role": instance.roles[point].keyword()})
        })
        .collect();
    for (Stop { point, leg, covers }, order) in stops(instance, tour).into_iter().zip(1usize..) {
        for (key, value) in [("order", json!(order)), ("leg", json!(leg)), ("covers", json!(covers))] {
            properties[point][key] = value;
        }
    }
    let feature = |geometry: GeometryValue, properties: Value| Feature {
        properties: properties.as_object().cloned(),
        ..geometry.into()
    };
    let route = feature(
        route(tour::edges(tour).map(|edge| edge.map(place))),
        json!({"name": instance.name, "length": tour::length(instance, tour)}),
    );
    let points = instance
        .points()
        .zip(properties)
        .map(|(point, its)| feature(GeometryValue::new_point(place(point)), its));
    format!(
        "{}\n",
        FeatureCollection {
            bbox: None,
            features: [route].into_iter().chain(points).collect(),
            foreign_members: None
        }
    )
}

/// Cut wherever it crosses the 180th meridian, or a map would draw that leg the long way round.
fn route(legs: impl Iterator<Item = [[f64; 2]; 2]>) -> GeometryValue {
    let (mut lines, mut line) = (Vec::new(), Vec::new());
    for [from, to] in legs {
        line.extend(line.is_empty().then_some(from));
        if (to[0] - from[0]).abs() > 180.0 {
            let meridian = 180f64.copysign(from[0]);
            let (before, after) = ((meridian - from[0]).abs(), (meridian + to[0]).abs());
            let latitude = from[1] + (to[1] - from[1]) * before / (before + after).max(f64::MIN_POSITIVE);
            line.push([meridian, latitude]);
            lines.push(std::mem::replace(&mut line, vec![[-meridian, latitude]]));
        }
        line.push(to);
    }
    if lines.is_empty() {
        return GeometryValue::new_line_string(line);
    }
    GeometryValue::new_multi_line_string(lines.into_iter().chain([line]))
}
