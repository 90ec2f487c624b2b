//! Opening and saving: the commands, and what follows when a dialog answers or a save ends.

use crate::error::{Result, fail};
use crate::formats::steps::Steps;
use crate::formats::table::Tables;
use crate::formats::{extension, tour};
use crate::scene::{FrameRange, Scene};
use crate::state::command::{Command, ExperimentCommand, FileCommand};
use crate::state::export::{Animated, Export, FileAction, Picture, Preset, Save};
use crate::state::files::{Dialog, FileFields, FileForm, Import};
use crate::state::link::{is_address, site_of};
use crate::state::picture::PictureOptions;
use crate::state::preview::ReadOptions;
use crate::state::request::{File, Pending, Request};
use crate::state::root::State;
use crate::state::settings::Host;
use crate::state::stored_job::is_storable;

/// A dialog that cannot appear looks like one that was cancelled.
const NO_FILE_CHOSEN: &str = "No file was chosen. If no dialog appeared, open or save by path.";

impl State {
    /// Opens `file`, whose name may be a link, or else the window as it was left. From now on the workspace is kept.
    pub fn resume(&mut self, file: Option<File>, options: ReadOptions) {
        self.recovery.is_on = true;
        let is_tour = file.as_ref().is_some_and(|file| tour::is_named_as_one(&file.name));
        self.recovery.recovering = Pending::new(Request::Recover { opens: file.is_none() || is_tour });
        match file {
            Some(file) if is_tour => self.recovery.tour_to_open = Some(file),
            Some(file) if file.name.to_str().is_some_and(is_address) => {
                self.load_link(&file.name.to_string_lossy())
            }
            Some(file) => self.open(file, options),
            None => {}
        }
    }

    pub(super) fn use_file(&mut self, command: FileCommand) -> Result<()> {
        match command {
            // A student's tour always goes with the name and the answer.
            FileCommand::Choose(FileAction::SaveTour) | FileCommand::TypePath(FileAction::SaveTour)
                if self.hides_solvers =>
            {
                self.show_form(FileAction::SaveOwnTour)
            }
            FileCommand::Choose(action)
                if action.drawing().is_some()
                    || matches!(action, FileAction::SaveWorkspace | FileAction::SaveOwnTour)
                    || self.host != Host::Desktop && !action.reads() =>
            {
                self.show_form(action)
            }
            FileCommand::Choose(action) | FileCommand::Browse(action) => {
                let saves = !action.reads() && self.files.form.is_none();
                let save = saves.then(|| self.take_content(action)).transpose()?;
                let folder =
                    if action.is_for_experiment() { &self.experiment.home } else { &self.files.folder };
                let request =
                    Request::Dialog { action, folder: folder.clone(), name: self.file_name(action) };
                self.files.dialog = Some(Dialog { action, save, request: Pending::new(request) });
            }
            FileCommand::TypePath(action) => self.show_form(action),
            FileCommand::CloseDialog => self.files.dialog = None,
            FileCommand::SetFields(fields) => {
                self.files.form.iter_mut().for_each(|form| form.fields = (*fields).clone())
            }
            FileCommand::CloseForm => self.files.form = None,
            FileCommand::Open(file) => self.open(file, ReadOptions::default()),
            FileCommand::Paste(text) => {
                self.files.load(Request::Paste { text, only_table: self.unsaved.edits || self.unsaved.tour })
            }
            FileCommand::AcceptImport => {
                self.files
                    .form
                    .iter_mut()
                    .flat_map(|form| &mut form.import)
                    .for_each(|import| import.is_accepted = true);
                self.open_accepted_import();
            }
            FileCommand::Save { action, name, replaces } => {
                if let Some((place, form)) = action.drawing().zip(self.files.form.as_ref()) {
                    self.preferences.exports[place] = Some((form.fields.picture, extension(&name)));
                }
                let save = Save { name, replaces, ..self.take_content(action)? };
                self.files.save(save);
            }
            FileCommand::CopyPicture => {
                let picture = self.picture(&self.as_shown(FileAction::SavePicture))?;
                self.files.reading.push(Pending::new(Request::Rasterise(Box::new(picture))));
            }
            FileCommand::CopyLink(kind) => self.copy_link(kind)?,
            FileCommand::OpenManual => self.open_manual(),
            FileCommand::OpenLink(link) => self.load_link(&link),
        }
        Ok(())
    }

    /// The click on Open may also have ended the typing of a number, whose preview must come first.
    pub(super) fn open_accepted_import(&mut self) -> Option<()> {
        let FileForm { import, fields, .. } = self.files.form.as_mut()?;
        let import = import.as_mut().filter(|import| !import.is_busy(&fields.read))?;
        if std::mem::take(&mut import.is_accepted) && import.preview.as_ref()?.outcome.is_ok() {
            let loaded = self.files.form.take()?.import?.preview?.outcome.ok()?;
            self.open_document(loaded, self.mode.kind());
        }
        Some(())
    }

