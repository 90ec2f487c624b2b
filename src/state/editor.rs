//! Changing the instance, with undo.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::loaded::LoadedInstance;
use crate::error::Result;
use crate::model::{Instance, Limit, Part, Point, Problem, Reach, Role, Round, RouteLimits, Space};

const MAX_UNDO_STEPS: usize = 200;
/// Each step is a copy of the instance, so a large one gets fewer.
const MAX_UNDO_BYTES: usize = 256 << 20;

pub(crate) type Selection = BTreeSet<Point>;

/// What a click makes of a point, in a round.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) enum Mark {
    #[default]
    Depot,
    MustStop,
    NoStop,
}

/// Positions are x and y, or longitude and latitude.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Edit {
    Add(Role, [f64; 2]),
    MoveSelected([f64; 2]),
    Place(Point, [f64; 2]),
    DeleteSelected,
    /// Of this point, or else of those selected.
    SetRole(Option<Point>, Role),
    SetPrize(Point, f64),
    SetPopulation(Point, f64),
    SetRadius(f64),
    /// Sets the mark, or takes it away if the point has it.
    Toggle(Mark, Point),
    SetLimit(Limit, Option<f64>),
    SetStopLength(f64),
    Undo,
    Redo,
}

impl Edit {
    pub fn applies_to(self, loaded: &LoadedInstance) -> bool {
        match self {
            _ if loaded.is_set_covering() => false,
            // A point can be deleted by key in the very frame in which its row is dragged.
            Self::Place(point, _)
            | Self::SetPrize(point, _)
            | Self::SetPopulation(point, _)
            | Self::Toggle(_, point)
            | Self::SetRole(Some(point), _)
                if point.index() >= loaded.instance.size() =>
            {
                false
            }
            // The tool may have been chosen on another problem.
            Self::Add(role, _)
                if Problem::Bwtsp.roles().contains(&role) != loaded.instance.has(Part::Chains) =>
            {
                false
            }
            Self::Add(..) | Self::MoveSelected(_) | Self::Place(..) | Self::DeleteSelected => {
                loaded.why_points_are_fixed().is_none()
            }
            _ => true,
        }
    }
}

#[derive(Default)]
pub(crate) struct History {
    pub undo: Vec<Arc<Instance>>,
    pub redo: Vec<Arc<Instance>>,
    /// While a button is held, further changes belong to the same step of undo.
    pub is_mid_gesture: bool,
}

impl History {
    /// Returns the new instance, unless the edit changes nothing.
    pub fn apply(
        &mut self,
        edit: Edit,
        old: &Arc<Instance>,
        selection: &mut Selection,
    ) -> Result<Option<Arc<Instance>>> {
        let (from, to) = match edit {
            Edit::Undo => (&mut self.undo, &mut self.redo),
            Edit::Redo => (&mut self.redo, &mut self.undo),
            _ => {
                let new = changed(old, edit, selection)?;
                if new == **old {
                    return Ok(None);
                }
                if !std::mem::replace(&mut self.is_mid_gesture, true) {
                    let per_point = if let Space::Listed { .. } = old.space() { 4 * old.size() } else { 64 };
                    let kept = (MAX_UNDO_BYTES / (1 + per_point * old.size())).min(MAX_UNDO_STEPS);
                    self.undo.drain(..self.undo.len().saturating_sub(kept));
                    self.undo.push(old.clone());
                }
                self.redo.clear();
                return Ok(Some(Arc::new(new)));
            }
        };
        Ok(from.pop().inspect(|_| {
            to.push(old.clone());
            selection.clear();
        }))
    }
}

pub(super) fn blank_canvas() -> Instance {
    Instance::new("Untitled", Problem::Ctp, Space::plane([]), &[], Reach::Radius(80.0))
        .expect("it has no points")
}

