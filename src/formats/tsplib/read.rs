//! From the outline of a file to an instance.

use std::collections::HashMap;

use super::document::{Document, Section, Word};
use super::ids::Ids;
use super::{GLOBE_DISPLAY, matrix, round, sets};
use crate::error::{Error, Message, Remedy, Result, Warnings, fail};
use crate::formats::degrees::{STRAY_ORIGIN, look_like_degrees, stray_origins};
use crate::model::{
    ChainLimits, Instance, MAX_POINTS, Metric, ON_THIS_PLATFORM, Overrides, Part, Point, Problem, Reach,
    Role, Space,
};
use crate::words::{choices, quoted};

/// Standard keywords that say nothing which the rest of the file does not.
const REDUNDANT: [&str; 3] = ["NODE_COORD_TYPE", "DISPLAY_DATA_SECTION", "EDGE_WEIGHT_FORMAT"];
const IS_A_TOUR: &str = "this is a tour, where an instance was expected";
/// Sections whose rows begin with an id.
const WITH_IDS: [&str; 6] = [
    "DISPLAY_DATA_SECTION",
    "NODE_COORD_SECTION",
    "ROLE_SECTION",
    "PRIZE_SECTION",
    "NAME_SECTION",
    "POPULATION_SECTION",
];

pub(crate) fn parse(
    text: &str,
    averages: bool,
    overrides: &Overrides,
    warnings: &mut Warnings,
) -> Result<Instance> {
    let mut file = Document::parse(text)?;
    let (kind, size) = (kind(&mut file)?, dimension(&mut file)?);
    let (space, ids) = space(&mut file, size, averages, warnings)?;
    if kind == Kind::Symmetric && space.is_directed() {
        let cause = "TYPE TSP says that both directions are equal, but they differ and are used so";
        warnings.push(Message::new(cause, Remedy::AverageDirections));
    }
    let instance = match kind {
        Kind::Sets => sets::parse(&mut file, &space, &ids)?,
        Kind::Symmetric => with_rules(&mut file, Problem::Tsp, space, &ids, overrides, warnings)?,
        Kind::Other(problem) => with_rules(&mut file, problem, space, &ids, overrides, warnings)?,
    };
    let name = file.take("NAME")?.map_or("", |name| name.text);
    let comment = file.take_all("COMMENT").iter().map(|line| line.text).collect::<Vec<_>>().join("\n");
    let mut round = round::parse(&mut file, &ids)?;
    if !round.people.populations.is_empty() {
        round.people.populations.resize(instance.size(), 1.0);
    }
    // A flag may name the depot that the file's limits need.
    if let (None, Some(depot)) = (round.depot, &overrides.depot) {
        round.depot = Some(instance.point_called(depot)?);
    }
    let mut instance = instance.named(name, &comment).with_round(round)?;

    if let Some(places) = &ids.places {
        let after_last = places.keys().max().map_or(0, |&last| last.saturating_add(1));
        instance.ids.own = vec![after_last; instance.size()];
        places.iter().for_each(|(&id, point)| instance.ids.own[point.index()] = id);
        warnings.push("the ids do not run 1, 2, 3, …; points are numbered by their position in the file");
    }
    let keywords = file.keywords.iter().map(|(name, value)| (name, value.line));
    let sections = file.sections.iter().map(|section| (&section.name, section.line));
    for (name, line) in keywords.chain(sections).filter(|(name, _)| !REDUNDANT.contains(&name.as_str())) {
        warnings.push(format!("line {line}: {} is ignored", quoted(name)));
    }
    Ok(instance)
}

/// With all but its round.
fn with_rules(
    file: &mut Document,
    problem: Problem,
    space: Space,
    ids: &Ids,
    overrides: &Overrides,
    warnings: &mut Warnings,
) -> Result<Instance> {
    let roles = roles(file, problem, ids)?;
    let needs_reach =
        roles.contains(&Role::Cover) && overrides.radius.is_none() && !overrides.wants_only_points;
    let reach = match reach(file, ids, warnings)? {
        None if needs_reach => {
            fail!("there are points to cover, but no COVER_RADIUS, COVER_NEAREST or COVER_SECTION")
        }
        Some(_) if !problem.has(Part::Cover) => {
            let kind = problem.keyword();
            fail!("TYPE {kind} has nothing to cover, yet the file says how to; is it a CTP or CSP?")
        }
        reach => reach.unwrap_or(Reach::Radius(0.0)),
    };
    let prizes = match file.take_section("PRIZE_SECTION")? {
        Some(section) => ids.values(&section, &["id", "prize"], |words| words[0].non_negative())?,
        None => Vec::new(),
    };
    let names = file.take_section("NAME_SECTION")?.map_or(Ok(Vec::new()), |section| names(&section, ids))?;
    let is_drawn_on_globe = file.take_all("DISPLAY_DATA_TYPE").iter().any(|kind| kind.text == GLOBE_DISPLAY);
    let min_prize = file.take("MIN_PRIZE")?.map_or(Ok(0.0), Word::non_negative)?;
    let limits = ChainLimits {
        max_whites: file.take("MAX_WHITES")?.map(Word::whole).transpose()?,
        max_length: file.take("MAX_CHAIN_LENGTH")?.map(Word::non_negative).transpose()?,
    };
    Instance::new("", problem, space, &roles, reach)?
        .with_prizes(prizes.into_iter().map(Option::unwrap_or_default).collect(), min_prize)?
        .with_chain_limits(limits)?
        .with_places(names, is_drawn_on_globe)
}

