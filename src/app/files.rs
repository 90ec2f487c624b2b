//! Reading, generating, saving and file dialogs, none of which runs on the window's thread.

mod import;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use super::exports::ExportOptions;
use super::study::Subject;
use super::workspace::{Restored, Workspace};
use crate::error::{Result, fail};
use crate::formats::{self, Choices, Content, Loaded};
use crate::model::{Instance, Overrides};
use crate::scene::Figure;
use crate::trace::{Wake, in_background};
pub(super) use import::Import;

/// Where no dialog can appear, asking for one looks like a cancellation, but is over sooner than a person could be.
pub(super) const QUICKEST_CANCELLATION: Duration = Duration::from_millis(700);
pub(super) const NO_DIALOG: &str = "No file dialog is available on this desktop, so please type the path.";

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Errand {
    Open,
    /// The preview of a table. Its path is that of a second table, with distances.
    Import,
    SaveInstance,
    SaveTour,
    SavePicture,
    SaveChart,
    SaveAnimation,
    SaveWorkspace,
}

impl Errand {
    pub fn title(self) -> &'static str {
        match self {
            Self::Open => "Open an instance or a tour",
            Self::Import => "Open a table",
            Self::SaveInstance => "Save the instance",
            Self::SaveTour => "Export the tour",
            Self::SavePicture => "Export the picture",
            Self::SaveChart => "Export the chart",
            Self::SaveAnimation => "Export an animation",
            Self::SaveWorkspace => "Save the workspace",
        }
    }

    pub fn reads(self) -> bool {
        matches!(self, Self::Open | Self::Import)
    }

    /// Whether it needs our own form, for more than a path.
    pub fn has_options(self) -> bool {
        !matches!(self, Self::Open | Self::SaveInstance | Self::SaveTour)
    }

    /// The first is the usual one.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Open => &[
                "ctp", "tsp", "ron", "tour", "sol", "csv", "tsv", "xlsx", "geojson", "json", "csp2", "scp",
                "txt",
            ],
            Self::Import => &["csv", "tsv", "xlsx", "txt"],
            Self::SaveInstance => &["ctp", "tsp", "ron", "scp", "lp"],
            Self::SaveTour => &["tour", "csv", "geojson"],
            Self::SavePicture => &["png", "svg", "pdf", "tex"],
            Self::SaveChart => &["png", "svg", "pdf", "tex", "csv"],
            Self::SaveAnimation => &["gif", "png", "svg", "pdf"],
            Self::SaveWorkspace => &["ron"],
        }
    }

    /// A path typed without an extension gets the usual one.
    pub fn completed(self, path: PathBuf) -> PathBuf {
        if self.reads() || path.extension().is_some() {
            path
        } else {
            path.with_extension(self.extensions()[0])
        }
    }
}

/// A path to be typed, and for a picture its options.
pub(super) struct FileForm {
    pub errand: Errand,
    pub path: String,
    pub options: ExportOptions,
    pub hides_solvers: bool,
    /// While an animation is being made.
    pub frames_done: Option<Arc<AtomicUsize>>,
    /// Why the form is there, or what was wrong with the last try.
    pub message: String,
    pub wants_focus: bool,
    pub import: Option<Import>,
}

impl FileForm {
    pub fn typed_path(&self) -> PathBuf {
        self.errand.completed(typed(&self.path))
    }
}

/// File managers put quotes round a copied path.
pub fn typed(text: &str) -> PathBuf {
    let text = text.trim().trim_matches(['"', '\'']);
    let in_home = text.strip_prefix("~/").zip(std::env::home_dir()).map(|(rest, home)| home.join(rest));
    in_home.unwrap_or_else(|| text.into())
}

pub(super) enum Done {
    Loaded(Box<Subject>),
    ReadTables(Box<Import>),
    /// A tour, with the subject that it was checked against.
    ReadTour(Arc<Subject>, String, Arc<Figure>),
    Restored(Box<Restored>),
    Copied,
    Saved(Errand, PathBuf),
    Picked(Errand, PathBuf),
    NoDialog(Errand),
    Cancelled,
}

impl Done {
    fn of(content: Content, choices: Choices, overrides: Overrides) -> Result<Self> {
        if let Content::Tables(tables) = content {
            return Ok(Self::ReadTables(Box::new(Import::new(tables, choices, overrides))));
        }
        let Loaded { instance, warnings } = content.into_instance(&choices, &overrides)?;
        Ok(Self::Loaded(Box::new(Subject::new(instance, warnings))))
    }
}

#[derive(PartialEq)]
enum Task {
    Load,
    Other,
    Dialog,
}

