//! Changing the instance. Each change makes a new study, so no run is ever shown against points that have moved.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::study::{Study, Subject};
use super::viewer::QUICK_TO_CHECK;
use super::{App, Mode};
use crate::error::Result;
use crate::model::{Instance, MAX_MAGNITUDE, Part, Point, Problem, Reach, Role, Space};
use crate::registry::Job;
use crate::search::Limits;

const MOST_UNDONE: usize = 200;
const BLANK_BOUNDS: [[f64; 2]; 2] = [[0.0, 0.0], [640.0, 480.0]];
/// A live search does this much work for each point, and a frame waits this long for it.
const LIVE_WORK_PER_POINT: u64 = 1500;
const LIVE_PATIENCE: Duration = Duration::from_millis(20);

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Edit {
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
pub(super) struct Editor {
    /// The role of the points that a click adds; with none, a click selects.
    pub adds: Option<Role>,
    pub selection: BTreeSet<Point>,
    pub is_still: bool,
    pub is_unsaved: bool,
    /// While a button is held, further changes belong to the same step of undo.
    pub is_mid_gesture: bool,
    /// Where a rectangle of selection began.
    pub corner: Option<[f32; 2]>,
    pub undo: Vec<Arc<Instance>>,
    pub redo: Vec<Arc<Instance>>,
}

/// Why this instance cannot be edited, if it cannot.
pub(super) fn refusal(instance: &Instance) -> Option<&'static str> {
    let is_flat = matches!(instance.distances(), Some(Space::Coordinates { metric, .. }) if metric.dimensions() == 2 && metric.globe_radius().is_none());
    if !is_flat || instance.radius().is_none() && instance.has(Part::Cover) || instance.has(Part::Chains) {
        Some("Only points in the plane that cover within a radius can be edited.")
    } else {
        (instance.size() > QUICK_TO_CHECK)
            .then_some("Instances of more than 3,000 points cannot be edited here.")
    }
}

impl App {
    pub fn begin_blank_canvas(&mut self) {
        let blank = Instance::new("Untitled", Problem::Ctp, Space::plane([]), &[], Reach::Radius(80.0))
            .expect("it has no points");
        self.take_up(Subject::new(blank, Vec::new()).framed(BLANK_BOUNDS));
        self.editor.adds = Some(Role::Required);
        self.enter(Mode::Edit);
    }

    pub fn edit(&mut self, edit: Edit) {
        let (old, editor) = (self.study.subject.instance.clone(), &mut self.editor);
        // A point can be deleted by key in the very frame in which its row is dragged.
        let is_stale = matches!(edit, Edit::Place(point, _) | Edit::SetPrize(point, _) | Edit::SetRole(Some(point), _) if point.index() >= old.size());
        if self.mode != Mode::Edit || is_stale || refusal(&old).is_some() {
            return;
        }
        let new = match edit {
            Edit::Undo | Edit::Redo => {
                let (from, to) = if edit == Edit::Undo {
                    (&mut editor.undo, &mut editor.redo)
                } else {
                    (&mut editor.redo, &mut editor.undo)
                };
                let Some(new) = from.pop() else { return };
                to.push(old);
                editor.selection.clear();
                (*new).clone()
            }
            _ => {
                let Some(new) = changed(&old, edit, &mut editor.selection).ok().filter(|new| *new != *old)
                else {
                    return;
                };
                if !std::mem::replace(&mut editor.is_mid_gesture, true) {
                    editor.undo.drain(..editor.undo.len().saturating_sub(MOST_UNDONE));
                    editor.undo.push(old);
                }
                editor.redo.clear();
                new
            }
        };
        editor.is_unsaved = true;
        self.study = Study::new(Subject::new(new, Vec::new()).framed(self.study.subject.layout.bounds));
        (self.practice, self.job.start) = (Default::default(), None);
        self.solve_live();
    }

    pub fn solve_live(&mut self) {
        let (job, subject) = (self.best_job(), &self.study.subject);
        let can_run = subject.obstacle.is_none()
            && job.check(&subject.instance).is_ok()
            && refusal(&subject.instance).is_none();
        if can_run && !self.editor.is_still && self.study.best_tour().is_none() {
            let limits = Limits {
                work: Some(LIVE_WORK_PER_POINT * (subject.instance.size() as u64 + 20)),
                ..Limits::default()
            };
            let (run, began) =
                (self.study.start(Job { limits, threads: 1, ..job }, &self.wake), Instant::now());
            run.sprint();
            // Waiting a moment keeps the tour from blinking out between one position and the next.
            while run.ending.is_none() && began.elapsed() < LIVE_PATIENCE {
                std::thread::sleep(Duration::from_micros(500));
                run.poll(Duration::ZERO);
            }
        }
    }
}

fn changed(old: &Instance, edit: Edit, selection: &mut BTreeSet<Point>) -> Result<Instance> {
    let (mut space, mut radius) = (old.space().clone(), old.radius().unwrap_or(0.0));
    let (mut roles, mut prizes, mut names) = (old.roles(), old.prizes().to_vec(), old.names().to_vec());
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