/// What `TYPE` says.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Symmetric,
    Sets,
    Other(Problem),
}

fn kind(file: &mut Document) -> Result<Kind> {
    let has = |file: &Document, name: &str| file.sections.iter().any(|section| section.name == name);
    let Some(word) = file.take("TYPE")?.map(Word::first) else {
        refuse_extra_constraints(file)?;
        let problem = if has(file, "ROLE_SECTION") { Problem::Ctp } else { Problem::Tsp };
        return Ok(if has(file, "GTSP_SET_SECTION") { Kind::Sets } else { Kind::Other(problem) });
    };
    let foreign = |what: &str| fail!(line word.line, "{what} not supported");
    let kind = match word.text.to_ascii_uppercase().as_str() {
        "GTSP" | "AGTSP" => Kind::Sets,
        "TSP" | "ATSP" if has(file, "GTSP_SET_SECTION") => Kind::Sets,
        "TSP" => Kind::Symmetric,
        "ATSP" => Kind::Other(Problem::Tsp),
        "CVRP" | "VRP" | "ACVRP" | "CVRPTW" | "VRPTW" => return foreign("vehicle routing (CVRP) is"),
        "TSPTW" => return foreign("time windows (TSPTW) are"),
        "SOP" => return foreign("sequential ordering (SOP) is"),
        "HCP" => return foreign("the Hamiltonian cycle problem (HCP) is"),
        "TOUR" => fail!(line word.line, "{IS_A_TOUR}"),
        _ if has(file, "GTSP_SET_SECTION") => fail!(line word.line, "GTSP_SET_SECTION belongs to TYPE GTSP"),
        known => {
            let types = choices(Problem::TOURS.map(Problem::keyword));
            let unknown = || word.is_not(&format!("one of {types}, ATSP, GTSP"));
            Kind::Other(Problem::from_keyword(known).ok_or_else(unknown)?)
        }
    };
    refuse_extra_constraints(file).map(|()| kind)
}

/// Ignoring one of these would solve another problem than the file's.
fn refuse_extra_constraints(file: &Document) -> Result<()> {
    let counts_tours = |name: &str| ["SALESMEN", "VEHICLES"].contains(&name);
    if let Some((_, count)) =
        file.keywords.iter().find(|(name, count)| counts_tours(name) && count.text != "1")
    {
        fail!(line count.line, "several salesmen or vehicles are not supported under this keyword; see DEPOT_SECTION and MAX_ROUTES");
    }
    for section in &file.sections {
        let foreign = match section.name.as_str() {
            "FIXED_EDGES_SECTION" | "FIXED_EDGES" => "fixed edges are",
            "EDGE_DATA_SECTION" => "graphs with missing edges are",
            "DEMAND_SECTION" | "PICKUP_AND_DELIVERY_SECTION" => "vehicle routing is",
            "TIME_WINDOW_SECTION" | "TIME_WINDOWS_SECTION" => "time windows are",
            "SET_SECTION" => "sets outside a GTSP_SET_SECTION are",
            "TOUR_SECTION" if file.sections.len() == 1 => fail!(line section.line, "{IS_A_TOUR}"),
            _ => continue,
        };
        fail!(line section.line, "{foreign} not supported");
    }
    Ok(())
}

fn dimension(file: &mut Document) -> Result<usize> {
    let word = file.take("DIMENSION")?.ok_or_else(|| Error::new("DIMENSION is missing"))?;
    match word.whole()? {
        size @ 1..=MAX_POINTS => Ok(size),
        size => {
            fail!(line word.line, "the dimension must be from 1 to {MAX_POINTS}{ON_THIS_PLATFORM}, not {size}")
        }
    }
}

