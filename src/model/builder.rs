//! Making and changing instances. Each step validates what it sets.

use std::sync::Arc;

use super::instance::{Costs, Instance};
use super::parts::{ChainLimits, Chains, Cover, Part, Prizes, Reach, RouteLimits, Visit, Visits};
use super::point::Point;
use super::problem::{Problem, Role};
use super::round::Round;
use super::set_covering::SetCovering;
use super::space::Space;
use crate::error::{Result, fail};

impl Instance {
    /// A tour problem without prizes or limits on chains. The reach counts only if the problem has a cover.
    pub fn new(name: &str, problem: Problem, space: Space, roles: &[Role], reach: Reach) -> Result<Self> {
        if problem.has(Part::Columns) || space.size() != roles.len() {
            fail!("a tour needs one role for each of its {} points", space.size());
        }
        if let Some(role) = roles.iter().find(|role| !problem.roles().contains(role)) {
            fail!("{} is not a role in a {problem}", role.keyword());
        }
        let mut instance = Self::of_roles(name, problem, Costs::Distances(space), roles.to_vec());
        let those = |wanted: Role| roles.iter().map(|&role| role == wanted).collect();
        if problem.has(Part::Cover) {
            instance.cover = Some(Cover::new(those(Role::Cover), reach)?);
        }
        if problem.has(Part::Chains) {
            instance.chains = Chains::new(those(Role::Black))?;
        }
        Ok(instance)
    }

    pub fn of_set_covering(name: &str, table: SetCovering) -> Self {
        let roles =
            [vec![Role::Optional; table.columns().len()], vec![Role::Cover; table.rows().len()]].concat();
        Self::of_roles(name, Problem::Scp, Costs::Columns(table), roles)
    }

    /// It has no rule yet but the visits.
    fn of_roles(name: &str, problem: Problem, costs: Costs, roles: Vec<Role>) -> Self {
        Self {
            name: name.to_owned(),
            comment: String::new(),
            ids: Default::default(),
            problem,
            costs,
            names: Vec::new(),
            is_drawn_on_globe: false,
            visits: visits(problem, &roles, &Round::default()),
            roles,
            cover: None,
            prizes: Prizes::default(),
            chains: Chains::default(),
            round: Round::default(),
            cover_space: None,
        }
    }

    pub fn named(self, name: &str, comment: &str) -> Self {
        Self { name: name.to_owned(), comment: comment.to_owned(), ..self }
    }

    /// The names of the points, if any, and whether positions beside a matrix are longitudes and latitudes.
    pub fn with_places(self, names: Vec<String>, is_drawn_on_globe: bool) -> Result<Self> {
        self.check_length("names", &names)?;
        let is_off_globe = |&point: &Point| {
            self.space().position(point).is_some_and(|[x, y]| x.abs() > 360.0 || y.abs() > 90.0)
        };
        if let Some(point) = self.points().filter(|_| is_drawn_on_globe).find(is_off_globe) {
            fail!("point {point} is drawn on the globe, but its position is no longitude and latitude");
        }
        Ok(Self { names, is_drawn_on_globe, ..self })
    }

    /// The same points and reach with other roles, and nothing else.
    pub fn with_roles(&self, problem: Problem, roles: &[Role]) -> Result<Self> {
        let reach = self.reach().cloned().unwrap_or(Reach::Radius(0.0));
        Self::new(&self.name, problem, self.space().clone(), roles, reach)
    }

    /// Other distances between as many points.
    pub fn with_space(self, space: Space) -> Result<Self> {
        if self.distances().map(Space::size) != Some(space.size()) {
            fail!("distances between {} points do not fit this instance", space.size());
        }
        Ok(Self { costs: Costs::Distances(space), ..self })
    }

    /// A travelling salesman becomes a covering salesman.
    pub fn with_radius(mut self, radius: f64) -> Result<Self> {
        if self.problem == Problem::Tsp {
            self.problem = Problem::Csp;
            self.roles.fill(Role::Cover);
            self.visits = visits(self.problem, &self.roles, &self.round);
        } else if !self.has(Part::Cover) {
            fail!("the {} problem has no radius", self.problem);
        }
        let is_target = self.roles.iter().map(|&role| role == Role::Cover);
        Ok(Self { cover: Some(Cover::new(is_target.collect(), Reach::Radius(radius))?), ..self })
    }

