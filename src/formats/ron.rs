//! Instances as RON. The stored form is kept apart from the model, so that the model is free to change.

use std::io::{self, Write};

use ron::extensions::Extensions;
use ron::ser::PrettyConfig;
use serde::{Deserialize, Serialize};

use super::points_of;
use crate::error::{Error, Result, fail};
use crate::model::{
    ChainLimits, Instance, MAX_POINTS, Matrix, Metric, ON_THIS_PLATFORM, People, Point, Problem, Reach,
    Round, RouteLimits, Space, check_matrix_size, checked_distance, checked_limit,
};
use crate::words::quoted;

/// Version 2 added names, and positions on the globe beside listed distances. Version 3 added rounds, directions and
/// missing roads. An instance is saved in the lowest version that holds it, so that earlier releases open it.
const VERSION: u32 = 3;

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Stored {
    version: u32,
    #[serde(default)]
    name: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    comment: String,
    problem: String,
    metric: String,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    unrounded: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    drawn_on_globe: bool,
    cover: Cover,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    min_prize: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    max_whites: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    max_chain_length: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    round: Option<StoredRound>,
    points: Vec<StoredPoint>,
}

/// Points are given by their numbers.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct StoredRound {
    depot: Option<usize>,
    max_stops: Option<usize>,
    max_route_length: Option<f64>,
    stop_length: f64,
    max_routes: Option<usize>,
    min_covered_share: Option<f64>,
    max_total_length: Option<f64>,
    must_stop: Vec<usize>,
    no_stop: Vec<usize>,
    populations: Vec<f64>,
}

impl StoredRound {
    fn of(Round { depot, limits, people, must_stop, no_stop }: &Round) -> Self {
        let numbers = |points: &[Point]| points.iter().map(|point| point.number()).collect();
        Self {
            depot: depot.map(Point::number),
            max_stops: limits.max_stops,
            max_route_length: limits.max_length,
            stop_length: limits.stop_length,
            max_routes: limits.max_routes,
            min_covered_share: people.min_share,
            max_total_length: people.budget,
            must_stop: numbers(must_stop),
            no_stop: numbers(no_stop),
            populations: people.populations.clone(),
        }
    }

    fn into_round(self, size: usize) -> Result<Round> {
        let Self { max_stops, max_route_length: max_length, stop_length, max_routes, populations, .. } = self;
        Ok(Round {
            depot: points_of(self.depot.as_slice(), size)?.pop(),
            limits: RouteLimits { max_stops, max_length, max_routes, stop_length },
            people: People { populations, min_share: self.min_covered_share, budget: self.max_total_length },
            must_stop: points_of(&self.must_stop, size)?,
            no_stop: points_of(&self.no_stop, size)?,
        })
    }
}

#[derive(Clone, Serialize, Deserialize)]
enum Cover {
    Radius(f64),
    Nearest(usize),
    Lists(Vec<Vec<usize>>),
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredPoint {
    #[serde(default, skip_serializing_if = "String::is_empty")]
    name: String,
    role: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    at: Vec<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    prize: Option<f64>,
    /// When the metric is `EXPLICIT`: to each earlier point, or to every point if the directions differ.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    distances: Vec<f64>,
    /// The same for the radius, if it has distances of its own.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    cover_distances: Vec<f64>,
}

pub(super) fn recognises(text: &str) -> bool {
    let text = text.trim_start();
    ["(", "//", "/*", "#!["].iter().any(|start| text.starts_with(start))
}

fn options() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

pub(crate) fn parse_ron<T: serde::de::DeserializeOwned>(text: &str) -> Result<T> {
    options().from_str(text).map_err(|error| Error::at_line(error.span.start.line, error.code))
}

/// Anything nested more than `depth` deep stays on one line.
fn layout(depth: usize) -> PrettyConfig {
    PrettyConfig::new().depth_limit(depth).new_line("\n")
}

pub(crate) fn format_ron(value: &impl Serialize, depth: usize) -> Result<String> {
    options().to_string_pretty(value, layout(depth)).map(|text| text + "\n").map_err(Error::new)
}

/// A file of a later format may not parse as a whole, but its version does.
pub(crate) fn ron_version(text: &str) -> Option<u32> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u32,
    }
    parse_ron::<Versioned>(text).ok().map(|file| file.version)
}