    pub(super) fn open(&mut self, file: File, options: ReadOptions) {
        self.files.remember_folder(&file.name);
        if Steps::is_named_as_one(&file.name) {
            self.open_steps(file);
        } else if tour::is_named_as_one(&file.name) {
            self.files.reading.push(Pending::new(Request::OpenTour(file, self.document.instance().clone())));
        } else {
            self.files.load(Request::Open(file, options));
        }
    }

    /// The first link that is opened tells where the page is.
    fn load_link(&mut self, link: &str) {
        if self.preferences.site.is_empty() {
            self.preferences.site = site_of(link).to_owned();
        }
        self.files.load(Request::OpenLink(link.to_owned()));
    }

    fn file_name(&self, action: FileAction) -> String {
        let is_signed =
            action == FileAction::SaveOwnTour || action == FileAction::SaveWorkspace && self.hides_solvers;
        let signer = Some(&self.submission.name).filter(|name| is_signed && !name.is_empty());
        let stem = signer.unwrap_or(&self.document.instance().name);
        let stem = stem.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "-");
        match action {
            _ if action.reads() => String::new(),
            FileAction::SavePlan => "plan.ron".to_owned(),
            FileAction::SavePlaces => format!("{stem}-places.csv"),
            FileAction::SaveWorkspace => format!("{stem}-workspace.ron"),
            FileAction::SaveInstance if self.document.loaded.is_set_covering() => format!("{stem}.scp"),
            _ => {
                let last = self.last_export(action).map(|(_, extension)| extension.as_str());
                format!(
                    "{stem}.{}",
                    last.filter(|it| action.extensions().contains(it)).unwrap_or(action.extensions()[0])
                )
            }
        }
    }

    fn last_export(&self, action: FileAction) -> Option<&(PictureOptions, String)> {
        self.preferences.exports[action.drawing()?].as_ref()
    }

    fn as_shown(&self, action: FileAction) -> PictureOptions {
        Preset::Screen.applied(
            action,
            self.view.screen.map_size,
            PictureOptions::new([0; 2], self.preferences.layers),
        )
    }

    fn usual_options(&self, action: FileAction) -> PictureOptions {
        let layers = self.preferences.layers;
        self.last_export(action).map_or(self.as_shown(action), |&(last, _)| PictureOptions { layers, ..last })
    }

    fn show_form(&mut self, action: FileAction) {
        let folder = if action.is_for_experiment() { &self.experiment.home } else { &self.files.folder };
        let fields = FileFields {
            path: folder.join(self.file_name(action)).display().to_string(),
            picture: self.usual_options(action),
            cover_path: String::new(),
            is_homework: self.hides_solvers,
            read: ReadOptions::default(),
            wants_focus: true,
        };
        let (message, animation, frames_done, import) = Default::default();
        self.files.form = Some(FileForm { action, fields, message, animation, frames_done, import });
    }

    pub(super) fn show_preview(&mut self, tables: Tables, read: ReadOptions) {
        self.show_form(FileAction::Import);
        (self.view.card, self.status) = Default::default();
        if let Some(form) = &mut self.files.form {
            form.fields.path = read.choices.distances.clone().unwrap_or_default().display().to_string();
            form.fields.cover_path =
                read.choices.cover_distances.clone().unwrap_or_default().display().to_string();
            (form.fields.read, form.import) = (read, Some(Import::new(tables)));
        }
    }

    fn picture(&self, options: &PictureOptions) -> Result<Picture> {
        Ok(Picture { panes: self.panes(), style: options.style(self.view.camera, self.view.screen.palette)? })
    }

    /// For a preview. That of an animation is the moment on the screen.
    pub fn scene_to_export(&self, action: FileAction, options: &PictureOptions) -> Result<Scene> {
        let picture = self.picture(options)?;
        let view = &picture.style.view;
        Ok(if action == FileAction::SaveChart {
            self.drawing_on_show().scene(view.size, &view.palette)
        } else {
            picture.scene()
        })
    }

    /// What this action saves, as it is now, with the options of the open form. It has no name yet.
    fn take_content(&self, action: FileAction) -> Result<Save> {
        let (document, instance) = (&self.document, self.document.instance().clone());
        let fields = self.files.form.as_ref().map(|form| &form.fields);
        let options = fields.map_or(self.usual_options(action), |fields| fields.picture);
        let style = || options.style(self.view.camera, self.view.screen.palette);
        let export = match (action, self.shown_runs().first()) {
            (FileAction::SaveInstance, _) => Export::Instance { instance, reduces: self.job.reduce },
            (FileAction::SaveTour | FileAction::SaveItinerary | FileAction::SavePlaces, _) => {
                let (instance, stops) = self.plan().unwrap_or((&instance, &[]));
                Export::Tour { instance: instance.clone(), stops: stops.to_vec() }
            }
            (FileAction::SaveOwnTour, _) => Export::OwnTour(self.submission.format(&document.own_tour)),
            (FileAction::SavePlan, _) => {
                Export::Plan(Box::new(self.experiment.fields.plan.clone()), self.experiment.home.clone())
            }
            (FileAction::SaveWorkspace, _) if !document.loaded.is_storable() => {
                fail!("a workspace needs an instance with points on a map")
            }
            (FileAction::SaveWorkspace, _) => {
                let mut workspace = self.workspace();
                workspace.hides_solvers = fields.map_or(self.hides_solvers, |fields| fields.is_homework);
                if workspace.hides_solvers && !self.hides_solvers {
                    workspace.make_homework();
                }
                Export::Workspace(Box::new(workspace))
            }
            (FileAction::SaveChart, _) => Export::Chart(self.drawing_on_show(), style()?),
            (FileAction::SaveAnimation, Some(run)) => {
                let from_start = options.from_start || options.is_whole;
                let end = self.shown_runs().iter().map(|run| run.outline().now.clock).max().unwrap_or(0);
                let range = FrameRange {
                    work_per_frame: if options.is_whole {
                        end.div_ceil(options.frames.max(3) as u64 - 2)
                    } else {
                        0
                    },
                    after: run.position().filter(|_| !from_start && !run.is_at_end()).unwrap_or(0),
                    depth: self.transport.depth,
                    stride: 1,
                    max_frames: options.frames,
                    frames_per_second: self.transport.speed.min(25.0),
                };
                let subject = match self.mode.race() {
                    Some(race) => race.animated(document, from_start),
                    None => Animated::Run(run.replay()),
                };
                let mut style = style()?;
                style.view.palette = style.view.palette.for_run(self.hue());
                Export::Animation { loaded: document.loaded.clone(), subject, range, style }
            }
            _ => Export::Picture(self.picture(&options)?),
        };
        Ok(Save { action, name: Default::default(), export, replaces: false, changes: self.unsaved.changes })
    }

    /// Returns the command that opens the file, if that is what it was chosen for.
    pub(super) fn take_picked(&mut self, file: Option<File>) -> Option<Command> {
        let Dialog { action, save, .. } = self.files.dialog.take()?;
        let asked = if action == FileAction::ImportCover { FileAction::Import } else { action };
        match (file, save, self.files.form.as_mut().filter(|form| form.action == asked)) {
            (None, ..) if self.host != Host::Desktop => {}
            (None, _, Some(form)) => form.message = NO_FILE_CHOSEN.to_owned(),
            (None, _, None) => self.status = NO_FILE_CHOSEN.to_owned(),
            (Some(file), Some(save), _) => {
                // The dialog has asked about replacing the file that it returned, but not about another.
                let name = action.completed(file.name.clone());
                self.files.save(Save { replaces: name == file.name, name, ..save });
            }
            (Some(file), None, Some(FileForm { fields, .. })) => {
                let path = if action == asked { &mut fields.path } else { &mut fields.cover_path };
                *path = file.name.display().to_string();
            }
            (Some(file), None, None) => match action {
                FileAction::Open => return Some(FileCommand::Open(file).into()),
                FileAction::OpenPlan => return Some(ExperimentCommand::OpenPlan(file).into()),
                // The form that asked for this file has been closed.
                _ => {}
            },
        }
        None
    }

    pub(super) fn take_saved(&mut self, Save { name, export, changes, .. }: Save, note: Option<String>) {
        let lacks_answers =
            matches!(&export, Export::Workspace(stored) if stored.hides_solvers) && self.unsaved.pages;
        let note = note.or(lacks_answers.then(|| "save a workspace too, to keep your answers".to_owned()));
        let lacks_steps =
            matches!(export, Export::Workspace(_)) && self.document.any_run(|run| !is_storable(&run.job));
        let note =
            note.or(lacks_steps.then(|| "of a long file of steps, it holds only the best tour".to_owned()));
        let note = note.map(|note| format!("; {note}")).unwrap_or_default();
        let verb = if self.host == Host::Desktop { "Saved" } else { "Downloaded" };
        let (unsaved, status) = (&mut self.unsaved, format!("{verb} {}{note}", name.display()));
        match export {
            Export::Plan(plan, _) => {
                self.experiment.set_plan(&name, *plan);
                self.experiment.message = Ok(status.clone());
            }
            _ if changes != unsaved.changes => {}
            // An integer model or a table is no full copy of the instance.
            Export::Instance { .. } => unsaved.edits &= ["lp", "csv"].contains(&extension(&name).as_str()),
            Export::OwnTour(_) => unsaved.tour = false,
            // Homework lacks the answers of the pages.
            Export::Workspace(stored) if stored.hides_solvers && !self.hides_solvers => unsaved.edits = false,
            Export::Workspace(_) => (unsaved.edits, unsaved.pages, unsaved.tour) = Default::default(),
            _ => {}
        }
        self.files.remember_folder(&name);
        self.succeed(status);
    }
}