    /// The optional stops join W. Those of W that could not be stops are barred, so that this stays so.
    pub fn with_every_point_served(mut self) -> Result<Self> {
        if !self.roles.contains(&Role::Optional) {
            return Ok(self);
        }
        let Some(reach) = self.reach().filter(|_| !self.has(Part::Prizes)).cloned() else {
            fail!("in the {} problem, a point cannot be both a stop and one to cover", self.problem)
        };
        let round =
            Round { no_stop: self.those_that(|it, point| !it.may_visit(point)), ..self.round.clone() };
        self.roles.iter_mut().filter(|role| **role == Role::Optional).for_each(|role| *role = Role::Cover);
        let cover = Some(Cover::new(self.roles.iter().map(|&role| role == Role::Cover).collect(), reach)?);
        Self { problem: Problem::Gctp, cover, ..self }.with_round(round)
    }

    /// `values` is empty, or has one for each point.
    pub fn with_prizes(self, values: Vec<f64>, min: f64) -> Result<Self> {
        self.check_length("prizes", &values)?;
        if min > 0.0 && !self.has(Part::Prizes) {
            fail!("a least prize belongs to TYPE PCCTP, not {}", self.problem.keyword());
        }
        Ok(Self { prizes: Prizes::new(values, min)?, ..self })
    }

    /// A covering tour becomes a prize-collecting one.
    pub fn with_min_prize(self, min: f64) -> Result<Self> {
        if self.prizes().is_empty() || !matches!(self.problem, Problem::Ctp | Problem::Pcctp) {
            fail!("a least prize needs a covering tour instance whose points have prizes");
        }
        let values = self.prizes().to_vec();
        Self { problem: Problem::Pcctp, ..self }.with_prizes(values, min)
    }

    pub fn with_chain_limits(mut self, limits: ChainLimits) -> Result<Self> {
        if limits != ChainLimits::default() && !self.has(Part::Chains) {
            fail!("limits on chains belong to TYPE BWTSP, not {}", self.problem.keyword());
        }
        self.chains.set_limits(limits).map(|()| self)
    }

    pub fn with_round(mut self, mut round: Round) -> Result<Self> {
        if round != Round::default() && (self.has(Part::Chains) || self.has(Part::Columns)) {
            fail!("the {} problem takes no depot, routes, populations or pinned stops", self.problem);
        }
        if round.depot.is_none() && round.limits != RouteLimits::default() {
            fail!("a limit on routes needs a depot");
        }
        if round.people.allow_partial_cover() && !self.has(Part::Cover) {
            fail!(
                "a share or a budget needs points to cover, and a {} has none; give a radius",
                self.problem
            );
        }
        let mut named = round.depot.iter().chain(&round.must_stop).chain(&round.no_stop);
        if let Some(point) = named.find(|point| point.index() >= self.size()) {
            fail!("{point} is not a point: the instance has 1 to {}", self.size());
        }
        self.check_length("populations", &round.people.populations)?;
        round.limits.validate().and_then(|()| round.people.validate())?;
        for list in [&mut round.must_stop, &mut round.no_stop] {
            list.sort_unstable();
            list.dedup();
        }
        (self.visits, self.round) = (visits(self.problem, &self.roles, &round), round);
        Ok(self)
    }

    /// The radius is measured by these distances, and not by those that the tour travels.
    pub fn with_cover_space(self, space: Option<Arc<Space>>) -> Result<Self> {
        if space.as_ref().is_some_and(|space| space.size() != self.size() || self.radius().is_none()) {
            fail!("distances for the cover need a radius, and a row for each of the {} points", self.size());
        }
        Ok(Self { cover_space: space, ..self })
    }

    fn check_length<T>(&self, what: &str, list: &[T]) -> Result<()> {
        if !list.is_empty() && list.len() != self.size() {
            fail!("{} points have {} {what}", self.size(), list.len());
        }
        Ok(())
    }
}

/// A point that is both required and barred stays required. The check and the obstacles then name the conflict.
fn visits(problem: Problem, roles: &[Role], round: &Round) -> Visits {
    let visit = |(point, role): (Point, &Role)| match role {
        Role::Required | Role::Black | Role::White => Visit::Required,
        _ if round.depot == Some(point) || round.pins(point) => Visit::Required,
        _ if round.bars(point) => Visit::Forbidden,
        Role::Cover if !problem.may_visit_targets() => Visit::Forbidden,
        Role::Cover | Role::Optional => Visit::Optional,
    };
    Visits(Point::all(roles.len()).zip(roles).map(visit).collect())
}
