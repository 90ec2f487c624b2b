//! The experiment view's state: a plan, its runs in the background, and the results as they come in.

mod errands;
mod findings;
mod running;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::Receiver;
use std::time::Instant;

use egui::Context;

use super::App;
pub(super) use super::files::typed;
use crate::error::{Error, Result};
use crate::experiment::{MANIFEST_FILE, Manifest, Plan, Results, Source, folder_of};
use crate::formats::write_atomically;
use crate::trace::{Wake, in_background};
use errands::Done;
pub(super) use errands::{PAPERS_PLANS, is_results};
use findings::OpenedRun;
pub(super) use findings::{Findings, RunPlace};
use running::{Running, write_report};

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Action {
    Show,
    /// A plan, or a folder of results.
    Open(PathBuf),
    UsePapersPlan(usize),
    BrowseForPlan,
    BrowseForFolder,
    SavePlan,
    /// Asks first, if the plan has an outside command or the folder holds another experiment.
    Run,
    RunWithConsent,
    Stop,
    ChooseInstance(Option<usize>),
    WriteReport,
    OpenRun(RunPlace),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Tab {
    Summary,
    Tables,
    Figures,
    Runs,
}

pub(super) struct Lab {
    pub is_shown: bool,
    pub plan: Plan,
    /// What the plan's paths are relative to.
    pub home: PathBuf,
    /// As typed.
    pub plan_path: String,
    pub folder: String,
    pub awaits_consent: bool,
    /// Whether the question is also about the folder.
    pub takes_over: bool,
    /// What last went well or wrong.
    pub message: Result<String>,
    pub findings: Option<Findings>,
    pub tab: Tab,
    /// The names of the table and the figure on show.
    pub table: String,
    pub plot: String,
    /// Where this window last ran an experiment.
    own_folder: Option<PathBuf>,
    running: Option<Running>,
    reading: Option<Receiver<Result<Findings>>>,
    errands: Vec<Receiver<Result<Done>>>,
    wake: Wake,
}

impl Lab {
    pub fn new(wake: Wake) -> Self {
        let home = std::env::current_dir().unwrap_or_default();
        let plan = Plan {
            instances: vec![Source {
                preset: Some("GV".to_owned()),
                points: vec![300],
                count: Some(10),
                ..Source::default()
            }],
            algorithms: ["grasp", "ils"].map(|name| name.to_owned().into()).to_vec(),
            seeds: Some(5),
            ..Plan::default()
        };
        Self {
            is_shown: false,
            plan,
            plan_path: home.join("plan.ron").display().to_string(),
            folder: home.join("results").display().to_string(),
            home,
            awaits_consent: false,
            message: Ok(String::new()),
            findings: None,
            tab: Tab::Summary,
            table: String::new(),
            plot: String::new(),
            own_folder: None,
            takes_over: false,
            running: None,
            reading: None,
            errands: Vec::new(),
            wake,
        }
    }

    pub fn is_running(&self) -> bool {
        self.running.is_some()
    }

    pub fn is_busy(&self) -> bool {
        self.reading.is_some() || !self.errands.is_empty()
    }

    pub fn has_commands(&self) -> bool {
        self.plan.algorithms.iter().any(|entry| entry.command.is_some())
    }

    /// Whether this plan's report would replace another's, which this window did not make.
    fn would_take_over(&self) -> bool {
        let folder = typed(&self.folder);
        self.own_folder.as_ref() != Some(&folder)
            && Manifest::read(&folder).is_ok_and(|other| self.plan.format() != Ok(other.plan))
    }

    pub fn act(&mut self, action: Action) {
        (self.is_shown, self.message) = (true, Ok(String::new()));
        if action == Action::Run {
            self.takes_over = self.would_take_over();
        }
        let results = self.findings.as_ref().map(|findings| findings.results.clone());
        match (action, results) {
            (Action::Open(path), _) if is_results(&path) && self.is_running() => {
                self.message = Err(Error::new("Stop this experiment before opening the results of another."));
            }
            (Action::Open(path), _) if is_results(&path) => {
                let folder = if path.ends_with(MANIFEST_FILE) { folder_of(&path) } else { &path };
                (self.folder, self.findings) = (folder.display().to_string(), None);
                self.read(folder.to_owned());
            }
            (Action::Open(path), _) => {
                self.errand(move || Ok(Done::ReadPlan(path.clone(), Box::new(Plan::read(&path)?))))
            }
            (Action::UsePapersPlan(place), _) => {
                let (name, text) = PAPERS_PLANS[place];
                let path = self.home.join(name).with_extension("ron");
                self.errand(move || Ok(Done::ReadPlan(path, Box::new(Plan::parse(text)?))));
            }
            (Action::BrowseForPlan, _) => {
                self.browse(|dialog| dialog.add_filter("ron", &["ron"]).pick_file())
            }
            (Action::BrowseForFolder, _) => self.browse(rfd::FileDialog::pick_folder),
            (Action::SavePlan, _) => {
                let (plan, home, path) = (self.plan.clone(), self.home.clone(), typed(&self.plan_path));
                self.errand(move || {
                    let plan = plan.moved(&home, folder_of(&path));
                    write_atomically(&path, plan.format()?.as_bytes())
                        .map(|()| Done::SavedPlan(path, Box::new(plan)))
                });
            }
            (Action::Run, _) if self.has_commands() || self.takes_over => self.awaits_consent = true,
            (Action::Run | Action::RunWithConsent, _) if !self.is_running() => self.start(),
            (Action::Stop, _) => self.running.iter().for_each(Running::stop),
            (Action::ChooseInstance(case), Some(results)) => {
                self.findings.iter_mut().for_each(|findings| findings.case = case);
                self.reading =
                    Some(in_background(&self.wake, move || Ok(Findings::of(results, case, Instant::now()))));
            }
            (Action::WriteReport, Some(results)) => {
                self.errand(move || write_report(&results).map(Done::Said))
            }
            (Action::OpenRun(place), Some(results)) => {
                self.errand(move || Ok(Done::Opened(Box::new(OpenedRun::of(&results, place)?))));
            }
            _ => {}
        }
    }

    fn read(&mut self, folder: PathBuf) {
        let (case, began) = (self.findings.as_ref().and_then(|findings| findings.case), Instant::now());
        let read = move || Ok(Findings::of(Arc::new(Results::read(&folder)?), case, began));
        self.reading = Some(in_background(&self.wake, read));
    }
}

impl App {
    pub fn take_in_experiment(&mut self, context: &Context) {
        self.lab.take_in_reading();
        self.lab.follow(context);
        if let Some(run) = self.lab.take_in_errands() {
            self.lab.is_shown = false;
            self.show_run(run);
        }
    }
}
