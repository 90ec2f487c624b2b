//! TSPLIB `.tour` files. The JSON that `solve --json` prints, our CSV and a solver's solution are read as tours too.

use std::path::Path;

use serde_json::{Value, json};

use super::files::{extension, read_text};
use super::itinerary::{self, Itinerary};
use super::save::save;
use super::tsplib::{Document, heading};
use super::{points_of, solution};
use crate::error::{Error, Result, fail};
use crate::model::{Instance, Part, Point};
use crate::words::precise;

pub(crate) fn read(path: &Path, instance: &Instance) -> Result<Vec<Point>> {
    of_text(&read_text(path)?, instance).map_err(|error| error.in_file(path))
}

pub(crate) fn of_text(text: &str, instance: &Instance) -> Result<Vec<Point>> {
    let size = highest_number(instance);
    if solution::recognises(text) {
        solution::parse(text, size, instance.has(Part::Columns))
    } else {
        parse(text, size)
    }
}

/// Whether its extension says that a file is a tour, and not an instance.
#[cfg(feature = "gui")]
pub(crate) fn is_named_as_one(path: &Path) -> bool {
    ["tour", "sol"].contains(&extension(path).as_str())
}

/// Of a set covering instance, a solution can name only the columns.
fn highest_number(instance: &Instance) -> usize {
    instance.set_covering().map_or(instance.size(), |table| table.columns().len())
}

pub(crate) fn points(numbers: &[usize], instance: &Instance) -> Result<Vec<Point>> {
    points_of(numbers, highest_number(instance))
}

/// Any other extension gets TSPLIB's text, but these promise something else.
const OTHER_FORMATS: &str =
    "ctp tsp ron scp lp tsv xlsx xls ods kml gpx html png svg pdf tex gif jpg jpeg bmp tif tiff webp eps";

/// Refuses an extension whose format cannot hold a tour of this instance.
pub(crate) fn check_format(path: &Path, instance: &Instance) -> Result<()> {
    let cause = match extension(path).as_str() {
        "csv" if instance.has(Part::Columns) => "a set of columns is saved as .tour",
        "geojson" if !instance.is_on_globe() => {
            "GeoJSON needs latitudes and longitudes, which this instance lacks; use .csv or .tour"
        }
        given if OTHER_FORMATS.split(' ').any(|other| other == given) => {
            "a tour is saved as .tour, .csv, .json or .geojson"
        }
        _ => return Ok(()),
    };
    Err(Error::new(cause).in_file(path))
}

/// Saves in the format that the extension names. Returns a note for the user if the file leaves something out.
pub(crate) fn export(path: &Path, instance: &Instance, stops: &[Point]) -> Result<Option<&'static str>> {
    const NOTE: &str = "the stops cover so many points that the file lists each only with its nearest stop";
    check_format(path, instance)?;
    let write = match extension(path).as_str() {
        "csv" => Itinerary::write_csv,
        "geojson" => Itinerary::write_geojson,
        "json" => {
            return save(path, |out| writeln!(out, "{}", as_json(instance, Some(stops)))).map(|()| None);
        }
        _ => return save(path, |out| write!(out, "{}", format(instance, stops))).map(|()| None),
    };
    let itinerary = Itinerary::new(instance, stops);
    save(path, |out| write(&itinerary, out)).map(|()| itinerary.is_abridged.then_some(NOTE))
}

/// The keys that describe a tour, each `null` if there is none.
pub(crate) fn as_json(instance: &Instance, stops: Option<&[Point]>) -> Value {
    let [tour_key, length_key] =
        if instance.has(Part::Columns) { ["columns", "cost"] } else { ["tour", "length"] };
    json!({
        length_key: stops.map(|stops| instance.length(stops)),
        tour_key: stops.map(|stops| stops.iter().map(|stop| stop.number()).collect::<Vec<_>>()),
        "names": stops.and_then(|stops| names(instance, stops)),
    })
}

/// Of the stops, if the points have names.
pub(crate) fn names(instance: &Instance, stops: &[Point]) -> Option<Vec<String>> {
    (!instance.names().is_empty()).then(|| stops.iter().map(|&stop| instance.name_of(stop)).collect())
}

pub(crate) fn parse(text: &str, size: usize) -> Result<Vec<Point>> {
    if text.trim_start().starts_with('{') {
        return parse_json(text, size);
    }
    if itinerary::recognises(text) {
        return itinerary::parse_csv(text, size);
    }
    let section = Document::parse(text)?.take_section("TOUR_SECTION")?;
    let section = section.ok_or_else(|| Error::new("this is not a tour: TOUR_SECTION is missing"))?;
    let mut words = section.words();
    let stops = words
        .by_ref()
        .take_while(|word| word.text != "-1")
        .map(|word| word.point(size))
        .collect::<Result<_>>()?;
    if let Some(word) = words.find(|word| word.text != "-1") {
        fail!(line word.line, "a second tour begins here; give each tour a file of its own");
    }
    Ok(stops)
}

fn parse_json(text: &str, size: usize) -> Result<Vec<Point>> {
    #[derive(serde::Deserialize)]
    struct Solved {
        #[serde(alias = "columns")]
        tour: Option<Vec<usize>>,
    }
    let solved: Solved = serde_json::from_str(text).map_err(Error::new)?;
    points_of(&solved.tour.ok_or_else(|| Error::new("this JSON holds no tour"))?, size)
}

/// A student's name and answer. A `.tour` file holds them as its `NAME` and its `COMMENT` lines.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Submission {
    pub name: String,
    pub answer: String,
}

impl Submission {
    /// Empty for a tour that was saved without them, whose lines give the instance's name and the length instead.
    pub fn of_text(text: &str, instance: &Instance) -> Self {
        let Ok(mut file) = Document::parse(text) else { return Self::default() };
        let [name, answer] = ["NAME", "COMMENT"]
            .map(|keyword| Vec::from_iter(file.take_all(keyword).iter().map(|line| line.text)).join("\n"));
        let is_length = answer.strip_prefix("length ").is_some_and(|length| length.parse::<f64>().is_ok());
        if is_length && name == instance.name { Self::default() } else { Self { name, answer } }
    }

    /// The text of a `.tour` file. The tour may be unfinished, or empty.
    pub fn format(&self, stops: &[Point]) -> String {
        let rows: String = stops.iter().map(|stop| format!("{stop}\n")).collect();
        format!("{}TOUR_SECTION\n{rows}-1\nEOF\n", heading(&self.name, &self.answer, "TOUR", stops.len()))
    }
}

pub(super) fn format(instance: &Instance, stops: &[Point]) -> String {
    let answer = format!("length {}", precise(instance.length(stops)));
    Submission { name: instance.name.clone(), answer }.format(stops)
}
