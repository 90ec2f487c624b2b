//! An instance of any of the problems.

use std::fmt;

use super::spatial::{SpatialIndex, sort_by_locality};
use super::{MAX_MAGNITUDE, Point, SLACK, Space};
use crate::error::{Result, fail};

/// The problems, by their `TYPE` in a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Problem {
    Tsp,
    Ctp,
    Gctp,
    Csp,
    Pcctp,
    Bwtsp,
    /// Set covering: its columns are the first points, all optional, and its rows the rest.
    Scp,
}

impl Problem {
    /// Those that a `.ctp` or RON file can hold.
    pub const TOURS: [Self; 6] = [Self::Tsp, Self::Ctp, Self::Gctp, Self::Csp, Self::Pcctp, Self::Bwtsp];

    pub fn from_keyword(word: &str) -> Option<Self> {
        Self::TOURS.into_iter().find(|problem| problem.keyword().eq_ignore_ascii_case(word))
    }

    pub fn keyword(self) -> &'static str {
        ["TSP", "CTP", "GCTP", "CSP", "PCCTP", "BWTSP", "SCP"][self as usize]
    }

    /// The roles that its points may have. Where there is just one, files need not give it.
    pub fn roles(self) -> &'static [Role] {
        match self {
            Self::Tsp => &[Role::Required],
            Self::Csp => &[Role::Cover],
            Self::Scp => &[Role::Optional, Role::Cover],
            Self::Bwtsp => &[Role::Black, Role::White],
            Self::Ctp | Self::Gctp | Self::Pcctp => &[Role::Required, Role::Optional, Role::Cover],
        }
    }

    pub fn role(self, keyword: &str) -> Option<Role> {
        self.roles().iter().copied().find(|role| role.keyword().eq_ignore_ascii_case(keyword))
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Scp => "set covering",
            Self::Tsp => "travelling salesman",
            Self::Ctp => "covering tour",
            Self::Gctp => "generalized covering tour",
            Self::Csp => "covering salesman",
            Self::Pcctp => "prize-collecting covering tour",
            Self::Bwtsp => "black-and-white TSP",
        })
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// T: must be visited.
    Required,
    /// V\T: may be visited.
    Optional,
    /// W: must be covered.
    Cover,
    Black,
    White,
}

impl Role {
    pub fn keyword(self) -> &'static str {
        ["T", "V", "W", "BLACK", "WHITE"][self as usize]
    }
}

/// Which points a stop covers, besides itself.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Reach {
    Radius(f64),
    Nearest(usize),
    /// For each point, those that it covers, in ascending order.
    Lists(Vec<Vec<Point>>),
}

impl Reach {
    pub fn listed(mut lists: Vec<Vec<Point>>) -> Self {
        for list in &mut lists {
            list.sort_unstable();
            list.dedup();
        }
        Self::Lists(lists)
    }
}

/// Points, their roles, and the limits that a tour through them must keep.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Instance {
    pub name: String,
    pub comment: String,
    pub problem: Problem,
    pub space: Space,
    pub roles: Vec<Role>,
    pub reach: Reach,
    /// Empty, or one for each point.
    pub prizes: Vec<f64>,
    pub min_prize: f64,
    /// For set covering, one for each column; else empty.
    pub costs: Vec<f64>,
    pub max_whites: Option<usize>,
    pub max_chain_length: Option<f64>,
    /// Empty, or one for each point.
    pub names: Vec<String>,
    /// Whether the positions beside listed distances are longitudes and latitudes.
    pub is_drawn_on_globe: bool,
}

/// What the user says in place of the file.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Overrides {
    pub radius: Option<f64>,
    pub min_prize: Option<f64>,
    pub unrounded: bool,
    /// Only the points and distances are wanted, so the file need not say how a stop covers.
    pub wants_only_points: bool,
}

impl Overrides {
    /// For a file whose points will get new roles, and so a new radius and prize.
    pub fn for_only_points(self) -> Self {
        Self { wants_only_points: true, unrounded: self.unrounded, ..Self::default() }
    }
}