fn changed(old: &Instance, edit: Edit, selection: &mut Selection) -> Result<Instance> {
    let (mut space, mut round) = (old.space().clone(), old.round().clone());
    let (mut roles, mut prizes, mut names) =
        (old.roles().to_vec(), old.prizes().to_vec(), old.names().to_vec());
    match (edit, &mut space) {
        (Edit::SetRadius(radius), _) => return old.clone().with_radius(radius),
        (Edit::SetLimit(limit, value), _) => return limit.set(old, value),
        (Edit::SetStopLength(length), _) => round.limits.stop_length = length,
        (Edit::Toggle(mark, point), _) => toggle(mark, point, &mut round, &mut roles, old),
        (Edit::SetPopulation(point, people), _) => {
            round.people.populations.resize(old.size(), 1.0);
            round.people.populations[point] = people;
        }
        (Edit::Add(role, place), Space::Coordinates { metric, at, .. }) => {
            *selection = [Point::at(at.len())].into();
            at.push(metric.coordinates_of(place));
            roles.push(role);
            prizes.extend((!old.prizes().is_empty()).then_some(0.0));
            round.people.populations.extend((!old.round().people.populations.is_empty()).then_some(1.0));
            names.extend((!old.names().is_empty()).then(String::new));
        }
        (Edit::MoveSelected([dx, dy]), Space::Coordinates { metric, at, .. }) => {
            for (point, [x, y]) in selection.iter().filter_map(|&point| Some((point, old.position(point)?))) {
                at[point] = metric.coordinates_of([x + dx, y + dy]);
            }
        }
        (Edit::Place(point, place), Space::Coordinates { metric, at, .. }) => {
            at[point] = metric.coordinates_of(place)
        }
        (Edit::DeleteSelected, Space::Coordinates { at, .. }) => {
            round = round.of_only(&old.those_that(|_, point| !selection.contains(&point)));
            for point in std::mem::take(selection).into_iter().rev().map(Point::index) {
                at.remove(point);
                roles.remove(point);
                prizes.drain(point.min(prizes.len())..(point + 1).min(prizes.len()));
                names.drain(point.min(names.len())..(point + 1).min(names.len()));
            }
        }
        (Edit::SetRole(Some(point), role), _) => roles[point] = role,
        (Edit::SetRole(None, role), _) => selection.iter().for_each(|&point| roles[point] = role),
        (Edit::SetPrize(point, prize), _) => {
            prizes.resize(old.size(), 0.0);
            prizes[point] = prize;
        }
        _ => {}
    }
    // A problem with only one role becomes the nearest one that has them all.
    let problem = match old.problem() {
        same if roles.iter().all(|role| same.roles().contains(role)) => same,
        _ if old.may_visit_targets() => Problem::Gctp,
        _ => Problem::Ctp,
    };
    Instance::new("", problem, space, &roles, old.reach().cloned().unwrap_or(Reach::Radius(0.0)))?
        .with_chain_limits(old.chain_limits())?
        .named(&old.name, &old.comment)
        .with_prizes(prizes, old.min_prize())?
        .with_places(names, old.is_drawn_on_globe())?
        .with_cover_space(old.own_cover_space().cloned())?
        .with_round(round)
}

/// A new mark replaces any that it contradicts.
fn toggle(mark: Mark, point: Point, round: &mut Round, roles: &mut [Role], old: &Instance) {
    let (was_pinned, was_barred) = (round.pins(point), round.bars(point));
    round.must_stop.retain(|&other| other != point || mark == Mark::Depot);
    round.no_stop.retain(|&other| other != point);
    let was_depot = round.depot.take_if(|depot| *depot == point && mark != Mark::MustStop).is_some();
    match mark {
        Mark::Depot if !was_depot => round.depot = Some(point),
        Mark::MustStop if !was_pinned => round.must_stop.push(point),
        Mark::NoStop if !was_barred => {
            round.no_stop.push(point);
            if old.role(point) == Role::Required {
                roles[point.index()] = Role::Cover;
            }
        }
        _ => {}
    }
    if round.depot.is_none() {
        round.limits = RouteLimits::default();
    }
}
