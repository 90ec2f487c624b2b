//! Which format a text is in. Its content decides, and its extension only where the content could be either.

use std::borrow::Cow;

use super::table::{TableFormat, lists};
use super::{or_library, published, ron};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Format {
    Tsplib,
    Ron,
    PrizeCollecting,
    CoveringSalesman,
    SetCovering,
    /// Whole numbers in columns: a table, unless they happen to make a set covering file.
    SetCoveringOrTable,
    Table(TableFormat),
}

/// Without what says nothing in any format: Markdown's fences, and a last line `EOF`. Lines keep their numbers.
pub(super) fn unwrapped(text: &str) -> Cow<'_, str> {
    let without_end = |text: &str| match text.trim_end().rsplit_once('\n') {
        Some((before, last)) if last.trim_matches([' ', '\t', ',', ';']) == "EOF" => before.len() + 1,
        _ => text.len(),
    };
    if !text.contains("```") {
        return Cow::Borrowed(&text[..without_end(text)]);
    }
    let is_fence = |line: &str| {
        line.trim().strip_prefix("```").is_some_and(|rest| rest.chars().all(char::is_alphanumeric))
    };
    let mut text: String =
        text.split_inclusive('\n').map(|line| if is_fence(line) { "\n" } else { line }).collect();
    text.truncate(without_end(&text));
    Cow::Owned(text)
}

/// A file shows what it is within this many lines.
const TOP_LINES: usize = 1000;

pub(super) fn format_of(text: &str, extension: &str) -> Format {
    let is_named_table = matches!(extension, "csv" | "tsv" | "tab");
    let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty()).take(TOP_LINES);
    let is_braced = |line: &str| {
        line.strip_prefix('{').is_some_and(|rest| {
            !is_named_table || rest.trim().is_empty() || rest.trim_start().starts_with('"')
        })
    };
    let first = lines().next().unwrap_or_default();
    let lists_objects =
        text.trim_start().strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with('{'));
    if first.starts_with('<') && (text.contains("<kml") || text.contains("Placemark>")) {
        Format::Table(TableFormat::Kml)
    } else if first.starts_with('<') && text.contains("<gpx") {
        Format::Table(TableFormat::Gpx)
    } else if !is_braced(first)
        && !ron::recognises(text)
        && lists::start(text).is_some()
        && !lines().any(is_surely_tsplib)
    {
        Format::Table(TableFormat::Lists)
    } else if is_braced(first)
        || lists_objects
        || matches!(extension, "json" | "geojson") && lines().any(|line| line.starts_with(['{', '[']))
    {
        Format::Table(TableFormat::Json)
    } else if ron::recognises(text)
        && (extension == "ron"
            || ron::is_workspace(text)
            || lines().any(|line| line.contains("version:") || line.contains("version :")))
    {
        Format::Ron
    } else if lines().any(is_surely_tsplib) {
        Format::Tsplib
    } else if published::is_covering_salesman(text) {
        Format::CoveringSalesman
    } else if is_named_table {
        Format::Table(TableFormat::Delimited)
    } else if published::is_prize_collecting(text) {
        Format::PrizeCollecting
    } else if or_library::recognises(text) {
        let width = |line: &str| line.split_whitespace().count();
        match width(first) > 2 || lines().all(|line| width(line) == 2) {
            true if extension != "scp" && lines().count() > 1 => Format::SetCoveringOrTable,
            _ => Format::SetCovering,
        }
    } else if matches!(extension, "ctp" | "tsp" | "atsp" | "gtsp") && first.contains(':') {
        Format::Tsplib
    } else {
        Format::Table(TableFormat::Delimited)
    }
}

/// A title above a table may begin with "Name:" too, so only keywords that no title has will do.
fn is_surely_tsplib(line: &str) -> bool {
    let end = line.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(line.len());
    let value = line[end..].trim_start_matches([' ', '\t', ':', '=']);
    match line[..end].to_ascii_uppercase().as_str() {
        "DIMENSION" => value.parse::<f64>().is_ok(),
        "EDGE_WEIGHT_TYPE" | "NODE_COORD_SECTION" | "EDGE_WEIGHT_SECTION" | "TOUR_SECTION" => true,
        _ => false,
    }
}