impl Instance {
    /// An instance without prizes or chain limits.
    pub fn new(name: &str, problem: Problem, space: Space, roles: Vec<Role>, reach: Reach) -> Self {
        Self {
            name: name.to_owned(),
            comment: String::new(),
            problem,
            space,
            roles,
            reach,
            prizes: Vec::new(),
            min_prize: 0.0,
            costs: Vec::new(),
            max_whites: None,
            max_chain_length: None,
            names: Vec::new(),
            is_drawn_on_globe: false,
        }
    }

    /// The number of points, of all roles.
    pub fn size(&self) -> usize {
        self.roles.len()
    }

    pub fn points(&self) -> impl Iterator<Item = Point> + Clone + use<> {
        Point::all(self.size())
    }

    #[inline]
    pub fn distance(&self, a: Point, b: Point) -> f64 {
        self.space.distance(a, b)
    }

    /// What it adds to go through `point` on the way along an edge.
    pub fn detour(&self, [a, b]: super::Edge, point: Point) -> f64 {
        self.distance(a, point) + self.distance(point, b) - self.distance(a, b)
    }

    pub fn must_visit(&self, point: Point) -> bool {
        matches!(self.roles[point], Role::Required | Role::Black | Role::White)
    }

    pub fn may_visit(&self, point: Point) -> bool {
        !self.must_cover(point) || matches!(self.problem, Problem::Gctp | Problem::Csp)
    }

    pub fn must_cover(&self, point: Point) -> bool {
        self.roles[point] == Role::Cover
    }

    /// The points that pass a test such as [`Self::must_visit`].
    pub fn those_that(&self, test: impl Fn(&Self, Point) -> bool) -> Vec<Point> {
        self.points().filter(|&point| test(self, point)).collect()
    }

    pub fn has_choice_of_stops(&self) -> bool {
        !matches!(self.problem, Problem::Tsp | Problem::Bwtsp)
    }

    /// The number that people know a point by. The rows of a set covering problem have their own count.
    pub fn label(&self, point: Point) -> usize {
        if self.must_cover(point) { point.number() - self.costs.len() } else { point.number() }
    }

    /// A solution in its one standard order.
    pub fn tidied(&self, mut solution: Vec<Point>) -> Vec<Point> {
        if self.problem == Problem::Scp {
            solution.sort_unstable();
        }
        super::tour::canonical(solution)
    }

    pub fn count(&self, role: Role) -> usize {
        self.roles.iter().filter(|&&other| other == role).count()
    }

    pub fn prize(&self, point: Point) -> f64 {
        self.prizes.get(point.index()).copied().unwrap_or(0.0)
    }

    pub fn radius(&self) -> Option<f64> {
        match self.reach {
            Reach::Radius(radius) if self.problem.roles().contains(&Role::Cover) => Some(radius),
            _ => None,
        }
    }

    /// The least radius at which every point of W has a possible stop in reach.
    pub fn least_radius(&self) -> f64 {
        let stops = SpatialIndex::new(&self.space, &self.those_that(Self::may_visit));
        let mut radius = 0.0;
        let mut targets = self.those_that(|_, point| !self.may_visit(point));
        sort_by_locality(&self.space, &mut targets);
        for point in targets {
            if stops.any_within(point, radius).is_none() {
                radius = stops.nearest(point, 1).first().map_or(radius, |&(_, distance)| distance);
            }
        }
        radius
    }

    /// For each point, whether it belongs to W and is covered by one of `stops`.
    pub fn covered_by(&self, stops: &[Point]) -> Vec<bool> {
        self.coverers_among(stops).iter().map(Option::is_some).collect()
    }

