//! TSPLIB `.tour` files. A plain list, the JSON of `solve --json`, our CSV and a solver's solution are tours too.

use std::path::Path;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::files::extension;
use super::itinerary::{self, Itinerary};
use super::recognise::unwrapped;
pub(crate) use super::tour_numbers::number_of;
use super::tour_numbers::{highest_number, parse_list, resolve};
use super::tsplib::{Document, Word, heading};
use super::{is_workspace, parse_ron, places, points_of, solution};
use super::{read_text, save};
use crate::error::{Error, Result, Warnings, fail};
use crate::model::{Instance, Part, Point};
use crate::words::precise;

/// For a caller that has nobody to warn.
pub(crate) fn read(path: &Path, instance: &Instance) -> Result<Vec<Point>> {
    parse(&read_text(path)?, instance, &mut Warnings::default()).map_err(|error| error.in_file(path))
}

/// Whether its extension says that a file is a tour, and not an instance.
#[cfg(feature = "gui")]
pub(crate) fn is_named_as_one(path: &Path) -> bool {
    ["tour", "sol"].contains(&extension(path).as_str())
}

pub(crate) fn points(numbers: &[usize], instance: &Instance) -> Result<Vec<Point>> {
    points_of(numbers, highest_number(instance))
}

/// The other way round.
pub(crate) fn numbers(points: &[Point]) -> Vec<usize> {
    points.iter().map(|point| point.number()).collect()
}

/// Any other extension gets TSPLIB's text, but these promise something else.
const OTHER_FORMATS: &str = "ctp tsp atsp gtsp ron scp lp tsv xlsx xls ods kml gpx html png svg pdf tex gif jpg jpeg bmp tif tiff webp eps";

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

/// Refuses an extension whose format cannot hold the table of places.
pub(crate) fn check_places_format(path: &Path, instance: &Instance) -> Result<()> {
    if !["csv", "geojson"].contains(&extension(path).as_str()) {
        return Err(Error::new("the places are saved as .csv or .geojson").in_file(path));
    }
    check_format(path, instance)
}

/// Every place with its nearest stop. A tour's GeoJSON has them already.
pub(crate) fn export_places(
    path: &Path,
    instance: &Instance,
    stops: &[Point],
) -> Result<Option<&'static str>> {
    check_places_format(path, instance)?;
    match extension(path).as_str() {
        "csv" => save(path, |out| places::write_csv(out, instance, stops)).map(|()| None),
        _ => export(path, instance, stops),
    }
}

/// The keys that describe a tour, each `null` if there is none.
pub(crate) fn as_json(instance: &Instance, stops: Option<&[Point]>) -> Value {
    let [tour_key, length_key] =
        if instance.has(Part::Columns) { ["columns", "cost"] } else { ["tour", "length"] };
    let numbers = |points: &[Point]| Vec::from_iter(points.iter().map(|&point| number_of(instance, point)));
    let mut keys = json!({
        length_key: stops.map(|stops| instance.length(stops)),
        tour_key: stops.map(numbers),
        "names": stops.and_then(|stops| names(instance, stops)),
    });
    if instance.round().depot.is_some() {
        let routes = |walk| Vec::from_iter(instance.routes(walk).iter().map(|route| numbers(&route.stops)));
        keys["routes"] = json!(stops.map(routes));
    }
    if instance.allows_partial_cover() {
        keys["covered"] = json!(stops.map(|stops| instance.covered_population(stops)));
        keys["population"] = json!(instance.population());
    }
    if instance.has(Part::Cover) {
        let left_out =
            |stops| Vec::from_iter(instance.left_out(stops).iter().map(|it| number_of(instance, it.place)));
        keys["left_out"] = json!(stops.map(left_out));
    }
    keys
}

/// Of the stops, if the points have names.
pub(crate) fn names(instance: &Instance, stops: &[Point]) -> Option<Vec<String>> {
    (!instance.names().is_empty()).then(|| stops.iter().map(|&stop| instance.name_of(stop)).collect())
}

