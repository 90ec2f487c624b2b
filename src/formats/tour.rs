//! TSPLIB `.tour` files. The JSON that `solve --json` prints, our CSV and a solver's solution are read as tours too.

use std::path::Path;

use super::tsplib::{Document, heading};
use super::{extension, itinerary, read_text, solution, write_atomically};
use crate::error::{Error, Result, fail};
use crate::model::{Instance, Point, Problem, tour};
use crate::words::precise;

pub(crate) fn read(path: &Path, instance: &Instance) -> Result<Vec<Point>> {
    let (text, size) = (read_text(path)?, highest_number(instance));
    let stops = if solution::recognises(&text) {
        solution::parse(&text, size, instance.problem == Problem::Scp)
    } else {
        parse(&text, size)
    };
    stops.map_err(|error| error.in_file(path))
}

/// Whether a file that is opened without more ado is meant as a tour of the instance at hand.
#[cfg(feature = "gui")]
pub(crate) fn is_named_as_one(path: &Path) -> bool {
    ["tour", "sol"].contains(&extension(path).as_str())
}

/// Of a set covering instance, a solution can name only the columns.
fn highest_number(instance: &Instance) -> usize {
    if instance.problem == Problem::Scp { instance.costs.len() } else { instance.size() }
}

pub(crate) fn points(numbers: &[usize], instance: &Instance) -> Result<Vec<Point>> {
    points_of(numbers, highest_number(instance))
}

/// Refuses, before a long run, a path that cannot be meant or cannot work.
pub(crate) fn check_destination(path: &Path, instance: &Instance) -> Result<()> {
    itinerary::check(&extension(path), instance).map_err(|error| error.in_file(path))?;
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let cause =
        if ["ctp", "tsp", "ron", "png", "svg", "xlsx", "tsv", "lp"].contains(&extension(path).as_str()) {
            "a tour is saved as .tour, .csv or .geojson"
        } else if path.is_dir() {
            "cannot be written: it is a folder"
        } else if folder.is_some_and(|folder| !folder.is_dir()) {
            "cannot be written: its folder does not exist"
        } else {
            return Ok(());
        };
    Err(Error::new(cause).in_file(path))
}

pub(crate) fn write(path: &Path, instance: &Instance, stops: &[Point]) -> Result<()> {
    check_destination(path, instance)?;
    let text = match extension(path).as_str() {
        "csv" => itinerary::csv(instance, stops)?,
        "geojson" => itinerary::geojson(instance, stops),
        _ => format(instance, stops),
    };
    write_atomically(path, text.as_bytes())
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

/// The points that have these numbers, counted from 1.
pub(super) fn points_of(numbers: &[usize], size: usize) -> Result<Vec<Point>> {
    let unknown = |number| Error::new(format!("{number} is not a point: the instance has 1 to {size}"));
    numbers.iter().map(|&number| Point::numbered(number, size).ok_or_else(|| unknown(number))).collect()
}

pub(super) fn format(instance: &Instance, stops: &[Point]) -> String {
    let comment = format!("length {}", precise(tour::length(instance, stops)));
    let rows: String = stops.iter().map(|stop| format!("{stop}\n")).collect();
    format!("{}TOUR_SECTION\n{rows}-1\nEOF\n", heading(&instance.name, &comment, "TOUR", stops.len()))
}
