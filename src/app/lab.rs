//! The experiment view: a plan, its runs in the background, and the results as they come in.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Receiver;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use egui::Context;

use super::App;
use super::findings::{Findings, OpenedRun, RunPlace};
use crate::error::{Error, Result};
use crate::experiment::report::{self, REPORT_FILE};
use crate::experiment::{Experiment, MANIFEST_FILE, Orders, Plan, Results, Shard, Source, Tally, folder_of};
use crate::formats::write_atomically;
use crate::registry::all_cores;
use crate::trace::{Wake, in_background};

const PROGRESS_INTERVAL: Duration = Duration::from_millis(400);
/// Results are read again only after this many times as long as the last reading took, to leave the runs the machine.
const PATIENCE: u32 = 10;
/// A dialog that is over sooner than this never appeared.
const QUICKEST_CANCELLATION: Duration = Duration::from_millis(700);

macro_rules! plans {
    ($($name:literal),* $(,)?) => { &[$(($name, include_str!(concat!("../../plans/papers/", $name, ".ron")))),*] };
}

/// By name, with their text.
pub(super) static PAPERS_PLANS: &[(&str, &str)] = plans![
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
    "prize-time-to-target",
    "black-and-white",
];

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

enum Done {
    ReadPlan(PathBuf, Box<Plan>),
    SavedPlan(PathBuf, Box<Plan>),
    Picked(Option<PathBuf>),
    Opened(Box<OpenedRun>),
    Said(String),
}

struct Running {
    folder: PathBuf,
    stop: Arc<AtomicBool>,
    /// Nothing while the plan is being checked.
    tally: Arc<Mutex<Option<Tally>>>,
    /// How many runs the shown results had, and when they may be read again.
    shown: (Option<usize>, Instant),
    result: Receiver<Result<String>>,
}

impl Drop for Running {
    fn drop(&mut self) {
        self.stop.store(true, Ordering::Relaxed);
    }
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
    /// What last went well or wrong.
    pub message: Result<String>,
    pub findings: Option<Findings>,
    pub tab: Tab,
    /// The names of the table and the figure on show.
    pub table: String,
    pub plot: String,
    has_opened_results: bool,
    running: Option<Running>,
    reading: Option<Receiver<Result<Findings>>>,
    errands: Vec<Receiver<Result<Done>>>,
    wake: Wake,
}

/// File managers put quotes round a copied path.
pub(super) fn typed(text: &str) -> PathBuf {
    let text = text.trim().trim_matches(['"', '\'']);
    let in_home = text.strip_prefix("~/").zip(std::env::home_dir()).map(|(rest, home)| home.join(rest));
    in_home.unwrap_or_else(|| text.into())
}

