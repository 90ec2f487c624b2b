//! The state as a workspace and back, and the workspace that the window keeps by itself.

use crate::formats::tour::Submission;
use crate::formats::tour::numbers;
use crate::scene::Camera;
use crate::state::lessons::Bookmark;
use crate::state::request::{Pending, Request};
use crate::state::root::State;
use crate::state::settings::{Host, ModeKind};
use crate::state::stored_job::is_storable;
use crate::state::workspace::{Restored, StoredRun, StoredView, VERSION, Workspace};
use crate::trace::{Run, Seek};

/// Keeping waits for this many quiet seconds after a change.
pub(super) const KEEPING_DELAY: f64 = 1.5;
/// A larger instance would be slow to keep, and cannot have been edited.
const MAX_KEPT_POINTS: usize = 20_000;
/// A browser stores only a few megabytes.
const MAX_KEPT_MATRIX_IN_BROWSER: usize = 500;

impl State {
    pub fn workspace(&self) -> Workspace {
        self.workspace_of((&**self.document.instance()).into())
    }

    pub(super) fn workspace_of<I>(&self, instance: I) -> Workspace<I> {
        let document = &self.document;
        let with_tour = || document.runs.iter().filter(|entry| entry.run.progress.best.is_some());
        let stored = || with_tour().filter(|entry| is_storable(&entry.run.job));
        let too_long = with_tour().filter(|entry| !is_storable(&entry.run.job));
        let bests = too_long
            .filter_map(|entry| Some((entry.label(), numbers(&entry.run.outline().best.as_ref()?.0))));
        let opened_tours =
            document.opened_tours.iter().map(|(name, figure)| (name.clone(), numbers(&figure.tour)));
        Workspace {
            workspace: VERSION,
            hides_solvers: self.hides_solvers,
            has_unsaved_edits: false,
            method: (&self.job).into(),
            lineup: self.lineup.iter().filter(|lane| is_storable(lane)).map(Into::into).collect(),
            view: StoredView {
                mode: self.mode.kind(),
                camera: self.view.camera,
                layers: self.preferences.layers,
                axis: self.view.axis,
                depth: self.transport.depth,
                selected: stored().position(|entry| Some(entry.number) == document.selected),
                cursor: document.run().and_then(Run::position),
                race_time: self.mode.race().map(|race| race.time(document)),
            },
            own_tour: numbers(&document.own_tour),
            own_name: self.submission.name.clone(),
            own_answer: self.submission.answer.clone(),
            opened_tours: opened_tours.chain(bests).collect(),
            runs: stored().filter_map(|entry| StoredRun::of(&entry.run)).collect(),
            pages: self.lessons.own_pages.clone(),
            instance,
        }
    }

    pub(super) fn restore(&mut self, stored: Workspace<()>, restored: Restored) {
        self.open_document(restored, ModeKind::Watch);
        let (view, document) = (stored.view, &mut self.document);
        document.selected = view.selected.and_then(|place| Some(document.runs.get(place)?.number));
        if let Some((run, position)) = document.run_mut().zip(view.cursor) {
            run.seek(Seek::To(position), view.depth);
        }
        self.view.camera = Some(view.camera).filter(Camera::is_sound).unwrap_or(Camera::FIT);
        (self.preferences.layers, self.view.axis, self.transport.depth) =
            (view.layers, view.axis, view.depth);
        self.unsaved.edits = stored.has_unsaved_edits;
        self.unsaved.pages = stored.has_unsaved_edits && !stored.pages.is_empty();
        (self.lessons.own_pages, self.hides_solvers) = (stored.pages, stored.hides_solvers);
        self.enter(if stored.hides_solvers { ModeKind::Try } else { view.mode });
        if let Some((race, time)) = self.mode.race_mut().zip(view.race_time) {
            race.set_time(&mut self.document, time, view.depth);
        }
        self.submission = Submission { name: stored.own_name, answer: stored.own_answer };
        if stored.hides_solvers {
            self.unsaved.tour = stored.has_unsaved_edits;
            (self.unsaved.edits, self.unsaved.pages) = (false, false);
            self.open_page(Bookmark { lesson: None, page: 0 });
        }
    }

    /// For a page that is being left, and may get no further update.
    #[allow(dead_code, reason = "only the page uses it")]
    pub fn keep_soon(&mut self) {
        self.recovery.is_urgent = true;
    }

    /// Keeps the workspace once it has been quiet for a while, or at once if the window is closing.
    pub(super) fn keep_when_due(&mut self) {
        let is_urgent = std::mem::take(&mut self.recovery.is_urgent) || self.is_closing;
        let Some(changed_at) = self.recovery.changed_at.filter(|_| self.recovery.is_on) else { return };
        let (now, loaded) = (self.transport.now, &self.document.loaded);
        // What was kept must have been read first, and an older write must never land after a newer one.
        let is_blocked = self.recovery.recovering.is_open() || self.recovery.keeping.is_open();
        if is_blocked || self.is_moving() && !is_urgent {
            self.recovery.changed_at = Some(now);
        } else if is_urgent || now >= changed_at + KEEPING_DELAY {
            self.recovery.changed_at = None;
            // The window comes back as it was before a lesson, with none of a page's settings.
            let is_in_lesson =
                self.lessons.open.is_some_and(|page| page.lesson.is_some()) && !self.unsaved.edits;
            let is_matrix_in_browser = self.host != Host::Desktop && loaded.lists_distances();
            let max_points = if is_matrix_in_browser { MAX_KEPT_MATRIX_IN_BROWSER } else { MAX_KEPT_POINTS };
            if !is_in_lesson && loaded.is_storable() && loaded.instance.size() <= max_points {
                let has_unsaved_edits = self.unsaved.edits || self.unsaved.pages || self.unsaved.tour;
                let workspace = Workspace { has_unsaved_edits, ..self.workspace() };
                self.recovery.keeping = Pending::new(Request::Keep(Box::new(workspace)));
            }
        }
    }
}
