//! Changing the instance, with undo.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::error::Result;
use crate::model::{Instance, MAX_MAGNITUDE, Point, Problem, Reach, Role, Space};

const MAX_UNDO_STEPS: usize = 200;

pub(crate) type Selection = BTreeSet<Point>;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Edit {
    Add(Role, [f64; 2]),
    MoveSelected([f64; 2]),
    Place(Point, [f64; 2]),
    DeleteSelected,
    /// Of this point, or else of those selected.
    SetRole(Option<Point>, Role),
    SetPrize(Point, f64),
    SetRadius(f64),
    Undo,
    Redo,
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
    ) -> Option<Arc<Instance>> {
        let (from, to) = match edit {
            Edit::Undo => (&mut self.undo, &mut self.redo),
            Edit::Redo => (&mut self.redo, &mut self.undo),
            // A point can be deleted by key in the very frame in which its row is dragged.
            Edit::Place(point, _) | Edit::SetPrize(point, _) | Edit::SetRole(Some(point), _)
                if point.index() >= old.size() =>
            {
                return None;
            }
            _ => {
                let new = changed(old, edit, selection).ok().filter(|new| new != &**old)?;
                if !std::mem::replace(&mut self.is_mid_gesture, true) {
                    self.undo.drain(..self.undo.len().saturating_sub(MAX_UNDO_STEPS));
                    self.undo.push(old.clone());
                }
                self.redo.clear();
                return Some(Arc::new(new));
            }
        };
        let new = from.pop()?;
        to.push(old.clone());
        selection.clear();
        Some(new)
    }
}

pub(super) fn blank_canvas() -> Instance {
    Instance::new("Untitled", Problem::Ctp, Space::plane([]), &[], Reach::Radius(80.0))
        .expect("it has no points")
}

fn changed(old: &Instance, edit: Edit, selection: &mut Selection) -> Result<Instance> {
    let (mut space, mut radius) = (old.space().clone(), old.radius().unwrap_or(0.0));
    let (mut roles, mut prizes, mut names) =
        (old.roles().to_vec(), old.prizes().to_vec(), old.names().to_vec());
    let Space::Coordinates { at, .. } = &mut space else { return Ok(old.clone()) };
    let position = |[x, y]: [f64; 2]| [x, y, 0.0].map(|value| value.clamp(-MAX_MAGNITUDE, MAX_MAGNITUDE));
    match edit {
        Edit::Add(role, place) => {
            *selection = [Point::at(at.len())].into();
            at.push(position(place));
            roles.push(role);
            prizes.extend((!old.prizes().is_empty()).then_some(0.0));
            names.extend((!old.names().is_empty()).then(String::new));
        }
        Edit::MoveSelected([dx, dy]) => {
            selection.iter().for_each(|&point| at[point] = position([at[point][0] + dx, at[point][1] + dy]))
        }
        Edit::Place(point, place) => at[point] = position(place),
        Edit::DeleteSelected => {
            for point in std::mem::take(selection).into_iter().rev().map(Point::index) {
                at.remove(point);
                roles.remove(point);
                prizes.drain(point.min(prizes.len())..(point + 1).min(prizes.len()));
                names.drain(point.min(names.len())..(point + 1).min(names.len()));
            }
        }
        Edit::SetRole(Some(point), role) => roles[point] = role,
        Edit::SetRole(None, role) => selection.iter().for_each(|&point| roles[point] = role),
        Edit::SetPrize(point, prize) => {
            prizes.resize(old.size(), 0.0);
            prizes[point] = prize;
        }
        Edit::SetRadius(new) => radius = new,
        Edit::Undo | Edit::Redo => {}
    }
    // A problem with only one role becomes the nearest one that has them all.
    let problem = match old.problem() {
        same if roles.iter().all(|role| same.roles().contains(role)) => same,
        _ if old.may_visit_targets() => Problem::Gctp,
        _ => Problem::Ctp,
    };
    Instance::new("", problem, space, &roles, Reach::Radius(radius))?
        .named(&old.name, &old.comment)
        .with_prizes(prizes, old.min_prize())?
        .with_places(names, old.is_drawn_on_globe())
}
