//! An instance from arrays.

use super::{Instance, Role, rules_of};
use crate::error::{Error, Result, fail};
use crate::model::{
    self, MAX_POINTS, Matrix, Metric, People, Problem, Reach, Round, Space, check_matrix_size,
    checked_distance, checked_limit,
};

/// What is known of the points. Each list is empty, or has an entry for every point. Start from `Places::default()`.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Places {
    /// x and y, or longitude and latitude. Beside `distances` they only say where to draw.
    pub positions: Vec<[f64; 2]>,
    /// Whether they are longitudes and latitudes. Distances are then in kilometres.
    pub is_on_globe: bool,
    /// From each point to each, row by row. Infinity says that there is no road.
    pub distances: Vec<f64>,
    /// The same, for measuring the radius in.
    pub cover_distances: Vec<f64>,
    /// Without roles every point must be visited; or, given a radius, covered, and any may be a stop.
    pub roles: Vec<Role>,
    /// For pictures, messages and rules.
    pub names: Vec<String>,
    /// They count with `min_prize`.
    pub prizes: Vec<f64>,
    /// They count with `min_covered_share` or `max_total_length`.
    pub populations: Vec<f64>,
}

impl Instance {
    /// `rules` are as for [`Self::with_rules`]. Points to cover need a radius among them.
    pub fn from_places(places: Places, rules: &str) -> Result<Self> {
        let source = rules_of(rules)?;
        let model = places.into_model(source.radius)?.overridden(&source.overrides())?;
        Ok(Self { model, warnings: Vec::new() }.named_by(source))
    }
}

impl Places {
    pub(super) fn into_model(self, radius: Option<f64>) -> Result<model::Instance> {
        let size =
            if self.positions.is_empty() { self.distances.len().isqrt() } else { self.positions.len() };
        if !(1..=MAX_POINTS).contains(&size) {
            fail!("an instance has 1 to {MAX_POINTS} points");
        } else if radius.is_none() && self.roles.contains(&Role::Cover) {
            fail!("there are points to cover, so a radius is needed");
        }
        for (&[x, y], number) in self.positions.iter().zip(1usize..) {
            let (metric, at) = if self.is_on_globe {
                (Metric::GreatCircle, [y, x, 0.0])
            } else {
                (Metric::Real, [x, y, 0.0])
            };
            metric.check_position(at).map_err(|cause| Error::new(format!("point {number}: {cause}")))?;
        }
        for (what, values) in [("a prize", &self.prizes), ("a population", &self.populations)] {
            values.iter().try_for_each(|&value| checked_limit(what, value).map(drop))?;
        }
        let has_matrix = !self.distances.is_empty();
        let space = match (matrix(&self.distances, size)?, self.positions) {
            (Some(matrix), at) => Space::Listed { matrix, drawn_at: (!at.is_empty()).then_some(at) },
            (None, at) if self.is_on_globe => Space::globe(at),
            (None, at) => Space::plane(at),
        };
        let role = |role: &Role| match role {
            Role::Required => model::Role::Required,
            Role::Optional => model::Role::Optional,
            Role::Cover => model::Role::Cover,
        };
        let (problem, roles) = match (self.roles.as_slice(), radius) {
            ([], None) => (Problem::Tsp, vec![model::Role::Required; size]),
            ([], Some(_)) => (Problem::Csp, vec![model::Role::Cover; size]),
            (roles, _) => (Problem::Ctp, roles.iter().map(role).collect()),
        };
        let cover_space =
            matrix(&self.cover_distances, size)?.map(|matrix| Space::Listed { matrix, drawn_at: None });
        if cover_space.is_some() && radius.is_none() {
            fail!("distances for the cover need a radius");
        }
        let people = People { populations: self.populations, ..People::default() };
        model::Instance::new("points", problem, space, &roles, Reach::Radius(radius.unwrap_or(0.0)))?
            .with_prizes(self.prizes, 0.0)?
            .with_places(self.names, self.is_on_globe && has_matrix)?
            .with_cover_space(cover_space.map(Into::into))?
            .with_round(Round { people, ..Round::default() })
    }
}

/// Its diagonal is not looked at.
fn matrix(cells: &[f64], size: usize) -> Result<Option<Matrix>> {
    if cells.is_empty() {
        return Ok(None);
    }
    check_matrix_size(size)?;
    if cells.len() != size * size {
        fail!("{size} points need {size} by {size} distances, and {} are given", cells.len());
    }
    for (place, &cell) in cells.iter().enumerate().filter(|(place, _)| place % (size + 1) != 0) {
        let (from, to) = (place / size + 1, place % size + 1);
        checked_distance("the distance", cell)
            .map_err(|error| error.within(&format!("from point {from} to {to}")))?;
    }
    Ok(Some(Matrix::directed(size, |from, to| cells[from * size + to])))
}