pub(super) struct Files {
    pub form: Option<FileForm>,
    /// Where the last file was.
    pub folder: PathBuf,
    pending: Vec<(Task, Receiver<Result<Done>>)>,
    wake: Wake,
}

impl Files {
    pub fn new(wake: Wake) -> Self {
        Self { form: None, folder: std::env::current_dir().unwrap_or_default(), pending: Vec::new(), wake }
    }

    pub fn is_busy(&self) -> bool {
        self.pending.iter().any(|(task, _)| *task != Task::Dialog)
            || self.form.as_ref().and_then(|form| form.import.as_ref()).is_some_and(Import::is_busy)
    }

    pub fn take_finished(&mut self) -> Vec<Result<Done>> {
        let mut finished = Vec::new();
        self.pending.retain(|(_, result)| result.try_recv().map(|result| finished.push(result)).is_err());
        finished
    }

    pub fn open(&mut self, path: PathBuf, choices: Choices, overrides: Overrides, subject: &Arc<Subject>) {
        self.remember_folder(&path);
        if formats::tour::is_named_as_one(&path) {
            let subject = subject.clone();
            return self.work(move || {
                let figure =
                    Figure::of_tour(&subject.instance, &formats::tour::read(&path, &subject.instance)?);
                Ok(Done::ReadTour(
                    subject,
                    path.file_stem().unwrap_or_default().display().to_string(),
                    Arc::new(figure),
                ))
            });
        }
        self.load(path, choices, overrides);
    }

    pub fn load(&mut self, path: PathBuf, choices: Choices, overrides: Overrides) {
        self.spawn(Task::Load, move || {
            let is_ron = formats::extension(&path) == "ron";
            if let Some(text) = is_ron
                .then(|| formats::read_text(&path))
                .transpose()?
                .filter(|text| Workspace::recognises(text))
            {
                return Ok(Done::Restored(Box::new(
                    Workspace::parse(&text).map_err(|error| error.in_file(&path))?,
                )));
            }
            Done::of(Content::read(&path, &overrides)?, choices, overrides)
                .map_err(|error| error.in_file(&path))
        });
    }

    /// A table gets its preview. Any other text would replace the instance unasked, so it may have to wait.
    pub fn paste(&mut self, text: String, has_unsaved_edits: bool) {
        self.spawn(Task::Load, move || {
            let (choices, overrides) = Default::default();
            match Content::decode(text.into_bytes(), "tsv", &overrides)?.named("Pasted points") {
                Content::Instance(_) if has_unsaved_edits => {
                    fail!("save your edits before you paste another instance")
                }
                content => Done::of(content, choices, overrides),
            }
        });
    }

    pub fn work(&mut self, work: impl FnOnce() -> Result<Done> + Send + 'static) {
        self.spawn(Task::Other, work);
    }

    pub fn make(&mut self, instance: impl FnOnce() -> Result<Instance> + Send + 'static) {
        self.spawn(Task::Load, || Ok(Done::Loaded(Box::new(Subject::new(instance()?, Vec::new())))));
    }

    pub fn save(
        &mut self,
        errand: Errand,
        path: PathBuf,
        write: impl FnOnce(&Path) -> Result<()> + Send + 'static,
    ) {
        self.remember_folder(&path);
        self.work(move || write(&path).map(|()| Done::Saved(errand, path)));
    }

    pub fn show_dialog(&mut self, errand: Errand, file_name: &str) {
        let dialog = rfd::FileDialog::new()
            .set_title(errand.title())
            .set_directory(&self.folder)
            .add_filter(errand.extensions().join(", "), errand.extensions())
            .add_filter("All files", &["*"]);
        let file_name = file_name.to_owned();
        self.spawn(Task::Dialog, move || {
            let asked = Instant::now();
            Ok(
                match if errand.reads() {
                    dialog.pick_file()
                } else {
                    dialog.set_file_name(file_name).save_file()
                } {
                    Some(path) => Done::Picked(errand, path),
                    None if asked.elapsed() < QUICKEST_CANCELLATION => Done::NoDialog(errand),
                    None => Done::Cancelled,
                },
            )
        });
    }

    fn remember_folder(&mut self, path: &Path) {
        if let Some(folder) = path.parent().filter(|folder| folder.is_dir()) {
            self.folder = folder.to_owned();
        }
    }

    fn spawn(&mut self, task: Task, work: impl FnOnce() -> Result<Done> + Send + 'static) {
        // Only the instance asked for last is wanted, however long an earlier one takes.
        self.pending.retain(|(earlier, _)| task != Task::Load || *earlier != Task::Load);
        self.pending.push((task, in_background(&self.wake, work)));
    }
}