pub(crate) fn is_workspace(text: &str) -> bool {
    text.lines().take(20).any(|line| line.trim_start_matches(['(', ' ', '\t']).starts_with("workspace:"))
}

/// Of a workspace, only the instance is read.
pub(super) fn parse(text: &str) -> Result<Instance> {
    #[derive(Deserialize)]
    struct Workspace {
        instance: Stored,
    }
    if is_workspace(text) {
        return parse_ron::<Workspace>(text)?.instance.into_instance();
    }
    let stored = parse_ron::<Stored>(text);
    if stored.is_err() {
        ron_version(text).map_or(Ok(()), check_version)?;
    }
    stored?.into_instance()
}

fn check_version(version: u32) -> Result<()> {
    if !(1..=VERSION).contains(&version) {
        fail!("the file has format version {version}, and this covertour reads versions 1 to {VERSION}");
    }
    Ok(())
}

pub(super) fn write(out: &mut dyn Write, instance: &Instance) -> io::Result<()> {
    options().to_io_writer_pretty(&mut *out, &Stored::from(instance), layout(2)).map_err(io::Error::other)?;
    writeln!(out)
}

impl From<&Instance> for Stored {
    fn from(instance: &Instance) -> Self {
        let point = |point: Point| {
            let (at, distances) = match instance.space() {
                Space::Coordinates { metric, at, .. } => {
                    (at[point][..metric.dimensions()].to_vec(), Vec::new())
                }
                Space::Listed { drawn_at, .. } => (
                    drawn_at.as_ref().map_or(Vec::new(), |at| at[point].to_vec()),
                    row_of(instance.space(), point),
                ),
            };
            let prize = instance.prizes().get(point.index()).copied();
            let name = instance.given_name(point).unwrap_or_default().to_owned();
            let cover_distances = instance.own_cover_space().map_or(Vec::new(), |space| row_of(space, point));
            StoredPoint {
                name,
                role: instance.role(point).keyword().to_owned(),
                at,
                prize,
                distances,
                cover_distances,
            }
        };
        let (metric, unrounded) = match *instance.space() {
            Space::Coordinates { metric, unrounded, .. } => (metric.keyword(), unrounded),
            Space::Listed { .. } => ("EXPLICIT", false),
        };
        let round = (*instance.round() != Round::default()).then(|| StoredRound::of(instance.round()));
        let version =
            match round.is_some() || instance.has_round_rules() || instance.own_cover_space().is_some() {
                true => 3,
                false if !instance.names().is_empty() || instance.is_drawn_on_globe() => 2,
                false => 1,
            };
        Self {
            version,
            round,
            name: instance.name.clone(),
            comment: instance.comment.clone(),
            problem: instance.problem().keyword(),
            metric: metric.to_owned(),
            unrounded,
            drawn_on_globe: instance.is_drawn_on_globe(),
            cover: match instance.reach().unwrap_or(&Reach::Radius(0.0)) {
                Reach::Radius(radius) => Cover::Radius(*radius),
                Reach::Nearest(count) => Cover::Nearest(*count),
                Reach::Lists(lists) => Cover::Lists(
                    lists.iter().map(|list| list.iter().map(|point| point.number()).collect()).collect(),
                ),
            },
            min_prize: (instance.min_prize() > 0.0).then_some(instance.min_prize()),
            max_whites: instance.chain_limits().max_whites,
            max_chain_length: instance.chain_limits().max_length,
            points: instance.points().map(point).collect(),
        }
    }
}

fn row_of(space: &Space, from: Point) -> Vec<f64> {
    let columns = Point::all(if space.is_directed() { space.size() } else { from.index() });
    columns.map(|to| space.distance(from, to)).collect()
}

