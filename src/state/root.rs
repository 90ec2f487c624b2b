//! The whole state, what can be read from it, and the changes that many commands share.

use std::path::PathBuf;
use std::sync::Arc;

use super::command::Command;
use super::document::{Document, RunEntry};
use super::editor::{History, Selection};
use super::examples;
use super::experiment::ExperimentView;
use super::export::Save;
use super::files::{Files, Unsaved};
use super::gallery::Gallery;
use super::lessons::Lessons;
use super::loaded::{LoadedInstance, QUICK_TO_CHECK};
use super::mode::{Mode, TradeOff};
use super::panes::Pane;
use super::practice::{Practice, show_own_tour};
use super::request::{Copied, FigureSource, File, Pending, Request, quick_job};
use super::settings::{Host, ModeKind, Preferences, ViewSettings};
use super::transport::Transport;
use super::viewer::Viewer;
use super::workspace::Restored;
use crate::algorithms::{Algorithm, ils};
use crate::formats::tour::Submission;
use crate::generators::Recipe;
use crate::model::{Instance, Point};
use crate::scene::{Camera, View};
use crate::solver::{self, Job};
use crate::trace::{RequestId, Run};
use crate::trade_off::Swept;

/// What the user must agree to before it is done.
pub(crate) enum Question {
    /// This command would discard unsaved changes.
    Discard(Box<Command>),
    /// This save would replace that file.
    Replace(PathBuf, Box<Save>),
    /// The plan runs other programs, or its report would replace another plan's, or both.
    RunPlan { takes_over: bool },
}

/// The workspace that the window keeps by itself, so that it comes back after quitting or a crash.
#[derive(Default)]
pub(crate) struct Recovery {
    pub is_on: bool,
    pub changed_at: Option<f64>,
    /// Whether the next update keeps it without waiting.
    pub is_urgent: bool,
    /// The user is told only once.
    pub has_failed: bool,
    pub recovering: Pending,
    /// A tour has no instance of its own, so one that is named at the launch waits for the kept one.
    pub tour_to_open: Option<File>,
    pub keeping: Pending,
}

pub(crate) struct State {
    pub host: Host,
    pub document: Document,
    pub history: History,
    pub lessons: Lessons,
    pub unsaved: Unsaved,
    /// Set by a workspace that is homework.
    pub hides_solvers: bool,
    /// What is saved with the student's own tour.
    pub submission: Submission,

    pub mode: Mode,
    pub transport: Transport,
    pub experiment: ExperimentView,
    pub view: ViewSettings,
    pub preferences: Preferences,

    /// The forms for the next run, the next race and the next random instance.
    pub job: Job,
    pub lineup: Vec<Job>,
    pub recipe: Recipe,
    pub gallery: Gallery,

    pub files: Files,
    pub question: Option<Question>,
    /// What went wrong, shown until it is dismissed or something works.
    pub error: Option<String>,
    /// What last went well.
    pub status: String,

    pub(super) recovery: Recovery,
    pub(super) copied: Option<Copied>,
    /// The window takes it, and opens it in the browser.
    pub address_to_open: Option<String>,
    pub(super) is_closing: bool,
    /// The requests that the server has been told of.
    pub(super) sent: Vec<RequestId>,
}

impl State {
    /// `folder` is where files are looked for at first.
    pub fn new(preferences: Preferences, folder: PathBuf) -> Self {
        let mut state = Self {
            host: Host::Desktop,
            document: Document::new(LoadedInstance::new(examples::first())),
            history: History::default(),
            lessons: Lessons::default(),
            unsaved: Unsaved::default(),
            hides_solvers: false,
            submission: Submission::default(),
            mode: Mode::Watch,
            transport: Transport::default(),
            experiment: ExperimentView::new(folder.clone()),
            view: ViewSettings::default(),
            preferences,
            job: Job { threads: solver::all_cores(), ..Job::new(ils::algorithm()) },
            lineup: Vec::new(),
            recipe: Recipe::default(),
            gallery: Gallery::default(),
            files: Files { folder, ..Files::default() },
            question: None,
            error: None,
            status: String::new(),
            recovery: Recovery::default(),
            copied: None,
            address_to_open: None,
            is_closing: false,
            sent: Vec::new(),
        };
        state.show_welcome(!state.preferences.has_seen_welcome);
        state
    }

