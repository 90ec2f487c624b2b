//! An instance of any of the problems, and what can be asked of it. builder.rs makes one, and check.rs judges tours.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::parts::{Chain, ChainLimits, Chains, Cover, Part, Prizes, Reach, Route, Visit, Visits};
use super::point::Point;
use super::problem::{Problem, Role};
use super::round::Round;
use super::set_covering::SetCovering;
use super::space::Space;
use super::tour::{self, Edge};

/// Its parts can be set only by constructors that validate them, so an instance that exists is sound.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Instance {
    pub name: String,
    pub comment: String,
    pub ids: Ids,
    pub(super) problem: Problem,
    /// As files and pictures give them. The rules that follow from them are in the parts.
    pub(super) roles: Vec<Role>,
    pub(super) costs: Costs,
    /// Empty, or one for each point.
    pub(super) names: Vec<String>,
    /// Whether the positions beside listed distances are longitudes and latitudes.
    pub(super) is_drawn_on_globe: bool,
    pub(super) visits: Visits,
    pub(super) cover: Option<Cover>,
    pub(super) prizes: Prizes,
    pub(super) chains: Chains,
    pub(super) round: Round,
    /// What the radius is measured in, if not in the distances of the tour.
    pub(super) cover_space: Option<Arc<Space>>,
}

/// The ids by which a TSPLIB file calls its points. Only tour files use them.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(crate) struct Ids {
    /// One for each point, or empty if they run 1, 2, 3, …
    pub own: Vec<usize>,
    /// Whether tours are read and written by them, and not by position.
    pub number_tours: bool,
}

/// An instance stays the same when its points are called otherwise.
impl PartialEq for Ids {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// A solution is a list of points. This says what it means and what it costs.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(super) enum Costs {
    /// It is a closed walk: one tour, or several routes from a depot.
    Distances(Space),
    /// It is a set of columns.
    Columns(SetCovering),
}

impl Instance {
    /// For files and headings. Everything else asks what the instance [has](Self::has).
    pub fn problem(&self) -> Problem {
        self.problem
    }

    pub fn has(&self, part: Part) -> bool {
        match part {
            Part::Routes => self.round.limits.are_in_force(),
            Part::Share => self.round.people.min_share.is_some(),
            Part::Budget => self.round.people.budget.is_some(),
            Part::MissingRoads => self.distances().is_some_and(Space::has_missing_roads),
            Part::Directions => self.distances().is_some_and(Space::is_directed),
            _ => self.problem.has(part),
        }
    }

    /// Whether it has a rule that the plain problems lack.
    pub fn has_round_rules(&self) -> bool {
        Part::OF_ROUNDS.into_iter().any(|part| self.has(part))
    }

    /// Whether it can pass the tests for obstacles and still have no tour.
    pub fn may_have_no_tour(&self) -> bool {
        [Part::Chains, Part::Routes, Part::MissingRoads, Part::Budget].into_iter().any(|part| self.has(part))
    }

    pub fn round(&self) -> &Round {
        &self.round
    }

    pub fn allows_partial_cover(&self) -> bool {
        self.round.people.allow_partial_cover()
    }

    /// Whether it speaks of people at all: by populations, a share or a budget.
    pub fn counts_people(&self) -> bool {
        self.allows_partial_cover() || !self.round.people.populations.is_empty()
    }

    /// Without a depot there are none.
    pub fn routes(&self, walk: &[Point]) -> Vec<Route> {
        self.round.depot.map_or(Vec::new(), |depot| Route::all(self.space(), depot, walk))
    }

    /// The distances in which the radius is measured.
    pub fn cover_space(&self) -> &Space {
        self.cover_space.as_deref().unwrap_or_else(|| self.space())
    }

    /// The same, only if they are not those of the tour.
    pub fn own_cover_space(&self) -> Option<&Arc<Space>> {
        self.cover_space.as_ref()
    }

    pub fn set_covering(&self) -> Option<&SetCovering> {
        if let Costs::Columns(table) = &self.costs { Some(table) } else { None }
    }

    /// Set covering has none.
    #[inline]
    pub fn distances(&self) -> Option<&Space> {
        if let Costs::Distances(space) = &self.costs { Some(space) } else { None }
    }

    /// For code that deals only with tours.
    #[inline]
    pub fn space(&self) -> &Space {
        self.distances().expect("a tour has distances")
    }

    /// The number of points, of all roles.
    pub fn size(&self) -> usize {
        self.visits.0.len()
    }

    pub fn points(&self) -> impl Iterator<Item = Point> + Clone + use<> {
        Point::all(self.size())
    }