impl Stored {
    pub fn into_instance(self) -> Result<Instance> {
        check_version(self.version)?;
        let size = self.points.len();
        if size == 0 {
            fail!("there are no points");
        }
        if size > MAX_POINTS {
            fail!("the points are above the limit of {MAX_POINTS}{ON_THIS_PLATFORM}");
        }
        let Some(problem) = Problem::from_keyword(&self.problem) else {
            fail!("{} is not a problem", quoted(&self.problem))
        };
        let roles = self.each_point(|point| {
            let not_a_role = || Error::new(format!("{} is not a role in a {problem}", quoted(&point.role)));
            problem.role(&point.role).ok_or_else(not_a_role)
        })?;
        let reach = match &self.cover {
            Cover::Radius(radius) => Reach::Radius(*radius),
            Cover::Nearest(count) => Reach::Nearest(*count),
            Cover::Lists(lists) => {
                Reach::Lists(lists.iter().map(|list| points_of(list, size)).collect::<Result<_>>()?)
            }
        };
        let (mut prizes, mut names) = (Vec::new(), Vec::new());
        if self.points.iter().any(|point| point.prize.is_some()) {
            prizes = self.each_point(|point| checked_limit("the prize", point.prize.unwrap_or(0.0)))?;
        }
        if self.points.iter().any(|point| !point.name.is_empty()) {
            names = self.points.iter().map(|point| point.name.clone()).collect();
        }
        let limits = ChainLimits { max_whites: self.max_whites, max_length: self.max_chain_length };
        let has_cover_space = self.points.iter().any(|point| !point.cover_distances.is_empty());
        let cover_matrix =
            has_cover_space.then(|| self.matrix(|point| &point.cover_distances)).transpose()?;
        Instance::new("", problem, self.space()?, &roles, reach)?
            .named(&self.name, &self.comment)
            .with_prizes(prizes, self.min_prize.unwrap_or(0.0))?
            .with_chain_limits(limits)?
            .with_places(names, self.drawn_on_globe)?
            .with_cover_space(cover_matrix.map(|matrix| Space::Listed { matrix, drawn_at: None }.into()))?
            .with_round(self.round.unwrap_or_default().into_round(size)?)
    }

    fn space(&self) -> Result<Space> {
        if let Some(metric) = Metric::from_keyword(&self.metric) {
            if self.points.iter().any(|point| !point.distances.is_empty()) {
                fail!("distances are listed, but the metric is not \"EXPLICIT\"");
            }
            return Ok(Space::Coordinates { metric, at: self.positions(metric)?, unrounded: self.unrounded });
        }
        if !self.metric.eq_ignore_ascii_case("EXPLICIT") {
            fail!("{} is not a metric", quoted(&self.metric));
        }
        let matrix = self.matrix(|point| &point.distances)?;
        let is_drawn = self.points.iter().any(|point| !point.at.is_empty());
        let at = is_drawn.then(|| self.positions(Metric::Real)).transpose()?;
        Ok(Space::Listed { matrix, drawn_at: at.map(|at| at.iter().map(|&[x, y, _]| [x, y]).collect()) })
    }

    fn matrix(&self, row_of: impl Fn(&StoredPoint) -> &Vec<f64>) -> Result<Matrix> {
        let rows = Vec::from_iter(self.points.iter().map(row_of));
        check_matrix_size(rows.len())?;
        let is_directed = !rows[0].is_empty();
        for (row, number) in rows.iter().zip(1usize..) {
            let (needed, to) =
                if is_directed { (rows.len(), "point") } else { (number - 1, "earlier point") };
            if row.len() != needed {
                fail!("point {number} needs {needed} distances, one to each {to}");
            }
            let what = format!("a distance of point {number}");
            row.iter().try_for_each(|&distance| checked_distance(&what, distance).map(drop))?;
        }
        let make = if is_directed { Matrix::directed } else { Matrix::symmetric };
        Ok(make(rows.len(), |from: usize, to: usize| rows[from][to]))
    }

    fn positions(&self, metric: Metric) -> Result<Vec<[f64; 3]>> {
        self.each_point(|point| {
            if point.at.len() != metric.dimensions() {
                fail!("{} coordinates are needed, and {} given", metric.dimensions(), point.at.len());
            }
            let position = [point.at[0], point.at[1], point.at.get(2).copied().unwrap_or(0.0)];
            metric.check_position(position).map(|()| position).map_err(Error::new)
        })
    }

    fn each_point<T>(&self, read: impl Fn(&StoredPoint) -> Result<T>) -> Result<Vec<T>> {
        let named =
            |(point, number)| read(point).map_err(|error| Error::new(format!("point {number}: {error}")));
        self.points.iter().zip(1usize..).map(named).collect()
    }
}