fn space(file: &mut Document, size: usize, averages: bool, warnings: &mut Warnings) -> Result<(Space, Ids)> {
    let kind = file.take("EDGE_WEIGHT_TYPE")?.ok_or_else(|| Error::new("EDGE_WEIGHT_TYPE is missing"))?;
    let missing =
        |what: &str| Error::at_line(kind.line, format!("{} needs {what}, which is missing", kind.text));
    if kind.text.eq_ignore_ascii_case("EXPLICIT") {
        let layout = file.take("EDGE_WEIGHT_FORMAT")?.ok_or_else(|| missing("EDGE_WEIGHT_FORMAT"))?;
        let section =
            file.take_section("EDGE_WEIGHT_SECTION")?.ok_or_else(|| missing("EDGE_WEIGHT_SECTION"))?;
        let matrix = matrix::parse(&section, layout, size, averages)?;
        // A matrix has no ids of its own, so the other sections show whether they count from 0.
        let with_ids = file.sections.iter().filter(|section| WITH_IDS.contains(&section.name.as_str()));
        let is_from_zero = with_ids.flat_map(|section| &section.rows).any(|row| row.first().text == "0");
        let ids = Ids { size, places: is_from_zero.then(|| (0..).zip(Point::all(size)).collect()) };
        let positions = |section: Section| {
            // A z changes no distance here, and is not drawn.
            let has_z = section.rows.first().is_some_and(|row| row.split().count() == 4);
            let at = ids.values(&section, &["id", "x", "y", "z"][..3 + usize::from(has_z)], |xy| {
                Ok([xy[0].number()?, xy[1].number()?])
            })?;
            complete(at, &section, "position")
        };
        let section = file.take_section("DISPLAY_DATA_SECTION")?.or(file.take_section("NODE_COORD_SECTION")?);
        let drawn_at = section.map(positions).transpose()?;
        return Ok((Space::Listed { matrix, drawn_at }, ids));
    }
    let metric = Metric::from_keyword(kind.text)
        .ok_or_else(|| kind.is_not(&format!("one of {}, EXPLICIT", choices(Metric::keywords()))))?;
    let section = file.take_section("NODE_COORD_SECTION")?.ok_or_else(|| missing("NODE_COORD_SECTION"))?;
    let (at, ids) = coordinates(&section, metric, size, warnings)?;
    Ok((Space::Coordinates { metric, at, unrounded: false }, ids))
}

fn coordinates(
    section: &Section,
    metric: Metric,
    size: usize,
    warnings: &mut Warnings,
) -> Result<(Vec<[f64; 3]>, Ids)> {
    let (mut at, mut lines) = (Vec::new(), Vec::new());
    let mut places: Option<HashMap<usize, Point>> = None;
    section.each_record(&["id", "x", "y", "z"][..=metric.dimensions()], |words| {
        let (id, point) = (words[0].whole()?, Point::at(at.len()));
        if id != point.number() || places.is_some() {
            let places =
                places.get_or_insert_with(|| Point::all(at.len()).map(|p| (p.number(), p)).collect());
            if places.insert(id, point).is_some() {
                fail!(line words[0].line, "the id {id} is used twice");
            }
        }
        let position =
            [words[1].number()?, words[2].number()?, words.get(3).map_or(Ok(0.0), |z| z.number())?];
        metric.check_position(position).map_err(|cause| Error::at_line(words[0].line, cause))?;
        lines.push(words[0].line);
        at.push(position);
        Ok(())
    })?;
    if at.len() != size {
        fail!(line section.line, "{size} points announced and {} given", at.len());
    }
    warn_about_degrees(&Vec::from_iter(at.iter().map(|&[x, y, _]| [x, y])), &lines, metric, warnings);
    Ok((at, Ids { size, places }))
}

/// TSPLIB's formulas give any coordinates a distance, on which a published optimum may rest, so none is refused.
fn warn_about_degrees(at: &[[f64; 2]], lines: &[usize], metric: Metric, warnings: &mut Warnings) {
    const ADVICE: &str = "for decimal degrees, write GREAT_CIRCLE and put the latitude first";
    let first_where =
        |test: fn(&[f64; 2]) -> bool| at.iter().position(test).filter(|_| metric == Metric::Geo);
    if let Some(place) = first_where(|[latitude, _]| latitude.abs() > 90.0) {
        let (line, latitude) = (lines[place], at[place][0]);
        warnings.push(format!(
            "line {line}: the latitude {latitude} is beyond ±90; latitude comes before longitude"
        ));
    }
    if let Some(place) = first_where(|angles| angles.iter().any(|angle| angle.fract().abs() > 0.6 - 1e-9)) {
        let line = lines[place];
        warnings.push(format!(
            "line {line}: GEO reads degrees and minutes, but these minutes are 60 or more; {ADVICE}"
        ));
    }
    if metric.globe_radius().is_some() {
        let strays = stray_origins(at, true);
        strays
            .first()
            .into_iter()
            .for_each(|&place| warnings.push(format!("line {}: {STRAY_ORIGIN}", lines[place])));
    } else if metric.rounds() && metric.dimensions() == 2 && look_like_degrees(at.iter().copied()) {
        let keyword = metric.keyword();
        warnings.push(format!(
            "the positions look like degrees, which {keyword} measures in a plane and rounds; {ADVICE}"
        ));
    }
}

