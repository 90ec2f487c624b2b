//! Plans and folders to read, save and choose, none of it on the window's thread.

use std::path::{Path, PathBuf};
use std::time::Instant;

use super::{Action, Lab, OpenedRun};
use crate::app::files::{NO_DIALOG, QUICKEST_CANCELLATION};
use crate::error::{Error, Result};
use crate::experiment::{MANIFEST_FILE, Plan, folder_of};
use crate::trace::in_background;

macro_rules! plans {
    ($($name:literal),* $(,)?) => { &[$(($name, include_str!(concat!("../../../plans/papers/", $name, ".ron")))),*] };
}

/// By name, with their text.
pub static PAPERS_PLANS: &[(&str, &str)] = plans![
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

pub(super) enum Done {
    ReadPlan(PathBuf, Box<Plan>),
    SavedPlan(PathBuf, Box<Plan>),
    Picked(Option<PathBuf>),
    Opened(Box<OpenedRun>),
    Said(String),
}

pub fn is_results(path: &Path) -> bool {
    path.ends_with(MANIFEST_FILE) || path.is_dir()
}

impl Lab {
    pub(super) fn errand(&mut self, work: impl FnOnce() -> Result<Done> + Send + 'static) {
        self.errands.push(in_background(&self.wake, work));
    }

    pub(super) fn browse(&mut self, pick: fn(rfd::FileDialog) -> Option<PathBuf>) {
        let dialog = rfd::FileDialog::new().set_directory(&self.home);
        self.errand(move || match (Instant::now(), pick(dialog)) {
            (asked, None) if asked.elapsed() < QUICKEST_CANCELLATION => Err(Error::new(NO_DIALOG)),
            (_, picked) => Ok(Done::Picked(picked)),
        });
    }

    /// Returns a run that has been opened, which is for the map.
    pub(super) fn take_in_errands(&mut self) -> Option<OpenedRun> {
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