pub(super) fn is_results(path: &Path) -> bool {
    path.ends_with(MANIFEST_FILE) || path.is_dir()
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
            has_opened_results: false,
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

    /// Whether the results on show were opened, not made here, and this plan's report would replace theirs.
    pub fn would_take_over(&self) -> bool {
        let is_in_the_way = |results: &Results| {
            results.folder == typed(&self.folder) && self.plan.format().as_ref() != Ok(&results.manifest.plan)
        };
        self.has_opened_results
            && self.findings.as_ref().is_some_and(|findings| is_in_the_way(&findings.results))
    }

    pub fn tally(&self) -> Option<Tally> {
        *self.running.as_ref()?.tally.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn act(&mut self, action: Action) {
        (self.is_shown, self.message) = (true, Ok(String::new()));
        let results = self.findings.as_ref().map(|findings| findings.results.clone());
        match (action, results) {
            (Action::Open(path), _) if is_results(&path) && self.is_running() => {
                self.message = Err(Error::new("Stop this experiment before opening the results of another."));
            }
            (Action::Open(path), _) if is_results(&path) => {
                let folder = if path.ends_with(MANIFEST_FILE) { folder_of(&path) } else { &path };
                (self.folder, self.findings, self.has_opened_results) =
                    (folder.display().to_string(), None, true);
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
            (Action::Run, _) if self.has_commands() || self.would_take_over() => self.awaits_consent = true,
            (Action::Run | Action::RunWithConsent, _) if !self.is_running() => self.start(),
            (Action::Stop, _) => {
                self.running.iter().for_each(|running| running.stop.store(true, Ordering::Relaxed))
            }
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

    fn errand(&mut self, work: impl FnOnce() -> Result<Done> + Send + 'static) {
        self.errands.push(in_background(&self.wake, work));
    }

    fn browse(&mut self, pick: fn(rfd::FileDialog) -> Option<PathBuf>) {
        let dialog = rfd::FileDialog::new().set_directory(&self.home);
        self.errand(move || match (Instant::now(), pick(dialog)) {
            (asked, None) if asked.elapsed() < QUICKEST_CANCELLATION => {
                Err(Error::new("No file dialog is available on this desktop, so please type the path."))
            }
            (_, picked) => Ok(Done::Picked(picked)),
        });
    }

    fn read(&mut self, folder: PathBuf) {
        let (case, began) = (self.findings.as_ref().and_then(|findings| findings.case), Instant::now());
        let read = move || Ok(Findings::of(Arc::new(Results::read(&folder)?), case, began));
        self.reading = Some(in_background(&self.wake, read));
    }

    fn start(&mut self) {
        let (plan, home, folder) = (self.plan.clone(), self.home.clone(), typed(&self.folder));
        let (stop, tally) = (Arc::new(AtomicBool::new(false)), Arc::new(Mutex::new(None)));
        let work = {
            let (folder, stop, tally) = (folder.clone(), stop.clone(), tally.clone());
            move || {
                let experiment = Experiment::of(&plan, &home)?;
                let orders =
                    Orders { shard: Shard::WHOLE, threads: all_cores(), retries_failed: true, stop: &stop };
                experiment.run(&folder, &orders, |now| {
                    *tally.lock().unwrap_or_else(PoisonError::into_inner) = Some(now)
                })?;
                let written = write_report(&Results::read(&folder)?)?;
                Ok(experiment
                    .warnings
                    .iter()
                    .take(3)
                    .fold(written, |text, warning| format!("{text}\nWarning: {warning}.")))
            }
        };
        let result = in_background(&self.wake, work);
        self.running = Some(Running { folder, stop, tally, shown: (None, Instant::now()), result });
    }

    /// Keeps the results on show up with the runs.
    fn follow(&mut self, context: &Context) {
        let done = self.tally().map(|tally| tally.done());
        let Some(running) = &mut self.running else { return };
        let (folder, ending) = (running.folder.clone(), running.result.try_recv().ok());
        let is_due = self.is_shown
            && self.reading.is_none()
            && done != running.shown.0
            && Instant::now() >= running.shown.1;
        if is_due {
            // The first reading is of another experiment than the one on show.
            self.findings.take_if(|_| running.shown.0.is_none());
            running.shown.0 = done;
        }
        if is_due || ending.is_some() && self.tally().is_some() {
            self.has_opened_results = false;
            self.read(folder);
        }
        match ending {
            Some(message) => (self.message, self.running) = (message, None),
            None if self.is_shown => context.request_repaint_after(PROGRESS_INTERVAL),
            None => {}
        }
    }

    /// Takes in finished work. A run that has been opened is for the map.
    fn poll(&mut self, context: &Context) -> Option<OpenedRun> {
        if let Some(result) = self.reading.as_ref().and_then(|reading| reading.try_recv().ok()) {
            self.reading = None;
            match result {
                Ok(findings) => {
                    let pause = (PATIENCE * findings.took).max(PROGRESS_INTERVAL);
                    self.running.iter_mut().for_each(|running| running.shown.1 = Instant::now() + pause);
                    self.findings = Some(findings);
                }
                Err(error) => self.message = Err(error),
            }
        }
        self.follow(context);
        let (mut finished, mut opened) = (Vec::new(), None);
        self.errands.retain(|errand| errand.try_recv().map(|done| finished.push(done)).is_err());
        for done in finished {
            match done {
                Ok(Done::ReadPlan(path, plan)) => {
                    let stem = path.file_stem().unwrap_or_default().display();
                    if !self.is_running() {
                        self.folder = path.with_file_name(format!("{stem}-results")).display().to_string();
                        (self.findings, self.reading) = (None, None);
                    }
                    self.take_up(&path, *plan);
                }
                Ok(Done::SavedPlan(path, plan)) => {
                    self.take_up(&path, *plan);
                    self.message = Ok(format!("Saved {}", path.display()));
                }
                Ok(Done::Picked(Some(path))) if path.is_dir() && !path.join(MANIFEST_FILE).exists() => {
                    self.folder = path.display().to_string();
                }
                Ok(Done::Picked(path)) => path.into_iter().for_each(|path| self.act(Action::Open(path))),
                Ok(Done::Opened(run)) => opened = Some(*run),
                Ok(Done::Said(text)) => self.message = Ok(text),
                Err(error) => self.message = Err(error),
            }
        }
        opened
    }

    fn take_up(&mut self, path: &Path, plan: Plan) {
        (self.plan, self.home, self.plan_path) =
            (plan, folder_of(path).to_owned(), path.display().to_string());
        // What was being asked about is no longer the plan.
        self.awaits_consent = false;
    }
}

fn write_report(results: &Results) -> Result<String> {
    report::write(results, &report::Report::of(results, None))?;
    Ok(format!("The report is {}", results.folder.join(REPORT_FILE).display()))
}

impl App {
    pub fn take_in_experiment(&mut self, context: &Context) {
        if let Some(run) = self.lab.poll(context) {
            self.lab.is_shown = false;
            self.show_run(run);
        }
    }
}