    /// The points that pass a test such as [`Self::must_visit`].
    pub fn those_that(&self, test: impl Fn(&Self, Point) -> bool) -> Vec<Point> {
        self.points().filter(|&point| test(self, point)).collect()
    }

    #[inline]
    pub fn distance(&self, from: Point, to: Point) -> f64 {
        self.space().distance(from, to)
    }

    /// What it adds to go through `point` on the way along an edge.
    pub fn detour(&self, [a, b]: Edge, point: Point) -> f64 {
        self.distance(a, point) + self.distance(point, b) - self.distance(a, b)
    }

    /// The length of a tour, or the cost of columns.
    pub fn length(&self, solution: &[Point]) -> f64 {
        match &self.costs {
            Costs::Distances(space) => {
                tour::edges(solution).fold(0.0, |sum, [a, b]| sum + space.distance(a, b))
            }
            Costs::Columns(table) => solution.iter().fold(0.0, |sum, &column| sum + table.cost(column)),
        }
    }

    /// A solution in its one standard order.
    pub fn canonical(&self, mut solution: Vec<Point>) -> Vec<Point> {
        match (&self.costs, self.round.depot) {
            (Costs::Columns(_), _) => solution.sort_unstable(),
            (_, Some(depot)) if solution.contains(&depot) => {
                solution = Route::canonical(self.routes(&solution), depot, self.has(Part::Directions))
            }
            (Costs::Distances(space), _) if space.is_directed() => tour::start_at_lowest(&mut solution),
            _ => solution = tour::canonical(solution),
        }
        solution
    }

    pub fn must_visit(&self, point: Point) -> bool {
        self.visits.0[point] == Visit::Required
    }

    pub fn may_visit(&self, point: Point) -> bool {
        self.visits.0[point] != Visit::Forbidden
    }

    pub fn has_choice_of_stops(&self) -> bool {
        self.has(Part::Cover) || self.has(Part::Columns)
    }

    pub fn must_cover(&self, point: Point) -> bool {
        match &self.cover {
            Some(cover) => cover.is_target(point),
            None => self.set_covering().is_some_and(|table| table.is_row(point)),
        }
    }

    /// Whether its points of W may be stops, as in the generalized problem.
    pub fn may_visit_targets(&self) -> bool {
        self.problem.may_visit_targets()
    }

    #[inline]
    pub fn role(&self, point: Point) -> Role {
        self.roles[point]
    }

    pub fn roles(&self) -> &[Role] {
        &self.roles
    }

    pub fn count(&self, role: Role) -> usize {
        self.roles.iter().filter(|&&other| other == role).count()
    }

    pub fn reach(&self) -> Option<&Reach> {
        self.cover.as_ref().map(Cover::reach)
    }

    pub fn radius(&self) -> Option<f64> {
        if let Some(&Reach::Radius(radius)) = self.reach() { Some(radius) } else { None }
    }

    /// The least radius at which every point of W has a possible stop in reach.
    pub fn least_radius(&self) -> f64 {
        let least = |cover: &Cover| cover.least_radius(self.cover_space(), &self.those_that(Self::may_visit));
        self.cover.as_ref().map_or(0.0, least)
    }

    /// For each point of W, one of `stops` that covers it.
    pub fn coverers_among(&self, stops: &[Point]) -> Vec<Option<Point>> {
        match (&self.costs, &self.cover) {
            (Costs::Columns(table), _) => table.coverers_among(stops),
            (_, Some(cover)) => cover.coverers_among(self.cover_space(), stops),
            (_, None) => vec![None; self.size()],
        }
    }

    /// For each point, whether it belongs to W and is covered by one of `stops`.
    pub fn covered_by(&self, stops: &[Point]) -> Vec<bool> {
        self.coverers_among(stops).iter().map(Option::is_some).collect()
    }

    /// Empty, or one for each point. They count only if the instance has [`Part::Prizes`].
    pub fn prizes(&self) -> &[f64] {
        self.prizes.values()
    }

    pub fn prize(&self, point: Point) -> f64 {
        self.prizes.of(point)
    }

    pub fn total_prize(&self, points: impl Iterator<Item = Point>) -> f64 {
        self.prizes.total(points)
    }

    pub fn min_prize(&self) -> f64 {
        self.prizes.min()
    }

    #[inline]
    pub fn is_black(&self, point: Point) -> bool {
        self.chains.is_black(point)
    }

    pub fn chain_limits(&self) -> ChainLimits {
        self.chains.limits()
    }

    pub fn chains(&self, tour: &[Point]) -> Vec<Chain> {
        self.chains.of(self.space(), tour)
    }

    pub fn ways_to_black(&self) -> Vec<[f64; 2]> {
        self.chains.ways_to_black(self.space())
    }
}
