//! Writes an instance so that reading it back gives the same distances, bit for bit.

use std::fmt;
use std::io::{self, Write};

use super::{GLOBE_DISPLAY, round};
use crate::error::{Result, fail};
use crate::model::{Coverage, Instance, Part, Point, Problem, Reach, Round, Space, check_matrix_size};
use crate::words::list;

/// Refuses a matrix that could not be read again.
pub(crate) fn check_size(instance: &Instance) -> Result<()> {
    if matches!(instance.distances(), Some(Space::Coordinates { unrounded: true, .. }))
        && let Err(cause) = check_matrix_size(instance.size())
    {
        fail!("TSPLIB must list unrounded distances, but {cause}; use .ron");
    }
    Ok(())
}

/// A warning, if other programs could not read the instance as TSPLIB.
pub(crate) fn departures(instance: &Instance) -> Option<String> {
    let is_whole = |from: Point| instance.points().all(|to| instance.distance(from, to).fract() == 0.0);
    let (own_metric, is_listed) = match instance.space() {
        Space::Coordinates { metric, unrounded, .. } => {
            ((!metric.rounds()).then(|| metric.keyword()), *unrounded)
        }
        Space::Listed { .. } => (None, true),
    };
    let ours = [
        own_metric,
        (is_listed && !instance.points().all(is_whole)).then_some("distances that are not whole"),
        (is_listed && instance.is_on_globe()).then_some(GLOBE_DISPLAY),
        (!instance.prizes().is_empty()).then_some("PRIZE_SECTION"),
        (!instance.names().is_empty()).then_some("NAME_SECTION"),
        (*instance.round() != Round::default()).then_some("a depot or populations"),
    ];
    let ours = Vec::from_iter(ours.into_iter().flatten());
    (!ours.is_empty())
        .then(|| format!("this is not TSPLIB, since it has {}; other programs may refuse it", list(ours)))
}

/// The first lines of an instance or a tour. A line break in a name or comment cannot start a keyword.
pub(crate) fn heading(name: &str, comment: &str, kind: &str, size: usize) -> String {
    let comments: String =
        comment.split_terminator(['\n', '\r']).map(|line| format!("COMMENT : {line}\n")).collect();
    format!("NAME : {}\n{comments}TYPE : {kind}\nDIMENSION : {size}\n", name.replace(char::is_control, " "))
}

pub(crate) fn write(out: &mut dyn Write, instance: &Instance) -> io::Result<()> {
    let is_atsp = instance.problem() == Problem::Tsp && instance.has(Part::Directions);
    let kind = if is_atsp { "ATSP".to_owned() } else { instance.problem().keyword() };
    let listed = instance.own_cover_space().map(|_| cover_lists(instance));
    let reach = listed.as_ref().or(instance.reach());
    write!(out, "{}", heading(&instance.name, &instance.comment, &kind, instance.size()))?;
    match reach {
        Some(Reach::Radius(radius)) => writeln!(out, "COVER_RADIUS : {radius}")?,
        Some(Reach::Nearest(count)) => writeln!(out, "COVER_NEAREST : {count}")?,
        Some(Reach::Lists(_)) | None => {}
    }
    if instance.min_prize() > 0.0 {
        writeln!(out, "MIN_PRIZE : {}", instance.min_prize())?;
    }
    if let Some(max) = instance.chain_limits().max_whites {
        writeln!(out, "MAX_WHITES : {max}")?;
    }
    if let Some(max) = instance.chain_limits().max_length {
        writeln!(out, "MAX_CHAIN_LENGTH : {max}")?;
    }
    round::write_keywords(out, instance.round())?;
    write_space(out, instance)?;
    if instance.problem().roles().len() > 1 {
        section(out, "ROLE_SECTION", instance.roles().iter().map(|role| role.keyword()))?;
    }
    if !instance.prizes().is_empty() {
        section(out, "PRIZE_SECTION", instance.prizes().iter())?;
    }
    if let Some(Reach::Lists(lists)) = reach {
        let ended =
            |list: &Vec<Point>| list.iter().map(|point| format!("{point} ")).collect::<String>() + "-1";
        section(out, "COVER_SECTION", lists.iter().map(ended))?;
    }
    if let populations @ [_, ..] = instance.round().people.populations.as_slice() {
        section(out, "POPULATION_SECTION", populations.iter())?;
    }
    round::write_lists(out, instance.round())?;
    if !instance.names().is_empty() {
        section(out, "NAME_SECTION", instance.names().iter().map(|name| on_one_line(name)))?;
    }
    writeln!(out, "EOF")
}

/// For a radius in distances of its own, which TSPLIB has no place for.
fn cover_lists(instance: &Instance) -> Reach {
    let (points, targets) = (Vec::from_iter(instance.points()), instance.those_that(Instance::must_cover));
    let coverage = Coverage::new(instance, &points, &targets);
    Reach::Lists(points.iter().map(|&stop| coverage.covered_by(stop).into_owned()).collect())
}

/// A name that a line cannot hold as it stands is written as a JSON string.
fn on_one_line(name: &str) -> String {
    let is_plain = name.trim() == name && !name.starts_with('"') && !name.contains(char::is_control);
    if is_plain { name.to_owned() } else { serde_json::Value::from(name).to_string() }
}

fn write_space(out: &mut dyn Write, instance: &Instance) -> io::Result<()> {
    if let Space::Coordinates { metric, at, unrounded: false } = instance.space() {
        writeln!(out, "EDGE_WEIGHT_TYPE : {}", metric.keyword())?;
        let rows = at.iter().map(|at| spaced(at[..metric.dimensions()].iter()));
        return section(out, "NODE_COORD_SECTION", rows);
    }
    // TSPLIB has no keyword for its metrics without their rounding, so those distances are listed too.
    let is_full = instance.has(Part::Directions);
    let layout = if is_full { "FULL_MATRIX" } else { "LOWER_DIAG_ROW" };
    writeln!(out, "EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : {layout}")?;
    let drawn_at = instance.positions();
    if drawn_at.is_some() {
        let kind = if instance.is_on_globe() { GLOBE_DISPLAY } else { "TWOD_DISPLAY" };
        writeln!(out, "DISPLAY_DATA_TYPE : {kind}")?;
    }
    writeln!(out, "EDGE_WEIGHT_SECTION")?;
    for row in instance.points() {
        let columns = Point::all(if is_full { instance.size() } else { row.number() });
        writeln!(out, "{}", spaced(columns.map(|column| instance.distance(row, column))))?;
    }
    drawn_at.map_or(Ok(()), |at| section(out, "DISPLAY_DATA_SECTION", at.iter().map(|at| spaced(at.iter()))))
}

fn section(out: &mut dyn Write, name: &str, rows: impl Iterator<Item = impl fmt::Display>) -> io::Result<()> {
    writeln!(out, "{name}")?;
    rows.zip(1..).try_for_each(|(row, id)| writeln!(out, "{id} {row}"))
}

fn spaced(values: impl Iterator<Item = impl fmt::Display>) -> String {
    values.map(|value| value.to_string()).collect::<Vec<_>>().join(" ")
}