    /// For each point of W, one of `stops` that covers it.
    pub fn coverers_among(&self, stops: &[Point]) -> Vec<Option<Point>> {
        let mut coverers = vec![None; self.size()];
        let mut cover = |stop: Point, point: Point| coverers[point] = self.must_cover(point).then_some(stop);
        match &self.reach {
            _ if !self.roles.contains(&Role::Cover) => {}
            Reach::Radius(radius) => {
                let stops = SpatialIndex::new(&self.space, stops);
                let mut targets = self.those_that(Self::must_cover);
                sort_by_locality(&self.space, &mut targets);
                for point in targets {
                    stops.any_within(point, radius * SLACK).into_iter().for_each(|stop| cover(stop, point));
                }
            }
            Reach::Nearest(count) => {
                let all = SpatialIndex::new(&self.space, &self.points().collect::<Vec<_>>());
                for &stop in stops {
                    all.nearest(stop, *count).into_iter().for_each(|(point, _)| cover(stop, point));
                }
            }
            Reach::Lists(lists) => {
                for &stop in stops {
                    lists[stop].iter().for_each(|&point| cover(stop, point));
                }
            }
        }
        stops.iter().for_each(|&stop| cover(stop, stop));
        coverers
    }

    /// What a possible stop covers, or else which possible stops cover the point.
    #[cfg(feature = "gui")]
    pub fn partners_of(&self, point: Point) -> Vec<Point> {
        let is_stop = self.may_visit(point);
        if let Reach::Radius(radius) = self.reach {
            let is_partner = if is_stop { Self::must_cover } else { Self::may_visit };
            return self.those_that(|_, other| {
                is_partner(self, other) && self.distance(point, other) <= radius * SLACK
            });
        }
        match is_stop {
            true => super::Coverage::new(self, &[point], &self.those_that(Self::must_cover))
                .covered_by(point)
                .into(),
            false => super::Coverage::new(self, &self.those_that(Self::may_visit), &[point])
                .coverers_of(point)
                .into(),
        }
    }

    pub fn apply(&mut self, overrides: &Overrides) -> Result<()> {
        if overrides.unrounded {
            self.space.stop_rounding();
        }
        if let Some(radius) = overrides.radius {
            self.reach = Reach::Radius(checked_limit("the radius", radius)?);
            match self.problem {
                Problem::Bwtsp | Problem::Scp => fail!("the {} problem has no radius", self.problem),
                Problem::Tsp => (self.problem, self.roles) = (Problem::Csp, vec![Role::Cover; self.size()]),
                _ => {}
            }
        }
        if let Some(min_prize) = overrides.min_prize {
            if self.prizes.is_empty() || !matches!(self.problem, Problem::Ctp | Problem::Pcctp) {
                fail!("a least prize needs a covering tour instance whose points have prizes");
            }
            (self.problem, self.min_prize) = (Problem::Pcctp, checked_limit("the least prize", min_prize)?);
        }
        Ok(())
    }

    /// Refuses what no single line of a file can be blamed for.
    pub fn validate(&self) -> Result<()> {
        let keyword = self.problem.keyword();
        if self.min_prize > 0.0 && self.problem != Problem::Pcctp {
            fail!("a least prize belongs to TYPE PCCTP, not {keyword}");
        }
        if (self.max_whites.is_some() || self.max_chain_length.is_some()) && self.problem != Problem::Bwtsp {
            fail!("limits on chains belong to TYPE BWTSP, not {keyword}");
        }
        if self.problem == Problem::Bwtsp && !self.roles.contains(&Role::Black) {
            fail!("a {} needs at least one BLACK point", self.problem);
        }
        let is_off_globe =
            |&point: &Point| self.position(point).is_some_and(|[x, y]| x.abs() > 360.0 || y.abs() > 90.0);
        if let Some(point) = self.points().filter(|_| self.is_drawn_on_globe).find(is_off_globe) {
            fail!("point {point} is drawn on the globe, but its position is no longitude and latitude");
        }
        Ok(())
    }
}

pub(crate) fn checked_limit(what: &str, value: f64) -> Result<f64> {
    if !(0.0..=MAX_MAGNITUDE).contains(&value) {
        fail!("{what} must be a number from 0 to {MAX_MAGNITUDE:e}, not {value}");
    }
    Ok(value)
}
