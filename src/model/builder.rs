//! Making and changing instances. Each step validates what it sets.

use super::instance::{Costs, Instance};
use super::parts::{ChainLimits, Chains, Cover, Part, Prizes, Reach, Routes, Visit, Visits};
use super::point::Point;
use super::problem::{Problem, Role};
use super::set_covering::SetCovering;
use super::space::Space;
use crate::error::{Result, fail};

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
        let visit = |role: &Role| match role {
            Role::Cover if !problem.may_visit_targets() => Visit::Forbidden,
            Role::Cover | Role::Optional => Visit::Optional,
            Role::Required | Role::Black | Role::White => Visit::Required,
        };
        Self {
            name: name.to_owned(),
            comment: String::new(),
            ids: Default::default(),
            problem,
            costs,
            names: Vec::new(),
            is_drawn_on_globe: false,
            visits: Visits(roles.iter().map(visit).collect()),
            roles,
            cover: None,
            prizes: Prizes::default(),
            chains: Chains::default(),
            routes: None,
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
            self.visits.0.fill(Visit::Optional);
        } else if !self.has(Part::Cover) {
            fail!("the {} problem has no radius", self.problem);
        }
        let is_target = self.roles.iter().map(|&role| role == Role::Cover);
        Ok(Self { cover: Some(Cover::new(is_target.collect(), Reach::Radius(radius))?), ..self })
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

    /// The depot is visited whatever its role, and a solution may return to it.
    #[cfg_attr(not(test), expect(dead_code, reason = "no format has a depot yet"))]
    pub fn with_depot(mut self, depot: Point) -> Result<Self> {
        if self.has(Part::Chains) || self.has(Part::Columns) || depot.index() >= self.size() {
            fail!("point {depot} cannot be a depot in this {} problem", self.problem);
        }
        self.visits.0[depot] = Visit::Required;
        Ok(Self { routes: Some(Routes { depot }), ..self })
    }

    pub fn overridden(mut self, overrides: &Overrides) -> Result<Self> {
        if let (true, Costs::Distances(space)) = (overrides.unrounded, &mut self.costs) {
            space.stop_rounding();
        }
        if let Some(radius) = overrides.radius {
            self = self.with_radius(radius)?;
        }
        overrides.min_prize.into_iter().try_fold(self, Self::with_min_prize)
    }

    fn check_length<T>(&self, what: &str, list: &[T]) -> Result<()> {
        if !list.is_empty() && list.len() != self.size() {
            fail!("{} points have {} {what}", self.size(), list.len());
        }
        Ok(())
    }
}