pub(crate) fn parse(text: &str, instance: &Instance, warnings: &mut Warnings) -> Result<Vec<Point>> {
    let text = &*unwrapped(text);
    if is_workspace(text) {
        return points(&parse_ron::<OwnWork>(text)?.own_tour, instance);
    }
    if solution::recognises(text) {
        return solution::parse(text, instance);
    }
    if text.trim_start().starts_with('{') {
        return parse_json(text, instance, warnings);
    }
    if itinerary::recognises(text) {
        return itinerary::parse_csv(text, instance, warnings);
    }
    let capitals = text.to_ascii_uppercase();
    if !capitals.contains("_SECTION") && !capitals.contains("DIMENSION") {
        return parse_list(text, instance, warnings);
    }
    let section = Document::parse(text)?.take_section("TOUR_SECTION")?;
    let section = section.ok_or_else(|| Error::new("this is not a tour: TOUR_SECTION is missing"))?;
    let mut words = section.words();
    let stops = Vec::from_iter(words.by_ref().take_while(|word| word.text != "-1"));
    if let Some(word) = words.find(|word| word.text != "-1") {
        fail!(line word.line, "a second tour begins here; give each tour a file of its own");
    }
    resolve(&stops, instance, false, warnings)
}

fn parse_json(text: &str, instance: &Instance, warnings: &mut Warnings) -> Result<Vec<Point>> {
    #[derive(serde::Deserialize)]
    struct Solved {
        #[serde(alias = "columns")]
        tour: Option<Vec<usize>>,
    }
    let solved: Solved = serde_json::from_str(text).map_err(Error::new)?;
    let numbers = solved.tour.ok_or_else(|| Error::new("this JSON holds no tour"))?;
    let numbers = Vec::from_iter(numbers.iter().map(usize::to_string));
    resolve(&Vec::from_iter(numbers.iter().map(|text| Word { text, line: 1 })), instance, false, warnings)
}

/// What a workspace has from Try.
#[derive(Default, serde::Deserialize)]
#[serde(default)]
struct OwnWork {
    own_tour: Vec<usize>,
    own_name: String,
    own_answer: String,
}

pub(crate) fn has_own_tour(text: &str) -> bool {
    is_workspace(text) && parse_ron::<OwnWork>(text).is_ok_and(|work| !work.own_tour.is_empty())
}

/// A student's name and answer. A `.tour` file holds them as its `NAME` and its `COMMENT` lines.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Submission {
    pub name: String,
    pub answer: String,
}

impl Submission {
    /// Empty for a tour that was saved without them, whose lines give the instance's name and the length instead.
    pub fn of_text(text: &str, instance: &Instance) -> Self {
        if is_workspace(text) {
            let OwnWork { own_name: name, own_answer: answer, .. } = parse_ron(text).unwrap_or_default();
            return Self { name, answer };
        }
        let Ok(mut file) = Document::parse(text) else { return Self::default() };
        let [name, answer] = ["NAME", "COMMENT"]
            .map(|keyword| Vec::from_iter(file.take_all(keyword).iter().map(|line| line.text)).join("\n"));
        let is_length = answer.strip_prefix("length ").is_some_and(|length| length.parse::<f64>().is_ok());
        if is_length && name == instance.name { Self::default() } else { Self { name, answer } }
    }

    /// The text of a `.tour` file. The tour may be unfinished, or empty.
    pub fn format(&self, stops: &[Point]) -> String {
        file_text(&self.name, &self.answer, stops.iter().map(|stop| stop.number()))
    }
}

pub(super) fn format(instance: &Instance, stops: &[Point]) -> String {
    let comment = format!("length {}", precise(instance.length(stops)));
    file_text(&instance.name, &comment, stops.iter().map(|&stop| number_of(instance, stop)))
}

fn file_text(name: &str, comment: &str, numbers: impl ExactSizeIterator<Item = usize>) -> String {
    let heading = heading(name, comment, "TOUR", numbers.len());
    format!(
        "{heading}TOUR_SECTION\n{}-1\nEOF\n",
        String::from_iter(numbers.map(|number| format!("{number}\n")))
    )
}
