//! The keywords of a round: its depot and routes, its people, and its pinned and barred stops.

use std::io::{self, Write};

use super::document::{Document, Word};
use super::ids::Ids;
use crate::error::{Result, fail};
use crate::model::{People, Round, RouteLimits};

pub(super) fn parse(file: &mut Document, ids: &Ids) -> Result<Round> {
    let depot = match file.take_section("DEPOT_SECTION")? {
        Some(section) if let [_, _, ..] = *ids.list(&section)? => {
            fail!(line section.line, "several depots are not supported")
        }
        Some(section) => ids.list(&section)?.pop(),
        None => None,
    };
    let mut list = |name| file.take_section(name)?.map_or(Ok(Vec::new()), |section| ids.list(&section));
    let (must_stop, no_stop) = (list("MUST_STOP_SECTION")?, list("NO_STOP_SECTION")?);
    let populations = match file.take_section("POPULATION_SECTION")? {
        Some(section) => ids.values(&section, &["id", "population"], |words| words[0].non_negative())?,
        None => Vec::new(),
    };
    let mut count = |name| file.take(name)?.map(Word::whole).transpose();
    let (max_stops, max_routes) = (count("MAX_STOPS")?, count("MAX_ROUTES")?);
    let mut number = |name| file.take(name)?.map(Word::non_negative).transpose();
    let (max_length, stop_length) = (number("MAX_ROUTE_LENGTH")?, number("STOP_LENGTH")?.unwrap_or(0.0));
    let people = People {
        populations: populations.into_iter().map(|given| given.unwrap_or(1.0)).collect(),
        min_share: number("MIN_COVERED_SHARE")?,
        budget: number("MAX_TOTAL_LENGTH")?,
    };
    let limits = RouteLimits { max_stops, max_length, max_routes, stop_length };
    Ok(Round { depot, limits, people, must_stop, no_stop })
}

pub(super) fn write_keywords(out: &mut dyn Write, Round { limits, people, .. }: &Round) -> io::Result<()> {
    let keywords = [
        ("MAX_STOPS", limits.max_stops.map(|max| max.to_string())),
        ("MAX_ROUTE_LENGTH", limits.max_length.map(|max| max.to_string())),
        ("STOP_LENGTH", (limits.stop_length > 0.0).then(|| limits.stop_length.to_string())),
        ("MAX_ROUTES", limits.max_routes.map(|max| max.to_string())),
        ("MIN_COVERED_SHARE", people.min_share.map(|share| share.to_string())),
        ("MAX_TOTAL_LENGTH", people.budget.map(|budget| budget.to_string())),
    ];
    let mut given = keywords.into_iter().filter_map(|(keyword, value)| Some((keyword, value?)));
    given.try_for_each(|(keyword, value)| writeln!(out, "{keyword} : {value}"))
}

pub(super) fn write_lists(out: &mut dyn Write, round: &Round) -> io::Result<()> {
    let lists =
        [("DEPOT", round.depot.as_slice()), ("MUST_STOP", &round.must_stop), ("NO_STOP", &round.no_stop)];
    for (name, points) in lists.into_iter().filter(|(_, points)| !points.is_empty()) {
        writeln!(out, "{name}_SECTION")?;
        points.iter().try_for_each(|point| writeln!(out, "{point}"))?;
        writeln!(out, "-1")?;
    }
    Ok(())
}