fn roles(file: &mut Document, problem: Problem, ids: &Ids) -> Result<Vec<Role>> {
    let allowed = problem.roles();
    let section = match (file.take_section("ROLE_SECTION")?, allowed) {
        (Some(section), _) => section,
        (None, &[only]) => return Ok(vec![only; ids.size]),
        (None, _) => fail!("TYPE {} needs ROLE_SECTION, which is missing", problem.keyword()),
    };
    let roles = ids.values(&section, &["id", "role"], |words| {
        problem.role(words[0].text).ok_or_else(|| {
            let keywords = choices(allowed.iter().map(|role| role.keyword()));
            words[0].is_not(&format!("a role of TYPE {}, which has {keywords}", problem.keyword()))
        })
    })?;
    complete(roles, &section, "role")
}

fn reach(file: &mut Document, ids: &Ids, warnings: &mut Warnings) -> Result<Option<Reach>> {
    match (file.take("COVER_RADIUS")?, file.take("COVER_NEAREST")?, file.take_section("COVER_SECTION")?) {
        (None, None, None) => Ok(None),
        (Some(radius), None, None) => Ok(Some(Reach::Radius(radius.non_negative()?))),
        (None, Some(count), None) => Ok(Some(Reach::Nearest(count.whole()?))),
        (None, None, Some(section)) => cover_lists(&section, ids, warnings).map(Some),
        (Some(word), ..) | (_, Some(word), _) => {
            fail!(line word.line, "give only one of COVER_RADIUS, COVER_NEAREST and COVER_SECTION")
        }
    }
}

fn cover_lists(section: &Section, ids: &Ids, warnings: &mut Warnings) -> Result<Reach> {
    let mut lists: Vec<Option<Vec<Point>>> = vec![None; ids.size];
    let (mut words, mut wrapped) = (section.words(), Vec::new());
    while let Some(head) = words.find(|word| word.text != "-1") {
        let list: Vec<Word> = words.clone().take_while(|word| word.text != "-1").collect();
        let is_closed = words.nth(list.len()).is_some();
        if list.last().is_some_and(|last| last.line > head.line) {
            if !is_closed && lists.iter().all(Option::is_none) {
                fail!(line head.line, "the list of {} in COVER_SECTION does not end in -1", head.text);
            }
            wrapped.push(head);
        }
        let covered = list.into_iter().map(|word| ids.point(word));
        if lists[ids.point(head)?].replace(covered.collect::<Result<_>>()?).is_some() {
            fail!(line head.line, "the id {} has two lists in COVER_SECTION", head.text);
        }
    }
    if let Some(head) = wrapped.first().filter(|_| 2 * wrapped.len() <= lists.iter().flatten().count()) {
        warnings.push(format!(
            "line {}: the list of {} goes on in the next line; is a -1 missing?",
            head.line, head.text
        ));
    }
    Ok(Reach::Lists(lists.into_iter().map(Option::unwrap_or_default).collect()))
}

/// Each row is an id, and then the name, which may be quoted as in JSON.
fn names(section: &Section, ids: &Ids) -> Result<Vec<String>> {
    let mut names = vec![String::new(); ids.size];
    for row in section.rows.iter().filter(|row| row.text != "-1") {
        let id = row.first();
        let name = row.text[id.text.len()..].trim_start();
        let name = serde_json::from_str(name).unwrap_or_else(|_| name.to_owned());
        if !std::mem::replace(&mut names[ids.point(id)?], name).is_empty() {
            fail!(line row.line, "the id {} occurs twice in {}", id.text, section.name);
        }
    }
    Ok(names)
}

fn complete<T>(values: Vec<Option<T>>, section: &Section, what: &str) -> Result<Vec<T>> {
    let lacks = |point: Point| {
        Error::at_line(section.line, format!("{} gives point {point} no {what}", section.name))
    };
    Point::all(values.len()).zip(values).map(|(point, value)| value.ok_or_else(|| lacks(point))).collect()
}
