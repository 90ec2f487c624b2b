//! The experiment view: a plan, its runs in the background, and the results as they come in.
//!
//! It is not a mode, since an experiment goes on while the user works in any of them.

use std::path::{Path, PathBuf};

use super::files::typed;
use super::request::{Pending, Request};
use super::results::LoadedResults;
use crate::error::Result;
use crate::experiment::{Plan, RunCounts, Source, folder_of};

/// In seconds.
pub(super) const PROGRESS_INTERVAL: f64 = 0.4;
/// Results are read again only after this many times as long as the last reading took, to leave the runs the machine.
const READING_PAUSE: f64 = 10.0;

macro_rules! plans {
    ($($name:literal),* $(,)?) => { &[$(($name, include_str!(concat!("../../plans/papers/", $name, ".ron")))),*] };
}

/// By name, with their text.
pub(crate) static PAPERS_PLANS: &[(&str, &str)] = plans![
    "grasp-ils-small",
    "grasp-ils-iterations",
    "grasp-ils-time",
    "reductions-small",
    "reductions-large",
    "thesis-geni-p",
    "thesis-gacs",
    "thesis-scacs",
    "thesis-heuristics",
    "thesis-equal-time",
    "thesis-covering-tours",
    "prize-small",
    "prize-large",
    "prize-equal-time",
    "prize-time-to-target",
    "black-and-white",
];

/// What the user can change. The paths are as typed.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct PlanFields {
    pub plan: Plan,
    /// It is empty until the plan is opened or saved, so that it never names a file with another plan.
    pub path: String,
    pub folder: String,
}

pub(crate) struct Running {
    /// Nothing while the plan is being checked.
    pub counts: Option<RunCounts>,
    pub(super) request: Pending,
    folder: PathBuf,
    /// How many runs the shown results had, and when they may be read again.
    shown_runs: Option<usize>,
    read_after: f64,
}

pub(crate) struct ExperimentView {
    pub is_shown: bool,
    pub fields: PlanFields,
    /// What the plan's paths are relative to.
    pub home: PathBuf,
    /// What last went well or wrong.
    pub message: Result<String>,
    pub results: Option<LoadedResults>,
    pub running: Option<Running>,
    /// Where this window last ran an experiment.
    pub(super) own_folder: Option<PathBuf>,
    pub(super) reading: Pending,
    pub(super) checking: Pending,
}

impl ExperimentView {
    pub fn new(home: PathBuf) -> Self {
        let source =
            Source { preset: Some("GV".to_owned()), points: vec![300], count: Some(10), ..Source::default() };
        let algorithms = ["grasp", "ils"].map(|name| name.to_owned().into()).to_vec();
        let plan = Plan { instances: vec![source], algorithms, seeds: Some(5), ..Plan::default() };
        Self {
            is_shown: false,
            fields: PlanFields {
                plan,
                path: String::new(),
                folder: home.join("results").display().to_string(),
            },
            home,
            message: Ok(String::new()),
            results: None,
            running: None,
            own_folder: None,
            reading: Pending::default(),
            checking: Pending::default(),
        }
    }

    pub fn is_busy(&self) -> bool {
        self.reading.is_open() || self.checking.is_open()
    }

    pub fn has_commands(&self) -> bool {
        self.fields.plan.algorithms.iter().any(|entry| entry.command.is_some())
    }

    /// Takes a plan as it is in this file.
    pub(super) fn set_plan(&mut self, path: &Path, plan: Plan) {
        (self.fields.plan, self.fields.path) = (plan, path.display().to_string());
        self.home = folder_of(path).to_owned();
    }

    /// Takes another plan, whose results go beside its file.
    pub(super) fn open_plan(&mut self, path: &Path, plan: Plan) {
        if self.running.is_none() {
            let stem = path.file_stem().unwrap_or_default().display();
            self.fields.folder = path.with_file_name(format!("{stem}-results")).display().to_string();
            (self.results, self.reading, self.checking) = Default::default();
        }
        self.set_plan(path, plan);
    }

    pub(super) fn start(&mut self) {
        let (plan, plan_file) = (Box::new(self.fields.plan.clone()), typed(&self.fields.path));
        let (home, folder) = (self.home.clone(), typed(&self.fields.folder));
        let request = Pending::new(Request::RunExperiment { plan, plan_file, home, folder: folder.clone() });
        self.running = Some(Running { counts: None, request, folder, shown_runs: None, read_after: 0.0 });
    }

    pub(super) fn read(&mut self, folder: PathBuf) {
        let case = self.results.as_ref().and_then(|results| results.case);
        self.reading = Pending::new(Request::ReadResults(folder, case));
    }

    pub(super) fn show_results(&mut self, results: LoadedResults, took: f64, now: f64) {
        self.results = Some(results);
        if let Some(running) = &mut self.running {
            running.read_after = now + (READING_PAUSE * took).max(PROGRESS_INTERVAL);
        }
    }

    /// Keeps the results on show up with the runs.
    pub(super) fn update(&mut self, now: f64) {
        let Some(running) = &mut self.running else { return };
        let (done, has_ended) = (running.counts.map(|counts| counts.done()), !running.request.is_open());
        let is_due = self.is_shown
            && !self.reading.is_open()
            && done != running.shown_runs
            && now >= running.read_after;
        if is_due || has_ended && done.is_some() {
            // The first reading is of another experiment than the one on show.
            self.results.take_if(|_| running.shown_runs.is_none());
            running.shown_runs = done;
            let folder = self.own_folder.insert(running.folder.clone()).clone();
            self.read(folder);
        }
        self.running.take_if(|_| has_ended);
    }

    pub(super) fn requests(&mut self) -> impl Iterator<Item = &mut Pending> {
        self.running
            .iter_mut()
            .map(|running| &mut running.request)
            .chain([&mut self.reading, &mut self.checking])
    }
}
