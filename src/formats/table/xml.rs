//! KML's placemarks and GPX's waypoints.

use kml::Kml;
use kml::types::{Element, Geometry};
use quick_xml::events::Event;
use serde_json::Value;

use super::cells::Table;
use super::records::{self, Record};
use crate::error::{Error, Result, Warnings, fail};

const MAX_DEPTH: usize = 128;

pub(super) fn parse_kml(text: &str, warnings: &mut Warnings) -> Result<Table> {
    let kept = "Placemark name Point coordinates MultiGeometry ExtendedData Data value SchemaData SimpleData";
    let placemarks = format!("<Document>{}</Document>", pruned(text, "kml Document Folder", kept)?);
    let document =
        placemarks.parse().map_err(|error| Error::new(format!("this is not sound KML: {error}")))?;
    let Kml::<f64>::Document { elements, .. } = document else { fail!("this is not sound KML") };
    let records = elements.into_iter().filter_map(|element| {
        let Kml::Placemark(placemark) = element else { return None };
        let name = placemark.name.map(|name| ("name".to_owned(), name.into()));
        let properties = name.into_iter().chain(placemark.children.iter().flat_map(extended_data)).collect();
        Some(Record { positions: placemark.geometry.iter().flat_map(positions).collect(), properties })
    });
    if text.contains("<NetworkLink") {
        let cause = "the file links to other maps, which are not read; export the places themselves";
        if !placemarks.contains("<Point>") {
            fail!("{cause}");
        }
        warnings.push(cause);
    }
    records::table(records.collect(), "placemark", true, warnings)
}

fn positions(geometry: &Geometry) -> Vec<[f64; 2]> {
    match geometry {
        Geometry::Point(point) => vec![[point.coord.x, point.coord.y]],
        Geometry::MultiGeometry(parts) => parts.geometries.iter().flat_map(positions).collect(),
        _ => Vec::new(),
    }
}

fn extended_data(element: &Element) -> Vec<(String, Value)> {
    let value = element.children.first().unwrap_or(element).content.clone();
    match element.attrs.get("name") {
        Some(key) => vec![(key.clone(), value.into())],
        None => element.children.iter().flat_map(extended_data).collect(),
    }
}

/// Its waypoints; without any, the points of its routes, or else of its tracks.
pub(super) fn parse_gpx(text: &str, warnings: &mut Warnings) -> Result<Table> {
    let kept = pruned(text, "gpx", "wpt rte rtept trk trkseg trkpt name type")?;
    let file = gpx::read(format!("<gpx version=\"1.0\">{kept}</gpx>").as_bytes())
        .map_err(|error| Error::new(format!("this is not sound GPX: {error}")))?;
    let of_routes = file.routes.into_iter().flat_map(|route| route.points).collect();
    let of_tracks =
        file.tracks.into_iter().flat_map(|track| track.segments).flat_map(|part| part.points).collect();
    let kinds = [("waypoint", file.waypoints), ("route point", of_routes), ("track point", of_tracks)];
    let mut kinds = kinds.into_iter().filter(|(_, points)| !points.is_empty());
    let (noun, points) = kinds.next().unwrap_or_default();
    match kinds.next() {
        Some((other, _)) => warnings.push(format!("the {noun}s are read, and the {other}s are left out")),
        None if noun == "track point" => {
            warnings.push("there are no waypoints, so every point of the track is read")
        }
        None => {}
    }
    let record = |point: gpx::Waypoint| {
        let positions = vec![[point.point().x(), point.point().y()]];
        let given = [("name", point.name), ("type", point.type_)].into_iter();
        Record {
            positions,
            properties: given.filter_map(|(key, text)| Some((key.to_owned(), text?.into()))).collect(),
        }
    };
    records::table(points.into_iter().map(record).collect(), noun, true, warnings)
}

/// Only the `kept` elements, taken out of their `containers`, and without those that are empty.
///
/// The crates need this. `kml` hangs on a file that is cut short, panics on an empty point and loses CDATA, and
/// both refuse a whole file for a slip in a style, a time or a link.
fn pruned(text: &str, containers: &str, kept: &str) -> Result<String> {
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let is_in = |names: &str, name: &str| names.split(' ').any(|other| other == name);
    let line = |offset: u64| text.bytes().take(offset as usize).filter(|&byte| byte == b'\n').count() + 1;
    // Each open element's name, and where its tag and its content begin in the result.
    let (mut result, mut open) = (String::new(), Vec::<(String, usize, usize)>::new());
    loop {
        let unsound = |error, offset| Error::at_line(line(offset), format!("this is not sound XML: {error}"));
        let event = reader.read_event().map_err(|error| unsound(error, reader.error_position()))?;
        match event {
            Event::Start(_) if open.len() == MAX_DEPTH => {
                fail!(line line(reader.buffer_position()), "the XML is nested more than {MAX_DEPTH} deep")
            }
            Event::Start(tag) => {
                let (name, start) =
                    (String::from_utf8_lossy(tag.local_name().as_ref()).into_owned(), result.len());
                if is_in(kept, &name) {
                    let attribute = |key: &str| {
                        let value = tag.try_get_attribute(key).ok()??.value;
                        let value =
                            String::from_utf8_lossy(&value).replace('"', "&quot;").replace('<', "&lt;");
                        Some(format!(" {key}=\"{}\"", value.trim()))
                    };
                    let keys = if name == "Point" || name == "coordinates" {
                        &[][..]
                    } else {
                        &["name", "lat", "lon"]
                    };
                    result += &format!(
                        "<{name}{}>",
                        String::from_iter(keys.iter().filter_map(|key| attribute(key)))
                    );
                }
                open.push((name, start, result.len()));
            }
            Event::End(_) => {
                let Some((name, start, content)) = open.pop() else { continue };
                if name == "coordinates" {
                    let tidy = Vec::from_iter(result[content..].split(',').map(str::trim)).join(",");
                    result.replace_range(content.., &tidy);
                }
                let is_empty = match name.as_str() {
                    "Point" => !result[content..].contains("<coordinates>"),
                    "coordinates" => !result[content..].contains(','),
                    _ => name == "type" && result[content..].trim().is_empty(),
                };
                match is_in(kept, &name) && !is_empty {
                    true => result += &format!("</{name}>"),
                    false if is_in(containers, &name) => {}
                    false => result.truncate(start),
                }
            }
            Event::Text(raw) => result += &String::from_utf8_lossy(&raw),
            Event::GeneralRef(name) => result += &format!("&{};", String::from_utf8_lossy(&name)),
            Event::CData(raw) => result += &quick_xml::escape::escape(String::from_utf8_lossy(&raw)),
            Event::Eof if open.is_empty() => return Ok(result),
            Event::Eof => fail!("the XML is never closed; is the file cut short?"),
            _ => {}
        }
    }
}
