//! A tour for other programs: as a table of its stops, and as GeoJSON for a map.

use std::io::{self, Write};

use geojson::{Feature, GeometryValue};
use serde_json::{Value, json};

use super::csv_output::{as_text, mark_if_accented};
use super::table::{Row, TableFormat, Tables};
use super::tour_numbers::{number_of, resolve};
use super::tsplib::Word;
use crate::error::{Result, Warnings, fail};
use crate::model::{Coverage, Instance, Leg, Point, Service};

/// Excel holds no more than 32,767 characters in a cell.
const MAX_CELL_BYTES: usize = 32_000;

pub(super) fn recognises(text: &str) -> bool {
    text.get(..5).is_some_and(|start| start.eq_ignore_ascii_case("order"))
}

pub(super) struct Itinerary<'a> {
    instance: &'a Instance,
    tour: &'a [Point],
    /// For each stop, the other points of W that are listed with it.
    covers: Vec<Vec<Point>>,
    /// Whether there are too many pairs to list, so that each point is listed only with its nearest stop.
    pub is_abridged: bool,
}

impl<'a> Itinerary<'a> {
    pub fn new(instance: &'a Instance, tour: &'a [Point]) -> Self {
        let (mut stops, targets) = (tour.to_vec(), instance.those_that(Instance::must_cover));
        stops.sort_unstable();
        stops.dedup();
        let coverage = Coverage::new(instance, &stops, &targets);
        let mut covers = vec![Vec::new(); instance.size()];
        if let Coverage::OnDemand { radius, stops: index, .. } = &coverage {
            for &point in targets.iter().filter(|point| stops.binary_search(point).is_err()) {
                let nearest = index.nearby(point, 1).pop().filter(|(_, distance)| distance <= radius);
                if let Some(stop) = nearest.map(|(stop, _)| stop).or_else(|| index.any_within(point, *radius))
                {
                    covers[stop].push(point);
                }
            }
        } else {
            for &stop in &stops {
                covers[stop].extend(coverage.covered_by(stop).iter().filter(|&&other| other != stop));
            }
        }
        Self { instance, tour, covers, is_abridged: matches!(coverage, Coverage::OnDemand { .. }) }
    }

    fn covered_names(&self, stop: Point) -> Vec<String> {
        self.covers[stop].iter().map(|&point| self.instance.name_of(point)).collect()
    }

    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let instance = self.instance;
        let named = self.tour.iter().chain(self.covers.iter().flatten());
        mark_if_accented(out, named.filter_map(|&point| instance.given_name(point)))?;
        let axes = if instance.is_on_globe() { ["longitude", "latitude"] } else { ["x", "y"] };
        let mut table = csv::Writer::from_writer(out);
        let headings =
            ["order", "point", "name", "leg", "covers", axes[0], axes[1], "route", "to", "total", "duration"];
        // Programs may count on the seven columns of a plain tour.
        let width =
            if instance.has_round_rules() || instance.round().depot.is_some() { headings.len() } else { 7 };
        table.write_record(&headings[..width])?;
        for (leg @ Leg { from: stop, .. }, order) in instance.legs(self.tour).into_iter().zip(1usize..) {
            let [x, y] =
                instance.position(stop).map_or_else(Default::default, |at| at.map(|value| value.to_string()));
            let [name, covers] =
                [instance.name_of(stop), in_one_cell(self.covered_names(stop))].map(|text| as_text(&text));
            let cells = [
                order.to_string(),
                number_of(instance, stop).to_string(),
                name,
                leg.length.to_string(),
                covers,
                x,
                y,
                leg.route.to_string(),
                as_text(&instance.name_of(leg.to)),
                leg.total.to_string(),
                leg.duration.to_string(),
            ];
            table.write_record(&cells[..width])?;
        }
        table.flush()
    }

    /// Each route, and then every point in the order of the instance, with its nearest stop. Stops have an `order`.
    pub fn write_geojson(&self, out: &mut dyn Write) -> io::Result<()> {
        let Self { instance, tour, .. } = *self;
        let place = |point: Point| {
            let [longitude, latitude] = instance.position(point).unwrap_or_default();
            let turn = if longitude.abs() > 180.0 { 360f64.copysign(longitude) } else { 0.0 };
            [longitude - turn, latitude]
        };
        let feature = |geometry: GeometryValue, properties: Value| Feature {
            properties: properties.as_object().cloned(),
            ..geometry.into()
        };
        write!(out, r#"{{"type":"FeatureCollection","features":["#)?;
        let (legs, mut separator) = (instance.legs(tour), "");
        for legs in legs.chunk_by(|a, b| a.route == b.route) {
            let (line, last) =
                (route(legs.iter().map(|leg| [leg.from, leg.to].map(place))), legs[legs.len() - 1]);
            let properties = json!({"name": instance.name, "length": last.total, "route": last.route, "duration": last.duration});
            write!(out, "{}{}", std::mem::replace(&mut separator, ","), feature(line, properties))?;
        }
        let mut leg_from = vec![None; instance.size()];
        legs.iter().enumerate().rev().for_each(|(place, leg)| leg_from[leg.from] = Some((place + 1, leg)));
        let services = instance.services(tour);
        for point in instance.points() {
            let (name, role) = (instance.name_of(point), instance.role(point).keyword());
            let mut properties = json!({"point": number_of(instance, point), "name": name, "role": role});
            if let Some((order, leg)) = leg_from[point] {
                properties["order"] = json!(order);
                properties["leg"] = json!(leg.length);
                properties["route"] = json!(leg.route);
                properties["total"] = json!(leg.total);
                properties["covers"] = json!(self.covered_names(point));
            }
            if let Some(population) = instance.round().people.populations.get(point.index()) {
                properties["population"] = json!(population);
            }
            if let Some(&Service { nearest_stop, distance, is_served, .. }) = services.get(point.index()) {
                properties["served"] = json!(is_served);
                properties["nearest_stop"] = json!(number_of(instance, nearest_stop));
                properties["nearest_stop_name"] = json!(instance.name_of(nearest_stop));
                properties["distance"] = json!(distance);
            }
            let feature = feature(GeometryValue::new_point(place(point)), properties);
            write!(out, "{}{feature}", std::mem::replace(&mut separator, ","))?;
        }
        writeln!(out, "]}}")
    }
}

fn in_one_cell(mut names: Vec<String>) -> String {
    let mut bytes = 0;
    let overflows = |name: &String| {
        bytes += name.len() + "; ".len();
        bytes > MAX_CELL_BYTES
    };
    if let Some(fitting) = names.iter().position(overflows) {
        let rest = names.split_off(fitting).len();
        names.push(format!("and {rest} more"));
    }
    names.join("; ")
}

/// By its first two columns, so it may have been through a spreadsheet and sorted there.
pub(super) fn parse_csv(text: &str, instance: &Instance, warnings: &mut Warnings) -> Result<Vec<Point>> {
    let tables = Tables::of_text(text, TableFormat::Delimited, Warnings::default())?;
    if !tables.sheets[0].row(0).cell(1).eq_ignore_ascii_case("point") {
        fail!("as a table, a tour begins with the columns \"order\" and \"point\"");
    }
    let order = |row: Row| Word { text: row.cell(0), line: row.number }.whole();
    let mut rows: Vec<(usize, Row)> =
        tables.sheets[0].rows(1).map(|row| Ok((order(row)?, row))).collect::<Result<_>>()?;
    rows.sort_by_key(|&(order, _)| order);
    let words = Vec::from_iter(rows.iter().map(|(_, row)| Word { text: row.cell(1), line: row.number }));
    resolve(&words, instance, false, warnings)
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