    /// The runs of the race, or else the selected one.
    pub fn shown_entries(&self) -> Vec<&RunEntry> {
        let is_shown = |entry: &&RunEntry| {
            self.document.selected == Some(entry.number)
                || self.mode.race().is_some_and(|race| race.has(entry))
        };
        self.document.runs.iter().filter(is_shown).collect()
    }

    pub fn shown_runs(&self) -> Vec<&Run> {
        self.shown_entries().into_iter().map(|entry| &entry.run).collect()
    }

    pub fn panes(&self) -> Vec<Pane> {
        let document = &self.document;
        match (self.mode.race(), self.mode.trade_off().and_then(TradeOff::pane)) {
            (Some(race), _) => race.panes(document),
            (_, Some(pane)) => vec![pane.clone()],
            _ => {
                let hue = self.shown_entries().first().map_or(0, |entry| entry.hue());
                vec![Pane { hue, ..Pane::untitled(document.loaded.clone(), document.viewer.figure.clone()) }]
            }
        }
    }

    pub fn map_view(&self) -> View<'static> {
        View {
            camera: self.view.camera,
            layers: self.preferences.layers,
            settled: self.transport.settled(),
            expects_steps: true,
            with_caption: false,
            ..View::still(self.view.screen.map_size, self.view.screen.palette)
        }
    }

    pub fn is_moving(&self) -> bool {
        self.transport.is_playing
            || self.lessons.turns_at.is_some()
            || self.document.any_run(Run::is_at_full_speed)
    }

    /// Whether a form, a question or a dialog lies over the window.
    pub fn is_asking(&self) -> bool {
        self.files.form.is_some() || self.files.dialog.is_some() || self.question.is_some()
    }

    pub(super) fn best_job(&self) -> Job {
        let algorithm = solver::default_method();
        Job { seed: self.job.seed, threads: solver::all_cores(), ..Job::new(algorithm) }
    }

    pub(super) fn job_for(&self, algorithm: Arc<Algorithm>) -> Job {
        let threads = if self.job.is_outside() { solver::all_cores() } else { self.job.threads };
        Job { threads, ..self.job.clone() }.with_method(algorithm)
    }

    pub(super) fn choose_method_that_fits(&mut self) {
        if !self.job.algorithm.fits(self.document.instance()) {
            self.job = self.job_for(solver::default_method());
        }
    }

    /// The tour worth exporting, with its instance: in a trade-off the one that is chosen.
    pub fn plan(&self) -> Option<(&Arc<Instance>, &[Point])> {
        match self.mode.trade_off().and_then(TradeOff::pane) {
            Some(pane) => Some((&pane.loaded.instance, &pane.figure.tour)),
            None => Some((self.document.instance(), self.document.best_tour()?)),
        }
    }

    /// The welcome speaks of a tour and its circles, so an empty map gets one meanwhile.
    pub(super) fn show_welcome(&mut self, is_shown: bool) {
        if std::mem::replace(&mut self.view.shows_welcome, is_shown) == is_shown {
            return;
        }
        self.preferences.has_seen_welcome |= !is_shown;
        self.view.shows_column |= is_shown;
        let Document { loaded, viewer, runs, opened_tours, .. } = &mut self.document;
        let is_empty = matches!(self.mode, Mode::Watch) && runs.is_empty() && opened_tours.is_empty();
        if is_empty && is_shown && loaded.obstacle.is_none() && loaded.instance.size() <= QUICK_TO_CHECK {
            *viewer = Viewer::showing(loaded.blank.clone());
            viewer.request =
                Pending::new(Request::Figure(loaded.instance.clone(), Box::new(FigureSource::QuickTour)));
        } else if is_empty {
            *viewer = Viewer::of(loaded);
        }
    }

    pub(super) fn pause(&mut self) {
        (self.transport.is_playing, self.document.sought_caption, self.lessons.turns_at) =
            (false, None, None);
        let mut race = self.mode.race_mut();
        race.iter_mut().for_each(|race| race.halt());
        for entry in &mut self.document.runs {
            // A lane still catches up with the clock.
            if !(entry.run.has_cursor() && race.as_ref().is_some_and(|race| race.has(entry))) {
                entry.run.pause();
            }
        }
    }

    pub(super) fn end_race(&mut self) {
        if let Mode::Race(race @ Some(_)) = &mut self.mode {
            *race = None;
            self.document.stop_runs();
        }
    }

    pub(super) fn enter(&mut self, kind: ModeKind) {
        if kind != self.mode.kind() {
            self.begin_mode(kind);
        }
    }

    fn begin_mode(&mut self, kind: ModeKind) {
        self.pause();
        self.end_race();
        self.mode = match kind {
            ModeKind::Watch => Mode::Watch,
            ModeKind::Race => Mode::Race(self.line_up()),
            ModeKind::Edit => {
                self.solve_live();
                Mode::Edit(Selection::new())
            }
            ModeKind::Try => {
                show_own_tour(&mut self.document);
                Mode::Try(Practice::default())
            }
            ModeKind::TradeOff => {
                let instance = self.document.instance();
                let swept = Swept::those_of(instance).first().copied();
                Mode::TradeOff(swept.map(|swept| TradeOff::start(instance, swept, self.best_job())))
            }
        };
    }

    /// Starts a short search for the instance that is being edited, unless it has a tour.
    pub(super) fn solve_live(&mut self) {
        let loaded = &self.document.loaded;
        let job = Job { seed: self.job.seed, ..quick_job(&loaded.instance) };
        let can_run =
            loaded.obstacle.is_none() && job.check(&loaded.instance).is_ok() && !loaded.is_set_covering();
        if can_run && !self.view.tools.skips_solving && self.document.best_tour().is_none() {
            self.document.start(job).go_at_full_speed();
        }
    }

    /// Goes on to another instance in this mode, leaving behind all that belonged to the last.
    pub(super) fn open_document(&mut self, restored: impl Into<Restored>, mode: ModeKind) {
        let Restored { loaded, job, lineup, runs, own_tour, opened_tours } = restored.into();
        self.close_lesson();
        self.submission.answer.clear();
        if self.hides_solvers {
            self.lessons.own_pages.clear();
        }
        self.lineup.retain(|job| job.start.is_none());
        self.show_welcome(false);
        self.view.shows_remarks = true;
        (self.document, self.mode, self.view.camera) = (Document::new(loaded), Mode::Watch, Camera::FIT);
        (self.document.own_tour, self.document.opened_tours) = (own_tour, opened_tours);
        self.forget_steps();
        self.choose_method_that_fits();
        if !lineup.is_empty() {
            self.lineup = lineup;
        }
        self.job = job.unwrap_or_else(|| Job { start: None, ..self.job.clone() });
        for run in runs {
            self.document.add(run.job).run.restore(run.progress, run.cut_at);
        }
        (self.history, self.view.tools, self.hides_solvers) = Default::default();
        self.view.tools.edits_round = self.document.instance().round().depot.is_some();
        self.unsaved =
            Unsaved { edits: false, tour: false, changes: self.unsaved.changes + 1, ..self.unsaved };
        self.begin_mode(mode);
        self.succeed(String::new());
        self.files.steps_to_open.take().into_iter().for_each(|file| self.open_steps(file));
    }

    /// Puts back the settings that its pages have changed.
    pub(super) fn close_lesson(&mut self) {
        (self.lessons.open, self.lessons.turns_at, self.lessons.is_about_other_instance) = Default::default();
        if let Some(own) = self.lessons.own_settings.take() {
            let Self { view, transport, preferences, .. } = self;
            (self.job, self.lineup, preferences.layers) = (own.job, own.lineup, own.layers);
            (transport.depth, transport.speed) = (own.depth, own.speed);
            (view.chart, view.axis, view.is_swapped, view.shows_column) =
                (own.chart, own.axis, own.is_swapped, own.shows_column);
        }
    }

    pub(super) fn succeed(&mut self, status: String) {
        (self.status, self.error, self.files.form) = (status, None, None);
        self.recovery.changed_at = Some(self.transport.now);
    }

    /// Shows the error where the user is looking. A failure changes nothing but the message.
    pub(super) fn fail(&mut self, error: crate::error::Error) {
        match &mut self.files.form {
            Some(form) => (form.message, form.fields.wants_focus) = (error.to_string(), true),
            None if self.experiment.is_shown => self.experiment.message = Err(error),
            None => self.error = Some(error.to_string()),
        }
    }
}
